package org.heschl.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.heschl.analysis.Provenance;
import org.heschl.analysis.Results;
import org.heschl.pipeline.Finding;
import org.heschl.pipeline.Outputs;
import org.heschl.recording.NumericArray;
import org.heschl.recording.Table;
import org.heschl.report.Page;
import org.heschl.report.Report;
import org.heschl.report.Section;
import org.heschl.testkit.Tsv;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Document;

/** The figures and tables that all reports share, on a page of made-up data that uses each. */
class ToolkitTest {
  private static final String MARKUP = "</script><img src=x onerror=alert(1)>&";
  private static final int SITES = 14;
  private static final int TIMES = 600;
  private static final int RINGS = 40;

  @TempDir static Path folder;
  private static Path html;

  @BeforeAll
  static void writePage() throws IOException {
    html = Files.write(folder.resolve("report.html"), gallery());
  }

  @Test
  void linksViewsAndDrawsTheStoredNumbers() {
    try (ReportPage page = ReportPage.open(html)) {
      page.pick("figure-brain", "A5");
      assertThat(page.numbers("figure-curve").where("series", "Curve").numbers("y"))
          .containsExactly(
              IntStream.range(0, TIMES).mapToDouble(t -> curve(5, t)).toArray(), within(1e-11));
      Tsv site = page.numbers("figure-brain").where("label", "A5");
      assertThat(List.of(site.number("y"), site.number("value"))).containsExactly(-10.0, 17.5);

      page.pick("figure-panels", "A9");
      assertThat(page.textOf("figure-curve")).contains("Curve of A9").doesNotContain("Significant");
      assertThat(page.choose("figure-curve", "Test", "published").textOf("figure-curve"))
          .contains("Significant");
      page.choose("figure-panels", "Time", "0.3 s");
      assertThat(page.numbers("figure-panels").where("x", "A4").where("y", "A5").number("value"))
          .isCloseTo(Math.sin(4 * 5 + 3), within(1e-11));

      int facingLeft = RINGS / 2 * RINGS + RINGS / 2;
      assertThat(page.pick("figure-map", "L" + facingLeft).textOf("figure-map"))
          .contains("at vertex " + facingLeft);
    }
  }

  @Test
  void sortsFiltersAndTurnsPages() {
    try (ReportPage page = ReportPage.open(html)) {
      assertThat(page.textOf("table-sites")).contains("1–12 of 14").doesNotContain("A13");
      assertThat(page.press("table-sites", "Next").textOf("table-sites")).contains("A13");
      page.press("table-sites", "peak_hz")
          .press("table-sites", "peak_hz")
          .filter("table-sites", "p < 1e-10");
      assertThat(page.numbers("table-sites").texts("channel")).containsExactly("A13", "A12", "A11");
      assertThat(page.press("table-sites", "A12").textOf("figure-curve")).contains("Curve of A12");
      assertThat(page.textOf("table-losses")).contains("5 trials, summed over 2 channels");
    }
  }

  @Test
  void showsFindingsAndPreparationAndExplainsColumns() {
    try (ReportPage page = ReportPage.open(html)) {
      assertThat(page.text("#methods-text"))
          .startsWith("The mean was subtracted. Sites were drawn.");
      // Its declaration keeps this scope a text, although it looks like a number.
      assertThat(page.textOf("table-findings")).contains("peaks_differ", "0.50");
      assertThat(page.run("return document.querySelector('#tables .card').id;"))
          .isEqualTo("table-findings");
      assertThat(page.textOf("table-places")).contains("x_mm\nmm");
      assertThat(page.run("return document.querySelector('#table-findings th button').title;"))
          .isEqualTo(Finding.TABLE.column("finding").orElseThrow().meaning());
    }
  }

  @Test
  void drawsPixelsAsRowAndColumnAndKnowsTemplates() {
    try (ReportPage page = ReportPage.open(html)) {
      Tsv site = page.numbers("figure-photograph").where("label", "G2");
      assertThat(List.of(site.number("x"), site.number("y"))).containsExactly(300.0, 20.0);
      String script =
          "return (await import('heschl/toolkit')).inTemplateSpace({participant: args[0], channel: 'A5'});";
      assertThat(List.of(page.run(script, "sub-01"), page.run(script, "sub-04")))
          .containsExactly(false, true);
    }
  }

  @Test
  void savesFiguresAndKeepsTextAsText() throws Exception {
    try (ReportPage page = ReportPage.open(html)) {
      assertThat(page.findings()).contains(MARKUP);
      assertThat(page.text("#warnings")).isEqualTo(MARKUP);
      assertThat(page.textOf("table-sites")).contains(MARKUP).contains("007");
      assertThat(page.run("return document.images.length;")).isEqualTo(0L);

      Document svg =
          DocumentBuilderFactory.newInstance()
              .newDocumentBuilder()
              .parse(new ByteArrayInputStream(page.download("figure-panels", "SVG")));
      assertThat(svg.getDocumentElement().getTextContent()).contains("Peak (Hz)", "</script>");
      assertThat(new String(page.download("table-sites", "TSV"), UTF_8))
          .contains("\t'=1+1\t", "\t007\t");
      assertThat(new String(page.download("figure-curve", "Numbers"), UTF_8))
          .startsWith("series\tTime (ms)\tSize (µV)\tlow\thigh\n");

      // Seen from the left, the middle of the mapped patch is 800 Hz: the middle of viridis.
      BufferedImage png =
          ImageIO.read(new ByteArrayInputStream(page.download("figure-map", "PNG")));
      int middle = png.getRGB((png.getWidth() - 3 * 84) / 2, png.getHeight() / 2);
      assertThat(new double[] {(middle >> 16) & 255, (middle >> 8) & 255, middle & 255})
          .containsExactly(new double[] {0x21, 0x91, 0x8c}, within(8.0));
    }
  }

