package org.heschl.format.ctf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.heschl.format.ExpectedArrays.assertClose;
import static org.heschl.format.ExpectedArrays.fromPython;
import static org.heschl.format.ExpectedArrays.numbers;
import static org.heschl.format.ExpectedArrays.widen;
import static org.heschl.format.Recordings.assertRefused;
import static org.heschl.format.Recordings.load;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.heschl.anatomy.Transform;
import org.heschl.anatomy.Transform.Frame;
import org.heschl.format.ExpectedValues;
import org.heschl.format.Formats;
import org.heschl.format.ReaderContract;
import org.heschl.format.Recordings.Loaded;
import org.heschl.format.json.Json;
import org.heschl.recording.Channel;
import org.heschl.recording.ChannelType;
import org.heschl.recording.Event;
import org.heschl.recording.MegSensors;
import org.heschl.recording.Recording;
import org.heschl.recording.Span;
import org.heschl.testkit.CtfWriter;
import org.heschl.testkit.TestData;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CtfFormatTest {
  private static final String REAL = "recordings/ctf-meg/testdata_ctf_short_discontinuous.ds";
  private static final double[] UP = {0, 0.6, 0.8};

  @TempDir Path folder;

  /** Trials of 0.5 s at 100 Hz; sample i of the sensor is i femtoteslas. */
  private static CtfWriter writer(int trials) {
    return new CtfWriter(100, 50, trials)
        .sensor("MLC11-177", new double[] {0.01, 0.06, 0.08}, UP, i -> i * 1e-15)
        .reference("BG1-177", new double[] {0, 0, 0.25}, UP, i -> i * 16e-15)
        .coefficients(3, "MLC11-177", Map.of("BG1-177", 0.125))
        .electrode("VEOG", i -> 1e-6 * i);
  }

  private Path write(CtfWriter writer) {
    return writer.write(folder.resolve("a.ds"));
  }

  private static void assertCountsUp(Loaded read, int length) {
    assertClose(
        widen(read.samples()[0]), IntStream.range(0, length).mapToDouble(i -> i * 1e-15).toArray());
  }

  @Nested
  class InParts extends ReaderContract {
    @Override
    protected Path writeSample(Path folder) {
      return writer(5)
          .trialsPerPart(2)
          .marker("tone", 1, 0.1)
          .clock(i -> 1 + i / 100.0)
          .write(folder.resolve("a.ds"));
    }
  }

  @Nested
  class OtherPeoplesFiles extends ExpectedValues {
    @Override
    protected List<String> files() {
      return List.of(REAL);
    }
  }

  @Test
  void findsTheSensorsThatMneFindsAlsoAfterItConvertsThemToFif() {
    Path converted = folder.resolve("a_raw.fif");
    Json mne = fromPython("meg_samples.py", "convert", TestData.file(REAL), converted);
    assertThat(load(TestData.file(REAL)).gaps()).containsExactly(new Span(1201, 1201));
    assertSameSensors(TestData.file(REAL), mne);
    assertSameSensors(converted, mne); // There the coefficients are stored uncalibrated.
  }

  private static void assertSameSensors(Path path, Json mne) {
    try (Recording recording = Formats.open(path)) {
      MegSensors meg = recording.detail(MegSensors.class).orElseThrow();

      assertThat(meg.grade()).isEqualTo((int) mne.get("grade").number());
      assertClose(meg.deviceToHead().matrix(), numbers(mne.get("device_to_head")));
      List<MegSensors.Sensor> sensors = List.copyOf(meg.sensors().values());
      assertClose(
          sensors.stream().mapToDouble(MegSensors.Sensor::coilType).toArray(),
          numbers(mne.get("coils")));
      for (int s = 0; s < sensors.size(); s++) {
        double[] expected = numbers(mne.get("locations").items().get(s));
        double[] actual = sensors.get(s).location().clone();
        if (List.of(5002, 5003).contains(sensors.get(s).coilType())) {
          // These loops are round, and for some MNE's x and y come from rounding noise.
          System.arraycopy(expected, 3, actual, 3, 6);
        }
        assertClose(actual, expected);
      }
      assertThirdOrder(
          recording, meg.compensation(3).orElseThrow(), numbers(mne.get("last_at_third_order")));
    }
  }

  private static void assertThirdOrder(
      Recording recording, MegSensors.Compensation third, double[] expected) {
    List<String> names = recording.channels().stream().map(Channel::name).toList();
    float[][] last =
        recording.read(IntStream.range(0, names.size()).toArray(), recording.sampleCount() - 1, 1);
    int[] rows = third.rows().stream().mapToInt(names::indexOf).toArray();
    double[] compensated = Arrays.stream(rows).mapToDouble(c -> last[c][0]).toArray();
    for (int row = 0; row < rows.length; row++) {
      for (int k = 0; k < third.columns().size(); k++) {
        compensated[row] -=
            third.coefficients()[row][k] * last[names.indexOf(third.columns().get(k))][0];
      }
    }
    assertClose(compensated, Arrays.stream(rows).mapToDouble(c -> expected[c]).toArray());
  }

  @Test
  void readsBackTheSensorsOfAGeneratedDataSet() {
    try (Recording recording = Formats.open(write(writer(1).grade(3)))) {
      MegSensors meg = recording.detail(MegSensors.class).orElseThrow();
      double[] location = meg.sensors().get("MLC11-177").location();
      assertClose(Arrays.copyOf(location, 3), 0.01, 0.06, 0.08);
      assertClose(Arrays.copyOfRange(location, 9, 12), UP);
      assertClose(
          meg.deviceToHead().matrix(), Transform.identity(Frame.DEVICE, Frame.HEAD).matrix());
      assertThat(meg.grade()).isEqualTo(3);
      assertClose(meg.compensation(3).orElseThrow().coefficients()[0], 0.125);
      assertThat(recording.channels())
          .extracting(Channel::type)
          .containsExactly(ChannelType.MEGGRADAXIAL, ChannelType.MEGREFMAG, ChannelType.VEOG);
    }
  }

  @Test
  void joinsThePartsOfARenamedFolderInNumericOrder() throws IOException {
    Path renamed = Files.move(write(writer(12).trialsPerPart(1)), folder.resolve("sub-01_meg.ds"));
    Loaded read = load(renamed);
    assertCountsUp(read, 600);
    assertThat(read.gaps()).isEmpty();
    assertThat(read.warnings()).isEmpty();
    assertCountsUp(load(renamed.resolve("a.res4")), 600);
  }

  @Test
  void readsBeyondFourGibibytesOfASparseFile() throws IOException {
    int length = 400_000_000;
    Path set = write(writer(1));
    byte[] header = Files.readAllBytes(set.resolve("a.res4"));
    Files.write(set.resolve("a.res4"), ByteBuffer.wrap(header).putInt(1288, length).array());
    try (RandomAccessFile samples = new RandomAccessFile(set.resolve("a.meg4").toFile(), "rw")) {
      samples.seek(8 + 12L * length - 4);
      samples.writeInt(500);
    }
    try (Recording recording = Formats.open(set)) {
      assertThat(recording.read(new int[] {2}, length - 2, 2)[0]).containsExactly(0, 5e-6f);
    }
  }

  @Test
  void namesAMissingPart() throws IOException {
    Path set = write(writer(8).trialsPerPart(2));
    Files.delete(set.resolve("a.3_meg4"));
    assertRefused(set, ".3_meg4 file is missing");
    Files.delete(set.resolve("a.1_meg4"));
    assertRefused(set, ".1_meg4 file is missing");
  }

  @Test
  void refusesTwoHeadersUnlessOneHasTheFoldersName() throws IOException {
    Path set = write(writer(1));
    Files.writeString(set.resolve("0.res4"), "of another run");
    assertCountsUp(load(set), 50);
    assertRefused(Files.move(set, folder.resolve("b.ds")), "several files", "0.res4, a.res4");
  }

  @Test
  void breaksOnlyWhereTheClockJumpsAndEndsWhereItStops() {
    Loaded read = load(write(writer(5).clock(i -> i >= 180 ? 0 : i / 100.0 + (i >= 100 ? 7 : 0))));
    assertThat(read.gaps()).containsExactly(new Span(100, 100));
    assertCountsUp(read, 180);
    assertThat(read.warnings()).contains("70 samples of zeros", "1 break");
  }

  @Test
  void timesMarksFromTheTriggerOfTheirOwnTrial() throws IOException {
    Path set =
        write(
            writer(3)
                .samplesBeforeTrigger(25)
                .marker("tone", 2, -0.125)
                .marker("button press", 0, 0));
    Files.writeString(set.resolve("bad.segments"), "2\t\t-0.25\t\t0.125\t\t\r\n\r\n");
    Files.writeString(set.resolve("BadChannels"), "MLC11\nMZZ99\n");
    String classes =
        "NAME:\n%s\nCOMMENT:\n\nNUMBER OF TRIALS:\n1\nLIST OF TRIALS:\nTRIAL NUMBER\n  +2\n\n";
    Files.writeString(
        set.resolve("ClassFile.cls"),
        classes.replace("%s", "BAD") + classes.replace("%s", "Average"));
    Loaded read = load(set);
    assertThat(read.events())
        .containsExactly(
            new Event(0.25, 0, "button press"),
            new Event(0.5, 0.375, "bad_segment"),
            new Event(1, 0.5, "BAD"),
            new Event(1.125, 0, "tone"));
    assertThat(read.gaps()).containsExactly(new Span(50, 50), new Span(100, 100));
    assertThat(read.channels()).extracting(Channel::bad).containsExactly(true, false, false);
    assertThat(read.warnings()).contains("MZZ99").doesNotContain("claims");
  }

  @Test
  void readsARealMarkerFile() throws IOException {
    Path set = write(writer(800));
    Files.copy(
        TestData.file(
            "formats/bids/ds000246/sub-0001/meg/sub-0001_task-AEF_run-02_meg.ds/MarkerFile.mrk"),
        set.resolve("MarkerFile.mrk"));
    Loaded read = load(set);
    assertThat(read.events())
        .filteredOn(event -> event.label().equals("standard"))
        .hasSize(202)
        .startsWith(new Event(5 + 0.17375, 0, "standard"));
    assertThat(read.warnings()).isEmpty();
  }

  @Test
  void opensWithoutAHeadWhereTheCoilsWereNotFound() throws IOException {
    Path set = write(writer(1));
    Files.writeString(set.resolve("a.hc"), "Unable to localize the head\n");
    try (Recording recording = Formats.open(set)) {
      assertThat(recording.detail(MegSensors.class).orElseThrow().deviceToHead()).isNull();
      assertThat(recording.warnings()).singleElement().asString().contains("position is unknown");
    }
  }
}
