package org.heschl.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.heschl.format.json.Json;
import org.heschl.testkit.Python;
import org.heschl.testkit.TestData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LargeInputTest {
  @Test
  void aVeryLargeFileIsSampledAndStillRecomputedAfterAnyChange(@TempDir Path folder)
      throws IOException {
    Path data = folder.resolve("data");
    Path out = folder.resolve("out");
    Cli.ok("simulate", "timescales", "--participants", 1, "--channel-count", 16, "--out", data);
    Path signal = data.resolve("sub-01/ieeg/sub-01_task-clicks_ieeg.eeg");
    List<Object> run = List.of("run", data, out);
    try (RandomAccessFile sparse = new RandomAccessFile(signal.toFile(), "rw")) {
      // The bulk is a trailer, which the analysis need not read.
      sparse.setLength(sparse.length() + Integer.MAX_VALUE);
      Path header = signal.resolveSibling("sub-01_task-clicks_ieeg.vhdr");
      String trailer = "[Binary Infos]\nTrailerSize=" + Integer.MAX_VALUE;
      Files.writeString(header, Files.readString(header).replace("[Binary Infos]", trailer));
      Cli.ok(run);
      assertThat(Cli.ok(run, "--dry-run").out()).contains("sub-01: cached");
      sparse.seek(1 << 20); // Between the first two blocks.
      sparse.writeLong(1);
    }
    assertThat(Cli.ok(run, "--dry-run").out()).contains("sub-01: would run", "_ieeg.eeg");

    String recipe = Programs.blocks(TestData.projectFile("docs/study.md"), "python").get(0);
    Path script = Files.writeString(folder.resolve("digest.py"), recipe);
    String digest = Python.run(script.toString(), signal).strip();
    Path provenance = out.resolve("timescales/provenance.json");
    assertThat(Json.parse(Files.readString(provenance), provenance).get("inputs").items())
        .filteredOn(input -> input.get("sha256").text().isEmpty())
        .singleElement()
        .satisfies(input -> assertThat(input.get("sampled_sha256").text()).contains(digest));
    Cli.ok("report", out.resolve("timescales"));
    assertThat(out.resolve("timescales/report.html"))
        .content()
        .contains(digest)
        .containsOnlyOnce("Not of the whole file");
  }
}
