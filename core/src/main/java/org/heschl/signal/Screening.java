package org.heschl.signal;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.heschl.parallel.Workers;
import org.heschl.recording.Recording;
import org.heschl.recording.Span;

/**
 * What one pass over a channel finds, outside the gaps and bad spans of its recording.
 *
 * @param mean of the finite samples; NaN if there are none
 * @param isFlat whether it has no two different finite values: a stored reference or a dead sensor
 * @param nonFinite its own stretches of NaN or infinity
 * @param plateaus its stretches of one value that last 0.1 s or more
 * @param repeats the share of the other samples that equal the next: near 1 where a signal changes
 *     slowly and is coarsely quantised
 */
public record Screening(
    double mean, boolean isFlat, List<Span> nonFinite, List<Plateau> plateaus, double repeats) {
  private static final double PLATEAU_S = 0.1;

  /** A block of all channels stays in the second-level cache. */
  private static final int BLOCK_VALUES = 1 << 17;

  private static final int BLOCKS_PER_TASK = 16;

  /** Plateaus are looked for at samples no further apart than this. */
  private static final int PROBE_STEP = 64;

  /**
   * A stretch of one value.
   *
   * @param isExtreme whether the channel seems never to pass that value, as where it is clipped
   */
  public record Plateau(Span span, float value, boolean isExtreme) {}

  /** Screens some channels; the results are in their order. */
  public static List<Screening> of(Recording recording, int[] channels, Workers workers) {
    int block = Math.max(256, BLOCK_VALUES / Math.max(1, channels.length));
    int shortest = (int) Math.max(4, Math.ceil(PLATEAU_S * recording.samplingRateHz()));
    List<Span> tasks = Breaks.of(recording).cleanPieces((long) block * BLOCKS_PER_TASK);
    Tally[] totals = Tally.each(channels.length, shortest);
    // A day's recording has too many tasks to keep every tally, so they are added up in rounds.
    for (int first = 0, round = 256; first < tasks.size(); first += round) {
      List<Span> some = tasks.subList(first, Math.min(tasks.size(), first + round));
      Tally[][] parts = new Tally[some.size()][];
      workers.forEach(
          some.size(),
          () -> new float[channels.length][block],
          (samples, task) -> {
            parts[task] = Tally.each(channels.length, shortest);
            Span span = some.get(task);
            for (long start = span.start(); start < span.end(); start += block) {
              int count = (int) Math.min(block, span.end() - start);
              recording.read(channels, start, count, samples, 0);
              for (int c = 0; c < channels.length; c++) {
                parts[task][c].add(samples[c], count, start);
              }
            }
          });
      for (Tally[] part : parts) {
        for (int c = 0; c < channels.length; c++) {
          totals[c].add(part[c]);
        }
      }
    }
    return Stream.of(totals).map(total -> total.finish(recording.sampleCount())).toList();
  }

  /** Only the sum visits every sample; the rest is judged at probes. */
  private static final class Tally {
    private final int shortest;
    private final List<Span> nonFinite = new ArrayList<>();

    /**
     * Those that are long enough, and the first and last, which a neighbouring block may prolong.
     */
    private final List<Plateau> plateaus = new ArrayList<>();

    private double sum;
    private long finite;
    private long probes;
    private long repeats;
    private boolean varies;
    private float min = Float.POSITIVE_INFINITY;
    private float max = Float.NEGATIVE_INFINITY;

    private Tally(int shortest) {
      this.shortest = shortest;
    }

    static Tally[] each(int channels, int shortest) {
      return Stream.generate(() -> new Tally(shortest)).limit(channels).toArray(Tally[]::new);
    }

    void add(float[] samples, int count, long start) {
      if (addIfFinite(samples, 0, count, start)) {
        return;
      }
      int from = 0;
      for (Span hole : Breaks.nonFinite(samples, count, start)) {
        nonFinite.add(hole);
        addIfFinite(samples, from, (int) (hole.start() - start), start);
        from = (int) (hole.end() - start);
      }
      addIfFinite(samples, from, count, start);
    }

    private boolean addIfFinite(float[] samples, int from, int to, long start) {
      double total = sum(samples, from, to);
      if (!Double.isFinite(total)) {
        return false;
      }
      sum += total;
      finite += to - from;
      probe(samples, from, to, start);
      return true;
    }

    /** Four sums, since each addition to one would wait for the last. */
    private static double sum(float[] x, int from, int to) {
      double a = 0;
      double b = 0;
      double c = 0;
      double d = 0;
      int i = from;
      for (; i + 3 < to; i += 4) {
        a += x[i];
        b += x[i + 1];
        c += x[i + 2];
        d += x[i + 3];
      }
      for (; i < to; i++) {
        a += x[i];
      }
      return a + b + c + d;
    }

    private void probe(float[] x, int from, int to, long start) {
      int step = Math.min(PROBE_STEP, shortest / 2);
      for (int at = from; at < to; ) {
        float value = x[at];
        int first = at;
        int end = at + 1;
        while (first > from && x[first - 1] == value) {
          first--;
        }
        while (end < to && x[end] == value) {
          end++;
        }
        if (end - first >= shortest || first == from || end == to) {
          add(new Plateau(new Span(start + first, start + end), value, false));
        }
        if (end - first < shortest && at + 1 < to) {
          probes++;
          repeats += end > at + 1 ? 1 : 0;
        }
        varies |= end - first < to - from;
        min = value < min ? value : min;
        max = value > max ? value : max;
        at = end == to ? to : Math.min(to - 1, Math.max(end, at + step));
      }
    }

    private void add(Plateau next) {
      int last = plateaus.size() - 1;
      Plateau open = last < 0 ? null : plateaus.get(last);
      if (open != null && open.span.end() == next.span.start() && open.value == next.value) {
        plateaus.set(
            last, new Plateau(new Span(open.span.start(), next.span.end()), next.value, false));
      } else if (open != null && last > 0 && open.span.length() < shortest) {
        plateaus.set(last, next);
      } else {
        plateaus.add(next);
      }
    }

    void add(Tally later) {
      nonFinite.addAll(later.nonFinite);
      later.plateaus.forEach(this::add);
      sum += later.sum;
      finite += later.finite;
      probes += later.probes;
      repeats += later.repeats;
      varies |= later.varies;
      min = Math.min(min, later.min);
      max = Math.max(max, later.max);
    }

    Screening finish(long sampleCount) {
      return new Screening(
          sum / finite,
          !varies && !(min < max),
          new Breaks(sampleCount, nonFinite).spans(),
          plateaus.stream()
              .filter(each -> each.span.length() >= shortest)
              .map(
                  each ->
                      new Plateau(each.span, each.value, each.value == min || each.value == max))
              .toList(),
          (repeats + 1.0) / (probes + 2));
    }
  }
}
