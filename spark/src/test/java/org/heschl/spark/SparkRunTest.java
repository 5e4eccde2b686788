package org.heschl.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.apache.spark.launcher.JavaModuleOptions;
import org.heschl.analysis.Context;
import org.heschl.analysis.Progress;
import org.heschl.analysis.Settings;
import org.heschl.cli.RunCommand;
import org.heschl.parallel.Workers;
import org.heschl.pipeline.Pipelines;
import org.heschl.pipeline.Simulation;
import org.heschl.study.run.LocalDispatcher;
import org.heschl.testkit.Command;
import org.heschl.testkit.Folders;
import org.heschl.testkit.Jvm;
import org.heschl.testkit.TestData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Submits the packaged jar to real executor processes, all on the loopback address. */
class SparkRunTest {
  private static final Path BUILD = TestData.projectFile("spark/target");
  private static final String LOOPBACK = "127.0.0.1";
  private static final String STARTED = "Heschl starts";

  @TempDir Path folder;

  @Test
  @Timeout(value = 15, unit = TimeUnit.MINUTES) // Against a hang only.
  void twoExecutorsGiveTheLocalTablesThoughOneIsKilledAndAParticipantIsBad() throws Exception {
    Path data = folder.resolve("data");
    Settings five = Settings.DEFAULTS.with(Simulation.PARTICIPANTS, 5);
    Pipelines.named("timescales")
        .simulate(data, five, new Context("n/a", Workers.ONE, Progress.SILENT));
    Files.writeString(data.resolve("sub-03/ieeg/sub-03_task-clicks_ieeg.vhdr"), "not a header");
    assertThat(runHere(data, folder.resolve("local")).status()).isEqualTo(2);

    Process driver = submit(data, folder.resolve("cluster"));
    try {
      while (driver.isAlive() && !executorLog(0).contains(STARTED)) {
        Thread.sleep(10);
      }
      assertThat(executor(driver, 0)).as(driverLog()).isPresent();
      executor(driver, 0).orElseThrow().destroyForcibly();
      assertThat(driver.waitFor()).as(driverLog()).isEqualTo(2);
    } finally {
      driver.descendants().forEach(ProcessHandle::destroyForcibly);
      driver.destroyForcibly();
      Files.delete(folder.resolve("spark/jars"));
    }

    Folders.assertSameResults(
        folder.resolve("local/timescales"), folder.resolve("cluster/timescales"));
    assertThat(folder.resolve("cluster/status.tsv"))
        .hasSameBinaryContentAs(folder.resolve("local/status.tsv"));
    assertThat(driverLog()).contains("ExecutorLostFailure", "4 computed", "timescales, sub-03:");
    assertThat(List.of(executorLog(0), executorLog(1)))
        .allMatch(log -> log.contains("with vector kernels") && !log.contains("scalar kernels"));
    assertThat(runHere(data, folder.resolve("cluster"), "--dry-run").out())
        .as("a local run can use what Spark stored")
        .contains("sub-01, sub-02, sub-04, sub-05: cached");
  }

  private static Command runHere(Object... arguments) {
    StringWriter text = new StringWriter();
    PrintWriter both = new PrintWriter(text);
    int status =
        RunCommand.executeOn(
            new LocalDispatcher(Workers.ONE, Progress.SILENT),
            both,
            both,
            Command.words(arguments).toArray(String[]::new));
    return new Command(status, text.toString(), "");
  }

  /** Does what the script spark-submit does, which comes with no Maven artifact. */
  private Process submit(Path data, Path out) throws IOException {
    Path home = Files.createDirectory(folder.resolve("spark"));
    Files.createSymbolicLink(home.resolve("jars"), BUILD.resolve("spark-home/jars"));
    Files.createFile(home.resolve("RELEASE"));
    ProcessBuilder builder =
        new ProcessBuilder(
            Command.words(
                Jvm.JAVA,
                JavaModuleOptions.defaultModuleOptionArray(),
                List.of("-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1"), // It mostly waits.
                "-Djava.io.tmpdir=" + home,
                List.of("-cp", home.resolve("jars") + "/*", "org.apache.spark.deploy.SparkSubmit"),
                List.of("--master", "local-cluster[2,1,1024]"),
                List.of("--conf", "spark.driver.host=" + LOOPBACK),
                List.of("--conf", "spark.driver.bindAddress=" + LOOPBACK),
                List.of("--conf", "spark.ui.enabled=false"),
                List.of("--conf", "spark.scheduler.minRegisteredResourcesRatio=1"),
                List.of("--conf", "spark.scheduler.maxRegisteredResourcesWaitingTime=10min"),
                List.of("--conf", "spark.executor.extraJavaOptions=-XX:+UseSerialGC"),
                List.of("--conf", "spark.cores.max=2"),
                List.of(BUILD.resolve("heschl-on-spark.jar"), data, out)));
    builder.environment().put("SPARK_HOME", home.toString());
    builder.environment().put("SPARK_SCALA_VERSION", "2.13");
    builder.environment().put("SPARK_LOCAL_IP", LOOPBACK);
    builder.environment().put("SPARK_LOCAL_HOSTNAME", LOOPBACK);
    return builder
        .directory(home.toFile())
        .redirectErrorStream(true)
        .redirectOutput(folder.resolve("driver.log").toFile())
        .start();
  }

  private static Optional<ProcessHandle> executor(Process driver, int id) {
    return driver
        .descendants()
        .filter(process -> commandLine(process).contains("--executor-id " + id + " "))
        .findFirst();
  }

  private static String commandLine(ProcessHandle process) {
    return process.info().commandLine().orElse("");
  }

  private String driverLog() throws IOException {
    return Files.readString(folder.resolve("driver.log"));
  }

  private String executorLog(int id) throws IOException {
    String[] applications = folder.resolve("spark/work").toFile().list();
    if (applications == null || applications.length == 0) {
      return "";
    }
    Path log = folder.resolve("spark/work/" + applications[0] + "/" + id + "/stderr");
    return Files.exists(log) ? Files.readString(log) : "";
  }
}
