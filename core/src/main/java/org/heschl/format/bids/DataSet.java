package org.heschl.format.bids;

import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.heschl.format.Formats;
import org.heschl.format.Siblings;
import org.heschl.format.UnreadFormats;
import org.heschl.recording.InputException;
import org.heschl.recording.Table;

/**
 * The recordings under a BIDS root, found by name alone: none is opened, so a link whose content
 * was never downloaded does no harm until it is needed.
 *
 * @param recordings by participant ("sub-01") and task, over all sessions and in name order
 */
public record DataSet(Path root, Map<String, Map<String, List<Path>>> recordings) {
  /**
   * Recordings made at once with several systems are not runs of each other; the first kind wins.
   */
  private static final List<String> KINDS = List.of("ieeg", "meg", "eeg");

  /** Data types and suffixes that may share a format with brain recordings. */
  private static final String OTHER_KINDS = "emg|motion|nirs|beh|func|physio|stim";

  /** Folders of a session or of a data type lie at most so deep in a participant's. */
  private static final int DEEPEST = 2;

  private record Entry(String participant, Path path, BidsName name) {
    String task() {
      return name.entities().getOrDefault("task", Table.MISSING);
    }

    int kind() {
      return KINDS.contains(name.suffix()) ? KINDS.indexOf(name.suffix()) : KINDS.size();
    }
  }

  /** Lists a folder that has a {@code dataset_description.json}, or sub-* folders of recordings. */
  public static Optional<DataSet> at(Path root) {
    List<Entry> entries = new ArrayList<>();
    for (Path folder : Siblings.list(root)) {
      String participant = String.valueOf(folder.getFileName());
      if (participant.startsWith("sub-")) {
        collect(participant, folder, 0, entries);
      }
    }
    if (entries.isEmpty()
        && !Files.exists(root.resolve("dataset_description.json"), LinkOption.NOFOLLOW_LINKS)) {
      return Optional.empty();
    }
    if (entries.stream().anyMatch(entry -> entry.name.entities().containsKey("task"))) {
      entries.removeIf(entry -> !entry.name.entities().containsKey("task")); // Calibration files.
    }
    return Optional.of(new DataSet(root, group(entries)));
  }

  private static void collect(String participant, Path folder, int depth, List<Entry> into) {
    for (Path path : Siblings.list(folder)) {
      BidsName name = BidsName.of(path);
      if (name.suffix().matches(OTHER_KINDS)) {
        continue;
      }
      boolean mayBeOne = !Files.isDirectory(path) || !name.prefix().isEmpty();
      if (mayBeOne && (Formats.find(path).isPresent() || UnreadFormats.includes(path))) {
        if (List.of("", "0", "1").contains(name.entity("split"))
            && !name.suffix().matches("(raw|meg|i?eeg)-\\d+")) {
          into.add(new Entry(participant, path, name)); // Later parts are read with the first.
        }
      } else if (depth < DEEPEST) {
        collect(participant, path, depth + 1, into);
      }
    }
  }

  private static Map<String, Map<String, List<Path>>> group(List<Entry> entries) {
    Map<String, Map<String, List<Entry>>> grouped = new TreeMap<>();
    for (Entry entry : entries) {
      grouped
          .computeIfAbsent(entry.participant, p -> new TreeMap<>())
          .computeIfAbsent(entry.task(), t -> new ArrayList<>())
          .add(entry);
    }
    Map<String, Map<String, List<Path>>> recordings = new TreeMap<>();
    grouped.forEach(
        (participant, tasks) ->
            tasks.forEach(
                (task, runs) ->
                    recordings
                        .computeIfAbsent(participant, p -> new TreeMap<>())
                        .put(task, distinct(runs))));
    return recordings;
  }

  /** One kind of recording, and one copy of a run that is stored in several formats. */
  private static List<Path> distinct(List<Entry> runs) {
    int kind = runs.stream().mapToInt(Entry::kind).min().orElseThrow();
    Map<Path, Path> byStem = new TreeMap<>(Comparator.comparing(Path::toString));
    for (Entry run : runs) {
      if (run.kind() == kind) {
        byStem.merge(
            run.path.resolveSibling(run.name.stem()),
            run.path,
            (first, second) -> Formats.find(first).isPresent() ? first : second);
      }
    }
    return List.copyOf(byStem.values());
  }

  /**
   * Refuses to write where files would be taken for sidecars: in the root of a data set that has
   * recordings, or in the folder of one of its participants.
   */
  public static void requireOutside(Path out) {
    Path whole = out.toAbsolutePath().normalize();
    boolean inside = holdsRecordings(whole);
    for (Path folder = whole; !inside && folder.getParent() != null; folder = folder.getParent()) {
      // Only the folders from a participant's down to a recording's are searched for sidecars.
      inside = String.valueOf(folder.getFileName()).startsWith("sub-") && hasRecordings(whole);
    }
    if (inside) {
      throw new InputException(
          out,
          "it is part of a BIDS data set, whose recordings would take the results for their sidecars",
          "Give the results a folder of their own, such as one under derivatives.");
    }
  }

  private static boolean holdsRecordings(Path root) {
    return Siblings.list(root).stream()
        .anyMatch(
            folder ->
                String.valueOf(folder.getFileName()).startsWith("sub-") && hasRecordings(folder));
  }

  private static boolean hasRecordings(Path participant) {
    List<Entry> entries = new ArrayList<>();
    collect("", participant, 0, entries);
    return !entries.isEmpty();
  }

  /** Every recording, by participant and task. */
  public List<Path> files() {
    return recordings.values().stream()
        .flatMap(tasks -> tasks.values().stream())
        .flatMap(List::stream)
        .toList();
  }

  /** Its {@code participants.tsv}, if it has one. */
  public Optional<Path> participantsFile() {
    return Siblings.named(root.resolve("participants.tsv"), "participants.tsv");
  }
}
