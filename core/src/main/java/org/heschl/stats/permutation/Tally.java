package org.heschl.stats.permutation;

import java.util.Arrays;

/**
 * Counts how often draws reach each of many observed statistics, without keeping the draws. Threads
 * may share one. The p values are those of {@link PValues#of}.
 */
public final class Tally {
  private final Tail tail;
  private final double[] least;
  private final int[] reached;
  private int draws;

  /** Starts with no draws. */
  public Tally(Tail tail, double... observed) {
    this.tail = tail;
    least = Arrays.stream(observed).map(tail::extremity).map(PValues::leastReaching).toArray();
    reached = new int[observed.length];
  }

  /** Counts one draw, whose first statistics match the observed ones in order. */
  public synchronized void add(double... drawn) {
    for (int i = 0; i < least.length; i++) {
      reached[i] += tail.extremity(drawn[i]) >= least[i] ? 1 : 0;
    }
    draws++;
  }

  /** Each statistic's own p value, uncorrected. */
  public synchronized double[] p() {
    double[] p = new double[least.length];
    Arrays.setAll(p, i -> PValues.share(least[i], reached[i], draws));
    return p;
  }
}
