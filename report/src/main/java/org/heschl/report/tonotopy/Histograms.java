package org.heschl.report.tonotopy;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.heschl.analysis.tonotopy.TonotopyTables.Feature;
import org.heschl.analysis.tonotopy.Tuning;
import org.heschl.recording.NumericArray;
import org.heschl.report.Page;

/** Bins every participant's sites for drawing, since the page itself may hold only some. */
record Histograms(List<List<Feature>> participants, Page page) {
  void write() {
    DoubleSummaryStatistics octaves =
        participants.stream()
            .flatMap(List::stream)
            .mapToDouble(site -> octave(site.tuning()))
            .filter(Double::isFinite)
            .summaryStatistics();
    double lowest = Math.floor(Math.min(0, octaves.getMin()));
    int count = (int) Math.round(4 * (Math.max(7.75, octaves.getMax()) - lowest)) + 1;
    add("best_frequency_hz", Histograms::octave, lowest, 0.25, count);
    add("bandwidth_oct", Tuning::bandwidthOct, 0.5, 0.25, 23);
    DoubleSummaryStatistics ms =
        participants.stream()
            .flatMap(List::stream)
            .filter(site -> site.passes(true) || site.passes(false))
            .mapToDouble(site -> site.tuning().latencyMs())
            .summaryStatistics();
    double earliest = Math.min(82, ms.getMin());
    add(
        "latency_ms",
        Tuning::latencyMs,
        earliest,
        4,
        (int) (Math.max(118, ms.getMax()) - earliest) / 4 + 1);
    add("modulation_rate_hz", Tuning::modulationRateHz, 4, 4, 25);
  }

  /** Octaves above 100 Hz, so that the stimulus's frequencies are the centres of bins. */
  private static double octave(Tuning tuning) {
    return Math.log(tuning.bestFrequencyHz() / 100) / Math.log(2);
  }

  /** Shaped [tuned, responsive][participant][bin]; values past an end bin count in it. */
  private void add(
      String name, ToDoubleFunction<Tuning> value, double first, double width, int bins) {
    double[] counts = new double[2 * participants.size() * bins];
    for (int row = 0; row < 2 * participants.size(); row++) {
      for (Feature site : participants.get(row % participants.size())) {
        long bin = Math.round((value.applyAsDouble(site.tuning()) - first) / width);
        counts[row * bins + (int) Math.max(0, Math.min(bins - 1, bin))] +=
            site.passes(row < participants.size()) ? 1 : 0;
      }
    }
    double[] centres = IntStream.range(0, bins).mapToDouble(b -> first + b * width).toArray();
    page.array(
        "histogram_" + name,
        NumericArray.of(counts, 2, participants.size(), bins).with("centres", centres));
  }
}
