package org.heschl.report.intersubject;

import static org.heschl.analysis.intersubject.IntersubjectOptions.ALPHA;
import static org.heschl.analysis.intersubject.IntersubjectOptions.BANDS;
import static org.heschl.analysis.intersubject.IntersubjectOptions.INTERVAL;
import static org.heschl.analysis.intersubject.IntersubjectOptions.MATCH;
import static org.heschl.analysis.intersubject.IntersubjectOptions.ORDER;
import static org.heschl.analysis.intersubject.IntersubjectOptions.RADIUS;
import static org.heschl.analysis.intersubject.IntersubjectOptions.SIGNAL;
import static org.heschl.analysis.intersubject.IntersubjectOptions.TIME_SERIES;
import static org.heschl.analysis.intersubject.IntersubjectOptions.TRIM;
import static org.heschl.analysis.intersubject.IntersubjectOptions.WINDOW;
import static org.heschl.analysis.intersubject.IntersubjectOptions.WINDOW_ORDER;
import static org.heschl.analysis.intersubject.IntersubjectOptions.WINDOW_RATE;

import java.util.List;
import org.heschl.analysis.Results;
import org.heschl.analysis.intersubject.IntersubjectOptions.Match;
import org.heschl.recording.Numbers;
import org.heschl.report.Citation;
import org.heschl.report.Page;
import org.heschl.report.Prose;
import org.heschl.report.ReadsResults;

/** The methods paragraph of an intersubject report. */
record Methods(Results results, Page page) implements ReadsResults {
  private static final Citation SCHALK =
      new Citation(
          List.of("Schalk, Gerwin"),
          2012,
          "Methods for Functional Connectivity Analyses",
          "Final report to the U.S. Army Research Office, W911NF-12-1-0109",
          "",
          "",
          "");

  void write() {
    page.method(
        "Shared activity was analysed after "
            + page.cite(SCHALK)
            + " and the manuscript by Potes et al. in that report.");
    if (get(TIME_SERIES)) {
      page.method(
          "Time series with a sample every "
              + Numbers.format(get(INTERVAL).orElseThrow())
              + " s were read from tables, cut to one length and linearly detrended.");
      page.departure("The series were made elsewhere, and there is no rest to serve as a control.");
    } else {
      get(SIGNAL).ifPresentOrElse(this::waveforms, this::envelopes);
      recordings();
    }
    if (hasRows("within")) {
      within();
    }
    if (hasRows("isc")) {
      correlation();
    }
    if (hasRows("shared_sites")) {
      sites();
    }
    if (hasRows("coupling")) {
      coupling();
    }
    if (hasRows("flow_summary")) {
      page.method(
          "Granger causality of order %s was tested%s from every channel to every channel of the other participants."
              .formatted(get(ORDER), inFlowBand()));
      page.departure(
          "The report gives no settings for the flow between brains; the defaults are those of the manuscript's test between bands.");
    }
    if (hasRows("flow_summary") || hasRows("coupling")) {
      direction();
    }
    page.method(
        "The level was "
            + number(ALPHA)
            + ", divided by the number of pairs in each family of tests between channels (Bonferroni).");
    page.departure(
        "Every test is given as published and calibrated, and the calibrated one decides: the published tests pass too many unrelated pairs when amplitudes drift or burst.");
  }

  private void envelopes() {
    List<String> bands =
        get(BANDS).stream()
            .map(
                band ->
                    "%s (%s–%s Hz)"
                        .formatted(
                            band.name(),
                            Numbers.format(band.lowHz()),
                            Numbers.format(band.highHz())))
            .toList();
    page.method(
        ("Signals were filtered to %s with zero-phase Butterworth filters of order 4. Their Hilbert envelopes were low-passed at 5 Hz, sampled at 10 Hz,"
                + " trimmed by %s s at each end, cut to one length and linearly detrended.")
            .formatted(Prose.and(bands), number(TRIM)));
    if (!get(BANDS).equals(BANDS.defaultValue())) {
      page.departure("The paper's bands are 70–170 and 8–12 Hz.");
    }
  }

