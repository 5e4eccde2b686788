package org.heschl.format.fif;

import static org.assertj.core.api.Assertions.assertThat;
import static org.heschl.format.Recordings.assertRefused;
import static org.heschl.format.Recordings.load;
import static org.heschl.format.Recordings.ramp;
import static org.heschl.format.Recordings.scaled;

import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.heschl.format.ExpectedValues;
import org.heschl.format.ReaderContract;
import org.heschl.format.Recordings;
import org.heschl.format.Recordings.Loaded;
import org.heschl.format.fif.Fiff.Blocks;
import org.heschl.format.fif.Fiff.Kind;
import org.heschl.recording.ArrayRecording;
import org.heschl.recording.Channel;
import org.heschl.recording.ChannelType;
import org.heschl.recording.Event;
import org.heschl.recording.Recording;
import org.heschl.recording.Span;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FifFormatTest {
  private static final int LENGTH = 450;
  private static final long PART_BYTES = 3500;

  @TempDir Path folder;

  private static Recording sample(int channelCount) {
    float[][] samples =
        IntStream.range(0, channelCount)
            .mapToObj(c -> scaled(ramp(c, LENGTH), 1e-6))
            .toArray(float[][]::new);
    List<Channel> channels =
        IntStream.range(0, channelCount)
            .mapToObj(c -> new Channel("E" + c, ChannelType.EEG, "V"))
            .toList();
    return new ArrayRecording(samples, 100, channels, List.of(new Event(4, 0.25, "tone")));
  }

  private static List<Path> writeSplit(Path folder) {
    List<Path> parts = FifWriter.writeRaw(folder.resolve("a_raw.fif"), sample(2), PART_BYTES);
    assertThat(parts).hasSize(3);
    return parts;
  }

  private static Path gzip(Path file, byte[] content) throws IOException {
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(file))) {
      out.write(content);
    }
    return file;
  }

  @Nested
  class Split extends ReaderContract {
    @Override
    protected Path writeSample(Path folder) {
      return writeSplit(folder).get(0);
    }
  }

  @Nested
  class Gzipped extends ReaderContract {
    @Override
    protected Path writeSample(Path folder) throws IOException {
      Path plain = FifWriter.writeRaw(folder.resolve("a_raw.fif"), sample(2)).get(0);
      return gzip(folder.resolve("a_raw.fif.gz"), Files.readAllBytes(plain));
    }
  }

  @Nested
  class OtherPeoplesFiles extends ExpectedValues {
    @Override
    protected List<String> files() {
      return List.of(
          "formats/fif/test_elekta_3ch_raw.fif",
          "formats/fif/sample_ecog_ieeg.fif.gz",
          "recordings/auditory-meg/sample_audvis_trunc_raw_sss.fif",
          "recordings/auditory-meg/test-ave.fif.gz");
    }
  }

  @Test
  void seeksPartsBesideALinkAndNotBesideItsTarget() throws IOException {
    Path links = Files.createDirectory(folder.resolve("links"));
    for (Path part : writeSplit(folder)) {
      Path hidden = Files.move(part, folder.resolve("blob" + Files.size(part) + part.hashCode()));
      Files.createSymbolicLink(links.resolve(part.getFileName()), hidden);
    }
    assertThat(load(links.resolve("a_raw.fif")).samples())
        .isDeepEqualTo(Recordings.samples(sample(2)));
  }

  @Test
  void namesAMissingPart() throws IOException {
    List<Path> parts = writeSplit(folder);
    Files.move(parts.get(2), folder.resolve("elsewhere.fif"));
    assertRefused(parts.get(0), "continues in a_raw-2.fif, which is missing");
  }

  @Test
  void followsPartsThatWereRenamedTogetherAndNotTheirOldNamesakes() throws IOException {
    for (Path part : writeSplit(folder)) {
      Files.move(part, folder.resolve(part.getFileName().toString().replace("a_raw", "b_raw")));
    }
    FifWriter.writeRaw(folder.resolve("a_raw.fif"), sample(3), PART_BYTES);
    Loaded read = load(folder.resolve("b_raw.fif"));
    assertThat(read.samples()).isDeepEqualTo(Recordings.samples(sample(2)));
    assertThat(read.warnings())
        .contains("names 'a_raw-1.fif' as its next part; b_raw-1.fif was read");
  }

  @Test
  void refusesAPartOfAnotherRecording() {
    List<Path> parts = writeSplit(folder);
    FifWriter.writeRaw(parts.get(1), sample(3));
    assertRefused(parts.get(0), "a_raw-1.fif", "not those of the first part");
  }

  @Test
  void timesALaterPartFromItsOwnStartAndSaysSo() {
    Loaded read = load(writeSplit(folder).get(2));
    assertThat(read.events()).containsExactly(new Event(0, 0.25, "tone"));
    assertThat(read.warnings()).contains("later part of a split recording");
  }

  @Test
  void keepsTheWholeBuffersOfAFileThatIsCutShort() throws IOException {
    Path file = FifWriter.writeRaw(folder.resolve("a_raw.fif"), sample(2)).get(0);
    Files.write(file, Arrays.copyOf(Files.readAllBytes(file), (int) Files.size(file) - 200));
    Loaded read = load(file);
    assertThat(read.samples()[1]).isEqualTo(scaled(ramp(1, 400), 1e-6));
    assertThat(read.warnings()).contains("cut short");
  }

  @Test
  void leavesOutASkipBeforeTheDataAndMakesGapsOfLaterOnes() throws IOException {
    Path file = folder.resolve("a_raw.fif");
    try (TagWriter out = new TagWriter(file)) {
      out.start(Blocks.INFO);
      out.integer(Kind.CHANNEL_COUNT, 1);
      out.floats(Kind.SAMPLING_RATE, 10);
      out.tag(
          Kind.CHANNEL,
          Fiff.Types.CHANNEL,
          new FifChannel("a", 2, 4, 0.5, 0, new double[12], 107).toRecord(1));
      out.end(Blocks.INFO);
      out.start(Blocks.SHIELDED_RAW_DATA);
      out.integer(Kind.SKIP_BUFFERS, 5);
      out.floats(Kind.BUFFER, 1, 2);
      out.integer(Kind.SKIP_BUFFERS, 1);
      out.floats(Kind.BUFFER, 3, 4);
      out.integer(Kind.SKIP_SAMPLES, 1);
      out.floats(Kind.BUFFER, 5);
      out.end(Blocks.SHIELDED_RAW_DATA);
    }
    Loaded read = load(file);
    assertThat(read.samples()[0])
        .isEqualTo(new float[] {2, 4, Float.NaN, Float.NaN, 6, 8, Float.NaN, 10});
    assertThat(read.gaps()).containsExactly(new Span(2, 4), new Span(6, 7));
    assertThat(read.warnings()).contains("MaxFilter");
  }

  @Test
  void refusesEndlessNestingLoopsAndPadding() throws IOException {
    Path file = folder.resolve("a_raw.fif");
    try (TagWriter out = new TagWriter(file)) {
      for (int depth = 0; depth < 100; depth++) {
        out.start(Blocks.MEASUREMENT);
      }
    }
    assertRefused(file, "levels of blocks");

    byte[] idTag = Arrays.copyOf(Files.readAllBytes(file), 36);
    Files.write(file, ByteBuffer.allocate(52).put(idTag).putInt(48, 36).array());
    assertRefused(file, "its tags form a loop");

    assertRefused(
        gzip(folder.resolve("a_raw.fif.gz"), Arrays.copyOf(idTag, 20 << 20)),
        "tags, and the limit is");
  }

  @Test
  void refusesAGzipFileByTheSizeThatEndsIt() throws IOException {
    Path file = folder.resolve("a.fif.gz");
    Files.write(file, ByteBuffer.allocate(20).putShort((short) 0x1F8B).putInt(16, -1).array());
    assertRefused(file, "4294967295 bytes once unpacked");
  }

  /** The stream stops after 40 MiB, so a reader that went on would find it cut short. */
  @Test
  void refusesAGzipFileOfOverFourGibibytesEarly() throws IOException {
    int mebibyte = 1 << 20;
    ByteBuffer start = ByteBuffer.allocate(40 * mebibyte);
    start.putInt(Fiff.Kind.FILE_ID).putInt(Fiff.Types.ID).putInt(1000 * mebibyte).putInt(0);
    Path file = gzip(folder.resolve("a.fif.gz"), start.array());
    for (long size : new long[] {1500L * mebibyte, 3000L * mebibyte}) {
      try (RandomAccessFile padded = new RandomAccessFile(file.toFile(), "rw")) {
        padded.seek(size);
        padded.writeInt(Integer.reverseBytes(1200 * mebibyte));
      }
      assertRefused(file, "bytes once unpacked");
    }
  }

  @Test
  void theBackPanelOfCtfKeepsItsCodesWhenConverted(@TempDir Path own) {
    float[] line = new float[100];
    Arrays.fill(line, 20, 30, 1 << 16);
    Arrays.fill(line, 60, 70, 2 << 16);
    Recording stim =
        new ArrayRecording(
            new float[][] {line},
            100,
            List.of(new Channel("STIM", ChannelType.TRIG, "n/a")),
            List.of());
    assertThat(Recordings.load(FifWriter.writeRaw(own.resolve("a_raw.fif"), stim).get(0)).events())
        .containsExactly(new Event(0.2, 0, "65536"), new Event(0.6, 0, "131072"));
  }
}
