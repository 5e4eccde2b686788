package org.heschl.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.heschl.format.Recordings.load;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.heschl.format.Recordings.Loaded;
import org.heschl.format.brainvision.BrainVisionFiles;
import org.heschl.format.brainvision.BrainVisionFiles.Encoding;
import org.heschl.recording.Epoched;
import org.heschl.recording.Event;
import org.heschl.recording.Recording;
import org.heschl.testkit.CtfWriter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Struct;

/**
 * Simulated noise at 500 Hz with a click every 100 samples, cut from 200 before each to 300 after.
 */
class RepeatedEventsTest {
  private static final int LENGTH = 500;
  private static final int[] NOISE = new Random(1).ints(2000, -1000, 1000).toArray();

  /** The click of each epoch, out of order. */
  private static final int[] CLICKS = {2, 4, 6, 3, 5, 7};

  @TempDir Path folder;

  /** A sample of the epochs, each of which has its own baseline and trend. */
  private static int cut(int i) {
    return NOISE[100 * CLICKS[i / LENGTH] - 200 + i % LENGTH] + i / LENGTH * (300 + i % LENGTH);
  }

  /**
   * Clicks 0, 1, 8 and 9 have no epoch of their own, and are kept where they lie nearest a time
   * zero.
   */
  private static void assertEachClickOnce(Path path) {
    Loaded read = load(path);
    assertThat(read.events())
        .filteredOn(Event::isStimulus)
        .extracting(event -> Math.round(event.onsetS() * 500))
        .containsExactly(0L, 100L, 200L, 700L, 1200L, 1700L, 2200L, 2700L, 2800L, 2900L);
    assertThat(read.warnings()).contains("each counts once");
    try (Recording recording = Formats.open(path)) {
      assertThat(recording.detail(Epoched.class)).contains(new Epoched(-0.4, 0.598));
    }
  }

  private Path brainVision(IntUnaryOperator signal) throws IOException {
    List<String> markers = new ArrayList<>();
    for (int sample = 0; sample < CLICKS.length * LENGTH; sample += 100) {
      markers.add("Stimulus,S  1," + (sample + 1) + ",1,0");
      if (sample % LENGTH == 0) {
        markers.add("New Segment,," + (sample + 1) + ",1,0");
        markers.add("Time 0,," + (sample + 201) + ",1,0");
      }
    }
    int[][] stored = {
      IntStream.range(0, CLICKS.length * LENGTH).map(signal).toArray(),
      new int[CLICKS.length * LENGTH]
    };
    return BrainVisionFiles.write(
        folder, stored, Encoding.INT_32, false, markers.toArray(String[]::new));
  }

  @Test
  void brainVisionSegments() throws IOException {
    assertEachClickOnce(brainVision(RepeatedEventsTest::cut));
  }

  @Test
  void ctfTrials() {
    CtfWriter writer =
        new CtfWriter(500, LENGTH, CLICKS.length)
            .samplesBeforeTrigger(200)
            .electrode("Cz", i -> 1e-6 * cut((int) i));
    for (int k = 0; k < 5 * CLICKS.length; k++) {
      writer.marker("click", k / 5, 0.2 * (k % 5 - 2));
    }
    assertEachClickOnce(writer.write(folder.resolve("a.ds")));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void eeglabEpochsByTheirOriginOrElseTheirSignal(boolean numbered) throws IOException {
    Matrix data = Mat5.newMatrix(1, CLICKS.length * LENGTH);
    IntStream.range(0, CLICKS.length * LENGTH)
        .forEach(i -> data.setDouble(i, numbered ? 0 : cut(i)));
    Struct events = Mat5.newStruct(1, 5 * CLICKS.length);
    for (int k = 0; k < 5 * CLICKS.length; k++) {
      events
          .set("type", k, Mat5.newString("click"))
          .set("latency", k, Mat5.newScalar(100 * k + 1))
          .set("urevent", k, Mat5.newScalar(numbered ? CLICKS[k / 5] + k % 5 - 1 : 0));
    }
    Struct set = Mat5.newStruct().set("data", data).set("event", events);
    Map.of("nbchan", 1.0, "pnts", 500.0, "trials", 6.0, "srate", 500.0, "xmin", -0.4)
        .forEach((field, value) -> set.set(field, Mat5.newScalar(value)));
    assertEachClickOnce(
        Mat5.writeToFile(Mat5.newMatFile().addArray("EEG", set), folder.resolve("a.set").toFile())
            .toPath());
  }

  @Test
  void aResponseOfAHundredTimesTheNoiseIsNoCopy() throws IOException {
    int[] noise = new Random(2).ints((long) CLICKS.length * LENGTH, -10, 11).toArray();
    Loaded read = load(brainVision(i -> NOISE[i % 100] + noise[i]));
    assertThat(read.events()).filteredOn(Event::isStimulus).hasSize(30);
    assertThat(read.warnings()).doesNotContain("counts once");
  }

  @Test
  void aTableOfEventsMayRepeatThemToo() throws IOException {
    Files.writeString(
        folder.resolve("a_events.tsv"),
        IntStream.range(0, 30)
            .mapToObj(k -> k / 5.0 + "\t0\tclick\n")
            .collect(Collectors.joining("", "onset\tduration\ttrial_type\n", "")));
    Path header = brainVision(RepeatedEventsTest::cut);
    assertEachClickOnce(header);
    assertThat(load(header).warnings()).contains("a_events.tsv is timed here along the epochs");
  }
}
