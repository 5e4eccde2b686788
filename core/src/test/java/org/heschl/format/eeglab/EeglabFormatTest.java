package org.heschl.format.eeglab;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.heschl.format.Recordings.assertRefused;
import static org.heschl.format.Recordings.load;
import static org.heschl.format.Recordings.ramp;
import static org.heschl.format.Recordings.scaled;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import org.heschl.format.ExpectedValues;
import org.heschl.format.Formats;
import org.heschl.format.ReaderContract;
import org.heschl.format.Recordings.Loaded;
import org.heschl.format.json.Json;
import org.heschl.recording.Channel;
import org.heschl.recording.ChannelType;
import org.heschl.recording.Event;
import org.heschl.recording.Position;
import org.heschl.recording.Recording;
import org.heschl.recording.Span;
import org.heschl.testkit.Python;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.MatlabType;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Sink;
import us.hebi.matlab.mat.types.Sinks;
import us.hebi.matlab.mat.types.Struct;

class EeglabFormatTest {
  private static final int LENGTH = 200;

  @TempDir Path folder;

  /** Two channels at 100 Hz, with the samples embedded. */
  private static Struct dataSet() {
    Matrix data = Mat5.newMatrix(2, LENGTH, MatlabType.Single);
    for (int c = 0; c < 2; c++) {
      int[] values = ramp(c, LENGTH);
      for (int i = 0; i < LENGTH; i++) {
        data.setFloat(c, i, values[i]);
      }
    }
    return Mat5.newStruct()
        .set("nbchan", Mat5.newScalar(2))
        .set("pnts", Mat5.newScalar(LENGTH))
        .set("trials", Mat5.newScalar(1))
        .set("srate", Mat5.newScalar(100))
        .set("data", data);
  }

  private static Path write(Path folder, Struct set) throws IOException {
    return Mat5.writeToFile(
            Mat5.newMatFile().addArray("EEG", set), folder.resolve("a.set").toFile())
        .toPath();
  }

  private static Path writePlain(Path folder, Struct set, ByteOrder order) throws IOException {
    Path path = folder.resolve("a.set");
    try (Sink sink = Sinks.newStreamingFile(path.toFile())) {
      Mat5.newWriter(sink.order(order))
          .setDeflateLevel(Deflater.NO_COMPRESSION)
          .writeMat(Mat5.newMatFile().addArray("EEG", set));
    }
    return path;
  }

