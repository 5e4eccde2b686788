package org.heschl.response;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import org.heschl.analysis.Context;
import org.heschl.preprocess.Prepared;
import org.heschl.preprocess.Stimuli;
import org.heschl.recording.Span;
import org.heschl.stats.Ranks;
import org.heschl.stats.permutation.SignFlipTest;
import org.heschl.stats.test.Fdr;

/**
 * The test of whether a site responds to events, as docs/responses.md gives it.
 *
 * <p>Each moment of the window is ranked among twelve others of its trial, which lie in pairs
 * equally far before and after it. If the signal takes no notice of the events, a moment is as
 * likely to lie above the one a time later as the one that time earlier is to lie above it. So the
 * mean rank is 0, whatever the signal's skew, spikes or drift, and however close the events are.
 */
public final class Responsiveness {
  /** The false discovery rate. */
  public static final double ALPHA = 0.05;

  /**
   * The pairs' distances, as shares of the furthest. They are uneven, so no rhythm hides in them.
   */
  private static final double[] DISTANCES = {0.11, 0.23, 0.40, 0.57, 0.79, 1};

  private static final int BASELINE_MOMENTS = 8;

  /**
   * Close trials share their noise, so those of about this time have their sign flipped together.
   */
  private static final double BLOCK_S = 3;

  /** Fewer blocks would cost power, and more only time. */
  private static final int FEWEST_BLOCKS = 40;

  private static final int MOST_BLOCKS = 128;

  /** An envelope is slow and noisy, so its ranks are summed in this many parts of the window. */
  private static final int ENVELOPE_PARTS = 16;

  private static final int MOST_PARTS = 256;

  /**
   * What the test says of one signal of one site.
   *
   * @param channel its index among the prepared channels
   * @param t the largest t of the ranks
   * @param q p after Benjamini and Hochberg, over the participant's sites and signals
   */
  public record Verdict(int channel, Signal signal, int trials, double t, double p, double q) {
    public boolean responsive() {
      return q <= ALPHA;
    }
  }

  private final Timing timing;
  private final SteadyRhythms rhythms;
  private final double usualIntervalS;
  private final int draws;
  private final long seed;

  /** Sets the test up for the traces of one participant. */
  public Responsiveness(TraceReader reader, long seed) {
    this.timing = reader.timing();
    this.rhythms = new SteadyRhythms(reader.epochs(), timing);
    this.usualIntervalS = Ranks.median(reader.epochs().intervalsS());
    this.draws = drawsFor(reader.count());
    this.seed = seed;
  }

  /**
   * Tests a participant's sites in the usual window. A site with under four trials has no verdict.
   *
   * @param prepared within at least {@code stimuli.extent(Window.USUAL.reachS())}
   * @param signals if empty, the evoked potential, and high gamma at intracranial sites
   */
  public static List<Verdict> of(
      Prepared prepared, Stimuli stimuli, List<Signal> signals, long seed, Context context) {
    TraceReader reader = new TraceReader(prepared, stimuli, Window.USUAL, signals);
    return corrected(reader.map(context, new Responsiveness(reader, seed)::test));
  }

  /** Enough draws for one of so many tests to pass the correction alone, five times over. */
  public static int drawsFor(int tests) {
    return Math.max(20_000, 100 * tests);
  }

  /** One participant's verdicts with their q. */
  public static List<Verdict> corrected(List<Verdict> verdicts) {
    double[] q = Fdr.adjust(verdicts.stream().mapToDouble(Verdict::p).toArray());
    List<Verdict> corrected = new ArrayList<>();
    for (Verdict v : verdicts) {
      corrected.add(new Verdict(v.channel, v.signal, v.trials, v.t, v.p, q[corrected.size()]));
    }
    return corrected;
  }

  /** One verdict, still without its q. Any number of threads may ask at once. */
  public Verdict test(Traces traces) {
    // 1. Does any moment of the window rank apart from those round it?
    SignFlipTest ranks = flip(traces, traces.values(), this::rankAmongNeighbours, draws);
    double p = ranks.p();
    // 2. It must still do so without a steady rhythm. The envelope of such a rhythm is flat anyway.
    if (p <= ALPHA && rhythms.exist() && traces.signal().equals(Signal.EVOKED)) {
      p =
          Math.max(
              p,
              flip(traces, rhythms.without(traces.values()), this::rankAmongNeighbours, draws).p());
    }
    // 3. The window must differ from the baseline, or it only stood out against a later response.
    if (p <= ALPHA) {
      double fromBaseline = flip(traces, traces.values(), this::rankAmongBaseline, 2000).p();
      p = fromBaseline > ALPHA ? fromBaseline : p;
    }
    return new Verdict(
        traces.channel(), traces.signal(), traces.trials().size(), ranks.t(), p, Double.NaN);
  }

  /** Sums the trials' ranks in blocks of trials and parts of the window, and tests those. */
  private SignFlipTest flip(
      Traces traces, float[][] values, BiConsumer<float[], float[]> addRanks, int most) {
    int n = values.length;
    int perBlock = usualIntervalS > 0 ? (int) Math.ceil(BLOCK_S / usualIntervalS) : 1;
    int blocks = Math.min(MOST_BLOCKS, n / Math.max(1, Math.min(perBlock, n / FEWEST_BLOCKS)));
    int times = (int) timing.window().length();
    int parts =
        Math.min(times, traces.signal().equals(Signal.EVOKED) ? MOST_PARTS : ENVELOPE_PARTS);
    float[][] courses = new float[blocks][parts];
    float[] ranks = new float[timing.length()];
    for (int block = 0; block < blocks; block++) {
      Arrays.fill(ranks, 0);
      for (int t = block * n / blocks; t < (block + 1) * n / blocks; t++) {
        addRanks.accept(values[t], ranks);
      }
      for (int i = 0; i < times; i++) {
        courses[block][i * parts / times] += ranks[(int) timing.window().start() + i];
      }
    }
    return SignFlipTest.of(courses, most, seed);
  }

  /** A pair counts only where the trace has both of its moments. */
  private void rankAmongNeighbours(float[] trace, float[] ranks) {
    int first = 0;
    int end = trace.length;
    while (first < end && Float.isNaN(trace[first])) {
      first++;
    }
    while (end > first && Float.isNaN(trace[end - 1])) {
      end--;
    }
    for (double share : DISTANCES) {
      int lag = (int) Math.max(1, Math.round(share * timing.zero()));
      int to = (int) Math.min(timing.window().end(), end - lag);
      for (int i = (int) Math.max(timing.window().start(), first + lag); i < to; i++) {
        ranks[i] += (float) (order(trace[i], trace[i - lag]) + order(trace[i], trace[i + lag]));
      }
    }
  }

  private void rankAmongBaseline(float[] trace, float[] ranks) {
    Span baseline = timing.baseline();
    for (int k = 0; k < BASELINE_MOMENTS; k++) {
      float other = trace[(int) (baseline.start() + k * baseline.length() / BASELINE_MOMENTS)];
      for (int i = (int) timing.window().start(); i < timing.window().end(); i++) {
        ranks[i] += (float) order(trace[i], other);
      }
    }
  }

  /** 1, 0 or -1, from the signs of the two differences: a branch would be mispredicted. */
  private static int order(float a, float b) {
    return (Float.floatToRawIntBits(a - b) >> 31) - (Float.floatToRawIntBits(b - a) >> 31);
  }
}
