package org.heschl.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.heschl.parallel.Workers;
import org.heschl.recording.Channel;
import org.heschl.recording.Event;
import org.heschl.recording.InputException;
import org.heschl.recording.Recording;
import org.heschl.recording.Span;
import org.heschl.recording.Unscaled;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What every reader promises. A format's test extends this once for each layout that it has. */
public abstract class ReaderContract {
  private Path path = Path.of("");

  /**
   * Writes a small recording of at least 2 channels, the first and last at the full rate, and 100
   * samples; returns the path to open.
   */
  protected abstract Path writeSample(Path folder) throws IOException;

  @BeforeEach
  final void writeIntoAwkwardFolder(@TempDir Path folder) throws IOException {
    path = writeSample(Files.createDirectory(folder.resolve("my data (1)")));
  }

  @Test
  final void describesItself() {
    try (Recording recording = Formats.open(path)) {
      assertThat(recording.format()).isNotBlank();
      assertThat(recording.samplingRateHz()).isPositive().isFinite();
      assertThat(recording.channels())
          .extracting(Channel::name)
          .doesNotHaveDuplicates()
          .doesNotContain("");
      assertThat(recording.events()).isSortedAccordingTo(Comparator.comparingDouble(Event::onsetS));
      assertThat(recording.gaps()).isSortedAccordingTo(Comparator.comparingLong(Span::start));
      assertThat(recording.files()).isNotEmpty().allMatch(Files::exists).doesNotHaveDuplicates();
    }
  }

  @Test
  final void givesTheSameSamplesForAnySpanAndChannelsOnAnyThread() {
    try (Recording recording = Formats.open(path)) {
      float[][] whole = Recordings.samples(recording);
      new Workers(4)
          .forEach(120, trial -> readAtRandom(recording, whole, new Random(trial * 7919L)));
    }
  }

  private static void readAtRandom(Recording recording, float[][] whole, Random random) {
    int length = whole[0].length;
    int[] channels = random.ints(1 + random.nextInt(whole.length), 0, whole.length).toArray();
    int start = random.nextInt(length + 1);
    int count = random.nextInt(Math.min(length - start, random.nextBoolean() ? 4 : length) + 1);
    int offset = random.nextInt(3);
    float[][] into = new float[channels.length][offset + count + 2];
    Arrays.stream(into).forEach(row -> Arrays.fill(row, 7));
    recording.read(channels, start, count, into, offset);
    for (int c = 0; c < channels.length; c++) {
      float[] expected = new float[offset + count + 2];
      Arrays.fill(expected, 7);
      System.arraycopy(whole[channels[c]], start, expected, offset, count);
      assertThat(into[c]).as("channel %d from %d", channels[c], start).isEqualTo(expected);
    }
  }

  @Test
  final void refusesASpanOutsideIt() {
    try (Recording recording = Formats.open(path)) {
      for (long start : new long[] {-1, recording.sampleCount() - 1, Long.MAX_VALUE}) {
        assertThatThrownBy(() -> recording.read(new int[] {0}, start, 2))
            .isInstanceOf(IndexOutOfBoundsException.class);
      }
    }
  }

  @Test
  final void readsNanInItsGapsAndNowhereElse() {
    try (Recording recording = Formats.open(path)) {
      float[] samples = Recordings.samples(recording)[0];
      assertThat(IntStream.range(0, samples.length).filter(i -> Float.isNaN(samples[i])).toArray())
          .isEqualTo(
              recording.gaps().stream()
                  .flatMapToInt(gap -> IntStream.range((int) gap.start(), (int) gap.end()))
                  .toArray());
    }
  }

  @Test
  final void selectsChannelsInAViewThatOwnsNothing() {
    try (Recording recording = Formats.open(path)) {
      int last = recording.channels().size() - 1;
      float[][] viewed;
      try (Recording view = recording.select(new int[] {last, 0})) {
        assertThat(view.channels())
            .containsExactly(recording.channels().get(last), recording.channels().get(0));
        assertThat(view.events()).isEqualTo(recording.events());
        viewed = Recordings.samples(view);
      }
      float[][] whole = Recordings.samples(recording);
      assertThat(viewed[0]).isEqualTo(whole[last]);
      assertThat(viewed[1]).isEqualTo(whole[0]);
    }
  }

