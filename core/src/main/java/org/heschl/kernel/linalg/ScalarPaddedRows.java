package org.heschl.kernel.linalg;

import java.util.Arrays;

/** The plain formulas of {@link PaddedRows}. */
public final class ScalarPaddedRows implements PaddedRows {
  @Override
  public void multiply(double[][] left, double[][] right, int inner, double[][] into) {
    for (int i = 0; i < into.length; i++) {
      Arrays.fill(into[i], 0);
      for (int k = 0; k < inner; k++) {
        if (left[i][k] != 0) {
          Multiples.add(left[i][k], right[k], into[i], into[i].length);
        }
      }
    }
  }

  @Override
  public void scale(double[][] a, double[] factors) {
    for (int i = 0; i < a.length; i++) {
      double[] row = a[i];
      double own = factors[i];
      for (int j = 0; j < row.length; j++) {
        row[j] *= own * factors[j];
      }
    }
  }

  @Override
  public void keepFrom(double[][] a, double[] cutoffs, double[][] into) {
    for (int i = 0; i < a.length; i++) {
      for (int j = 0; j < a[i].length; j++) {
        into[i][j] = a[i][j] >= cutoffs[i] || a[i][j] >= cutoffs[j] ? a[i][j] : 0;
      }
    }
  }

  @Override
  public void sortColumns(double[][] a, int[] comparators) {
    for (int c = 0; c < comparators.length; c += 2) {
      order(a[comparators[c]], a[comparators[c + 1]]);
    }
  }

  private static void order(double[] low, double[] high) {
    for (int j = 0; j < low.length; j++) {
      double smaller = Math.min(low[j], high[j]);
      high[j] = Math.max(low[j], high[j]);
      low[j] = smaller;
    }
  }

  @Override
  public void updateAndSum(
      double[][] a, int rows, int columns, RankTwo change, double[] weights, double[] sums) {
    int padded = Math.floorDiv(columns + COLUMN_STEP - 1, COLUMN_STEP) * COLUMN_STEP;
    Arrays.fill(sums, 0, padded, 0);
    for (int i = 0; i < rows; i++) {
      subtract(a[i], padded, change.p()[i], change.q(), change.r()[i], change.s());
      Multiples.add(weights[i], a[i], sums, padded);
    }
  }

  private static void subtract(
      double[] row, int columns, double p, double[] q, double r, double[] s) {
    for (int j = 0; j < columns; j++) {
      row[j] -= p * q[j] + r * s[j];
    }
  }

  @Override
  public void countBelow(
      double[] diagonal, double[] offSquared, int size, double[] shifts, double[] counts) {
    double[] terms = new double[shifts.length];
    Arrays.fill(terms, Double.POSITIVE_INFINITY);
    Arrays.fill(counts, 0);
    for (int i = 0; i < size; i++) {
      nextTerms(diagonal[i], offSquared[i], shifts, terms, counts);
    }
  }

  private static void nextTerms(
      double diagonal, double offSquared, double[] shifts, double[] terms, double[] counts) {
    for (int j = 0; j < shifts.length; j++) {
      terms[j] = diagonal - shifts[j] - offSquared / terms[j];
      counts[j] += terms[j] < 0 ? 1 : 0;
    }
  }
}
