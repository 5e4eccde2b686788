package org.heschl.format.bids;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.heschl.format.Recordings.assertRefused;
import static org.heschl.format.Recordings.load;
import static org.heschl.format.Recordings.ramp;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.heschl.format.Recordings.Loaded;
import org.heschl.recording.Channel;
import org.heschl.recording.ChannelType;
import org.heschl.recording.Event;
import org.heschl.recording.Position;
import org.heschl.recording.Recording;
import org.heschl.testkit.CtfWriter;
import org.heschl.testkit.EdfWriter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SidecarsTest {
  private static final String FOLDER = "sub-01/ses-a/ieeg/";
  private static final String RUN = FOLDER + "sub-01_ses-a_task-tones_run-1";

  @TempDir Path root;

  private Path place(String name) throws IOException {
    Files.createDirectories(root.resolve(name).getParent());
    return root.resolve(name);
  }

  /** Four seconds, with an event "own" at 1 s and bad time at 3 s. */
  private Path recording(String name, String... channels) throws IOException {
    EdfWriter writer =
        new EdfWriter(4, "1")
            .plus('C')
            .annotation(0, "+1", "", "own")
            .annotation(1, "+3", "0.5", "BAD_jump");
    for (String channel : channels) {
      writer.signal(channel, "uV", ramp(0, 40));
    }
    return writer.write(place(name));
  }

  /** Writes lines whose cells are set apart by bars. */
  private Path text(String name, String... lines) throws IOException {
    return Files.writeString(place(name), String.join("\n", lines).replace('|', '\t') + "\n");
  }

  @ParameterizedTest
  @CsvSource({
    "X_eeg.edf,X_events.tsv,true",
    "X.edf,X_events.tsv,true",
    "my_run_2.edf,my_run_2_events.csv,true",
    "X_eeg.edf,Y_events.tsv,false",
    "X.edf,events.tsv,true",
    RUN + "_ieeg.edf,task-tones_events.tsv,true",
    RUN + "_ieeg.edf,task-rest_events.tsv,false",
    RUN + "_ieeg.edf,events.tsv,false",
    RUN + "_ieeg.edf," + FOLDER + "sub-01_ses-a_events.tsv,true",
    RUN + "_ieeg.edf," + FOLDER + "sub-01_ses-a_task-tones_run-01_events.tsv,true",
    RUN + "_ieeg.edf," + RUN + "0_events.tsv,false",
    RUN + "_ieeg.edf,sub-01/sub-01_task-tones_events.tsv,true"
  })
  void findsTheEventsThatApply(String name, String sidecar, boolean applies) throws IOException {
    Path table = text(sidecar, "onset|duration|trial_type", "2|0.1|listed");
    Loaded read = load(recording(name, "A1"));
    assertThat(read.events())
        .extracting(Event::label)
        .containsExactly(applies ? "listed" : "own", "BAD_jump");
    assertThat(read.files().contains(table)).isEqualTo(applies);
  }

  @Test
  void theSidecarOfANamesakeIsNotTaken() throws IOException {
    text("night_events.tsv", "onset", "2");
    recording("night.edf", "A1");
    assertThat(load(recording("night_2.edf", "A1")).events().get(0).label()).isEqualTo("own");
  }

  @Test
  void theNearestSidecarWinsAndTheFlagWinsOverAll() throws IOException {
    Path path = recording(RUN + "_ieeg.edf", "A1");
    Path far = text("task-tones_events.tsv", "onset|value", "1|far");
    text(RUN + "_events.tsv", "onset|value", "1|near");
    text("task-tones_ieeg.json", "{\"TaskName\": \"tones\", \"PowerLineFrequency\": 50}");
    text(
        RUN + "_ieeg.json",
        "\uFEFF{\"PowerLineFrequency\": 60, \"SamplingFrequency\": 20, \"Rooms\": [\"a\", \"b\"],}");
    Sidecars flagged =
        new Sidecars(
            path,
            new Overrides(
                Optional.of(far),
                Optional.empty(),
                Optional.empty(),
                Optional.empty(),
                false,
                List.of()));
    assertThat(load(path).events().get(0).label()).isEqualTo("near");
    assertThat(load(path).warnings()).contains("rate of 10 Hz", "says 20 Hz");
    assertThat(flagged.metadata())
        .isEqualTo(
            Map.of(
                "TaskName",
                "tones",
                "PowerLineFrequency",
                "60",
                "SamplingFrequency",
                "20",
                "Rooms",
                "a"));
    try (Recording recording = flagged.open()) {
      assertThat(recording.events().get(0).label()).isEqualTo("far");
    }
  }

  @Test
  void twoSidecarsThatAreEquallyNearAreRefused() throws IOException {
    text("task-tones_events.tsv", "onset", "1");
    text("run-1_events.tsv", "onset", "2");
    assertRefused(recording(RUN + "_ieeg.edf", "A1"), "neither is nearer");
  }

  @Test
  void rowsWithoutAnOnsetAreSkippedAndEventsOnOneSampleKept() throws IOException {
    text(
        "X_events.tsv",
        "onset|duration|trial_type|value",
        "n/a|0|a|1",
        "NaN|0|b|1",
        "|0|c|1",
        "2|n/a|n/a|7",
        "2|0.5|tone|1",
        "3|0.5|BAD_jump|n/a",
        "2500|0|Tone|1");
    Loaded read = load(recording("X.edf", "A1"));
    assertThat(read.events())
        .extracting(Event::label)
        .containsExactly("7", "tone", "BAD_jump", "Tone");
    assertThat(read.events().get(1).column("Value")).contains("1");
    assertThat(read.warnings())
        .contains("3 rows without an onset", "1 event outside", "tone and Tone");
  }

  @Test
  void channelsAreJoinedByNameAndTheRestListed() throws IOException {
    text(
        "X_channels.tsv",
        "name|type|units|status",
        "ghost|EEG|V|good",
        "B1|ecog|mV|Bad",
        "A1|SEEG|V|n/a",
        "C1|brain|V|good");
    Loaded read = load(recording("X.edf", "A1", "B1", "C1", "D1"));
    assertThat(read.channels())
        .extracting(Channel::type)
        .containsExactly(ChannelType.SEEG, ChannelType.ECOG, ChannelType.MISC, ChannelType.EEG);
    assertThat(read.channels()).extracting(Channel::bad).containsExactly(false, true, false, false);
    assertThat(read.samples()[1]).as("the file's own unit holds").isEqualTo(read.samples()[0]);
    assertThat(read.warnings()).contains("lacks: ghost", "no row for D1", "MISC: brain");
  }

  @Test
  void repeatedNamesGoToNamesakesAndMayNotContradict() throws IOException {
    text("X_channels.tsv", "name|status", "A1|good", "A1|bad");
    assertThat(load(recording("X.edf", "A1", "A1")).channels())
        .extracting(Channel::bad)
        .containsExactly(false, true);
    assertRefused(recording("X.edf", "A1"), "line 3, column name");
    text("X_channels.tsv", "name|status", "A1|noisy");
    assertRefused(root.resolve("X.edf"), "line 2, column status", "good, bad or n/a");
  }

  @Test
  void aChannelThatTheTableCallsATriggerGivesEvents() throws IOException {
    Path path =
        new EdfWriter(1, "1")
            .signal("A1", "uV", ramp(0, 4))
            .signal("DC1", "", new int[] {0, 0, 50, 0})
            .write(place("X.edf"));
    text("X_channels.tsv", "name|type", "A1|EEG", "DC1|TRIG");
    assertThat(load(path).events()).containsExactly(new Event(0.5, 0, "5"));
  }

  @Test
  void aPrimeBelongsToTheShaftAndLeadingZerosToNothing() throws IOException {
    text(
        "X_electrodes.tsv",
        "name|roi",
        "v’01|left",
        "V1|right",
        "LAMT1|deep",
        "B01|one",
        "B001|other",
        "G1_12|grid",
        "v\u00a010|tenth");
    Loaded read = load(recording("X.edf", "v1", "v'1", "LAMT01", "B1", "G11_2", "EEG v10-Ref"));
    assertThat(read.channels())
        .extracting(c -> c.label("roi").orElse("none"))
        .containsExactly("right", "left", "deep", "none", "none", "tenth");
    assertThat(read.warnings()).contains("LAMT1 for LAMT01", "lacks: B01, B001, G1_12");
  }

  @ParameterizedTest
  @CsvSource({
    "m,0.0625,62.5,false",
    "cm,6.25,62.5,false",
    "mm,62.5,62.5,false",
    "n/a,62.5,62.5,false",
    "pixels,625,625,false",
    "mm,0.0625,0.0625,true",
    "m,62.5,62500,true"
  })
  void positionsAreConvertedByTheirUnit(String unit, String written, double x, boolean doubted)
      throws IOException {
    text(
        FOLDER + "sub-01_ses-a_electrodes.tsv",
        "name|x|y|z|hemisphere",
        "A3|0|0|0|n/a",
        "A2|0|0|0|R",
        "A1|" + written + "|0|0|left",
        "A4|n/a|n/a|n/a|L");
    text(
        FOLDER + "sub-01_ses-a_coordsystem.json",
        "{\"iEEGCoordinateSystem\": \"ACPC\", \"iEEGCoordinateUnits\": \"" + unit + "\"}");
    Loaded read = load(recording(RUN + "_ieeg.edf", "A1", "A2", "A3", "A4", "ECG"));
    assertThat(read.channels().get(0).position())
        .isEqualTo(new Position(x, 0, 0, "ACPC", unit.equals("pixels")));
    assertThat(read.channels().get(0).label("hemisphere")).contains("L");
    assertThat(read.channels().subList(3, 5)).extracting(Channel::position).containsOnlyNulls();
    assertThat(read.warnings().contains("does not fit a head")).isEqualTo(doubted);
    assertThat(read.warnings()).contains("several contacts at 0, 0, 0: A3, A2");
  }

  @Test
  void eachSpaceHasItsOwnUnit() throws IOException {
    Path path = recording(RUN + "_ieeg.edf", "A1");
    for (String[] space : new String[][] {{"ACPC", "mm"}, {"MNI305", "cm"}}) {
      text(FOLDER + "sub-01_ses-a_space-" + space[0] + "_electrodes.tsv", "name|x|y|z", "A1|1|2|3");
      text(
          FOLDER + "sub-01_ses-a_space-" + space[0] + "_coordsystem.json",
          "{\"iEEGCoordinateUnits\": \"" + space[1] + "\"}");
    }
    assertThat(load(path).channels().get(0).position())
        .isEqualTo(new Position(1, 2, 3, "ACPC", false));
    assertThat(electrodes(path, "MNI305").position(0))
        .contains(new Position(10, 20, 30, "MNI305", false));
    assertThatThrownBy(() -> electrodes(path, "MNI350"))
        .hasMessageContaining("Did you mean 'MNI305'?");
  }

  private static Electrodes electrodes(Path path, String space) {
    return new Sidecars(
            path,
            new Overrides(
                Optional.empty(),
                Optional.of(space),
                Optional.empty(),
                Optional.empty(),
                false,
                List.of()))
        .electrodes(warning -> {})
        .orElseThrow();
  }

  @Test
  void aSidecarThatWasNeverDownloadedIsNotPassedOver() throws IOException {
    Files.createSymbolicLink(place("X_channels.tsv"), Path.of(".git/annex/objects/absent"));
    assertRefused(recording("X.edf", "A1"), "X_channels.tsv", "Download the content");
  }

  @Test
  void onsetsThatDriftFromTheirSamplesAreDoubted() throws IOException {
    text("X_events.tsv", "onset|sample", "0.51|105", "3|130", "2|n/a");
    assertThat(load(recording("X.edf", "A1")).warnings()).isEmpty();
    text("X_events.tsv", "onset|sample", "0.5|5", "3|35");
    assertThat(load(recording("X.edf", "A1")).warnings()).contains("drift by 0.5 s");
  }

  @Test
  void aCtfSensorIsKnownWithoutItsSiteAndKeepsItsKind() throws IOException {
    Path path =
        new CtfWriter(100, 4, 1)
            .sensor("MLT11-4408", new double[] {0, 0, 0.1}, new double[] {0, 0, 1}, i -> 0)
            .write(place("X_meg.ds"));
    text("X_channels.tsv", "name|type|status", "MLT11|MEG|bad");
    assertThat(load(path).channels())
        .extracting(Channel::type, Channel::bad)
        .containsExactly(tuple(ChannelType.MEGGRADAXIAL, true));
  }
}
