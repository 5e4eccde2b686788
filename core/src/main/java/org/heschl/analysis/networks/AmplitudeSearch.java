package org.heschl.analysis.networks;

import static org.heschl.kernel.PackedColumns.WIDTH;

import java.util.Arrays;
import org.apache.commons.statistics.distribution.TDistribution;
import org.heschl.analysis.Progress;
import org.heschl.kernel.BandScan;
import org.heschl.kernel.PackedColumns;
import org.heschl.kernel.Workers;

/**
 * The best that one electrode can do: in each window and for each labelling, the largest r^2 of a
 * {@linkplain BandScan band} of adjacent frequencies that each differ between the sides at p <
 * 0.05.
 *
 * <p>An electrode's covariances with all labellings are one product X'Y. Against rest, the part of
 * it that comes from side B is the same in every window, and is computed once.
 */
final class AmplitudeSearch {
  private static final double MARKING_P = 0.05;

  /** Frequencies {@code low} to {@code high} of a channel, or channel -1 if there is no band. */
  record Band(int channel, int low, int high, double r2) {
    static final Band NONE = new Band(-1, 0, 0, 0);
  }

  private final Features features;
  private final Samples samples;
  private final int width;

  /** The least |r| at which a feature is marked. */
  private final double criticalR;

  /** The labels of the samples that change from window to window, and of those that do not. */
  private final PackedColumns movingLabels;

  private final PackedColumns fixedLabels;
  private final int movingCount;

  /** Shaped [window][labelling]. */
  private final double[][] bestR2;

  /** For the true labels, shaped [window][channel]. */
  private final Band[][] bands;

  /** For the true labels, shaped [window][feature]. */
  private final float[][] signedR2;

  AmplitudeSearch(Features features, Samples samples, Labellings labellings) {
    this.features = features;
    this.samples = samples;
    width = features.frequencies();
    int freedom = samples.count() - 2;
    double t = TDistribution.of(freedom).inverseSurvivalProbability(MARKING_P / 2);
    criticalR = t / Math.sqrt(freedom + t * t);
    movingCount = samples.againstRest() ? samples.countA() : samples.count();
    int count = labellings.rowCount();
    movingLabels = new PackedColumns(movingCount, count, (i, l) -> labellings.value(l, i));
    fixedLabels =
        new PackedColumns(
            samples.count() - movingCount, count, (i, l) -> labellings.value(l, movingCount + i));
    bestR2 = new double[samples.windows()][count];
    bands = new Band[samples.windows()][features.channels()];
    signedR2 = new float[samples.windows()][features.channels() * width];
  }

  /** Searches every channel, advancing the stage by one for each. */
  void run(Workers workers, Progress.Stage stage) {
    workers.forEach(
        features.channels(),
        Worker::new,
        (worker, channel) -> {
          worker.search(channel);
          stage.advance(1);
        });
  }

  /** Each labelling's largest r^2 in a window. */
  double[] bestR2(int window) {
    return bestR2[window];
  }

  /** The true labels' best band in a window. */
  Band bestBand(int window) {
    return Arrays.stream(bands[window]).reduce(Band.NONE, (a, b) -> b.r2() > a.r2() ? b : a);
  }

  /** Each marked feature's r^2 with the true labels, with the sign of r; 0 for the others. */
  float[] signedR2(int window) {
    return signedR2[window];
  }

  /** One thread's buffers, and its work on a channel. */
  private final class Worker {
    private final int paddedWidth = PackedColumns.paddedRows(width);
    private final int fixedCount = samples.count() - movingCount;

    /** X', shaped [frequency][sample]. */
    private final float[] moving = new float[paddedWidth * movingCount];

    private final float[] fixed = new float[paddedWidth * fixedCount];
    private final float[][] fixedCovariances =
        new float[fixedCount > 0 ? fixedLabels.panelCount() : 0][paddedWidth * WIDTH];
    private final float[] covariances = new float[paddedWidth * WIDTH];
    private final float[] limits = new float[width];
    private final float[] panelBest = new float[WIDTH];
    private final float[] channelBest = new float[movingLabels.panelCount() * WIDTH];
    private final BandVariances variances = new BandVariances(samples.count(), width);

    void search(int channel) {
      load(samples.rows(0), movingCount, fixedCount, channel, fixed);
      for (int panel = 0; panel < fixedCovariances.length; panel++) {
        Arrays.fill(fixedCovariances[panel], 0);
        fixedLabels.addProduct(fixed, width, panel, fixedCovariances[panel]);
      }
      for (int window = 0; window < samples.windows(); window++) {
        load(samples.rows(window), 0, movingCount, channel, moving);
        variances.tabulate();
        for (int f = 0; f < width; f++) {
          double inverse = variances.inverse(f, f);
          limits[f] = inverse > 0 ? (float) (criticalR / Math.sqrt(inverse)) : Float.MAX_VALUE;
        }
        for (int panel = 0; panel < movingLabels.panelCount(); panel++) {
          searchPanel(panel, channel);
          if (panel == 0) {
            keepTruth(window, channel);
          }
        }
        merge(bestR2[window]);
      }
    }

    private void load(int[] rows, int first, int count, int channel, float[] into) {
      for (int i = 0; i < count; i++) {
        int at = features.at(rows[first + i], channel);
        variances.setSample(first + i, features.values(), at);
        scatter(features.values(), at, into, i, count);
      }
    }

    private void scatter(float[] values, int at, float[] into, int column, int stride) {
      for (int f = 0; f < width; f++) {
        into[f * stride + column] = values[at + f];
      }
    }

    private void searchPanel(int panel, int channel) {
      if (fixedCount > 0) {
        System.arraycopy(fixedCovariances[panel], 0, covariances, 0, covariances.length);
      } else {
        Arrays.fill(covariances, 0);
      }
      movingLabels.addProduct(moving, width, panel, covariances);
      BandScan.INSTANCE.scan(covariances, limits, variances.table(), panelBest);
      for (int l = 0; l < WIDTH; l++) {
        channelBest[panel * WIDTH + l] =
            Float.isFinite(panelBest[l]) ? panelBest[l] : (float) bestBand(l, channel).r2();
      }
    }

    /** The plain search, for one labelling of the panel. */
    private Band bestBand(int l, int channel) {
      Band best = Band.NONE;
      for (int low = 0, end = 1; low < width; low = end++) {
        float sum = covariances[low * WIDTH + l];
        if (Math.abs(sum) > limits[low]) {
          float sign = Math.signum(sum);
          while (end < width && sign * covariances[end * WIDTH + l] > limits[end]) {
            sum += covariances[end++ * WIDTH + l];
          }
          double r2 = sum * sum * variances.inverse(low, end - 1);
          best = r2 > best.r2() ? new Band(channel, low, end - 1, r2) : best;
        }
      }
      return best;
    }

    private void keepTruth(int window, int channel) {
      bands[window][channel] = bestBand(0, channel);
      for (int f = 0; f < width; f++) {
        float covariance = covariances[f * WIDTH];
        if (Math.abs(covariance) > limits[f]) {
          signedR2[window][channel * width + f] =
              covariance * Math.abs(covariance) * variances.inverse(f, f);
        }
      }
    }

    /** A maximum is the same in whichever order the channels come. */
    private void merge(double[] best) {
      synchronized (best) {
        for (int l = 0; l < best.length; l++) {
          if (channelBest[l] > best[l]) {
            best[l] = channelBest[l];
          }
        }
      }
    }
  }
}