  private static void writeFloats(Path file, boolean multiplexed) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(8 * LENGTH).order(ByteOrder.LITTLE_ENDIAN);
    for (int c = 0; c < 2; c++) {
      int[] values = ramp(c, LENGTH);
      for (int i = 0; i < LENGTH; i++) {
        bytes.putFloat(4 * (multiplexed ? 2 * i + c : c * LENGTH + i), values[i]);
      }
    }
    Files.write(file, bytes.array());
  }

  @Nested
  class Embedded extends ReaderContract {
    @Override
    protected Path writeSample(Path folder) throws IOException {
      return write(folder, dataSet());
    }
  }

  @Nested
  class Uncompressed extends ReaderContract {
    @Override
    protected Path writeSample(Path folder) throws IOException {
      return writePlain(folder, dataSet(), ByteOrder.BIG_ENDIAN);
    }
  }

  @Nested
  class WithDataFile extends ReaderContract {
    @Override
    protected Path writeSample(Path folder) throws IOException {
      writeFloats(folder.resolve("a.fdt"), true);
      return write(folder, dataSet().set("data", Mat5.newString("a.fdt")));
    }
  }

  @Nested
  class OtherPeoplesFiles extends ExpectedValues {
    @Override
    protected List<String> files() {
      return Stream.of(
              "test_raw",
              "test_raw_h5",
              "test_raw_2021",
              "test_raw_hdf5",
              "bv_export_bv_txt_bin_multi",
              "bv_export_bv_txt_bin_multi_epoched_one")
          .map(name -> "formats/eeglab/" + name + ".set")
          .toList();
    }

    /** MNE makes up "EEG 000" and so on for channels that have no names. */
    @Override
    protected void checkNames(String file, List<String> actual, List<String> expected) {
      List<String> numbered =
          IntStream.rangeClosed(1, expected.size()).mapToObj(Integer::toString).toList();
      super.checkNames(file, actual, expected.get(0).equals("EEG 000") ? numbered : expected);
    }

    /** MNE lists no events for epochs; each of these has its own at time 0. */
    @Override
    protected void checkEvents(String file, Recording recording, Json expected) {
      if (!file.contains("epoched")) {
        super.checkEvents(file, recording, expected);
        return;
      }
      assertThat(recording.gaps()).extracting(Span::start).containsExactly(614L, 1228L, 1842L);
      double zeroS = -expected.get("trial_start").number();
      assertThat(recording.events())
          .extracting(Event::onsetS)
          .containsAll(
              IntStream.range(0, 4).mapToObj(trial -> zeroS + trial * 614 / 512.0).toList());
    }
  }

  @Test
  void readsOneDataSetAlikeFromEveryKindOfFile() {
    Python.run("core/src/test/python/eeglab_samples.py", folder);
    assertRefused(folder.resolve("boastful-73.set"), "claims more than it holds");
    for (String name : List.of("struct-5", "fields-5", "struct-73", "fields-73")) {
      Loaded read = load(folder.resolve(name + ".set"));
      assertThat(read.samples())
          .as(name)
          .isDeepEqualTo(new float[][] {scaled(ramp(0, 300), 1e-6), scaled(ramp(1, 300), 1e-6)});
      assertThat(read.gaps()).containsExactly(new Span(100, 100), new Span(200, 200));
      assertThat(read.events())
          .containsExactly(new Event(0.75, 0.05, "tone", Map.of("frequency_hz", "566")));
      assertThat(read.channels())
          .extracting(Channel::name, Channel::type)
          .containsExactly(tuple("Fpz", ChannelType.EEG), tuple("œil", ChannelType.EOG));
      assertThat(read.channels().get(1).position())
          .isEqualTo(new Position(-85, 0, 10, "head", false));
    }
  }

  @Test
  void countsLatenciesFromOneAndBreaksAtABoundary() throws IOException {
    Struct events = Mat5.newStruct(1, 5);
    events.set("type", 0, Mat5.newScalar(7)).set("latency", 0, Mat5.newScalar(1));
    events
        .set("type", 1, Mat5.newString("boundary"))
        .set("latency", 1, Mat5.newScalar(50.5))
        .set("duration", 1, Mat5.newScalar(900));
    events.set("type", 2, Mat5.newScalar(-99)).set("latency", 2, Mat5.newScalar(101));
    events
        .set("type", 3, Mat5.newCell(1, 1).set(0, Mat5.newString("tone")))
        .set("latency", 3, Mat5.newString("151"));
    events.set("type", 4, Mat5.newString("lost"));
    Loaded read = load(write(folder, dataSet().set("event", events)));
    assertThat(read.events())
        .containsExactly(
            new Event(0, 0, "7"),
            new Event(0.495, 0, "boundary"),
            new Event(1, 0, "boundary"),
            new Event(1.5, 0, "tone"));
    assertThat(read.gaps()).containsExactly(new Span(50, 50), new Span(100, 100));
    assertThat(read.warnings()).contains("1 event without a latency");
  }

  @Test
  void findsARenamedDataFileAndReadsTheOldLayout() throws IOException {
    for (String extension : List.of(".fdt", ".dat")) {
      Path set = write(folder, dataSet().set("data", Mat5.newString("C:\\data\\old" + extension)));
      assertRefused(set, "'old" + extension + "' is missing");
      writeFloats(folder.resolve("a" + extension), extension.equals(".fdt"));
      Loaded read = load(set);
      assertThat(read.samples()[1]).isEqualTo(scaled(ramp(1, LENGTH), 1e-6));
      assertThat(read.warnings()).contains("a" + extension + " was read");
    }
  }

  @Test
  void readsSamplesFromAVariableOfTheirOwn() throws IOException {
    Path file = folder.resolve("a.set");
    Mat5.writeToFile(
        Mat5.newMatFile()
            .addArray("EEG", dataSet().set("data", Mat5.newString("EEGDATA")))
            .addArray("EEGDATA", dataSet().get("data")),
        file.toFile());
    assertThat(load(file).samples()[1]).isEqualTo(scaled(ramp(1, LENGTH), 1e-6));
  }

  @Test
  void readsBeyondFourGibibytesOfASparseFile() throws IOException {
    long length = 3_000_000_000L;
    try (RandomAccessFile data = new RandomAccessFile(folder.resolve("a.fdt").toFile(), "rw")) {
      data.seek(8 * length - 4);
      data.writeInt(Integer.reverseBytes(Float.floatToIntBits(5)));
    }
    Struct set =
        dataSet().set("pnts", Mat5.newScalar((double) length)).set("data", Mat5.newString("a.fdt"));
    try (Recording recording = Formats.open(write(folder, set))) {
      assertThat(recording.read(new int[] {1}, length - 2, 2)[0]).containsExactly(0, 5e-6f);
    }
  }

  @Test
  void refusesAnArrayThatClaimsMoreThanTheFileCouldHold() throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(192).order(ByteOrder.LITTLE_ENDIAN);
    bytes.put("MATLAB 5.0 MAT-file".getBytes(ISO_8859_1)).position(124).putInt(0x4D490100);
    // A matrix of singles: its flags, its shape, the name "data", and the tag of its values.
    IntStream.of(14, 56, 6, 8, 7, 0, 5, 8, 1, 250_000_000, 0x40001, 0x61746164, 7, 1_000_000_000)
        .forEach(bytes::putInt);
    assertRefused(Files.write(folder.resolve("a.set"), bytes.array()), "claims more than it holds");
  }

  @Test
  void refusesAFileThatEndsWithinItsLastVariable() throws IOException {
    Path file = folder.resolve("a.set");
    Mat5.writeToFile(
        Mat5.newMatFile().addArray("EEG", dataSet()).addArray("event", dataSet()), file.toFile());
    byte[] whole = Files.readAllBytes(file);
    assertRefused(Files.write(file, Arrays.copyOf(whole, whole.length - 9)), "it is cut short");
  }

  @Test
  void refusesDataOfAnotherShape() throws IOException {
    assertRefused(
        write(folder, dataSet().set("nbchan", Mat5.newScalar(3))), "2 by 200", "3 by 200");
    writeFloats(folder.resolve("a.fdt"), true);
    assertRefused(
        write(
            folder,
            dataSet().set("nbchan", Mat5.newScalar(1)).set("data", Mat5.newString("a.fdt"))),
        "1600 bytes",
        "describes 800");
    assertRefused(write(folder, Mat5.newStruct()), "no EEGLAB data set");
  }

  @ParameterizedTest
  @EnumSource(
      value = MatlabType.class,
      names = {"Int8", "UInt8", "Int16", "UInt16", "Int32", "UInt32", "Int64", "Single", "Double"})
  void embeddedSamplesMayHaveAnyTypeAndByteOrder(MatlabType type) throws IOException {
    Matrix data = Mat5.newMatrix(2, LENGTH, type);
    int[] values = IntStream.range(0, LENGTH).map(i -> i % 100).toArray();
    IntStream.range(0, LENGTH).forEach(i -> data.setInt(1, i, values[i]));
    Struct set = dataSet().set("data", data).set("icaact", Mat5.newMatrix(3, 7));
    assertThat(load(write(folder, set)).samples()[1]).isEqualTo(scaled(values, 1e-6));
    for (ByteOrder order : List.of(ByteOrder.LITTLE_ENDIAN, ByteOrder.BIG_ENDIAN)) {
      assertThat(load(writePlain(folder, set, order)).samples()[1]).isEqualTo(scaled(values, 1e-6));
    }
  }

  @Test
  void embeddedSamplesAreNotLoadedWhole() throws IOException {
    int length = 500_000_000;
    Path path = folder.resolve("a.set");
    MatFile fields =
        Mat5.newMatFile()
            .addArray("nbchan", Mat5.newScalar(2))
            .addArray("pnts", Mat5.newScalar(length))
            .addArray("srate", Mat5.newScalar(100));
    Mat5.writeToFile(fields, path.toFile());
    // A matrix of singles named "data", whose values are a hole in the file.
    ByteBuffer head = ByteBuffer.allocate(56).order(ByteOrder.nativeOrder());
    LongStream.of(
            14, 48 + 8L * length, 6, 8, 7, 0, 5, 8, 2, length, 0x40001, 0x61746164, 7, 8L * length)
        .forEach(word -> head.putInt((int) word));
    try (RandomAccessFile file = new RandomAccessFile(path.toFile(), "rw")) {
      file.seek(file.length());
      file.write(head.array());
      file.seek(file.length() + 8L * length - 4);
      file.writeInt(Integer.reverseBytes(Float.floatToIntBits(5)));
    }
    try (Recording recording = Formats.open(path)) {
      assertThat(recording.read(new int[] {1}, length - 2, 2)[0]).containsExactly(0, 5e-6f);
    }
  }

  @Test
  void aCompressedVariableThatClaimsGigabytesDrawsOurMessageAlone() throws IOException {
    byte[] header = Arrays.copyOf(Files.readAllBytes(write(folder, dataSet())), 128);
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new DeflaterOutputStream(packed)) {
      out.write(
          ByteBuffer.allocate(8).order(ByteOrder.nativeOrder()).putInt(14).putInt(-8).array());
    }
    ByteBuffer bytes = ByteBuffer.allocate(136 + packed.size()).order(ByteOrder.nativeOrder());
    bytes.put(header).putInt(15).putInt(packed.size()).put(packed.toByteArray());
    assertRefused(Files.write(folder.resolve("a.set"), bytes.array()), "claims more than it holds");
  }

  @Test
  void aChangedByteAmongCompressedSamplesIsNoticed() throws IOException {
    Path path = write(folder, dataSet());
    byte[] bytes = Files.readAllBytes(path);
    bytes[bytes.length - 1] ^= 1;
    assertRefused(Files.write(path, bytes), "incorrect data check");
  }

  @Test
  void aSecondCandidateForTheDataFileIsNamed() throws IOException {
    writeFloats(folder.resolve("old.fdt"), true);
    writeFloats(folder.resolve("a.fdt"), false);
    Loaded read = load(write(folder, dataSet().set("data", Mat5.newString("old.fdt"))));
    assertThat(read.samples()[1]).isEqualTo(scaled(ramp(1, LENGTH), 1e-6));
    assertThat(read.warnings()).contains("although a.fdt lies beside it");
  }

  @Test
  void severalDataSetsInOneFileAreRefused() throws IOException {
    Struct two =
        Mat5.newStruct(1, 2).set("srate", 0, Mat5.newScalar(1)).set("srate", 1, Mat5.newScalar(1));
    assertRefused(write(folder, two), "holds 2 data sets");
  }

  @Test
  void aDataSetMayBeWrappedInASecondStructAndHoldAnEyeTracker() throws IOException {
    Struct channels =
        Mat5.newStruct(1, 2)
            .set("labels", 0, Mat5.newString("Cz"))
            .set("labels", 1, Mat5.newString("L-AREA"))
            .set("type", 1, Mat5.newString("EYE"));
    Loaded read =
        load(
            write(
                folder,
                Mat5.newStruct()
                    .set("EEG", dataSet().set("chanlocs", channels))
                    .set("note", Mat5.newString("a"))));
    assertThat(read.samples()[1]).isEqualTo(scaled(ramp(1, LENGTH), 1e-6));
    assertThat(read.channels())
        .extracting(Channel::type)
        .containsExactly(ChannelType.EEG, ChannelType.MISC);
  }

  @ParameterizedTest
  @CsvSource({
    "bio, MISC",
    "temperature, MISC",
    "eyetrack, MISC",
    "ref_meg, MISC",
    "PD, MISC",
    "hbo, MISC",
    "Respiration belt, MISC",
    "seeg, SEEG",
    "wire, EEG"
  })
  void onlyAnUnknownTypeIsTakenForEegAndThatIsSaid(String word, ChannelType type)
      throws IOException {
    Loaded read = load(write(folder, dataSet().set("chanlocs", contacts(word, 0, 0, 0))));
    assertThat(read.channels().get(0).type()).isEqualTo(type);
    assertThat(read.warnings().contains("unknown type")).isEqualTo(type == ChannelType.EEG);
  }

  @ParameterizedTest
  @CsvSource({
    "SEEG, -24, -18, -16, 1",
    "'', -24, -18, -16, 1",
    "SEEG, -8, -14, 2, 1",
    "DBS, -0.008, -0.014, 0.002, 1000"
  })
  void deepContactsKeepTheirPlaces(String type, double x, double y, double z, double toMm)
      throws IOException {
    Struct set =
        dataSet()
            .set("chanlocs", contacts(type, x, y, z))
            .set("chaninfo", Mat5.newStruct().set("nosedir", Mat5.newString("+Y")));
    Loaded read = load(write(folder, set));
    assertThat(read.channels().get(0).position())
        .isEqualTo(new Position(x * toMm, y * toMm, z * toMm, "head", false));
    assertThat(read.warnings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"SEEG, 45, their sides are now wrong", "'', 18, taken as cm", "EEG, 900, left out"})
  void positionsThatAreInDoubtDrawAWarning(String type, double x, String words) throws IOException {
    assertThat(load(write(folder, dataSet().set("chanlocs", contacts(type, x, 0, 0)))).warnings())
        .contains(words, "electrodes.tsv");
  }

  /** L1 has a type and a place, and R1 has neither. */
  private static Struct contacts(String type, double x, double y, double z) {
    return Mat5.newStruct(1, 2)
        .set("labels", 0, Mat5.newString("L1"))
        .set("labels", 1, Mat5.newString("R1"))
        .set("type", 0, Mat5.newString(type))
        .set("X", 0, Mat5.newScalar(x))
        .set("Y", 0, Mat5.newScalar(y))
        .set("Z", 0, Mat5.newScalar(z));
  }

  @Test
  void anEventMayNameChannelsByNumberAndBeBadTimeFromBrainVision() throws IOException {
    Struct events = Mat5.newStruct(1, 4);
    Matrix both = Mat5.newMatrix(1, 2);
    both.setInt(0, 1);
    both.setInt(1, 2);
    List<Matrix> channels = List.of(Mat5.newScalar(0), Mat5.newScalar(2), both, Mat5.newScalar(0));
    for (int row = 0; row < 4; row++) {
      events
          .set("type", row, Mat5.newString("a"))
          .set("latency", row, Mat5.newScalar(1 + 75 * row))
          .set("channel", row, channels.get(row));
    }
    events.set("code", 1, Mat5.newString("Bad Interval"));
    Loaded read =
        load(write(folder, dataSet().set("chanlocs", contacts("", 0, 0, 0)).set("event", events)));
    assertThat(read.events())
        .containsExactly(
            new Event(0, 0, "a"),
            new Event(0.75, 0, "Bad Interval/a", Map.of("code", "Bad Interval", "channel", "R1")),
            new Event(1.5, 0, "a", Map.of("channel", "L1,R1")));
    assertThat(read.warnings()).contains("1 event outside");
  }

  @Test
  void anEpochThatIsMarkedForRejectionIsBadTime() throws IOException {
    Matrix flags = Mat5.newLogical(1, 4);
    flags.setBoolean(2, true);
    Struct reject = Mat5.newStruct().set("rejthresh", flags).set("rejmanual", Mat5.newScalar(1));
    Loaded read =
        load(
            write(
                folder,
                dataSet()
                    .set("pnts", Mat5.newScalar(50))
                    .set("trials", Mat5.newScalar(4))
                    .set("reject", reject)));
    assertThat(read.events()).containsExactly(new Event(1, 0.5, "bad_rejthresh"));
    assertThat(read.warnings()).contains("1 mark in reject.rejmanual");
  }
}
