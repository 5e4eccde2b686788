package org.heschl.source;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.heschl.parallel.Workers;
import org.heschl.recording.Span;
import org.heschl.signal.Band;
import org.heschl.signal.Breaks;
import org.heschl.stats.Ranks;
import org.heschl.stats.linalg.Matrix;
import org.heschl.stats.linalg.Vectors;

/**
 * Internal. Bursts of muscle activity, which have no lead and no fixed waveform to average. They
 * are timed by the sensors' own fast activity, and the patterns that rule them are projected out.
 */
public final class Muscle {
  /** Muscle outweighs the brain here. */
  public static final Band BAND = new Band(40, 100);

  private static final double WINDOW_S = 0.25;

  /** A window is a burst if it has so many times the usual power, in the mean over sensors. */
  private static final double BURST_RATIO = 3;

  private static final int FEWEST_BURSTS = 5;
  private static final int MOST_PATTERNS = 3;

  /** A pattern must have so many times the variance in bursts that it has between them. */
  private static final double LEAST_POWER_RATIO = 10;

  private final SensorSignals fast;
  private final List<Span> bursts = new ArrayList<>();

  /** Finds the bursts in sensors that were filtered to {@link #BAND}. */
  public Muscle(SensorSignals fast) {
    this.fast = fast;
    int length = (int) Math.round(WINDOW_S * fast.rateHz());
    List<Span> windows =
        fast.breaks().cleanPieces(length).stream().filter(span -> span.length() == length).toList();
    double[] ratios = new double[windows.size()];
    for (float[] sensor : fast.samples()) {
      double[] powers = windows.stream().mapToDouble(window -> power(sensor, window)).toArray();
      double usual = Ranks.median(powers) * fast.samples().length;
      Arrays.setAll(ratios, w -> ratios[w] + (usual > 0 ? powers[w] / usual : 0));
    }
    for (int w = 0; w < ratios.length; w++) {
      if (ratios[w] > BURST_RATIO) {
        bursts.add(windows.get(w));
      }
    }
  }

  private static double power(float[] signal, Span window) {
    double sum = 0;
    for (int i = (int) window.start(); i < window.end(); i++) {
      sum += (double) signal[i] * signal[i];
    }
    return sum;
  }

  /** How long the bursts last in all. */
  public double seconds() {
    return bursts.size() * WINDOW_S;
  }

  /** Extends a projection by up to three patterns in each type of sensor. */
  public Projection remove(Projection before, SensorTypes types, Workers workers) {
    if (bursts.size() < FEWEST_BURSTS) {
      return before;
    }
    Matrix during = covariance(new Breaks(fast.samples()[0].length, bursts).inverse(), workers);
    Matrix between = covariance(fast.breaks().plus(bursts), workers);
    Projection projection = before;
    for (int type = 0; type < SensorTypes.COUNT; type++) {
      for (int k = 0; k < MOST_PATTERNS; k++) {
        // The leading pattern of P C P', within this type of sensor.
        Matrix left = projected(during, projection, types, type).transposed();
        List<double[]> leading =
            Projection.leftSingularVectors(projected(left, projection, types, type), 1);
        if (leading.isEmpty()) {
          break;
        }
        Matrix row = projection.after(new Matrix(1, during.rows(), leading.get(0)));
        if (!(variance(row, during) >= LEAST_POWER_RATIO * variance(row, between))) {
          break;
        }
        projection = projection.without(leading.get(0));
      }
    }
    return projection;
  }

  private Matrix covariance(Breaks leftOut, Workers workers) {
    return new SensorSignals(fast.samples(), fast.rateHz(), leftOut).covariance(workers);
  }

  private static Matrix projected(Matrix columns, Projection by, SensorTypes types, int type) {
    Matrix copy = Matrix.of(columns.rows(), columns.columns(), columns::at);
    by.apply(copy);
    types.keepRows(type, copy);
    return copy;
  }

  private static double variance(Matrix row, Matrix covariance) {
    return Vectors.dot(row.times(covariance).values(), row.values());
  }
}
