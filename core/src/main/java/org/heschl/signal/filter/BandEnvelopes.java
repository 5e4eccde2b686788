package org.heschl.signal.filter;

import static org.heschl.kernel.fft.LaneFft.LANES;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.function.LongConsumer;
import java.util.function.Predicate;
import org.heschl.kernel.fft.LaneFft;
import org.heschl.parallel.Workers;
import org.heschl.recording.Recording;
import org.heschl.recording.Span;
import org.heschl.signal.Band;
import org.heschl.signal.Breaks;
import org.heschl.stats.Groups;

/**
 * The amplitude envelopes of a recording's channels: a {@link Butterworth} band-pass of order 4,
 * the modulus of the analytic signal, and a low-pass of order 4, read at chosen times. Each
 * unbroken stretch is filtered by itself, with 1 s of reflection. An instance keeps the plans of
 * its transforms.
 */
public final class BandEnvelopes {
  /** The longest recording: sixteen channels of this length, padded, still fit one array. */
  public static final int MOST_SAMPLES = 1 << 25;

  /** A larger recording is read once for each batch of channels that fits. */
  private static final long BATCH_BYTES = Math.min(128 << 20, Runtime.getRuntime().maxMemory() / 6);

  /** A block of a batch's channels stays in the second-level cache, and a tile in the first. */
  private static final int BLOCK_VALUES = 1 << 16;

  private static final int TILE = 256;

  /**
   * An envelope to be made of every channel.
   *
   * @param waveform whether the band-passed signal itself is wanted in its place
   */
  public record Wanted(Band band, Sampling times, boolean waveform) {
    public Wanted(Band band, Sampling times) {
      this(band, times, false);
    }
  }

  /**
   * Up to 16 channels that have the same unbroken stretches.
   *
   * @param lanes sample t of its channel c at {@code [t * 16 + c]}; 0 beyond its channels
   */
  private record Group(int[] channels, List<Span> stretches, float[] lanes) {}

  private record Task(Group group, Span stretch, Band band) {}

  /** What a plan of the transform depends on. */
  private record Shape(int samples, Band band, double rateHz) {}

  private final Workers workers;
  private final long batchBytes;
  private final Map<Shape, Hilbert> plans = new ConcurrentHashMap<>();

  public BandEnvelopes(Workers workers) {
    this(workers, BATCH_BYTES);
  }

  BandEnvelopes(Workers workers, long batchBytes) {
    this.workers = workers;
    this.batchBytes = batchBytes;
  }

  /**
   * The heap that two threads need for a recording of this size. Each has two arrays of its own.
   */
  public static long memoryBytes(int channels, int samples) {
    long array = (long) Float.BYTES * arrayLength(samples);
    return Math.max(2 * array, Math.min(BATCH_BYTES, (channels + LANES - 1) / LANES * array))
        + 4 * array;
  }

  /** One length serves a group's signals, their band and mostly its transform, in any stretch. */
  private static int arrayLength(long samples) {
    return LaneFft.fastLength((int) samples) * LANES;
  }

  /**
   * Makes envelopes, shaped [wanted][channel][time]; they are NaN in and beside breaks.
   *
   * @param breaks those of each channel, which include the recording's own
   * @param progress is told the channels' samples in each distinct band
   */
  public double[][][] of(
      Recording signal, IntFunction<Breaks> breaks, List<Wanted> wanted, LongConsumer progress) {
    double[][][] values = new double[wanted.size()][][];
    for (int w = 0; w < values.length; w++) {
      values[w] = new double[signal.channels().size()][wanted.get(w).times.samples().length];
      Arrays.stream(values[w]).forEach(row -> Arrays.fill(row, Double.NaN));
    }
    List<Band> bands = wanted.stream().map(Wanted::band).distinct().toList();
    List<Group> groups = groups(signal, breaks, wanted);
    int length = arrayLength(signal.sampleCount());
    long bytes = (long) Float.BYTES * length;
    int threads =
        (int)
            Math.max(
                1, Math.min(workers.threads(), Runtime.getRuntime().maxMemory() / 3 / (2 * bytes)));
    int atOnce = (int) Math.max(batchBytes / bytes, (threads + bands.size() - 1) / bands.size());
    for (List<Group> turn : Groups.ofSize(groups, atOnce)) {
      List<Group> batch =
          turn.stream()
              .map(group -> new Group(group.channels, group.stretches, SpareArrays.take(length)))
              .toList();
      read(signal, batch);
      List<Task> tasks = new ArrayList<>();
      for (Group group : batch) {
        group.stretches.forEach(
            stretch -> bands.forEach(band -> tasks.add(new Task(group, stretch, band))));
      }
      new Workers(threads)
          .forEach(
              tasks.size(),
              t -> {
                transform(tasks.get(t), signal.samplingRateHz(), length, wanted, values);
                progress.accept(tasks.get(t).group.channels.length * tasks.get(t).stretch.length());
              });
      batch.forEach(group -> SpareArrays.leave(group.lanes));
    }
    return values;
  }

