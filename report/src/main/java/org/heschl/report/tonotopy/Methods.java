package org.heschl.report.tonotopy;

import static org.heschl.analysis.tonotopy.TonotopyOptions.AUTO_BAND;
import static org.heschl.analysis.tonotopy.TonotopyOptions.BAND;
import static org.heschl.analysis.tonotopy.TonotopyOptions.FORWARD;
import static org.heschl.analysis.tonotopy.TonotopyOptions.LABELS;
import static org.heschl.analysis.tonotopy.TonotopyOptions.MIN_Z;
import static org.heschl.analysis.tonotopy.TonotopyOptions.MUSCLE;
import static org.heschl.analysis.tonotopy.TonotopyOptions.NO_SSP;
import static org.heschl.analysis.tonotopy.TonotopyOptions.RATE;
import static org.heschl.analysis.tonotopy.TonotopyOptions.SHIFTS;
import static org.heschl.analysis.tonotopy.TonotopyOptions.SILENCE_AFTER;
import static org.heschl.analysis.tonotopy.TonotopyOptions.SILENCE_MIN;
import static org.heschl.analysis.tonotopy.TonotopyOptions.SURFACE;
import static org.heschl.analysis.tonotopy.TonotopyOptions.THRESHOLD;

import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.heschl.analysis.Results;
import org.heschl.analysis.tonotopy.TonotopyFindings;
import org.heschl.analysis.tonotopy.TonotopyTables;
import org.heschl.analysis.tonotopy.TonotopyTables.Overview;
import org.heschl.analysis.tonotopy.TonotopyTables.SiteKind;
import org.heschl.pipeline.Finding;
import org.heschl.recording.Numbers;
import org.heschl.report.Citation;
import org.heschl.report.Page;
import org.heschl.report.ReadsResults;
import org.heschl.signal.strf.Lags;

/** The methods paragraph of a tonotopy report. */
record Methods(Results results, Page page) implements ReadsResults {
  private static final Citation FALET =
      new Citation(
          List.of(
              "Falet, Jean-Pierre R.",
              "Côté, Jonathan",
              "Tarka, Veronica",
              "Martínez-Moreno, Zaida Escila",
              "Voss, Patrice",
              "de Villers-Sidani, Etienne"),
          2021,
          "Mapping the human auditory cortex using spectrotemporal receptive fields generated with magnetoencephalography",
          "NeuroImage",
          "238",
          "118222",
          "10.1016/j.neuroimage.2021.118222");

  void write(boolean tested, boolean tuningTested) {
    List<Overview> overviews = TonotopyTables.OVERVIEW.rows(results);
    List<SiteKind> kinds = overviews.stream().map(Overview::sites).toList();
    page.method(
        "Spectrotemporal receptive fields (STRFs) were estimated after " + page.cite(FALET) + ".");
    filter(overviews);
    if (kinds.contains(SiteKind.SOURCES)) {
      sources();
    }
    if (kinds.contains(SiteKind.CHANNELS)) {
      page.method("Without a source model, each channel was a site.");
      page.departure("Channels were analysed; the paper analyses cortical sources.");
    }
    fields(overviews);
    if (overviews.stream().anyMatch(own -> Objects.requireNonNullElse(own.nRuns(), 1) > 1)) {
      page.method(
          "Each run had its own silences, and for MEG its own projection and inverse; the activations of all runs entered one field.");
    }
    tests(tested);
    if (tuningTested) {
      tuning();
    }
    if (kinds.contains(SiteKind.SOURCES)) {
      page.method(
          "The main gradient was the first eigenvector of the structure tensor of smoothed log best frequency over the "
              + (tuningTested ? "tuned" : "responsive")
              + " sources,"
              + " and reversals were turns of at least half an octave in its median along that axis, in 2 mm bins.");
      page.departure("Gradients and reversals are measured; the paper judges them by eye.");
    }
  }

  private void filter(List<Overview> overviews) {
    page.method(
        "Signals were band-passed to %s Hz%s with a zero-phase Kaiser filter (60 dB), each unbroken stretch on its own, and decimated to no less than %s Hz."
            .formatted(
                ranges(overviews, Overview::bandLowHz, Overview::bandHighHz),
                get(BAND).equalsIgnoreCase(AUTO_BAND)
                    ? ", a band chosen from the power that the tones evoked at 100 ms,"
                    : "",
                number(RATE)));
    if (overviews.stream().anyMatch(own -> own.sought().hasGamma())) {
      page.method(
          "High gamma was the amplitude at 70–150 Hz (up to 0.4 of the sampling rate), without the harmonics of 50 and 60 Hz, and with its power smoothed by a Gaussian of 8 ms."
              + " It did not count where it peaked after tones of up to 180 Hz, which may be the sound itself."
              + (overviews.stream().anyMatch(own -> own.sought().hasPotential())
                  ? " Each channel was described by its better tuned signal, or else by the one that responded more."
                  : " The potential was not mapped."));
      page.departure("High gamma was mapped; the paper has only the evoked field.");
    }
    if (get(RATE) < 2400) {
      page.departure(
          "Peaks are placed by a parabola on the decimated signal; the paper keeps 2400 Hz.");
    }
    if (overviews.stream().anyMatch(own -> own.nProjections() > 0)) {
      page.method(
          get(NO_SSP)
              ? "The recording's own projectors were applied."
              : "Signal-space projection removed the recording's own projectors and any heartbeat and blink patterns that were found (overview.tsv counts them).");
    }
    if (get(MUSCLE)) {
      page.method(
          "In MEG, bursts of muscle activity were quarter seconds with three times the usual power at 40–100 Hz; up to three of their principal components were projected out, if each had ten times its usual variance.");
    } else if (overviews.stream().anyMatch(own -> own.sites() == SiteKind.SOURCES)) {
      page.departure("Muscle activity was not projected out; --muscle does that.");
    }
    if (get(NO_SSP)) {
      page.departure("Heartbeats and blinks were not projected out.");
    }
  }

