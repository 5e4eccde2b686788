package org.heschl.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import org.heschl.testkit.Tsv;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LocateReportTest {
  @TempDir Path folder;

  @Test
  void onePersonIsDrawnInTheirOwnFrameAndSeveralOnTheTemplate() {
    Path out = folder.resolve("out");
    Cli.ok("simulate", "locate", "--out", folder.resolve("data"));
    Cli.ok("locate", folder.resolve("data"), "--out", out);
    Tsv contacts = Tsv.read(out.resolve("contacts.tsv"));
    try (ReportPage page = ReportPage.open(out.resolve("report.html"))) {
      assertThat(page.findings())
          .contains("Of 118 contacts", "primary (PAC)", "not for clinical decisions");
      assertThat(page.numbers("figure-brain").where("series", "site").numbers("y"))
          .containsExactly(contacts.where("participant", "sub-01").numbers("y_mm"), within(1e-4));

      page.choose("figure-slices", "Contact", "T5");
      assertThat(page.textOf("figure-slices"))
          .contains("T5: ctx-lh-superiortemporal (AAC)", "Sagittal", "Coronal", "Axial");

      page.press("figure-brain", "Inflated")
          .press("figure-brain", "Temporal")
          .choose("figure-brain", "Show", "everyone");
      assertThat(page.numbers("figure-brain").where("series", "site").numbers("y"))
          .containsExactly(contacts.numbers("mni305_y_mm"), within(1e-4));
    }
  }
}
