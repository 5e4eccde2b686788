package org.heschl.analysis.timescales;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.heschl.analysis.Context;
import org.heschl.analysis.timescales.TimescaleTables.PeakRow;
import org.heschl.anatomy.Hemisphere;
import org.heschl.recording.Numbers;
import org.heschl.recording.Words;
import org.heschl.stats.Groups;
import org.heschl.stats.Ranks;

/** Warns of what gives spectra their shape other than the brain's timescales. */
record Cautions(Context context) {
  /** Chance, the floor of a spectrum, differs by a fifth between such numbers of trials. */
  private static final double UNEQUAL_TRIALS = 1.5;

  private static final double UNEQUAL_HEIGHTS = 1.15;

  static void give(
      List<Spectrum> spectra, List<PeakRow> peaks, Frequencies frequencies, Context context) {
    Cautions cautions = new Cautions(context);
    cautions.warnOfChancePeaks(spectra, peaks);
    cautions.warnOfHum(spectra, frequencies);
    cautions.warnOfUnequalSides(spectra);
  }

  private void warnOfChancePeaks(List<Spectrum> spectra, List<PeakRow> peaks) {
    List<PeakRow> weak = new ArrayList<>();
    for (int i = 0; i < peaks.size(); i++) {
      double threshold = Spectrum.threshold(spectra.get(i).trials());
      if (peaks.get(i).peak1Itpc() < threshold || peaks.get(i).peak2Itpc() < threshold) {
        weak.add(peaks.get(i));
      }
    }
    if (!weak.isEmpty()) {
      List<String> best = weak.stream().filter(PeakRow::best).map(row -> row.key().name()).toList();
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

  private void warnOfHum(List<Spectrum> spectra, Frequencies frequencies) {
    List<String> humming =
        spectra.stream()
            .filter(each -> each.hums(frequencies, spectra.size()))
            .map(each -> each.key().name())
            .toList();
    if (!humming.isEmpty()) {
      context.warn(
          "Mains, or another steady rhythm, keeps step with the events in "
              + Words.list(humming)
              + ". It counts as no peak, but it shapes the components and similarities."
              + " --notch auto removes mains.");
    }
  }

  /** Either raises the floor of chance under one side's scaled spectra. */
  private void warnOfUnequalSides(List<Spectrum> spectra) {
    Groups.of(spectra.stream().filter(Spectrum::best), each -> each.key().roi())
        .forEach(
            (roi, best) -> {
              double[] trials = bySide(best, Spectrum::trials);
              if (ratio(trials) > UNEQUAL_TRIALS) {
                context.warn(
                    "In %s, left channels have about %s trials, and right ones %s. Fewer trials raise coherence by chance, which alone can tell the sides' spectra apart."
                        .formatted(roi, Numbers.brief(trials[0]), Numbers.brief(trials[1])));
              }
              double[] heights = bySide(best, each -> each.itpc()[Ranks.largest(each.itpc())]);
              if (ratio(heights) > UNEQUAL_HEIGHTS) {
                context.warn(
                    "In %s, phase-locking is weaker on one side: it reaches about %s on the left and %s on the right. That alone changes the shape of a spectrum, though not where its peaks lie."
                        .formatted(
                            roi, Numbers.format(heights[0], 2), Numbers.format(heights[1], 2)));
              }
            });
  }

  /** The median on the left and on the right. */
  private static double[] bySide(List<Spectrum> spectra, ToDoubleFunction<Spectrum> value) {
    return Stream.of(Hemisphere.LEFT, Hemisphere.RIGHT)
        .mapToDouble(
            side ->
                Ranks.median(
                    spectra.stream()
                        .filter(each -> each.key().hemisphere() == side)
                        .mapToDouble(value)
                        .toArray()))
        .toArray();
  }

  private static double ratio(double[] two) {
    return Math.max(two[0] / two[1], two[1] / two[0]);
  }
}
