package org.heschl.analysis.responses;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.heschl.analysis.responses.ResponseTables.Intervals;
import org.heschl.stats.permutation.Bootstrap;

/**
 * The furthest that a mean gets from 0 within the window, read between samples from a parabola.
 *
 * @param onsetMs when it first gets half as far, on either side. Filters without delay move the
 *     foot of a rise far more than its middle.
 */
record Peak(double amplitude, double ms, double onsetMs) {
  private static final int RESAMPLES = 960;

  /** Takes a mean over the window of some trials, in their unit. */
  static Peak of(double[] mean, Changes trials) {
    int top = 0;
    for (int i = 1; i < mean.length; i++) {
      top = Math.abs(mean[i]) > Math.abs(mean[top]) ? i : top;
    }
    double amplitude = mean[top];
    double shift = 0;
    if (top > 0 && top < mean.length - 1) {
      double rise = (mean[top + 1] - mean[top - 1]) / 2;
      shift = rise / (2 * mean[top] - mean[top - 1] - mean[top + 1]);
      amplitude += rise * shift / 2;
    }
    double half = Math.abs(amplitude) / 2;
    int first = 0;
    while (first < top && Math.abs(mean[first]) < half) {
      first++;
    }
    double early =
        first == 0
            ? 0
            : (mean[first] - Math.copySign(half, mean[first])) / (mean[first] - mean[first - 1]);
    return new Peak(amplitude, trials.ms(top + shift), trials.ms(first - early));
  }

  /**
   * Percentile intervals from resampled trials. The amplitude's is of its size, and has its sign.
   */
  Intervals intervals(Changes trials, long seed) {
    List<Peak> drawn =
        Stream.of(Bootstrap.means(trials.window(), RESAMPLES, seed))
            .map(mean -> of(trials.inUnit(mean), trials))
            .toList();
    double[] sizes = interval(drawn, peak -> Math.copySign(peak.amplitude, amplitude));
    double[] peaks = interval(drawn, Peak::ms);
    double[] onsets = interval(drawn, Peak::onsetMs);
    return new Intervals(sizes[0], sizes[1], peaks[0], peaks[1], onsets[0], onsets[1]);
  }

  private static double[] interval(List<Peak> drawn, ToDoubleFunction<Peak> measure) {
    return Bootstrap.interval(drawn.stream().mapToDouble(measure).toArray());
  }
}
