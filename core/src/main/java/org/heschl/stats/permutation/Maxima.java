package org.heschl.stats.permutation;

import java.util.Arrays;

/**
 * Each draw's most extreme statistic in a family: of channels, windows or clusters. A p value
 * against these holds for the whole family, however its members are correlated (Nichols and Holmes
 * 2002). Threads may share one. NaN is passed over, and a draw without members reaches nothing.
 */
public final class Maxima {
  private final Tail tail;
  private final double[] largest;

  /** Starts with no members. */
  public Maxima(int draws, Tail tail) {
    this.tail = tail;
    largest = new double[draws];
    Arrays.fill(largest, Double.NEGATIVE_INFINITY);
  }

  /** Takes in the statistics of some or all members in one draw. */
  public synchronized void add(int draw, double... members) {
    for (double statistic : members) {
      raise(draw, statistic);
    }
  }

  /** Takes in one member's statistic in every draw. */
  public synchronized void addMember(double[] drawn) {
    for (int draw = 0; draw < largest.length; draw++) {
      raise(draw, drawn[draw]);
    }
  }

  private void raise(int draw, double statistic) {
    if (tail.extremity(statistic) > largest[draw]) {
      largest[draw] = tail.extremity(statistic);
    }
  }

  /**
   * Each draw's most extreme statistic so far, which {@link #addMember} of a wider family takes.
   */
  public synchronized double[] values() {
    return largest.clone();
  }

  /** The family-wise p value of a member's observed statistic, once all draws are in. */
  public synchronized double p(double observed) {
    return PValues.of(tail.extremity(observed), largest);
  }
}
