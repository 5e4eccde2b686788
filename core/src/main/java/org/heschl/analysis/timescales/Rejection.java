package org.heschl.analysis.timescales;

import java.util.Arrays;
import java.util.List;
import org.heschl.parallel.Workers;
import org.heschl.stats.Ranks;

/**
 * Step 4: which trials a lead keeps. Spikes are local, so each lead is judged alone.
 *
 * @param incomplete how many trials it lost beforehand, to NaN among the samples that they need
 * @param typicalRange the median range of its trials that are not flat
 */
record Rejection(Lead lead, boolean[] kept, int keptCount, int incomplete, double typicalRange) {
  /** Turns a median absolute deviation into the standard deviation of a normal variable. */
  private static final double MAD_TO_SD = 1.4826;

  /** The least spread, as a share of the median, so that very even trials are not all outliers. */
  private static final double LEAST_SPREAD = 0.05;

  /** Judges every trial of every lead; with a limit of 0 only flat trials are dropped. */
  static List<Rejection> of(
      List<Lead> leads, Trials trials, Epoch epoch, double limitSd, Workers workers) {
    int count = trials.list().size();
    double[][] ranges = new double[leads.size()][count];
    double[][] steps = new double[leads.size()][count];
    workers.forEach(
        count,
        () -> trials.list().get(0).run().newBuffer(epoch.length()),
        (samples, t) -> {
          Trial trial = trials.list().get(t);
          trial.run().read(trial.sample() + epoch.firstLag(), epoch.length(), samples);
          for (int l = 0; l < leads.size(); l++) {
            Lead lead = leads.get(l);
            Scores scores =
                trial.run().isFinite(lead, trials.span(trial))
                    ? Scores.of(samples[lead.plus()], Run.reference(lead, samples))
                    : new Scores(Double.NaN, Double.NaN);
            ranges[l][t] = scores.range;
            steps[l][t] = scores.step;
          }
        });
    return workers.map(leads.size(), l -> judge(leads.get(l), ranges[l], steps[l], limitSd));
  }

  /** How many trials it lost to their scores. */
  int rejected() {
    return kept.length - keptCount - incomplete;
  }

  private static Rejection judge(Lead lead, double[] ranges, double[] steps, double limitSd) {
    double rangeLimit = limit(ranges, limitSd);
    double stepLimit = limit(steps, limitSd);
    boolean[] kept = new boolean[ranges.length];
    int keptCount = 0;
    int incomplete = 0;
    for (int t = 0; t < kept.length; t++) {
      kept[t] = ranges[t] > 0 && ranges[t] <= rangeLimit && steps[t] <= stepLimit;
      keptCount += kept[t] ? 1 : 0;
      incomplete += Double.isNaN(ranges[t]) ? 1 : 0;
    }
    return new Rejection(
        lead,
        kept,
        keptCount,
        incomplete,
        Ranks.median(Arrays.stream(ranges).filter(range -> range > 0).toArray()));
  }

  private static double limit(double[] scores, double limitSd) {
    if (limitSd == 0) {
      return Double.POSITIVE_INFINITY;
    }
    double[] known = Arrays.stream(scores).filter(score -> !Double.isNaN(score)).toArray();
    double median = Ranks.median(known);
    double deviation =
        Ranks.median(Arrays.stream(known).map(score -> Math.abs(score - median)).toArray());
    return median + limitSd * Math.max(MAD_TO_SD * deviation, LEAST_SPREAD * median);
  }

  /** A trial's largest value less its least, and its largest step between neighbouring samples. */
  private record Scores(double range, double step) {
    static Scores of(float[] plus, float[] minus) {
      float last = plus[0] - minus[0];
      float low = last;
      float high = last;
      float step = 0;
      for (int i = 1; i < plus.length; i++) {
        float value = plus[i] - minus[i];
        float change = Math.abs(value - last);
        // Branches that are seldom taken cost less than Math.min and Math.max, which mind NaN.
        low = value < low ? value : low;
        high = value > high ? value : high;
        step = change > step ? change : step;
        last = value;
      }
      return new Scores((double) high - low, step);
    }
  }
}
