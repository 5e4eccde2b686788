package org.heschl.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.heschl.analysis.Option;
import org.heschl.format.bids.Notes;
import org.heschl.format.json.Json;
import org.heschl.pipeline.Input;
import org.heschl.preprocess.PreparationOptions;
import org.heschl.recording.Channel;
import org.heschl.recording.ChannelType;
import org.heschl.recording.Event;
import org.heschl.recording.Numbers;
import org.heschl.recording.Position;
import org.heschl.recording.Recording;
import org.heschl.recording.Span;
import org.heschl.recording.Words;

/** {@code heschl info RECORDING}: what a recording or a data set holds, for people or as JSON. */
final class InfoCommand extends Subcommand {
  private static final Option<Boolean> JSON = Option.flag("json", "Print everything, as JSON.");
  private static final Pattern NEEDS_NO_QUOTES = Pattern.compile("[\\p{L}\\p{N}_./:+-]+");
  private static final int MOST_LABELS = 40;
  private static final int LINE_COLUMNS = 100;
  private static final String INDENT = "    ";

  private final RecordingArgument argument =
      new RecordingArgument(
          spec,
          "One recording, whose BIDS sidecars are used, or a BIDS root.",
          PreparationOptions.OF_FILES);

  InfoCommand() {
    super(
        "info",
        "Show a recording's format, rate, duration, channels and events, or what a BIDS data set holds.");
    Flags.add(spec, List.of(JSON));
  }

  @Override
  public Integer call() {
    boolean json = given(List.of(JSON)).get(JSON);
    PrintWriter out = spec.commandLine().getOut();
    Input input = argument.input();
    if (input.kind() == Input.Kind.DATA_SET) {
      DataSetInfo info = new DataSetInfo(input, argument.settings());
      out.print(json ? info.json() : Terminal.printable(info.text()));
      new Terminal(spec, false).warn(info.warnings());
    } else {
      argument.use(
          input,
          whole -> {
            Recording recording = argument.chosen(whole);
            out.print(json ? json(recording) : Terminal.printable(text(recording)));
          });
    }
    out.flush();
    return 0;
  }

  private static String json(Recording recording) {
    double rateHz = recording.samplingRateHz();
    return Json.write(
        Json.object(
            "format", recording.format(),
            "sampling_rate", rateHz,
            "n_samples", recording.sampleCount(),
            "duration", recording.sampleCount() / rateHz,
            "channels", recording.channels().stream().map(InfoCommand::json).toList(),
            "events",
                recording.events().stream()
                    .map(
                        e ->
                            Json.object(
                                "onset", e.onsetS(), "duration", e.durationS(), "label", e.label()))
                    .toList(),
            "gaps",
                recording.gaps().stream()
                    .map(
                        g ->
                            Json.object(
                                "onset", g.start() / rateHz, "duration", g.length() / rateHz))
                    .toList(),
            "files", recording.files().stream().map(Path::toString).toList(),
            "notes", Notes.of(recording),
            "warnings", recording.warnings()));
  }

  private static Map<String, Object> json(Channel channel) {
    Map<String, Object> fields =
        Json.object(
            "name",
            channel.name(),
            "type",
            channel.type().name(),
            "unit",
            channel.unit(),
            "status",
            channel.bad() ? "bad" : "good");
    Position at = channel.position();
    if (at != null) {
      fields.put(
          "position",
          Json.object(
              "x",
              at.x(),
              "y",
              at.y(),
              "z",
              at.z(),
              "unit",
              at.inPixels() ? "pixels" : "mm",
              "space",
              at.space()));
    }
    return fields;
  }

  private static String text(Recording recording) {
    double rateHz = recording.samplingRateHz();
    List<String> lines = new ArrayList<>();
    lines.add("Format:   " + recording.format());
    lines.add("Rate:     " + Numbers.format(rateHz, 9) + " Hz");
    lines.add(
        "Duration: "
            + Numbers.format(recording.sampleCount() / rateHz, 9)
            + " s, "
            + Words.count(recording.sampleCount(), "sample"));
    if (!recording.gaps().isEmpty()) {
      long lost = recording.gaps().stream().mapToLong(Span::length).sum();
      lines.add(
          "Gaps:     "
              + recording.gaps().size()
              + ", of "
              + Numbers.brief(lost / rateHz)
              + " s in all");
    }
    lines.add(
        "Files:    " + Words.list(recording.files().stream().map(Path::getFileName).toList()));
    addChannels(recording.channels(), lines);
    addEvents(recording.events(), lines);
    Notes.of(recording).forEach(note -> lines.add("Note:     " + note));
    return String.join("\n", lines) + "\n";
  }

  private static void addChannels(List<Channel> channels, List<String> lines) {
    long placed = channels.stream().map(Channel::position).filter(Objects::nonNull).count();
    lines.add(
        "Channels: " + channels.size() + (placed > 0 ? ", " + placed + " with a position" : ""));
    Map<ChannelType, List<Channel>> byType = new EnumMap<>(ChannelType.class);
    channels.forEach(c -> byType.computeIfAbsent(c.type(), type -> new ArrayList<>()).add(c));
    byType.forEach(
        (type, group) ->
            addNames(
                group.size()
                    + " "
                    + type
                    + " ("
                    + Words.list(group.stream().map(Channel::unit).distinct().toList())
                    + ")",
                group,
                lines));
    List<Channel> bad = channels.stream().filter(Channel::bad).toList();
    if (!bad.isEmpty()) {
      addNames(bad.size() + " marked bad", bad, lines);
    }
  }

  private static void addNames(String heading, List<Channel> channels, List<String> lines) {
    StringBuilder line = new StringBuilder("  " + heading + ":");
    for (Channel channel : channels) {
      String name = asTyped(channel.name());
      if (line.length() + 1 + name.length() > LINE_COLUMNS) {
        lines.add(line.toString());
        line = new StringBuilder(INDENT);
      }
      line.append(' ').append(name);
    }
    lines.add(line.toString());
  }

  private static void addEvents(List<Event> events, List<String> lines) {
    lines.add("Events:   " + events.size());
    Map<String, Integer> counts = new TreeMap<>();
    events.forEach(event -> counts.merge(event.label(), 1, Integer::sum));
    int width = Integer.toString(events.size()).length();
    counts.entrySet().stream()
        .limit(MOST_LABELS)
        .forEach(
            e ->
                lines.add(
                    " ".repeat(2 + width - e.getValue().toString().length())
                        + e.getValue()
                        + " x "
                        + asTyped(e.getKey())));
    if (counts.size() > MOST_LABELS) {
      lines.add(
          "  and "
              + Words.count(counts.size() - MOST_LABELS, "more label")
              + ", which --json lists");
    }
  }

  /** A name as it is typed after {@code --channels} or {@code --conditions} in a POSIX shell. */
  static String asTyped(String name) {
    if (NEEDS_NO_QUOTES.matcher(name).matches()) {
      return name;
    }
    String item = name.replace(",", "\\,");
    return item.chars().noneMatch(c -> "\"$`!\\".indexOf(c) >= 0)
        ? '"' + item + '"'
        : "'" + item.replace("'", "'\\''") + "'";
  }
}
