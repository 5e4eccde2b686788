package org.heschl.format.bids;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;
import static org.heschl.format.Recordings.assertRefused;
import static org.heschl.format.Recordings.load;
import static org.heschl.format.Recordings.ramp;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.heschl.format.Recordings.Loaded;
import org.heschl.format.Warnings;
import org.heschl.recording.Channel;
import org.heschl.recording.ChannelType;
import org.heschl.recording.Event;
import org.heschl.recording.Position;
import org.heschl.recording.Recording;
import org.heschl.recording.Table;
import org.heschl.testkit.EdfWriter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Names, places and labels from the tables that users supply. */
class DescriptionTest {
  private static final String SHAFT =
      "name|x|y|z|hemisphere|roi;A1|-44|0|0|left|n/a;A2|-48|0|0|L|PAC;A3|-52|9|0|L|STG;A4|-56|9|0|L|STG";

  @TempDir Path folder;

  private Path recording(String... channels) throws IOException {
    EdfWriter writer = new EdfWriter(4, "1");
    Stream.of(channels).forEach(channel -> writer.signal(channel, "uV", ramp(0, 40)));
    return writer.write(folder.resolve("X_ieeg.edf"));
  }

  /** Bars set cells apart, and semicolons lines. */
  private Path text(String name, String content) throws IOException {
    return Files.writeString(
        folder.resolve(name), content.replace('|', '\t').replace(';', '\n') + "\n");
  }

