package org.heschl.analysis.timescales;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.heschl.analysis.CommonOptions;
import org.heschl.analysis.Context;
import org.heschl.analysis.Progress;
import org.heschl.analysis.Settings;
import org.heschl.pipeline.Finding;
import org.heschl.pipeline.Outputs;
import org.heschl.preprocess.Contrast;
import org.heschl.preprocess.Epochs;
import org.heschl.signal.spectrum.CoherenceDifference;
import org.heschl.signal.spectrum.PhaseCoherence;
import org.heschl.signal.spectrum.PhaseCoherence.Probe;
import org.heschl.stats.Ranks;
import org.heschl.stats.permutation.Shuffles;
import org.heschl.stats.test.Fdr;
import org.jspecify.annotations.Nullable;

/**
 * Internal. Step 14: one channel's coherence in two conditions. Coherence is biased upward by few
 * trials, so the commoner condition gives only as many, drawn at random, as the rarer has.
 *
 * @param trials how many each condition gives; if they are too few, {@code outcome} is null
 * @param frequenciesHz those of the outcome
 */
public record ConditionContrast(
    String name,
    int trials,
    double[] frequenciesHz,
    CoherenceDifference.@Nullable Outcome outcome) {
  /**
   * A window lasts at most six of its wavelet's standard deviations, so a few lags stand for all.
   */
  private static final int LAGS = 4;

  /** Each channel's contrasts, at every frequency that its map keeps. */
  static List<List<ConditionContrast>> of(
      List<Contrast> contrasts,
      Epochs epochs,
      List<PhaseCoherence.Subject> subjects,
      List<Probe> all,
      Settings settings,
      Context context) {
    List<String> labels = epochs.used().stream().map(trial -> trial.event().label()).toList();
    if (contrasts.isEmpty()) {
      return Collections.nCopies(subjects.size(), List.of());
    }

    int stride = MapGrid.of(settings).stride();
    List<Probe> probes =
        IntStream.iterate(0, f -> f < all.size(), f -> f + stride)
            .mapToObj(f -> thinned(all.get(f)))
            .toList();
    double[] hz = probes.stream().mapToDouble(probe -> probe.wavelet().hz()).toArray();
    long seed = settings.get(CommonOptions.SEED);
    int[] order = new Shuffles(labels.size(), ~seed).order(0);
    // One channel alone must be able to pass the correction for all.
    int draws =
        Math.max(
            settings.get(TimescaleOptions.PERMUTATIONS), 40 * subjects.size() * contrasts.size());
    CoherenceDifference test = new CoherenceDifference(LAGS, draws, seed);
    PhaseCoherence coherence = TimescaleMethod.coherence(epochs, probes);
    try (Progress.Stage stage =
        context.stage("contrasts", (long) subjects.size() * coherence.stepCount())) {
      return coherence.mapPhases(
          subjects,
          context.workers(),
          stage::advance,
          (phasors, s) -> {
            Function<Set<String>, List<float[]>> trialsOf =
                side ->
                    IntStream.of(order)
                        .filter(t -> subjects.get(s).kept()[t] && side.contains(labels.get(t)))
                        .mapToObj(t -> phasors[t])
                        .toList();
            return contrasts.stream()
                .map(
                    contrast ->
                        matched(
                            contrast.name(),
                            trialsOf.apply(contrast.a()),
                            trialsOf.apply(contrast.b()),
                            hz,
                            test,
                            settings))
                .toList();
          });
    }
  }

  private static ConditionContrast matched(
      String name,
      List<float[]> a,
      List<float[]> b,
      double[] hz,
      CoherenceDifference test,
      Settings settings) {
    int n = Math.min(a.size(), b.size());
    return new ConditionContrast(
        name,
        n,
        hz,
        n < settings.get(TimescaleOptions.MIN_TRIALS)
            ? null
            : test.test(Stream.concat(a.stream().limit(n), b.stream().limit(n)).toList()));
  }

  private static Probe thinned(Probe probe) {
    int[] lags = probe.lags();
    return new Probe(
        probe.wavelet(),
        IntStream.range(0, LAGS).map(i -> lags[(2 * i + 1) * lags.length / (2 * LAGS)]).toArray());
  }

  /**
   * Adds the tables of these channels' contrasts. A participant's are one family of discoveries.
   */
  static void write(
      List<ChannelKey> keys, List<List<ConditionContrast>> contrasts, Outputs outputs) {
    List<TimescaleTables.ContrastRow> rows = new ArrayList<>();
    List<TimescaleTables.ConditionRow> spectra = new ArrayList<>();
    for (String participant : keys.stream().map(ChannelKey::participant).distinct().toList()) {
      List<Integer> own =
          IntStream.range(0, keys.size())
              .filter(c -> keys.get(c).participant().equals(participant))
              .boxed()
              .toList();
      double[] q =
          Fdr.adjust(
              own.stream()
                  .flatMap(c -> contrasts.get(c).stream())
                  .mapToDouble(each -> each.outcome == null ? Double.NaN : each.outcome.p())
                  .toArray());
      int next = 0;
      for (int c : own) {
        for (ConditionContrast each : contrasts.get(c)) {
          rows.add(each.row(keys.get(c), q[next++], spectra));
        }
      }
    }
    if (!rows.isEmpty()) {
      outputs.table(TimescaleTables.CONTRASTS, rows).table(TimescaleTables.CONDITIONS, spectra);
    }
  }

  private TimescaleTables.ContrastRow row(
      ChannelKey key, double q, List<TimescaleTables.ConditionRow> spectra) {
    if (outcome == null) {
      return new TimescaleTables.ContrastRow(
          key, name, trials, trials, Double.NaN, Double.NaN, Double.NaN, Double.NaN, q, false);
    }
    double[] difference = new double[frequenciesHz.length];
    for (int f = 0; f < difference.length; f++) {
      difference[f] = outcome.a()[f] - outcome.b()[f];
      spectra.add(
          new TimescaleTables.ConditionRow(
              key, name, frequenciesHz[f], outcome.a()[f], outcome.b()[f]));
    }
    int top = Ranks.largest(Arrays.stream(difference).map(Math::abs).toArray());
    return new TimescaleTables.ContrastRow(
        key,
        name,
        trials,
        trials,
        difference[top],
        frequenciesHz[top],
        outcome.level(),
        outcome.p(),
        q,
        q <= Finding.ALPHA);
  }
}
