package org.heschl.analysis.timescales;

import java.util.List;
import java.util.stream.IntStream;
import org.heschl.parallel.Workers;
import org.heschl.preprocess.Epochs;
import org.heschl.preprocess.Epochs.Trial;
import org.heschl.recording.Span;
import org.heschl.stats.Ranks;

/** Step 4: drops outlying trials. Spikes are local, so each channel is judged alone. */
final class Rejection {
  static final String REASON = "flat, or an outlier in range or step";

  /** The least spread, as a share of the median, so that very even trials are not all outliers. */
  private static final double LEAST_SPREAD = 0.05;

  private Rejection() {}

  /**
   * Judges every trial of every channel; with a limit of 0 only flat trials are dropped.
   *
   * @return each channel's median range, over its trials that are not flat
   */
  static double[] apply(Epochs epochs, Span lags, double limitSd, Workers workers) {
    int channels = epochs.prepared().channels().size();
    double[][] ranges = new double[channels][epochs.all().size()];
    double[][] steps = new double[channels][epochs.all().size()];
    List<Trial> trials = epochs.used();
    workers.forEach(
        trials.size(),
        () -> new float[channels][(int) lags.length()],
        (samples, t) -> {
          trials.get(t).read(lags, samples);
          for (int c = 0; c < channels; c++) {
            score(samples[c], ranges[c], steps[c], trials.get(t).index());
          }
        });
    double[] typical = new double[channels];
    for (int c = 0; c < channels; c++) {
      int[] judged = epochs.kept(c).stream().mapToInt(Trial::index).toArray();
      double[] range = ranges[c];
      double[] step = steps[c];
      double mostRange = limit(range, judged, limitSd);
      double mostStep = limit(step, judged, limitSd);
      epochs.drop(
          c,
          trial ->
              !(range[trial.index()] > 0
                  && range[trial.index()] <= mostRange
                  && step[trial.index()] <= mostStep),
          REASON);
      typical[c] =
          Ranks.median(
              IntStream.of(judged).mapToDouble(t -> range[t]).filter(size -> size > 0).toArray());
    }
    return typical;
  }

  private static double limit(double[] scores, int[] judged, double limitSd) {
    double[] known = IntStream.of(judged).mapToDouble(t -> scores[t]).toArray();
    double median = Ranks.median(known);
    return limitSd == 0
        ? Double.POSITIVE_INFINITY
        : median + limitSd * Math.max(Ranks.robustSd(known), LEAST_SPREAD * median);
  }

  /** A trial's largest value less its least, and its largest step between neighbouring samples. */
  private static void score(float[] samples, double[] ranges, double[] steps, int trial) {
    float low = samples[0];
    float high = low;
    float step = 0;
    for (int i = 1; i < samples.length; i++) {
      float change = Math.abs(samples[i] - samples[i - 1]);
      // Branches that are seldom taken cost less than Math.min and Math.max, which mind NaN.
      low = samples[i] < low ? samples[i] : low;
      high = samples[i] > high ? samples[i] : high;
      step = change > step ? change : step;
    }
    ranges[trial] = (double) high - low;
    steps[trial] = step;
  }
}
