package org.heschl.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.heschl.format.json.Json;
import org.heschl.recording.Channel;
import org.heschl.recording.ChannelType;
import org.heschl.recording.Event;
import org.heschl.recording.Recording;
import org.heschl.testkit.TestData;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/**
 * Compares a reader with what an independent one found in other people's files, as recorded in
 * {@code FILE.expected.json}. A subclass names the files, and overrides a check only where the
 * other reader has a habit that is no requirement.
 */
public abstract class ExpectedValues {
  /** Of a channel's size; the expected values have 8 digits and a float has 7. */
  private static final double RELATIVE_TOLERANCE = 1e-6;

  /** Expected times are rounded to a microsecond. */
  private static final double TIME_TOLERANCE_S = 1e-6;

  /** The files, from the root of the outside data. */
  protected abstract List<String> files();

  @TestFactory
  final Stream<DynamicTest> eachFileGivesItsExpectedValues() {
    return files().stream().map(name -> DynamicTest.dynamicTest(name, () -> check(name)));
  }

  private void check(String name) throws IOException {
    Path json = TestData.file(name + ".expected.json");
    Json expected = Json.parse(Files.readString(json), json);
    try (Recording recording = Formats.open(TestData.file(name))) {
      List<Json> perChannel = expected.get("per_channel").items();
      for (int c = 0; c < perChannel.size(); c++) {
        Json own = perChannel.get(c);
        Recording alone = recording.select(new int[] {c});
        assertThat(alone.channels().get(0).name()).isEqualTo(own.get("name").text().orElseThrow());
        checkChannel(alone, 0, own, own.get("mean"), own.get("std"), own.get("samples"));
      }
      if (perChannel.isEmpty()) {
        checkNames(
            name,
            recording.channels().stream().map(Channel::name).toList(),
            expected.get("channels").texts());
        for (int c = 0; c < recording.channels().size(); c++) {
          checkChannel(
              recording,
              c,
              expected,
              expected.get("mean").items().get(c),
              expected.get("std").items().get(c),
              expected.get("samples").items().get(c));
        }
      }
      checkEvents(name, recording, expected);
    }
  }

  /** Compares the channels' names. */
  protected void checkNames(String file, List<String> actual, List<String> expected) {
    assertThat(actual).isEqualTo(expected);
  }

  /** The other readers join the stored samples end to end, so the gaps are left out here. */
  private static void checkChannel(
      Recording recording, int channel, Json clock, Json mean, Json std, Json samples) {
    float[] read = recording.read(new int[] {channel}, 0, (int) recording.sampleCount())[0];
    double[] values =
        IntStream.range(0, read.length)
            .mapToDouble(i -> read[i])
            .filter(v -> !Double.isNaN(v))
            .toArray();
    double rateHz = clock.get("sampling_rate").number();
    assertThat(recording.samplingRateHz()).isCloseTo(rateHz, within(1e-7 * rateHz));
    assertThat(values).hasSize((int) clock.get("n_samples").number());
    String name = recording.channels().get(channel).name();
    double tolerance = RELATIVE_TOLERANCE * Math.hypot(mean.number(), std.number());
    double ownMean = Arrays.stream(values).average().orElseThrow();
    double variance =
        Arrays.stream(values).map(v -> (v - ownMean) * (v - ownMean)).average().orElseThrow();
    assertThat(ownMean).as("mean of %s", name).isCloseTo(mean.number(), within(tolerance));
    assertThat(Math.sqrt(variance))
        .as("std of %s", name)
        .isCloseTo(std.number(), within(tolerance));
    List<Json> indexes = clock.get("sample_indexes").items();
    assertThat(indexes).isNotEmpty();
    for (int i = 0; i < indexes.size(); i++) {
      assertThat(values[(int) indexes.get(i).number()])
          .as("sample %d of %s", i, name)
          .isCloseTo(samples.items().get(i).number(), within(tolerance));
    }
  }

  /** Compares the file's own events or, where it has none, those of its trigger channel. */
  protected void checkEvents(String file, Recording recording, Json expected) {
    List<Event> own = events(expected.get("events"));
    List<Event> triggers = triggers(file, expected);
    if (!triggers.isEmpty()) {
      int channel = Triggers.channel(recording).orElseThrow();
      assertThat(recording.channels().get(channel))
          .returns(expected.get("trigger_channel").text().orElseThrow(), Channel::name)
          .returns(ChannelType.TRIG, Channel::type);
      assertSameEvents(Triggers.events(recording, channel), triggers);
    }
    assertSameEvents(
        recording.events(), own.isEmpty() && !recording.events().isEmpty() ? triggers : own);
  }

  /** The changes of its trigger channel. */
  protected List<Event> triggers(String file, Json expected) {
    return events(expected.get("trigger_events"));
  }

  /** The events of a list in an expected file. */
  protected static List<Event> events(Json list) {
    return list.items().stream()
        .map(
            e ->
                new Event(
                    e.get("onset").number(),
                    e.get("duration").number(),
                    e.get("label").text().orElseThrow()))
        .toList();
  }

  /** Compares labels exactly, and times to the rounding of an expected file. */
  protected static void assertSameEvents(List<Event> actual, List<Event> expected) {
    assertThat(actual.stream().map(Event::label).toList())
        .isEqualTo(expected.stream().map(Event::label).toList());
    for (int i = 0; i < actual.size(); i++) {
      assertThat(actual.get(i).onsetS())
          .isCloseTo(expected.get(i).onsetS(), within(TIME_TOLERANCE_S));
      assertThat(actual.get(i).durationS())
          .isCloseTo(expected.get(i).durationS(), within(TIME_TOLERANCE_S));
    }
  }
}