  @Test
  final void offersStoredNumbersThatItsGainsTurnIntoItsValues() {
    try (Recording recording = Formats.open(path)) {
      Unscaled unscaled = recording.unscaled();
      float[] values = Recordings.samples(recording)[0];
      float[] stored = Recordings.samples(unscaled.samples())[0];
      double size =
          IntStream.range(0, 20).mapToDouble(i -> Math.abs(values[i])).max().orElseThrow();
      for (int i = 0; i < 20; i++) {
        assertThat(stored[i] * unscaled.gains()[0] + unscaled.offsets()[0])
            .isCloseTo(values[i], within(1e-6 * size));
      }
    }
  }

  @Test
  final void refusesAMissingEmptyOrForeignFile() throws IOException {
    Path file = files().get(0);
    String name = String.valueOf(path.getFileName());
    for (String content : List.of("", "<html>Not found</html>\n".repeat(1000))) {
      Files.writeString(file, content);
      assertThatThrownBy(() -> readAll(path))
          .isInstanceOf(InputException.class)
          .hasMessageContaining(name);
    }
    assertThatThrownBy(() -> Formats.open(path.resolveSibling("absent-" + name)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("no such file");
  }

  /** As in a DataLad checkout, where each file is a link to one that is named by its checksum. */
  @Test
  final void readsThroughLinksAndNamesEachThatWasNeverDownloaded(@TempDir Path git)
      throws IOException {
    Path annex = Files.createDirectories(git.resolve("annex/objects"));
    float[][] whole = readAll(path);
    List<Path> files = files();
    for (int f = 0; f < files.size(); f++) {
      Files.createSymbolicLink(files.get(f), Files.move(files.get(f), annex.resolve("MD5-" + f)));
    }
    assertThat(Arrays.deepEquals(readAll(path), whole)).isTrue();
    for (Path file : files) {
      Path content = Files.readSymbolicLink(file);
      Files.move(content, annex.resolve("away"));
      assertThatThrownBy(() -> readAll(path))
          .isInstanceOf(InputException.class)
          .hasMessageContainingAll(String.valueOf(file.getFileName()), "Download the content");
      Files.move(annex.resolve("away"), content);
    }
  }

  @Test
  final void neverMisreadsACutShortFile() throws IOException {
    float[][] whole = readAll(path);
    for (Path file : files()) {
      byte[] bytes = Files.readAllBytes(file);
      for (int length : new int[] {1, bytes.length / 7, bytes.length / 2 + 1}) {
        Files.write(file, Arrays.copyOf(bytes, length));
        try {
          float[] left = readAll(path)[0];
          assertThat(left)
              .as("%s cut to %d bytes", file, length)
              .isEqualTo(Arrays.copyOf(whole[0], left.length));
        } catch (InputException refusal) {
          assertThat(refusal).hasMessageContaining("my data");
        }
      }
      Files.write(file, bytes);
    }
  }

  @Test
  final void answersDamageWithAMessageOrWithSamples() throws IOException {
    Random random = new Random(1);
    for (Path file : files()) {
      byte[] bytes = Files.readAllBytes(file);
      for (int trial = 0; trial < 40; trial++) {
        byte[] damaged = bytes.clone();
        damaged[random.nextInt(Math.min(bytes.length, 1500))] =
            (byte) "09-. \n\0\377".charAt(random.nextInt(8));
        Files.write(file, damaged);
        try (Recording recording = Formats.open(path)) {
          assertThat(recording.sampleCount()).isPositive();
          recording.read(new int[] {0}, recording.sampleCount() - 1, 1);
        } catch (InputException refusal) {
          assertThat(refusal).hasMessageContaining("my data");
        }
      }
      Files.write(file, bytes);
    }
  }

  private List<Path> files() {
    try (Recording recording = Formats.open(path)) {
      return recording.files().stream().filter(Files::isRegularFile).toList();
    }
  }

  private static float[][] readAll(Path path) {
    try (Recording recording = Formats.open(path)) {
      return Recordings.samples(recording);
    }
  }
}
