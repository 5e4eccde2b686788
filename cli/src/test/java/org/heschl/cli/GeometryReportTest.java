package org.heschl.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import org.heschl.report.Report;
import org.heschl.study.StoredResults;
import org.heschl.testkit.TestData;
import org.heschl.testkit.Tsv;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GeometryReportTest {
  @TempDir Path folder;

  private Path analyse(String simulation, String flags) {
    Path data = folder.resolve("data");
    Cli.ok("simulate", "geometry", "--out", data, simulation.split(" ", -1));
    Cli.ok(
        "geometry",
        data,
        "--out",
        folder.resolve("out"),
        flags.replace("DATA", data.toString()).split(" ", -1));
    return folder.resolve("out");
  }

  @Test
  void drawsWhatTheTablesHold() {
    Path out =
        analyse(
            "--participants 4",
            "--bootstrap 200 --permutations 99 --group-by hemisphere --response-task words --sensitivity --threshold 0.3 --compare DATA/derivatives/matrices");
    Cli.ok("report", out);
    Tsv nodes = Tsv.read(out.resolve("nodes.tsv"));
    Tsv pairs = Tsv.read(out.resolve("pairs.tsv")).where("participant", "group");
    try (ReportPage page = ReportPage.open(out.resolve("report.html"))) {
      assertThat(page.findings())
          .startsWith("The 13 regions lie in")
          .contains("into 4 clusters", "the most central is “junction”", "too few people (4)")
          .doesNotContain("no global hub");
      assertThat(page.text("#methods-text")).contains("strongest 30%", "Banks et al. (2023)");
      page.cards().forEach(card -> assertThat(page.textOf(card)).isNotBlank());

      page.pick("figure-dendrogram", "auditory-1");
      assertThat(page.textOf("figure-neighbours")).contains("Nearest to auditory-1");
      Tsv pair = pairs.where("node_a", "auditory-1").where("node_b", "frontal-2");
      Tsv drawn = page.numbers("figure-neighbours").where("label", "frontal-2");
      assertThat(drawn.number("x")).isCloseTo(pair.number("distance"), within(1e-6));
      assertThat(drawn.number("high") - drawn.number("x"))
          .isCloseTo(pair.number("distance_sd"), within(1e-6));

      page.choose("figure-space", "Participant", "sub-02").choose("figure-space", "Clusters", "5");
      Tsv clusters =
          Tsv.read(out.resolve("clusters.tsv"))
              .where("participant", "sub-02")
              .where("n_clusters", "5");
      assertThat(page.numbers("figure-space").numbers("value"))
          .isEqualTo(clusters.numbers("cluster"));
      page.choose("figure-brain", "Colour", "Hub rank");
      assertThat(page.numbers("figure-brain").numbers("value"))
          .isEqualTo(nodes.where("participant", "sub-02").numbers("hub_rank"));
    }
  }

  @Test
  void paintsClustersOnParcelsAndDrawsEachPersonsFmri() {
    Path out =
        analyse(
            "--full --participants 3 --channel-count 16",
            "--bootstrap 50 --permutations 0 --sensitivity --compare DATA/derivatives/fmriprep --denoise"
                + " --atlas DATA/derivatives/atlas/atlas_space-T1w_dseg.nii --atlas-names DATA/derivatives/atlas/atlas_dseg.tsv"
                + " --brain-surface DATA/derivatives/template --parcels regions");
    try (ReportPage page = ReportPage.open(out.resolve("report.html"))) {
      page.cards().forEach(card -> assertThat(page.textOf(card)).isNotBlank());
      assertThat(page.text("#methods-text")).contains("0.008-0.08 Hz", "6 mm");
      page.choose("figure-parcels", "Clusters", "3");
      assertThat(page.numbers("figure-parcels").numbers("value")).containsOnly(1, 2, 3);
      assertThat(page.numbers("figure-compared-bands").where("label", "envelope-gamma").number("y"))
          .isCloseTo(
              Tsv.read(out.resolve("comparison.tsv")).where("kind", "shared").number("r"),
              within(1e-4));
      assertThat(page.numbers("figure-compared-people").where("label", "sub-02").numbers("y"))
          .contains(
              Tsv.read(out.resolve("comparison_people.tsv"))
                  .where("participant", "sub-02")
                  .numbers("inputs_r"),
              within(1e-4));
    }
  }

  @Test
  void doesNotTakeAWeaklyConnectedCentreForAGlobalHub() {
    Path out = folder.resolve("out");
    Cli.ok(
        "geometry", TestData.file("recordings/rest-eeg/S003R01.edf"), "--power-rule", "--out", out);
    assertThat(Report.findings(StoredResults.read(out)).get(1)).contains("no global hub", "0.298");
  }

  @Test
  void saysThatNoiseHoldsNothing() {
    Path out = analyse("--null --participants 2", "--bootstrap 0 --no-spatial-filter");
    assertThat(out.resolve("report.html")).content().contains("No spatial filter was applied.<");
    assertThat(Report.findings(StoredResults.read(out)).get(0)).startsWith("Nothing was found");
  }
}
