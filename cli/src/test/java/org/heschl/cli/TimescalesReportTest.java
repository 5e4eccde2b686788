package org.heschl.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.heschl.format.npy.NpyReader;
import org.heschl.recording.NumericArray;
import org.heschl.report.Report;
import org.heschl.study.StoredResults;
import org.heschl.testkit.TestData;
import org.heschl.testkit.Tsv;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TimescalesReportTest {
  @TempDir Path folder;

  @Test
  void drawsWhatTheTablesHold() throws IOException {
    Path out = analyse(simulate(), "--cycles", "6");
    Tsv spectra = Tsv.read(out.resolve("spectra.tsv"));
    Tsv channel =
        Tsv.read(out.resolve("channels.tsv"))
            .where("participant", "sub-03")
            .where("roi", "AAC")
            .where("best", "1");
    String name = channel.text("channel");
    try (ReportPage page = ReportPage.open(out.resolve("report.html"))) {
      assertThat(page.text("h1")).contains("Simulated data");
      assertThat(page.findings())
          .startsWith("In AAC the hemispheres differ")
          .contains("of 10 participants");
      assertThat(page.text("#methods-text"))
          .contains("wavelets of 6 cycles", "Giroud et al. (2020)", "defaults but for --cycles.");

      page.pick("figure-individuals", "sub-03 " + name);
      assertThat(page.textOf("figure-channel")).contains("sub-03 " + name);
      Tsv drawn = page.numbers("figure-channel");
      assertThat(drawn.where("label", "ITPC").numbers("y"))
          .containsExactly(
              spectra.where("participant", "sub-03").where("channel", name).numbers("itpc"),
              within(1e-6));
      assertThat(drawn.where("series", "Mean by chance").number("y"))
          .isCloseTo(channel.number("itpc_chance"), within(1e-9));
      double trials = channel.number("n_trials");
      double resultant = trials * drawn.where("series", "p = 0.05 over all").number("y");
      double rayleighP =
          Math.exp(
              Math.sqrt(1 + 4 * trials + 4 * (trials * trials - resultant * resultant))
                  - (1 + 2 * trials));
      assertThat(rayleighP * spectra.rows().size()).isCloseTo(0.05, within(1e-5));
      double[] evoked = drawn.where("label", "Evoked").numbers("y");
      assertThat(Arrays.stream(evoked).skip(200).map(Math::abs).max().orElseThrow())
          .isCloseTo(channel.number("aep_amplitude_uv"), within(1e-3));

      Tsv left =
          spectra
              .where("roi", "AAC")
              .where("hemisphere", "L")
              .where("best", "1")
              .where("frequency_hz", "2");
      Tsv mean =
          page.numbers("figure-spectra")
              .where("panel", "AAC: 5 left, 5 right")
              .where("series", "Left");
      assertThat(mean.numbers("y")[0])
          .isCloseTo(
              Arrays.stream(left.numbers("itpc_norm")).average().orElseThrow(), within(1e-6));

      checkMaps(page, out, name);

      page.choose("figure-map", "Colour", "Higher peak").press("figure-map", "Top");
      assertThat(page.numbers("figure-map").numbers("value"))
          .containsExactly(Tsv.read(out.resolve("peaks.tsv")).numbers("peak2_hz"), within(1e-8));
    }
  }

  /** The selected channel of sub-03, and the mean of the best in left AAC, against the array. */
  private static void checkMaps(ReportPage page, Path out, String selected) {
    NumericArray maps = NpyReader.read(out.resolve("itpc_planes.npy"));
    Tsv channels = Tsv.read(out.resolve("channels.tsv"));
    int cells = maps.size() / channels.rows().size();
    double[] own = new double[cells];
    double[] mean = new double[cells];
    for (int row = 0; row < channels.rows().size(); row++) {
      List<String> key = channels.rows().get(row);
      boolean isOwn = key.get(0).equals("sub-03") && key.get(3).equals(selected);
      boolean isLeft =
          key.subList(1, 3).equals(List.of("L", "AAC")) && channels.numbers("best")[row] == 1;
      for (int cell = 0; cell < cells; cell++) {
        own[cell] += isOwn ? maps.get(row * cells + cell) : 0;
        mean[cell] += isLeft ? maps.get(row * cells + cell) / 5 : 0;
      }
    }

    assertDrawn(page.numbers("figure-channel-map"), own);
    assertDrawn(page.numbers("figure-maps").where("panel", "Left AAC, n = 5"), mean);
  }

  /** A page holds coherence in steps of 0.001. */
  private static void assertDrawn(Tsv drawn, double[] map) {
    double[] values = drawn.where("label", "n/a").numbers("value");
    assertThat(values).hasSameSizeAs(map);
    for (int cell = 0; cell < map.length; cell++) {
      assertThat(values[cell]).isCloseTo(map[cell], within(0.000501));
    }
  }

  @Test
  void aStudyHasAnIndexAndResultsWithoutMapsStillDraw() throws IOException {
    Path study = folder.resolve("study");
    Path out = study.resolve("timescales");
    Cli.ok("run", simulate("--participants", "2"), study);
    try (ReportPage index = ReportPage.open(study.resolve("index.html"))) {
      assertThat(index.text("#timescales"))
          .contains(findings(out).get(0), "are simulated", "sub-01, sub-02");
      assertThat(index.run("return document.querySelector('#timescales a').href;"))
          .asString()
          .endsWith("/study/timescales/report.html");
    }

    Path provenance = out.resolve("provenance.json");
    Files.writeString(
        provenance, Files.readString(provenance).replaceAll(",\\s*\"itpc_(maps|planes)\"", ""));
    for (String file : List.of("maps.npy", "maps.json", "planes.npy", "planes.json")) {
      Files.delete(out.resolve("itpc_" + file));
    }
    Cli.ok("report", out);
    try (ReportPage page = ReportPage.open(out.resolve("report.html"))) {
      assertThat(page.cards())
          .contains("figure-evoked", "figure-all-spectra")
          .doesNotContain("figure-maps", "figure-channel-map");
    }
  }

  @Test
  void aSimulatedRecordingSaysSoWhereverItLies() throws IOException {
    Path ieeg = simulate("--participants", "1").resolve("sub-01/ieeg");
    Path copy = Files.move(ieeg, folder.resolve("copy"));
    assertThat(analyse(copy.resolve("sub-01_task-clicks_ieeg.vhdr")).resolve("report.html"))
        .content()
        .contains(">Simulated data<", "The data were simulated.");
  }

  @Test
  void tellsThePublishedResults() {
    Path out = analyse(TestData.file("giroud-2020/spectra.tsv"));
    assertThat(String.join(" ", findings(out)))
        .startsWith("In AAC the hemispheres differ: theta/gamma leads")
        .contains("not corrected, the smallest for a peak is p = 0.033")
        .contains("8 of 12 left", "10 of 12 right", "16 of 24", "245 channels");
  }

  @Test
  void drawsATableOfPeaksAndSaysWhatWasNotSignificant() {
    try (ReportPage page =
        ReportPage.open(analyse(TestData.file("giroud-2020/peaks.tsv")).resolve("report.html"))) {
      assertThat(page.findings())
          .startsWith("The hemispheres could not be told apart")
          .contains("p = 0.033");
      assertThat(page.textOf("figure-peaks")).contains("PAC: 39 left, 27 right", "p = 0.13");
    }
  }

  @Test
  void saysThatNoiseHoldsNothing() {
    assertThat(findings(analyse(simulate("--null", "--participants", "2"))).get(0))
        .startsWith("Nothing was found");
  }

  @Test
  void redrawsThePageWithoutTheRecordings() throws IOException {
    Path data = simulate("--participants", "1");
    Path out = analyse(data);
    Path html = out.resolve("report.html");
    String words = Files.readString(html).split("<script", 2)[0];
    Files.move(data, folder.resolve("gone"));
    Files.delete(html);

    Cli.ok("report", out);
    assertThat(Files.readString(html)).startsWith(words);

    assertThat(Cli.refused("report", folder)).contains("holds no provenance.json");
    Files.write(
        out.resolve("peaks.tsv"), Files.readAllLines(out.resolve("peaks.tsv")).subList(0, 4));
    assertThat(Cli.refused("report", out)).contains("do not fit each other");
    Files.delete(out.resolve("aep.npy"));
    assertThat(Cli.refused("report", out)).contains("aep.npy", "is missing");
    assertThat(Files.readString(html)).startsWith(words);
  }

  private Path simulate(String... flags) {
    Cli.ok("simulate", "timescales", "--out", folder.resolve("data"), List.of(flags));
    return folder.resolve("data");
  }

  private Path analyse(Path input, String... flags) {
    Cli.ok("timescales", input, "--out", folder.resolve("out"), List.of(flags));
    return folder.resolve("out");
  }

  private static List<String> findings(Path out) {
    return Report.findings(StoredResults.read(out));
  }
}
