package org.heschl.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.heschl.testkit.Command;
import org.heschl.testkit.Folders;
import org.heschl.testkit.Jvm;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Studies whose processes are killed, or run at the same time. */
class RunProcessesTest {
  private static final int PARTICIPANTS = 3;
  private static final int KILLS = 20;

  @TempDir static Path folder;
  private static Path data;
  private static Path unbroken;
  private static long unbrokenMs;

  @BeforeAll
  static void runUnbroken() throws Exception {
    data = folder.resolve("data");
    unbroken = folder.resolve("unbroken");
    Cli.ok("simulate", "timescales", "--participants", PARTICIPANTS, "--out", data);
    Files.writeString(
        folder.resolve("quick.ini"),
        "[study]\nanalyses = timescales\n[timescales]\nn-frequencies = 24\nfmin = 8\nresponsive = published\n");
    long start = System.nanoTime();
    assertThat(start(unbroken).waitFor()).isZero();
    unbrokenMs = (System.nanoTime() - start) / 1_000_000;
  }

  /** The unbroken run's time only spreads the kills; no assertion depends on it. */
  @Test
  void aStudyThatIsKilledAgainAndAgainEndsAsAnUnbrokenOne() throws Exception {
    Random random = new Random(8);
    int study = 0;
    for (int kills = 0; kills < KILLS; ) {
      Path out = folder.resolve("killed-" + study);
      Process job = start(out);
      if (job.waitFor(random.nextLong(unbrokenMs), TimeUnit.MILLISECONDS)) {
        assertThat(job.exitValue()).isZero();
        assertAsUnbroken(out);
        study++;
      } else {
        job.destroyForcibly().waitFor();
        kills++;
      }
    }
    Path last = folder.resolve("killed-" + study);
    assertThat(start(last).waitFor()).isZero();
    assertAsUnbroken(last);
  }

  @Test
  void jobsThatOverlapShareOneOutputFolder() throws Exception {
    Path out = folder.resolve("shared");
    List<Process> jobs = new ArrayList<>();
    for (String labels : List.of("01,02", "02,03", "03,01")) {
      jobs.add(start(out, "participant", "--participant-label", labels));
    }
    for (Process job : jobs) {
      assertThat(job.waitFor()).isZero();
    }
    assertThat(start(out, "group").waitFor()).isZero();
    assertAsUnbroken(out);
  }

  /** The scalar kernels and the quick compiler cost least in a process that lives so briefly. */
  private static Process start(Path out, Object... more) throws IOException {
    return new ProcessBuilder(
            Command.words(
                Jvm.JAVA,
                List.of("-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1", "-XX:-UsePerfData"),
                List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()),
                List.of(
                    "run", data, out, more, "--config", folder.resolve("quick.ini"), "--quiet")))
        .redirectErrorStream(true)
        .redirectOutput(Redirect.appendTo(folder.resolve("jobs.log").toFile()))
        .start();
  }

  private static void assertAsUnbroken(Path out) {
    Folders.assertSameResults(unbroken.resolve("timescales"), out.resolve("timescales"));
    assertThat(out.resolve("status.tsv")).hasSameBinaryContentAs(unbroken.resolve("status.tsv"));
    assertThat(Folders.files(out)).noneMatch(name -> name.contains(".part"));
    assertThat(folder.resolve("jobs.log")).content().doesNotContain("damaged", "heschl:");
  }
}