  private void sources() {
    page.method(
        get(FORWARD).isPresent()
            ? "Sources and their gain were those of a given forward solution."
            : "A source lay at every vertex of the %s surface, and its gain was computed with overlapping spheres."
                .formatted(get(SURFACE)));
    page.method(
        "Currents normal to the cortex were estimated by a depth-weighted minimum norm (exponent 0.5, limit 10, assumed SNR 3, noise covariance regularised by 0.1). The sites were the sources in "
            + (get(LABELS).isEmpty()
                ? "Heschl's gyrus and the superior temporal gyrus behind its centre."
                : "two given labels."));
    if (get(FORWARD).isEmpty()) {
      page.departure(
          "The spheres are fitted to the convex hull of the cortex plus 3 mm, and the surface is not remeshed; the paper names the scalp and 150,000 sources.");
    }
  }

  private void fields(List<Overview> overviews) {
    page.method(
        ("Each site's rectified signal was z-scored against the latest silence, which began %s s after a tone's onset and lasted at least %s s."
                + " Its peaks above z = %s were averaged by the frequency and lag (0–500 ms, in 4 ms bins) of the tones before them, corrected for each frequency's number of tones and for the mean at 348–500 ms, and smoothed by a 4 × 4 Gaussian."
                + " The highest cell at %s ms gave best frequency and latency. A sheared Gaussian fitted round it gave the bandwidth and the temporal width W, as full widths at half maximum, and the best modulation rate 1/(2W).")
            .formatted(
                number(SILENCE_AFTER),
                number(SILENCE_MIN),
                number(THRESHOLD),
                ranges(
                    overviews,
                    own -> own.sought().window().fromMs(),
                    own -> own.sought().window().toMs())));
    if (overviews.stream().anyMatch(own -> !own.sought().window().equals(Lags.M100))) {
      page.departure("The peak was sought at other latencies than the M100's.");
    }
    page.departure(
        "Silences are timed from a tone's onset, and the M100 is sought at 76–140 ms, as in the authors' code; the paper's text says a tone's end, and 80–120 ms.");
    page.departure(
        "Peaks are sought in the rectified signal and then scored; in the z-scored series, each change of baseline makes false ones.");
    page.departure(
        "Widths are full widths at half maximum, as the paper's text says. Its code measures otherwise, so expect about half its bandwidths and half its modulation rates.");
  }

  private void tests(boolean tested) {
    page.method(
        "A site was responsive if its peak had z > %s, a latency of 80–120 ms where the M100 was sought, a bandwidth of at least 0.375 octave and a best frequency that was neither the lowest nor the highest played."
            .formatted(number(MIN_Z)));
    if (tested) {
      page.method(
          ("It was significant if its z also reached p ≤ 0.05 against %s circular shifts of the tones, uncorrected for the number of sites."
                  + " Whether any site responded was tested by the largest z over sites and participants.")
              .formatted(get(SHIFTS)));
      page.departure(
          "The test against shifted tones is added, since the published rule alone passes about 35% of noise sites.");
    }
    if (Finding.named(TonotopyFindings.HEMISPHERES_DIFFER, results).get(0).isTested()) {
      page.method(
          "The share of sites that responded was compared between hemispheres by exchanging the sides within and among people; lateralization.tsv has the paper's paired t test.");
    }
  }

  private void tuning() {
    page.method(
        "A site was tuned if its response to some frequencies stood above that to all by more than in as many shuffles of the frequencies among neighbouring tones"
            + " (p ≤ 0.05, corrected for frequencies, lags, signals and sites by their maximum), its peak passed the shifts, and its best frequency repeated within an octave in odd and even tones."
            + " Across people, the correlations of log best frequency with place from back to front, and with its square, were tested by flipping their signs, and had to average 0.3 or more in size."
            + " At intracranial contacts, each hemisphere's order was the fit of a parabola along the best of 12 directions, against 999 maps of the same frequencies laid out by the contacts' own noise.");
    page.departure("Tuning and gradients are tested; the paper tests neither.");
  }

  /** Each range that some participant has, as in "3–13 or 2–40". */
  private static String ranges(
      List<Overview> overviews, ToDoubleFunction<Overview> low, ToDoubleFunction<Overview> high) {
    return overviews.stream()
        .map(
            own ->
                Numbers.format(low.applyAsDouble(own))
                    + "–"
                    + Numbers.format(high.applyAsDouble(own)))
        .distinct()
        .collect(Collectors.joining(" or "));
  }
}
