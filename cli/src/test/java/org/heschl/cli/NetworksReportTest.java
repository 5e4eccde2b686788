package org.heschl.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.heschl.testkit.Tsv;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What only a study's page has; {@link NetworksTest} opens that of one participant. */
class NetworksReportTest {
  @Test
  void countsEachParticipantsWindows(@TempDir Path folder) {
    Path data = folder.resolve("data");
    Path out = folder.resolve("out");
    Cli.ok("simulate", "networks", "--participants", 2, "--channel-count", 16, "--out", data);
    Cli.ok(
        "networks",
        data,
        "--out",
        out,
        "--contrast",
        "all:rest",
        "--fmin",
        20,
        "--permutations",
        200,
        "--n-frequencies",
        12);
    Tsv significant = Tsv.read(out.resolve("windows.tsv")).where("significant", "1");
    try (ReportPage page = ReportPage.open(out.resolve("report.html"))) {
      Tsv drawn = page.numbers("figure-spread").where("series", "all electrodes");
      for (String who : List.of("sub-01", "sub-02")) {
        assertThat(drawn.where("label", who + " all:rest").number("y"))
            .isPositive()
            .isEqualTo(significant.where("participant", who).rows().size());
      }
      Tsv sums = page.numbers("figure-sums").where("series", "all electrodes");
      double[] times = significant.numbers("time_s");
      double[] counts =
          Arrays.stream(sums.numbers("x"))
              .map(x -> Arrays.stream(times).filter(time -> Math.abs(time - x) < 1e-4).count())
              .toArray();
      assertThat(sums.numbers("y")).hasSize(37).contains(0, 2).isEqualTo(counts);
      assertThat(page.text("#methods-text")).contains("The contrast was all trials against rest.");
      assertThat(page.text(".warning-count"))
          .startsWith(page.text("#warnings").lines().count() + " warning");
      assertThat(page.text("#warnings")).contains("sub-01, sub-02: Left out 2 of 110 trials");
    }
  }
}
