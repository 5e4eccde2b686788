package org.heschl.analysis.networks;

import static org.heschl.analysis.networks.NetworkOptions.ALPHA;
import static org.heschl.analysis.networks.NetworkOptions.COMPONENTS;
import static org.heschl.analysis.networks.NetworkOptions.FOLDS;
import static org.heschl.analysis.networks.NetworkOptions.PERMUTATIONS;
import static org.heschl.analysis.networks.NetworkOptions.STIMULATION_COLUMN;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.heschl.analysis.CommonOptions;
import org.heschl.analysis.Context;
import org.heschl.analysis.Progress;
import org.heschl.analysis.Settings;
import org.heschl.analysis.networks.NetworkResult.Comparison;
import org.heschl.analysis.networks.NetworkResult.Network;
import org.heschl.analysis.networks.NetworkResult.Separation;
import org.heschl.analysis.networks.NetworkResult.Window;
import org.heschl.analysis.networks.NetworkTables.StimulationRow;
import org.heschl.parallel.Workers;
import org.heschl.preprocess.Contrast;
import org.heschl.preprocess.Stimuli;
import org.heschl.recording.Channel;
import org.heschl.recording.InputException;
import org.heschl.recording.Numbers;
import org.heschl.recording.Recording;
import org.heschl.recording.Table;
import org.heschl.recording.Words;
import org.heschl.stats.discriminant.AmplitudeResponse.Bands;
import org.heschl.stats.discriminant.AmplitudeResponse.BestBand;
import org.heschl.stats.discriminant.Breadth;
import org.heschl.stats.discriminant.ComponentsAndBands;
import org.heschl.stats.discriminant.Contest;
import org.heschl.stats.discriminant.Discriminant;
import org.heschl.stats.discriminant.Features;
import org.heschl.stats.discriminant.Labellings;
import org.heschl.stats.discriminant.Labellings.Statistic;
import org.heschl.stats.discriminant.Peak;
import org.heschl.stats.discriminant.Samples;
import org.heschl.stats.permutation.PValues;

/**
 * Internal. The participant step of the network analysis. In short windows around speech, a
 * discriminant over all electrodes and frequencies separates two conditions; the fewest clusters of
 * electrodes that still separate them are the network; the best band at one electrode is the
 * yardstick.
 *
 * @see <a href="https://doi.org/10.1073/pnas.1311716111">Freudenburg et al. (2014), PNAS</a>
 */
public final class NetworkMethod {
  private static final int SAMPLES_PER_COMPONENT = 3;

  private NetworkMethod() {}

  /**
   * Analyses one participant's runs, pooled in their order. All contrasts share the spectra.
   *
   * @throws InputException if there are too few electrodes or trials, no voice onsets, an unknown
   *     condition, or runs at different rates
   */
  public static NetworkResult analyse(List<Recording> runs, Settings settings, Context context) {
    String who = context.participant();
    String subject = who.equals(Table.MISSING) ? runs.get(0).name() : who;

    // 1. Windows: timed from each trial's voice onset, with a rest before its stimulus.
    Stimuli stimuli = Contrasts.withoutStrays(Stimuli.of(runs, settings), settings, context);
    double[] voiceS = VoiceOnsets.of(runs, stimuli, settings, subject, context);
    List<Contrast> named = Contrasts.named(stimuli, voiceS, settings, subject);
    Settings fitted = ShortEpochs.fit(runs, stimuli, voiceS, settings, subject, context);
    Trials trials = Trials.prepare(runs, stimuli, voiceS, fitted, subject, context);
    Map<String, Samples> contrasts = new LinkedHashMap<>();
    List<Contrast> checked = Contrasts.checked(named, trials, subject, context);
    checked.forEach(contrast -> contrasts.put(contrast.name(), trials.samples(contrast)));

    List<StimulationRow> stimulation = stimulation(trials, settings, who, context);

    // 2. Spectra: the standardised log amplitude of each electrode and frequency in each window.
    double[] frequenciesHz = trials.layout().frequenciesHz();
    List<String> electrodes = trials.electrodes();
    float[] spectra = trials.spectra(subject, context);
    Features features =
        new Features(spectra, electrodes.size(), frequenciesHz.length, context.workers());
    if (!features.varies()) {
      throw new InputException(
          subject,
          "the electrodes' spectra are the same in every window",
          "Check that the channels hold brain signals, and not a test signal.");
    }

    List<Comparison> found = compare(features, contrasts, settings, context);
    review(found, settings, context);

    // 11. What else could give such results.
    Confounds confounds = new Confounds(trials, context);
    confounds.reviewDesign(checked);
    confounds.reviewSound(runs, settings.get(NetworkOptions.MIC));
    List<Double> shared =
        context
            .workers()
            .map(found.size(), c -> confounds.sharedSignal(checked.get(c), found.get(c)));
    return new NetworkResult(
        who,
        electrodes,
        trials.layout().timesS(),
        frequenciesHz,
        trials.rows(who),
        trials.responses(settings.get(CommonOptions.SEED), context),
        stimulation,
        found,
        shared.stream().mapToDouble(share -> share).toArray());
  }

