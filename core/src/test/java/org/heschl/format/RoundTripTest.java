package org.heschl.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import net.jqwik.api.lifecycle.AfterProperty;
import net.jqwik.api.lifecycle.BeforeProperty;
import org.heschl.format.brainvision.BrainVisionFiles;
import org.heschl.format.brainvision.BrainVisionFiles.Encoding;
import org.heschl.recording.Recording;
import org.heschl.testkit.EdfWriter;

/** What is written is read back, at any shape and however the read is split. */
class RoundTripTest {
  private Path folder = Path.of("");

  @BeforeProperty
  void makeFolder() throws IOException {
    folder = Files.createTempDirectory("heschl");
  }

  @AfterProperty
  void removeFolder() throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(file);
      }
    }
  }

  private static int[][] noise(int channels, int length, int bits) {
    Random random = new Random(length);
    return Stream.generate(() -> random.ints(length, -(1 << (bits - 1)), 1 << (bits - 1)).toArray())
        .limit(channels)
        .toArray(int[][]::new);
  }

  /** Reads everything in spans that end at the given percentages of its length. */
  private static float[][] readInSpans(Path path, List<Integer> percentages) {
    try (Recording recording = Formats.open(path)) {
      int length = (int) recording.sampleCount();
      int[] all = IntStream.range(0, recording.channels().size()).toArray();
      float[][] samples = new float[all.length][length];
      int start = 0;
      for (int percent : Stream.concat(percentages.stream(), Stream.of(100)).sorted().toList()) {
        int end = length * percent / 100;
        recording.read(all, start, end - start, samples, start);
        start = end;
      }
      return samples;
    }
  }

  @Property(tries = 60, seed = "1")
  void edfAndBdf(
      @ForAll @IntRange(min = 1, max = 4) int channels,
      @ForAll @IntRange(min = 1, max = 6) int records,
      @ForAll @IntRange(min = 1, max = 3000) int perRecord,
      @ForAll boolean bdf,
      @ForAll @Size(max = 5) List<@IntRange(max = 100) Integer> cuts)
      throws IOException {
    int[][] stored = noise(channels, records * perRecord, bdf ? 24 : 16);
    EdfWriter writer =
        bdf ? new EdfWriter(records, "0.25").bdf() : new EdfWriter(records, "2").plus('C');
    for (int c = 0; c < channels; c++) {
      writer.signal("E" + c, "V", stored[c], List.of("-50", "50", "-100", "100"));
    }
    float[][] read = readInSpans(writer.write(folder.resolve("a.edf")), cuts);
    for (int c = 0; c < channels; c++) {
      assertThat(read[c]).isEqualTo(Recordings.scaled(stored[c], 0.5));
    }
  }

  @Property(tries = 60, seed = "2")
  void brainVision(
      @ForAll @IntRange(min = 1, max = 9) int channels,
      @ForAll @IntRange(min = 1, max = 2000) int length,
      @ForAll Encoding encoding,
      @ForAll boolean vectorized,
      @ForAll @Size(max = 5) List<@IntRange(max = 100) Integer> cuts)
      throws IOException {
    int[][] stored = noise(channels, length, 16);
    float[][] read =
        readInSpans(BrainVisionFiles.write(folder, stored, encoding, vectorized), cuts);
    for (int c = 0; c < channels; c++) {
      assertThat(read[c]).isEqualTo(Recordings.scaled(stored[c], 0.5e-6));
    }
  }

  @Property(tries = 60, seed = "3")
  void interpolationDoesNotDependOnTheSplit(
      @ForAll @IntRange(min = 1, max = 40) int slow,
      @ForAll @IntRange(min = 41, max = 200) int fast,
      @ForAll @Size(min = 1, max = 8) List<@IntRange(max = 100) Integer> cuts)
      throws IOException {
    int[] stored = noise(1, 3 * slow, 16)[0];
    Path file =
        new EdfWriter(3, "1")
            .plus('D')
            .stamps(0, 1, 4)
            .signal("slow", "V", stored)
            .signal("fast", "V", new int[3 * fast])
            .write(folder.resolve("a.edf"));
    float[] whole = readInSpans(file, List.of())[0];
    assertThat(readInSpans(file, cuts)[0]).isEqualTo(whole);
    assertThat(whole[4 * fast]).isCloseTo(stored[2 * slow] / 10f, within(1e-3f));
  }
}
