package org.heschl.format.bids;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import org.heschl.format.Formats;
import org.heschl.format.Limits;
import org.heschl.format.Siblings;
import org.heschl.format.Text;
import org.heschl.format.Warnings;
import org.heschl.recording.InputException;
import org.heschl.recording.Words;
import org.jspecify.annotations.Nullable;

/**
 * Finds the files that describe a recording: by the inheritance principle, from its own folder up
 * to the root; and, whatever its name, {@code X_events.tsv} beside {@code X.edf} or {@code
 * X_eeg.edf}, or a plain {@code events.tsv} beside a recording that is alone in its folder.
 */
final class SidecarFinder {
  /** A recording lies at most in sub-X/ses-Y/datatype. */
  private static final int LEVELS_IN_PARTICIPANT = 3;

  private record Found(Path path, BidsName name, int level) {}

  private static final Comparator<Found> NEAREST_FIRST =
      Comparator.comparingInt(Found::level)
          .thenComparingInt(found -> -found.name.prefix().split("_", -1).length);

  private final Path recording;
  private final BidsName name;
  private final List<List<Path>> levels = new ArrayList<>();

  SidecarFinder(Path recording) {
    this.recording = recording;
    this.name = BidsName.of(recording);
    Path folder = recording.toAbsolutePath().normalize().getParent();
    for (int level = 0, top = rootLevel(folder); folder != null && level <= top; level++) {
      levels.add(Siblings.list(asGiven(folder, level)));
      folder = folder.getParent();
    }
  }

  /** How many folders lie between the recording and the root of its data set; 0 if it has none. */
  private static int rootLevel(@Nullable Path start) {
    Path folder = start;
    for (int level = 1; folder != null && level <= LEVELS_IN_PARTICIPANT; level++) {
      if (String.valueOf(folder.getFileName()).startsWith("sub-")) {
        return level;
      }
      folder = folder.getParent();
    }
    return 0;
  }

  /** Keeps a relative path relative, for messages and the provenance. */
  private Path asGiven(Path folder, int level) {
    return recording.isAbsolute() ? folder : recording.resolve("../".repeat(level + 1)).normalize();
  }

  /** The nearest table of a kind, such as "events". */
  Optional<Path> table(String suffix, Warnings warnings) {
    List<Found> found = find(suffix, this::describes, ".tsv");
    found = found.isEmpty() ? find(suffix, this::describes, ".csv") : found;
    if (found.size() > 1 && NEAREST_FIRST.compare(found.get(0), found.get(1)) == 0) {
      throw new InputException(
          recording,
          "both "
              + found.get(0).path
              + " and "
              + found.get(1).path
              + " describe it, and neither is nearer",
          "Remove or rename one of them.");
    }
    return found.stream().findFirst().map(Found::path).or(() -> plainTable(suffix, warnings));
  }

  /** A table that is named for no recording, unless it is the output of a command. */
  private Optional<Path> plainTable(String suffix, Warnings warnings) {
    Optional<Path> table =
        find(suffix, sidecar -> sidecar.prefix().isEmpty(), ".tsv", ".csv").stream()
            .filter(found -> found.level == 0)
            .map(Found::path)
            .findFirst()
            .filter(file -> !isOutput(file));
    if (table.isPresent()
        && levels.get(0).stream().filter(file -> Formats.find(file).isPresent()).count() > 1) {
      warnings.add(
          table.get(),
          "lies beside several recordings, and was not used. To describe this one, name it %s_%s.tsv"
              .formatted(name.stem(), suffix));
      return Optional.empty();
    }
    return table;
  }

  /** An output folder lists its command, and then its files. Those of qc are meant as sidecars. */
  private static boolean isOutput(Path file) {
    Path manifest = file.resolveSibling(".heschl-files");
    if (!Files.exists(manifest)) {
      return false;
    }
    List<String> lines = Text.read(manifest, Limits.HEADER_BYTES, warning -> {}).lines().toList();
    return lines.indexOf(String.valueOf(file.getFileName())) > 0 && !lines.get(0).equals("qc");
  }

