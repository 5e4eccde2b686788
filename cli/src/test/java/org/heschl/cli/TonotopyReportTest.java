package org.heschl.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import org.heschl.testkit.Tsv;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The page of electrodes; {@link TonotopySourcesReportTest} opens that of cortical sources. */
class TonotopyReportTest {
  @Test
  void aClickedElectrodeShowsItsFieldAndItsFit(@TempDir Path folder) {
    Path data = folder.resolve("data");
    Path out = folder.resolve("out");
    Cli.ok("simulate", "tonotopy", "--participants", 1, "--channel-count", 16, "--out", data);
    assertThat(Cli.refused("tonotopy", data, "--out", out, "--silence-min", 5))
        .contains("no clean silence");
    assertThat(out.resolve("features.tsv")).doesNotExist();
    Cli.ok("tonotopy", data, "--out", out, "--shifts", 5, "--no-ssp", "--time-frequency");
    Tsv site = Tsv.read(out.resolve("features.tsv")).where("site", "RG3");
    try (ReportPage page = ReportPage.open(out.resolve("report.html"))) {
      // Five shifts can make no site significant, so the page must open on the published rule.
      assertThat(page.findings()).contains("untested against chance");
      assertThat(page.textOf("figure-map")).contains("of the responsive sites");
      assertThat(page.text("#methods-text"))
          .contains("blinks were not projected out")
          .doesNotContain("circular shifts");
      page.press("figure-map", "Top").pick("figure-map", "RG3");
      assertThat(page.textOf("figure-field")).contains("RG3: ");

      assertThat(page.textOf("figure-fit")).contains("Its Gaussian");
      assertThat(page.numbers("figure-sample").where("label", "Rectified signal").rows())
          .hasSizeGreaterThan(2000);
      assertThat(
              Arrays.stream(page.numbers("figure-power").where("label", "Power").numbers("y"))
                  .max()
                  .orElseThrow())
          .isCloseTo(Tsv.read(out.resolve("bands.tsv")).number("peak_z"), within(1e-3));

      Tsv outline = page.numbers("figure-field").where("label", "Fitted widths");
      DoubleSummaryStatistics ms = Arrays.stream(outline.numbers("x")).summaryStatistics();
      DoubleSummaryStatistics hz = Arrays.stream(outline.numbers("y")).summaryStatistics();
      assertThat(ms.getMax() - ms.getMin())
          .isCloseTo(site.number("temporal_width_ms"), within(1e-4));
      assertThat(Math.log(hz.getMax() / hz.getMin()) / Math.log(2))
          .isCloseTo(site.number("bandwidth_oct"), within(1e-4));
      assertThat(Math.sqrt(hz.getMax() * hz.getMin()))
          .isCloseTo(site.number("fit_frequency_hz"), within(0.01));
    }
  }
}
