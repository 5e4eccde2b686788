package org.heschl.bench;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;

/** Writes, byte by byte, the files that no sound writer would. */
final class RawFiles {
  private RawFiles() {}

  static Path text(Path folder, String name, String content) throws IOException {
    return Files.writeString(folder.resolve(name), content, ISO_8859_1);
  }

  /** Cuts a file short, or lengthens it by a hole. */
  static Path resize(Path file, long bytes) throws IOException {
    try (RandomAccessFile open = new RandomAccessFile(file.toFile(), "rw")) {
      open.setLength(bytes);
    }
    return file;
  }

  static byte[] ints(ByteOrder order, int... words) {
    ByteBuffer bytes = ByteBuffer.allocate(4 * words.length).order(order);
    bytes.asIntBuffer().put(words);
    return bytes.array();
  }

  /** A gzip file may be several in a row, so the repeated part is compressed once. */
  static Path gzip(Path file, byte[] head, byte[] repeated, int times) throws IOException {
    byte[] packed = packed(repeated);
    try (OutputStream out = Files.newOutputStream(file)) {
      out.write(packed(head));
      for (int i = 0; i < times; i++) {
        out.write(packed);
      }
    }
    return file;
  }

  private static byte[] packed(byte[] bytes) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(bytes);
    }
    return packed.toByteArray();
  }

  private static String padded(Object value, int width) {
    return value + " ".repeat(width - value.toString().length());
  }

  /** Records last a second. */
  static String edfHeader(int records, String kind, List<String> labels, List<Integer> samples) {
    int count = labels.size();
    StringBuilder header =
        new StringBuilder(
            padded(0, 184)
                + padded(256 * (count + 1), 8)
                + padded(kind, 44)
                + padded(records, 8)
                + padded(1, 8)
                + padded(count, 4));
    labels.forEach(label -> header.append(padded(label, 16)));
    header.append(" ".repeat(80 * count));
    for (Object field : List.of("uV", -3276.8, 3276.7, -32768, 32767)) {
      header.append(padded(field, 8).repeat(count));
    }
    header.append(" ".repeat(80 * count));
    samples.forEach(each -> header.append(padded(each, 8)));
    return header + " ".repeat(32 * count);
  }

  /** One signal at 1 Hz, and annotations by record, of which the last are the longest. */
  static Path edf(Path folder, int records, String kind, IntFunction<String> annotations)
      throws IOException {
    int samples = annotations.apply(records - 1).length() / 2 + 1;
    byte[] header =
        edfHeader(records, kind, List.of("A1", "EDF Annotations"), List.of(1, samples))
            .getBytes(ISO_8859_1);
    ByteBuffer bytes = ByteBuffer.allocate(header.length + records * 2 * (1 + samples)).put(header);
    for (int r = 0; r < records; r++) {
      bytes.put(
          header.length + r * 2 * (1 + samples) + 2, annotations.apply(r).getBytes(ISO_8859_1));
    }
    return Files.write(folder.resolve("a.edf"), bytes.array());
  }

  /**
   * 128 signals of 10,000 s at 2048 Hz; only the time stamps, if the last signal has them, are
   * written.
   */
  static Path largeEdf(Path folder, String lastLabel) throws IOException {
    int records = 10_000;
    int samples = 2048;
    boolean stamped = lastLabel.endsWith("Annotations");
    List<String> labels = new ArrayList<>(IntStream.range(1, 128).mapToObj(c -> "E" + c).toList());
    labels.add(lastLabel);
    String header =
        edfHeader(
            records, stamped ? "EDF+C" : "", labels, Collections.nCopies(labels.size(), samples));
    long recordBytes = 2L * samples * labels.size();
    Path file = resize(text(folder, "a.edf", header), header.length() + records * recordBytes);
    try (RandomAccessFile open = new RandomAccessFile(file.toFile(), "rw")) {
      for (int r = 0; stamped && r < records; r++) {
        open.seek(header.length() + (r + 1) * recordBytes - 2L * samples);
        open.writeBytes("+" + r + "\24\24\0");
      }
    }
    return file;
  }

  static Path brainVision(Path folder, String common, String markers) throws IOException {
    resize(folder.resolve("a.eeg"), 200);
    text(folder, "a.vmrk", "[Marker Infos]\n" + markers);
    return text(
        folder,
        "a.vhdr",
        "[Common Infos]\nDataFile=a.eeg\nMarkerFile=a.vmrk\nSamplingInterval=1000\n"
            + common
            + "\n[Binary Infos]\n[Channel Infos]\nCh1=A1\n");
  }

  /** 300 bytes, whatever length it states. A frame ends in a byte of StimulusCode. */
  static String bciHeader(int statedBytes, int channels) {
    return padded(
        "HeaderLen= "
            + statedBytes
            + " SourceCh= "
            + channels
            + " StatevectorLen= 1\nStimulusCode 8 0 0 0\nSource int SamplingRate= 100\n",
        300);
  }

  /** The tag that opens a FIF file, and then one tag many times. */
  static byte[] fif(int times, int... tag) {
    ByteBuffer bytes =
        ByteBuffer.allocate(36 + 4 * tag.length * times)
            .putInt(100)
            .putInt(31)
            .putInt(20)
            .position(36);
    byte[] one = ints(ByteOrder.BIG_ENDIAN, tag);
    IntStream.range(0, times).forEach(i -> bytes.put(one));
    return bytes.array();
  }

  /** A MAT 5 header and these words. */
  static Path mat(Path folder, int... words) throws IOException {
    return text(
        folder,
        "a.set",
        padded("MATLAB 5.0 MAT-file", 124)
            + "\0\1IM"
            + new String(ints(ByteOrder.LITTLE_ENDIAN, words), ISO_8859_1));
  }

  /** A header and a record that claims so many samples. */
  static Path neuralynx(Path folder, String name, int samples) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(16_384 + 1044).order(ByteOrder.LITTLE_ENDIAN);
    bytes
        .put("######## Neuralynx\n-SamplingFrequency 2000\n".getBytes(ISO_8859_1))
        .putInt(16_384 + 16, samples);
    return Files.write(folder.resolve(name), bytes.array());
  }

  /** The header alone of a cube of 16-bit voxels. */
  static Path nifti(Path folder, int side) throws IOException {
    ByteBuffer bytes =
        ByteBuffer.allocate(352)
            .putInt(348)
            .putShort(40, (short) 3)
            .putShort(70, (short) 4)
            .put(344, "n+1".getBytes(ISO_8859_1));
    IntStream.of(42, 44, 46).forEach(at -> bytes.putShort(at, (short) side));
    return Files.write(folder.resolve("a.nii"), bytes.array());
  }

  /** An array that claims so many values, and holds none. */
  static Path gifti(Path folder, int values) throws IOException {
    return text(
        folder,
        "a.gii",
        "<GIFTI><DataArray DataType='NIFTI_TYPE_FLOAT32' Dimensionality='1' Dim0='"
            + values
            + "' Encoding='GZipBase64Binary'><Data/></DataArray></GIFTI>");
  }
}
