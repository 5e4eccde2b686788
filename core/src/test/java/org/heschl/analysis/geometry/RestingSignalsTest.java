package org.heschl.analysis.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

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
import org.heschl.analysis.geometry.GeometryTables.SiteRow;
import org.heschl.analysis.geometry.GeometryTables.Status;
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

class RestingSignalsTest {
  private static final int RATE = 500;
  private static final int CHANNELS = 8;
  private static final Settings SHORT = Settings.DEFAULTS.with(GeometryOptions.SEGMENT, 20);

  private final float[][] samples = new float[CHANNELS][];
  private final Context context = new Context(Table.MISSING, Workers.ONE, Progress.SILENT);

  RestingSignalsTest() {
    Arrays.setAll(samples, c -> new Noise(3, c).pink(60 * RATE, RATE, 1e-5));
  }

  private static Recording recording(float[][] samples, Event... events) {
    List<Channel> channels =
        IntStream.range(0, CHANNELS)
            .mapToObj(c -> new Channel("E" + c, ChannelType.EEG, "V"))
            .toList();
    return new ArrayRecording(samples, RATE, channels, List.of(events));
  }

  private ParticipantGeometry run(Settings settings, Event... events) {
    return run(settings, List.of(recording(samples, events)));
  }

  private ParticipantGeometry run(Settings settings, List<Recording> runs) {
    return new GeometryMethod(settings, context).participant(runs, List.of());
  }

  private Recording part(int fromS, int toS) {
    return recording(
        Arrays.stream(samples)
            .map(row -> Arrays.copyOfRange(row, fromS * RATE, toS * RATE))
            .toArray(float[][]::new));
  }

  private static void assertMasked(ParticipantGeometry result, double onsetS, double durationS) {
    assertThat(result.masked()).hasSize(1);
    assertThat(result.masked().get(0).onsetS()).isCloseTo(onsetS, within(1e-9));
    assertThat(result.masked().get(0).durationS()).isCloseTo(durationS, within(1e-9));
  }

  @Test
  void runsPoolTheirSegments() {
    assertThat(run(SHORT, List.of(part(0, 20), part(20, 60))).connectivity().pairs())
        .containsExactly(run(SHORT).connectivity().pairs(), within(1e-6));
  }

  @Test
  void paddingCountsAsABadSpanAndIsReportedOnce() {
    double[] marked = run(SHORT, new Event(5, 2, "BAD")).connectivity().pairs();
    int before = context.journal().exclusions().size();
    Arrays.stream(samples).forEach(row -> Arrays.fill(row, 5 * RATE, 7 * RATE, 0));

    ParticipantGeometry result = run(SHORT);

    assertThat(result.connectivity().pairs()).isEqualTo(marked);
    assertMasked(result, 4.9, 2.2);
    assertThat(context.journal().exclusions().stream().skip(before))
        .extracting(Journal.Exclusion::amount)
        .containsExactly(2.0, 0.2);
  }

  @Test
  void aNamedReferenceIsThatChannelSubtracted() {
    Settings others = SHORT.with(CommonOptions.CHANNELS, List.of("E1", "E2", "E3", "E4", "E5"));
    double[] referenced =
        run(others.withWords(GeometryOptions.PREPARATION.reference(), List.of("E0")))
            .connectivity()
            .pairs();
    for (int c = 1; c < CHANNELS; c++) {
      for (int i = 0; i < 60 * RATE; i++) {
        samples[c][i] -= samples[0][i];
      }
    }

    assertThat(referenced).containsExactly(run(others).connectivity().pairs(), within(1e-9));
  }

  @Test
  void aNoisyChannelKeepsItsRowAndStaysWithoutCleaning() {
    new Noise(4).addWhite(samples[3], 1e-3);

    assertThat(run(SHORT.with(GeometryOptions.NO_CLEAN, true)).connectivity().nodes())
        .contains("E3");
    assertThat(run(SHORT).sites().get(3)).isEqualTo(new SiteRow("n/a", "E3", "n/a", Status.NOISY));
  }

  @Test
  void aCommentIsNoSound() {
    Event[] events =
        Stream.concat(
                IntStream.range(1, 21).mapToObj(s -> new Event(2 * s, 0, "word")),
                Stream.of(new Event(45, 0, "Comment/nurse"), new Event(50, 0, "patient coughs")))
            .toArray(Event[]::new);

    ParticipantGeometry result =
        new GeometryMethod(SHORT, context)
            .participant(List.of(recording(samples)), List.of(recording(samples, events)));

    assertThat(result.responses()).hasSize(CHANNELS).allMatch(site -> site.nTrials() == 20);
  }

  @Test
  void aStretchOfNanIsMaskedAndItsChannelKept() {
    double[] whole = run(SHORT).connectivity().pairs();
    Arrays.fill(samples[2], 25 * RATE, 26 * RATE, Float.NaN);
    ParticipantGeometry result = run(SHORT);
    assertThat(result.sites()).extracting(SiteRow::status).containsOnly(Status.KEPT);
    assertMasked(result, 24.9, 1.2);
    assertThat(Summary.correlation(result.connectivity().pairs(), whole)).isGreaterThan(0.9);
    assertThat(context.journal().exclusions())
        .contains(new Journal.Exclusion("seconds", "E2", 1, "not finite"));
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
    assertThat(result.masked()).isEmpty();
  }

  @Test
  void deadChannelsAreLeftOutEvenWithoutCleaning() {
    Arrays.fill(samples[0], Float.NaN);
    Arrays.fill(samples[1], 20 * RATE, 40 * RATE, 1e-5f);
    Arrays.fill(samples[2], 0, 45 * RATE, Float.NaN);
    ParticipantGeometry result = run(SHORT.with(GeometryOptions.NO_CLEAN, true));
    assertThat(result.sites())
        .extracting(SiteRow::status)
        .startsWith(Status.FLAT, Status.ARTIFACTS, Status.ARTIFACTS, Status.KEPT);
    assertThat(result.connectivity().nodes()).containsExactly("E3", "E4", "E5", "E6", "E7");
    assertThat(result.masked()).isEmpty();
  }

  /** The spike lies in one slice of the search, and its run reaches into those on either side. */
  @Test
  void aSpikeMarksItsWholeRun() {
    for (float[] row : samples) {
      IntStream.range(4 * RATE, 9 * RATE).forEach(i -> row[i] = 1e-5f + row[i] / 100);
      row[4 * RATE - 1] = -1e-5f;
      row[9 * RATE] = -1e-5f;
      row[6 * RATE] = 1.5e-4f;
    }
    assertMasked(run(SHORT), 3.9, 5.2);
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
