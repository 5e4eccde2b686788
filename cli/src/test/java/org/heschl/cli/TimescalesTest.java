package org.heschl.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code heschl timescales} on bad input. */
class TimescalesTest {

  @TempDir static Path shared;
  private static Path data;
  private static Path results;

  @TempDir Path out;

  @BeforeAll
  static void analyse() {
    data = shared.resolve("data");
    results = shared.resolve("results");
    Cli.ok("simulate", "timescales", "--out", data);
    Cli.ok("timescales", data, "--out", results, "--n-frequencies", 5);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "--conditions clik | Did you mean 'click'?",
        "--channels H'1,Q9 | no channel 'Q9'",
        "--participant-label 77 | 77",
        "--task click | clicks",
        "--roi AACC | Did you mean 'AAC'?",
        "--fmn 3 | Did you mean '--fmin'?",
        "--fmin 300 | --fmax",
        "--window square | figure, cycle",
        "--min-trials 61 | 60 of 60 events",
        "--cycles seven | --cycles",
        "--threads -1 | --threads",
        "stray | one too many"
      })
  void aSlipIsExplainedAndEarlierResultsStay(String flags, String message) throws IOException {
    byte[] before = Files.readAllBytes(results.resolve("provenance.json"));
    List<String> files = List.of(results.toFile().list());
    assertThat(
            Cli.refused(
                "timescales", data, "--out", results, flags.split(" ", -1), "--n-frequencies", 5))
        .contains(message);
    assertThat(results.resolve("provenance.json")).hasBinaryContent(before);
    assertThat(results.toFile().list()).containsExactlyInAnyOrderElementsOf(files);
  }

  @ParameterizedTest
  @CsvSource({
    "absent.edf, , no such file",
    "empty.edf, '', empty",
    "short.edf, '0       X', short.edf",
    "text.vhdr, hello, text.vhdr",
    "photo.png, PNG, photo.png",
    "other.csv, 'participant,hemisphere,roi,channel\np,L,AAC,c\n', itpc",
    "empty.tsv, '', empty",
    "events.tsv, 'onset\tduration\n1\t0\n', no column 'participant'"
  })
  void aBadFileIsNamed(String name, String content, String message) throws IOException {
    if (content != null) {
      Files.writeString(out.resolve(name), content);
    }
    assertThat(Cli.refused("timescales", out.resolve(name), "--out", out.resolve("results")))
        .contains(name, message);
    assertThat(out.resolve("results")).doesNotExist();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "a,2,0.1;a,3,0.2;b,2,0.1 | b has 1 row",
        "a,2,0.1;a,3,0.2;b,2,0.1;b,4,0.1 | line 5, column frequency_hz",
        "a,2,0.1;a,2,0.2 | comes twice",
        "a,2,0.1;a,3,n/a | line 3, column itpc",
        "a,2,0.1;a,3,high | 'high' is not a number"
      })
  void aFaultySpectraTableIsExplained(String rows, String message) throws IOException {
    Path table =
        Files.writeString(
            out.resolve("spectra.csv"),
            "channel,frequency_hz,itpc,participant,hemisphere,roi\n"
                + (rows + ";").replace(";", ",p1,L,AAC\n"));
    assertThat(Cli.refused("timescales", table, "--out", out.resolve("results")))
        .contains("spectra.csv", message);
  }

  @Test
  void anUnwritableFolderAndAnInputInTheWayAreRefused() throws IOException {
    Path file = Files.createFile(out.resolve("file"));
    assertThat(Cli.refused("timescales", data, "--out", file)).contains("it is a file");
    assertThat(Cli.refused("timescales", data, "--out", file.resolve("results")))
        .contains("cannot be written");
    assertThat(Cli.refused("timescales", results.resolve("peaks.tsv"), "--out", results))
        .contains("it is an input");
  }
}
