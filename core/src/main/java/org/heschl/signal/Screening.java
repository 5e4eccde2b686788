package org.heschl.signal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.heschl.parallel.Workers;
import org.heschl.recording.Recording;
import org.heschl.recording.Span;

/**
 * What one pass over a channel finds, outside the gaps and bad spans of its recording.
 *
 * @param mean of the finite samples, as are {@code min} and {@code max}; NaN if there are none
 * @param nonFinite its own stretches of NaN or infinity
 */
public record Screening(double mean, double min, double max, List<Span> nonFinite) {
  /** A block of all channels stays in the second-level cache. */
  private static final int BLOCK_VALUES = 1 << 17;

  private static final int BLOCKS_PER_TASK = 16;

  /** Whether it has no two different finite values: a stored reference or a dead sensor. */
  public boolean isFlat() {
    return !(min < max);
  }

  /** Screens some channels; the results are in their order. */
  public static List<Screening> of(Recording recording, int[] channels, Workers workers) {
    int block = Math.max(256, BLOCK_VALUES / Math.max(1, channels.length));
    List<Span> tasks = new ArrayList<>();
    for (Span stretch : Breaks.of(recording).cleanStretches()) {
      for (long start = stretch.start();
          start < stretch.end();
          start += (long) block * BLOCKS_PER_TASK) {
        tasks.add(new Span(start, Math.min(stretch.end(), start + (long) block * BLOCKS_PER_TASK)));
      }
    }
    Tally[][] parts = new Tally[tasks.size()][channels.length];
    workers.forEach(
        tasks.size(),
        () -> new float[channels.length][block],
        (samples, task) -> {
          Span span = tasks.get(task);
          Arrays.setAll(parts[task], c -> new Tally());
          for (long start = span.start(); start < span.end(); start += block) {
            int count = (int) Math.min(block, span.end() - start);
            recording.read(channels, start, count, samples, 0);
            for (int c = 0; c < channels.length; c++) {
              parts[task][c].add(samples[c], count, start);
            }
          }
        });
    List<Screening> screenings = new ArrayList<>();
    for (int c = 0; c < channels.length; c++) {
      Tally total = new Tally();
      for (Tally[] part : parts) {
        total.add(part[c]);
      }
      screenings.add(total.finish(recording.sampleCount()));
    }
    return screenings;
  }

  private static final class Tally {
    private final List<Span> nonFinite = new ArrayList<>();
    private double sum;
    private long finite;
    private float min = Float.POSITIVE_INFINITY;
    private float max = Float.NEGATIVE_INFINITY;

    void add(float[] samples, int count, long start) {
      if (addIfFinite(samples, 0, count)) {
        return;
      }
      int from = 0;
      for (Span hole : Breaks.nonFinite(samples, count, start)) {
        nonFinite.add(hole);
        addIfFinite(samples, from, (int) (hole.start() - start));
        from = (int) (hole.end() - start);
      }
      addIfFinite(samples, from, count);
    }

    private boolean addIfFinite(float[] samples, int from, int to) {
      double total = 0;
      float low = min;
      float high = max;
      for (int i = from; i < to; i++) {
        float x = samples[i];
        total += x;
        if (x < low) {
          low = x;
        }
        if (x > high) {
          high = x;
        }
      }
      if (!Double.isFinite(total)) {
        return false;
      }
      sum += total;
      finite += to - from;
      min = low;
      max = high;
      return true;
    }

    void add(Tally other) {
      nonFinite.addAll(other.nonFinite);
      sum += other.sum;
      finite += other.finite;
      min = Math.min(min, other.min);
      max = Math.max(max, other.max);
    }

    Screening finish(long sampleCount) {
      List<Span> merged = new Breaks(sampleCount, nonFinite).spans();
      return finite == 0
          ? new Screening(Double.NaN, Double.NaN, Double.NaN, merged)
          : new Screening(sum / finite, min, max, merged);
    }
  }
}