  private void waveforms(String band) {
    page.method(
        "Signals were filtered to %s Hz with a zero-phase Butterworth filter of order 4, sampled at four times its upper edge, trimmed by %s s at each end, cut to one length and linearly detrended."
            .formatted(band.replace('-', '–'), number(TRIM)));
    page.departure("Waveforms were compared; the paper compares envelopes.");
  }

  private void recordings() {
    page.departure(
        "The filters' type and order, and the trim, are our choice; the paper says only IIR.");
    if (!results
        .provenance()
        .parameters()
        .getOrDefault("reference", List.of("average"))
        .equals(List.of("average"))) {
      page.departure("No common average reference was taken.");
    }
    if (results.provenance().notes().stream().anyMatch(note -> note.contains("were averaged"))) {
      page.method("Each participant's runs of one sound were averaged.");
    }
    if (results.array("envelopes").description().containsKey("run_starts")) {
      page.method(
          "This was done for each run. The runs were then joined, with the same run of different participants aligned and a break that no lag crossed.");
    }
  }

  private void within() {
    page.method(
        ("Within each brain, Granger causality of order %s between envelopes%s at %s Hz was measured in adjoining windows of %s s."
                + " Its excess over the value with the source taken from a distant window was compared between task and rest by Welch's t test, allowing for the windows' lag-1 autocorrelation.")
            .formatted(get(WINDOW_ORDER), inFlowBand(), number(WINDOW_RATE), number(WINDOW)));
    if (results.table("within").has("beyond_sound")) {
      page.method(
          "Such a link was claimed only if the source's lead, from the imaginary part of the whitened cross-spectrum, changed likewise."
              + " For this the sound's amplitude, if known, and up to 8 electrodes of other listeners were regressed out of each channel, and the lead that they explained was subtracted a second time."
              + " The level was 0.05, divided by the links of all participants.");
      page.departure("Links that following one sound or one source explains are not claimed.");
    }
    page.departure(
        "The rate, order and test of the links within a brain are our choice; the report gives only the band and the window.");
  }

  private void correlation() {
    boolean byName = get(MATCH) == Match.NAME || !has("positions");
    page.method(
        ("Channels of different participants %s were compared by Spearman's correlation."
                + " It was tested on an effective number of samples, taken from the variance of the correlation over all circular shifts.")
            .formatted(
                byName ? "with the same name" : "less than " + number(RADIUS) + " mm apart"));
    if (byName) {
      page.departure("Channels were paired by name; the paper pairs electrodes by distance.");
    }
  }

  private void sites() {
    page.method(
        "At each site, each person's ranks were correlated with the mean of the others', after the first tenth of each run (at most 30 s) had been dropped and a polynomial of degree 5 removed."
            + " The pairs' standardised correlations were summed without the person who added most, and compared with their maximum over sites and bands in 1,999 random circular shifts of each person's series, at a level of 0.05."
            + " Intervals are from the jackknife over people.");
    page.departure(
        "A shared response is claimed over people; the paper tests pairs of electrodes.");
  }

  private void coupling() {
    boolean sound = results.table("coupling").texts("source").contains("sound");
    page.method(
        "The standardised series of the channels in significant positive pairs, or failing those at the strongest site, were averaged in each band. These means were compared with each other by Spearman's correlation and Granger causality of order %s%s."
            .formatted(
                get(ORDER), sound ? ", and with the sound's intensity by correlation alone" : ""));
  }

  private void direction() {
    page.method(
        "Before a Granger test between brains or bands, each series was turned into normal scores, whitened by an autoregression of order 30, and turned into normal scores again."
            + " Lags are the peaks of the rank cross-correlation within 10 samples, refined by a parabola."
            + " A significant link counted as directed if that correlation over lags 1 to 5 exceeded the one over lags −1 to −5 (one-sided z test).");
    if (hasRows("flow_summary") && hasRows("clocks")) {
      page.method(
          "Between brains, that test followed the removal of each participant's offset in time, fitted to the median delays between matched sites. It allowed for the scatter of those delays, and for the number of links.");
    }
    page.departure(
        "Arrows need a test of the lead as well, since a common drive without any lag passes the Granger test.");
  }

  private String inFlowBand() {
    return get(TIME_SERIES)
        ? ""
        : " in " + results.array("envelopes").description().get("flow_band");
  }

  private boolean hasRows(String table) {
    return has(table) && results.table(table).rowCount() > 0;
  }
}
