package org.heschl.analysis.timescales;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.heschl.analysis.timescales.TimescaleTables.SummaryRow;
import org.heschl.analysis.timescales.TimescaleTables.TestRow;
import org.heschl.anatomy.Hemisphere;
import org.heschl.pipeline.Outputs;
import org.heschl.stats.test.MannWhitney;
import org.heschl.stats.test.TwoSampleT;

/** Collects the tests of left against right, and the summary. A test needs two values a side. */
final class Comparisons {
  private final List<TestRow> tests = new ArrayList<>();
  private final List<SummaryRow> summary = new ArrayList<>();

  /** The values of each hemisphere, less the missing ones. */
  record Sides(double[] left, double[] right) {
    static Sides of(List<ChannelKey> sites, double[] values) {
      return new Sides(side(sites, values, Hemisphere.LEFT), side(sites, values, Hemisphere.RIGHT));
    }

    private static double[] side(List<ChannelKey> sites, double[] values, Hemisphere hemisphere) {
      return IntStream.range(0, values.length)
          .filter(i -> sites.get(i).hemisphere() == hemisphere)
          .mapToDouble(i -> values[i])
          .filter(value -> !Double.isNaN(value))
          .toArray();
    }

    boolean canBeTested() {
      return left.length >= 2 && right.length >= 2;
    }
  }

  void mannWhitney(String test, String roi, Sides sides) {
    if (sides.canBeTested()) {
      MannWhitney result = MannWhitney.test(sides.left, sides.right);
      add(test, roi, sides, result.u(), result.pTwoSided());
    }
  }

  void student(String test, String roi, Sides sides) {
    if (sides.canBeTested()) {
      TwoSampleT result = TwoSampleT.test(sides.left, sides.right);
      add(test, roi, sides, result.t(), result.pTwoSided());
    }
  }

  private void add(String test, String roi, Sides sides, double statistic, double p) {
    tests.add(new TestRow(test, roi, sides.left.length, sides.right.length, statistic, p, p / 2));
  }

  void summarise(String measure, double value) {
    summary.add(new SummaryRow(measure, value));
  }

  Outputs write(Outputs outputs) {
    return outputs.table(TimescaleTables.TESTS, tests).table(TimescaleTables.SUMMARY, summary);
  }
}
