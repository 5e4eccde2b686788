package org.heschl.analysis.timescales;

import java.util.List;
import java.util.stream.IntStream;
import org.heschl.pipeline.Outputs;
import org.heschl.recording.Table;
import org.heschl.stats.test.MannWhitney;
import org.heschl.stats.test.TwoSampleT;

/** Collects the tests of left against right, and the summary. A test needs two values a side. */
final class Comparisons {
  private final Table.Builder tests =
      Table.builder("test", "roi", "n_left", "n_right", "statistic", "p_two_sided", "p_one_sided");
  private final Table.Builder summary = Table.builder("measure", "value");

  /** The values of each hemisphere, less the missing ones. */
  record Sides(double[] left, double[] right) {
    static Sides of(List<Site> sites, double[] values) {
      return new Sides(side(sites, values, Site.LEFT), side(sites, values, Site.RIGHT));
    }

    private static double[] side(List<Site> sites, double[] values, String hemisphere) {
      return IntStream.range(0, values.length)
          .filter(i -> sites.get(i).hemisphere().equals(hemisphere))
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
    tests.row(test, roi, sides.left.length, sides.right.length, statistic, p, p / 2);
  }

  void summarise(String measure, double value) {
    summary.row(measure, value);
  }

  void write(Outputs outputs) {
    outputs.table("tests", tests.build()).table("summary", summary.build());
  }
}
