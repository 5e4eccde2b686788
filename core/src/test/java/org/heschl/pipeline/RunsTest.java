package org.heschl.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.heschl.format.Recordings.ramp;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.heschl.analysis.Context;
import org.heschl.analysis.Option;
import org.heschl.analysis.Progress;
import org.heschl.analysis.Settings;
import org.heschl.format.Recordings;
import org.heschl.parallel.Workers;
import org.heschl.pipeline.Input.Participant;
import org.heschl.pipeline.Input.Run;
import org.heschl.preprocess.ChannelChoice;
import org.heschl.preprocess.PreparationOptions;
import org.heschl.recording.ArrayRecording;
import org.heschl.recording.Channel;
import org.heschl.recording.ChannelType;
import org.heschl.recording.Position;
import org.heschl.recording.Recording;
import org.heschl.testkit.EdfWriter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which files become which runs. */
class RunsTest {
  @TempDir Path root;

  private final Context context = new Context("n/a", new Workers(1), Progress.SILENT);

  /** Writes sub-01's recording, whose channels each have samples of their own. */
  private Path recording(String entities, int seconds, String... channels) throws IOException {
    EdfWriter writer = new EdfWriter(seconds, "1");
    for (String channel : channels) {
      writer.signal(channel, "uV", ramp(channel.hashCode() % 97, 10 * seconds));
    }
    return writer.write(place(entities + "_ieeg.edf"));
  }

  private Path place(String name) throws IOException {
    String session = name.startsWith("ses-") ? name.split("_", 2)[0] + "/" : "";
    return Files.createDirectories(root.resolve("sub-01/" + session + "ieeg"))
        .resolve("sub-01_" + name);
  }

  private Path table(String name, String... lines) throws IOException {
    return Files.writeString(place(name), String.join("\n", lines).replace('|', '\t') + "\n");
  }

  private Input open(String... flagAndValue) {
    Settings settings = Settings.DEFAULTS;
    for (Option<?> option : PreparationOptions.OF_FILES) {
      if (flagAndValue.length > 0 && option.name().equals(flagAndValue[0])) {
        settings = settings.withWords(option, List.of(flagAndValue[1]));
      }
    }
    return Inputs.open(root, settings);
  }

  private static List<String> files(List<Run> runs) {
    return runs.stream()
        .map(run -> run.path().toString().replaceAll(".*sub-01_|_?task-.|_ieeg.edf", ""))
        .toList();
  }

  private static List<Run> runs(Input input) {
    return input.participants("a").get(0).runs();
  }

  private List<String> channels(Run run) {
    try (Recording recording = run.open(context)) {
      return ChannelChoice.names(recording.channels());
    }
  }

  @Test
  void versionsOfARunAreOneRun() throws IOException {
    for (String name :
        List.of("run-1", "run-1_proc-sss", "run-1_proc-tsss", "run-2", "run-2_proc-sss")) {
      recording("task-a_" + name, 1, "A1");
    }
    assertThat(files(runs(open()))).containsExactly("_run-1", "_run-2");
    assertThat(files(runs(open("processing", "sss"))))
        .containsExactly("_run-1_proc-sss", "_run-2_proc-sss");
    assertThat(files(runs(open("run", "02")))).containsExactly("_run-2");
    channels(runs(open()).get(0));
    assertThat(context.journal().notes())
        .singleElement()
        .asString()
        .contains("run-1_ieeg.edf was taken", "none, sss, tsss");
    assertThatThrownBy(() -> runs(open("processing", "ssss")))
        .hasMessageContaining("Did you mean 'sss'?");
    recording("task-a_run-3_proc-sss", 1, "A1");
    assertThat(files(runs(open()))).hasSize(3).allMatch(name -> name.endsWith("proc-sss"));
  }

  @Test
  void acquisitionsSideBySideAreMoreChannels() throws IOException {
    recording("task-a_acq-depth", 4, "D1", "ECG");
    Path grid = recording("task-a_acq-grid", 3, "G1", "ECG");
    assertThat(runs(open())).hasSize(1);
    try (Recording both = runs(open()).get(0).open()) {
      assertThat(ChannelChoice.names(both.channels()))
          .containsExactly("D1", "ECG", "G1", "acq-grid:ECG");
      float[] second = both.select(new int[] {2, 0}).read(new int[] {0}, 0, 40)[0];
      assertThat(Arrays.copyOf(second, 30)).isEqualTo(Recordings.load(grid).samples()[0]);
      assertThat(second[30]).isNaN();
      assertThat(both.files()).contains(grid);
    }
    assertThat(channels(runs(open("acquisition", "grid")).get(0))).containsExactly("G1", "ECG");
  }

  @Test
  void acquisitionsOnTwoClocksAreNotJoinedAndThoseOfOneGridAreRuns() throws IOException {
    recording("task-a_acq-x", 4, "D1");
    recording("task-a_acq-y", 4, "G1");
    table("task-a_acq-x_events.tsv", "onset", "1");
    table("task-a_acq-y_events.tsv", "onset", "1.5");
    assertThatThrownBy(() -> runs(open()).get(0).open())
        .hasMessageContainingAll("events differ", "--acquisition");
    recording("task-a_acq-y", 4, "D1");
    assertThat(runs(open())).hasSize(2);
  }

