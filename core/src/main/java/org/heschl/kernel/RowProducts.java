package org.heschl.kernel;

/** Products of a vector with the rows of a matrix of floats, in a fixed order of summation. */
public interface RowProducts {
  /** So many rows are taken together, to share the loads of the vector. */
  int ROWS = 4;

  /** The twin in use. */
  RowProducts INSTANCE = Twins.choose(RowProducts.class, new ScalarRowProducts());

  /** The sum of {@code a[aAt + i] b[bAt + i]} over i below {@code length}. */
  double dot(float[] a, int aAt, float[] b, int bAt, int length);

  /**
   * Adds X'X v to a vector, where X is the {@link #ROWS} rows that lie end to end from {@code at}
   * on, each as long as v.
   */
  void addGram(float[] rows, int at, float[] v, float[] into);
}
