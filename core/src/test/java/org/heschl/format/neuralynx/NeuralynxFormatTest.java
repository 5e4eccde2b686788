package org.heschl.format.neuralynx;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.heschl.format.Recordings.assertRefused;
import static org.heschl.format.Recordings.load;
import static org.heschl.format.Recordings.ramp;
import static org.heschl.format.Recordings.scaled;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.heschl.format.ExpectedValues;
import org.heschl.format.ReaderContract;
import org.heschl.format.Recordings;
import org.heschl.format.Recordings.Loaded;
import org.heschl.format.bids.Sidecars;
import org.heschl.recording.Channel;
import org.heschl.recording.Event;
import org.heschl.recording.Recording;
import org.heschl.recording.Span;
import org.heschl.testkit.TestData;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NeuralynxFormatTest {
  private static final long START_US = 1_700_000_000_000_000L;
  private static final String HEADER = "-SamplingFrequency 2000\r\n-ADBitVolts 0.000001\r\n";

  @TempDir Path folder;

  /** The bytes of a file so far. Sample i of channel c is {@code ramp(c)[i]} microvolts. */
  private static final class Ncs {
    private final ByteBuffer bytes = ByteBuffer.allocate(1 << 20).order(ByteOrder.LITTLE_ENDIAN);
    private final int[] values;
    private int next;

    Ncs(int channel, String header) {
      this(ramp(channel, 1 << 18), header);
    }

    Ncs(int[] values, String header) {
      this.values = values;
      bytes
          .put(
              ("######## Neuralynx Data File Header\r\n-DspFilterDelay_µs 3984\r\n" + header)
                  .getBytes(ISO_8859_1))
          .position(Header.BYTES);
    }

    /** Adds a record whose stamp lies at a sample of a clock of 2000 Hz. */
    Ncs record(double place, int valid) {
      bytes.putLong(START_US + Math.round(500 * place)).putInt(0).putInt(2000).putInt(valid);
      for (int i = 0; i < 512; i++) {
        bytes.putShort((short) (i < valid ? values[next++] : 12345));
      }
      return this;
    }

    Ncs event(double timeS, int ttl, String text) {
      int at = bytes.position();
      bytes.putLong(at + 6, START_US + Math.round(1e6 * timeS)).putShort(at + 16, (short) ttl);
      bytes.put(at + 56, text.getBytes(ISO_8859_1)).position(at + 184);
      return this;
    }

    Path write(Path file) throws IOException {
      return Files.write(file, Arrays.copyOf(bytes.array(), bytes.position()));
    }
  }

  private static float[] present(float[] samples) {
    return scaled(
        IntStream.range(0, samples.length)
            .filter(i -> !Float.isNaN(samples[i]))
            .map(i -> Math.round(samples[i] * 1e6f))
            .toArray(),
        1e-6);
  }

  @Nested
  class FolderWithGaps extends ReaderContract {
    @Override
    protected Path writeSample(Path folder) throws IOException {
      for (int c = 0; c < 2; c++) {
        new Ncs(c, HEADER)
            .record(0, 512)
            .record(512, 100)
            .record(612, 512)
            .record(2000, 7)
            .write(folder.resolve("CSC" + c + ".ncs"));
      }
      new Ncs(0, "").event(0.5, 1, "tone").write(folder.resolve("Events.nev"));
      return folder;
    }
  }

  @Nested
  class FolderOfTwoRates extends ReaderContract {
    @Override
    protected Path writeSample(Path folder) throws IOException {
      for (int c : new int[] {0, 2}) {
        new Ncs(c, HEADER)
            .record(0, 512)
            .record(700, 512)
            .write(folder.resolve("CSC" + c + ".ncs"));
      }
      new Ncs(1, "-SamplingFrequency 777.7")
          .record(30, 100)
          .record(800, 1)
          .record(900, 100)
          .write(folder.resolve("CSC1.ncs"));
      return folder;
    }
  }

  @Nested
  class OtherPeoplesFiles extends ExpectedValues {
    @Override
    protected List<String> files() {
      return Stream.of("LAHC1", "LAHC2", "LAHC2_3_gaps", "LAHCu1")
          .map(name -> "formats/neuralynx/" + name + ".ncs")
          .toList();
    }
  }

  @Test
  void placesTheSamplesAfterRealShortRecordsByTheirStamps() {
    Loaded edited = load(TestData.file("formats/neuralynx/LAHC2_3_gaps.ncs"));
    assertThat(edited.gaps())
        .containsExactly(
            new Span(9 * 512 + 412, 10 * 512),
            new Span(15 * 512 + 505, 16 * 512),
            new Span(20 * 512 + 489, 21 * 512));
    assertThat(load(TestData.file("formats/neuralynx/LAHCu1.ncs")))
        .returns(32000.0, Loaded::rateHz)
        .returns("", Loaded::warnings);
    assertRefused(TestData.file("formats/neuralynx/Events.nev"), "holds events, and no signal");
  }

  @Test
  void absorbsJitterAndMakesGapsOfLostRecordsAndSamples() throws IOException {
    Ncs file =
        new Ncs(0, HEADER).record(0, 512).record(513.2, 512).record(1022.8, 512).record(1536, 512);
    file.record(2560, 511).record(0, 0).record(3072, 10).record(3082, 512);
    Loaded read = load(file.write(folder.resolve("a.ncs")));
    assertThat(read.rateHz()).isEqualTo(2000);
    assertThat(read.gaps()).containsExactly(new Span(2048, 2560), new Span(3071, 3072));
    assertThat(present(read.samples()[0])).isEqualTo(scaled(ramp(0, 5 * 512 + 521), 1e-6));
  }

  @Test
  void takesTheRateOfTheStampsWhereTheHeadersIsOnlyNominal() throws IOException {
    Ncs file = new Ncs(0, HEADER);
    IntStream.range(0, 200).forEach(record -> file.record(512 * record * 1.0005, 512));
    Loaded read = load(file.write(folder.resolve("a.ncs")));
    assertThat(read.rateHz()).isCloseTo(2000 / 1.0005, within(1e-4));
    assertThat(read.gaps()).isEmpty();
    assertThat(read.warnings()).contains("gives a rate of 2000 Hz");
  }

  @Test
  void alignsTheChannelsOfAFolderAndJoinsThoseThatContinue() throws IOException {
    new Ncs(0, HEADER + "-AcqEntName CSC10").record(100, 412).write(folder.resolve("CSC10.ncs"));
    new Ncs(1, HEADER + "-AcqEntName CSC2").record(0, 512).write(folder.resolve("CSC2.ncs"));
    new Ncs(2, HEADER + "-AcqEntName CSC2\n-InputInverted True")
        .record(1000, 512)
        .write(folder.resolve("CSC2_0001.ncs"));
    new Ncs(3, HEADER).write(folder.resolve("unused.ncs"));

    Loaded read = load(folder);
    assertThat(read.names()).containsExactly("CSC2", "CSC10");
    assertThat(read.gaps()).containsExactly(new Span(512, 1000));
    assertThat(Arrays.copyOfRange(read.samples()[0], 1000, 1512))
        .isEqualTo(scaled(ramp(2, 512), -1e-6));
    assertThat(Arrays.copyOfRange(read.samples()[1], 100, 512))
        .isEqualTo(scaled(ramp(0, 412), 1e-6));
    assertThat(present(read.samples()[1])).hasSize(412);
    assertThat(read.warnings()).contains("unused.ncs", "that others have: CSC10");
  }

  @Test
  void timesEventsFromTheFirstSampleAcrossGaps() throws IOException {
    Path file =
        new Ncs(0, HEADER).record(1000, 512).record(4000, 512).write(folder.resolve("a.ncs"));
    new Ncs(0, "")
        .event(0.5, 0, "Starting Recording")
        .event(2.125, 40000, "")
        .event(0.625, 1, "tone")
        .event(9, 1, "late")
        .write(folder.resolve("Events.nev"));
    Loaded read = load(file);
    assertThat(read.events())
        .containsExactly(
            new Event(0.125, 0, "tone", Map.of("value", "1")),
            new Event(1.625, 0, "40000", Map.of("value", "40000")));
    assertThat(read.warnings()).contains("before or after the signal");
  }

  @Test
  void warnsOfAFilterDelayThatWasNotCompensated() throws IOException {
    Path file =
        new Ncs(0, HEADER + "-DspDelayCompensation Disabled")
            .record(0, 512)
            .write(folder.resolve("a.ncs"));
    assertThat(load(file).warnings()).contains("lags its events by up to 3.984 ms");
  }

  @Test
  void takesNoCountsForVolts() throws IOException {
    Loaded read = load(new Ncs(0, "").record(0, 512).write(folder.resolve("a.ncs")));
    assertThat(read.channels().get(0).unit()).isEqualTo("n/a");
    assertThat(read.rateHz()).isEqualTo(2000);
    assertThat(read.warnings()).contains("unit is unknown");
  }

  @Test
  void refusesAClockThatRunsBackwardsAndAnOverfullRecord() throws IOException {
    Path file = folder.resolve("a.ncs");
    assertRefused(
        new Ncs(0, HEADER).record(5000, 512).record(0, 512).write(file),
        "record 2 is stamped earlier");
    assertRefused(new Ncs(0, HEADER).record(0, 513).write(file), "record 1 has an impossible");
    assertRefused(new Ncs(0, HEADER).write(file), "holds no signal");
  }

  @ParameterizedTest
  @ValueSource(doubles = {500, 651.04})
  void theChosenChannelsOfAFolderSetTheRate(double slowHz) throws IOException {
    int[] sine =
        IntStream.range(0, 1024)
            .map(i -> (int) Math.round(10000 * Math.sin(2 * Math.PI * 40 * i / slowHz)))
            .toArray();
    long resumed = 700;
    new Ncs(sine, "-ADBitVolts 0.000001\n-SamplingFrequency " + slowHz)
        .record(0, 512)
        .record(resumed * 2000 / slowHz, 512)
        .write(folder.resolve("macro.ncs"));
    Ncs micro = new Ncs(0, HEADER);
    IntStream.range(0, 10).forEach(record -> micro.record(512 * record, 512));
    micro.write(folder.resolve("micro.ncs"));
    new Ncs(0, "").event(0.25, 1, "tone").write(folder.resolve("Events.nev"));

    Loaded both = load(folder);
    assertThat(both.rateHz()).isEqualTo(2000);
    assertThat(both.warnings()).contains("Hz: macro, 2000 Hz: micro", "--channels");
    assertThat(both.samples()[1]).isEqualTo(scaled(ramp(0, 5120), 1e-6));
    for (int i = 40; i < 1500; i++) {
      assertThat((double) both.samples()[0][i])
          .isCloseTo(0.01 * Math.sin(2 * Math.PI * 40 * i / 2000), within(2e-5));
    }
    assertThat(IntStream.range(0, 5120).filter(i -> !Float.isNaN(both.samples()[0][i])).count())
        .isCloseTo(Math.round(1024 * 2000 / slowHz), within(2L));
    assertThat(both.samples()[0][(int) (600 * 2000 / slowHz)]).isNaN();
    try (Recording recording = Sidecars.open(folder)) {
      recording.select(new int[] {0}).close();
      Recording slow = recording.select(new int[] {0});
      assertThat(slow.samplingRateHz()).isEqualTo(slowHz);
      assertThat(slow.gaps()).containsExactly(new Span(512, resumed));
      assertThat(present(Recordings.samples(slow)[0])).isEqualTo(scaled(sine, 1e-6));
      assertThat(slow.events()).extracting(Event::onsetS).containsExactly(0.25);
    }
  }

  @Test
  void aRealFolderGivesEachChannelAsItsOwnFileDoes() {
    try (Recording whole =
        Sidecars.open(TestData.file("formats/neuralynx/LAHC1.ncs").getParent())) {
      List<String> names = whole.channels().stream().map(Channel::name).toList();
      for (String name : List.of("LAHC1", "LAHCu1")) {
        Loaded alone = load(TestData.file("formats/neuralynx/" + name + ".ncs"));
        Recording chosen = whole.select(new int[] {names.indexOf(name)});
        assertThat(chosen.samplingRateHz()).isEqualTo(alone.rateHz());
        assertThat(present(Recordings.samples(chosen)[0])).isEqualTo(present(alone.samples()[0]));
      }
    }
  }

  @Test
  void theRecordsRateHoldsWhereTheHeaderGivesTheConverters() throws IOException {
    Loaded read =
        load(
            new Ncs(0, "-SamplingFrequency 32000")
                .record(0, 512)
                .record(512, 512)
                .write(folder.resolve("a.ncs")));
    assertThat(read.rateHz()).isEqualTo(2000);
    assertThat(read.gaps()).isEmpty();
    assertThat(read.warnings()).contains("32000 Hz in its header");
  }

  @Test
  void aShortFileOfAnOldSystemHasTheRateOfItsStamps() throws IOException {
    // Cheetah 4 gives 27789 Hz where it took a sample every 35 microseconds.
    Ncs file = new Ncs(0, "-SamplingFrequency 27789\n-ADBitVolts 0.000001");
    IntStream.range(0, 10).forEach(record -> file.record(512 * record * 35 / 500.0, 512));
    Loaded read = load(file.write(folder.resolve("CSC14.Ncs")));
    assertThat(read.rateHz()).isCloseTo(1e6 / 35, within(1e-6));
    assertThat(read.samples()[0]).isEqualTo(scaled(ramp(0, 5120), 1e-6));
    assertThat(read.warnings()).doesNotContain("overlap");
  }

  @ParameterizedTest
  @CsvSource({
    "pulses, 1 0 2 0 1 0, 1 2 1",
    "a button during a stimulus, 1 257 1 0 5 4 0, 1 257 5",
    "a line stuck high, 129 128 130 128 129 128, 129 130 129",
    "lines that rest high, 254 255 253 255 254 255, 254 253 254",
    "states, 3 1 2 3 7 1 4 0, 3 1 2 3 7 1 4"
  })
  void aPortGivesAnEventOnlyWhereALineIsSwitchedOn(String kind, String states, String expected)
      throws IOException {
    Path file = new Ncs(0, HEADER).record(0, 512).write(folder.resolve("a.ncs"));
    Ncs events = new Ncs(0, "");
    double timeS = 0;
    for (String state : states.split(" ", -1)) {
      events.event(
          timeS,
          Integer.parseInt(state),
          "TTL Input on AcqSystem1_0 board 0 port 0 value (" + state + ").");
      events.event(timeS + 5e-4, 0, "TTL Input on AcqSystem1_0 board 0 port 1 value (0x0000).");
      timeS += List.of("0", "128", "255").contains(state) ? 0.02 : 0.002;
    }
    events.write(folder.resolve("Events.nev"));
    assertThat(load(file).events())
        .as(kind)
        .extracting(event -> event.column("value").orElseThrow())
        .containsExactly(expected.split(" ", -1));
  }

  @ParameterizedTest
  @CsvSource({"False, Enabled", "Disabled, True"})
  void aSwitchHasTwoSpellings(String off, String on) throws IOException {
    String header = HEADER + "-DspDelayCompensation " + off + "\n-InputInverted " + on;
    Loaded read = load(new Ncs(0, header).record(0, 512).write(folder.resolve("a.ncs")));
    assertThat(read.warnings()).contains("3.984 ms");
    assertThat(read.samples()[0]).isEqualTo(scaled(ramp(0, 512), -1e-6));
  }
}
