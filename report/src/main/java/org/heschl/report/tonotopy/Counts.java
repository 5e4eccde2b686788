package org.heschl.report.tonotopy;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.heschl.recording.NumericArray;
import org.heschl.recording.Table;
import org.heschl.report.Page;

/** Counts over every participant's sites, of which the page itself may hold only some. */
record Counts(Table features, Map<String, List<Integer>> rowsByParticipant) {
  /** The columns that say which sites pass the calibrated test, and which the published rule. */
  private static final List<String> TESTS = List.of("significant", "responsive");

  /** Bins of one width on some scale; values past the last one count in it. */
  private record Bins(
      String column, double first, double width, int count, DoubleUnaryOperator scale) {
    int of(double value) {
      return (int)
          Math.max(
              0, Math.min(count - 1, Math.round((scale.applyAsDouble(value) - first) / width)));
    }
  }

  void write(Page page) {
    double[] octaves =
        Arrays.stream(features.numbers("best_frequency_hz"))
            .filter(hz -> hz > 0)
            .map(Counts::octave)
            .toArray();
    double lowest = Math.floor(Math.min(0, Arrays.stream(octaves).min().orElse(0)));
    double highest = Math.max(7.75, Arrays.stream(octaves).max().orElse(0));
    for (Bins bins :
        List.of(
            new Bins(
                "best_frequency_hz",
                lowest,
                0.25,
                (int) Math.round(4 * (highest - lowest)) + 1,
                Counts::octave),
            new Bins("bandwidth_oct", 0.5, 0.25, 23, value -> value),
            new Bins("latency_ms", 82, 4, 10, value -> value),
            new Bins("modulation_rate_hz", 4, 4, 25, value -> value))) {
      page.array("histogram_" + bins.column, histogram(bins));
    }
    page.table("shares", shares());
  }

  /** Octaves above 100 Hz, so that the stimulus's frequencies are the centres of bins. */
  private static double octave(double frequencyHz) {
    return Math.log(frequencyHz / 100) / Math.log(2);
  }

  /** Shaped [test][participant][bin]. */
  private NumericArray histogram(Bins bins) {
    double[] values = features.numbers(bins.column);
    double[] counts = new double[TESTS.size() * rowsByParticipant.size() * bins.count];
    int at = 0;
    for (String test : TESTS) {
      double[] passed = features.numbers(test);
      for (List<Integer> rows : rowsByParticipant.values()) {
        for (int row : rows) {
          counts[at + bins.of(values[row])] += passed[row] == 1 ? 1 : 0;
        }
        at += bins.count;
      }
    }
    return NumericArray.of(counts, TESTS.size(), rowsByParticipant.size(), bins.count)
        .with(
            "centres",
            IntStream.range(0, bins.count).mapToDouble(b -> bins.first + b * bins.width).toArray());
  }

  /** The percentage of each hemisphere's sites that pass either test. */
  private Table shares() {
    Table.Builder shares = Table.builder("participant", "hemisphere", TESTS.get(0), TESTS.get(1));
    List<String> sides = features.texts("hemisphere");
    double[] activations = features.numbers("n_activations");
    List<double[]> tests = TESTS.stream().map(features::numbers).toList();
    rowsByParticipant.forEach(
        (participant, all) -> {
          for (String side : List.of("L", "R")) {
            List<Integer> rows =
                all.stream().filter(r -> sides.get(r).equals(side) && activations[r] > 0).toList();
            if (!rows.isEmpty()) {
              shares.row(
                  participant,
                  side,
                  tests.stream()
                      .map(
                          passed ->
                              100 * rows.stream().mapToDouble(r -> passed[r]).sum() / rows.size())
                      .toList());
            }
          }
        });
    return shares.build();
  }
}
