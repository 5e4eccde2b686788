package org.heschl.stats.discriminant;

import java.util.Arrays;
import org.heschl.kernel.linalg.MatrixProduct;
import org.heschl.kernel.linalg.MatrixProduct.View;
import org.heschl.parallel.Workers;
import org.heschl.stats.linalg.PrincipalAxes;

/** The leading principal components of the {@link Features}. No label enters here. */
public final class Components {
  private static final int ROWS_PER_TASK = 360;

  /** A matrix product is fastest with a multiple of so many columns. */
  private static final int COLUMN_STEP = 32;

  private final Features features;
  private final float[][] axes;
  private final double[] axisSums;

  /** Shaped [row][axis], with rows of {@link #scoreStride}. */
  private final float[] scores;

  private final int scoreStride;

  /** Finds so many, or as many as the features' rank if that is lower. */
  Components(Features features, int count, Workers workers) {
    this.features = features;
    axes =
        PrincipalAxes.leading(
            features.values(), features.rows(), features.columns(), count, workers);
    axisSums = new double[axes.length];
    scoreStride = (axes.length + COLUMN_STEP - 1) / COLUMN_STEP * COLUMN_STEP;
    scores = new float[Math.multiplyExact(features.rows(), scoreStride)];
    project(workers);
  }

  private void project(Workers workers) {
    int rows = features.rows();
    int columns = features.columns();
    float[] loadings = new float[columns * scoreStride];
    for (int axis = 0; axis < axes.length; axis++) {
      axisSums[axis] = putColumn(axes[axis], loadings, axis);
    }
    workers.forEachPart(
        rows,
        ROWS_PER_TASK,
        (first, end) ->
            MatrixProduct.addFloats(
                end - first,
                scoreStride,
                columns,
                new View<>(features.values(), first * columns, columns),
                new View<>(loadings, 0, scoreStride),
                new View<>(scores, first * scoreStride, scoreStride)));
  }

  /** Makes an axis a column of the loadings, and gives its sum. */
  private double putColumn(float[] axis, float[] loadings, int column) {
    double sum = 0;
    for (int j = 0; j < axis.length; j++) {
      loadings[j * scoreStride + column] = axis[j];
      sum += axis[j];
    }
    return sum;
  }

  /** How many there are. */
  public int count() {
    return axes.length;
  }

  Features features() {
    return features;
  }

  /** The principal axes, shaped [axis][column]. */
  float[][] axes() {
    return axes;
  }

  /** Some rows' coordinates on the first axes, x V, shaped [sample][axis]. */
  double[][] scores(int[] sampleRows, int count) {
    return Arrays.stream(sampleRows)
        .mapToObj(row -> coordinates(row, count, 0, 1))
        .toArray(double[][]::new);
  }

  /** The same for rows that are each standardised over their features: (x - mean x) V / sd x. */
  double[][] correlationScores(int[] sampleRows, int count) {
    double[][] chosen = new double[sampleRows.length][];
    for (int i = 0; i < chosen.length; i++) {
      double mean = features.mean(sampleRows[i]);
      double spread = features.deviation(sampleRows[i]);
      chosen[i] = coordinates(sampleRows[i], count, mean, spread > 0 ? 1 / spread : 0);
    }
    return chosen;
  }

  /** Those of (x - shift) times a scale. */
  private double[] coordinates(int row, int count, double shift, double scale) {
    double[] coordinates = new double[count];
    for (int axis = 0; axis < count; axis++) {
      coordinates[axis] = (scores[row * scoreStride + axis] - shift * axisSums[axis]) * scale;
    }
    return coordinates;
  }
}