  /** Two sessions, in the second of which the shaft A lies as given, and B as before. */
  private void sessions(String type, String second) throws IOException {
    for (String session : List.of("ses-1", "ses-2")) {
      recording(session + "_task-a", 1, "A1", "A2", "B1");
      recording(session + "_task-b", 1, "A1", "A2", "B1");
      table(session + "_channels.tsv", "name|type", "A1|" + type, "A2|" + type, "B1|" + type);
      table(
          session + "_electrodes.tsv",
          "name|x|y|z|hemisphere",
          "A1|" + (session.equals("ses-1") ? "-55|0|0|L" : second),
          "A2|-50|0|0|L",
          "B1|-40|20|0|L");
    }
  }

  @ParameterizedTest
  @CsvSource({"SEEG,55|0|0|L,1", "ECOG,n/a|n/a|n/a|R,1", "SEEG,-56|1|0|left,2", "EEG,-65|0|0|L,2"})
  void onlyContactsInTheSamePlaceArePooled(String type, String second, int pooled)
      throws IOException {
    sessions(type, second);
    Participant participant = open().participants("a").get(0);
    assertThat(participant.runs()).hasSize(pooled);
    assertThat(open().runsBeside(participant, "b")).hasSize(pooled);
    channels(participant.runs().get(0));
    assertThat(context.journal().warnings().toString().contains("only ses-1 was analysed"))
        .isEqualTo(pooled == 1);
    assertThat(files(runs(open("session", "2")))).containsExactly("ses-2");
  }

  @Test
  void aShaftThatMovedIsTwoSetsOfSites() throws IOException {
    sessions("SEEG", "55|0|0|R");
    List<Run> runs = open().participantsWithEverySite("a").get(0).runs();
    assertThat(channels(runs.get(0)))
        .containsExactly("ses-1:A1", "ses-1:A2", "B1", "ses-2:A1", "ses-2:A2");
    try (Recording second = runs.get(1).open()) {
      assertThat(ChannelChoice.names(second.channels()))
          .containsExactly("ses-2:A1", "ses-2:A2", "B1", "ses-1:A1", "ses-1:A2");
      assertThat(second.channels().get(0).label("hemisphere")).contains("R");
      assertThat(second.channels().get(3).label("hemisphere")).contains("L");
      float[][] samples = second.read(new int[] {3, 0}, 0, 10);
      assertThat(samples[0][5]).isNaN();
      assertThat(samples[1]).isEqualTo(Recordings.load(runs.get(1).path()).samples()[0]);
    }
  }

  @Test
  void severalFilesAreTheRunsOfOnePerson() throws IOException {
    Path first = recording("task-a_run-1", 1, "A1");
    Path second = recording("task-a_run-2", 1, "A1");
    assertThat(files(runs(Inputs.open(List.of(second, first), Settings.DEFAULTS))))
        .containsExactly("_run-2", "_run-1");
    Map.of(
            first,
            "named twice",
            root,
            "no recording",
            recording("task-b", 1, "A1"),
            "the tasks a, b",
            Files.copy(first, root.resolve("sub-02_task-a_ieeg.edf")),
            "the participants 01, 02")
        .forEach(
            (other, cause) ->
                assertThatThrownBy(() -> Inputs.open(List.of(first, other), Settings.DEFAULTS))
                    .hasMessageContaining(cause));
  }

  @Test
  void aRegionIsSpeltAlikeForAllParticipants() throws IOException {
    Path file = recording("task-a", 1, "A1");
    table("electrodes.tsv", "name|roi", "A1|pac");
    for (String other : List.of("sub-02", "sub-03")) {
      Path folder = Files.createDirectories(root.resolve(other).resolve("ieeg"));
      Files.copy(file, folder.resolve(other + "_task-a_ieeg.edf"));
      Files.writeString(folder.resolve(other + "_electrodes.tsv"), "name\troi\nA1\tPAC\n");
    }
    try (Recording recording = runs(open()).get(0).open()) {
      assertThat(recording.channels().get(0).label("roi")).contains("PAC");
      assertThat(recording.warnings()).singleElement().asString().contains("pac as PAC");
      assertThat(recording.files()).contains(root.resolve("sub-02/ieeg/sub-02_electrodes.tsv"));
    }
  }

  @Test
  void recordingsOfMusclesAreNoRuns() throws IOException {
    Path file = recording("task-a", 1, "A1");
    Files.copy(
        file, Files.createDirectories(root.resolve("sub-02/emg")).resolve("sub-02_task-a_emg.edf"));
    assertThat(open().participants("a")).extracting(Participant::label).containsExactly("sub-01");
  }

  @Test
  void recordingsInMemoryAreRenamedAndLocated() throws IOException {
    Settings settings =
        Settings.DEFAULTS
            .with(
                PreparationOptions.RENAME, Optional.of(table("names.tsv", "name|new_name", "1|A1")))
            .with(
                PreparationOptions.ELECTRODES,
                Optional.of(table("places.tsv", "name|x|y|z", "A1|1|2|3")));
    Recording arrays =
        new ArrayRecording(
            new float[1][4], 10, List.of(new Channel("1", ChannelType.SEEG, "V")), List.of());
    Run run = runs(Inputs.inMemory(arrays, settings)).get(0);
    try (Recording recording = run.open()) {
      assertThat(recording.channels().get(0).name()).isEqualTo("A1");
      assertThat(recording.channels().get(0).position())
          .isEqualTo(new Position(1, 2, 3, "n/a", false));
    }
    assertThat(run.files()).containsExactly(place("names.tsv"), place("places.tsv"));
  }
}