  /** They have no room for their lanes yet. */
  private static List<Group> groups(
      Recording signal, IntFunction<Breaks> breaks, List<Wanted> wanted) {
    Map<List<Span>, List<Integer>> alike =
        Groups.ofIndices(signal.channels().size(), c -> breaks.apply(c).cleanStretches());
    Predicate<Span> yields =
        stretch ->
            wanted.stream()
                .anyMatch(w -> w.times.within(stretch, signal.samplingRateHz()).length() > 0);
    List<Group> groups = new ArrayList<>();
    alike.forEach(
        (stretches, channels) -> {
          for (List<Integer> together : Groups.ofSize(channels, LANES)) {
            int[] some = together.stream().mapToInt(c -> c).toArray();
            groups.add(new Group(some, stretches.stream().filter(yields).toList(), new float[0]));
          }
        });
    return groups;
  }

  /** All channels of a batch are read together, so that a common reference is worked out once. */
  private void read(Recording signal, List<Group> batch) {
    int[] channels = batch.stream().flatMapToInt(group -> Arrays.stream(group.channels)).toArray();
    int size = Math.max(TILE, BLOCK_VALUES / channels.length);
    List<Span> blocks = Breaks.of(signal).cleanPieces(size);
    workers.forEach(
        blocks.size(),
        () -> new float[channels.length][size],
        (samples, b) -> {
          Span block = blocks.get(b);
          signal.read(channels, block.start(), (int) block.length(), samples, 0);
          int row = 0;
          for (Group group : batch) {
            store(samples, row, block, group);
            row += group.channels.length;
          }
        });
  }

  private static void store(float[][] samples, int firstRow, Span block, Group group) {
    int start = (int) block.start();
    for (int from = 0; from < block.length(); from += TILE) {
      int to = (int) Math.min(block.length(), from + TILE);
      if (group.channels.length < LANES) {
        Arrays.fill(group.lanes, (start + from) * LANES, (start + to) * LANES, 0);
      }
      for (int lane = 0; lane < group.channels.length; lane++) {
        intoLane(samples[firstRow + lane], from, to, group.lanes, start * LANES + lane);
      }
    }
  }

  private static void intoLane(float[] samples, int from, int to, float[] lanes, int at) {
    for (int i = from; i < to; i++) {
      lanes[at + i * LANES] = samples[i];
    }
  }

  private void transform(
      Task task, double rateHz, int length, List<Wanted> wanted, double[][][] values) {
    int start = (int) task.stretch.start();
    int count = (int) task.stretch.length();
    int padding = (int) Sampling.round(rateHz);
    float[] band = SpareArrays.take(length);
    float[] scratch = SpareArrays.take(Math.max(length, Hilbert.scratchLength(count)));
    Butterworth filter = Butterworth.bandPass(4, task.band, rateHz);
    filter.filter(task.group.lanes, start, count, padding, band);
    keep(task, true, band, rateHz, wanted, values);
    if (wanted.stream().anyMatch(w -> !w.waveform && w.band.equals(task.band))) {
      // A channel with holes of its own has lengths that no other will need, so their plans are
      // not kept.
      Hilbert plan =
          task.group.channels.length == 1
              ? new Hilbert(count, filter)
              : plans.computeIfAbsent(
                  new Shape(count, task.band, rateHz), key -> new Hilbert(count, filter));
      plan.envelope(band, scratch);
      keep(task, false, band, rateHz, wanted, values);
    }
    SpareArrays.leave(band);
    SpareArrays.leave(scratch);
  }

  /** Reads a task's lanes, which hold its waveforms or its envelopes, at the wanted times. */
  private static void keep(
      Task task,
      boolean waveform,
      float[] lanes,
      double rateHz,
      List<Wanted> wanted,
      double[][][] values) {
    int start = (int) task.stretch.start();
    for (int w = 0; w < values.length; w++) {
      if (wanted.get(w).band.equals(task.band) && wanted.get(w).waveform == waveform) {
        Sampling times = wanted.get(w).times;
        Span kept = times.within(task.stretch, rateHz);
        int first = (int) kept.start();
        int[] places =
            Arrays.stream(times.samples(), first, (int) kept.end()).map(at -> at - start).toArray();
        double[][] all = values[w];
        double[][] rows =
            Arrays.stream(task.group.channels).mapToObj(c -> all[c]).toArray(double[][]::new);
        if (waveform) {
          pick(lanes, places, rows, first);
        } else {
          new SampledLowPass(times.rateHz() / 2, rateHz)
              .sample(
                  lanes,
                  (int) task.stretch.length(),
                  (int) Sampling.round(rateHz),
                  places,
                  rows,
                  first);
        }
      }
    }
  }

  private static void pick(float[] lanes, int[] places, double[][] rows, int first) {
    for (int lane = 0; lane < rows.length; lane++) {
      for (int k = 0; k < places.length; k++) {
        rows[lane][first + k] = lanes[places[k] * LANES + lane];
      }
    }
  }
}
