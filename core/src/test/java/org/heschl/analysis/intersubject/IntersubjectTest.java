package org.heschl.analysis.intersubject;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assertj.core.api.AbstractStringAssert;
import org.heschl.Analysis;
import org.heschl.Heschl;
import org.heschl.Library;
import org.heschl.analysis.Results;
import org.heschl.analysis.intersubject.simulation.SimulatedAudience;
import org.heschl.analysis.intersubject.simulation.SimulatedAudience.Design;
import org.heschl.analysis.intersubject.simulation.SimulatedBackground;
import org.heschl.format.bids.BidsWriter;
import org.heschl.format.bids.BidsWriter.Storage;
import org.heschl.format.npy.NpyReader;
import org.heschl.parallel.Workers;
import org.heschl.recording.InputException;
import org.heschl.recording.NumericArray;
import org.heschl.testkit.Python;
import org.heschl.testkit.TableComparison;
import org.heschl.testkit.TestData;
import org.heschl.testkit.Tsv;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class IntersubjectTest {
  private static final List<String> TABLES =
      List.of(
          "within",
          "isc",
          "isc_summary",
          "shared_sites",
          "clocks",
          "coupling",
          "flow",
          "electrodes");
  private static final Analysis USUAL = Heschl.analysis("intersubject");
  private static final String[] FLAGS = {"significant_published", "significant"};

  @TempDir static Path shared;
  private static Path study;
  private static Path results;

  @TempDir Path folder;

  @BeforeAll
  static void analyseASimulatedStudy() {
    study = shared.resolve("study");
    results = shared.resolve("results");
    Library.simulate("intersubject", study, "--participants", 3);
    Heschl.write(USUAL.withThreads(3).run(study), results);
  }

  private Path out() {
    return folder.resolve("out");
  }

  private Results analyse(Path input, Analysis analysis) {
    Results found = analysis.run(input);
    Heschl.write(found, out());
    return found;
  }

  private static AbstractStringAssert<?> refusal(Path input, Analysis analysis) {
    return assertThatThrownBy(() -> analysis.run(input))
        .isInstanceOf(InputException.class)
        .message();
  }

  private Tsv table(String name) {
    return Tsv.read(out().resolve(name + ".tsv"));
  }

  /** Envelopes in single precision exchange the ranks of a few near ties, hence rho's tolerance. */
  @Test
  void matchesThePeer() {
    Python.peer("intersubject", study, "--out", out());
    TableComparison.of("within.tsv", results, out())
        .same("participant", "source", "target")
        .same(FLAGS)
        .within(1e-6, "g_task", "g_rest", "excess_task", "excess_rest")
        .within(1e-4, "t")
        .withinRelative(1e-3, "p_published", "p_calibrated");
    TableComparison.of("isc.tsv", results, out())
        .same("band", "condition", "participant", "channel", "participant_b", "channel_b")
        .same(FLAGS)
        .within(1e-4, "x_mm", "y_mm", "z_mm", "distance_mm", "rho")
        .withinRelative(1e-3, "n_eff")
        .withinRelative(1e-2, "p_published", "p_calibrated");
    TableComparison.of("isc_summary.tsv", results, out())
        .same("band", "n_pairs", "n_task_published", "n_rest_published", "n_task", "n_rest")
        .withinRelative(1e-6, "fisher_p");
    TableComparison.of("coupling.tsv", results, out())
        .same("source", "target", "bic_order", "directed")
        .same(FLAGS)
        .withinRelative(1e-3, "rho", "n_eff", "lag_ms", "lead_z", "g")
        .withinRelative(1e-2, "p_rho_published", "p_rho_calibrated", "p_published", "p_calibrated");
    TableComparison.of("flow.tsv", results, out())
        .same("condition", "participant", "source", "participant_b", "target", "directed")
        .same(FLAGS)
        .within(1e-6, "g", "distance_mm")
        .within(0.01, "lag_ms", "lead_z")
        .withinRelative(1e-2, "p_published", "p_calibrated");
    TableComparison.of("electrodes.tsv", results, out())
        .same("participant", "channel", "bic_order", "n_out", "n_in")
        .within(1e-4, "x_mm", "kpss", "ljung_box_p", "kurtosis");
    assertArraysAgree("envelopes.npy", 1e-10);
    assertArraysAgree("flow_g_task.npy", 1e-6);
    assertArraysAgree("flow_g_rest.npy", 1e-6);
  }

  private void assertArraysAgree(String name, double tolerance) {
    NumericArray ours = NpyReader.read(results.resolve(name));
    NumericArray peers = NpyReader.read(out().resolve(name));
    assertThat(ours.shape()).isEqualTo(peers.shape());
    assertThat(IntStream.range(0, ours.size()).mapToDouble(ours::get).toArray())
        .containsExactly(
            IntStream.range(0, peers.size()).mapToDouble(peers::get).toArray(), within(tolerance));
  }

  @Test
  void tablesDoNotDependOnTheThreads() {
    analyse(study, USUAL.withThreads(1));
    TABLES.forEach(
        name ->
            assertThat(out().resolve(name + ".tsv"))
                .hasSameBinaryContentAs(results.resolve(name + ".tsv")));
  }

  @Test
  void gammaFollowsTheSoundByTheMeanLagOfTheTwoPatches() {
    Tsv sound = Tsv.read(results.resolve("coupling.tsv")).where("source", "sound");
    assertThat(sound.where("target", "gamma").number("lag_ms")).isBetween(150.0, 250.0);
    assertThat(sound.where("target", "gamma").number("rho")).isGreaterThan(0.3);
    assertThat(sound.where("target", "alpha").number("rho")).isNegative();
  }

  @Test
  void realListenersToOneStoryAgreeInPosteriorTemporalCortex() {
    Path story = TestData.file("recordings/story-fmri");
    Results found =
        analyse(
            story,
            USUAL
                .with("time-series", "true")
                .with("interval", "2")
                .with("stimulus", story.resolve("sound_power.tsv").toString()));
    Tsv pairs =
        table("isc").where("channel", "LPTL").where("band", "n/a").where("condition", "task");
    assertThat(pairs.rows()).hasSize(91);
    assertThat(Arrays.stream(pairs.numbers("rho")).sum() / 91).isCloseTo(0.19544, within(5e-6));
    assertThat(Arrays.stream(pairs.numbers("p_published")).filter(p -> p < 0.001)).hasSize(51);
    assertThat(Arrays.stream(pairs.numbers("p_calibrated")).filter(p -> p < 0.001)).hasSize(10);
    assertThat(table("isc_means").where("channel", "LPTL").number("mean_rho"))
        .isCloseTo(0.19544, within(5e-6));
    assertThat(
            table("findings")
                .where("finding", "shared_response")
                .where("scope", "LPTL")
                .text("verdict"))
        .isEqualTo("found");
    assertThat(table("within").rows()).isEmpty();
    assertThat(String.join("\n", found.warnings())).contains("too slow to show neural flow");
    refusal(story, USUAL).contains("--time-series --interval");
  }

  @Test
  void realListenersShareTheWaveformOfTheirScalpEeg() {
    analyse(TestData.file("recordings/speech-eeg"), USUAL.with("signal", "1-8"));
    assertThat(table("findings").where("finding", "shared_response").text("verdict"))
        .isEqualTo("found");
    assertThat(table("person_effects").where("finding", "shared_response").rows()).hasSize(6);
  }

  @Test
  void everySharedSiteHasAPlantedPatchAtItsCentre() {
    Tsv truth = Tsv.read(study.resolve("derivatives/truth/electrodes.tsv"));
    Tsv sites = Tsv.read(results.resolve("shared_sites.tsv")).where("significant", "1");
    assertThat(sites.texts("band")).contains("gamma", "alpha");
    for (int row = 0; row < sites.rows().size(); row++) {
      Tsv own = truth.where("participant", sites.texts("participant").get(row));
      assertThat(own.where("channel", sites.texts("channel").get(row)).text("role"))
          .endsWith("patch");
    }
  }

  @Test
  void oneParticipantGetsTheLinksWithinAndANote() throws IOException {
    analyse(study, USUAL.with("participant-label", "02"));
    Tsv among = Tsv.read(results.resolve("within.tsv")).where("participant", "sub-02");
    Stream.of("source", "target", "g_task", "g_rest", "p_published", "p_calibrated", "beyond_sound")
        .forEach(
            column -> assertThat(table("within").texts(column)).isEqualTo(among.texts(column)));
    Stream.of("isc", "isc_summary", "coupling", "flow")
        .forEach(name -> assertThat(table(name).rows()).isEmpty());
    assertThat(Files.readString(out().resolve("provenance.json"))).contains("With one participant");
  }

  @Test
  void aLoneRecordingNeedsBothEvents() throws IOException {
    Path recording = study.resolve("sub-01/ieeg/sub-01_task-music_ieeg.vhdr");
    refusal(recording, USUAL).contains("needs the events 'music' and 'rest'");
    for (String end : List.of(".vhdr", ".vmrk", ".eeg")) {
      Files.copy(
          recording.resolveSibling("sub-01_task-music_ieeg" + end),
          folder.resolve("sub-01_task-music_ieeg" + end));
    }
    Files.writeString(
        folder.resolve("sub-01_task-music_events.tsv"),
        "onset\tduration\ttrial_type\n0\t50\tmusic\n50\tn/a\trest\n");
    analyse(folder.resolve(recording.getFileName()), USUAL.with("channels", "G1", "G2", "G3"));
    assertThat(table("within").texts("participant")).hasSize(6).containsOnly("n/a");
    assertThat(table("within").numbers("t")).doesNotContain(Double.NaN);
  }

  @Test
  void differentRatesAndLengthsStillLineUpWithoutRestOrSoundFile() {
    Path root = folder.resolve("mixed");
    BidsWriter writer = new BidsWriter(root, "Simulated");
    List<Integer> rates = List.of(400, 512);
    for (int p = 0; p < 2; p++) {
      SimulatedAudience audience =
          new SimulatedAudience(
              new Design(2, 24, rates.get(p), 100 + 7 * p, SimulatedBackground.DRIFT), true, 0);
      writer.run(
          BidsWriter.label(p),
          "story",
          audience.record(p, "story", true, Workers.ONE),
          Storage.INT_16);
    }
    Results found = analyse(root, USUAL);
    assertThat(String.join("\n", found.warnings())).contains("no run of 'rest'", "sound.wav");
    assertThat(table("isc_summary").texts("n_rest")).containsExactly("n/a", "n/a");
    assertThat(table("flow").where("directed", "1").numbers("lag_ms"))
        .isNotEmpty()
        .satisfies(
            lags -> assertThat(Arrays.stream(lags)).allMatch(lag -> Math.abs(lag - 200) < 20));
    assertThat(table("coupling").texts("source")).containsExactly("gamma", "alpha");
  }

  @Test
  void optionsThatCannotWorkAreNamed() {
    refusal(study, USUAL.with("bands", "ripple=150-250")).contains("Nyquist");
    refusal(study, USUAL.with("flow-band", "beta")).contains("gamma, alpha");
    refusal(study, USUAL.with("window", "0.2")).contains("10 samples", "needs 17");
    refusal(study, USUAL.with("stimulus", study.resolve("participants.tsv").toString()))
        .contains("not a WAV");
    refusal(study, USUAL.with("task", "rest")).contains("--rest-task");
    refusal(study, USUAL.with("time-series", "true")).contains("--interval");
    refusal(study, USUAL.with("signal", "1-8").with("parts", "flow")).contains("--signal");
    refusal(study, USUAL.with("signal", "100-200")).contains("Nyquist");
  }
}
