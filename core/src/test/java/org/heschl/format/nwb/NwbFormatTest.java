package org.heschl.format.nwb;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;
import static org.heschl.format.ExpectedArrays.assertClose;
import static org.heschl.format.ExpectedArrays.widen;
import static org.heschl.format.Recordings.assertRefused;
import static org.heschl.format.Recordings.load;
import static org.heschl.format.Recordings.ramp;
import static org.heschl.format.Recordings.scaled;

import io.jhdf.HdfFile;
import io.jhdf.WritableHdfFile;
import io.jhdf.api.WritableGroup;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.heschl.Heschl;
import org.heschl.format.ExpectedValues;
import org.heschl.format.Formats;
import org.heschl.format.ReaderContract;
import org.heschl.format.Recordings.Loaded;
import org.heschl.recording.Channel;
import org.heschl.recording.ChannelType;
import org.heschl.recording.Event;
import org.heschl.recording.Position;
import org.heschl.recording.Recording;
import org.heschl.recording.Span;
import org.heschl.testkit.Python;
import org.heschl.testkit.TestData;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NwbFormatTest {
  @Nested
  class Contiguous extends ReaderContract {
    @Override
    protected Path writeSample(Path folder) {
      Path path = folder.resolve("a.nwb");
      try (WritableHdfFile file = HdfFile.write(path)) {
        WritableGroup series = file.putGroup("acquisition").putGroup("raw");
        series.putAttribute("neurodata_type", "ElectricalSeries");
        series
            .putDataset(
                "data", IntStream.range(0, 200).mapToObj(i -> ramp(i, 3)).toArray(int[][]::new))
            .putAttribute("conversion", 1e-6);
        series.putDataset("starting_time", 0.0).putAttribute("rate", 100.0);
      }
      return path;
    }
  }

  @Nested
  class Chunked extends ReaderContract {
    @Override
    protected Path writeSample(Path folder) throws IOException {
      return Files.copy(sample("counts"), folder.resolve("a.nwb"));
    }
  }

  @Nested
  class OtherPeoplesFiles extends ExpectedValues {
    @Override
    protected List<String> files() {
      return List.of("formats/nwb/ecephys_tutorial.nwb");
    }
  }

  @Test
  void saysThatAFileWithoutASeriesHoldsNoSignal() {
    assertRefused(
        TestData.file("formats/nwb/sub_anm00239123_ses_20170627T093549_ecephys_and_ogen.nwb"),
        "holds no signal");
  }

  @TempDir static Path generated;

  /** A file that h5py wrote. All are written together, when the first is needed. */
  private static Path sample(String name) {
    Path file = generated.resolve(name + ".nwb");
    if (Files.notExists(file)) {
      Python.run("core/src/test/python/nwb_samples.py", generated);
    }
    return file;
  }

  @Test
  void multipliesByBothFactorsAndThenAddsTheOffset() {
    Loaded read = load(sample("counts"));
    double[] factors = {1, 2, 0.5};
    for (int c = 0; c < 3; c++) {
      double gain = 1e-6 * factors[c];
      assertClose(
          widen(read.samples()[c]),
          Arrays.stream(ramp(c, 1000)).mapToDouble(count -> count * gain + 0.25).toArray());
    }
    assertThat(read.rateHz()).isEqualTo(500);
    assertThat(read.warnings())
        .contains("/acquisition/raw/ was read, and not /processing/ecephys/LFP/filtered");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "checksum",
        "lzf-checksum",
        "one-chunk",
        "skipped-filter",
        "unlimited-columns",
        "unlimited-both",
        "spare-columns",
        "spare-both",
        "paged-fixed",
        "paged-extensible",
        "implicit",
        "compact"
      })
  void findsEachChunkUnderEveryIndexAndFilter(String name) {
    float[][] samples = load(sample(name)).samples();
    int count = name.equals("paged-extensible") ? 150_000 : 1000;
    for (int c = 0; c < 3; c++) {
      assertThat(widen(samples[c]))
          .isEqualTo(Arrays.stream(ramp(c, count)).asDoubleStream().toArray());
    }
  }

  @Test
  void refusesAChunkThatFailsItsChecksumOrWasNeverWritten(@TempDir Path folder) throws IOException {
    byte[] bytes = Files.readAllBytes(sample("checksum"));
    ByteBuffer firstRow = ByteBuffer.allocate(6).order(ByteOrder.LITTLE_ENDIAN);
    IntStream.range(0, 3).forEach(c -> firstRow.putShort((short) ramp(c, 1)[0]));
    bytes[new String(bytes, ISO_8859_1).indexOf(new String(firstRow.array(), ISO_8859_1))] ^= 1;
    Path damaged = Files.write(folder.resolve("damaged.nwb"), bytes);

    assertThatThrownBy(() -> load(damaged)).hasMessageContaining("does not match its checksum");
    assertThatThrownBy(() -> load(sample("unwritten"))).hasMessageContaining("never written");
  }

  @Test
  void takesEachChannelFromTheRowThatTheSeriesPointsTo() {
    List<Channel> channels = load(sample("counts")).channels();
    assertThat(channels)
        .extracting(Channel::name, Channel::bad)
        .containsExactly(tuple("B'2", false), tuple("A1", false), tuple("B'1", true));
    assertThat(channels.get(0).label("location")).contains("planum é");
    assertThat(channels.get(0).position()).isEqualTo(new Position(54, -12, 10, "n/a", false));
    assertThat(channels.get(1).position()).isNull();
  }

  @Test
  void timesIntervalsFromTheFirstSample() {
    for (String name : List.of("counts", "stamped")) {
      Loaded read = load(sample(name));
      assertThat(read.events())
          .extracting(Event::label, Event::onsetS, Event::durationS)
          .containsExactly(
              tuple("listening", 0.0, 1.5),
              tuple("high", 0.5, 0.25),
              tuple("low", 1.0, 0.0),
              tuple("bad_invalid_time", 1.25, 0.125),
              tuple("epoch", 1.5, 0.5));
      assertThat(read.events().get(1).column("frequency_hz")).contains("566.1");
      assertThat(read.warnings()).contains("without a start_time in trials");
    }
  }

  @Test
  void aCellHoldsItsOwnRowsValueInEveryKindOfColumn() {
    List<Event> events = load(sample("columns")).events();
    assertThat(events).extracting(Event::label).containsExactly("low", "high", "low");
    assertThat(cells(events, "tone")).containsExactly("400", "100", "200");
    assertThat(cells(events, "tone_index")).containsExactly("2", "0", "1");
    assertThat(cells(events, "notes")).containsExactly("5", "8", "9");
    assertThat(cells(events, "level")).containsExactly("60", "70", "80");
    assertThat(cells(events, "gaze")).isEmpty();
  }

  private static List<String> cells(List<Event> events, String column) {
    return events.stream().flatMap(event -> event.column(column).stream()).toList();
  }

  @Test
  void readsEveryTypeAndLayoutAlike() {
    float[][] expected =
        IntStream.range(0, 3).mapToObj(c -> scaled(ramp(c, 1000), 1)).toArray(float[][]::new);
    for (String name :
        List.of(
            "little-i4",
            "little-i8",
            "big-i2",
            "big-f4",
            "little-f8",
            "unsigned",
            "latest",
            "user-block",
            "processed",
            "transposed")) {
      assertThat(load(sample(name)).samples()).as(name).isDeepEqualTo(expected);
    }
    assertThat(load(sample("one-channel")).samples()).isDeepEqualTo(new float[][] {expected[0]});
  }

  @Test
  void absorbsJitterOfTimeStampsAndKeepsTheirGaps() {
    Loaded read = load(sample("stamped"));
    assertThat(read.rateHz()).isEqualTo(500);
    assertThat(read.gaps()).containsExactly(new Span(400, 450));
    assertThat(read.samples()[1][450]).isEqualTo(ramp(1, 1000)[400]);
  }

  @Test
  void refusesWhatIsNoEvenContinuousSignalWithinTheFile() {
    assertRefused(sample("uneven"), "not sampled at an even rate");
    assertRefused(sample("snippets"), "no continuous signal");
    assertRefused(sample("boastful"), "claims more than it holds");
    assertRefused(sample("large-chunks"), "bytes in a chunk");
    assertRefused(sample("wide"), "65537 channels");
    assertRefused(sample("many-trials"), "1000001 rows");
    assertRefused(sample("external"), "in another file");
  }

  @Test
  void refusesChunksThatHoldNothing(@TempDir Path folder) throws IOException {
    String whole = Files.readString(sample("counts"), ISO_8859_1);
    String shape = chunkShape(128, 2);
    assertThat(whole).containsOnlyOnce(shape);
    for (String spoilt : List.of(chunkShape(0, 2), chunkShape(128, 0))) {
      Path file = folder.resolve("a.nwb");
      Files.writeString(file, whole.replace(shape, spoilt), ISO_8859_1);
      assertRefused(file, "chunks of the impossible shape");
    }
  }

  /** As the layout message holds it: rows, columns and the two bytes of a value. */
  private static String chunkShape(int rows, int columns) {
    ByteBuffer bytes = ByteBuffer.allocate(12).order(ByteOrder.LITTLE_ENDIAN);
    return new String(bytes.putInt(rows).putInt(columns).putInt(2).array(), ISO_8859_1);
  }

  @Test
  void aUnitOtherThanVoltsIsAppliedAndDoubtedBesideAConversion() {
    Loaded read = load(sample("microvolts"));
    assertThat(read.samples()[1]).isEqualTo(scaled(ramp(1, 1000), 0.5e-6));
    assertThat(read.warnings()).contains("both a conversion and the unit 'uV'");
    assertThat(read.channels()).extracting(Channel::bad).containsExactly(false, true, true);
  }

  @Test
  void readsBeyondFourGibibytesOfASparseFile() {
    try (Recording recording = Formats.open(sample("sparse"))) {
      assertThat(recording.read(new int[] {1}, 2_999_999_998L, 2)[0]).containsExactly(0, 6);
    }
  }

  @Test
  void aPathThatGoesOnWithinTheFileChoosesASeries() throws IOException {
    Path file = sample("several");
    assertThat(load(file).warnings()).contains("several.nwb/processing/ecephys/LFP/raw.");
    assertThat(load(file.resolve("LFP/raw")).samples()[0]).hasSize(10);
    assertRefused(file.resolve("raw"), "several series 'raw'", "several.nwb/acquisition/raw.");
    assertRefused(file.resolve("fast"), "no series 'fast'", "/processing/recognition/slow");

    Path channels =
        Files.writeString(generated.resolve("several_channels.tsv"), "name,status\nB'2,bad");
    try (Recording slow = Heschl.open(file.resolve("slow"))) {
      assertThat(slow.samplingRateHz()).isEqualTo(250);
      assertThat(slow.read(new int[] {0}, 3, 1)[0]).containsExactly(ramp(1, 7)[6]);
      assertThat(slow.channels())
          .extracting(Channel::type, Channel::bad)
          .containsExactly(tuple(ChannelType.SEEG, true));
      assertThat(slow.events()).extracting(Event::onsetS).containsExactly(0.25, 0.75);
      assertThat(slow.files()).containsExactly(file, channels);
    }
  }

  @Test
  void readsTablesOfEvents() {
    assertThat(load(sample("several")).events())
        .extracting(Event::label, Event::onsetS, Event::durationS)
        .containsExactly(tuple("high", 0.5, 0.125), tuple("tones", 1.0, 0.0));
  }

  @Test
  void exactTimeStampsKeepARateThatIsNearlyWhole() {
    assertThat(load(sample("exact-stamps")).rateHz()).isCloseTo(3051.7578125, within(1e-6));
  }
}
