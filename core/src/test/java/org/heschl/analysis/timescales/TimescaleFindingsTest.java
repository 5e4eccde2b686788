package org.heschl.analysis.timescales;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.ObjIntConsumer;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.heschl.Analysis;
import org.heschl.Heschl;
import org.heschl.Library;
import org.heschl.analysis.Results;
import org.heschl.evidence.SharedReference;
import org.heschl.pipeline.Finding;
import org.heschl.recording.Channel;
import org.heschl.recording.ChannelType;
import org.heschl.recording.Event;
import org.heschl.signal.Noise;
import org.heschl.testkit.TestData;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The claims, on studies that tempt a false one and on studies that hold a true one. */
class TimescaleFindingsTest {
  private static final int RATE = 500;
  private static final List<Event> EVERY_SECOND =
      IntStream.range(4, 104).mapToObj(second -> new Event(second, 0.03, "click")).toList();

  @TempDir static Path data;

  @BeforeAll
  static void simulate() {
    Library.simulate("timescales", data, "--as-published");
  }

  /** Eight channels of noise and mains, to which something is added. */
  private static Results analyse(double mainsHz, ObjIntConsumer<float[]> plant) {
    Noise noise = new Noise((long) mainsHz);
    float[][] x = new float[8][];
    for (int c = 0; c < x.length; c++) {
      x[c] = noise.pink(108 * RATE, RATE, 50e-6);
      noise.addSine(x[c], RATE, mainsHz, noise.uniform(10e-6, 50e-6));
      plant.accept(x[c], c);
    }
    List<Channel> channels =
        IntStream.range(0, x.length)
            .mapToObj(c -> new Channel("G" + c, ChannelType.ECOG, "V"))
            .toList();
    return Library.analysis("timescales", "--n-frequencies", 60)
        .run(Heschl.wrap(x, RATE, channels, EVERY_SECOND));
  }

  private static void addBursts(float[] x, double hz) {
    for (Event event : EVERY_SECOND) {
      for (int i = 0; i < 4 * RATE / hz; i++) {
        x[(int) ((event.onsetS() + 0.02) * RATE) + i] +=
            (float) (40e-6 * Math.sin(2 * Math.PI * hz * i / RATE));
      }
    }
  }

  private static Finding only(String name, Results results) {
    assertThat(Finding.named(name, results)).hasSize(1);
    return Finding.named(name, results).get(0);
  }

  @ParameterizedTest
  @ValueSource(doubles = {50, 60})
  void lockedMainsIsNeitherPhaseLockingNorAPeakAndHidesNoResponse(double mainsHz) {
    Results hum = analyse(mainsHz, (x, c) -> {});
    assertThat(DoubleStream.of(hum.table("spectra").numbers("itpc")).max().orElseThrow())
        .isGreaterThan(0.9);
    assertThat(only("phase_locking", hum).verdict()).isEqualTo(Finding.Verdict.NOT_FOUND);
    assertThat(hum.table("channels").texts("roi")).containsOnly("n/a");
    assertThat(TimescaleTables.PEAKS.rows(hum))
        .noneMatch(row -> row.peak1Itpc() > 0.3 || row.peak2Itpc() > 0.3);
    assertThat(hum.warnings()).anyMatch(warning -> warning.contains("--notch"));

    Results heard = analyse(mainsHz, (x, c) -> addBursts(x, c == 0 ? 20 : Double.NaN));
    assertThat(TimescaleTables.LOCKING.rows(heard))
        .filteredOn(TimescaleTables.LockingRow::locked)
        .singleElement()
        .satisfies(row -> assertThat(row.frequencyHz()).isCloseTo(20, within(4.0)));
  }

