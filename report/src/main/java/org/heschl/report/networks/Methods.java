package org.heschl.report.networks;

import static org.heschl.analysis.networks.NetworkOptions.ALIGN;
import static org.heschl.analysis.networks.NetworkOptions.ALPHA;
import static org.heschl.analysis.networks.NetworkOptions.COMPONENTS;
import static org.heschl.analysis.networks.NetworkOptions.CYCLES;
import static org.heschl.analysis.networks.NetworkOptions.FMAX;
import static org.heschl.analysis.networks.NetworkOptions.FMIN;
import static org.heschl.analysis.networks.NetworkOptions.FOLDS;
import static org.heschl.analysis.networks.NetworkOptions.GRID_RATE;
import static org.heschl.analysis.networks.NetworkOptions.MIC;
import static org.heschl.analysis.networks.NetworkOptions.N_FREQUENCIES;
import static org.heschl.analysis.networks.NetworkOptions.PERMUTATIONS;
import static org.heschl.analysis.networks.NetworkOptions.REST;
import static org.heschl.analysis.networks.NetworkOptions.STEP;
import static org.heschl.analysis.networks.NetworkOptions.TMAX;
import static org.heschl.analysis.networks.NetworkOptions.TMIN;
import static org.heschl.analysis.networks.NetworkOptions.VOICE_COLUMN;
import static org.heschl.analysis.networks.NetworkOptions.WINDOW;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.heschl.analysis.Option;
import org.heschl.analysis.Results;
import org.heschl.analysis.networks.NetworkOptions.Alignment;
import org.heschl.analysis.networks.StoredWindow;
import org.heschl.report.Citation;
import org.heschl.report.Page;
import org.heschl.report.Prose;
import org.heschl.report.ReadsResults;

/** The methods paragraph of a networks report. */
record Methods(Results results, List<StoredWindow> stored, Page page) implements ReadsResults {
  private static final Citation FREUDENBURG =
      new Citation(
          List.of(
              "Freudenburg, Zachary V.",
              "Gaona, Charles M.",
              "Sharma, Mohit",
              "Bundy, David T.",
              "Breshears, Jonathan D.",
              "Pless, Robert B.",
              "Leuthardt, Eric C."),
          2014,
          "Fast-scale network dynamics in human cortex have specific spectral covariance patterns",
          "Proceedings of the National Academy of Sciences",
          "",
          "",
          "10.1073/pnas.1311716111");

  private static final Citation HAUFE =
      new Citation(
          List.of(
              "Haufe, Stefan",
              "Meinecke, Frank",
              "Görgen, Kai",
              "Dähne, Sven",
              "Haynes, John-Dylan",
              "Blankertz, Benjamin",
              "Bießmann, Felix"),
          2014,
          "On the interpretation of weight vectors of linear models in multivariate neuroimaging",
          "NeuroImage",
          "87",
          "96-110",
          "10.1016/j.neuroimage.2013.10.067");

  void write() {
    page.method("Functional spectral networks were sought after " + page.cite(FREUDENBURG) + ".");
    steps();
    if (isCurrent()) {
      findings();
    }
    departures();
  }

  /** Whether the results have what release 0.1.0 lacked. */
  private boolean isCurrent() {
    return stored.get(0).activations() != null;
  }

