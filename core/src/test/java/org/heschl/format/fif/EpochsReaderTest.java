package org.heschl.format.fif;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;
import static org.heschl.format.Recordings.assertRefused;
import static org.heschl.format.Recordings.load;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.heschl.format.Formats;
import org.heschl.format.ReaderContract;
import org.heschl.format.Recordings.Loaded;
import org.heschl.format.npy.NpyReader;
import org.heschl.recording.Channel;
import org.heschl.recording.Epoched;
import org.heschl.recording.Event;
import org.heschl.recording.NumericArray;
import org.heschl.recording.Projector;
import org.heschl.recording.Projectors;
import org.heschl.recording.Recording;
import org.heschl.recording.Span;
import org.heschl.testkit.Python;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EpochsReaderTest {
  @TempDir static Path folder;

  @BeforeAll
  static void write() {
    Python.run("core/src/test/python/epochs_samples.py", folder);
  }

  @Nested
  class Contract extends ReaderContract {
    @Override
    protected Path writeSample(Path own) throws IOException {
      return EpochFiles.write(own.resolve("a-epo.fif"), 50);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "plain-epo.fif",
        "late-epo.fif.gz",
        "twice-epo.fif",
        "marked-epo.fif",
        "split-epo.fif"
      })
  void readsTheSamplesThatMneReads(String name) {
    NumericArray expected = NpyReader.read(folder.resolve(name + ".npy"));
    float[][] samples = load(folder.resolve(name)).samples();
    int length = samples[0].length;
    assertThat(expected.shape()).containsExactly(3, length);
    assertThat(
            IntStream.range(0, 3 * length)
                .mapToDouble(i -> Math.abs(samples[i / length][i % length] - expected.get(i)))
                .max()
                .orElseThrow())
        .isLessThan(1e-11);
  }

  @Test
  void hasAnEventAtEachTimeZeroWithItsNameAndMetadata() {
    Loaded read = load(folder.resolve("plain-epo.fif"));
    assertThat(read.gaps())
        .extracting(Span::start, Span::end)
        .containsExactly(tuple(75L, 75L), tuple(150L, 150L), tuple(225L, 225L), tuple(300L, 300L));
    assertThat(read.events())
        .hasSize(5)
        .startsWith(
            new Event(0.25, 0, "click/left", Map.of("value", "1", "frequency_hz", "250")),
            new Event(1, 0, "click/left", Map.of("value", "1", "frequency_hz", "1000")),
            new Event(1.75, 0, "click: right", Map.of("value", "2")));
    assertThat(read.channels()).extracting(Channel::bad).containsExactly(false, false, true);
    assertThat(read.channels()).extracting(Channel::position).doesNotContainNull();
    assertThat(read.warnings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"plain-epo.fif, -0.25, 0.49, true", "late-epo.fif.gz, 0.25, 0.74, false"})
  void offersItsTimesAndProjectors(String name, double firstS, double lastS, boolean applied) {
    try (Recording recording = Formats.open(folder.resolve(name))) {
      assertThat(recording.detail(Epoched.class)).contains(new Epoched(firstS, lastS));
      assertThat(recording.events().get(0).onsetS()).isEqualTo(-firstS);
      assertThat(recording.detail(Projectors.class).orElseThrow().all())
          .extracting(Projector::applied)
          .containsExactly(applied);
    }
  }

  @Test
  void anEpochThatIsStoredTwiceCountsOnce() {
    Loaded read = load(folder.resolve("twice-epo.fif"));
    assertThat(read.events()).isEqualTo(load(folder.resolve("late-epo.fif.gz")).events());
    assertThat(read.warnings()).contains("leaves 6 of 8");
  }

  @Test
  void badTimeIsCutIntoTheEpochsThatItReaches() {
    List<Event> bad =
        load(folder.resolve("marked-epo.fif")).events().stream()
            .filter(Event::marksBadTime)
            .toList();
    assertThat(bad).extracting(Event::columns).containsOnly(Map.of("channel", "Cz"));
    assertThat(
            bad.stream()
                .flatMapToDouble(
                    event -> Arrays.stream(new double[] {event.onsetS(), event.durationS()}))
                .toArray())
        .containsExactly(new double[] {1.75, 0.25, 2, 0.75}, within(1e-9));
  }

  @Test
  void followsPartsThatWereRenamedAndNamesAMissingOne(@TempDir Path other) throws IOException {
    Path first = Files.copy(folder.resolve("split-epo.fif"), other.resolve("b-epo.fif"));
    assertRefused(first, "split-epo-1.fif", "missing");
    Files.copy(folder.resolve("split-epo-1.fif"), other.resolve("b-epo-1.fif"));
    assertThat(load(first).events()).hasSize(12);
  }
}
