package org.heschl.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.heschl.format.npy.NpyReader;
import org.heschl.recording.NumericArray;
import org.heschl.report.Report;
import org.heschl.study.StoredResults;
import org.heschl.testkit.Tsv;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The report of simulated cortical sources, and that of a null study. */
class TonotopySourcesReportTest {
  @TempDir static Path shared;

  private static Path out;
  private static Tsv features;

  @TempDir Path folder;

  @BeforeAll
  static void analyseOneMegParticipant() {
    Path meg = shared.resolve("meg");
    out = shared.resolve("ours");
    Cli.ok("simulate", "tonotopy", "--meg", "--participants", 1, "--out", meg);
    Cli.ok("tonotopy", meg, "--out", out);
    features = Tsv.read(out.resolve("features.tsv"));
  }

  @Test
  void aNullStudySaysThatNothingWasFound() {
    Path data = folder.resolve("data");
    Cli.ok("simulate", "tonotopy", "--null", "--participants", 2, "--out", data);
    Cli.ok("tonotopy", data, "--out", folder.resolve("out"));

    List<String> findings = Report.findings(StoredResults.read(folder.resolve("out")));

    assertThat(findings.get(0)).startsWith("Nothing was found: ");
    assertThat(String.join(" ", findings))
        .contains("35% of pure-noise sites")
        .doesNotContain("median");
  }

  @Test
  void theReportDrawsWhatTheFilesHoldAndCanBeRedrawn() throws IOException {
    Path html = out.resolve("report.html");
    Files.delete(html);
    Cli.ok("report", out);
    int tuned = features.where("tuned", "1").rows().size();
    try (ReportPage page = ReportPage.open(html)) {
      assertThat(page.findings())
          .startsWith(tuned + " of 540 cortical sources")
          .contains("too few people", "reversed in both", "M50");
      assertThat(page.text("#methods-text"))
          .contains("Falet et al. (2021)", "99 circular shifts", "overlapping spheres");

      String site = features.where("tuned", "1").where("hemisphere", "L").texts("site").get(40);
      page.choose("figure-field", "Site", site);
      Tsv row = features.where("site", site);
      assertThat(page.textOf("figure-field"))
          .contains(site + ": " + row.text("best_frequency_hz") + " Hz");
      double[] expected =
          timeCourse(features.texts("site").indexOf(site), row.number("best_frequency_hz"));
      assertThat(page.numbers("figure-cuts").where("label", "Time course").numbers("y"))
          .containsExactly(expected, within(Arrays.stream(expected).max().orElseThrow() / 127));

      assertThat(page.numbers("figure-gradient").where("label", "Right median").numbers("y"))
          .containsExactly(
              Tsv.read(out.resolve("profiles.tsv"))
                  .where("hemisphere", "R")
                  .numbers("frequency_hz"),
              within(0.01));
      assertThat(sitesInHistograms(page)).isEqualTo(tuned);
      page.choose("figure-map", "Test", "published").choose("figure-map", "Show", "Whole brain");
      assertThat(sitesInHistograms(page))
          .isEqualTo(features.where("responsive", "1").rows().size());
      page.cards().forEach(card -> assertThat(page.textOf(card)).isNotBlank());
    }
  }

  /** Each of the four histograms counts every site, and its outline has each bin twice. */
  private static double sitesInHistograms(ReportPage page) {
    return Arrays.stream(page.numbers("figure-histograms").where("label", "All").numbers("y")).sum()
        / 8;
  }

  private static double[] timeCourse(int site, double frequencyHz) {
    NumericArray fields = NpyReader.read(out.resolve("sub-01_strf.npy"));
    int row = (int) Math.round(4 * Math.log(frequencyHz / 100) / Math.log(2));
    return IntStream.range(0, 125)
        .mapToDouble(bin -> fields.get((site * 32 + row) * 125 + bin))
        .toArray();
  }
}
