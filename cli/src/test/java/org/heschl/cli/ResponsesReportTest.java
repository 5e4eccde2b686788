package org.heschl.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.heschl.testkit.Tsv;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ResponsesReportTest {
  @Test
  void aStudyOfAnotherTaskGetsItsResponses(@TempDir Path folder) {
    Path data = folder.resolve("data");
    Path out = folder.resolve("out");
    Cli.ok("simulate", "timescales", "--participants", 1, "--out", data);
    Cli.ok("run", data, out, "--analyses", "responses");
    Tsv sites = Tsv.read(out.resolve("responses/sites.tsv"));
    long responsive = sites.where("responsive", "1").texts("site").stream().distinct().count();
    assertThat(responsive).isPositive();
    try (ReportPage page = ReportPage.open(out.resolve("responses/report.html"))) {
      assertThat(page.text("#findings")).contains(responsive + " of ");
      assertThat(page.text("#figures")).doesNotContain("Compare figure");
      assertThat(page.numbers("figure-site").numbers("x")).contains(-200, 0, 500);
    }
  }
}
