package org.heschl.kernel.linalg;

import org.heschl.kernel.Twins;

/**
 * Finds the band of adjacent features whose sum correlates best with a labelling, for many
 * labellings at once. A feature is marked if the size of its covariance with the labels is above
 * its limit; a band is a maximal run of marked features of one sign; and with labels of length 1
 * its r^2 is the square of its summed covariances over the sum of squared deviations of its summed
 * features.
 */
public interface BandScan {
  /** For so many band lengths the sums of squares are tabulated. */
  int LENGTHS = 16;

  /** The twin in use. */
  BandScan INSTANCE = Twins.choose(BandScan.class, new ScalarBandScan());

  /**
   * Adds up, over some samples, the sums of all short bands and their squares. The band from
   * feature k to k + j goes to {@code moments[k * LENGTHS + j]}, and its square half the array
   * further on.
   *
   * @param running a row for each sample, in which entry k is the sum of the features before k; a
   *     row has {@link #LENGTHS} entries more than there are features
   * @param from where the first sample's row begins
   */
  void addMoments(float[] running, int from, int stride, int samples, float[] moments);

  /**
   * Puts each labelling's largest r^2, or 0, into {@code best}. Where a band is too long to be
   * looked up in a register, it puts infinity, and leaves that labelling to the caller.
   *
   * @param a added to {@code b} and to the feature's offset, the covariances, shaped
   *     [feature][labelling]
   * @param table at {@code [k * LENGTHS + j]}, 1 over the sum of squared deviations of the band
   *     from feature k to k + j
   * @param best as long as there are labellings: {@link SignPatterns#PANEL}
   */
  void scan(float[] a, float[] b, float[] offsets, float[] limits, float[] table, float[] best);
}
