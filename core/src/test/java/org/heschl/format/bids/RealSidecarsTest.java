package org.heschl.format.bids;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.heschl.format.Warnings;
import org.heschl.format.table.TableReader;
import org.heschl.preprocess.ChannelChoice;
import org.heschl.recording.Channel;
import org.heschl.recording.ChannelType;
import org.heschl.recording.Event;
import org.heschl.recording.Table;
import org.heschl.testkit.TestData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The sidecars of four public data sets, whose signals are not at hand. */
class RealSidecarsTest {
  /** The cells of a file's rows, split without the reader under test. */
  private static List<List<String>> rows(Path file) throws IOException {
    return Files.readAllLines(file).stream()
        .skip(1)
        .filter(line -> !line.isBlank())
        .map(line -> List.of(line.split("\t", -1)))
        .toList();
  }

  @ParameterizedTest
  @CsvSource({
    "ieeg_filtered_speech,3,pixels",
    "ieeg_motorMiller2007,3,mm",
    "ds000246,3,none",
    "ds000248,2,none"
  })
  void everyRunIsUnderstood(String name, int runCount, String unit) throws IOException {
    Path root = TestData.file("formats/bids/" + name);
    List<Path> runs;
    try (Stream<Path> files = Files.walk(root)) {
      runs = files.filter(p -> p.toString().matches(".*_(ieeg|meg)\\.json")).toList();
    }
    assertThat(runs).hasSize(runCount);
    assertThat(DataSet.at(root).flatMap(DataSet::participantsFile)).isPresent();
    for (Path json : runs) {
      Path recording = Path.of(json.toString().replace(".json", ".vhdr"));
      Sidecars sidecars = new Sidecars(recording, Overrides.NONE);
      SidecarFinder finder = new SidecarFinder(recording);
      Warnings warnings = new Warnings();
      assertThat(Double.parseDouble(sidecars.metadata().get("SamplingFrequency")))
          .isGreaterThan(500);
      List<Channel> channels =
          checkChannels(finder.table("channels", warnings).orElseThrow(), warnings);
      Optional<Path> events = finder.table("events", warnings);
      if (events.isPresent()) {
        assertThat(
                EventsTable.read(
                    events.get(),
                    1e4,
                    Double.parseDouble(sidecars.metadata().get("SamplingFrequency")),
                    warnings))
            .extracting(Event::label)
            .containsExactlyElementsOf(rows(events.get()).stream().map(row -> row.get(2)).toList());
      }
      Optional<Electrodes> electrodes = sidecars.electrodes(warnings);
      assertThat(electrodes.map(Electrodes::unit).orElse("none")).isEqualTo(unit);
      if (electrodes.isPresent()) {
        assertThat(
                electrodes
                    .get()
                    .locate(
                        channels,
                        ChannelChoice.names(channels),
                        new StoredPairs(channels, Map.of(), ""),
                        warnings))
            .filteredOn(c -> c.position() != null)
            .hasSameSizeAs(rows(electrodes.get().files().get(0)));
      }
      assertThat(warnings.list()).as(json.toString()).isEmpty();
    }
  }

  private static List<Channel> checkChannels(Path file, Warnings warnings) throws IOException {
    List<List<String>> rows = rows(file);
    List<Channel> untyped =
        rows.stream().map(row -> new Channel(row.get(0), ChannelType.MISC, "V")).toList();
    Table table = TableReader.read(file, warnings);
    int[] joined = NameJoin.rows(ChannelChoice.names(untyped), table, warnings);
    List<Channel> channels =
        new ChannelsTable(table, joined, untyped, "", Overrides.NONE, warnings).channels();
    for (int c = 0; c < rows.size(); c++) {
      assertThat(channels.get(c).bad()).isEqualTo(rows.get(c).contains("bad"));
      assertThat(channels.get(c).type().name())
          .isEqualTo(rows.get(c).get(1).replaceAll("ADC|DAC|FITERR|HLU|OTHER|SYSCLOCK", "MISC"));
    }
    return channels;
  }

  @Test
  void theChosenSpaceGivesItsOwnCoordinates() {
    Path run =
        TestData.file("formats/bids/ieeg_motorMiller2007/sub-bp/ses-01/ieeg")
            .resolve("sub-bp_ses-01_task-motor_run-01_ieeg.vhdr");
    Electrodes electrodes =
        new Sidecars(
                run,
                new Overrides(
                    Optional.empty(),
                    Optional.of("Talairach"),
                    Optional.empty(),
                    Optional.empty(),
                    false,
                    List.of()))
            .electrodes(warning -> {})
            .orElseThrow();
    assertThat(electrodes.position(0).orElseThrow().x()).isEqualTo(-26.4535231188647);
  }
}
