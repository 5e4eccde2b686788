package org.heschl.analysis.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.heschl.analysis.CommonOptions;
import org.heschl.analysis.Context;
import org.heschl.analysis.Journal;
import org.heschl.analysis.Progress;
import org.heschl.analysis.Settings;
import org.heschl.analysis.geometry.ParticipantGeometry.Site;
import org.heschl.analysis.geometry.ParticipantGeometry.Status;
import org.heschl.parallel.Workers;
import org.heschl.recording.ArrayRecording;
import org.heschl.recording.Channel;
import org.heschl.recording.ChannelType;
import org.heschl.recording.Event;
import org.heschl.recording.Recording;
import org.heschl.recording.Table;
import org.heschl.signal.Band;
import org.heschl.signal.Noise;
import org.heschl.stats.Summary;
import org.junit.jupiter.api.Test;

class ParticipantStepTest {
  private static final int RATE = 500;
  private static final int CHANNELS = 8;
  private static final Settings SHORT = Settings.DEFAULTS.with(GeometryOptions.SEGMENT, 20);

  private final float[][] samples = new float[CHANNELS][];
  private final Context context = new Context(Table.MISSING, Workers.ONE, Progress.SILENT);

  ParticipantStepTest() {
    Arrays.setAll(samples, c -> new Noise(3, c).pink(60 * RATE, RATE, 1e-5));
  }

  private ParticipantGeometry run(Settings settings, Event... events) {
    List<Channel> channels =
        IntStream.range(0, CHANNELS)
            .mapToObj(c -> new Channel("E" + c, ChannelType.EEG, "V"))
            .toList();
    Recording recording = new ArrayRecording(samples, RATE, channels, List.of(events));
    return ParticipantStep.run(List.of(recording), List.of(), settings, context);
  }

  @Test
  void aStretchOfNanIsMaskedAndItsChannelKept() {
    double[] whole = run(SHORT).connectivity().pairs();
    Arrays.fill(samples[2], 25 * RATE, 26 * RATE, Float.NaN);
    ParticipantGeometry result = run(SHORT);
    assertThat(result.sites()).extracting(Site::status).containsOnly(Status.KEPT);
    assertThat(result.timeline().masked()).containsExactly(IntStream.range(249, 261).toArray());
    assertThat(Summary.correlation(result.connectivity().pairs(), whole)).isGreaterThan(0.9);
    assertThat(context.journal().exclusions())
        .contains(new Journal.Exclusion("seconds", "E2", 1, "NaN"));
  }

  @Test
  void whatLiesInABadSpanChangesNothing() {
    Event bad = new Event(5, 2, "BAD_movement");
    double[] before = run(SHORT, bad).connectivity().pairs();
    Arrays.stream(samples).forEach(row -> Arrays.fill(row, 5 * RATE, 7 * RATE, 3f));
    assertThat(run(SHORT, bad).connectivity().pairs()).isEqualTo(before);
  }

  @Test
  void segmentsStartAfreshAfterAJoinOrALongBreak() {
    assertThat(run(SHORT, new Event(15, 0, "BAD boundary")).bySegment()).hasNumberOfRows(2);
    ParticipantGeometry result = run(SHORT, new Event(0, 15, "BAD"));
    assertThat(result.bySegment()).hasNumberOfRows(2);
    assertThat(result.timeline().masked()).isEmpty();
  }

  @Test
  void deadChannelsAreLeftOutEvenWithoutCleaning() {
    Arrays.fill(samples[0], Float.NaN);
    Arrays.fill(samples[1], 20 * RATE, 40 * RATE, 1e-5f);
    Arrays.fill(samples[2], 0, 45 * RATE, Float.NaN);
    ParticipantGeometry result = run(SHORT.with(GeometryOptions.NO_CLEAN, true));
    assertThat(result.sites())
        .extracting(Site::status)
        .startsWith(Status.FLAT, Status.FLAT, Status.ARTIFACTS, Status.KEPT);
    assertThat(result.connectivity().nodes()).containsExactly("E3", "E4", "E5", "E6", "E7");
    assertThat(result.timeline().masked()).isEmpty();
  }

  /** The spike lies in one slice of the search, and its run reaches into those on either side. */
  @Test
  void aSpikeMarksItsWholeRun() {
    for (float[] row : samples) {
      Arrays.fill(row, 4 * RATE, 9 * RATE, 1e-5f);
      row[4 * RATE - 1] = -1e-5f;
      row[9 * RATE] = -1e-5f;
      row[6 * RATE] = 1.5e-4f;
    }
    assertThat(run(SHORT).timeline().masked()).containsExactly(IntStream.range(39, 91).toArray());
  }

  @Test
  void anAverageReferenceIsNoObstacle() {
    for (int i = 0; i < 60 * RATE; i++) {
      int sample = i;
      float mean =
          (float) Arrays.stream(samples).mapToDouble(row -> row[sample]).average().orElseThrow();
      Arrays.stream(samples).forEach(row -> row[sample] -= mean);
    }
    assertThat(Arrays.stream(run(SHORT).connectivity().pairs())).allMatch(r -> Math.abs(r) < 0.5);
  }

  @Test
  void channelsThatMisbehaveTogetherGoTogether() {
    List<BitSet> marks = Stream.generate(BitSet::new).limit(10).toList();
    marks.get(3).set(0, 40);
    marks.get(6).set(0, 40);
    marks.get(8).set(90, 92);
    assertThat(CostlyChannels.find(marks, 100)).containsExactly(3, 6);
  }

  @Test
  void refusesWhatTheRecordingCannotGive() {
    assertThatThrownBy(() -> run(SHORT.with(GeometryOptions.SEGMENT, 61)))
        .hasMessageContainingAll("shorter than one segment", "--segment 60");
    assertThatThrownBy(() -> run(SHORT.with(GeometryOptions.BAND, new Band(200, 248))))
        .hasMessageContainingAll("past half the sampling rate", "--band");
    assertThatThrownBy(() -> run(SHORT.with(CommonOptions.CHANNELS, List.of("E1", "E2", "E3"))))
        .hasMessageContainingAll("at least 4 nodes", "--channels");
  }
}
