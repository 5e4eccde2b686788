package org.heschl.report.timescales;

import static org.heschl.analysis.timescales.TimescaleOptions.COMPONENTS;
import static org.heschl.analysis.timescales.TimescaleOptions.CYCLES;
import static org.heschl.analysis.timescales.TimescaleOptions.MIN_AMPLITUDE;
import static org.heschl.analysis.timescales.TimescaleOptions.MIN_TRIALS;
import static org.heschl.analysis.timescales.TimescaleOptions.NMF_PENALTY;
import static org.heschl.analysis.timescales.TimescaleOptions.NORMALIZE;
import static org.heschl.analysis.timescales.TimescaleOptions.PEAK_DISTANCE;
import static org.heschl.analysis.timescales.TimescaleOptions.PEAK_PROMINENCE;
import static org.heschl.analysis.timescales.TimescaleOptions.REJECT;
import static org.heschl.analysis.timescales.TimescaleOptions.ROI;
import static org.heschl.analysis.timescales.TimescaleOptions.WINDOW;

import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.heschl.analysis.CommonOptions;
import org.heschl.analysis.Results;
import org.heschl.analysis.timescales.TimescaleOptions;
import org.heschl.analysis.timescales.TimescaleOptions.Scaling;
import org.heschl.analysis.timescales.TimescaleOptions.Window;
import org.heschl.pipeline.States;
import org.heschl.pipeline.Subset;
import org.heschl.recording.NumericArray;
import org.heschl.recording.Table;
import org.heschl.report.Citation;
import org.heschl.report.Page;
import org.heschl.report.Prose;
import org.heschl.report.ReadsResults;

/** The methods paragraph of a timescales report. */
record Methods(Results results, Page page) implements ReadsResults {
  private static final Citation GIROUD =
      new Citation(
          List.of(
              "Giroud, Jérémy",
              "Trébuchon, Agnès",
              "Schön, Daniele",
              "Marquis, Patrick",
              "Liégeois-Chauvel, Catherine",
              "Poeppel, David",
              "Morillon, Benjamin"),
          2020,
          "Asymmetric sampling in human auditory cortex reveals spectral processing hierarchy",
          "PLoS Biology",
          "18",
          "e3000207",
          "10.1371/journal.pbio.3000207");

  /** The step of the published grid, in which --peak-distance counts. */
  private static final double OCTAVES_PER_POINT = Math.log(125) / Math.log(2) / 199;

  void write() {
    page.method(
        "Spectra of inter-trial phase coherence (ITPC) were analysed after "
            + page.cite(GIROUD)
            + ".");
    if (results.arrays().containsKey("aep")) {
      trials();
      coherence();
    } else {
      page.method("The " + (has("spectra") ? "spectra" : "peaks") + " were read from a table.");
    }
    if (has("spectra")) {
      peaks();
    }
    comparisons();
    if (has("contrasts")) {
      page.method(
          "Conditions were contrasted in each channel with equal numbers of trials, drawn at random from the commoner. The largest difference in ITPC over frequencies was held against at least %s shuffles of the labels, and the false discovery rate was held at 0.05 over each participant's channels and contrasts."
              .formatted(get(TimescaleOptions.PERMUTATIONS)));
      page.departure("The test between conditions is an addition.");
    }
    if (has("components")) {
      components();
    }
    get(States.PAIRED).map(States::names).ifPresent(this::states);
    if (!get(Subset.OPTION).isEmpty()) {
      page.method("Only participants with " + Prose.and(get(Subset.OPTION)) + " were included.");
    }
  }

  private void states(List<String> names) {
    page.method(
        "The analysis was made for %s, which were compared within people by sign flips of the pairwise phase consistency of each region and band, corrected by the maximum statistic."
            .formatted(Prose.and(names)));
    page.departure("The test between the two states is an addition.");
  }

  private void trials() {
    List<String> conditions = get(CommonOptions.CONDITIONS);
    page.method(
        "Trials of "
            + (conditions.isEmpty() ? "all stimuli" : Prose.and(conditions))
            + " were pooled.");
    if (get(REJECT) > 0) {
      page.method(
          "In each channel, a trial was rejected if its range or its largest step between samples, from −200 to 635 ms, lay more than %s robust standard deviations above the median."
              .formatted(number(REJECT)));
    }
    page.method(
        "Channels with fewer than %s trials were left out. Evoked potentials were corrected by their mean from −150 to −50 ms."
            .formatted(get(MIN_TRIALS)));
    if (has("responses")) {
      page.method(
          "A channel counted as responsive if its potential or, at an intracranial site, its high gamma departed from the surrounding signal within 0.5 s of the sound (a permutation test of ranks, with the false discovery rate held at 0.05 for each participant).");
      page.departure(
          "Responsive channels are found by a test, since noise can reach the paper's amplitude of 40 µV.");
    } else {
      page.method(
          "Intracranial and bipolar channels counted as responsive from an amplitude of %s µV, and others if a peak exceeded five standard errors."
              .formatted(number(MIN_AMPLITUDE)));
    }
    if (results.table("channels").texts("best").contains("1")) {
      page.method(
          "The responsive channel of largest amplitude stood for its participant, hemisphere and region.");
    }
    page.departure(
        get(REJECT) > 0
            ? "Trials were rejected by a rule, channel by channel, and not by eye."
            : "No trial was rejected for artefacts; the paper rejects them by eye.");
    page.departure("The baseline is subtracted, over −150 to −50 ms; the paper z-scores it.");
    if (results.table("channels").texts("roi_guessed").contains("1")) {
      page.departure(
          "Regions that electrodes.tsv did not give were guessed from the latency of the response (PAC under 40 ms, SAC under 55 ms, AAC up to 110 ms). These bounds have not been checked against clinicians' labels.");
    }
    if (results.table("channels").texts("channel").stream().noneMatch(name -> name.contains("-"))) {
      page.departure("No bipolar montage was made.");
    }
  }

