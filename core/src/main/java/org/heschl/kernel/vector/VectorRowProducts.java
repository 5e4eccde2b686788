package org.heschl.kernel.vector;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;
import org.heschl.kernel.linalg.RowProducts;

/**
 * Lanes are added up through an array: {@code reduceLanes} may round in one way before the code is
 * compiled and in another after.
 */
public final class VectorRowProducts implements RowProducts {
  private static final VectorSpecies<Float> FLOATS = FloatVector.SPECIES_PREFERRED;
  private static final int LANES = FLOATS.length();

  /**
   * So many columns of the rows and the vectors stay in the first-level cache for a second visit.
   */
  private static final int COLUMNS = 512;

  @Override
  public double dot(float[] a, int aAt, float[] b, int bAt, int length) {
    FloatVector sum = FloatVector.zero(FLOATS);
    for (int i = 0; i < FLOATS.loopBound(length); i += LANES) {
      sum =
          FloatVector.fromArray(FLOATS, a, aAt + i)
              .fma(FloatVector.fromArray(FLOATS, b, bAt + i), sum);
    }
    float[] lanes = new float[LANES];
    sum.intoArray(lanes, 0);
    return finish(lanes, 0, a, aAt, b, bAt, length);
  }

  /** Adds the lanes from {@code from} on, and the products that fill no whole vector. */
  private static double finish(
      float[] lanes, int from, float[] a, int aAt, float[] b, int bAt, int length) {
    double sum = 0;
    for (int lane = from; lane < from + LANES; lane++) {
      sum += lanes[lane];
    }
    for (int i = FLOATS.loopBound(length); i < length; i++) {
      sum += a[aAt + i] * b[bAt + i];
    }
    return sum;
  }

  @Override
  public void addScaled(float factor, float[] term, int at, float[] sum) {
    int whole = FLOATS.loopBound(sum.length);
    for (int i = 0; i < whole; i += LANES) {
      FloatVector.fromArray(FLOATS, term, at + i)
          .mul(factor)
          .add(FloatVector.fromArray(FLOATS, sum, i))
          .intoArray(sum, i);
    }
    for (int i = whole; i < sum.length; i++) {
      sum[i] += factor * term[at + i];
    }
  }

  @Override
  public void addGram(float[] rows, int at, float[] vectors, float[] sums) {
    int n = vectors.length / BLOCK;
    float[] lanes = new float[BLOCK * BLOCK * LANES];
    int whole = FLOATS.loopBound(n);
    for (int from = 0; from < whole; from += COLUMNS) {
      for (int v = 0; v < BLOCK; v += 2) {
        multiply(rows, at, vectors, v, from, Math.min(whole, from + COLUMNS), lanes);
      }
    }
    float[] weights = new float[BLOCK * BLOCK];
    for (int w = 0; w < weights.length; w++) {
      int row = at + w / BLOCK * n;
      int vector = w % BLOCK * n;
      weights[w] = (float) finish(lanes, w * LANES, rows, row, vectors, vector, n);
      for (int i = whole; i < n; i++) {
        sums[vector + i] += weights[w] * rows[row + i];
      }
    }
    for (int from = 0; from < whole; from += COLUMNS) {
      for (int v = 0; v < BLOCK; v += 2) {
        addWeighted(rows, at, weights, v, from, Math.min(whole, from + COLUMNS), sums);
      }
    }
  }

