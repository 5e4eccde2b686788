package org.heschl.analysis.qc;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.heschl.analysis.qc.QcTables.ArtefactRow;
import org.heschl.analysis.qc.QcTables.RecordingRow;
import org.heschl.analysis.qc.QcTables.Subject;
import org.heschl.analysis.qc.QcTables.TraceRow;
import org.heschl.pipeline.Outputs;
import org.heschl.preprocess.ChannelChoice;
import org.heschl.preprocess.Loss;
import org.heschl.recording.Channel;
import org.heschl.recording.Event;
import org.heschl.recording.NumericArray;
import org.heschl.recording.Recording;
import org.heschl.recording.Span;
import org.heschl.recording.Table;
import org.heschl.signal.Breaks;

/** Chooses and reads the few stretches of signal that a reader should see. */
final class Traces {
  private static final int MOST_PANELS = 12;
  private static final int EVENT_PANELS = 3;
  private static final int CHANNELS_AT_EVENT = 6;
  private static final int MOST_VALUES = 600;
  private static final int MOST_ONSETS = 1000;

  /** Of a longer step of time, such as a gap of years, only the start is read. */
  private static final int LONGEST_READ = 1 << 20;

  /** One channel in one panel. */
  record Trace(TraceRow row, float[] values) {}

  private final Recording signal;
  private final List<String> names;
  private final Set<String> bad;
  private final List<Integer> good;
  private final double quietS;
  private final List<Trace> traces = new ArrayList<>();
  private double[] onsetsS = {};

  /** Takes the signal, the time that all its channels have lost, and the names of the bad ones. */
  Traces(Recording signal, Breaks lost, Set<String> bad) {
    this.signal = signal;
    this.names = ChannelChoice.names(signal.channels());
    this.bad = bad;
    this.good =
        IntStream.range(0, names.size()).filter(c -> !bad.contains(names.get(c))).boxed().toList();
    Span longest =
        lost.cleanStretches().stream()
            .max(Comparator.comparingLong(Span::length))
            .orElse(new Span(0, 0));
    this.quietS = (longest.start() + longest.length() / 2.0) / signal.samplingRateHz();
  }

  List<Trace> all() {
    return List.copyOf(traces);
  }

  /** The onsets to draw on the trigger line. */
  double[] onsetsS() {
    return onsetsS;
  }

  /** Each bad channel beside a good one. */
  void addBadChannels() {
    for (int c :
        spread(
            IntStream.range(0, names.size())
                .filter(each -> bad.contains(names.get(each)))
                .boxed()
                .toList(),
            MOST_PANELS)) {
      for (int each : withNeighbour(c)) {
        add(
            Subject.BAD_CHANNEL,
            names.get(c),
            signal,
            each,
            quietS - 1,
            quietS + 1,
            Double.NaN,
            Double.NaN);
      }
    }
  }

  /** Marks of every kind, each beside another channel. */
  void addMarks(List<ArtefactRow> artefacts) {
    Map<Loss.Kind, List<ArtefactRow>> byKind =
        artefacts.stream()
            .filter(row -> row.duration() > 0)
            .collect(Collectors.groupingBy(ArtefactRow::kind, TreeMap::new, Collectors.toList()));
    for (List<ArtefactRow> ofKind : byKind.values()) {
      for (ArtefactRow mark : spread(ofKind, MOST_PANELS / byKind.size())) {
        String title =
            mark.kind().name().toLowerCase(Locale.ROOT)
                + (mark.channel().equals(Table.MISSING) ? "" : " in " + mark.channel())
                + at(mark.onset());
        double endS = mark.onset() + mark.duration();
        for (int c :
            IntStream.of(holding(mark.channel(), names))
                .filter(good::contains)
                .limit(1)
                .toArray()) {
          for (int each : withNeighbour(c)) {
            add(
                Subject.MARK,
                title,
                signal,
                each,
                mark.onset() - 1,
                Math.min(endS, mark.onset() + 3) + 1,
                mark.onset(),
                endS);
          }
        }
      }
    }
  }

  /** Some good channels of one type round a few events. */
  void addEvents(List<Event> events) {
    List<Integer> channels =
        spread(good.stream().filter(c -> areAlike(c, good.get(0))).toList(), CHANNELS_AT_EVENT);
    for (Event event : spread(events, EVENT_PANELS)) {
      for (int c : channels) {
        add(
            Subject.EVENT,
            event.label() + at(event.onsetS()),
            signal,
            c,
            event.onsetS() - 0.5,
            event.onsetS() + 1,
            event.onsetS(),
            event.onsetS());
      }
    }
  }

