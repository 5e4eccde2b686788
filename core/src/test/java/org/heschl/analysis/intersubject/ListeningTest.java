package org.heschl.analysis.intersubject;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.heschl.analysis.intersubject.IntersubjectOptions.BANDS;
import static org.heschl.analysis.intersubject.IntersubjectOptions.REFERENCE;
import static org.heschl.analysis.intersubject.IntersubjectOptions.TRIM;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.heschl.analysis.CommonOptions;
import org.heschl.analysis.Context;
import org.heschl.analysis.Journal.Exclusion;
import org.heschl.analysis.Progress;
import org.heschl.analysis.Settings;
import org.heschl.analysis.intersubject.IntersubjectOptions.Reference;
import org.heschl.analysis.intersubject.IntersubjectTables.SpectrumPoint;
import org.heschl.parallel.Workers;
import org.heschl.recording.ArrayRecording;
import org.heschl.recording.Channel;
import org.heschl.recording.ChannelType;
import org.heschl.recording.Event;
import org.heschl.recording.Recording;
import org.heschl.signal.Noise;
import org.junit.jupiter.api.Test;

class ListeningTest {
  private static final int RATE_HZ = 400;

  private final Context context = new Context("sub-01", new Workers(2), Progress.SILENT);

  /** A minute of noise on large offsets. */
  private static float[][] noise(int channels, int seed) {
    float[][] samples = new float[channels][60 * RATE_HZ];
    for (int c = 0; c < channels; c++) {
      Arrays.fill(samples[c], 20f * c);
      new Noise(seed, c).addWhite(samples[c], 1);
    }
    return samples;
  }

  private static Recording recording(float[][] samples, double rateHz, Event... events) {
    List<Channel> channels =
        IntStream.range(0, samples.length)
            .mapToObj(c -> new Channel("E" + c, ChannelType.ECOG, "V"))
            .toList();
    return new ArrayRecording(samples, rateHz, channels, List.of(events));
  }

  private ParticipantSeries run(Settings settings, float[][] task, Event... events) {
    return run(settings, task, noise(task.length, 9), events);
  }

  private ParticipantSeries run(
      Settings settings, float[][] task, float[][] rest, Event... events) {
    return IntersubjectMethod.listen(
        List.of(new Passage(recording(task, RATE_HZ, events), "music", Map.of())),
        List.of(new Passage(recording(rest, RATE_HZ), "rest", Map.of())),
        Sound.UNKNOWN,
        settings,
        context);
  }

  @Test
  void anAbsurdOnsetIsLeftOutWithAWarning() {
    Event heard = new Event(2, 55, "music");
    double[][][] plain = run(Settings.DEFAULTS, noise(3, 1), heard).task().get(0).values();

    ParticipantSeries listener =
        run(
            Settings.DEFAULTS,
            noise(3, 1),
            new Event(-1e300, 5, "music"),
            heard,
            new Event(1.7e18, 5, "music"),
            new Event(1e300, 1e300, "music"),
            new Event(1e300, 1, "BAD_x"));

    assertThat(listener.task().get(0).values()).isEqualTo(plain);
    assertThat(context.journal().warnings())
        .singleElement()
        .asString()
        .contains("Left out 3 events named 'music'");
    assertThatThrownBy(() -> run(Settings.DEFAULTS, noise(3, 1), new Event(1e300, 5, "music")))
        .hasMessageContaining("outside the recording");
  }

  @Test
  void aChannelThatDiesAtRestLeavesTheTasksReferenceToo() {
    ParticipantSeries without =
        run(Settings.DEFAULTS.with(CommonOptions.CHANNELS, List.of("E0", "E2", "E3")), noise(4, 1));
    float[][] rest = noise(4, 9);
    Arrays.fill(rest[1], 7);
    ParticipantSeries listener = run(Settings.DEFAULTS, noise(4, 1), rest);
    assertThat(listener.contacts()).isEqualTo(without.contacts());
    assertThat(listener.task().get(0).values()[0][1])
        .containsExactly(without.task().get(0).values()[0][1], within(1e-4));
  }

  @Test
  void aStretchOfNaNSpreadsToNoOtherTimeOrChannel() {
    double[][] whole = run(Settings.DEFAULTS, noise(18, 1)).task().get(0).values()[0];
    float[][] samples = noise(18, 1);
    Arrays.fill(samples[17], 20 * RATE_HZ, 22 * RATE_HZ, Float.NaN);
    ParticipantSeries listener = run(Settings.DEFAULTS, samples);
    double[][] holed = listener.task().get(0).values()[0];

    assertThat(IntStream.range(0, 500).filter(k -> Double.isNaN(holed[17][k])))
        .isEqualTo(IntStream.range(140, 180).boxed().toList());
    for (int c = 0; c < 18; c++) {
      assertThat(Arrays.copyOf(holed[c], 140))
          .containsExactly(Arrays.copyOf(whole[c], 140), within(1e-3));
      assertThat(Arrays.copyOfRange(holed[c], 180, 500))
          .containsExactly(Arrays.copyOfRange(whole[c], 180, 500), within(1e-3));
    }
    // In the hole the reference lacks one channel, whose offset of 340 must leave no step.
    assertThat(holed[0]).containsExactly(whole[0], within(0.05));
    assertThat(listener.within().pCalibrated()[17]).isBetween(0.0, 1.0);
    assertThat(context.journal().exclusions())
        .containsExactly(
            new Exclusion("seconds", "E17", 2, "not finite"),
            new Exclusion("seconds", "E17", 2, "beside lost signal in music"));
  }

