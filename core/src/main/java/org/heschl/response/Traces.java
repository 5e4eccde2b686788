package org.heschl.response;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.heschl.preprocess.Epochs.Trial;

/**
 * One signal of one site, in each trial that the site keeps.
 *
 * @param channel its index among the prepared channels
 * @param values shaped [trial][time], as {@code timing} has it. They are finite within {@link
 *     Timing#epoch}; beyond it they are NaN from where a break is near.
 */
public record Traces(
    int channel, Signal signal, Timing timing, List<Trial> trials, float[][] values) {
  /** The label of a trial's event. */
  public String label(int trial) {
    return trials.get(trial).event().label();
  }

  /** The trials whose index passes a test. */
  public Traces where(IntPredicate test) {
    int[] kept = IntStream.range(0, values.length).filter(test).toArray();
    return new Traces(
        channel,
        signal,
        timing,
        IntStream.of(kept).mapToObj(trials::get).toList(),
        IntStream.of(kept).mapToObj(t -> values[t]).toArray(float[][]::new));
  }

  /** A trial's mean over the baseline. */
  public double baseline(int trial) {
    double sum = 0;
    for (int i = (int) timing.baseline().start(); i < timing.baseline().end(); i++) {
      sum += values[trial][i];
    }
    return sum / (double) timing.baseline().length();
  }
}
