package org.heschl.stats.permutation;

/** Which values of a statistic speak against the null hypothesis. */
public enum Tail {
  /** Large ones. */
  UPPER,
  /** Those far from 0, on either side. */
  BOTH;

  double extremity(double statistic) {
    return this == BOTH ? Math.abs(statistic) : statistic;
  }
}
