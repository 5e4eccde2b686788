package org.heschl.format.brainvision;

import static org.assertj.core.api.Assertions.assertThat;
import static org.heschl.format.Recordings.assertRefused;
import static org.heschl.format.Recordings.load;
import static org.heschl.format.Recordings.ramp;
import static org.heschl.format.Recordings.scaled;
import static org.heschl.format.brainvision.BrainVisionFiles.STEP_V;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import org.heschl.format.Formats;
import org.heschl.format.Recordings.Loaded;
import org.heschl.format.brainvision.BrainVisionFiles.Encoding;
import org.heschl.recording.Channel;
import org.heschl.recording.ChannelType;
import org.heschl.recording.Event;
import org.heschl.recording.Recording;
import org.heschl.recording.Span;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class BrainVisionFormatTest {
  private static final int[][] STORED = {ramp(0, 100), ramp(1, 100)};

  @TempDir Path folder;

  private Path write(String... markers) throws IOException {
    return BrainVisionFiles.write(folder, STORED, Encoding.INT_16, false, markers);
  }

  private static Path edit(Path file, String from, String to) throws IOException {
    String text = Files.readString(file);
    assertThat(text).contains(from);
    return Files.writeString(file, text.replace(from, to));
  }

  private static void assertStored(Loaded read, int[][] stored) {
    assertThat(read.samples())
        .isDeepEqualTo(
            Arrays.stream(stored).map(row -> scaled(row, STEP_V)).toArray(float[][]::new));
  }

  @ParameterizedTest
  @EnumSource
  void bothLayoutsGiveEqualSamplesAcrossManyBlocks(Encoding encoding) throws IOException {
    int[][] stored = IntStream.range(0, 2).mapToObj(c -> ramp(c, 70_001)).toArray(int[][]::new);
    assertStored(load(BrainVisionFiles.write(folder, stored, encoding, false)), stored);
    assertStored(load(BrainVisionFiles.write(folder, stored, encoding, true)), stored);
  }

  @Test
  void markersCountFromOne() throws IOException {
    Loaded read =
        load(
            write(
                "Stimulus,S  1,1,1,0",
                "Response,a\\1b,51,5,0",
                "Stimulus,S  2,51,0,0",
                "Comment,lost,,1,0"));
    assertThat(read.events())
        .containsExactly(
            new Event(0, 0.002, "Stimulus/S  1"),
            new Event(0.1, 0.01, "Response/a,b"),
            new Event(0.1, 0, "Stimulus/S  2"));
    assertThat(read.warnings()).contains("line 6");
  }

  @Test
  void aCommaInADescriptionMovesNoMarker() throws IOException {
    assertRefused(write("Comment,block 1,2,51,1,0"), "line 3", "position is in doubt");
  }

  @Test
  void aLaterNewSegmentIsABreakAndBadMarkersMarkBadTime() throws IOException {
    Loaded read =
        load(
            write(
                "New Segment,,1,1,0,20200101000000000000",
                "New Segment,,41,1,0",
                "Bad Interval,,50,9,0",
                "Comment,BAD_blink,70,9,0"));
    assertThat(read.gaps()).containsExactly(new Span(40, 40));
    assertThat(read.events())
        .extracting(Event::marksBadTime)
        .containsExactly(false, false, true, true);
  }

  @Test
  void segmentsOfFixedLengthHaveBreaksBetweenThem() throws IOException {
    Path header = edit(write(), "DataPoints=100", "SegmentationType=FIXTIME\nSegmentDataPoints=50");
    assertThat(load(header).gaps()).containsExactly(new Span(50, 50));
  }

  @Test
  void aRenamedTripletIsFoundByItsStem() throws IOException {
    write("Stimulus,S  1,11,1,0");
    for (String extension : new String[] {".vhdr", ".eeg", ".vmrk"}) {
      Files.move(folder.resolve("a" + extension), folder.resolve("b" + extension));
    }
    Loaded read = load(folder.resolve("b.vhdr"));
    assertStored(read, STORED);
    assertThat(read.events()).hasSize(1);
    assertThat(read.warnings()).contains("b.eeg was read", "b.vmrk was read");
  }

  @Test
  void noMarkerFileMeansNoEvents() throws IOException {
    Path header = edit(write("Stimulus,S  1,11,1,0"), "MarkerFile=a.vmrk", "");
    assertThat(load(header).events()).hasSize(1);
    Files.delete(folder.resolve("a.vmrk"));
    assertThat(load(header).events()).isEmpty();
  }

  @Test
  void aMissingDataFileIsNamed() throws IOException {
    Path header = write();
    Files.delete(folder.resolve("a.eeg"));
    assertRefused(header, "a.eeg is missing", "DataFile");
    Files.createSymbolicLink(folder.resolve("a.eeg"), Path.of(".git/annex/objects/absent"));
    assertRefused(header, "a.eeg", "datalad get");
    Files.delete(folder.resolve("a.eeg"));
    Files.createSymbolicLink(folder.resolve("a.eeg"), Path.of("moved.eeg"));
    assertRefused(header, "a.eeg", "Restore moved.eeg");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "DataFile=a.eeg|DataFile=C:\\Vision\\Raw Files\\A.EEG",
        "DataFile=a.eeg|datafile = $b.eeg",
        "[Common Infos]|[Common infos]",
        "SamplingInterval=2000|SamplingInterval=2000,0",
        "SamplingInterval=2000|SamplingInterval=2e3",
        ",0.5,µV|,0.5,",
        ",0.5,µV|,0.5",
        ",0.5,µV|, 0.5 , μV",
        ",0.5,µV|,500,nV",
        "DataFormat=BINARY|; no format",
        "BinaryFormat=INT_16|BinaryFormat=int_16"
      })
  void headersOfOtherWritersMeanTheSame(String from, String to) throws IOException {
    Loaded read = load(edit(write(), from, to));
    assertStored(read, STORED);
    assertThat(read.rateHz()).isEqualTo(500);
    assertThat(read.warnings()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"ISO-8859-1", "UTF-16", "UTF-16LE"})
  void aHeaderMayHaveAnyEncoding(Charset charset) throws IOException {
    Path header = write();
    assertStored(load(Files.writeString(header, Files.readString(header), charset)), STORED);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "NumberOfChannels=2|NumberOfChannels=1|not the number of channels",
        "NumberOfChannels=2|NumberOfChannels=3|no line Ch3",
        "NumberOfChannels=2|NumberOfChannels=2000000000|the limit is 65536",
        "SamplingInterval=2000|SamplingInterval=0|not a positive",
        "SamplingInterval=2000|;|no line SamplingInterval",
        "DataPoints=100|SamplingInterval=1000|contradicts line 8",
        "DataPoints=100|DataType=FREQUENCYDOMAIN|TIMEDOMAIN",
        "INT_16|INT_12|is not read",
        ",0.5,µV|,0,5,µV|decimal point",
        "C1,,0.5|C,1,,0.5|a comma in a name",
        "MULTIPLEXED|SIDEWAYS|VECTORIZED"
      })
  void aHeaderWithNoSingleMeaningIsRefused(String from, String to, String message)
      throws IOException {
    assertRefused(edit(write(), from, to), "a.vhdr", message);
  }

  @Test
  void integersMayBeBigEndianUnsignedAndFramed() throws IOException {
    Path header =
        edit(
            write(),
            "BinaryFormat=INT_16",
            "BinaryFormat=UINT_16\nUseBigEndianOrder=YES\nDataOffset=3\nTrailerSize=1");
    Files.write(folder.resolve("a.eeg"), new byte[] {9, 9, 9, 1, 2, (byte) 0xff, 0, 9});
    assertStored(load(header), new int[][] {{0x0102}, {0xff00}});
  }

  @Test
  void aCutShortFileIsReadOnlyIfItIsMultiplexed() throws IOException {
    Path data = folder.resolve("a.eeg");
    Path header = write();
    Files.write(data, Arrays.copyOf(Files.readAllBytes(data), 201));
    assertStored(load(header), new int[][] {ramp(0, 50), ramp(1, 50)});
    assertThat(load(header).warnings()).contains("cut short", "DataPoints=100");
    Files.write(data, Arrays.copyOf(Files.readAllBytes(data), 200));
    assertRefused(edit(header, "MULTIPLEXED", "VECTORIZED"), "where each channel starts");
  }

  @Test
  void textMayHaveDecimalCommasExponentsAndMissingValues() throws IOException {
    Path header = BrainVisionFiles.write(folder, STORED, Encoding.ASCII, false);
    Path data =
        Files.writeString(
            folder.resolve("a.eeg"),
            "\uFEFFtitle\rt1\t2,0\t-4e1\r\rt2\tNaN\t+6.00000000000000000\r");
    float[][] samples = load(header).samples();
    assertThat(samples[0]).isEqualTo(new float[] {1e-6f, Float.NaN});
    assertThat(samples[1]).isEqualTo(new float[] {-20e-6f, 3e-6f});
    Files.writeString(data, "title\nt1 1 2\nt2 3\nt3 5 6\n");
    assertRefused(header, "line 3 has 1 value where 2 belong");
    Files.writeString(data, "title\nt1 1 2.0.0\n");
    assertRefused(header, "'2.0.0' is not a number");
  }

  @Test
  void aChannelOffTheScalpOrInAnotherUnitIsNoEeg() throws IOException {
    Path header =
        edit(write(), "[Channel Infos]", "[Coordinates]\nCh1=1,90,0\nCh2=0,0,0\n[Channel Infos]");
    assertThat(load(header).channels())
        .extracting(Channel::type)
        .containsExactly(ChannelType.EEG, ChannelType.MISC);
    assertThat(load(edit(header, "C1,,0.5,µV", "C1,,0.5,ARU")).channels().get(0))
        .isEqualTo(new Channel("C1", ChannelType.MISC, "ARU"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "t1,2.0,-4\nt2,8,6.0",
        "t1, 2, -4\nt2, 8, 6",
        "t1 2,-4\nt2 8,6",
        "t1 2,0 -4,0\nt2 8,0 6"
      })
  void aCommaInTextIsADecimalMarkUnlessItCannotBe(String lines) throws IOException {
    Path header = BrainVisionFiles.write(folder, STORED, Encoding.ASCII, false);
    Files.writeString(folder.resolve("a.eeg"), "title\n" + lines);
    assertStored(load(header), new int[][] {{2, 8}, {-4, 6}});
  }

  @Test
  void aNameThatEndsInANumberIsNoSample() throws IOException {
    Path header = BrainVisionFiles.write(folder, STORED, Encoding.ASCII, true);
    edit(folder.resolve("a.eeg"), "name", "EEG 1");
    assertRefused(header, "101 values", "SkipColumns");
  }

  @Test
  void theSpareChannelOfAnAhdrRecordingIsLeftOut() throws IOException {
    Path header =
        BrainVisionFiles.write(
            folder,
            new int[][] {STORED[0], STORED[1], ramp(2, 100)},
            Encoding.INT_16,
            false,
            "Stimulus,S  1,11,1,0");
    edit(
        edit(edit(header, "NumberOfChannels=3", "NumberOfChannels=2"), "Ch3=", ";"),
        "a.vmrk",
        "a.amrk");
    Files.move(folder.resolve("a.vmrk"), folder.resolve("a.amrk"));
    Loaded read = load(Files.move(header, folder.resolve("a.ahdr")));
    assertStored(read, STORED);
    assertThat(read.events()).containsExactly(new Event(0.02, 0.002, "Stimulus/S  1"));
  }

  @Test
  void samplesMayBeDoubles() throws IOException {
    Path header = edit(write(), "INT_16", "IEEE_FLOAT_64");
    Files.write(
        folder.resolve("a.eeg"),
        ByteBuffer.allocate(16).order(ByteOrder.LITTLE_ENDIAN).putDouble(3).putDouble(-8).array());
    assertStored(load(header), new int[][] {{3}, {-8}});
  }

  @ParameterizedTest
  @ValueSource(strings = {"MULTIPLEXED", "VECTORIZED"})
  void readsBeyondFourGibibytesOfASparseFile(String orientation) throws IOException {
    long length = 3_000_000_000L;
    Path header =
        edit(edit(write(), "DataPoints=100", "DataPoints=" + length), "MULTIPLEXED", orientation);
    try (RandomAccessFile data = new RandomAccessFile(folder.resolve("a.eeg").toFile(), "rw")) {
      data.seek(4 * length - 2);
      data.write(new byte[] {4, 0});
    }
    try (Recording recording = Formats.open(header)) {
      assertThat(recording.read(new int[] {1}, length - 2, 2)[0]).containsExactly(0, 2e-6f);
    }
  }

  private static Path sign(Path file, String program) throws IOException {
    return edit(file, "Version 1.0\r\n", "Version 1.0\r\n; Written by " + program + "\r\n");
  }

  @Test
  void pybvLeavesCommasBareAndRepeatsAMarkerForEachOfItsChannels() throws IOException {
    Path header =
        write(
            "New Segment,,1,1,0,20200101000000000000",
            "Comment,block,3,51,0,0",
            "Comment,left, loud,61,1,0",
            "Stimulus,S  1,71,1,1",
            "Stimulus,S  1,71,1,2");
    sign(folder.resolve("a.vmrk"), "pybv 0.7.5");
    assertThat(load(header).events())
        .containsExactly(
            new Event(0, 0.002, "New Segment/"),
            new Event(0.1, 0, "Comment/block,3"),
            new Event(0.12, 0.002, "Comment/left, loud"),
            new Event(0.14, 0.002, "Stimulus/S  1", Map.of("channel", "C1,C2")));
  }

  @Test
  void eeglabWritesNanForNoDuration() throws IOException {
    Loaded read = load(write("New Segment,,41,NaN,0,0", "Stimulus,tone,51,1.250000e+01,0,0"));
    assertThat(read.gaps()).containsExactly(new Span(40, 40));
    assertThat(read.events())
        .containsExactly(
            new Event(0.08, 0, "New Segment/"), new Event(0.1, 0.025, "Stimulus/tone"));
  }

  @Test
  void eeglabMayListNoChannelsAndLeaveAnEmptyMarkerFile() throws IOException {
    Path header = BrainVisionFiles.write(folder, STORED, Encoding.IEEE_FLOAT_32, true);
    String text = Files.readString(edit(header, "MarkerFile=a.vmrk", ""));
    Files.writeString(header, text.substring(0, text.indexOf("[Channel Infos]")));
    Files.writeString(folder.resolve("a.vmrk"), "");
    assertRefused(header, "no line Ch1");
    Loaded read = load(sign(header, "the EEGLAB software"));
    assertThat(read.names()).containsExactly("1", "2");
    assertThat(read.samples()[1]).isEqualTo(scaled(STORED[1], 1e-6));
    assertThat(read.warnings()).contains("lists no channels");
  }

  @Test
  void theValuesOfFloatsTellWhetherTheBigEndianFlagIsMeant() throws IOException {
    Path header = BrainVisionFiles.write(folder, STORED, Encoding.IEEE_FLOAT_32, true);
    edit(header, "IEEE_FLOAT_32", "IEEE_FLOAT_32\nUseBigEndianOrder=YES");
    assertStored(load(header), STORED);
    assertThat(load(header).warnings()).contains("little-endian");
    ByteBuffer big = ByteBuffer.allocate(800);
    Arrays.stream(STORED)
        .flatMapToInt(Arrays::stream)
        .forEach(value -> big.putFloat((float) value));
    Files.write(folder.resolve("a.eeg"), big.array());
    assertStored(load(header), STORED);
    Files.write(folder.resolve("a.eeg"), new byte[800]);
    assertRefused(header, "UseBigEndianOrder", "do not tell");
  }

  @Test
  void aNameOfSeveralWordsIsOneColumnOfText() throws IOException {
    Path header = BrainVisionFiles.write(folder, STORED, Encoding.ASCII, true);
    edit(edit(edit(header, "=C1", "=EEG 1"), "=C2", "=EEG 2"), "DataPoints=100", "");
    Files.writeString(folder.resolve("a.eeg"), "title\nEEG 1 1 4\nEEG_2 2 6\n");
    assertStored(load(header), new int[][] {{1, 4}, {2, 6}});
  }

  @Test
  void anAverageIsNamedAsOne() throws IOException {
    assertThat(load(edit(write(), "DataPoints=100", "Averaged=YES")).warnings())
        .contains("holds an average");
  }

  @Test
  void theAmplifiersNoticesAreNoStimuli() throws IOException {
    assertThat(
            load(write(
                    "SyncStatus,Sync On,11,1,0", "DC Correction,,21,1,0", "Stimulus,S  1,31,1,0"))
                .events())
        .extracting(Event::isStimulus)
        .containsExactly(false, false, true);
  }
}
