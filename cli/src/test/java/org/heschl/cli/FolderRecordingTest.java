package org.heschl.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Random;
import org.heschl.testkit.CtfWriter;
import org.heschl.testkit.Tsv;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FolderRecordingTest {
  @TempDir Path folder;

  @Test
  void aCtfFolderIsAnalysedAndItsMembersAreChecksummed() {
    Random noise = new Random(1);
    CtfWriter writer =
        new CtfWriter(200, 6000, 1).electrode("EEG001", i -> 1e-5 * noise.nextGaussian());
    for (int second = 5; second < 25; second++) {
      writer.marker("click", 0, second);
    }
    Path out = folder.resolve("out");
    Cli.ok("timescales", writer.write(folder.resolve("a.ds")), "--n-frequencies", 10, "--out", out);
    assertThat(Tsv.read(out.resolve("channels.tsv")).texts("channel")).containsExactly("EEG001");
    assertThat(out.resolve("provenance.json")).content().contains("a.res4", "a.meg4");
  }
}
