package org.heschl.response;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.heschl.preprocess.Epochs;
import org.heschl.recording.Epoched;
import org.heschl.recording.Span;
import org.heschl.stats.Ranks;

/**
 * The sines that keep step with a participant's events. At a fixed interval, a steady rhythm with a
 * whole number of cycles in it survives averaging just as a response does. It differs in being one
 * sine that goes on all the time.
 */
final class SteadyRhythms {
  /** Within a trace, a slower sine cannot be told from a slow response. */
  private static final double LOWEST_HZ = 0.95;

  private static final double HIGHEST_HZ = 48;

  /** A rhythm keeps step if the mean cosine of its advance from one event to the next is this. */
  private static final double IN_STEP = 0.9;

  /** Stored epochs have lost their times, so any rhythm from here up may keep step. */
  private static final double LOWEST_OF_EPOCHS_HZ = 4;

  /** A further sine is taken out if it holds so much of what is left, as no response's does. */
  private static final double RULING = 0.6;

  private static final int MOST_SINES = 3;

  /**
   * In robust standard deviations: a spike must not enter the fit, and a sine never gets so far.
   */
  private static final double CLIP = 4;

  /** The part of a trace that most trials have. */
  private final Span span;

  /** A constant and a slope, orthonormal. */
  private final List<double[]> trend = new ArrayList<>();

  /** For each frequency its cosine and sine, orthonormal to each other and to the trend. */
  private final List<List<double[]>> sines = new ArrayList<>();

  SteadyRhythms(Epochs epochs, Timing timing) {
    double highestHz = Math.min(HIGHEST_HZ, timing.rateHz() / 2);
    Optional<Epoched> stored = epochs.prepared().runs().get(0).stored().detail(Epoched.class);
    span = stored.map(held -> within(held, timing)).orElse(new Span(0, timing.length()));
    double stepHz = 0.02 * timing.rateHz() / (double) span.length();
    double[] frequencies =
        stored.isPresent()
            ? DoubleStream.iterate(LOWEST_OF_EPOCHS_HZ, hz -> hz < highestHz, hz -> hz + stepHz)
                .toArray()
            : inStep(epochs.intervalsS(), highestHz);
    extend(trend, i -> 1);
    extend(trend, i -> i);
    for (double hz : frequencies) {
      List<double[]> basis = new ArrayList<>(trend);
      extend(basis, i -> Math.cos(2 * Math.PI * hz * i / timing.rateHz()));
      extend(basis, i -> Math.sin(2 * Math.PI * hz * i / timing.rateHz()));
      sines.add(basis.subList(trend.size(), basis.size()));
    }
  }

  private static Span within(Epoched held, Timing timing) {
    long from = timing.zero() + (long) Math.ceil(held.firstS() * timing.rateHz()) + timing.edge();
    long to = timing.zero() + (long) Math.floor(held.lastS() * timing.rateHz()) + 1 - timing.edge();
    return new Span(Math.max(0, from), Math.min(timing.length(), to));
  }

  /** The frequencies at which the mean cosine of the intervals has a high peak. */
  private static double[] inStep(double[] intervals, double highestHz) {
    double usualS = Ranks.median(intervals);
    // A pause restarts the rhythm's phase, and says nothing of the steps between the pauses.
    double[] steps = DoubleStream.of(intervals).filter(s -> s < 2.5 * usualS).limit(200).toArray();
    double stepHz = 0.02 / usualS;
    double[] mean = new double[steps.length == 0 ? 0 : (int) Math.min(1e5, highestHz / stepHz)];
    for (double seconds : steps) {
      double twiceCos = 2 * Math.cos(2 * Math.PI * stepHz * seconds);
      double before = twiceCos / 2;
      double now = 1;
      for (int k = 0; k < mean.length; k++) {
        mean[k] += now / steps.length;
        double next = twiceCos * now - before;
        before = now;
        now = next;
      }
    }
    return IntStream.range(1, mean.length - 1)
        .filter(k -> mean[k] > IN_STEP && mean[k] > mean[k - 1] && mean[k] >= mean[k + 1])
        .mapToDouble(
            k ->
                stepHz
                    * (k
                        + (mean[k - 1] - mean[k + 1])
                            / (2 * (mean[k - 1] - 2 * mean[k] + mean[k + 1]))))
        .filter(hz -> hz >= LOWEST_HZ)
        .toArray();
  }

  /** Adds to an orthonormal basis what it lacks of a function, if that is anything. */
  private void extend(List<double[]> basis, IntToDoubleFunction function) {
    double[] vector = new double[(int) span.length()];
    Arrays.setAll(vector, function);
    remove(basis, vector);
    double norm = Math.sqrt(dot(vector, vector));
    if (norm > 1e-6) {
      basis.add(DoubleStream.of(vector).map(value -> value / norm).toArray());
    }
  }

  /** Whether any rhythm can keep step. */
  boolean exist() {
    return !sines.isEmpty();
  }

  /** Traces less the sine that fits their mean best, and less any that rules what is left. */
  float[][] without(float[][] traces) {
    double[] mean = clippedMean(traces);
    remove(trend, mean);
    double[] left = mean.clone();
    for (int taken = 0; taken < MOST_SINES; taken++) {
      double[] energies =
          sines.stream()
              .mapToDouble(pair -> pair.stream().mapToDouble(v -> Math.pow(dot(v, left), 2)).sum())
              .toArray();
      int best = Ranks.largest(energies);
      if (taken > 0 && energies[best] < RULING * dot(left, left)) {
        break;
      }
      remove(sines.get(best), left);
    }
    float[][] rest = new float[traces.length][traces[0].length];
    for (int t = 0; t < traces.length; t++) {
      Arrays.fill(rest[t], Float.NaN);
      for (int i = 0, at = (int) span.start(); i < mean.length; i++, at++) {
        rest[t][at] = (float) (traces[t][at] - (mean[i] - left[i]));
      }
    }
    return rest;
  }

  private double[] clippedMean(float[][] traces) {
    List<double[]> centred = new ArrayList<>();
    for (float[] trace : traces) {
      double[] values = new double[(int) span.length()];
      Arrays.setAll(values, i -> trace[(int) span.start() + i]);
      if (Double.isFinite(dot(values, values))) {
        remove(trend, values);
        centred.add(values);
      }
    }
    double[] mean = new double[(int) span.length()];
    double limit =
        CLIP
            * Math.sqrt(
                Ranks.median(centred.stream().mapToDouble(v -> dot(v, v) / v.length).toArray()));
    for (double[] values : centred) {
      for (int i = 0; i < mean.length; i++) {
        mean[i] += Math.max(-limit, Math.min(limit, values[i])) / centred.size();
      }
    }
    return mean;
  }

  private static void remove(List<double[]> basis, double[] values) {
    for (double[] vector : basis) {
      double share = dot(vector, values);
      for (int i = 0; i < values.length; i++) {
        values[i] -= share * vector[i];
      }
    }
  }

  private static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }
}
