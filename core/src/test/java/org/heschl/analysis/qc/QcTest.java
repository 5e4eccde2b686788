package org.heschl.analysis.qc;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.heschl.Analysis;
import org.heschl.Heschl;
import org.heschl.analysis.Context;
import org.heschl.analysis.Progress;
import org.heschl.analysis.Results;
import org.heschl.analysis.Settings;
import org.heschl.format.table.TableReader;
import org.heschl.parallel.Workers;
import org.heschl.pipeline.Finding;
import org.heschl.pipeline.Simulation;
import org.heschl.recording.ArrayRecording;
import org.heschl.recording.Channel;
import org.heschl.recording.ChannelType;
import org.heschl.recording.Event;
import org.heschl.recording.InputException;
import org.heschl.recording.Recording;
import org.heschl.recording.Table;
import org.heschl.signal.Noise;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class QcTest {
  private static final String STEM = "sub-01/ieeg/sub-01_task-clicks";
  private static final Analysis QC = Heschl.analysis("qc");

  @TempDir Path folder;

  private Path simulate(Settings settings) {
    Path data = folder.resolve("data");
    new QcPipeline().simulate(data, settings, new Context("n/a", Workers.ONE, Progress.SILENT));
    return data;
  }

  private static List<String> found(Results results) {
    return Finding.TABLE.rows(results).stream()
        .filter(Finding::isFound)
        .map(Finding::finding)
        .toList();
  }

  private static double measure(Results results, String name) {
    return results.table("summary").where("measure", name).number(0, "value");
  }

  private static Recording noise(double seconds, double sd, double mainsHz) {
    float[][] x = new float[6][];
    for (int c = 0; c < x.length; c++) {
      Noise random = new Noise(3, c);
      x[c] = random.pink((int) (500 * seconds), 500, sd);
      random.addSine(x[c], 500, mainsHz, mainsHz > 0 ? 2 * sd : 0);
    }
    return new ArrayRecording(
        x,
        500,
        IntStream.range(0, x.length)
            .mapToObj(c -> new Channel("A" + c, ChannelType.SEEG, "V"))
            .toList(),
        List.of());
  }

  @Test
  void everyPlantedFaultIsFoundAndNothingElse() {
    Path data = simulate(Settings.DEFAULTS);
    Results results = QC.run(data);
    assertThat(results.table("channels").columns())
        .startsWith(
            "name", "type", "units", "low_cutoff", "high_cutoff", "status", "status_description");
    assertThat(results.table("channels").where("status", "bad").texts("name"))
        .containsExactly("A6", "B1", "B3");
    List<QcTables.ArtefactRow> marks =
        QcTables.ARTEFACTS.rows(results).stream()
            .filter(row -> !row.channel().equals("A6"))
            .toList();
    Table truth = TableReader.readAsWritten(data.resolve("derivatives/truth/faults.tsv"));
    Table timed = truth.where(row -> !truth.isMissing(row, "time_s"));
    assertThat(marks).hasSize(timed.rowCount()).hasSizeGreaterThan(8);
    for (int row = 0; row < timed.rowCount(); row++) {
      double atS = timed.number(row, "time_s");
      assertThat(marks)
          .filteredOn(mark -> mark.onset() < atS && atS < mark.onset() + mark.duration())
          .extracting(mark -> mark.channel() + " " + mark.kind().name().toLowerCase(Locale.ROOT))
          .contains(timed.text(row, "channel") + " " + timed.text(row, "fault"));
    }
    assertThat(measure(results, "mains_hz")).isEqualTo(50);
    assertThat(measure(results, "lost_to_all_channels_s")).isCloseTo(2, within(0.002));
    assertThat(found(results))
        .containsExactly("bad_channels", "lost_signal", "artefacts", "mains", "events");
    assertThat(found(QC.with("artefacts", "none").run(data))).doesNotContain("artefacts");
  }

  @Test
  void aSoundRecordingHasNoFaultAndAReferenceChangesOnlyThePictures() {
    Results results =
        QC.with("reference", "bipolar")
            .with("notch", "auto")
            .run(simulate(Settings.DEFAULTS.with(Simulation.NULL, true)));
    assertThat(found(results)).containsExactly("mains", "events");
    assertThat(results.table("channels").texts("name")).contains("A1", "DC01");
    assertThat(results.table("traces").texts("channel")).contains("A2-A3");
  }

  @Test
  void theDraftsBesideTheRecordingGiveTheSameReading() throws IOException {
    Path data = simulate(Settings.DEFAULTS);
    Path file = data.resolve(STEM + "_ieeg.vhdr");
    Files.writeString(
        data.resolve(STEM + "_events.tsv"),
        "onset\tduration\ttrial_type\tchannel\tgain_db\n2.0005\t0.1\ttone\tn/a\t-6.5\n9\t2\tbad_cable\tA1\tn/a\n");
    Path channels = data.resolve(STEM + "_channels.tsv");
    Files.writeString(
        channels,
        Files.readString(channels)
            .replace("A3\tSEEG\tµV\tn/a\tn/a\tgood", "A3\tSEEG\tµV\t0.5\tn/a\tbad"));
    List<Event> events;
    try (Recording before = Heschl.open(file)) {
      events = before.events();
    }
    Path first = folder.resolve("first");
    Heschl.write(QC.run(file), first);
    for (String table : List.of("channels.tsv", "events.tsv")) {
      Files.copy(
          first.resolve(table),
          data.resolve(STEM + "_" + table),
          StandardCopyOption.REPLACE_EXISTING);
    }
    try (Recording after = Heschl.open(file)) {
      assertThat(after.events()).isEqualTo(events);
      assertThat(after.warnings()).isEmpty();
      assertThat(after.channels())
          .filteredOn(Channel::bad)
          .extracting(Channel::name)
          .containsExactly("A3", "A6", "B1", "B3");
    }
    Path second = folder.resolve("second");
    Heschl.write(QC.run(file), second);
    for (String table : List.of("channels.tsv", "events.tsv", "artefacts.tsv")) {
      assertThat(second.resolve(table)).hasSameBinaryContentAs(first.resolve(table));
    }
    assertThat(second.resolve("channels.tsv"))
        .content(UTF_8)
        .contains("A3\tSEEG\tµV\t0.5\tn/a\tbad\tmarked bad");
    assertThat(second.resolve("artefacts.tsv")).content().contains("A1\t9\t2\tmarked");
  }

  @Test
  void neitherAnEditedDraftNorAnothersTableIsReplaced() throws IOException {
    Results results = QC.run(noise(10, 4e-5, 50));
    Path out = folder.resolve("out");
    Heschl.write(results, out);
    Heschl.write(QC.with("exclude", "A1").run(noise(10, 4e-5, 50)), out);
    Path draft = Files.writeString(out.resolve("channels.tsv"), "mine");
    Files.setLastModifiedTime(draft, FileTime.from(Instant.now().plusSeconds(60)));
    assertThatThrownBy(() -> Heschl.write(results, out))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("was edited");
    Path own = Files.writeString(folder.resolve("channels.tsv"), "mine");
    assertThatThrownBy(() -> Heschl.write(results, folder))
        .hasMessageContaining("did not write it");
    assertThat(List.of(draft, own)).allSatisfy(file -> assertThat(file).hasContent("mine"));
  }

  @Test
  void anUnusedTriggerLineAndAMisstatedMainsAreNamed() throws IOException {
    Path data = simulate(Settings.DEFAULTS);
    Path events = data.resolve(STEM + "_events.tsv");
    double[] planted = TableReader.readAsWritten(events).numbers("onset");
    Files.delete(events);
    Path channels = data.resolve(STEM + "_channels.tsv");
    Files.writeString(channels, Files.readString(channels).replace("TRIG", "MISC"));
    Files.writeString(data.resolve(STEM + "_ieeg.json"), "{\"PowerLineFrequency\": 60}");
    Results results = QC.run(data);
    assertThat(found(results))
        .contains("unused_trigger", "mains_misstated")
        .doesNotContain("events");
    assertThat(measure(results, "mains_hz")).isEqualTo(50);
    assertThat(String.join(" ", results.warnings())).contains("--trigger DC01", "--notch 50");
    Results advised = QC.with("trigger", "DC01").run(data);
    assertThat(advised.table("events").numbers("onset")).containsExactly(planted, within(0.001));
    assertThat(found(advised)).doesNotContain("unused_trigger");
  }

  @Test
  void everyTaskIsCheckedAndAnUnreadableRecordingStopsNoOther() throws IOException {
    Path data = simulate(Settings.DEFAULTS);
    Path broken =
        Files.writeString(data.resolve("sub-01/ieeg/sub-01_task-a_ieeg.edf"), "not a header");
    Results results = QC.run(data);
    assertThat(results.table("recordings").texts("folder"))
        .containsExactly("n/a", "sub-01_task-clicks_ieeg");
    assertThat(results.tables())
        .containsKey("sub-01_task-clicks_ieeg/channels")
        .doesNotContainKey("channels");
    assertThat(found(results)).contains("unreadable", "bad_channels");
    assertThat(QC.with("task", "clicks").run(data).tables()).containsKey("channels");
    assertThatThrownBy(() -> QC.run(broken)).isInstanceOf(InputException.class);
  }

  @ParameterizedTest
  @CsvSource({"4e-5, false", "4e-2, true", "4e-8, true"})
  void aWrongPrefixOfTheUnitMakesARecordingDoubtful(double sd, boolean isWrong) {
    assertThat(found(QC.run(noise(10, sd, 0))))
        .isEqualTo(isWrong ? List.of("doubtful", "implausible_scale") : List.of());
  }

  @Test
  void aShortRecordingIsJudgedOnlyAsFarAsItCanBe() {
    assertThat(measure(QC.run(noise(4, 4e-5, 60)), "mains_hz")).isEqualTo(60);
    assertThat(measure(QC.run(noise(4, 4e-5, 0)), "mains_hz")).isNaN();
    assertThat(Finding.named("bad_channels", QC.run(noise(0.5, 4e-5, 0))).get(0).reason())
        .isEqualTo("it is too short");
  }
}