  @Test
  void readsLargeArraysAndFallsBackToFlatFigures() {
    try (ReportPage page = ReportPage.openWithoutWebGl(html)) {
      // Row r spans 999 × 10^-r, and is rounded to half a step of 1/65534 or 1/254 of that.
      assertThat(stored(page, "large", 9, 123)).isCloseTo(123e-9, within(999e-9 / 65534 / 2));
      assertThat(stored(page, "huge", 9, 123)).isCloseTo(123e-9, within(999e-9 / 254 / 2));
      assertThat(stored(page, "large", 9, 7)).isNaN();
      assertThat(stored(page, "huge", 9, 7)).isNaN();

      assertThat(page.textOf("figure-brain"))
          .contains("From above", "x, left to right (mm)", "SVG");
      assertThat(page.pick("figure-brain", "A7").textOf("figure-curve")).contains("Curve of A7");
      assertThat(page.textOf("figure-map")).contains("From the left", "Best frequency (Hz)");
      assertThat(page.textOf("figure-unplaced")).contains("No positions are known", "A13");
    }
  }

  private static double stored(ReportPage page, String array, int row, int column) {
    String script =
        "return String((await import('heschl/data')).array(args[0]).at(args[1])[args[2]]);";
    return Double.parseDouble(page.run(script, array, row, column).toString());
  }

  /** Rows of 0 to 999 on ten scales, each with a missing value. */
  private static NumericArray ramps(int rows) {
    double[] scales = IntStream.range(0, 10).mapToDouble(power -> Math.pow(10, -power)).toArray();
    double[] values =
        IntStream.range(0, 1000 * rows)
            .mapToDouble(i -> i % 1000 == 7 ? Double.NaN : (i % 1000) * scales[i / 1000 % 10])
            .toArray();
    return NumericArray.of(values, rows, 1000);
  }

  private static double curve(int site, int time) {
    return Math.sin((site + 1) * time / 100.0);
  }

  static byte[] gallery() {
    Table.Builder sites = Table.builder("participant", "channel", "peak_hz", "p");
    Table.Builder positions =
        Table.builder("participant", "channel", "x_mm", "y_mm", "z_mm", "space", "unit");
    for (int i = 0; i < SITES; i++) {
      String name = i < 3 ? List.of(MARKUP, "=1+1", "007").get(i) : "A" + i;
      sites.row("sub-01", name, 5 + 2.5 * i, Double.parseDouble("1e-" + i));
      positions.row("sub-01", name, -50 + i, 8 * i - 50, 10 * (i % 3), "ACPC", "mm");
    }
    positions
        .row("sub-03", "G1", 10, 100, 0, "Pixels", "pixels")
        .row("sub-03", "G2", 20, 300, 0, "Pixels", "pixels")
        .row("sub-04", "A5", -50, 0, 0, "MNI152Lin", "mm");
    double[] curves =
        IntStream.range(0, SITES * TIMES).mapToDouble(i -> curve(i / TIMES, i % TIMES)).toArray();
    Outputs outputs =
        ellipsoid()
            .table(
                Finding.TABLE, List.of(Finding.of("peaks_differ", "sub-01", "0.50").foundIf(true)))
            .table("sites", sites.build())
            .table("positions", positions.build())
            .table(
                "exclusions",
                Table.builder("participant", "kind", "channel", "amount", "reason")
                    .row("sub-01", "trials", "A3", 2, "spikes")
                    .row("sub-01", "trials", "A4", 3, "spikes")
                    .build())
            .array("curves", NumericArray.of(curves, SITES, TIMES));
    Provenance provenance =
        new Provenance(
            "gallery",
            "0",
            MARKUP,
            Map.of("name", List.of(MARKUP)),
            List.of(),
            List.of(),
            List.of("The mean was subtracted."),
            List.of(MARKUP),
            List.of(),
            Map.of());
    return Report.render(outputs.results(provenance), new Gallery());
  }

  private static Outputs ellipsoid() {
    double[] vertices = new double[3 * (RINGS + 1) * RINGS];
    IntStream.Builder faces = IntStream.builder();
    for (int v = 0; v < vertices.length / 3; v++) {
      int ring = v / RINGS;
      double down = Math.PI * ring / RINGS;
      double around = 2 * Math.PI * (v % RINGS) / RINGS;
      vertices[3 * v] = -35 + 30 * Math.sin(down) * Math.cos(around);
      vertices[3 * v + 1] = 80 * Math.sin(down) * Math.sin(around);
      vertices[3 * v + 2] = 50 * Math.cos(down);
      int next = ring * RINGS + (v + 1) % RINGS;
      if (ring < RINGS) {
        faces.add(v).add(v + RINGS).add(next).add(next).add(v + RINGS).add(next + RINGS);
      }
    }
    double[] corners = faces.build().asDoubleStream().toArray();
    return new Outputs()
        .array("hemi-L_brain_vertices", NumericArray.of(vertices, vertices.length / 3, 3))
        .array("hemi-L_brain_faces", NumericArray.of(corners, corners.length / 3, 3));
  }

  private static final class Gallery implements Section {
    @Override
    public String title() {
      return "Gallery";
    }

    @Override
    public void write(Results results, Page page) {
      page.finding(MARKUP)
          .method("Sites were drawn.")
          .tables("sites")
          .arrays("curves")
          .array("large", ramps(251))
          .array("huge", ramps(2501));
    }
  }
}