  private void coherence() {
    Table spectra = results.table("spectra");
    int count = spectra.rowCount() / results.table("channels").rowCount();
    String range =
        "%s frequencies from %s to %s Hz"
            .formatted(
                count,
                Prose.number(spectra.number(0, "frequency_hz")),
                Prose.number(spectra.number(count - 1, "frequency_hz")));
    boolean oneCycle = get(WINDOW) == Window.CYCLE;
    page.method(
        "ITPC was computed with Morlet wavelets of %s cycles at %s, evenly spaced in log, and averaged over %s."
            .formatted(
                number(CYCLES),
                range,
                oneCycle
                    ? "one cycle after onset"
                    : "a window after onset that shrinks with frequency%s"
                        .formatted(windowEnds())));
    page.method(
        "A channel was said to phase-lock if its ITPC, less what it had beyond chance before the sound, passed a Rayleigh test at 0.05 divided by the number of frequencies and channels (Bonferroni). A peak from 40 Hz up that was as high before the sound was taken for mains, and passed over.");
    page.departure("The test of ITPC against chance is an addition.");
    page.departure(
        "The spectra have "
            + range
            + "; the paper's text gives 100, and its data hold 200, from 2 to 250 Hz.");
    page.departure(
        oneCycle
            ? "ITPC is averaged over one cycle, as the paper's text says; its published spectra use the longer window outlined in its figure 2A."
            : "ITPC is averaged over the window outlined in the paper's figure 2A, from which its published spectra come; its text says one cycle.");
  }

  private String windowEnds() {
    NumericArray planes = results.arrays().get("itpc_planes");
    if (planes == null) {
      return "";
    }
    double[] hz = numbers(planes, "frequency_hz");
    double[] ms = numbers(planes, "window_end_ms");
    return IntStream.of(0, hz.length - 1)
        .mapToObj(f -> Prose.number(ms[f]) + " ms at " + Prose.number(hz[f]) + " Hz")
        .collect(Collectors.joining(" to ", ", from ", ""));
  }

  private static double[] numbers(NumericArray array, String key) {
    Object held = array.description().get(key);
    return held instanceof double[] values
        ? values
        : ((List<?>) Objects.requireNonNull(held))
            .stream().mapToDouble(value -> ((Number) value).doubleValue()).toArray();
  }

  private void peaks() {
    boolean computed = results.arrays().containsKey("aep");
    if (get(NORMALIZE) == Scaling.ZSCORE) {
      page.method("Each spectrum was z-scored across frequencies.");
    } else if (get(NORMALIZE) == Scaling.MAX && computed) {
      page.method("Each spectrum was divided by the channel's largest ITPC within the windows.");
      page.departure(
          "Spectra are scaled by their maximum, which is close to the paper's data; its text says z-scored.");
    } else {
      page.departure("Spectra are used as they are; the paper's text says z-scored.");
    }
    page.method(
        "The two highest peaks were taken among those with a prominence of at least %s and at least %s octaves apart."
            .formatted(
                number(PEAK_PROMINENCE), Prose.number(get(PEAK_DISTANCE) * OCTAVES_PER_POINT)));
  }

  private void comparisons() {
    if (has("tests")
        && results.table("tests").texts("test").stream()
            .anyMatch(test -> test.startsWith("peak"))) {
      page.method(
          "The hemispheres were compared over people by permutation, in the logarithm of each region's peak frequencies and in the balance of patterns, with one correction for all (the maximum statistic). Somebody implanted on both sides was compared with themselves, and counted once. Peaks that chance could give were left out. Regions were compared within people by sign flips.");
      page.departure(
          "The paper's Mann-Whitney and t tests, which are not corrected, are in tests.tsv and decide nothing.");
      page.departure(
          "P values are two-sided; the paper's Mann-Whitney p values are one-sided. tests.tsv gives both.");
    }
    if (has("similarity")) {
      page.method(
          "In %s, a channel's hemisphere was predicted from the Euclidean distance of its spectrum to each side's mean, computed without it; the number of right predictions was held against that with people's sides dealt anew."
              .formatted(get(ROI)));
      page.departure(
          "Similarity is the inverse of a distance, as in the paper's data; its text says the squared inverse of a mean squared error. Both rank alike.");
    }
  }

  private void components() {
    page.method(
        ("The spectra of all channels in %s were factorised into %s non-negative components (squared error with an L2 penalty of %s, from an NNDSVD start)."
                + " A component whose main peak lay under 4 Hz or from 13 to 25 Hz counted as delta/beta, and one from 4 to 8 or 25 to 70 Hz as theta/gamma.")
            .formatted(get(ROI), get(COMPONENTS), number(NMF_PENALTY)));
    page.departure(
        "The factorisation's start and penalty follow the authors' code, since the paper gives none, and it runs to convergence. Explained variance is cross-validated in five fixed folds, not one random split.");
    if (has("tests") && results.table("tests").texts("test").contains("interaction_participants")) {
      page.method(
          "The balance of patterns is the difference of their weights, averaged within participant and hemisphere.");
      page.departure(
          "The leading test of the weights is across participants; the paper's is across channels, which are not independent.");
    }
  }
}
