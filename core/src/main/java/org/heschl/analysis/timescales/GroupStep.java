package org.heschl.analysis.timescales;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.heschl.analysis.Context;
import org.heschl.analysis.Settings;
import org.heschl.pipeline.Outputs;
import org.heschl.recording.InputException;
import org.heschl.recording.Numbers;
import org.heschl.recording.Table;
import org.heschl.recording.Words;

/** Internal. Steps 6 and 9 to 13: from spectra to peaks, components and tests. */
public final class GroupStep {
  private final Settings settings;
  private final Context context;
  private final Outputs outputs = new Outputs();
  private final Comparisons comparisons = new Comparisons();

  private GroupStep(Settings settings, Context context) {
    this.settings = settings;
    this.context = context;
  }

  /** Analyses the results of the participant steps. */
  public static Outputs fromParticipants(
      List<ParticipantSpectra> participants, Settings settings, Context context) {
    ParticipantSpectra slowest =
        participants.stream()
            .min(Comparator.comparingDouble(ParticipantSpectra::rateHz))
            .orElseThrow();
    Frequencies frequencies = Frequencies.upTo(slowest.rateHz(), settings, slowest.participant());
    int dropped = settings.get(TimescaleOptions.N_FREQUENCIES) - frequencies.count();
    if (dropped > 0) {
      context.warn(
          "Frequencies above "
              + Numbers.brief(Frequencies.HIGHEST_SHARE * slowest.rateHz())
              + " Hz, 0.4 times the lowest sampling rate, were dropped: "
              + dropped
              + " of "
              + (dropped + frequencies.count())
              + ".");
    }
    GroupStep step = new GroupStep(settings, context);
    Localiser localiser = new Localiser(participants, settings, context);
    localiser.write(step.outputs);
    step.outputs.array("itpc_maps", MapGrid.of(settings).stack(localiser.maps(), frequencies));
    return step.fromSpectra(
        localiser.spectra(frequencies.count(), settings.get(TimescaleOptions.NORMALIZE)),
        frequencies);
  }

  /** Analyses a table of spectra, or of peaks. */
  public static Outputs fromTable(Table given, Settings settings, Context context) {
    if (!given.has("peak1_hz") && !given.has("itpc")) {
      throw new InputException(
          given.source(),
          "it has neither an itpc nor a peak1_hz column; its columns are "
              + Words.list(given.columns()),
          "Give a recording, a BIDS root, or a table laid out as spectra.tsv or peaks.tsv.");
    }
    GroupStep step = new GroupStep(settings, context);
    Table table = InputTables.chosen(given, settings);
    if (table.has("peak1_hz") && !table.has("itpc")) {
      return step.fromPeaks(InputTables.peaks(table, context));
    }
    InputTables.Spectra spectra = InputTables.spectra(table, settings, context);
    Table.Builder channels = Site.table("n_trials", "best");
    spectra.list().forEach(each -> channels.row(each.site().cells(), each.trials(), each.best()));
    step.outputs.table("channels", channels.build());
    return step.fromSpectra(spectra.list(), spectra.frequencies());
  }

  private Outputs fromSpectra(List<Spectrum> spectra, Frequencies frequencies) {
    Table.Builder table = Site.table("best", "n_trials", "frequency_hz", "itpc", "itpc_norm");
    for (Spectrum each : spectra) {
      List<String> key = each.site().cells();
      for (int f = 0; f < frequencies.count(); f++) {
        table.row(
            key, each.best(), each.trials(), frequencies.at(f), each.itpc()[f], each.scaled()[f]);
      }
    }
    outputs.table("spectra", table.build());
    List<PeakRow> peaks =
        spectra.stream().map(each -> PeakRow.of(each, frequencies, settings)).toList();
    warnOfChancePeaks(spectra, peaks);
    List<Spectrum> region = region(spectra);
    Similarity.compare(region, settings.get(TimescaleOptions.ROI), comparisons, outputs, context);
    Components.factorise(region, frequencies, settings, comparisons, outputs, context);
    return fromPeaks(peaks);
  }

  private Outputs fromPeaks(List<PeakRow> peaks) {
    PeakRow.compare(peaks, comparisons, outputs, context);
    comparisons.write(outputs);
    return outputs;
  }

  private List<Spectrum> region(List<Spectrum> spectra) {
    String roi = settings.get(TimescaleOptions.ROI);
    List<String> known =
        spectra.stream().map(each -> each.site().roi()).distinct().sorted().toList();
    if (!known.contains(roi) && !Localiser.REGIONS.contains(roi)) {
      throw new InputException(
          "--roi",
          "no channel lies in '" + roi + "'; the regions are " + Words.list(known),
          Words.suggestion(roi, known) + "Name one of them.");
    }
    return spectra.stream().filter(each -> each.site().roi().equals(roi)).toList();
  }

  private void warnOfChancePeaks(List<Spectrum> spectra, List<PeakRow> peaks) {
    List<PeakRow> weak =
        IntStream.range(0, peaks.size())
            .filter(i -> peaks.get(i).hasPeakBelow(Spectrum.threshold(spectra.get(i).trials())))
            .mapToObj(peaks::get)
            .toList();
    if (!weak.isEmpty()) {
      List<String> best =
          weak.stream().filter(PeakRow::best).map(row -> row.site().name()).toList();
      context.warn(
          "In "
              + weak.size()
              + " of "
              + Words.count(peaks.size(), "channel")
              + " a peak lies below itpc_threshold, and may be chance."
              + (best.isEmpty()
                  ? ""
                  : " Among them are best channels, which enter the tests: "
                      + Words.list(best)
                      + "."));
    }
  }
}