  /**
   * Adds some columns to the products of the four rows with vectors v and v + 1. The sums are spelt
   * out so as to stay in registers, of which AVX2 has too few for all four vectors.
   */
  private static void multiply(
      float[] rows, int at, float[] vectors, int v, int from, int to, float[] lanes) {
    int n = vectors.length / BLOCK;
    FloatVector first0 = FloatVector.fromArray(FLOATS, lanes, v * LANES);
    FloatVector second0 = FloatVector.fromArray(FLOATS, lanes, (v + 1) * LANES);
    FloatVector first1 = FloatVector.fromArray(FLOATS, lanes, (BLOCK + v) * LANES);
    FloatVector second1 = FloatVector.fromArray(FLOATS, lanes, (BLOCK + v + 1) * LANES);
    FloatVector first2 = FloatVector.fromArray(FLOATS, lanes, (2 * BLOCK + v) * LANES);
    FloatVector second2 = FloatVector.fromArray(FLOATS, lanes, (2 * BLOCK + v + 1) * LANES);
    FloatVector first3 = FloatVector.fromArray(FLOATS, lanes, (3 * BLOCK + v) * LANES);
    FloatVector second3 = FloatVector.fromArray(FLOATS, lanes, (3 * BLOCK + v + 1) * LANES);
    for (int i = from; i < to; i += LANES) {
      FloatVector first = FloatVector.fromArray(FLOATS, vectors, v * n + i);
      FloatVector second = FloatVector.fromArray(FLOATS, vectors, v * n + n + i);
      FloatVector x = FloatVector.fromArray(FLOATS, rows, at + i);
      first0 = x.fma(first, first0);
      second0 = x.fma(second, second0);
      x = FloatVector.fromArray(FLOATS, rows, at + n + i);
      first1 = x.fma(first, first1);
      second1 = x.fma(second, second1);
      x = FloatVector.fromArray(FLOATS, rows, at + 2 * n + i);
      first2 = x.fma(first, first2);
      second2 = x.fma(second, second2);
      x = FloatVector.fromArray(FLOATS, rows, at + 3 * n + i);
      first3 = x.fma(first, first3);
      second3 = x.fma(second, second3);
    }
    first0.intoArray(lanes, v * LANES);
    second0.intoArray(lanes, (v + 1) * LANES);
    first1.intoArray(lanes, (BLOCK + v) * LANES);
    second1.intoArray(lanes, (BLOCK + v + 1) * LANES);
    first2.intoArray(lanes, (2 * BLOCK + v) * LANES);
    second2.intoArray(lanes, (2 * BLOCK + v + 1) * LANES);
    first3.intoArray(lanes, (3 * BLOCK + v) * LANES);
    second3.intoArray(lanes, (3 * BLOCK + v + 1) * LANES);
  }

  /** Adds some columns of the four rows, each times its weight, to sums v and v + 1. */
  private static void addWeighted(
      float[] rows, int at, float[] weights, int v, int from, int to, float[] sums) {
    int n = sums.length / BLOCK;
    FloatVector first0 = FloatVector.broadcast(FLOATS, weights[v]);
    FloatVector second0 = FloatVector.broadcast(FLOATS, weights[v + 1]);
    FloatVector first1 = FloatVector.broadcast(FLOATS, weights[BLOCK + v]);
    FloatVector second1 = FloatVector.broadcast(FLOATS, weights[BLOCK + v + 1]);
    FloatVector first2 = FloatVector.broadcast(FLOATS, weights[2 * BLOCK + v]);
    FloatVector second2 = FloatVector.broadcast(FLOATS, weights[2 * BLOCK + v + 1]);
    FloatVector first3 = FloatVector.broadcast(FLOATS, weights[3 * BLOCK + v]);
    FloatVector second3 = FloatVector.broadcast(FLOATS, weights[3 * BLOCK + v + 1]);
    for (int i = from; i < to; i += LANES) {
      FloatVector x0 = FloatVector.fromArray(FLOATS, rows, at + i);
      FloatVector x1 = FloatVector.fromArray(FLOATS, rows, at + n + i);
      FloatVector x2 = FloatVector.fromArray(FLOATS, rows, at + 2 * n + i);
      FloatVector x3 = FloatVector.fromArray(FLOATS, rows, at + 3 * n + i);
      FloatVector sum = x3.fma(first3, x2.fma(first2, x1.fma(first1, x0.mul(first0))));
      sum.add(FloatVector.fromArray(FLOATS, sums, v * n + i)).intoArray(sums, v * n + i);
      sum = x3.fma(second3, x2.fma(second2, x1.fma(second1, x0.mul(second0))));
      sum.add(FloatVector.fromArray(FLOATS, sums, v * n + n + i)).intoArray(sums, v * n + n + i);
    }
  }
}
