package org.heschl.analysis.timescales;

import static org.heschl.kernel.fft.LaneFft.LANES;

import java.util.Arrays;
import org.heschl.analysis.timescales.ParticipantSpectra.Evoked;
import org.heschl.stats.Peaks;

/** Step 5: a bundle's sums over trials, each less its baseline, and the evoked potential. */
final class EvokedSums {
  private static final double BASELINE_FROM_MS = -150;
  private static final double BASELINE_TO_MS = -50;

  /** No cortical response comes sooner. */
  private static final double EARLIEST_MS = 10;

  /** A peak marks the latency if it reaches this share of the amplitude, and so many errors. */
  private static final double PEAK_SHARE = 0.1;

  private static final double PEAK_ERRORS = 5;

  private final Bundle bundle;
  private final Epoch epoch;
  private final int baselineStart;
  private final int baselineEnd;
  private final double[][] sums;
  private final double[][] squares;

  EvokedSums(Bundle bundle, Epoch epoch) {
    this.bundle = bundle;
    this.epoch = epoch;
    this.baselineStart = epoch.countBefore(BASELINE_FROM_MS);
    this.baselineEnd = Math.max(baselineStart + 1, epoch.countBefore(Math.nextUp(BASELINE_TO_MS)));
    this.sums = new double[bundle.size()][epoch.length()];
    this.squares = new double[bundle.size()][epoch.length()];
  }

  /** Adds the trials of the bundle's current block. */
  void add(Block block) {
    for (int t = 0; t < block.events().length; t++) {
      for (int lane = 0; lane < bundle.size(); lane++) {
        if (bundle.keeps(lane, block.firstTrial() + t)) {
          addTrial(
              bundle.signal(),
              (block.events()[t] + epoch.firstLag()) * LANES + lane,
              sums[lane],
              squares[lane]);
        }
      }
    }
  }

  private void addTrial(float[] signal, int at, double[] sum, double[] square) {
    double baseline = 0;
    for (int i = baselineStart; i < baselineEnd; i++) {
      baseline += signal[at + i * LANES];
    }
    baseline /= baselineEnd - baselineStart;
    for (int i = 0; i < sum.length; i++) {
      double value = signal[at + i * LANES] - baseline;
      sum[i] += value;
      square[i] += value * value;
    }
  }

  Evoked evoked(int lane) {
    int n = bundle.keptCount(lane);
    double scale = bundle.scale(lane);
    int onset = epoch.countBefore(0);
    double[] mean = new double[epoch.length()];
    double[] size = new double[mean.length - onset];
    double amplitude = 0;
    double summedSd = 0;
    for (int i = 0; i < mean.length; i++) {
      mean[i] = sums[lane][i] / n / scale;
      if (i >= onset) {
        size[i - onset] = Math.abs(mean[i]);
        amplitude = Math.max(amplitude, size[i - onset]);
        summedSd +=
            Math.sqrt(Math.max(0, squares[lane][i] - sums[lane][i] * sums[lane][i] / n) / (n - 1))
                / scale;
      }
    }
    double bar =
        Math.max(PEAK_SHARE * amplitude, PEAK_ERRORS * summedSd / size.length / Math.sqrt(n));
    double latencyMs =
        Arrays.stream(Peaks.find(size, 1, bar))
            .filter(peak -> size[peak] >= bar)
            .mapToDouble(peak -> epoch.timeMs(onset + peak))
            .filter(ms -> ms >= EARLIEST_MS)
            .findFirst()
            .orElse(Double.NaN);
    return new Evoked(epoch.atMilliseconds(mean), amplitude, latencyMs);
  }
}