  /** Steps 3 to 10, for contrasts given by name. */
  static List<Comparison> compare(
      Features features, Map<String, Samples> contrasts, Settings settings, Context context) {
    Labellings labellings =
        new Labellings(settings.get(PERMUTATIONS), settings.get(CommonOptions.SEED));
    Workers workers = context.workers();

    // 3. Components, which see no label; and 9, the yardstick: the best band at one electrode.
    List<Samples> all = List.copyOf(contrasts.values());
    ComponentsAndBands shared;
    try (Progress.Stage stage =
        context.stage("contrasts", (long) all.size() * features.channels())) {
      shared =
          ComponentsAndBands.of(
              features, settings.get(COMPONENTS), all, labellings, workers, stage::advance);
    }

    List<Comparison> found = new ArrayList<>();
    for (String name : contrasts.keySet()) {
      Samples samples = all.get(found.size());
      Bands bands = shared.bands().get(found.size());

      // 4. Discriminant: fitted in each window to the true labels and to every random labelling.
      int size = Math.min(shared.components().count(), samples.count() / SAMPLES_PER_COMPONENT);
      Discriminant discriminant = new Discriminant(shared.components(), size, samples, labellings);
      List<Discriminant.Fit> fits = workers.map(samples.windows(), discriminant::fit);

      // 5, 6. Clusters of electrodes, and the fewest that separate the sides: the network.
      StepwiseSearch stepwise = new StepwiseSearch(features, samples, settings.get(ALPHA));
      List<Network> networks = workers.map(fits.size(), w -> stepwise.search(w, fits.get(w)));

      // 7. Calibrated test: each window against every labelling's largest over the windows.
      List<Statistic> fitted = fits.stream().map(Discriminant.Fit::tested).toList();
      double[] pCalibrated = Statistic.familyWise(fitted);

      // 8. Decoding of held-out trials.
      List<Double> accuracy =
          workers.map(fits.size(), w -> discriminant.accuracy(w, settings.get(FOLDS)));

      // 10. Several electrodes against the best one, on held-out trials.
      Contest contest = new Contest(features, samples, settings.get(FOLDS), workers);

      List<Window> windows =
          workers.map(
              fits.size(),
              w -> {
                Discriminant.Fit fit = fits.get(w);
                double p = PValues.of(fit.tested().observed(), fit.tested().exchanged());
                BestBand band = bands.windows().get(w);
                List<Integer> informative = contest.informative(w);
                List<Integer> best = band.channel() < 0 ? List.of() : List.of(band.channel());
                return new Window(
                    networks.get(w),
                    new Separation(fit.r2(), p, pCalibrated[w], accuracy.get(w), fit.activation()),
                    band,
                    informative,
                    Breadth.of(features, samples, w, informative),
                    Breadth.of(features, samples, w, best));
              });
      found.add(
          new Comparison(
              name,
              samples.a().count(),
              samples.b().count(),
              size,
              windows,
              Peak.of(fitted),
              bands.peak(),
              contest.outcome()));
    }
    return found;
  }

  /** What electrical stimulation did at each electrode where it was tried. */
  private static List<StimulationRow> stimulation(
      Trials trials, Settings settings, String who, Context context) {
    String column = settings.get(STIMULATION_COLUMN);
    List<Channel> channels = trials.prepared().channels();
    List<StimulationRow> rows = new ArrayList<>();
    for (int c = 0; c < channels.size(); c++) {
      String name = trials.electrodes().get(c);
      channels
          .get(c)
          .label(column)
          .ifPresent(effect -> rows.add(StimulationRow.of(who, name, effect)));
    }
    if (rows.isEmpty() && !column.equals(STIMULATION_COLUMN.defaultValue())) {
      context.warn("No electrode has a value in the column " + column + " of electrodes.tsv.");
    }
    return rows;
  }

  private static void review(List<Comparison> comparisons, Settings settings, Context context) {
    double leastP = 1.0 / (1 + settings.get(PERMUTATIONS));
    if (leastP >= settings.get(ALPHA)) {
      context.warn(
          "With so few --permutations no p value can be below %s, so nothing can be significant."
              .formatted(Numbers.brief(leastP)));
    }
    long unsettled =
        comparisons.stream()
            .flatMap(comparison -> comparison.windows().stream())
            .filter(window -> !window.network().converged())
            .count();
    if (unsettled > 0) {
      context.note(
          "The clusters of %s had not settled; see clusters_converged in windows.tsv."
              .formatted(Words.count(unsettled, "window")));
    }
  }
}
