package org.heschl.stats.discriminant;

import org.heschl.parallel.Workers;

/**
 * The standardised spectra of some windows, a row for each. Column {@code channel * frequencies +
 * frequency} is one feature.
 */
public final class Features {
  /** Log amplitudes that vary by less than this differ by rounding alone. */
  private static final double LEAST_DEVIATION = 1e-5;

  private static final int CHANNELS_PER_TASK = 16;

  private final float[] values;
  private final int rows;
  private final int channels;
  private final int frequencies;
  private final int columns;

  /** Of each row's features at each channel, shaped [row][channel]. */
  private final float[] sums;

  private final float[] squares;
  private final boolean varies;

  /** Standardises the columns of {@code values} in place, and keeps it. */
  public Features(float[] values, int channels, int frequencies, Workers workers) {
    this.values = values;
    this.channels = channels;
    this.frequencies = frequencies;
    columns = channels * frequencies;
    rows = values.length / columns;
    sums = new float[rows * channels];
    squares = new float[rows * channels];
    varies = workers.mapParts(channels, CHANNELS_PER_TASK, this::standardise).contains(true);
  }

  /** Tells whether any feature of these channels varies. */
  private boolean standardise(int first, int end) {
    double[] totals = new double[(end - first) * frequencies];
    double[] squareTotals = new double[totals.length];
    for (int row = 0; row < rows; row++) {
      addMoments(at(row, first), totals, squareTotals);
    }
    float[] means = new float[totals.length];
    float[] scales = new float[totals.length];
    boolean any = false;
    for (int j = 0; j < totals.length; j++) {
      double mean = totals[j] / rows;
      double deviation = Math.sqrt(squareTotals[j] / rows - mean * mean);
      means[j] = (float) mean;
      scales[j] = deviation > LEAST_DEVIATION ? (float) (1 / deviation) : 0;
      any |= scales[j] > 0;
    }
    for (int row = 0; row < rows; row++) {
      rescale(row * channels + first, means, scales);
    }
    return any;
  }

  private void addMoments(int at, double[] totals, double[] squareTotals) {
    for (int j = 0; j < totals.length; j++) {
      double x = values[at + j];
      totals[j] += x;
      squareTotals[j] += x * x;
    }
  }

  /** Standardises a task's channels in one row; a part is one channel of one row. */
  private void rescale(int firstPart, float[] means, float[] scales) {
    int at = firstPart * frequencies;
    for (int part = firstPart, from = 0; from < means.length; part++, from += frequencies) {
      float sum = 0;
      float sumOfSquares = 0;
      for (int j = from; j < from + frequencies; j++) {
        float x = (values[at + j] - means[j]) * scales[j];
        values[at + j] = x;
        sum += x;
        sumOfSquares += x * x;
      }
      sums[part] = sum;
      squares[part] = sumOfSquares;
    }
  }

  /** Whether any feature differs between rows. */
  public boolean varies() {
    return varies;
  }

  int rows() {
    return rows;
  }

  int columns() {
    return columns;
  }

  public int channels() {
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

  /** The mean of all features in one row. */
  double mean(int row) {
    return total(sums, row) / columns;
  }

  /** Their standard deviation, with divisor n. */
  double deviation(int row) {
    double mean = mean(row);
    return Math.sqrt(total(squares, row) / columns - mean * mean);
  }

  private double total(float[] parts, int row) {
    double total = 0;
    for (int c = 0; c < channels; c++) {
      total += parts[row * channels + c];
    }
    return total;
  }
}
