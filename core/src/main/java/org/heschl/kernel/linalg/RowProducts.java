package org.heschl.kernel.linalg;

import org.heschl.kernel.Twins;

/** Products of vectors with the rows of a matrix of floats, in a fixed order of summation. */
public interface RowProducts {
  /** So many rows and so many vectors are taken together, to share their loads. */
  int BLOCK = 4;

  /** The twin in use. */
  RowProducts INSTANCE = Twins.choose(RowProducts.class, new ScalarRowProducts());

  /** The sum of {@code a[aAt + i] b[bAt + i]} over i below {@code length}. */
  double dot(float[] a, int aAt, float[] b, int bAt, int length);

  /** Adds {@code factor} times {@code term[at + i]} to every {@code sum[i]}. */
  void addScaled(float factor, float[] term, int at, float[] sum);

  /**
   * Adds X'X v to a sum for each of {@link #BLOCK} vectors v. X is as many rows, from {@code at}
   * on. Rows, vectors and sums each lie end to end.
   */
  void addGram(float[] rows, int at, float[] vectors, float[] sums);
}
