package org.heschl.analysis.responses;

import java.util.Arrays;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.heschl.analysis.responses.ParticipantResponses.Course;
import org.heschl.recording.Channel;
import org.heschl.recording.Span;
import org.heschl.response.Timing;
import org.heschl.response.Traces;
import org.heschl.stats.Summary;

/**
 * Trials of one signal of one site, each less its own baseline.
 *
 * @param values shaped [trial][time] over the epoch; in the unit, but for decibels as a share of
 *     the mean baseline, since trials are averaged before the logarithm is taken
 */
record Changes(Timing timing, String unit, float[][] values) {
  private static final String DECIBELS = "dB";

  /** A fall of 60 dB stands for any greater one. */
  private static final double LEAST_SHARE = 1e-3;

  private record Shown(String unit, double factor) {}

  private static final Map<String, Shown> SHOWN =
      Map.of(
          "V", new Shown("µV", 1e6), "T", new Shown("fT", 1e15), "T/m", new Shown("fT/cm", 1e13));

  static Changes of(Traces traces, Channel channel) {
    Span epoch = traces.timing().epoch();
    double[] baselines = new double[traces.trials().size()];
    Arrays.setAll(baselines, traces::baseline);
    Shown shown =
        traces.signal().isEnvelope()
            ? new Shown(DECIBELS, 1 / Math.max(Float.MIN_NORMAL, Summary.mean(baselines)))
            : SHOWN.getOrDefault(channel.unit(), new Shown(channel.unit(), 1));
    float[][] values = new float[baselines.length][];
    for (int t = 0; t < values.length; t++) {
      values[t] = Arrays.copyOfRange(traces.values()[t], (int) epoch.start(), (int) epoch.end());
      rescale(values[t], (float) baselines[t], (float) shown.factor);
    }
    return new Changes(traces.timing(), shown.unit, values);
  }

  private static void rescale(float[] values, float zero, float factor) {
    for (int i = 0; i < values.length; i++) {
      values[i] = (values[i] - zero) * factor;
    }
  }

  int count() {
    return values.length;
  }

  /** The trials whose index passes a test. */
  Changes where(IntPredicate test) {
    return new Changes(
        timing,
        unit,
        IntStream.range(0, count()).filter(test).mapToObj(t -> values[t]).toArray(float[][]::new));
  }

  /** The trials within the window alone. */
  float[][] window() {
    return Stream.of(values)
        .map(trial -> Arrays.copyOfRange(trial, windowStart(), trial.length))
        .toArray(float[][]::new);
  }

  /** Their mean within the window, in the unit. */
  double[] windowMean() {
    double[] mean = inUnit(mean());
    return Arrays.copyOfRange(mean, windowStart(), mean.length);
  }

  /** The time of a place in the window. */
  double ms(double index) {
    return 1000 * timing.seconds((double) timing.window().start() + index);
  }

  /** A mean of some trials in the unit. */
  double[] inUnit(double[] mean) {
    if (!unit.equals(DECIBELS)) {
      return mean;
    }
    double[] decibels = new double[mean.length];
    Arrays.setAll(decibels, i -> 20 * Math.log10(Math.max(LEAST_SHARE, 1 + mean[i])));
    return decibels;
  }

  Course course(TimeAxis axis) {
    double[] mean = mean();
    double[] error = new double[mean.length];
    for (float[] trial : values) {
      addSquares(trial, mean, error);
    }
    for (int i = 0; i < error.length; i++) {
      double slope =
          unit.equals(DECIBELS) ? 20 / Math.log(10) / Math.max(LEAST_SHARE, 1 + mean[i]) : 1;
      error[i] = slope * Math.sqrt(error[i] / (count() - 1) / count());
    }
    return new Course(axis.resample(inUnit(mean), timing), axis.resample(error, timing));
  }

  /** The means of successive trials, in at most so many rows. */
  float[][] picture(int mostRows, TimeAxis axis) {
    int rows = Math.min(mostRows, count());
    return IntStream.range(0, rows)
        .mapToObj(r -> Arrays.copyOfRange(values, r * count() / rows, (r + 1) * count() / rows))
        .map(some -> axis.resample(inUnit(new Changes(timing, unit, some).mean()), timing))
        .toArray(float[][]::new);
  }

  private int windowStart() {
    return (int) (timing.window().start() - timing.epoch().start());
  }

  private double[] mean() {
    double[] mean = new double[(int) timing.epoch().length()];
    for (float[] trial : values) {
      add(trial, mean);
    }
    Arrays.setAll(mean, i -> mean[i] / count());
    return mean;
  }

  private static void add(float[] trial, double[] sums) {
    for (int i = 0; i < sums.length; i++) {
      sums[i] += trial[i];
    }
  }

  private static void addSquares(float[] trial, double[] mean, double[] sums) {
    for (int i = 0; i < sums.length; i++) {
      sums[i] += (trial[i] - mean[i]) * (trial[i] - mean[i]);
    }
  }
}
