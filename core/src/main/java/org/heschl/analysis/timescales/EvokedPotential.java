package org.heschl.analysis.timescales;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.heschl.parallel.Workers;
import org.heschl.preprocess.Average;
import org.heschl.preprocess.Epochs;
import org.heschl.recording.Span;
import org.heschl.stats.Peaks;
import org.heschl.stats.Ranks;
import org.heschl.stats.Summary;

/**
 * Internal. Step 5: the mean of a channel's trials, each less its baseline, in SI units.
 *
 * @param waveform at each millisecond from -200 to 635; NaN beyond the ends of stored epochs
 * @param latencyMs NaN if no peak stands out
 */
public record EvokedPotential(double[] waveform, double amplitude, double latencyMs) {
  private static final double BASELINE_FROM_MS = -150;
  private static final double BASELINE_TO_MS = -50;

  /** No cortical response comes sooner. */
  private static final double EARLIEST_MS = 10;

  /** A peak marks the latency if it reaches this share of the amplitude, and so many errors. */
  private static final double PEAK_SHARE = 0.1;

  private static final double PEAK_ERRORS = 5;

  /** That of every channel, from the samples at these lags. */
  static List<EvokedPotential> of(Epochs epochs, Span lags, Workers workers) {
    double rateHz = epochs.prepared().rateHz();
    double[] timesMs =
        LongStream.range(lags.start(), lags.end())
            .mapToDouble(lag -> lag * 1000.0 / rateHz)
            .toArray();
    int from = countBefore(BASELINE_FROM_MS, timesMs);
    Span baseline =
        new Span(from, Math.max(from + 1, countBefore(Math.nextUp(BASELINE_TO_MS), timesMs)));
    List<Average> averages = Average.of(epochs, lags, baseline, workers);
    return workers.map(averages.size(), c -> of(averages.get(c), timesMs, rateHz));
  }

  private static EvokedPotential of(Average average, double[] timesMs, double rateHz) {
    int onset = countBefore(0, timesMs);
    double[] size = Arrays.stream(average.mean(), onset, timesMs.length).map(Math::abs).toArray();
    double amplitude = size[Ranks.largest(size)];
    double error = Summary.mean(Arrays.copyOfRange(average.error(), onset, timesMs.length));
    double bar = Math.max(PEAK_SHARE * amplitude, PEAK_ERRORS * error);
    double latencyMs =
        Arrays.stream(Peaks.find(size, 1, bar))
            .filter(peak -> size[peak] >= bar)
            .mapToDouble(peak -> timesMs[onset + peak])
            .filter(ms -> ms >= EARLIEST_MS)
            .findFirst()
            .orElse(Double.NaN);
    double[] waveform = new double[TrialWindow.LAST_MS - TrialWindow.FIRST_MS + 1];
    Arrays.setAll(
        waveform,
        i -> interpolate(average.mean(), (TrialWindow.FIRST_MS + i - timesMs[0]) * rateHz / 1000));
    return new EvokedPotential(waveform, amplitude, latencyMs);
  }

  /** The waveform in means of 20 ms, which hold no mains of 50 Hz and little of 60. */
  double[] withoutMains() {
    return IntStream.range(0, waveform.length / 20)
        .mapToDouble(part -> Summary.mean(Arrays.copyOfRange(waveform, 20 * part, 20 * part + 20)))
        .toArray();
  }

  private static int countBefore(double ms, double[] timesMs) {
    return (int) Arrays.stream(timesMs).filter(time -> time < ms).count();
  }

  /** Linear between samples, level for one sample beyond each end, and NaN further out. */
  private static double interpolate(double[] samples, double index) {
    double inside = Math.max(0, Math.min(samples.length - 1, index));
    int before = (int) inside;
    double rise = samples[Math.min(before + 1, samples.length - 1)] - samples[before];
    return Math.abs(index - inside) < 1 ? samples[before] + (inside - before) * rise : Double.NaN;
  }
}
