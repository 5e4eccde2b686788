package org.heschl.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.heschl.format.json.Json;
import org.heschl.pipeline.Pipeline;
import org.heschl.pipeline.Pipelines;
import org.heschl.testkit.Command;
import org.heschl.testkit.Folders;
import org.heschl.testkit.Tsv;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class RunCommandTest {
  @TempDir Path folder;
  private Path data;
  private Path out;

  static List<String> analyses() {
    return Pipelines.all().stream().map(Pipeline::name).toList();
  }

  @BeforeEach
  void name() {
    data = folder.resolve("data set");
    out = folder.resolve("out");
  }

  /** Here each analysis's result goes through the cache, which its own command does without. */
  @ParameterizedTest
  @MethodSource("analyses")
  void anAnalysisGetsTheFilesOfItsOwnCommand(String analysis) {
    Cli.ok("simulate", analysis, "--participants", 2, "--out", data);
    Cli.ok(analysis, data, "--out", folder.resolve("own"));

    Cli.ok("run", data, out, "--analyses", analysis);

    Folders.assertSameResults(folder.resolve("own"), out.resolve(analysis));
    assertThat(Cli.ok("run", data, out, "--analyses", analysis).out())
        .contains("0 computed", "up to date");
  }

  @Test
  void aBadParticipantIsNamedEverywhereAndSinksNobody() throws IOException {
    simulate();
    Path events = data.resolve("sub-02/ieeg/sub-02_task-clicks_events.tsv");
    Files.writeString(events, "onset\tduration\n<b>soon\t0\n");

    Command run = Cli.run("run", data, out, "--quiet");

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).contains("timescales, sub-02: " + events).doesNotContain("\tat ");
    assertThat(out.resolve("index.html"))
        .content()
        .contains("timescales/report.html", "sub-01, sub-03", "<b>sub-02</b>", "&lt;b&gt;soon");
    assertThat(out.resolve("timescales/report.html"))
        .content()
        .contains("sub-02 is not in the group");
    assertThat(json("timescales/provenance.json").get("participants").texts())
        .containsExactly("sub-01", "sub-03");
    assertThat(Tsv.read(out.resolve("status.tsv")).where("analysis", "timescales").texts("status"))
        .containsExactly("done", "done", "failed", "done");
    assertThat(json("dataset_description.json").get("DatasetType").text()).contains("derivative");
  }

  @Test
  void levelsLabelsAndTheConfigWorkAsInABidsApp() throws IOException {
    simulate();
    Path config = folder.resolve("study.ini");
    Cli.ok("config", "--out", config);
    assertThat(Cli.refused("config", "--out", config)).contains("exists already");
    Files.writeString(config, Files.readString(config).replace("seed = 0", "seed = 5"));
    List<Object> call = List.of("run", data, out);

    Cli.ok(call, "participant", "--participant_label", "01", "sub-03", "--config", config);
    assertThat(Cli.ok(call, "--dry-run", "--config", config).out())
        .contains("sub-01, sub-03: cached", "sub-02: would run", "group: would run");
    assertThat(Cli.run(call, "group", "--config", config).err())
        .contains("sub-02: it has not been computed", "Run the participant level");
    Cli.ok(call, "group", "--participant-label", "01,03", "--config", config, "--n_cpus", 1);

    Json provenance = json("timescales/provenance.json");
    assertThat(provenance.get("participants").texts()).containsExactly("sub-01", "sub-03");
    assertThat(provenance.get("seed").number()).isEqualTo(5);
  }

  @Test
  void aTaskMayBeGivenToAnotherAnalysisAndSlipsAreExplained() {
    simulate();
    List<Object> call = List.of("run", data, out);

    assertThat(Cli.ok(call, "--dry-run").out())
        .contains("geometry: skipped: no recording has the task 'rest'", "--task geometry=TASK");
    assertThat(Cli.ok(call, "--dry-run", "--task", "geometry=clicks").out())
        .contains("geometry: task 'clicks'");
    assertThat(Cli.refused(call, "--task", "clicks")).contains("ANALYSIS=TASK");
    assertThat(Cli.refused(call, "--task", "timescales=beeps")).contains("no analysis suits");
    assertThat(Cli.refused(call, "--analyses", "timescale")).contains("mean 'timescales'?");
    assertThat(Cli.refused(call, "participants")).contains("mean 'participant'?");
    assertThat(Cli.refused(call, "--config", folder.resolve("absent.ini")))
        .contains("no such file");
    assertThat(Cli.refused("run", data.resolve("participants.tsv"), out)).contains("BIDS");
    assertThat(out).doesNotExist();
  }

  @Test
  void aStudyStartsWithTheCheckAndDoesNotFailWithIt() throws IOException {
    simulate();
    Files.writeString(data.resolve("sub-02/ieeg/sub-02_task-other_ieeg.edf"), "not a header");
    assertThat(Cli.ok("run", data, out).out()).startsWith("qc: ");
    assertThat(out.resolve("index.html"))
        .content()
        .containsSubsequence("qc/report.html", "timescales/report.html")
        .contains("1 is unreadable");
    Path blocked = folder.resolve("blocked");
    Cli.ok("run", data, blocked, "--analyses", "timescales");
    Files.writeString(blocked.resolve("qc"), "a file in the way");
    assertThat(Cli.ok("run", data, blocked).err()).contains("qc: ", "it is a file");
    assertThat(Cli.run("run", data, blocked, "--analyses", "qc").status()).isEqualTo(2);
  }

  @Test
  void anAnalysisThatTookATaskUnaskedFailsTheStudyOnlyIfItIsAlone() throws IOException {
    simulate();
    Path config =
        Files.writeString(folder.resolve("heschl.ini"), "[responses]\nconditions = absent\n");
    assertThat(Cli.ok("run", data, out, "--config", config).err()).contains("responses", "absent");
    assertThat(out.resolve("timescales/report.html")).exists();
    assertThat(Cli.run("run", data, out, "--config", config, "--analyses", "responses").status())
        .isEqualTo(2);
  }

  @Test
  void completionKnowsEveryAnalysisAndItsFlags() {
    String script = Cli.ok("completion").out();
    for (var pipeline : Pipelines.all()) {
      assertThat(script).contains("_picocli_heschl_" + pipeline.name());
      pipeline.options().forEach(option -> assertThat(script).contains(option.flag()));
    }
  }

  private void simulate() {
    Cli.ok("simulate", "timescales", "--participants", 3, "--out", data);
  }

  private Json json(String name) throws IOException {
    return Json.parse(Files.readString(out.resolve(name)), out.resolve(name));
  }
}