  private static Recording open(
      Path path, Optional<Path> rename, Optional<Path> electrodes, String... stimuli) {
    return new Sidecars(
            path,
            new Overrides(
                Optional.empty(), Optional.empty(), rename, electrodes, false, List.of(stimuli)))
        .open();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "name|new_name;1|A1;2|A2;3|",
        "new|old;A2|2;A1|1",
        "1|A1;2|A2",
        "old_name|name;1|A1;2|A2"
      })
  void sidecarsMayUseTheOldNamesOrTheNew(String table) throws IOException {
    text("X_channels.tsv", "name|status;1|bad;2|good;3|good");
    text("X_electrodes.tsv", "name|roi;A2|PAC");
    text("X_events.tsv", "onset|trial_type|channel;1|BAD_pop|2, 3");
    Path rename = text("names.tsv", table);
    try (Recording read = open(recording("1", "2", "3"), Optional.of(rename), Optional.empty())) {
      assertThat(read.channels()).extracting(Channel::name).containsExactly("A1", "A2", "3");
      assertThat(read.channels().get(0).bad()).isTrue();
      assertThat(read.channels().get(1).label("roi")).contains("PAC");
      assertThat(read.events().get(0).column("channel")).contains("A2,3");
      assertThat(read.files()).contains(rename);
      assertThat(read.warnings()).isEmpty();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "name|new_name;1|2,with one name",
    "a|b;1|A1,which names are old",
    "name|new_name;1|A;1|B,an earlier row"
  })
  void aRenamingThatIsInDoubtIsRefused(String table, String cause) throws IOException {
    Path path = recording("1", "2");
    Path rename = text("names.tsv", table);
    assertThatThrownBy(() -> open(path, Optional.of(rename), Optional.empty()))
        .hasMessageContainingAll("names.tsv", cause);
  }

  /** Each file puts T7 95 mm to the left, and Fpz as far to the front. */
  @ParameterizedTest
  @CsvSource({
    "a.loc,1|-90|0.5|T7..;2|0|0.5|Fpz.",
    "a.sfp,FidNz 0 9 -2;T7 -9.5 0 0;Fpz 0 9.5 0",
    "a.sfp,T7 -1 0 0;Fpz 0 1 0",
    "a.elc,# ASA;UnitPosition|m;NumberPositions=|2;Positions;-0.095 0 0;0 0.095 0;Labels;T7;Fpz",
    "a.elc,UnitPosition mm;Positions;T7 :|0|95|0;Fpz :|95|0|0;Labels;T7|Fpz",
    "X_space-EEGLAB_electrodes.tsv,name|x|y|z;T7|0|95|0;Fpz|95|0|0",
    "X_space-CTF_electrodes.tsv,name|x|y|z;T7|0|95|0;Fpz|95|0|0"
  })
  void placesOnAHeadAreRightFrontAndUp(String name, String content) throws IOException {
    Path path = name.endsWith(".loc") ? recording("1", "2") : recording("T7", "Fpz");
    try (Recording read = open(path, Optional.empty(), Optional.of(text(name, content)))) {
      assertThat(read.channels()).extracting(Channel::name).containsExactly("T7", "Fpz");
      assertThat(new Position(-95, 0, 0, "head", false).distanceTo(place(read.channels(), 0)))
          .isCloseTo(0, within(1e-9));
      assertThat(new Position(0, 95, 0, "head", false).distanceTo(place(read.channels(), 1)))
          .isCloseTo(0, within(1e-9));
      assertThat(place(read.channels(), 0).space()).isEqualTo("head");
    }
  }

  private static Position place(List<Channel> channels, int index) {
    return Objects.requireNonNull(channels.get(index).position());
  }

  @ParameterizedTest
  @CsvSource({"A1-A2 A2-A3,name|type", "A1-2 A2-3,name|type", "A1 A2,name|type|reference"})
  void aStoredPairLiesBetweenItsContacts(String names, String header) throws IOException {
    String[] pair = names.split(" ", -1);
    boolean byColumn = header.endsWith("reference");
    text(
        "X_channels.tsv",
        header
            + ";"
            + pair[0]
            + (byColumn ? "|SEEG|A2;" : "|SEEG;")
            + pair[1]
            + (byColumn ? "|SEEG|A3" : "|SEEG"));
    text("X_electrodes.tsv", SHAFT);
    List<Channel> channels = load(recording(pair)).channels();
    assertThat(place(channels, 0).x()).isEqualTo(-46);
    assertThat(place(channels, 1).y()).isEqualTo(4.5);
    assertThat(channels)
        .allSatisfy(
            c ->
                assertThat(c.labels())
                    .containsAllEntriesOf(
                        Map.of("reference", "bipolar", "hemisphere", "L", "roi", "PAC")));
  }

  @ParameterizedTest
  @CsvSource({
    "bipolar,n/a,true",
    "Sequential bipolar,n/a,true",
    "not bipolar,n/a,false",
    "mastoid,bipolar,true",
    "A4,A4,false"
  })
  void theSidecarsTellPairsFromACommonReference(String scheme, String cell, boolean bipolar)
      throws IOException {
    text(
        "X_channels.tsv",
        "name|type|reference;A1|SEEG|%s;A2|SEEG|%s;A3|SEEG|%s".formatted(cell, cell, cell));
    text("X_ieeg.json", "{\"iEEGReference\": \"" + scheme + "\"}");
    text("X_electrodes.tsv", SHAFT);
    List<Channel> channels = load(recording("A1", "A2", "A3")).channels();
    assertThat(channels).allMatch(channel -> channel.label("reference").isPresent() == bipolar);
    assertThat(place(channels, 0).x()).isEqualTo(-44);
  }

  @Test
  void aPairsOwnRowHolds() throws IOException {
    text("X_electrodes.tsv", SHAFT + ";A1-A2|-1|0|0|L|own");
    assertThat(place(load(recording("A1-A2", "A2-A3")).channels(), 0).x()).isEqualTo(-1);
  }

  @Test
  void theKeysOfCoordinateSystemsAreInherited() throws IOException {
    Path own = Files.createDirectories(folder.resolve("sub-01/ieeg"));
    text("space-ACPC_coordsystem.json", "{\"iEEGCoordinateUnits\": \"cm\"}");
    text("sub-01/ieeg/sub-01_space-ACPC_coordsystem.json", "{\"IntendedFor\": \"x\"}");
    text("sub-01/ieeg/sub-01_space-ACPC_electrodes.tsv", "name|x|y|z;A1|-5.5|0|0");
    assertThat(
            place(
                    load(Files.move(recording("A1"), own.resolve("sub-01_task-a_ieeg.edf")))
                        .channels(),
                    0)
                .x())
        .isEqualTo(-55);
  }

  @ParameterizedTest
  @CsvSource({
    "electrodes,name|x|y|z,a header and no rows",
    "electrodes,name|x|y|z;A1||2|3,only some of x",
    "electrodes,name|MNI_x|MNI_y|MNI_z;A1|1|2|3,must be named x",
    "electrodes,name|roi;A1|PAC;A2|pac,pac as PAC",
    "events,onset|duration|trial_type;1|500|BAD_jump,not ms",
    "events,onset|duration|trial_type;1|200|tone;2|200|tone,not ms",
    "electrodes,name|hemisphere;A1|gauche,neither L nor R",
    "events,onset|condition;1|click,rename that to trial_type",
    "events,onset|trial_type|channel;1|BAD_pop|Z9,lacks: Z9",
    "events,onset|trial_type|duration;1|a|1;2|b|1;Total||2,line 4 was skipped as a total",
    "events,onset|trial_type;1|badblink,name them in --conditions",
    "events,onset|trial_type;1|click\u00a0left,no-break spaces"
  })
  void whatWouldBeLostInSilenceIsSaid(String kind, String table, String warning)
      throws IOException {
    text("X_" + kind + ".tsv", table);
    assertThat(load(recording("A1", "A2")).warnings()).contains(warning);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "onset|trial_type;1|1,2;2|1,3#1,2#1,3",
        "onset|trial_type;1,5|1,2;2,5|1,3#1.2#1.3",
        "onset|trial_type;1|nan;2|pan#nan#pan",
        "onset|duration|trial_type;1|nan|nan;2|0|pan#n/a#pan",
        "onset|trial_type;1|a\u00a0b;2|a b#a b#a b",
        "onset|duration|trial_type|Duration;1|0|a|500;2|0|b|600#a#b"
      })
  void labelsStayAsTheyWereMeant(String table, String first, String second) throws IOException {
    text("X_events.tsv", table);
    assertThat(load(recording("A1")).events())
        .extracting(Event::label, Event::durationS)
        .containsExactly(tuple(first, 0.0), tuple(second, 0.0));
  }

  @Test
  void badTimeNamesChannelsAsTheRecordingDoesOrCostsAll() throws IOException {
    text("X_events.tsv", "onset|trial_type|channel;0|BAD_a|a01;1|BAD_b|all;2|BAD_c|Z9;3|spike|Z9");
    assertThat(load(recording("A1", "A2")).events())
        .extracting(event -> event.column("channel").orElse("all"))
        .containsExactly("A1", "all", "all", "Z9");
  }

  @Test
  void aWordThatStartsWithBadIsAStimulus() throws IOException {
    text("X_events.tsv", "onset|trial_type;0|badge;1|bad;2|badblink;3|BAD_jump");
    assertThat(load(recording("A1")).events())
        .extracting(Event::isStimulus)
        .containsExactly(true, false, false, false);
    try (Recording read = open(recording("A1"), Optional.empty(), Optional.empty(), "bad")) {
      assertThat(read.events())
          .extracting(Event::isStimulus)
          .containsExactly(true, true, false, false);
    }
  }

  @Test
  void aPlainTableDescribesARecordingThatIsAloneUnlessItIsOutput() throws IOException {
    text("channels.tsv", "name|status;A1|bad");
    Path path = recording("A1");
    assertThat(load(path).channels().get(0).bad()).isTrue();
    text(".heschl-files", "timescales;channels.tsv");
    assertThat(load(path).channels().get(0).bad()).isFalse();
    Files.delete(folder.resolve(".heschl-files"));
    Files.copy(path, folder.resolve("Y.edf"));
    Loaded read = load(path);
    assertThat(read.channels().get(0).bad()).isFalse();
    assertThat(read.warnings()).contains("name it X_ieeg_channels.tsv");
  }

  @Test
  void aBrokenSidecarIsDoubtedAndOnePastALimitRefused() throws IOException {
    text("X_ieeg.json", "{\"a\":");
    assertThat(load(recording("A1")).warnings()).contains("not valid JSON");
    text("X_ieeg.json", "{\"a\":" + "[".repeat(100_000));
    assertRefused(recording("A1"), "X_ieeg.json", "64 levels of nesting");
  }

  @Test
  void aTablesUnitHoldsForEeglabOnlyIfAsked() throws IOException {
    Table table = Table.builder("name", "units").row("Cz", "mV").build();
    List<Channel> own = List.of(new Channel("Cz", ChannelType.EEG, "V"));
    for (boolean asked : List.of(false, true)) {
      Warnings warnings = new Warnings();
      Overrides flags =
          new Overrides(
              Optional.empty(),
              Optional.empty(),
              Optional.empty(),
              Optional.empty(),
              asked,
              List.of());
      assertThat(new ChannelsTable(table, new int[1], own, "EEGLAB", flags, warnings).factors()[0])
          .isCloseTo(asked ? 1000 : 1, within(1e-9));
      assertThat(warnings.list().toString().contains("give --sidecar-units")).isEqualTo(!asked);
    }
  }
}
