package org.heschl.stats;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.heschl.kernel.PaddedRows;
import org.heschl.kernel.RowProducts;
import org.heschl.kernel.Workers;

/**
 * The few leading principal axes of a large matrix X: the eigenvectors of X'X, by the method of
 * Lanczos with full reorthogonalisation. X'X is never formed; each step reads X once.
 */
public final class PrincipalAxes {
  /**
   * An axis is found when its residual is this share of its eigenvalue: all that floats resolve.
   */
  private static final double TOLERANCE = 1e-7;

  /** Below this share of the largest eigenvalue, a direction is rounding error. */
  private static final double NEGLIGIBLE = 1e-6;

  private static final int STEPS_PER_CHECK = 8;

  /** Rows are summed in tasks of about so many values, whatever the number of threads. */
  private static final int TASK_VALUES = 1 << 20;

  private static final int MOST_TASKS = 64;

  private final float[] matrix;
  private final int rows;
  private final int columns;
  private final Workers workers;
  private final float[][] partialSums;
  private final List<double[]> basis = new ArrayList<>();

  /** X'X in that basis is tridiagonal; {@code beside[j]} joins vectors j and j + 1. */
  private final double[] diagonal;

  private final double[] beside;

  private PrincipalAxes(float[] matrix, int rows, int columns, Workers workers) {
    this.matrix = matrix;
    this.rows = rows;
    this.columns = columns;
    this.workers = workers;
    partialSums = new float[Math.min(MOST_TASKS, 1 + rows * columns / TASK_VALUES)][columns];
    diagonal = new double[Math.min(rows + 1, columns)];
    beside = new double[diagonal.length];
  }

  /**
   * Finds unit axes of any sign, shaped [axis][column], by falling variance. There are fewer than
   * {@code count} if the rank is lower. They do not depend on the number of threads.
   *
   * @param matrix row-major, with centred columns; not modified
   */
  public static double[][] leading(
      float[] matrix, int rows, int columns, int count, Workers workers) {
    return new PrincipalAxes(matrix, rows, columns, workers).iterate(count);
  }

  private double[][] iterate(int count) {
    double[] next = new double[columns];
    SplitMix random = new SplitMix(0, 0);
    Arrays.setAll(next, j -> random.nextDouble() - 0.5);
    normalise(next);
    double largest = 0;
    for (int size = 1; ; size++) {
      next = extendBasis(next);
      largest = Math.max(largest, diagonal[size - 1]);
      boolean complete = size == diagonal.length || !(beside[size - 1] > NEGLIGIBLE * largest);
      if (complete || (size >= 2 * count && size % STEPS_PER_CHECK == 0)) {
        Tridiagonal ritz = solve(Math.min(count, size));
        if (complete || hasConverged(ritz)) {
          return axes(ritz);
        }
      }
    }
  }

  /** Takes a unit vector into the basis, and returns the direction that X'X adds to it. */
  private double[] extendBasis(double[] vector) {
    int step = basis.size();
    basis.add(vector);
    double[] next = timesGram(vector);
    diagonal[step] = removeAlong(vector, next);
    if (step > 0) {
      removeAlong(basis.get(step - 1), next);
    }
    for (double[] earlier : basis) { // These are 0 but for rounding, which would grow.
      removeAlong(earlier, next);
    }
    beside[step] = normalise(next);
    return next;
  }

  private double[] timesGram(double[] vector) {
    float[] single = new float[columns];
    for (int j = 0; j < columns; j++) {
      single[j] = (float) vector[j];
    }
    workers.forEach(partialSums.length, task -> sumRows(task, single));
    float[] total = partialSums[0];
    for (int task = 1; task < partialSums.length; task++) {
      add(partialSums[task], total);
    }
    double[] product = new double[columns];
    Arrays.setAll(product, j -> total[j]);
    return product;
  }

  private void sumRows(int task, float[] vector) {
    float[] sum = partialSums[task];
    Arrays.fill(sum, 0);
    int groups = (rows + RowProducts.ROWS - 1) / RowProducts.ROWS;
    int end = (int) ((task + 1L) * groups / partialSums.length);
    for (int group = (int) ((long) task * groups / partialSums.length); group < end; group++) {
      int at = group * RowProducts.ROWS * columns;
      if ((group + 1) * RowProducts.ROWS <= rows) {
        RowProducts.INSTANCE.addGram(matrix, at, vector, sum);
      } else {
        float[] padded = new float[RowProducts.ROWS * columns];
        System.arraycopy(matrix, at, padded, 0, rows * columns - at);
        RowProducts.INSTANCE.addGram(padded, 0, vector, sum);
      }
    }
  }

  private Tridiagonal solve(int count) {
    int size = basis.size();
    Tridiagonal projected = new Tridiagonal(size, count, PaddedRows.suiting(0));
    System.arraycopy(diagonal, 0, projected.diagonal, 0, size);
    System.arraycopy(beside, 0, projected.off, 1, size - 1);
    projected.solve();
    return projected;
  }

  /** The residual of an axis is its last coordinate times the element that would follow. */
  private boolean hasConverged(Tridiagonal ritz) {
    int last = basis.size() - 1;
    for (int axis = 0; axis < ritz.values.length; axis++) {
      if (beside[last] * Math.abs(ritz.vectors[axis][last]) > TOLERANCE * ritz.values[axis]) {
        return false;
      }
    }
    return true;
  }

  private double[][] axes(Tridiagonal ritz) {
    double least = Math.max(Float.MIN_NORMAL, NEGLIGIBLE * ritz.values[0]);
    double[][] axes =
        new double[(int) Arrays.stream(ritz.values).filter(v -> v > least).count()][columns];
    for (int axis = 0; axis < axes.length; axis++) {
      for (int j = 0; j < basis.size(); j++) {
        addScaled(ritz.vectors[axis][j], basis.get(j), axes[axis]);
      }
    }
    return axes;
  }

  /** Removes a vector's part along a unit vector, and returns the size of that part. */
  private static double removeAlong(double[] unit, double[] vector) {
    double overlap = Tridiagonal.dot(unit, vector, unit.length);
    addScaled(-overlap, unit, vector);
    return overlap;
  }

  private static void addScaled(double factor, double[] term, double[] sum) {
    for (int j = 0; j < sum.length; j++) {
      sum[j] += factor * term[j];
    }
  }

  private static void add(float[] term, float[] sum) {
    for (int j = 0; j < sum.length; j++) {
      sum[j] += term[j];
    }
  }

  private static double normalise(double[] vector) {
    double length = Math.sqrt(Tridiagonal.dot(vector, vector, vector.length));
    for (int j = 0; j < vector.length; j++) {
      vector[j] /= length;
    }
    return length;
  }
}