  private void steps() {
    String source =
        get(MIC)
            .map(
                "found in the microphone channel %s as the first 50 ms above 4 times its resting RMS"
                    ::formatted)
            .orElse("read from the events' column " + get(VOICE_COLUMN));
    page.method(
        """
        Windows %s wide were centred every %s from %s s from %s%s; rest was the %s before each \
        stimulus."""
            .formatted(
                milliseconds(WINDOW),
                milliseconds(STEP),
                span(window -> window.row().timeS()),
                Findings.alignment(results),
                get(ALIGN) == Alignment.VOICE ? ", which was " + source : "",
                milliseconds(REST)));

    page.method(
        """
        Signals were filtered with Gabor wavelets %s cycles wide at half height, at %s log-spaced \
        frequencies from %s Hz up to %s Hz. Log amplitude was averaged over each window and \
        standardised, and the windows and rests of all trials were reduced together to their \
        principal components, of which a contrast used %s."""
            .formatted(
                Prose.number(get(CYCLES)),
                span(StoredWindow::frequencies),
                Prose.number(get(FMIN)),
                span(window -> window.frequenciesHz()[window.frequencies() - 1]),
                span(window -> window.row().nComponents())));

    List<String> contrasts =
        stored.stream()
            .map(w -> Findings.joinedBy(" against ", w.row().key().contrast()))
            .distinct()
            .toList();
    page.method(
        """
        The %s %s. In each window, Fisher's discriminant between the two sides gave a weight for \
        each electrode and frequency. Electrodes were clustered by the correlation of their \
        weights, with affinity propagation. Clusters were merged, best first, until the samples' \
        correlation with their pattern separated the sides at p < %s against %s shuffles of the \
        labels; that union, or failing one the best, is the network."""
            .formatted(
                contrasts.size() == 1 ? "contrast was" : "contrasts were",
                Prose.and(contrasts),
                Prose.number(get(ALPHA)),
                get(PERMUTATIONS)));

    page.method(
        """
        A window was called significant if the discriminant's R², standardised over the \
        labellings, exceeded the largest over all windows at p < %s. Against rest, labels were \
        swapped within trials%s. \
        Accuracy is the mean of the two sides' hit rates in %s-fold cross-validation. The \
        amplitude response, tested by the same labellings, is the largest r² at one electrode of a \
        band of adjacent frequencies that each differ at p < 0.05."""
            .formatted(
                Prose.number(get(ALPHA)),
                isCurrent()
                    ? ", and the statistic was the sum of the components' squared paired scores"
                    : "",
                get(FOLDS)));
  }

  private void findings() {
    page.method(
        """
        A contrast was taken to differ if its largest statistic exceeded the largest over all \
        contrasts and participants; against rest, the amplitude response's p was doubled. \
        Activation patterns were derived from the weights after %s. To compare networks with single \
        electrodes, each electrode was given its own discriminant on up to 12 bands, and a network \
        summed the scores of the electrodes that separated the sides at a false discovery rate of \
        5%%. Electrodes, weights and window were chosen within each training fold. The gain in \
        held-out d′ was tested by the jackknife over trials, with Bonferroni's correction. It \
        counted only if the network also decoded without the best electrode, and if the change in \
        its electrodes' zero-lag cross-spectra was not that of one source. Over people, the gain \
        and the two methods' differences in onset, end, duration, electrodes, frequencies and \
        significant windows were tested one-sidedly by flipping signs; a difference was claimed \
        only where the gain was significant."""
            .formatted(page.cite(HAUFE)));
  }

  private void departures() {
    page.departure(
        "Significance allows for the search over windows, and tests the whole discriminant. The paper"
            + " tests each window alone; that test is kept as p_published.");
    page.departure(
        "The null of the stepwise test refits the discriminant for each shuffle, but does not cluster"
            + " it again.");
    page.departure(
        "Amplitude was taken about "
            + Prose.number(get(GRID_RATE))
            + " times a second, or at every sample of a slower recording; the paper takes every sample.");
    page.departure(
        "The reference, the scaling and number of components (at most "
            + get(COMPONENTS)
            + "), the settings of the clustering and the cross-validation are Heschl's choices.");
    if (get(ALIGN) == Alignment.STIMULUS) {
      page.departure("Windows were timed from the stimulus, not from voice onset.");
    }
    if (stored.stream().anyMatch(window -> window.frequencies() < get(N_FREQUENCIES))) {
      page.departure("Frequencies above a third of the sampling rate were dropped.");
    }
    List<String> changed =
        Stream.concat(
                Stream.<Option<?>>of(FMIN, FMAX, N_FREQUENCIES, CYCLES, TMIN, TMAX),
                Stream.<Option<?>>of(STEP, WINDOW, REST, PERMUTATIONS, ALPHA))
            .filter(option -> !get(option).equals(option.defaultValue()))
            .map(Option::flag)
            .toList();
    if (!changed.isEmpty()) {
      page.departure("The published values of " + Prose.and(changed) + " were changed.");
    }
  }

  private String milliseconds(Option<Double> seconds) {
    return Prose.number(1000 * get(seconds)) + " ms";
  }

  /** The least and the largest of some value over all windows. */
  private String span(ToDoubleFunction<StoredWindow> value) {
    DoubleSummaryStatistics values = stored.stream().mapToDouble(value).summaryStatistics();
    String least = Prose.number(values.getMin());
    return values.getMin() == values.getMax()
        ? least
        : least + " to " + Prose.number(values.getMax());
  }
}
