package org.heschl.analysis.networks;

import org.heschl.kernel.MatrixProduct;
import org.heschl.kernel.MatrixProduct.View;
import org.heschl.kernel.Workers;
import org.heschl.stats.PrincipalAxes;

/**
 * The standardised spectra of all windows and rests, a row for each, and their principal
 * components. Column {@code channel * frequencies + frequency} is one feature. No label enters
 * here.
 */
final class Features {
  /** Log amplitudes that vary by less than this differ by rounding alone. */
  private static final double LEAST_DEVIATION = 1e-5;

  private static final int ROWS_PER_TASK = 120;

  private final float[] values;
  private final int rows;
  private final int channels;
  private final int frequencies;
  private final int columns;

  /** Of each row's features at each channel, shaped [row][channel]. */
  private final double[] sums;

  private final double[] squares;
  private final double[][] axes;

  /** Shaped [row][axis]. */
  private final float[] scores;

  /** Standardises the columns of {@code values} in place, and keeps it. */
  Features(float[] values, int channels, int frequencies, int components, Workers workers) {
    this.values = values;
    this.channels = channels;
    this.frequencies = frequencies;
    columns = channels * frequencies;
    rows = values.length / columns;
    sums = new double[rows * channels];
    squares = new double[rows * channels];
    standardise(workers);
    axes = PrincipalAxes.leading(values, rows, columns, components, workers);
    scores = new float[rows * axes.length];
    project(workers);
  }

  private int taskCount() {
    return (rows + ROWS_PER_TASK - 1) / ROWS_PER_TASK;
  }

  private int endOf(int task) {
    return Math.min(rows, (task + 1) * ROWS_PER_TASK);
  }

  private void standardise(Workers workers) {
    double[] total = new double[2 * columns];
    for (double[] part : workers.map(taskCount(), this::moments)) {
      for (int j = 0; j < total.length; j++) {
        total[j] += part[j];
      }
    }
    float[] means = new float[columns];
    float[] scales = new float[columns];
    for (int j = 0; j < columns; j++) {
      double mean = total[j] / rows;
      double deviation = Math.sqrt(total[columns + j] / rows - mean * mean);
      means[j] = (float) mean;
      scales[j] = deviation > LEAST_DEVIATION ? (float) (1 / deviation) : 0;
    }
    workers.forEach(
        taskCount(),
        task -> {
          for (int part = task * ROWS_PER_TASK * channels; part < endOf(task) * channels; part++) {
            rescale(part, means, scales);
          }
        });
  }

  /** Each column's sum over a task's rows, and then each column's sum of squares. */
  private double[] moments(int task) {
    double[] moments = new double[2 * columns];
    for (int row = task * ROWS_PER_TASK; row < endOf(task); row++) {
      addMoments(row * columns, moments);
    }
    return moments;
  }

  private void addMoments(int at, double[] moments) {
    for (int j = 0; j < columns; j++) {
      double x = values[at + j];
      moments[j] += x;
      moments[columns + j] += x * x;
    }
  }

  /** Standardises one channel of one row. */
  private void rescale(int part, float[] means, float[] scales) {
    int at = part * frequencies;
    int column = at % columns;
    double sum = 0;
    double sumOfSquares = 0;
    for (int f = 0; f < frequencies; f++) {
      float x = (values[at + f] - means[column + f]) * scales[column + f];
      values[at + f] = x;
      sum += x;
      sumOfSquares += x * x;
    }
    sums[part] = sum;
    squares[part] = sumOfSquares;
  }

  private void project(Workers workers) {
    int count = axes.length;
    float[] loadings = new float[columns * count];
    for (int i = 0; i < loadings.length; i++) {
      loadings[i] = (float) axes[i % count][i / count];
    }
    workers.forEach(
        taskCount(),
        task -> {
          int first = task * ROWS_PER_TASK;
          MatrixProduct.addFloats(
              endOf(task) - first,
              count,
              columns,
              new View<>(values, first * columns, columns),
              new View<>(loadings, 0, count),
              new View<>(scores, first * count, count));
        });
  }

  int channels() {
    return channels;
  }

  int frequencies() {
    return frequencies;
  }

  float[] values() {
    return values;
  }

  /** Where one channel of one row starts in {@link #values}. */
  int at(int row, int channel) {
    return row * columns + channel * frequencies;
  }

  /** The sum of one channel's features in one row. */
  double sum(int row, int channel) {
    return sums[row * channels + channel];
  }

  double sumOfSquares(int row, int channel) {
    return squares[row * channels + channel];
  }

  /** The principal axes, shaped [axis][column]. */
  double[][] axes() {
    return axes;
  }

  /** Some rows' coordinates on the first axes, shaped [sample][axis]. */
  double[][] scores(int[] sampleRows, int count) {
    double[][] chosen = new double[sampleRows.length][count];
    for (int i = 0; i < sampleRows.length; i++) {
      for (int axis = 0; axis < count; axis++) {
        chosen[i][axis] = scores[sampleRows[i] * axes.length + axis];
      }
    }
    return chosen;
  }
}
