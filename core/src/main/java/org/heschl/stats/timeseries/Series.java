package org.heschl.stats.timeseries;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.heschl.kernel.linalg.SeriesSums;

/** Elementary steps on a time series. They skip NaN, and leave their argument as it is. */
public final class Series {
  private Series() {}

  /** The series less its least-squares line. */
  public static double[] detrended(double[] series) {
    int length = series.length;
    int count = 0;
    double meanTime = 0;
    double mean = 0;
    for (int t = 0; t < length; t++) {
      if (!Double.isNaN(series[t])) {
        count++;
        meanTime += t;
        mean += series[t];
      }
    }
    meanTime /= count;
    mean /= count;
    double covariance = 0;
    double variance = 0;
    for (int t = 0; t < length; t++) {
      if (!Double.isNaN(series[t])) {
        covariance += (t - meanTime) * (series[t] - mean);
        variance += (t - meanTime) * (t - meanTime);
      }
    }
    double slope = covariance / variance;
    double[] residuals = new double[length];
    for (int t = 0; t < length; t++) {
      residuals[t] = series[t] - mean - slope * (t - meanTime);
    }
    return residuals;
  }

  /** The series less its least-squares polynomial of this degree. */
  public static double[] detrended(double[] series, int degree) {
    int length = series.length;
    double[] left = zeroFilled(series);
    double[] power = new double[length];
    Arrays.setAll(power, t -> Double.isNaN(series[t]) ? 0 : 1);
    List<double[]> basis = new ArrayList<>();
    for (int d = 0; d <= degree; d++) {
      double[] axis = power.clone();
      basis.forEach(earlier -> remove(earlier, axis));
      basis.add(axis);
      remove(axis, left);
      Arrays.setAll(power, t -> axis[t] * (2.0 * t / length - 1));
    }
    Arrays.setAll(left, t -> Double.isNaN(series[t]) ? Double.NaN : left[t]);
    return left;
  }

  private static void remove(double[] axis, double[] from) {
    double weight = dot(axis, 0, from, 0, from.length) / dot(axis, 0, axis, 0, from.length);
    for (int t = 0; t < from.length; t++) {
      from[t] -= weight * axis[t];
    }
  }

  /**
   * The series' standardised changes over so many samples, which leave out its slow drift; 0 where
   * there is none.
   */
  public static double[] changes(double[] series, int samples) {
    double[] changes = new double[series.length];
    Arrays.setAll(changes, t -> t < samples ? Double.NaN : series[t] - series[t - samples]);
    return zeroFilled(standardised(changes));
  }

  /** The largest size of the summed products of two whole series, at lags up to this either way. */
  public static double likeness(double[] x, double[] y, int furthestLag) {
    double largest = 0;
    for (int lag = -furthestLag; lag <= furthestLag; lag++) {
      double sum = dot(x, Math.max(0, -lag), y, Math.max(0, lag), x.length - Math.abs(lag));
      largest = Math.max(largest, Math.abs(sum));
    }
    return largest;
  }

  /** The series with mean 0 and SD 1 (divisor n); all NaN if it is constant. */
  public static double[] standardised(double[] series) {
    int count = 0;
    double mean = 0;
    for (double value : series) {
      if (!Double.isNaN(value)) {
        count++;
        mean += value;
      }
    }
    mean /= count;
    double squares = 0;
    for (double value : series) {
      squares += Double.isNaN(value) ? 0 : (value - mean) * (value - mean);
    }
    double scale = 1 / Math.sqrt(squares / count);
    double[] scores = new double[series.length];
    for (int t = 0; t < series.length; t++) {
      scores[t] = (series[t] - mean) * scale;
    }
    return scores;
  }

  /** The series less its mean. */
  public static double[] centred(double[] series) {
    double mean = Arrays.stream(series).filter(value -> !Double.isNaN(value)).average().orElse(0);
    return Arrays.stream(series).map(value -> value - mean).toArray();
  }

  /** At each place, the mean of those series that have a value there; NaN if none has. */
  public static double[] meanOf(int length, List<double[]> series) {
    double[] means = new double[length];
    int[] counts = new int[length];
    for (double[] one : series) {
      for (int t = 0; t < length; t++) {
        if (!Double.isNaN(one[t])) {
          means[t] += one[t];
          counts[t]++;
        }
      }
    }
    Arrays.setAll(means, t -> means[t] / counts[t]);
    return means;
  }

  /** Some series one after another, with so many missing samples between each and the next. */
  public static double[] joined(List<double[]> parts, int gap) {
    if (parts.size() == 1) {
      return parts.get(0);
    }
    double[] joined = new double[parts.stream().mapToInt(part -> part.length + gap).sum() - gap];
    Arrays.fill(joined, Double.NaN);
    int at = 0;
    for (double[] part : parts) {
      System.arraycopy(part, 0, joined, at, part.length);
      at += part.length + gap;
    }
    return joined;
  }

  /** The series cut to a length, or filled up to it with missing samples. */
  public static double[] resized(double[] series, int length) {
    double[] resized = Arrays.copyOf(series, length);
    Arrays.fill(resized, Math.min(series.length, length), length, Double.NaN);
    return resized;
  }

  /** The series with 0 for each missing sample. */
  static double[] zeroFilled(double[] series) {
    double[] filled = new double[series.length];
    for (int t = 0; t < series.length; t++) {
      filled[t] = Double.isNaN(series[t]) ? 0 : series[t];
    }
    return filled;
  }

  /** The sum of {@code a[aAt + t] b[bAt + t]}; it does not skip NaN. */
  static double dot(double[] a, int aAt, double[] b, int bAt, int count) {
    return SeriesSums.INSTANCE.dot(a, aAt, b, bAt, count);
  }
}
