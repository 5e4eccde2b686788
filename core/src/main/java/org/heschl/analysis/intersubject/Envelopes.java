package org.heschl.analysis.intersubject;

import static org.heschl.kernel.fft.LaneFft.LANES;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.heschl.analysis.Progress;
import org.heschl.kernel.fft.LaneFft;
import org.heschl.parallel.Workers;
import org.heschl.recording.Span;
import org.heschl.signal.Band;
import org.heschl.signal.filter.Butterworth;
import org.heschl.signal.filter.Hilbert;
import org.heschl.signal.filter.SampledLowPass;
import org.jspecify.annotations.Nullable;

/**
 * Band envelopes: re-reference, band-pass, modulus of the analytic signal, low-pass at half the
 * output rate, and sample. Sixteen channels go through at once, each unbroken stretch by itself.
 * One instance serves a participant.
 */
final class Envelopes {
  /** The rate of the series that are compared between participants. */
  static final double RATE_HZ = 10;

  /** Sixteen channels of this length, padded, still fit one array. */
  static final int MOST_SAMPLES = 1 << 25;

  /** A larger segment is read once for each batch of channels that fits. */
  static final long BATCH_BYTES = Math.min(128 << 20, Runtime.getRuntime().maxMemory() / 6);

  /**
   * An envelope to be made, and the place for it.
   *
   * @param values shaped [channel][sample]; NaN in and around breaks
   */
  record Output(Band band, Clock clock, double[][] values) {
    Output(Band band, Clock clock, int channels) {
      this(band, clock, new double[channels][clock.count()]);
      Arrays.stream(values).forEach(row -> Arrays.fill(row, Double.NaN));
    }
  }

  /** Up to 16 channels, by their rows in the outputs, that have the same unbroken stretches. */
  private record Group(int[] rows, List<Span> stretches) {}

  /** One band of one stretch of a group, which has this place in its batch. */
  private record Task(Group group, int place, Span stretch, Band band) {}

  /** What a plan of the transform depends on. */
  private record Shape(int samples, Band band, double rateHz) {}

  private final boolean averageReference;
  private final long batchBytes;
  private final Workers workers;
  private final LaneBatch batch = new LaneBatch();
  private final Map<Shape, Hilbert> plans = new ConcurrentHashMap<>();

  /** The survey that left all its channels in the batch, referenced to their plain mean. */
  private @Nullable Survey held;

  Envelopes(boolean averageReference, long batchBytes, Workers workers) {
    this.batchBytes = batchBytes;
    this.averageReference = averageReference;
    this.workers = workers;
  }

  /** The heap that two threads need for a segment of this size. Each has two arrays of its own. */
  static long memoryBytes(int channels, int samples) {
    long array = arrayBytes(samples);
    return Math.max(2 * array, Math.min(BATCH_BYTES, groupCount(channels) * array)) + 4 * array;
  }

  /** One length serves a group's signals, their band and mostly its transform, in any stretch. */
  private static int arrayLength(int samples) {
    return LaneFft.fastLength(samples) * LANES;
  }

  private static long arrayBytes(int samples) {
    return (long) Float.BYTES * arrayLength(samples);
  }

  private static int groupCount(int channels) {
    return (channels + LANES - 1) / LANES;
  }

  /** Surveys a segment. If it is sound and fits, and is filled from next, it is read only once. */
  Survey survey(Segment segment) {
    int channels = segment.channels().size();
    if (groupCount(channels) * arrayBytes(segment.length()) > batchBytes) {
      return new Survey(segment, workers, (samples, mean, start, count) -> {});
    }
    batch.arrange(
        IntStream.range(0, groupCount(channels))
            .map(g -> Math.min(LANES, channels - g * LANES))
            .toArray(),
        arrayLength(segment.length()));
    float[] none = new float[averageReference ? 0 : segment.length()];
    held =
        new Survey(
            segment,
            workers,
            (samples, mean, start, count) ->
                batch.put(samples, averageReference ? mean : none, start, count));
    return held;
  }

