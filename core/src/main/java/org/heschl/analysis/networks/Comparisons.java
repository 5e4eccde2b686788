package org.heschl.analysis.networks;

import static org.heschl.analysis.CommonOptions.SEED;
import static org.heschl.analysis.networks.NetworkOptions.ALPHA;
import static org.heschl.analysis.networks.NetworkOptions.COMPONENTS;
import static org.heschl.analysis.networks.NetworkOptions.FOLDS;
import static org.heschl.analysis.networks.NetworkOptions.PERMUTATIONS;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.heschl.analysis.Context;
import org.heschl.analysis.Progress;
import org.heschl.analysis.Settings;
import org.heschl.analysis.networks.NetworkResult.Comparison;
import org.heschl.analysis.networks.NetworkResult.Network;
import org.heschl.analysis.networks.NetworkResult.Response;
import org.heschl.analysis.networks.NetworkResult.Separation;
import org.heschl.analysis.networks.NetworkResult.Window;
import org.heschl.parallel.Workers;
import org.jspecify.annotations.Nullable;

/** From features to each contrast's networks, their tests and the single-electrode yardstick. */
final class Comparisons {
  private static final int SAMPLES_PER_COMPONENT = 3;

  /** So many contrasts share their work; more would crowd the cache and the heap. */
  private static final int BATCH = 12;

  /**
   * Of the components and the search for bands together, the first are about a third of the work.
   */
  private static final int PARTS = 3;

  /** A window before the test over all windows; {@code r2} holds the truth's and the null's. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Fitted(Network network, double[] r2, double accuracy) {}

  /** What one thread fits a contrast's windows with. */
  private record Tools(Discriminant discriminant, StepwiseSearch stepwise) {}

  private final Features features;
  private final Settings settings;
  private final Context context;

  /** Found during the first search for bands. */
  private @Nullable Components principal;

  Comparisons(Features features, Settings settings, Context context) {
    this.features = features;
    this.settings = settings;
    this.context = context;
  }

  /** Analyses contrasts, given by their names and their samples. */
  List<Comparison> of(List<String> names, List<Samples> contrasts) {
    List<Comparison> comparisons = new ArrayList<>();
    try (Progress.Stage stage =
        context.stage("contrasts", (long) names.size() * features.channels())) {
      for (int first = 0; first < contrasts.size(); first += BATCH) {
        List<AmplitudeResponse> batch =
            prepare(contrasts.subList(first, Math.min(contrasts.size(), first + BATCH)));
        searchBands(batch, () -> stage.advance(batch.size()));
        for (AmplitudeResponse response : batch) {
          String name = names.get(comparisons.size());
          comparisons.add(
              compare(name, response.samples(), response.labellings(), response.test()));
        }
      }
    }
    return comparisons;
  }

  /**
   * The components wait for memory, and in turns for one thread, while the search only computes.
   * Neither needs the other, so they share the threads.
   */
  private void searchBands(List<AmplitudeResponse> batch, Runnable onChannel) {
    if (principal != null) {
      AmplitudeSearch.run(features, batch, context.workers(), () -> {}, onChannel);
      return;
    }
    int threads = context.workers().threads();
    Workers share = new Workers(Math.max(1, threads / PARTS));
    AmplitudeSearch.run(
        features,
        batch,
        new Workers(threads - share.threads() + 1),
        () -> principal = new Components(features, settings.get(COMPONENTS), share),
        onChannel);
  }

  private List<AmplitudeResponse> prepare(List<Samples> contrasts) {
    List<Labellings.Design> designs = contrasts.stream().map(Samples::design).distinct().toList();
    List<Labellings> labellings =
        context
            .workers()
            .map(
                designs.size(),
                d ->
                    new Labellings(designs.get(d), settings.get(PERMUTATIONS), settings.get(SEED)));
    return contrasts.stream()
        .map(
            samples ->
                new AmplitudeResponse(
                    features, samples, labellings.get(designs.indexOf(samples.design()))))
        .toList();
  }

  private Comparison compare(
      String name, Samples samples, Labellings labellings, List<Response> responses) {
    Components found = Objects.requireNonNull(principal);
    int components = Math.min(found.axes().length, samples.count() / SAMPLES_PER_COMPONENT);
    List<Fitted> fitted = fitWindows(samples, labellings, found, components);
    double[] pCalibrated =
        PValues.familyWise(fitted.stream().map(Fitted::r2).toArray(double[][]::new));
    List<Window> windows = new ArrayList<>();
    for (int w = 0; w < samples.windows(); w++) {
      Fitted fit = fitted.get(w);
      Separation separation =
          new Separation(fit.r2[0], PValues.p(fit.r2), pCalibrated[w], fit.accuracy);
      windows.add(new Window(fit.network, separation, responses.get(w)));
    }
    return new Comparison(name, samples.a().count(), samples.b().count(), components, windows);
  }

  private List<Fitted> fitWindows(
      Samples samples, Labellings labellings, Components found, int components) {
    Fitted[] fitted = new Fitted[samples.windows()];
    context
        .workers()
        .forEach(
            fitted.length,
            () ->
                new Tools(
                    new Discriminant(found, labellings, components),
                    new StepwiseSearch(features, settings.get(ALPHA))),
            (tools, window) -> {
              int[] rows = samples.rows(window);
              double[][] scores = found.scores(rows, components);
              Discriminant.Fit fit = tools.discriminant.fit(rows, scores);
              fitted[window] =
                  new Fitted(
                      tools.stepwise.search(rows, samples.design(), fit),
                      labellings.withCalibratedNull(fit.r2()),
                      Decoding.accuracy(scores, samples.a().count(), settings.get(FOLDS)));
            });
    return List.of(fitted);
  }
}
