package org.heschl.kernel.linalg;

import static org.heschl.kernel.linalg.SignPatterns.PANEL;
import static org.heschl.kernel.linalg.SumLookup.FEATURES;

import org.heschl.kernel.Twins;

/**
 * The matrix product X'S, for samples X and a matrix S of +1 and -1 with many columns. All signed
 * sums of each few samples are listed once, and a column then looks one up where a plain product
 * would multiply and add each sample (the "Four Russians" method). A column and its negative give
 * exactly opposite sums. It is the work space of one thread.
 */
public final class SignedSums {
  /** Four lanes list too few sums to beat the scalar twin. */
  private static final int FEWEST_LANES = 8;

  static final SumLookup KERNEL =
      Twins.vectorTwin(SumLookup.class)
          .filter(twin -> twin.lanes() >= FEWEST_LANES)
          .orElseGet(ScalarSumLookup::new);

  private final SumLookup kernel;
  private final int groups;
  private final int stride;
  private final int listed;
  private final float[] values;
  private final int[] table;

  /** Makes room for so many samples of so many features. */
  public SignedSums(int samples, int features) {
    this(KERNEL, samples, features);
  }

  SignedSums(SumLookup kernel, int samples, int features) {
    this.kernel = kernel;
    groups = (samples + kernel.groupSize() - 1) / kernel.groupSize();
    stride = (features + FEATURES - 1) / FEATURES * FEATURES;
    listed = 1 << (kernel.groupSize() - 1);
    values = new float[groups * kernel.groupSize() * stride];
    table = new int[Math.multiplyExact(groups * listed, stride)];
  }

  /** X, for the caller to fill: feature f of sample i is at {@code i * stride() + f}. */
  public float[] values() {
    return values;
  }

  /** The number of features with their padding, which must stay 0. */
  public int stride() {
    return stride;
  }

  /** Lists the sums; to be called whenever the values have changed. */
  public void tabulate() {
    for (int group = 0; group < groups; group++) {
      kernel.tabulate(values, stride, group, table);
    }
  }

  /** Room for one panel's sums. */
  public float[] newPanel() {
    return new float[stride * PANEL];
  }

  /** Gives the sums for one panel of patterns, shaped [feature][pattern of the panel]. */
  public void multiply(SignPatterns patterns, int panel, float[] into) {
    int lanes = kernel.lanes();
    for (int f = 0; f < stride; f += FEATURES) {
      for (int lane = 0; lane < PANEL; lane += lanes) {
        int[] codes = patterns.codes((panel * PANEL + lane) / lanes);
        kernel.lookUp(table, f * listed, stride * listed, codes, into, f * PANEL + lane);
      }
    }
  }
}
