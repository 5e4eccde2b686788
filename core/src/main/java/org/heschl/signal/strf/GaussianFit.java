package org.heschl.signal.strf;

import static org.heschl.signal.strf.GaussianModel.PARAMETERS;

import java.util.Arrays;
import org.heschl.signal.strf.GaussianModel.Normal;
import org.heschl.signal.strf.ReceptiveField.Peak;

/**
 * The {@link GaussianModel} that fits a peak best. Widths are full widths at half maximum.
 *
 * <p>The search is Levenberg-Marquardt with bounds, which the one in Commons Math does not have.
 */
public record GaussianFit(
    double frequencyHz,
    double latencyMs,
    double bandwidthOct,
    double widthMs,
    double sweepMsPerOct,
    double r2) {

  /** The full width at half maximum of a Gaussian whose SD is 1. */
  public static final double FULL_WIDTH = Math.sqrt(8 * StrictMath.log(2));

  private static final int MOST_TRIALS = 200;
  private static final double TOLERANCE = 1e-10;
  private static final double RIDGE = 1e-12;

  /** The centre may lie so far outside the cells that are fitted. */
  private static final double BEYOND_MS = 6;

  /**
   * Fits the cells round a peak, divided by its height.
   *
   * @param window where the peak was sought
   * @param axisHz where the rows lie
   */
  public static GaussianFit of(ReceptiveField field, Peak peak, Lags window, double[] axisHz) {
    Lags fitted = window.fitted(peak.bin());
    double[] octaves = Arrays.stream(axisHz).map(Tones::octave).toArray();
    double[][] cells = new double[octaves.length][];
    Arrays.setAll(cells, row -> cells(field, row, fitted, peak.height()));
    GaussianModel model = new GaussianModel(octaves, fitted, cells);
    // In the order of the model's parameters: A, c, f0, t0, sf, st, k.
    double[] p = {1, 0, octaves[peak.row()], peak.latencyMs(), 0.5, 12, 0};
    double[] low = {0, 0, octaves[0] - 0.5, fitted.fromMs() - BEYOND_MS, 1.0 / 16, 1, -80};
    double[] high = {
      100, 100, octaves[octaves.length - 1] + 0.5, fitted.toMs() + BEYOND_MS, 8, 160, 80
    };
    double error = minimise(model, p, low, high);
    return new GaussianFit(
        StrictMath.pow(2, p[GaussianModel.CENTRE_OCT]),
        p[GaussianModel.CENTRE_MS],
        FULL_WIDTH * p[GaussianModel.SD_OCT],
        FULL_WIDTH * p[GaussianModel.SD_MS],
        p[GaussianModel.SHEAR],
        1 - error / model.scatter());
  }

  private static double[] cells(ReceptiveField field, int row, Lags fitted, double height) {
    double[] cells = new double[fitted.count()];
    for (int j = 0; j < cells.length; j++) {
      cells[j] = field.at(row, fitted.from() + j) / height;
    }
    return cells;
  }

  /** Moves {@code p} to a minimum, and returns the error there. */
  private static double minimise(GaussianModel model, double[] p, double[] low, double[] high) {
    Normal here = new Normal();
    Normal there = new Normal();
    model.evaluate(p, here);
    double[][] system = new double[PARAMETERS][PARAMETERS + 1];
    double[] trial = new double[PARAMETERS];
    boolean[] held = new boolean[PARAMETERS];
    double damping = 0.01;
    boolean settled = false;
    for (int n = 0; n < MOST_TRIALS && !settled; n++) {
      for (int i = 0; i < PARAMETERS; i++) {
        double push = here.descent[i];
        held[i] = (p[i] <= low[i] && push < 0) || (p[i] >= high[i] && push > 0);
      }
      damp(here, held, damping, system);
      solve(system, trial);
      for (int i = 0; i < PARAMETERS; i++) {
        trial[i] = Math.max(low[i], Math.min(high[i], p[i] + trial[i]));
      }
      model.evaluate(trial, there);
      settled = Math.abs(here.error - there.error) < TOLERANCE * here.error;
      if (there.error < here.error) {
        System.arraycopy(trial, 0, p, 0, PARAMETERS);
        Normal spare = here;
        here = there;
        there = spare;
        damping /= 3;
      } else {
        damping *= 4;
      }
    }
    return here.error;
  }

  /** Writes {@code [J'J + damping diag(J'J) + ridge I | J' residual]} for the free parameters. */
  private static void damp(Normal normal, boolean[] held, double damping, double[][] system) {
    for (int i = 0; i < PARAMETERS; i++) {
      for (int j = 0; j <= i; j++) {
        system[j][i] = held[i] || held[j] ? 0 : normal.curvature[i][j];
      }
      system[i][i] += damping * normal.curvature[i][i] + RIDGE;
      system[i][PARAMETERS] = held[i] ? 0 : normal.descent[i];
    }
  }

  /** Eliminates on the upper triangle; a positive definite system needs no pivoting. */
  private static void solve(double[][] system, double[] step) {
    for (int i = 0; i < PARAMETERS; i++) {
      for (int j = i + 1; j < PARAMETERS; j++) {
        double factor = system[i][j] / system[i][i];
        for (int k = j; k <= PARAMETERS; k++) {
          system[j][k] -= factor * system[i][k];
        }
      }
    }
    for (int i = PARAMETERS - 1; i >= 0; i--) {
      double rest = system[i][PARAMETERS];
      for (int j = i + 1; j < PARAMETERS; j++) {
        rest -= system[i][j] * step[j];
      }
      step[i] = rest / system[i][i];
    }
  }
}
