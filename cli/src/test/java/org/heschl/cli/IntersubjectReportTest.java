package org.heschl.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.heschl.testkit.Tsv;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class IntersubjectReportTest {
  @TempDir Path folder;

  private Path analyse(String... simulation) {
    Path study = folder.resolve("study");
    Path out = folder.resolve("out");
    Cli.ok("simulate", "intersubject", "--participants", 2, "--out", study, List.of(simulation));
    Cli.ok("intersubject", study, "--out", out, "--order", 8);
    return out;
  }

  @Test
  void drawsWhatTheTablesHold() {
    Path out = analyse();
    Tsv summary = Tsv.read(out.resolve("isc_summary.tsv")).where("band", "alpha");
    Tsv pairs =
        Tsv.read(out.resolve("isc.tsv"))
            .where("band", "alpha")
            .where("condition", "task")
            .where("significant", "1");
    Tsv arrows =
        Tsv.read(out.resolve("flow.tsv")).where("condition", "task").where("directed", "1");
    Tsv coupling =
        Tsv.read(out.resolve("coupling.tsv")).where("source", "gamma").where("target", "alpha");
    try (ReportPage page = ReportPage.open(out.resolve("report.html"))) {
      assertThat(page.findings())
          .startsWith("Activity was correlated between different brains")
          .contains(
              summary.text("n_task") + " in alpha",
              "gamma led alpha by " + Math.round(coupling.number("lag_ms")) + " ms",
              "too few people",
              arrows.rows().size() + " of these had a direction");
      assertThat(page.text("#methods-text")).contains("of order 8", "Schalk (2012)");

      String channel = pairs.texts("channel").get(0);
      page.choose("figure-map-task", "Band", "alpha");
      assertThat(page.textOf("figure-map-task"))
          .contains("during the task: " + summary.text("n_task"));
      assertThat(
              page.numbers("figure-map-task").where("label", "sub-01 " + channel).number("value"))
          .isCloseTo(
              Arrays.stream(pairs.where("channel", channel).numbers("p_calibrated"))
                  .map(p -> -Math.log10(p))
                  .sum(),
              within(1e-6));

      assertCortexSumsThePairs(page, pairs);
      Tsv spectrum = page.numbers("figure-spectrum");
      assertThat(spectrum.where("series", "alpha").number("high")).isEqualTo(12);
      assertThat(spectrum.where("label", "sub-02").numbers("y"))
          .containsExactly(
              Tsv.read(out.resolve("spectrum.tsv")).where("participant", "sub-02").numbers("power"),
              within(1e-4));
      assertThat(summary.number("max_rho"))
          .isEqualTo(Arrays.stream(pairs.numbers("rho")).max().orElseThrow());
      assertThat(Tsv.read(out.resolve("electrodes.tsv")).texts("area")).contains("auditory", "n/a");

      Tsv place =
          Tsv.read(out.resolve("positions.tsv"))
              .where("participant", "sub-02")
              .where("channel", "G9");
      Tsv covered = page.numbers("figure-coverage").where("label", "sub-02 G9");
      assertThat(covered.number("y")).isCloseTo(place.number("mni305_y_mm"), within(1e-6));
      assertThat(covered.text("value")).isEqualTo("sub-02");

      page.pick("figure-checks", "sub-02 G9");
      assertThat(page.textOf("figure-envelope"))
          .contains("sub-02 G9 and its best match", "alpha (z)");

      Tsv lags = page.numbers("figure-lags").where("label", "gamma and alpha");
      assertThat(lags.where("x", "0").number("y")).isCloseTo(coupling.number("rho"), within(1e-4));
      assertThat(page.numbers("figure-flow-lags").where("series", "directed").numbers("x"))
          .containsExactly(arrows.numbers("lag_ms"), within(1e-6));

      Tsv links = Tsv.read(out.resolve("within.tsv")).where("participant", "sub-02");
      page.choose("figure-within-map", "Participant", "sub-02")
          .choose("figure-within-map", "Test", "published");
      assertThat(page.textOf("figure-within-map"))
          .contains("differ from rest: " + links.where("significant_published", "1").rows().size());
      Tsv planted = links.where("source", "G17").where("target", "G8");
      assertThat(
              page.numbers("figure-within-matrix")
                  .where("y", "G17")
                  .where("x", "G8")
                  .number("value"))
          .isCloseTo(planted.number("excess_task") - planted.number("excess_rest"), within(1e-6));
      assertThat(page.cards())
          .allSatisfy(card -> assertThat(page.textOf(card)).doesNotContain("undefined", "NaN"));
    }
  }

  /** Each pair's weight falls off over 10 mm, from the vertex that is nearest to its midpoint. */
  private static void assertCortexSumsThePairs(ReportPage page, Tsv pairs) {
    Tsv painted = page.numbers("figure-cortex-task").where("series", "vertex");
    double[] values = painted.numbers("value");
    double[][] vertices = {painted.numbers("x"), painted.numbers("y"), painted.numbers("z")};
    double[][] places = {pairs.numbers("x_mm"), pairs.numbers("y_mm"), pairs.numbers("z_mm")};
    double[] p = pairs.numbers("p_calibrated");
    assertThat(values).hasSizeGreaterThan(50);
    double[] expected = new double[values.length];
    for (int i = 0; i < p.length; i++) {
      int nearest = 0;
      for (int v = 0; v < values.length; v++) {
        if (apartMm(vertices, v, places, i) < apartMm(vertices, nearest, places, i)) {
          nearest = v;
        }
      }
      for (int v = 0; v < values.length; v++) {
        expected[v] -=
            Math.log10(p[i]) * Math.max(0, 1 - apartMm(vertices, v, vertices, nearest) / 10);
      }
    }
    assertThat(values).containsExactly(expected, within(0.01));
    assertThat(page.numbers("figure-cortex-rest").rows()).isEmpty();
  }

  private static double apartMm(double[][] a, int i, double[][] b, int j) {
    return Math.hypot(a[0][i] - b[0][j], Math.hypot(a[1][i] - b[1][j], a[2][i] - b[2][j]));
  }

  /** 60 people with 20 regions make 35,400 pairs, which is more than a page holds. */
  @Test
  void aLargeStudyIsDrawnFromAFairSampleAndKeepsItsSmallestP() throws IOException {
    Path study = Files.createDirectory(folder.resolve("study"));
    Random random = new Random(1);
    double[] story = random.doubles(300).toArray();
    for (int person = 10; person < 70; person++) {
      StringBuilder text = new StringBuilder(row(region -> "R" + region));
      for (double shared : story) {
        text.append(row(region -> "" + (random.nextDouble() + (region == 0 ? 3 * shared : 0))));
      }
      Files.writeString(study.resolve("sub-" + person + ".tsv"), text);
    }
    Path out = folder.resolve("out");
    Cli.ok("intersubject", study, "--time-series", "--interval", 2, "--parts", "isc", "--out", out);
    Tsv pairs = Tsv.read(out.resolve("isc.tsv"));
    double[] smallest = pairs.where("channel", "R0").numbers("p_published");
    try (ReportPage page = ReportPage.open(out.resolve("report.html"))) {
      assertThat(page.textOf("figure-names")).contains("even sample", "35400 rows");
      Tsv box =
          page.numbers("figure-names").where("label", "median and quartiles").where("x", "R7");
      double[] rho = Arrays.stream(pairs.where("channel", "R7").numbers("rho")).sorted().toArray();
      assertThat(box.number("high") - box.number("low"))
          .isCloseTo(rho[3 * rho.length / 4] - rho[rho.length / 4], withinPercentage(10));

      page.filter("table-isc", "channel=r0 participant=sub-10 participant_b=sub-11");
      assertThat(smallest[0]).isBetween(1e-300, 1e-50);
      assertThat(page.numbers("table-isc").number("p_published"))
          .isCloseTo(smallest[0], withinPercentage(1e-6));
    }
  }

  private static String row(IntFunction<String> cell) {
    return IntStream.range(0, 20).mapToObj(cell).collect(Collectors.joining("\t", "", "\n"));
  }

  @Test
  void aNullStudySaysSo() {
    try (ReportPage page = ReportPage.open(analyse("--null").resolve("report.html"))) {
      assertThat(page.findings()).startsWith("Nothing was found: ");
      assertThat(page.textOf("figure-flow-map")).contains("No link has a direction");
    }
  }
}
