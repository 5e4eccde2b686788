package org.heschl.stats.linalg;

import static org.heschl.kernel.linalg.RowProducts.BLOCK;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.heschl.kernel.linalg.RowProducts;
import org.heschl.parallel.Workers;
import org.heschl.stats.SplitMix;
import org.heschl.stats.linalg.SymmetricEigen.Eigenpairs;

/**
 * The few leading principal axes of a large matrix X: the eigenvectors of X'X, by the band method
 * of Lanczos with full reorthogonalisation. X'X is never formed. The time goes to reading X from
 * memory, so each pass over it serves four vectors.
 */
public final class PrincipalAxes {
  /**
   * An axis is found when its residual is this share of its eigenvalue, which floats just resolve.
   */
  private static final double TOLERANCE = 2e-7;

  /** Below this share of the largest eigenvalue, a direction is rounding error. */
  private static final double NEGLIGIBLE = 1e-6;

  /** Residuals hardly fall faster than this, in powers of ten a pass; it spaces the checks. */
  private static final double FASTEST_FALL = 0.2;

  /** Rows are summed in tasks of about so many values, whatever the number of threads. */
  private static final int TASK_VALUES = 1 << 21;

  private static final int MOST_TASKS = 64;

  private final float[] matrix;
  private final int rows;
  private final int columns;
  private final Workers workers;
  private final float[][] partialSums;
  private final KrylovBasis basis;

  /** For each vector q of the basis that has had its turn, the coordinates of X'X q. */
  private final List<double[]> images = new ArrayList<>();

  private double largestVariance;

  private PrincipalAxes(float[] matrix, int rows, int columns, Workers workers) {
    this.matrix = matrix;
    this.rows = rows;
    this.columns = columns;
    this.workers = workers;
    partialSums =
        new float[Math.min(MOST_TASKS, 1 + rows * columns / TASK_VALUES)][BLOCK * columns];
    basis = new KrylovBasis(columns);
  }

  /**
   * Finds unit axes of any sign, shaped [axis][column], by falling variance. There are fewer than
   * {@code count} if the rank is lower. They do not depend on the number of threads.
   *
   * @param matrix row-major, with centred columns; not modified
   */
  public static float[][] leading(
      float[] matrix, int rows, int columns, int count, Workers workers) {
    return new PrincipalAxes(matrix, rows, columns, workers).iterate(count);
  }

  private float[][] iterate(int count) {
    SplitMix random = new SplitMix(0, 0);
    for (int v = 0; v < Math.min(BLOCK, columns); v++) {
      float[] start = new float[columns];
      for (int j = 0; j < columns; j++) {
        start[j] = (float) (random.nextDouble() - 0.5);
      }
      basis.append(start, 0, new double[BLOCK], 0);
    }
    for (long nextCheck = 5L * count; ; ) {
      advance();
      boolean complete = images.size() == basis.size();
      if (complete || images.size() >= nextCheck) {
        Eigenpairs ritz = SymmetricEigen.leading(projected(), Math.min(count, images.size()));
        double excess = largestResidual(ritz) / TOLERANCE;
        if (complete || !(excess > 1)) {
          return axes(ritz);
        }
        nextCheck = images.size() + BLOCK * (long) (1 + Math.log10(excess) / FASTEST_FALL);
      }
    }
  }

  /** Gives the newest vectors their turn, and appends the directions that X'X adds to them. */
  private void advance() {
    int first = images.size();
    int end = basis.size();
    float[] block = timesGram(basis.newest(first));
    float[][] products = new float[end - first][];
    for (int v = 0; v < products.length; v++) {
      products[v] = Arrays.copyOfRange(block, v * columns, (v + 1) * columns);
      double[] coordinates = new double[end + BLOCK];
      // X'X is banded in this basis: the coordinates before these are 0 but for rounding.
      basis.removeParts(products[v], Math.max(0, first - BLOCK), coordinates);
      largestVariance = Math.max(largestVariance, coordinates[first + v]);
      images.add(coordinates);
    }
    basis.removeRounding(products);
    for (int v = 0; v < products.length; v++) {
      basis.append(products[v], end, images.get(first + v), NEGLIGIBLE * largestVariance);
    }
  }

  private float[] timesGram(float[] vectors) {
    workers.forEach(partialSums.length, task -> sumRows(task, vectors));
    for (int task = 1; task < partialSums.length; task++) {
      RowProducts.INSTANCE.addScaled(1, partialSums[task], 0, partialSums[0]);
    }
    return partialSums[0];
  }

  private void sumRows(int task, float[] vectors) {
    float[] sum = partialSums[task];
    Arrays.fill(sum, 0);
    int groups = (rows + BLOCK - 1) / BLOCK;
    int end = (int) ((task + 1L) * groups / partialSums.length);
    for (int group = (int) ((long) task * groups / partialSums.length); group < end; group++) {
      int at = group * BLOCK * columns;
      if ((group + 1) * BLOCK <= rows) {
        RowProducts.INSTANCE.addGram(matrix, at, vectors, sum);
      } else {
        float[] padded = new float[BLOCK * columns];
        System.arraycopy(matrix, at, padded, 0, rows * columns - at);
        RowProducts.INSTANCE.addGram(padded, 0, vectors, sum);
      }
    }
  }

  /** X'X in the basis so far. */
  private double[][] projected() {
    int size = images.size();
    double[][] projected = new double[size][size];
    for (int j = 0; j < size; j++) {
      for (int i = j; i < Math.min(size, images.get(j).length); i++) {
        projected[i][j] = images.get(j)[i];
        projected[j][i] = projected[i][j];
      }
    }
    return projected;
  }

  /** An axis's residual is the part of its image along the vectors that have not had their turn. */
  private double largestResidual(Eigenpairs ritz) {
    int size = images.size();
    double largest = 0;
    for (int axis = 0; axis < ritz.values().length; axis++) {
      double squares = 0;
      for (int i = size; i < basis.size(); i++) {
        double part = 0;
        for (int j = Math.max(0, size - BLOCK); j < size; j++) {
          part += i < images.get(j).length ? images.get(j)[i] * ritz.vectors()[j][axis] : 0;
        }
        squares += part * part;
      }
      double value = Math.max(ritz.values()[axis], NEGLIGIBLE * ritz.values()[0]);
      largest = Math.max(largest, Math.sqrt(squares) / value);
    }
    return largest;
  }

  private float[][] axes(Eigenpairs ritz) {
    double least = Math.max(Float.MIN_NORMAL, NEGLIGIBLE * ritz.values()[0]);
    int rank = (int) Arrays.stream(ritz.values()).filter(value -> value > least).count();
    return basis.combine(ritz.vectors(), rank);
  }
}
