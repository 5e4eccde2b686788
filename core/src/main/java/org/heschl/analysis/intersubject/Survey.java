package org.heschl.analysis.intersubject;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.heschl.parallel.Workers;
import org.heschl.recording.Span;
import org.heschl.signal.Breaks;
import org.heschl.signal.Screening;

/**
 * What must be known of a segment before it is filtered: which channels are flat or have holes, and
 * the mean over channels.
 *
 * <p>One pass sums the channels and sees whether all vary and are finite. Only if some do not are
 * they {@linkplain Screening screened} one by one, and the mean taken again.
 */
final class Survey {
  /** A block of all channels stays in the second-level cache. */
  private static final int BLOCK_VALUES = 1 << 16;

  private final Segment segment;
  private final Workers workers;
  private final float[] plainMean;

  /** By channel; none if all are sound. */
  private final List<Screening> screenings;

  /** Sees each block of all channels, once the plain mean of its samples is known. */
  interface Witness {
    void accept(float[][] samples, float[] plainMean, int start, int count);
  }

  interface BlockStep {
    void accept(float[][] samples, int start, int count);
  }

  Survey(Segment segment, Workers workers, Witness witness) {
    this.segment = segment;
    this.workers = workers;
    this.plainMean = new float[segment.length()];
    int[] all = IntStream.range(0, segment.channels().size()).toArray();
    boolean[] varies = new boolean[all.length];
    AtomicBoolean hasHoles = new AtomicBoolean();
    forEachBlock(
        all,
        (samples, start, count) -> {
          float[] sum = new float[count];
          for (int c : all) {
            add(samples[c], sum);
            if (!varies[c] && differs(samples[c], count)) {
              varies[c] = true; // Threads may race here, but all write the same.
            }
          }
          if (!Breaks.nonFinite(sum, count, start).isEmpty()) {
            hasHoles.set(true);
          }
          divide(sum, all.length);
          System.arraycopy(sum, 0, plainMean, start, count);
          witness.accept(samples, plainMean, start, count);
        });
    boolean sound = !hasHoles.get() && Arrays.stream(all).allMatch(c -> varies[c]);
    this.screenings = sound ? List.of() : Screening.of(segment, all, workers);
  }

  private static void add(float[] samples, float[] sum) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += samples[i];
    }
  }

  private static void divide(float[] sum, float terms) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] /= terms;
    }
  }

  private static boolean differs(float[] samples, int count) {
    for (int i = 1; i < count; i++) {
      if (samples[i] != samples[0]) {
        return true;
      }
    }
    return false;
  }

  Segment segment() {
    return segment;
  }

  /** Whether these are all the channels, and all vary and are finite. */
  boolean keepsAll(int[] channels) {
    return screenings.isEmpty() && channels.length == segment.channels().size();
  }

  boolean isFlat(int channel) {
    return !screenings.isEmpty() && screenings.get(channel).isFlat();
  }

  /** The segment's gaps, and the channel's own stretches of NaN. */
  Breaks breaks(int channel) {
    return Breaks.of(segment)
        .plus(screenings.isEmpty() ? List.of() : screenings.get(channel).nonFinite());
  }

  /**
   * The mean at each sample over those of the channels that have it. Where there are holes each
   * channel first loses its own mean, or its offset would put a step into all the others.
   */
  float[] meanOf(int[] channels) {
    if (keepsAll(channels)) {
      return plainMean;
    }
    float[] mean = new float[segment.length()];
    forEachBlock(
        channels,
        (samples, start, count) -> {
          double[] sum = new double[count];
          int[] terms = new int[count];
          for (int c = 0; c < channels.length; c++) {
            double offset = screenings.isEmpty() ? 0 : screenings.get(channels[c]).mean();
            for (int i = 0; i < count; i++) {
              if (Float.isFinite(samples[c][i])) {
                sum[i] += samples[c][i] - offset;
                terms[i]++;
              }
            }
          }
          for (int i = 0; i < count; i++) {
            mean[start + i] = (float) (sum[i] / terms[i]);
          }
        });
    return mean;
  }

  /** Reads these channels outside the gaps, on all threads. */
  void forEachBlock(int[] channels, BlockStep step) {
    int size = Math.max(256, BLOCK_VALUES / channels.length);
    List<Span> blocks = new ArrayList<>();
    for (Span stretch : Breaks.of(segment).cleanStretches()) {
      for (long start = stretch.start(); start < stretch.end(); start += size) {
        blocks.add(new Span(start, Math.min(stretch.end(), start + size)));
      }
    }
    workers.forEach(
        blocks.size(),
        () -> new float[channels.length][size],
        (samples, b) -> {
          Span block = blocks.get(b);
          segment.read(channels, block.start(), (int) block.length(), samples, 0);
          step.accept(samples, (int) block.start(), (int) block.length());
        });
  }
}