  /** A trigger line as a whole, and close up at a few of its onsets. */
  void addTrigger(Recording line, List<Event> onsets) {
    onsetsS = spread(onsets, MOST_ONSETS).stream().mapToDouble(Event::onsetS).toArray();
    add(
        Subject.TRIGGER,
        "The whole line",
        line,
        0,
        0,
        line.sampleCount() / line.samplingRateHz(),
        Double.NaN,
        Double.NaN);
    for (Event event : spread(onsets, EVENT_PANELS)) {
      add(
          Subject.TRIGGER,
          event.label() + at(event.onsetS()),
          line,
          0,
          event.onsetS() - 0.05,
          event.onsetS() + 0.15,
          event.onsetS(),
          event.onsetS());
    }
  }

  /** The channels that hold a contact: itself, or its bipolar pairs; all of them for "n/a". */
  static int[] holding(String contact, List<String> names) {
    return names.contains(contact)
        ? new int[] {names.indexOf(contact)}
        : IntStream.range(0, names.size())
            .filter(
                c ->
                    contact.equals(Table.MISSING)
                        || names.get(c).startsWith(contact + "-")
                        || names.get(c).endsWith("-" + contact))
            .toArray();
  }

  /** Rows as one array, in which the shorter ones end in NaN. */
  static NumericArray stacked(List<float[]> rows, int width) {
    float[] flat = new float[rows.size() * width];
    Arrays.fill(flat, Float.NaN);
    for (int r = 0; r < rows.size(); r++) {
      System.arraycopy(rows.get(r), 0, flat, r * width, rows.get(r).length);
    }
    return NumericArray.of(flat, rows.size(), width);
  }

  /** Adds {@code traces.tsv} and {@code traces.npy}, unless there are no traces. */
  static void addTo(Outputs outputs, RecordingRow recording, List<Trace> traces, double[] onsetsS) {
    if (!traces.isEmpty()) {
      outputs.table(recording.table(QcTables.TRACES), traces.stream().map(Trace::row).toList());
      outputs.array(
          recording.output(QcTables.TRACES.name()),
          stacked(traces.stream().map(Trace::values).toList(), MOST_VALUES)
              .withAxes("row of traces.tsv", "time")
              .with("trigger_onsets_s", onsetsS));
    }
  }

  private List<Integer> withNeighbour(int channel) {
    return Stream.concat(
            Stream.of(channel),
            good.stream()
                .filter(c -> c != channel && areAlike(c, channel))
                .min(Comparator.comparingInt(c -> Math.abs(c - channel)))
                .stream())
        .toList();
  }

  private boolean areAlike(int first, int second) {
    Channel one = signal.channels().get(first);
    Channel other = signal.channels().get(second);
    return one.type() == other.type() && one.unit().equals(other.unit());
  }

  private void add(
      Subject subject,
      String title,
      Recording source,
      int channel,
      double fromS,
      double toS,
      double markS,
      double markEndS) {
    double rateHz = source.samplingRateHz();
    long start = Math.max(0, Math.round(fromS * rateHz));
    long count = Math.min(source.sampleCount(), Math.round(toS * rateHz)) - start;
    if (count > 1) {
      boolean fits = count <= MOST_VALUES;
      Channel drawn = source.channels().get(channel);
      traces.add(
          new Trace(
              new TraceRow(
                  subject,
                  title,
                  drawn.name(),
                  drawn.unit(),
                  start / rateHz,
                  (fits ? 1 : (double) count / MOST_VALUES) / rateHz,
                  markS,
                  markEndS),
              fits
                  ? source.read(new int[] {channel}, start, (int) count)[0]
                  : extremes(source, channel, start, count)));
    }
  }

  /**
   * The least and the greatest value of each step, in their order, so that no spike or pulse is
   * lost.
   */
  private static float[] extremes(Recording source, int channel, long start, long count) {
    float[] values = new float[MOST_VALUES];
    for (int v = 0; v < MOST_VALUES; v += 2) {
      long from = count * v / MOST_VALUES;
      float[] samples =
          source
              .read(
                  new int[] {channel},
                  start + from,
                  (int) Math.min(LONGEST_READ, count * (v + 2) / MOST_VALUES - from))[0];
      int least = 0;
      int greatest = 0;
      for (int i = 1; i < samples.length; i++) {
        least = samples[i] < samples[least] || Float.isNaN(samples[least]) ? i : least;
        greatest = samples[i] > samples[greatest] || Float.isNaN(samples[greatest]) ? i : greatest;
      }
      values[v] = samples[Math.min(least, greatest)];
      values[v + 1] = samples[Math.max(least, greatest)];
    }
    return values;
  }

  private static String at(double timeS) {
    return String.format(Locale.ROOT, " at %.2f s", timeS);
  }

  /** At most so many items, evenly through a list. */
  private static <T> List<T> spread(List<T> items, int most) {
    int count = Math.min(most, items.size());
    return IntStream.range(0, count)
        .mapToObj(i -> items.get((int) ((i + 0.5) * items.size() / count)))
        .toList();
  }
}
