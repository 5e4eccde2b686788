package org.heschl.analysis.qc;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.heschl.analysis.qc.QcTables.ArtefactRow;
import org.heschl.analysis.qc.QcTables.RecordingRow;
import org.heschl.parallel.Workers;
import org.heschl.pipeline.Outputs;
import org.heschl.preprocess.ChannelChoice;
import org.heschl.preprocess.Sensors;
import org.heschl.recording.Channel;
import org.heschl.recording.ChannelType;
import org.heschl.recording.ForwardingRecording;
import org.heschl.recording.NumericArray;
import org.heschl.recording.Recording;
import org.heschl.recording.Span;
import org.heschl.signal.Breaks;
import org.heschl.signal.spectrum.TypicalSpectra;
import org.heschl.stats.Ranks;

/**
 * All channels of a recording at a glance. Neither its size nor its cost grows with the recording's
 * length.
 *
 * @param names the channels
 * @param spectraDb [channel][frequency], against the square of the channel's unit per hertz
 * @param amplitudeDb [channel][time]: the standard deviation, against the usual one of the
 *     channel's type
 * @param marked [channel][time]: 1 where some signal is lost, else 0
 */
record Overview(
    List<String> names,
    List<String> units,
    List<Boolean> bad,
    double[] frequenciesHz,
    float[][] spectraDb,
    double[] timesS,
    float[][] amplitudeDb,
    float[][] marked,
    List<Level> levels) {
  private static final int MOST_TIMES = 240;
  private static final double SHORTEST_STEP_S = 0.25;

  /** Only so much of each step of time is read, from its middle. */
  private static final double LONGEST_READ_S = 4;

  /** The width of a step of frequency, as a share of its frequency. */
  private static final double RESOLUTION = 0.02;

  /** A flat channel is drawn at this level. */
  private static final double FLOOR_DB = -60;

  /** The median standard deviation of the good brain channels of a type. */
  record Level(ChannelType type, String unit, int channels, double sd) {}

  /** The overview of a signal, of which {@code lost} is the time that no channel has. */
  static Overview of(
      Recording signal,
      Breaks lost,
      List<ArtefactRow> artefacts,
      Set<String> bad,
      Workers workers) {
    List<Channel> channels = signal.channels();
    double rateHz = signal.samplingRateHz();
    int steps =
        (int)
            Math.max(
                1,
                Math.min(
                    MOST_TIMES, signal.sampleCount() / Math.max(16, SHORTEST_STEP_S * rateHz)));
    double stepS = signal.sampleCount() / rateHz / steps;
    List<double[]> sds = workers.map(steps, t -> deviations(signal, t * stepS, stepS));

    List<Level> levels = new ArrayList<>();
    float[][] amplitudeDb = new float[channels.size()][steps];
    for (List<Integer> peers :
        IntStream.range(0, channels.size())
            .boxed()
            .collect(
                Collectors.groupingBy(
                    c -> List.of(channels.get(c).type(), channels.get(c).unit()),
                    LinkedHashMap::new,
                    Collectors.toList()))
            .values()) {
      double usual =
          Ranks.median(
              peers.stream()
                  .filter(c -> !bad.contains(channels.get(c).name()))
                  .flatMapToDouble(c -> sds.stream().mapToDouble(sd -> sd[c]))
                  .filter(sd -> sd > 0)
                  .toArray());
      Channel first = channels.get(peers.get(0));
      if (Sensors.BRAIN.include(first)) {
        levels.add(new Level(first.type(), first.unit(), peers.size(), usual));
      }
      for (int c : peers) {
        for (int t = 0; t < steps; t++) {
          amplitudeDb[c][t] = (float) Math.max(FLOOR_DB, 20 * Math.log10(sds.get(t)[c] / usual));
        }
      }
    }

    Optional<TypicalSpectra> spectra = spectra(signal, lost, workers);
    int[] edges = spectra.map(Overview::edges).orElse(new int[1]);
    double binHz = spectra.map(TypicalSpectra::binHz).orElse(0.0);
    List<String> names = ChannelChoice.names(channels);
    return new Overview(
        names,
        channels.stream().map(Channel::unit).toList(),
        names.stream().map(bad::contains).toList(),
        IntStream.range(1, edges.length)
            .mapToDouble(k -> binHz * (edges[k - 1] + edges[k] - 1) / 2)
            .toArray(),
        IntStream.range(0, names.size())
            .mapToObj(c -> spectra.map(all -> decibels(all.power()[c], edges)).orElse(new float[0]))
            .toArray(float[][]::new),
        IntStream.range(0, steps).mapToDouble(t -> (t + 0.5) * stepS).toArray(),
        amplitudeDb,
        marked(names, artefacts, steps, stepS),
        levels);
  }

  private static double[] deviations(Recording signal, double fromS, double stepS) {
    double rateHz = signal.samplingRateHz();
    int count = (int) Math.max(1, Math.min(stepS, LONGEST_READ_S) * rateHz);
    long start =
        Math.min(
            signal.sampleCount() - count,
            Math.max(0, Math.round((fromS + stepS / 2) * rateHz - count / 2.0)));
    return Stream.of(
            signal.read(IntStream.range(0, signal.channels().size()).toArray(), start, count))
        .mapToDouble(Overview::deviation)
        .toArray();
  }

  /**
   * Of the finite samples. Sums are taken from the first of them, so that an offset costs no
   * precision.
   */
  private static double deviation(float[] samples) {
    double origin = 0;
    double sum = 0;
    double squares = 0;
    int count = 0;
    for (float sample : samples) {
      if (Float.isFinite(sample)) {
        origin = count++ == 0 ? sample : origin;
        sum += sample - origin;
        squares += (sample - origin) * (sample - origin);
      }
    }
    return Math.sqrt(Math.max(0, squares - sum * sum / count) / count);
  }

  /** In the longest windows that the unbroken stretches allow. */
  private static Optional<TypicalSpectra> spectra(Recording signal, Breaks lost, Workers workers) {
    Recording kept =
        new ForwardingRecording(signal) {
          @Override
          public List<Span> gaps() {
            return lost.spans();
          }
        };
    return Stream.of(2.0, 0.5, 0.1)
        .flatMap(seconds -> TypicalSpectra.of(kept, seconds, 41, workers).stream())
        .findFirst();
  }

  /** The first bin of each step of frequency, and the end of the last. */
  private static int[] edges(TypicalSpectra spectra) {
    int bins = spectra.power()[0].length;
    return IntStream.concat(
            IntStream.iterate(1, k -> k < bins, k -> k + Math.max(1, (int) (k * RESOLUTION))),
            IntStream.of(bins))
        .toArray();
  }

  private static float[] decibels(double[] power, int[] edges) {
    float[] decibels = new float[edges.length - 1];
    for (int k = 0; k < decibels.length; k++) {
      double mean = Arrays.stream(power, edges[k], edges[k + 1]).average().orElse(0);
      decibels[k] = mean > 0 ? (float) (10 * Math.log10(mean)) : Float.NaN;
    }
    return decibels;
  }

  private static float[][] marked(
      List<String> names, List<ArtefactRow> artefacts, int steps, double stepS) {
    float[][] marked = new float[names.size()][steps];
    Map<String, int[]> rows = new HashMap<>();
    for (ArtefactRow artefact : artefacts) {
      int from = Math.min(steps - 1, (int) (artefact.onset() / stepS));
      int to =
          Math.max(
              from + 1,
              Math.min(steps, (int) Math.ceil((artefact.onset() + artefact.duration()) / stepS)));
      for (int c :
          rows.computeIfAbsent(artefact.channel(), contact -> Traces.holding(contact, names))) {
        Arrays.fill(marked[c], from, to, 1);
      }
    }
    return marked;
  }

  /** Whether its spectra are fine enough, and reach far enough, for mains to stand out. */
  boolean showsMains() {
    return frequenciesHz.length > 0
        && frequenciesHz[0] <= 2
        && frequenciesHz[frequenciesHz.length - 1] > 64;
  }

  /** Adds {@code spectra.npy}, {@code amplitude.npy} and {@code marked.npy}. */
  void addTo(Outputs outputs, RecordingRow recording) {
    if (frequenciesHz.length > 0) {
      outputs.array(
          recording.output("spectra"),
          array(spectraDb, "frequency_hz", frequenciesHz)
              .with("channel_unit", units)
              .with("unit", "dB against 1 channel_unit^2/Hz"));
    }
    outputs.array(
        recording.output("amplitude"),
        array(amplitudeDb, "time_s", timesS)
            .with("unit", "dB against the median of the channel's type"));
    outputs.array(recording.output("marked"), array(marked, "time_s", timesS));
  }

  private NumericArray array(float[][] rows, String axis, double[] ticks) {
    return Traces.stacked(List.of(rows), ticks.length)
        .withAxes("channel", axis)
        .with("channel", names)
        .with("bad", bad)
        .with(axis, ticks);
  }
}
