package org.heschl.stats.timeseries;

import java.util.List;
import org.heschl.parallel.Workers;

/**
 * By how much series y follows series x, to a small part of a sample. It starts from the {@link
 * Lead}'s lag, whose parabola is drawn towards whole samples, and moves to where the phases of the
 * ranks' cross-spectrum agree best.
 *
 * @param error the standard error of {@code samples}; infinite if the peak has no clear top
 * @param rho the rank correlation at the nearest whole lag, with missing samples counted as 0
 */
public record Delay(double samples, double error, double rho) {
  /** In cycles per sample. Faster changes are folded back by the sampling, with a false phase. */
  private static final double FASTEST = 0.35;

  private static final int STEPS = 3;

  /** Times pairs among series of one length, in which NaN marks a missing sample. */
  public static List<Delay> of(double[][] series, List<SeriesPair> pairs, Workers workers) {
    return RankedSeries.map(series, pairs, workers, Delay::of);
  }

  private static Delay of(RankedSeries x, RankedSeries y) {
    int n = x.u().length;
    double start = Lead.lag(x, y);
    double rho = x.crossProduct(y, (int) Math.round(start)) / n;
    double delay = start;
    double error = Double.POSITIVE_INFINITY;
    for (int step = 0; step < STEPS; step++) {
      RankedSeries moved = y.advanced(delay);
      double slope = 0;
      double squares = 0;
      double curvature = 0;
      for (int f = 1; f <= FASTEST * n; f++) {
        double omega = 2 * Math.PI * f / n;
        double share = omega * x.ahead(moved, f);
        slope += share;
        squares += share * share;
        curvature += omega * omega * x.inPhase(moved, f);
      }
      if (!(curvature * rho > 0)) {
        return new Delay(start, Double.POSITIVE_INFINITY, rho);
      }
      delay = Math.max(start - 0.5, Math.min(start + 0.5, delay + slope / curvature));
      error = Math.sqrt(squares) / Math.abs(curvature);
    }
    return new Delay(delay, error, rho);
  }
}