  @Test
  void whatLiesInABadSpanOrOutsideTheEventChangesNothing() {
    Event[] events = {new Event(2, 55, "music"), new Event(30, 3, "BAD_movement")};
    ParticipantSeries clean = run(Settings.DEFAULTS, noise(3, 1), events);
    float[][] samples = noise(3, 1);
    Arrays.fill(samples[1], 30 * RATE_HZ, 33 * RATE_HZ, 1e6f);
    Arrays.fill(samples[2], 0, 2 * RATE_HZ, 1e6f);
    ParticipantSeries spoilt = run(Settings.DEFAULTS, samples, events);
    assertThat(spoilt.task().get(0).values()).isEqualTo(clean.task().get(0).values());
    assertThat(spoilt.within().pCalibrated()).isEqualTo(clean.within().pCalibrated());
    assertThat(Arrays.stream(clean.task().get(0).values()[1][0]).filter(Double::isNaN)).hasSize(50);
    assertThat(context.journal().warnings())
        .containsExactly(
            "sub-01: Left out 3 s (gaps and bad spans).",
            "sub-01: Left out 2 s (beside lost signal in music).");
  }

  @Test
  void deadChannelsLeaveTheResultsAndTheReference() {
    ParticipantSeries without =
        run(Settings.DEFAULTS.with(CommonOptions.CHANNELS, List.of("E0", "E2", "E5")), noise(6, 1));
    float[][] samples = noise(6, 1);
    Arrays.fill(samples[1], 7);
    Arrays.fill(samples[3], Float.NaN);
    Arrays.fill(samples[4], 0, 40 * RATE_HZ, Float.NaN);
    ParticipantSeries listener = run(Settings.DEFAULTS, samples);
    assertThat(listener.contacts()).isEqualTo(without.contacts());
    assertThat(listener.task().get(0).values()[0][2])
        .containsExactly(without.task().get(0).values()[0][2], within(1e-4));
    assertThat(listener.rest().get(0).values()[0][2])
        .containsExactly(without.rest().get(0).values()[0][2], within(1e-4));
    assertThat(context.journal().exclusions())
        .filteredOn(each -> each.kind().equals("channel"))
        .extracting(Exclusion::channel)
        .containsExactly("E1", "E3", "E4");
  }

  @Test
  void twoChannelsOnAnAverageReferenceAreCopiesAndGiveNoResult() {
    ParticipantSeries listener = run(Settings.DEFAULTS, noise(2, 1));
    assertThat(
            IntersubjectMethod.compare(List.of(listener), Sound.UNKNOWN, Settings.DEFAULTS, context)
                .tables()
                .get("within")
                .texts("significant"))
        .containsExactly("n/a", "n/a");
    assertThat(context.journal().warnings())
        .singleElement()
        .asString()
        .contains("E0 to E1, E1 to E0");
    assertThat(
            run(Settings.DEFAULTS.with(REFERENCE, Reference.NONE), noise(2, 1))
                .within()
                .pCalibrated()[1])
        .isBetween(0.0, 1.0);
  }

  /** White noise of SD 1 V has a density of 1 V² over half the rate. */
  @Test
  void theSpectrumOfWhiteNoiseHasItsDensity() {
    TypicalPower typical =
        run(Settings.DEFAULTS.with(REFERENCE, Reference.NONE), noise(9, 1)).power();
    assertThat(
            typical.rows("sub-01").stream()
                .mapToDouble(SpectrumPoint::power)
                .average()
                .orElseThrow())
        .isCloseTo(1e12 / (RATE_HZ / 2.0), withinPercentage(8));
  }

  @Test
  void refusesWhatCannotBeAnalysed() {
    assertThatThrownBy(
            () -> run(Settings.DEFAULTS.with(IntersubjectOptions.WINDOW, 20.0), noise(3, 1)))
        .hasMessageContaining("fewer than 4 windows");
    assertThatThrownBy(
            () -> run(Settings.DEFAULTS.withWords(BANDS, List.of("high=100-200")), noise(3, 1)))
        .hasMessageContainingAll("high=100-200", "Nyquist frequency, 200 Hz", "--bands");
    assertThatThrownBy(() -> run(Settings.DEFAULTS.with(TRIM, 16.0), noise(3, 1)))
        .hasMessageContainingAll("28 s remain", "--trim");
    assertThatThrownBy(() -> run(Settings.DEFAULTS, noise(1, 1)))
        .hasMessageContaining("--reference none");
    assertThatThrownBy(() -> run(Settings.DEFAULTS, noise(3, 1), new Event(61, 5, "music")))
        .hasMessageContaining("outside the recording");
  }
}
