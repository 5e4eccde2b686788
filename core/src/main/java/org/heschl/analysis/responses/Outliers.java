package org.heschl.analysis.responses;

import java.util.HashMap;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.heschl.recording.Span;
import org.heschl.response.Signal;
import org.heschl.response.TraceReader;
import org.heschl.response.Traces;
import org.heschl.stats.Ranks;

/** The trials that would spoil a mean potential, such as those with a blink or a spike. */
final class Outliers {
  static final String REASON = "outlier in the evoked signal";

  private Outliers() {}

  /**
   * Evoked traces less those whose range over the epoch lies so many robust standard deviations
   * above the usual one. A condition with a larger range sets its own; an envelope keeps every
   * trial, since a site may answer a few sounds alone.
   */
  static Traces dropped(Traces traces, double limitSd) {
    if (limitSd == 0 || !traces.signal().equals(Signal.EVOKED)) {
      return traces;
    }
    double[] ranges =
        Stream.of(traces.values())
            .mapToDouble(trace -> range(trace, traces.timing().epoch()))
            .toArray();
    double usual = Ranks.median(ranges);
    double allowance = limitSd * Ranks.robustSd(ranges);
    Map<String, Double> usualByLabel = new HashMap<>();
    IntStream.range(0, ranges.length)
        .boxed()
        .collect(Collectors.groupingBy(traces::label))
        .forEach(
            (label, trials) -> {
              if (trials.size() >= TraceReader.FEWEST_TRIALS) {
                usualByLabel.put(
                    label,
                    Math.max(
                        usual,
                        Ranks.median(trials.stream().mapToDouble(t -> ranges[t]).toArray())));
              }
            });
    Traces kept =
        traces.where(
            t -> ranges[t] <= usualByLabel.getOrDefault(traces.label(t), usual) + allowance);
    return kept.trials().size() < TraceReader.FEWEST_TRIALS ? traces : kept;
  }

  private static double range(float[] trace, Span epoch) {
    float least = Float.POSITIVE_INFINITY;
    float most = Float.NEGATIVE_INFINITY;
    for (int i = (int) epoch.start(); i < epoch.end(); i++) {
      least = trace[i] < least ? trace[i] : least;
      most = trace[i] > most ? trace[i] : most;
    }
    return most - least;
  }
}