  /** Its JSON sidecars, the nearest first. */
  List<Path> metadata() {
    return find(name.suffix(), this::describes, ".json").stream().map(Found::path).toList();
  }

  /** The electrodes of a space, or else those that come first by name. */
  Optional<Path> electrodes(Optional<String> space) {
    List<Found> found = find("electrodes", this::describes, ".tsv", ".csv");
    if (found.isEmpty()) {
      found = find("electrodes", this::sharesSession, ".tsv", ".csv");
    }
    Optional<Found> chosen =
        found.stream()
            .filter(f -> space.isEmpty() || f.name.entity("space").equalsIgnoreCase(space.get()))
            .min(
                Comparator.comparingInt(Found::level)
                    .thenComparingLong(f -> -specificity(f.name))
                    .thenComparing(Found::path));
    if (chosen.isEmpty() && !found.isEmpty()) {
      List<String> spaces =
          found.stream()
              .map(f -> f.name.entity("space"))
              .filter(s -> !s.isEmpty())
              .distinct()
              .toList();
      throw new InputException(
          recording,
          "it has no electrodes in the space '"
              + space.orElse("")
              + "'; its named spaces are "
              + Words.list(spaces),
          Words.suggestion(space.orElse(""), spaces)
              + "Give --space one of them, or leave it out.");
    }
    return chosen.map(Found::path);
  }

  private static long specificity(BidsName sidecar) {
    return sidecar.entities().keySet().stream().filter(key -> !key.equals("space")).count();
  }

  /** The coordinate systems that go with a table of electrodes, the nearest first. */
  List<Path> coordinateSystems(Path electrodes) {
    BidsName table = BidsName.of(electrodes);
    Predicate<BidsName> fits =
        system ->
            system.prefix().equals(table.prefix())
                || ((system.generalises(table) || describes(system))
                    && List.of("", table.entity("space")).contains(system.entity("space")));
    return find("coordsystem", fits, ".json").stream().map(Found::path).toList();
  }

  private boolean describes(BidsName sidecar) {
    if (sidecar.prefix().isEmpty()) {
      return isInDataSet() || sidecar.stem().equals(name.stem());
    }
    return sidecar.prefix().equals(name.stem())
        || (sidecar.prefix().equals(name.prefix()) && !isStemOfAnother(name.prefix()))
        || sidecar.generalises(name);
  }

  private boolean isInDataSet() {
    return levels.get(levels.size() - 1).stream()
        .anyMatch(p -> p.endsWith("dataset_description.json"));
  }

  private boolean isStemOfAnother(String stem) {
    return levels.get(0).stream()
        .anyMatch(other -> Siblings.stem(other).equals(stem) && Formats.find(other).isPresent());
  }

  /** Electrodes are often named with entities of their own, such as acq. */
  private boolean sharesSession(BidsName sidecar) {
    return sidecar.stem().split("_", 2)[0].equals(name.stem().split("_", 2)[0])
        && sidecar.entities().entrySet().stream()
            .allMatch(
                e -> name.entities().getOrDefault(e.getKey(), e.getValue()).equals(e.getValue()));
  }

  private List<Found> find(String suffix, Predicate<BidsName> fits, String... extensions) {
    List<Found> found = new ArrayList<>();
    for (int level = 0; level < levels.size(); level++) {
      for (Path path : levels.get(level)) {
        String lower = String.valueOf(path.getFileName()).toLowerCase(Locale.ROOT);
        for (String extension : extensions) {
          if (lower.endsWith(suffix + extension)) {
            BidsName sidecar = BidsName.of(path);
            if (sidecar.suffix().equals(suffix) && fits.test(sidecar)) {
              found.add(new Found(path, sidecar, level));
            }
          }
        }
      }
    }
    found.sort(NEAREST_FIRST);
    return found;
  }
}
