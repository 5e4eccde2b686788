package org.heschl.format.edf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.heschl.format.Recordings.assertRefused;
import static org.heschl.format.Recordings.load;
import static org.heschl.format.Recordings.ramp;
import static org.heschl.format.Recordings.scaled;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.heschl.format.Recordings;
import org.heschl.format.Recordings.Loaded;
import org.heschl.format.bids.Sidecars;
import org.heschl.recording.Channel;
import org.heschl.recording.ChannelType;
import org.heschl.recording.Event;
import org.heschl.recording.Recording;
import org.heschl.recording.Span;
import org.heschl.signal.Breaks;
import org.heschl.testkit.EdfWriter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EdfFormatTest {
  private static final float ROUNDING_V = 2e-10f;

  @TempDir Path folder;

  private Path write(EdfWriter writer) throws IOException {
    return writer.write(folder.resolve("a.edf"));
  }

  private static EdfWriter fourSeconds() {
    return new EdfWriter(4, "1").signal("A1", "uV", ramp(0, 400));
  }

  private static void overwrite(Path file, long position, String text) throws IOException {
    try (RandomAccessFile out = new RandomAccessFile(file.toFile(), "rw")) {
      out.seek(position);
      out.writeBytes(text);
    }
  }

  @ParameterizedTest
  @CsvSource({"-1,false", "9,false", "2,true", "4,true"})
  void countsWholeRecordsFromTheSize(String stated, boolean bdf) throws IOException {
    Path file = write((bdf ? fourSeconds().bdf() : fourSeconds()).statedRecords(stated));
    byte[] bytes = Files.readAllBytes(file);
    Files.write(file, Arrays.copyOf(bytes, bytes.length - 5));
    Loaded read = load(file);
    assertThat(read.samples()[0]).containsExactly(scaled(ramp(0, 300), 1e-7), within(ROUNDING_V));
    assertThat(read.warnings()).contains("3 whole records", "dropped");
  }

  @ParameterizedTest
  @ValueSource(chars = {'D', 'C'})
  void placesRecordsByTheirStampsSoThatLaterEventsKeepTheirSamples(char kind) throws IOException {
    Path file =
        write(
            fourSeconds()
                .plus(kind)
                .stamps(0.25, 1.25, 5.75, 6.75)
                .annotation(2, "+6.25", "", "tone"));
    Loaded read = load(file);
    assertThat(read.gaps()).containsExactly(new Span(200, 550));
    assertThat(read.events()).containsExactly(new Event(6, 0, "tone"));
    assertThat(read.samples()[0]).hasSize(750);
    assertThat(read.samples()[0][600]).isCloseTo(ramp(0, 400)[250] * 1e-7f, within(ROUNDING_V));
    assertThat(read.warnings()).contains("1 gap");
    try (Recording recording = Sidecars.open(file)) {
      assertThat(Breaks.of(recording).cleanStretches())
          .containsExactly(new Span(0, 200), new Span(550, 750));
    }
  }

  @Test
  void roundedStampsAreNoGaps() throws IOException {
    EdfWriter thirds =
        new EdfWriter(4, "0.333333")
            .plus('D')
            .stamps(0, 0.333, 0.667, 1)
            .signal("A1", "uV", ramp(0, 8000));
    assertThat(load(write(thirds)).gaps()).isEmpty();
  }

  @Test
  void overlappingRecordsAreRefusedUnlessTheFileIsContinuous() throws IOException {
    assertRefused(write(fourSeconds().plus('D').stamps(0, 1, 1.5, 3)), "record 3", "starts before");
    Loaded continuous = load(write(fourSeconds().plus('C').stamps(0, 0, 0, 0)));
    assertThat(continuous.samples()[0]).hasSize(400);
    assertThat(continuous.warnings()).contains("run backward");
  }

  @Test
  void aJoinOfExportedSegmentsIsABreak() throws IOException {
    Loaded read =
        load(
            write(
                fourSeconds()
                    .plus('C')
                    .annotation(0, "+0", "", "New Segment")
                    .annotation(2, "+2.5", "", "New Segment")));
    assertThat(read.gaps()).containsExactly(new Span(250, 250));
  }

  @Test
  void theChosenChannelsSetTheRateAlsoThroughSidecars() throws IOException {
    Path file = write(fourSeconds().signal("slow", "", ramp(1, 100)));
    Files.writeString(
        folder.resolve("a_channels.tsv"), "name\ttype\tunits\nA1\tSEEG\tuV\nslow\tECOG\tmV\n");
    try (Recording recording = Sidecars.open(file)) {
      Recording slow = recording.select(new int[] {1});
      assertThat(recording.samplingRateHz()).isEqualTo(100);
      assertThat(slow.samplingRateHz()).isEqualTo(25);
      assertThat(slow.channels()).containsExactly(new Channel("slow", ChannelType.ECOG, "V"));
      assertThat(Recordings.samples(slow)[0])
          .containsExactly(scaled(ramp(1, 100), 1e-4), within(2e-7f));
    }
  }

  @Test
  void aSlowerChannelIsInterpolatedWithoutDelayOrLoss() throws IOException {
    double hz = 0.35 * 37;
    int[] sine =
        IntStream.range(0, 4 * 37)
            .map(i -> (int) Math.round(10000 * Math.sin(2 * Math.PI * hz * i / 37)))
            .toArray();
    float[] read = load(write(fourSeconds().signal("slow", "uV", sine))).samples()[1];
    for (int i = 30; i < 370; i++) {
      assertThat((double) read[i])
          .isCloseTo(1e-3 * Math.sin(2 * Math.PI * hz * i / 100), within(1e-5));
    }
  }

  @Test
  void aSlowerChannelIsNotInterpolatedAcrossAJoinWithinARecord() throws IOException {
    EdfWriter writer =
        fourSeconds()
            .plus('C')
            .signal("slow", "V", new int[] {10, 10, 50, 50})
            .annotation(1, "+1.25", "", "boundary")
            .annotation(1, "+1.5", "", "boundary");
    float[] read = load(write(writer)).samples()[1];
    assertThat(Arrays.copyOfRange(read, 0, 150)).containsOnly(new float[] {1}, within(1e-5f));
    assertThat(Arrays.copyOfRange(read, 150, 400)).containsOnly(new float[] {5}, within(1e-5f));
  }

  @Test
  void aRecordNeedNotLastASecond() throws IOException {
    Loaded read =
        load(
            write(
                new EdfWriter(3, "1.137")
                    .signal("A1", "uV", ramp(0, 3411))
                    .signal("A2", "uV", ramp(1, 3411))));
    assertThat(read.rateHz()).isEqualTo(1000);
    assertThat(read.samples()[1]).containsExactly(scaled(ramp(1, 3411), 1e-7), within(ROUNDING_V));
  }

  @ParameterizedTest
  @CsvSource({
    "uV,UTF-8,1e-7",
    "UV,UTF-8,1e-7",
    "µV,UTF-8,1e-7",
    "µV,ISO-8859-1,1e-7",
    "μV,UTF-8,1e-7",
    "μV,Shift_JIS,1e-7",
    "μV,GBK,1e-7",
    "μV,EUC-KR,1e-7",
    "μV,Big5,1e-7",
    "µV,IBM437,1e-7",
    "мкВ,windows-1251,1e-7",
    "mV,UTF-8,1e-4",
    "nV,UTF-8,1e-10",
    "V,UTF-8,0.1"
  })
  void everySpellingOfAVoltageIsScaled(String unit, Charset charset, double stepV)
      throws IOException {
    Loaded read =
        load(
            write(
                new EdfWriter(1, "1").charset(charset).signal("A1", unit, new int[] {1000, -50})));
    assertThat(read.channels()).containsExactly(new Channel("A1", ChannelType.EEG, "V"));
    assertThat(read.samples()[0])
        .containsExactly(scaled(new int[] {1000, -50}, stepV), within((float) stepV / 1000));
    assertThat(read.warnings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"furlong,furlong", "'',n/a", "V/m,V/m"})
  void anUnknownUnitIsNeverTakenForVolts(String unit, String shown) throws IOException {
    Loaded read = load(write(new EdfWriter(1, "1").signal("A1", unit, new int[] {1000})));
    assertThat(read.channels()).containsExactly(new Channel("A1", ChannelType.MISC, shown));
    assertThat(read.samples()[0][0]).isCloseTo(100, within(1e-4f));
    assertThat(read.warnings()).contains("A1 (" + shown + ")");
  }

  @Test
  void rangesMayBeOffsetInvertedEmptyOrSpeltWithAComma() throws IOException {
    int[] stored = {0, 25, 100};
    Loaded read =
        load(
            write(
                new EdfWriter(1, "1")
                    .signal("offset", "V", stored, List.of("10", "20", "0", "100"))
                    .signal("inverted", "V", stored, List.of("0,5", "-0,5", "0", "100"))
                    .signal("flat", "V", stored, List.of("3", "3", "0", "100"))
                    .signal("unknown", "V", stored, List.of("0", "1", "0", "0"))));
    assertThat(read.samples())
        .isDeepEqualTo(
            new float[][] {{10, 12.5f, 20}, {0.5f, 0.25f, -0.5f}, {3, 3, 3}, {0, 25, 100}});
    assertThat(read.channels().get(3).unit()).isEqualTo("counts");
    assertThat(read.warnings()).contains("range for unknown");
  }

  @Test
  void latin1TextNeverBlocksTheSignals() throws IOException {
    Loaded read =
        load(
            write(
                fourSeconds()
                    .charset(StandardCharsets.ISO_8859_1)
                    .plus('C')
                    .signal("Schläfe", "uV", ramp(1, 400))
                    .annotation(1, "+1.5", "0.25", "début")));
    assertThat(read.names()).containsExactly("A1", "Schläfe");
    assertThat(read.events()).containsExactly(new Event(1.5, 0.25, "début"));
  }

  @Test
  void namesakesAreBothKept() throws IOException {
    Loaded read =
        load(
            write(
                fourSeconds()
                    .signal("A1-0", "uV", ramp(1, 400))
                    .signal("A1", "uV", ramp(2, 400))
                    .signal("", "uV", ramp(3, 400))));
    assertThat(read.names()).containsExactly("A1-1", "A1-0", "A1-2", "4");
    assertThat(read.samples()[2]).containsExactly(scaled(ramp(2, 400), 1e-7), within(ROUNDING_V));
    assertThat(read.warnings()).contains("several channels named A1");
  }

  @Test
  void aLabelMayStartWithItsType() throws IOException {
    int[] stored = ramp(0, 400);
    Loaded read =
        load(
            write(
                fourSeconds()
                    .signal("ECG II", "mV", stored)
                    .signal("EOG left", "uV", stored)
                    .signal("SEEG B'1", "uV", stored)
                    .signal("EMG1", "uV", stored)));
    assertThat(read.channels())
        .extracting(Channel::type)
        .containsExactly(
            ChannelType.EEG, ChannelType.ECG, ChannelType.EOG, ChannelType.SEEG, ChannelType.EMG);
  }

  @Test
  void triggersAreTheLow16BitsOfTheUnscaledStatus() throws IOException {
    int[] status = {0x900000, 0x900000, 0x900007, 0x910007, 0x100007, 0x10ffff, 0x900000, 0x900007};
    Loaded read =
        load(
            write(
                new EdfWriter(1, "1")
                    .bdf()
                    .signal("A1", "uV", ramp(0, 8))
                    .signal("Status", "uV", status)));
    assertThat(read.channels().get(1).type()).isEqualTo(ChannelType.TRIG);
    assertThat(read.events())
        .containsExactly(
            new Event(0.25, 0, "7"), new Event(0.625, 0, "65535"), new Event(0.875, 0, "7"));
  }

  @Test
  void aRecordInWhichBioSemiResumesSavingFollowsABreak() throws IOException {
    Loaded read = withStatusFlags(0x1d, 0x1c, 0x0c, 0x1d, 0x1c, 0x1d);
    assertThat(read.gaps()).containsExactly(new Span(12, 12), new Span(20, 20));
    assertThat(read.events()).isEmpty();
    assertThat(read.warnings()).contains("2 pauses", "the first at 3 s");
  }

  @Test
  void aStatusThatIsNotBioSemisMarksNoPause() throws IOException {
    assertThat(withStatusFlags(0x00, 0x01, 0x00, 0x01).gaps()).isEmpty();
    assertThat(withStatusFlags(0x01, 0x00, 0x01, 0x02).gaps()).isEmpty();
    assertThat(withStatusFlags(0x1d, 0x1d, 0x1d, 0x1d).gaps()).isEmpty();
  }

  /** A BDF file with a record of four samples for each top byte of Status. */
  private Loaded withStatusFlags(int... flags) throws IOException {
    int[] status = IntStream.range(0, 4 * flags.length).map(i -> flags[i / 4] << 16).toArray();
    return load(
        write(
            new EdfWriter(flags.length, "1")
                .bdf()
                .signal("A1", "uV", ramp(0, status.length))
                .signal("Status", "", status)));
  }

  @Test
  void annotationsMayShareATimeOrBeFaulty() throws IOException {
    Loaded read =
        load(
            write(
                fourSeconds()
                    .plus('C')
                    .annotation(0, "+2", "", "left\24right")
                    .annotation(1, "soon", "", "lost")
                    .annotation(2, "+600", "", "stop")
                    .annotation(3, "+1", "", "first")));
    assertThat(read.events())
        .containsExactly(
            new Event(1, 0, "first"), new Event(2, 0, "left"), new Event(2, 0, "right"));
    assertThat(read.warnings()).contains("1 annotation without a readable time", "1 event outside");
  }

  @Test
  void aStampThatRunsIntoTheNextListKeepsThatListsTime() throws IOException {
    Path file = write(new EdfWriter(1, "1").plus('C').signal("A1", "uV", ramp(0, 10)));
    overwrite(file, 768 + 20, "+0.000000\24\24+0.500000\24spike\24");
    assertThat(load(file).events()).containsExactly(new Event(0.5, 0, "spike"));
  }

  @Test
  void aWrongHeaderLengthIsMendedOnlyIfTheSizeSettlesIt() throws IOException {
    Path file = write(fourSeconds());
    overwrite(file, 184, "768");
    assertThat(load(file).samples()[0])
        .containsExactly(scaled(ramp(0, 400), 1e-7), within(ROUNDING_V));
    assertThat(load(file).warnings()).contains("need 512");
    overwrite(file, 236, "-1");
    assertRefused(file, "'768' bytes");
  }

  @Test
  void anAnalogueTriggerCanBeSetAside() throws IOException {
    Path file = write(new EdfWriter(1, "1").signal("Trigger", "uV", ramp(0, 1_100_000)));
    assertRefused(file, "likely an analogue signal", "MISC");
    Files.writeString(folder.resolve("a_channels.tsv"), "name\ttype\nTrigger\tMISC\n");
    assertThat(load(file).events()).isEmpty();
  }

  @Test
  void triggersJoinTheAnnotations() throws IOException {
    EdfWriter writer =
        new EdfWriter(1, "1")
            .bdf()
            .plus('C')
            .annotation(0, "+0", "", "RECORD START")
            .signal("Status", "", new int[] {0, 3});
    assertThat(load(write(writer)).events())
        .extracting(Event::label)
        .containsExactly("RECORD START", "3");
  }

  @Test
  void readsBeyondFourGibibytes() throws IOException {
    Path file = write(new EdfWriter(1, "1").signal("A1", "uV", new int[50_000]));
    long samples = 50_000L * 50_000;
    overwrite(file, 512 + 2 * (samples - 1), "\1\1"); // The file is sparse up to here.
    try (Recording recording = Sidecars.open(file)) {
      assertThat(recording.sampleCount()).isEqualTo(samples);
      assertThat(recording.read(new int[] {0}, samples - 2, 2)[0])
          .containsExactly(new float[] {0, 257e-7f}, within(ROUNDING_V));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "252,9999,at least 2560000",
    "252,-1  ,not a count",
    "244,0       ,no sampling rate",
    "244,1e-300  ,sampling rate of",
    "472,99999999,cut short",
    "472,1e9     ,not a count",
    "360,low     ,physical minimum of signal 1 (A1)"
  })
  void aHeaderThatCannotBeRightIsRefused(int position, String text, String message)
      throws IOException {
    Path file = write(fourSeconds());
    overwrite(file, position, String.format(position == 252 ? "%-4s" : "%-8s", text));
    assertRefused(file, "a.edf", message);
  }

  @ParameterizedTest
  @CsvSource({
    "0,255,-32768,32767",
    "0,255,0,32767",
    "-1,200,-32767,32767",
    "-32768,32767,-32768,32767"
  })
  void triggerCodesThatAnExportSpreadOverAllBitsComeBack(
      int low, int high, int digitalLow, int digitalHigh) throws IOException {
    int[] codes = {0, 1, 0, 200, 200, 7, 0, 0};
    int[] stored =
        IntStream.of(codes)
            .map(
                code ->
                    (int)
                        (digitalLow
                            + (double) (code - low) * (digitalHigh - digitalLow) / (high - low)))
            .toArray();
    List<String> range =
        IntStream.of(low, high, digitalLow, digitalHigh).mapToObj(Integer::toString).toList();
    Path file = write(new EdfWriter(1, "1").signal("Trigger", "uV", stored, range));
    assertThat(load(file).samples()[0]).isEqualTo(scaled(codes, 1));
    assertThat(load(file).events())
        .containsExactly(
            new Event(0.125, 0, "1"), new Event(0.375, 0, "200"), new Event(0.625, 0, "7"));
    try (Recording recording = Sidecars.open(file)) {
      assertThat(
              Recordings.samples(recording.unscaled().samples())[0][3]
                  * recording.unscaled().gains()[0])
          .isEqualTo(200);
    }
  }

  @Test
  void aTriggerUnderTheGainOfTheEegKeepsItsStoredCodes() throws IOException {
    assertThat(load(write(new EdfWriter(1, "1").signal("Status", "uV", new int[] {0, 3}))).events())
        .containsExactly(new Event(0.5, 0, "3"));
  }

  @Test
  void anAnnotationStaysAtItsSampleWhereTheStampsDrift() throws IOException {
    // Records last 1.0005 s, so the annotation lies half-way through record 3000.
    double[] stamps = IntStream.range(0, 4000).mapToDouble(r -> r * 10_005 / 1e4).toArray();
    Loaded read =
        load(
            write(
                new EdfWriter(4000, "1")
                    .plus('C')
                    .stamps(stamps)
                    .signal("A1", "uV", ramp(0, 40_000))
                    .annotation(3000, "+3002.00025", "", "tone")));
    assertThat(read.gaps()).isEmpty();
    assertThat(read.events().get(0).onsetS() * read.rateHz()).isCloseTo(30_005, within(1e-6));
    assertThat(read.warnings()).contains("1.0005 s by their time stamps");
  }

  @Test
  void anAnnotationOfSomeChannelsCountsOnce() throws IOException {
    EdfWriter writer =
        fourSeconds()
            .signal("A2", "uV", ramp(1, 400))
            .plus('C')
            .annotation(0, "+1", "", "spike@@A1")
            .annotation(0, "+1", "", "spike@@A2")
            .annotation(1, "+2", "", "a@@b");
    assertThat(load(write(writer)).events())
        .containsExactly(
            new Event(1, 0, "spike", Map.of("channel", "A1,A2")), new Event(2, 0, "a@@b"));
  }

  @Test
  void bdfSamplesUnderTheFirstFieldOfEdfAreToldByTheSize() throws IOException {
    Path file = fourSeconds().bdf().write(folder.resolve("a.bdf"));
    overwrite(file, 0, "0       ");
    assertThat(load(file).samples()[0])
        .containsExactly(scaled(ramp(0, 400), 1e-7), within(ROUNDING_V));
    assertThat(load(file).warnings()).contains("those of BDF");
    assertThat(load(fourSeconds().write(file)).format()).isEqualTo("EDF");
  }

  @Test
  void aPaddedHeaderIsReadIfTheSizeBearsItOut() throws IOException {
    Path file = write(fourSeconds());
    byte[] bytes = Files.readAllBytes(file);
    Files.write(
        file,
        ByteBuffer.allocate(bytes.length + 512)
            .put(bytes, 0, 512)
            .put(1024, bytes, 512, 800)
            .array());
    overwrite(file, 184, "1024");
    assertThat(load(file).samples()[0])
        .containsExactly(scaled(ramp(0, 400), 1e-7), within(ROUNDING_V));
    assertThat(load(file).warnings()).contains("1024 fits its size");
  }

  @Test
  void aDigitalRangeThatNeedsUnsignedSamplesIsDoubted() throws IOException {
    EdfWriter writer =
        new EdfWriter(1, "1").signal("A1", "V", new int[] {5}, List.of("0", "65535", "0", "65535"));
    assertThat(load(write(writer)).samples()[0]).containsExactly(5);
    assertThat(load(write(writer)).warnings()).contains("beyond 16 signed bits for A1");
  }

  @Test
  void labelsTellTheirCodePageTogether() throws IOException {
    EdfWriter writer =
        new EdfWriter(1, "1")
            .charset(Charset.forName("windows-1251"))
            .plus('C')
            .signal("ЭКГ", "мкВ", new int[2])
            .signal("Л1", "uV", new int[2])
            .annotation(0, "+0.5", "", "Глаза закрыты");
    Loaded read = load(write(writer));
    assertThat(read.names()).containsExactly("ЭКГ", "Л1");
    assertThat(read.events()).containsExactly(new Event(0.5, 0, "Глаза закрыты"));
  }

  @Test
  void theSearchForTriggersPassesOverAGapOfYears() throws IOException {
    Path file =
        write(
            new EdfWriter(2, "1")
                .plus('D')
                .stamps(0, 1e11)
                .signal("Status", "", new int[] {0, 1, 1, 0, 2, 0, 3, 0}));
    try (Recording recording = Sidecars.open(file)) {
      assertThat(recording.events())
          .containsExactly(new Event(0.25, 0, "1"), new Event(1e11 + 0.5, 0, "3"));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "true, 0 4 -8388607 8388607, -8388607 -4194304 0 4194304 8388607, 0 1 2 3 4",
    "false, -200 200 -32768 32767, 0 163 327 491 655, 0 1 2 3 4",
    "false, -3200 3200 -32768 32767, 0 10 20 30 40 51, 0 1 2 3 4 5",
    "true, -200 200 -8388608 8388607, 0 41943 83886, 0 1 2",
    "false, -200 200 -32768 32767, 0 1 2 163, 0 1 2 163",
    "true, -262144 262143 -8388608 8388607, 0 16 32 33, 0 16 32 33",
    "true, 0 255 -8388608 8388607, 0 1 2, 0 1 2",
    "false, 0 255 -32768 32767, 0 1 2, 0 1 2"
  })
  void theLevelsOfATriggerTellWhetherItsRangeIsMeant(
      boolean bdf, String range, String stored, String codes) throws IOException {
    Loaded read = withTrigger(bdf, range, stored);
    assertThat(read.samples()[0]).isEqualTo(scaled(integers(codes), 1));
    assertThat(read.warnings()).isEmpty();
  }

  @Test
  void aTriggerThatMakesSenseBothWaysKeepsItsStoredCodesAndSaysSo() throws IOException {
    Loaded read = withTrigger(false, "-3276.8 3276.7 -32768 32767", "0 10 20 30");
    assertThat(read.samples()[0]).containsExactly(0, 10, 20, 30);
    assertThat(read.warnings()).contains("would be 0, 1, 2", "--events");
  }

  private Loaded withTrigger(boolean bdf, String range, String stored) throws IOException {
    EdfWriter writer = bdf ? new EdfWriter(1, "1").bdf() : new EdfWriter(1, "1");
    return load(
        write(writer.signal("Trigger", "", integers(stored), List.of(range.split(" ", -1)))));
  }

  private static int[] integers(String list) {
    return Arrays.stream(list.split(" ", -1)).mapToInt(Integer::parseInt).toArray();
  }

  @Test
  void anAnnotationOfNamesakesNamesEach() throws IOException {
    EdfWriter writer =
        fourSeconds()
            .signal("A1", "uV", ramp(1, 400))
            .plus('C')
            .annotation(0, "+1", "1", "bad@@A1");
    assertThat(load(write(writer)).events())
        .containsExactly(new Event(1, 1, "bad", Map.of("channel", "A1-0,A1-1")));
  }
}
