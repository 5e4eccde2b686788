package org.heschl.analysis.networks;

import static org.heschl.analysis.CommonOptions.SEED;
import static org.heschl.analysis.networks.NetworkOptions.ALPHA;
import static org.heschl.analysis.networks.NetworkOptions.FOLDS;
import static org.heschl.analysis.networks.NetworkOptions.PERMUTATIONS;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.heschl.analysis.Progress;
import org.heschl.analysis.Settings;
import org.heschl.analysis.networks.NetworkResult.Comparison;
import org.heschl.analysis.networks.NetworkResult.Network;
import org.heschl.analysis.networks.NetworkResult.Response;
import org.heschl.analysis.networks.NetworkResult.Separation;
import org.heschl.analysis.networks.NetworkResult.Window;
import org.heschl.kernel.Workers;

/** One contrast, from features to its networks, their tests and the single-electrode yardstick. */
final class ContrastAnalysis {
  private static final int SAMPLES_PER_COMPONENT = 3;

  /** A window before the test over all windows; {@code r2} holds the truth's and the null's. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Fitted(Network network, double[] r2, double accuracy) {}

  private final Features features;
  private final Samples samples;
  private final Settings settings;
  private final Labellings labellings;
  private final int components;

  ContrastAnalysis(Features features, Samples samples, Settings settings) {
    this.features = features;
    this.samples = samples;
    this.settings = settings;
    labellings =
        new Labellings(
            samples.countA(),
            samples.countB(),
            samples.againstRest(),
            settings.get(PERMUTATIONS),
            settings.get(SEED));
    components = Math.min(features.axes().length, samples.count() / SAMPLES_PER_COMPONENT);
  }

  /** Runs it, advancing the stage by one for each channel. */
  Comparison run(String name, Workers workers, Progress.Stage stage) {
    List<Fitted> fitted = fitWindows(workers);
    double[] pCalibrated =
        PValues.familyWise(fitted.stream().map(Fitted::r2).toArray(double[][]::new));
    List<Response> responses = amplitudeResponses(workers, stage);
    List<Window> windows = new ArrayList<>();
    for (int w = 0; w < samples.windows(); w++) {
      Fitted fit = fitted.get(w);
      Separation separation =
          new Separation(fit.r2[0], PValues.p(fit.r2), pCalibrated[w], fit.accuracy);
      windows.add(new Window(fit.network, separation, responses.get(w)));
    }
    return new Comparison(name, samples.countA(), samples.countB(), components, windows);
  }

  private List<Fitted> fitWindows(Workers workers) {
    Discriminant discriminant = new Discriminant(features, labellings, components);
    StepwiseSearch stepwise = new StepwiseSearch(features, labellings, settings.get(ALPHA));
    return workers.map(
        samples.windows(),
        window -> {
          int[] rows = samples.rows(window);
          Discriminant.Fit fit = discriminant.fit(rows);
          double[][] scores = features.scores(rows, components);
          return new Fitted(
              stepwise.search(rows, fit),
              labellings.withCalibratedNull(fit.r2()),
              Decoding.accuracy(scores, samples.countA(), settings.get(FOLDS)));
        });
  }

  private List<Response> amplitudeResponses(Workers workers, Progress.Stage stage) {
    AmplitudeSearch search = new AmplitudeSearch(features, samples, labellings);
    search.run(workers, stage);
    double[] pCalibrated =
        PValues.familyWise(
            IntStream.range(0, samples.windows())
                .mapToObj(w -> labellings.withCalibratedNull(search.bestR2(w)))
                .toArray(double[][]::new));
    List<Response> responses = new ArrayList<>();
    for (int w = 0; w < samples.windows(); w++) {
      AmplitudeSearch.Band band = search.bestBand(w);
      responses.add(
          new Response(
              band.channel(),
              band.low(),
              band.high(),
              search.bestR2(w)[0],
              PValues.p(labellings.withShuffles(search.bestR2(w))),
              pCalibrated[w],
              search.signedR2(w)));
    }
    return responses;
  }
}
