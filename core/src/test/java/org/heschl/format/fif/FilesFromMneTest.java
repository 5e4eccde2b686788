package org.heschl.format.fif;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;
import static org.heschl.format.Recordings.assertRefused;
import static org.heschl.format.Recordings.load;
import static org.heschl.format.Recordings.ramp;
import static org.heschl.format.Recordings.scaled;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.heschl.format.Formats;
import org.heschl.format.Recordings.Loaded;
import org.heschl.recording.Channel;
import org.heschl.recording.ChannelType;
import org.heschl.recording.Event;
import org.heschl.recording.MainsFrequency;
import org.heschl.recording.NoiseCovariance;
import org.heschl.recording.Projector;
import org.heschl.recording.Projectors;
import org.heschl.recording.Recording;
import org.heschl.recording.Span;
import org.heschl.testkit.Python;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FilesFromMneTest {
  @TempDir static Path folder;

  @BeforeAll
  static void write() {
    Python.run("core/src/test/python/meg_samples.py", "write", folder);
  }

  @Test
  void timesAnnotationsFromTheFirstStoredSample() {
    for (String name : List.of("dated_raw.fif", "undated_raw.fif")) {
      List<Event> events = load(folder.resolve(name)).events();
      assertThat(events)
          .extracting(Event::label, Event::onsetS)
          .containsExactly(tuple("tone: é", 0.001), tuple("BAD_blink", 1.234));
      assertThat(events.get(1).durationS()).isCloseTo(0.5, within(1e-12));
    }
  }

  @Test
  void readsLongNamesTypesAndBadChannels() {
    assertThat(load(folder.resolve("dated_raw.fif")).channels())
        .extracting(Channel::name, Channel::type, Channel::bad)
        .containsExactly(
            tuple("A name of over fifteen letters", ChannelType.SEEG, true),
            tuple("Cz", ChannelType.EEG, false),
            tuple("heart", ChannelType.ECG, false));
  }

  @Test
  void readsEachTypeOfSample() {
    for (String type : List.of("short", "int", "double")) {
      assertThat(load(folder.resolve(type + "_raw.fif.gz")).samples()[2])
          .as(type)
          .containsExactly(scaled(ramp(2, 5000), 1e-6), within(2e-8f));
    }
  }

  @Test
  void breaksWhereRecordingsWereJoinedAndLeavesAGapWhereOneSkips() {
    Loaded joined = load(folder.resolve("joined_raw.fif"));
    assertThat(joined.gaps()).containsExactly(new Span(5000, 5000));
    assertThat(joined.events()).allMatch(Event::marksBadTime);
    Loaded skipping = load(folder.resolve("skip_raw.fif"));
    assertThat(skipping.gaps()).containsExactly(new Span(2000, 4000));
    assertThat(skipping.samples()[0][4000]).isCloseTo(ramp(0, 5000)[4000] * 1e-6f, within(2e-8f));
  }

  @Test
  void joinsTheSplitFilesOfBids() {
    Loaded read = load(folder.resolve("sub-01_task-a_split-01_eeg.fif"));
    assertThat(read.files()).hasSize(3);
    assertThat(read.samples()[1]).isEqualTo(scaled(ramp(1, 200_000), 1e-6));
    assertThat(read.events()).containsExactly(new Event(190, 0, "late"));
    assertThat(read.gaps()).isEmpty();
    assertThat(read.warnings()).isEmpty();
  }

  @Test
  void saysWhatAFileOfAnotherKindHolds() {

    assertRefused(folder.resolve("diagonal-cov.fif"), "holds a covariance");
    assertThatThrownBy(() -> Fif.readCovariance(folder.resolve("skip_raw.fif")))
        .hasMessageContaining("holds a recording, and no noise covariance");
  }

  @Test
  void fillsOutADiagonalCovariance() {
    NoiseCovariance covariance = Fif.readCovariance(folder.resolve("diagonal-cov.fif"));
    assertThat(covariance.values()).isDeepEqualTo(new double[][] {{1, 0}, {0, 2}});
    assertThat(covariance.badChannels()).containsExactly("b");
  }

  @Test
  void aFileSavedInPartKeepsOnlyTheAnnotationsOfThatPart() {
    Loaded read = load(folder.resolve("part_raw.fif"));
    assertThat(read.events())
        .containsExactly(
            new Event(0, 0.5, "bad_edge"), new Event(1, 0.25, "bad_pop", Map.of("channel", "0,2")));
    assertThat(read.warnings()).contains("2 events outside");
  }

  @Test
  void offersTheProjectorsOfEegAndTheMainsFrequency() {
    try (Recording recording = Formats.open(folder.resolve("part_raw.fif"))) {
      Recording chosen = recording.select(new int[] {1});
      assertThat(chosen.detail(Projectors.class).orElseThrow().all())
          .extracting(Projector::applied, Projector::channels)
          .containsExactly(tuple(false, List.of("0", "1", "2")));
      assertThat(chosen.detail(MainsFrequency.class)).contains(new MainsFrequency(60));
    }
  }
}