  @Test
  void onlyAResponseThatAllSitesShareIsPutDownToTheReference() {
    assertThat(analyse(50, (x, c) -> addBursts(x, 12)).warnings())
        .anyMatch(warning -> warning.contains(SharedReference.WARNING));
    assertThat(analyse(50, (x, c) -> addBursts(x, 8 + 3 * c)).warnings())
        .noneMatch(warning -> warning.contains(SharedReference.WARNING));
  }

  @Test
  void statesAndSidesAreComparedOverPeopleWhoEachCountOnce() {
    Results results =
        Library.analysis("timescales", "--paired", "clicks:syllables", "--n-frequencies", 40)
            .run(data);
    List<Finding> sides = Finding.named("hemispheres_differ", results);
    assertThat(sides).hasSize(14).allMatch(row -> row.n() == 11);
    assertThat(sides)
        .filteredOn(Finding::isFound)
        .extracting(Finding::scope)
        .containsExactlyInAnyOrder("AAC peak1", "AAC peak2", "AAC balance");
    assertThat(sides)
        .filteredOn(row -> row.scope().equals("AAC peak2"))
        .allSatisfy(
            row ->
                assertThat(row.effect()).isCloseTo(Math.log(40 / 17.0) / Math.log(2), within(0.2)));
    assertThat(only("hemisphere_predicted", results).effect()).isEqualTo(12);
    Map<String, Finding> states =
        Finding.named("conditions_differ", results).stream()
            .collect(Collectors.toMap(Finding::scope, row -> row));
    assertThat(
            List.of(states.get("PAC gamma"), states.get("PAC delta"), states.get("PAC high gamma")))
        .extracting(row -> row.isFound() ? Math.signum(row.effect()) : 0)
        .containsExactly(1.0, -1.0, 0.0);
  }

  @Test
  void twoRecordingsOfOnePersonShowTheirEffectsUntested() {
    Path folder = data.resolve("sub-01/ieeg");
    Results results =
        Library.analysis(
                "timescales",
                "--paired",
                "a:b",
                "--n-frequencies",
                20,
                "--freesurfer",
                data.resolve("derivatives/freesurfer/sub-01"))
            .run(
                folder.resolve("sub-01_task-clicks_ieeg.vhdr"),
                folder.resolve("sub-01_task-syllables_ieeg.vhdr"));
    assertThat(Finding.named("conditions_differ", results))
        .allMatch(row -> row.reason().contains("too few people (1)"))
        .anyMatch(row -> row.scope().equals("PAC gamma") && row.effect() > 0.1);
  }

  @Test
  void aColumnChoosesParticipants() {
    Analysis analysis =
        Library.analysis(
            "timescales", "--participants-with", "language=Bilateral", "--n-frequencies", 8);
    assertThat(analysis.run(data).provenance().participants()).containsExactly("sub-05", "sub-11");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--participants-with language=lfet | Did you mean 'left'",
        "--participants-with speech=left | no column 'speech'",
        "--paired clicks:sylables | Did you mean 'syllables'",
        "--paired ba:pa | are not two of its tasks",
        "--paired clicks:syllables --contrast a:b | Give one of them"
      })
  void aSlipIsRefusedByName(String flags, String message) {
    assertThat(Library.refused("timescales", data, flags)).contains(message);
  }

  /** The lower peak's p is 0.03 by the paper's test, and it is one of six. */
  @Test
  void thePapersPeaksDoNotSurviveTheCorrectionButItsBalanceDoes() {
    assertThat(
            Finding.named(
                "hemispheres_differ",
                Library.analysis("timescales").run(TestData.file("giroud-2020/peaks.tsv"))))
        .hasSize(6)
        .noneMatch(Finding::isFound);
    assertThat(
            Finding.named(
                "hemispheres_differ",
                Library.analysis("timescales").run(TestData.file("giroud-2020/spectra.tsv"))))
        .allMatch(row -> row.n() == 23 && row.size().ciLow() < row.effect())
        .filteredOn(Finding::isFound)
        .extracting(Finding::scope)
        .containsExactly("AAC balance");
  }
}