  /**
   * Fills the outputs.
   *
   * @param stage advances by the channels' samples in each band
   */
  void fill(Survey survey, int[] channels, List<Output> outputs, Progress.Stage stage) {
    int samples = survey.segment().length();
    List<Band> bands = outputs.stream().map(Output::band).distinct().toList();
    List<Group> groups = groups(survey, channels, outputs.get(0).clock());
    long affordable = Runtime.getRuntime().maxMemory() / 3 / (2 * arrayBytes(samples));
    int threads = (int) Math.max(1, Math.min(workers.threads(), affordable));
    int atOnce =
        (int)
            Math.max(batchBytes / arrayBytes(samples), (threads + bands.size() - 1) / bands.size());
    boolean loaded = survey.equals(held) && survey.keepsAll(channels);
    held = null;
    float[] reference = averageReference ? survey.meanOf(channels) : new float[samples];
    for (int first = 0; first < groups.size(); first += atOnce) {
      List<Group> some = groups.subList(first, Math.min(groups.size(), first + atOnce));
      if (!loaded) {
        load(survey, channels, some, reference);
      }
      List<Task> tasks = tasks(some, bands);
      new Workers(threads)
          .forEach(
              tasks.size(),
              t -> {
                Task task = tasks.get(t);
                transform(task, outputs, arrayLength(samples));
                stage.advance(task.group.rows.length * task.stretch.length());
              });
    }
    batch.release();
  }

  private static List<Group> groups(Survey survey, int[] channels, Clock clock) {
    Map<List<Span>, List<Integer>> alike = new LinkedHashMap<>();
    for (int row = 0; row < channels.length; row++) {
      alike
          .computeIfAbsent(survey.breaks(channels[row]).cleanStretches(), key -> new ArrayList<>())
          .add(row);
    }
    List<Group> groups = new ArrayList<>();
    alike.forEach(
        (stretches, rows) -> {
          List<Span> useful = stretches.stream().filter(s -> clock.within(s).length() > 0).toList();
          for (int first = 0; first < rows.size(); first += LANES) {
            groups.add(
                new Group(
                    rows.stream().skip(first).limit(LANES).mapToInt(row -> row).toArray(), useful));
          }
        });
    return groups;
  }

  private void load(Survey survey, int[] channels, List<Group> groups, float[] reference) {
    batch.arrange(
        groups.stream().mapToInt(group -> group.rows.length).toArray(),
        arrayLength(reference.length));
    survey.forEachBlock(
        groups.stream()
            .flatMapToInt(group -> Arrays.stream(group.rows))
            .map(row -> channels[row])
            .toArray(),
        (samples, start, count) -> batch.put(samples, reference, start, count));
  }

  private static List<Task> tasks(List<Group> groups, List<Band> bands) {
    List<Task> tasks = new ArrayList<>();
    for (int place = 0; place < groups.size(); place++) {
      for (Span stretch : groups.get(place).stretches) {
        for (Band band : bands) {
          tasks.add(new Task(groups.get(place), place, stretch, band));
        }
      }
    }
    return tasks;
  }

  private void transform(Task task, List<Output> outputs, int length) {
    int start = (int) task.stretch.start();
    int count = (int) task.stretch.length();
    double sourceHz = outputs.get(0).clock.sourceHz();
    int padding = (int) Segment.round(sourceHz);
    float[] band = SpareArrays.take(length);
    float[] scratch = SpareArrays.take(Math.max(length, Hilbert.scratchLength(count)));
    Butterworth filter = Butterworth.bandPass(4, task.band, sourceHz);
    filter.filter(batch.lanes(task.place), start, count, padding, band);
    plans
        .computeIfAbsent(new Shape(count, task.band, sourceHz), key -> new Hilbert(count, filter))
        .envelope(band, scratch);
    for (Output output : outputs) {
      if (output.band.equals(task.band)) {
        Span kept = output.clock.within(task.stretch);
        double[][] rows = new double[task.group.rows.length][];
        Arrays.setAll(rows, lane -> output.values[task.group.rows[lane]]);
        new SampledLowPass(output.clock.rateHz() / 2, sourceHz)
            .sample(
                band,
                count,
                padding,
                output.clock.sourceSamples(kept, start),
                rows,
                (int) kept.start());
      }
    }
    SpareArrays.leave(band);
    SpareArrays.leave(scratch);
  }
}
