package org.heschl.cli;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.heschl.analysis.CommonOptions;
import org.heschl.analysis.Settings;
import org.heschl.format.bids.Notes;
import org.heschl.format.json.Json;
import org.heschl.pipeline.Input;
import org.heschl.recording.Channel;
import org.heschl.recording.InputException;
import org.heschl.recording.Numbers;
import org.heschl.recording.Recording;
import org.heschl.recording.Table;
import org.heschl.recording.Words;

/** What {@code heschl info} says of a BIDS data set: a line for each participant and task. */
final class DataSetInfo {
  private static final List<String> HEADINGS =
      List.of(
          "Participant", "Task", "Runs", "Seconds", "Hz", "Events", "Bad", "Placed", "Channels");

  /** One participant's runs of one task. */
  private static final class Entry {
    final String participant;
    final String task;
    final List<String> files = new ArrayList<>();
    final Set<Double> ratesHz = new TreeSet<>();
    final Map<String, Channel> channels = new LinkedHashMap<>();
    final Map<String, Integer> events = new TreeMap<>();
    double durationS;

    Entry(String participant, String task) {
      this.participant = participant;
      this.task = task;
    }

    void add(Recording run) {
      ratesHz.add(run.samplingRateHz());
      durationS += run.sampleCount() / run.samplingRateHz();
      run.channels()
          .forEach(c -> channels.merge(c.name(), c, (held, own) -> own.bad() ? own : held));
      run.events().forEach(event -> events.merge(event.label(), 1, Integer::sum));
    }

    Map<String, Long> types() {
      return channels.values().stream()
          .collect(
              Collectors.groupingBy(c -> c.type().name(), TreeMap::new, Collectors.counting()));
    }

    long count(Predicate<Channel> test) {
      return channels.values().stream().filter(test).count();
    }

    List<String> cells() {
      return List.of(
          participant,
          task,
          Integer.toString(files.size()),
          Long.toString(Math.round(durationS)),
          Words.list(ratesHz.stream().map(rateHz -> Numbers.format(rateHz, 6)).toList()),
          Integer.toString(events.values().stream().mapToInt(count -> count).sum()),
          Long.toString(count(Channel::bad)),
          Long.toString(count(channel -> channel.position() != null)),
          Words.list(
              types().entrySet().stream().map(e -> e.getValue() + " " + e.getKey()).toList()));
    }

    Map<String, Object> json() {
      return Json.object(
          "participant", participant,
          "task", task,
          "runs", files,
          "duration", durationS,
          "sampling_rates", List.copyOf(ratesHz),
          "channel_types", types(),
          "n_bad_channels", count(Channel::bad),
          "n_positions", count(channel -> channel.position() != null),
          "event_counts", events);
    }
  }

  private final List<Entry> entries = new ArrayList<>();
  private final Set<String> warnings = new LinkedHashSet<>();
  private final Set<String> notes = new LinkedHashSet<>();

  /** Opens every chosen recording. One that cannot be read costs only a warning. */
  DataSetInfo(Input input, Settings settings) {
    List<String> tasks = settings.get(CommonOptions.TASK).map(List::of).orElse(input.tasks());
    List<InputException> refusals = new ArrayList<>();
    for (String task : tasks.isEmpty() ? List.of(Table.MISSING) : tasks) {
      try {
        input.participantsWithEverySite(task).forEach(participant -> add(participant, task));
      } catch (InputException e) {
        refusals.add(e); // The flags may well choose nothing of one task among several.
      }
    }
    if (entries.isEmpty() && !refusals.isEmpty()) {
      throw refusals.get(0);
    }
    refusals.forEach(this::warn);
    entries.sort(Comparator.comparing(entry -> entry.participant));
  }

  private void add(Input.Participant participant, String task) {
    Entry entry = new Entry(participant.label(), task);
    for (Input.Run run : participant.runs()) {
      entry.files.add(run.path().toString());
      try (Recording recording = run.open()) {
        entry.add(recording);
        warnings.addAll(recording.warnings());
        Notes.of(recording).forEach(note -> notes.add(participant.label() + ": " + note));
      } catch (InputException e) {
        warn(e);
      }
    }
    entries.add(entry);
  }

  private void warn(InputException fault) {
    warnings.add(fault.inOneLine());
  }

  List<String> warnings() {
    return List.copyOf(warnings);
  }

  String json() {
    return Json.write(
        Json.object(
            "format", "BIDS",
            "participants", distinct(entry -> entry.participant),
            "tasks", distinct(entry -> entry.task),
            "recordings", entries.stream().map(Entry::json).toList(),
            "notes", List.copyOf(notes),
            "warnings", warnings()));
  }

  private List<String> distinct(Function<Entry, String> name) {
    return entries.stream().map(name).distinct().sorted().toList();
  }

  String text() {
    List<List<String>> rows =
        Stream.concat(Stream.of(HEADINGS), entries.stream().map(Entry::cells)).toList();
    int[] widths = new int[HEADINGS.size()];
    rows.forEach(row -> Arrays.setAll(widths, c -> Math.max(widths[c], row.get(c).length())));
    List<String> lines = new ArrayList<>();
    lines.add(
        "BIDS data set: %s; tasks: %s"
            .formatted(
                Words.count(distinct(entry -> entry.participant).size(), "participant"),
                Words.list(distinct(entry -> entry.task))));
    for (List<String> row : rows) {
      lines.add(
          IntStream.range(0, widths.length)
              .mapToObj(c -> row.get(c) + " ".repeat(widths[c] - row.get(c).length()))
              .collect(Collectors.joining("  "))
              .stripTrailing());
    }
    notes.forEach(note -> lines.add("Note: " + note));
    return String.join("\n", lines) + "\n";
  }
}
