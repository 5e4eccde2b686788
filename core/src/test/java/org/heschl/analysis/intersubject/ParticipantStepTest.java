package org.heschl.analysis.intersubject;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.heschl.analysis.intersubject.IntersubjectOptions.BANDS;
import static org.heschl.analysis.intersubject.IntersubjectOptions.REFERENCE;
import static org.heschl.analysis.intersubject.IntersubjectOptions.TRIM;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.heschl.analysis.CommonOptions;
import org.heschl.analysis.Context;
import org.heschl.analysis.Journal.Exclusion;
import org.heschl.analysis.Progress;
import org.heschl.analysis.Settings;
import org.heschl.analysis.intersubject.Envelopes.Output;
import org.heschl.analysis.intersubject.IntersubjectOptions.Reference;
import org.heschl.parallel.Workers;
import org.heschl.recording.ArrayRecording;
import org.heschl.recording.Channel;
import org.heschl.recording.ChannelType;
import org.heschl.recording.Event;
import org.heschl.recording.Recording;
import org.heschl.signal.Band;
import org.heschl.signal.Noise;
import org.junit.jupiter.api.Test;

class ParticipantStepTest {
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

  private Listener run(Settings settings, float[][] task, Event... events) {
    return new ParticipantStep(settings, context)
        .run(recording(task, RATE_HZ, events), "music", recording(noise(task.length, 9), RATE_HZ));
  }

  @Test
  void theEnvelopeOfAModulatedToneIsItsModulation() {
    float[][] tone = new float[1][30 * 1200];
    for (int i = 0; i < tone[0].length; i++) {
      tone[0][i] =
          (float)
              ((1 + 0.5 * Math.sin(2 * Math.PI * i / 1200))
                  * Math.sin(2 * Math.PI * 110 * i / 1200));
    }
    Envelopes envelopes = new Envelopes(false, Envelopes.BATCH_BYTES, Workers.ONE);
    Survey survey = envelopes.survey(Segment.of(recording(tone, 1200), "music", context));
    Output output = new Output(new Band(70, 170), new Clock(10, 5, 1200, tone[0].length), 1);
    envelopes.fill(survey, new int[] {0}, List.of(output), done -> {});
    double[] modulation =
        IntStream.range(0, 200)
            .mapToDouble(k -> 1 + 0.5 * Math.sin(2 * Math.PI * k / 10))
            .toArray();
    assertThat(output.values()[0]).containsExactly(modulation, within(1e-5));
  }

  private double[][] gamma(Recording recording, long batchBytes) {
    Envelopes envelopes = new Envelopes(true, batchBytes, new Workers(2));
    int[] all = IntStream.range(0, recording.channels().size()).toArray();
    Output output =
        new Output(new Band(70, 170), new Clock(10, 5, RATE_HZ, 60 * RATE_HZ), all.length);
    envelopes.fill(
        envelopes.survey(Segment.of(recording, "music", context)),
        all,
        List.of(output),
        done -> {});
    return output.values();
  }

  @Test
  void channelsReadInBatchesGiveWhatTheyDoWhenHeldTogether() {
    Recording recording = recording(noise(35, 1), RATE_HZ, new Event(30, 3, "BAD_movement"));
    assertThat(gamma(recording, 0)).isEqualTo(gamma(recording, 1 << 30));
  }

  @Test
  void aChannelThatDiesAtRestLeavesTheTasksReferenceToo() {
    Listener without =
        run(Settings.DEFAULTS.with(CommonOptions.CHANNELS, List.of("E0", "E2", "E3")), noise(4, 1));
    float[][] rest = noise(4, 9);
    Arrays.fill(rest[1], 7);
    Listener listener =
        new ParticipantStep(Settings.DEFAULTS, context)
            .run(recording(noise(4, 1), RATE_HZ), "music", recording(rest, RATE_HZ));
    assertThat(listener.sites()).isEqualTo(without.sites());
    assertThat(listener.task()[0][1]).containsExactly(without.task()[0][1], within(1e-4));
  }

  @Test
  void aStretchOfNaNSpreadsToNoOtherTimeOrChannel() {
    double[][] whole = run(Settings.DEFAULTS, noise(18, 1)).task()[0];
    float[][] samples = noise(18, 1);
    Arrays.fill(samples[17], 20 * RATE_HZ, 22 * RATE_HZ, Float.NaN);
    Listener listener = run(Settings.DEFAULTS, samples);
    double[][] holed = listener.task()[0];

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
        .containsExactly(new Exclusion("seconds", "E17", 4, "in and beside NaN in music"));
  }

  @Test
  void whatLiesInABadSpanOrOutsideTheEventChangesNothing() {
    Event[] events = {new Event(2, 55, "music"), new Event(30, 3, "BAD_movement")};
    Listener clean = run(Settings.DEFAULTS, noise(3, 1), events);
    float[][] samples = noise(3, 1);
    Arrays.fill(samples[1], 30 * RATE_HZ, 33 * RATE_HZ, 1e6f);
    Arrays.fill(samples[2], 0, 2 * RATE_HZ, 1e6f);
    Listener spoilt = run(Settings.DEFAULTS, samples, events);
    assertThat(spoilt.task()).isEqualTo(clean.task());
    assertThat(spoilt.within().pCalibrated()).isEqualTo(clean.within().pCalibrated());
    assertThat(Arrays.stream(clean.task()[1][0]).filter(Double::isNaN)).hasSize(50);
    assertThat(context.journal().warnings())
        .containsExactly("sub-01: Left out 5 s (in and beside gaps or bad spans of music).");
  }

  @Test
  void deadChannelsLeaveTheResultsAndTheReference() {
    Listener without =
        run(Settings.DEFAULTS.with(CommonOptions.CHANNELS, List.of("E0", "E2", "E5")), noise(6, 1));
    float[][] samples = noise(6, 1);
    Arrays.fill(samples[1], 7);
    Arrays.fill(samples[3], Float.NaN);
    Arrays.fill(samples[4], 0, 40 * RATE_HZ, Float.NaN);
    Listener listener = run(Settings.DEFAULTS, samples);
    assertThat(listener.sites()).isEqualTo(without.sites());
    assertThat(listener.task()[0][2]).containsExactly(without.task()[0][2], within(1e-4));
    assertThat(listener.rest()[0][2]).containsExactly(without.rest()[0][2], within(1e-4));
    assertThat(context.journal().exclusions())
        .extracting(Exclusion::channel)
        .containsExactly("E1", "E3", "E4");
  }

  @Test
  void twoChannelsOnAnAverageReferenceAreCopiesAndGiveNoResult() {
    Listener listener = run(Settings.DEFAULTS, noise(2, 1));
    assertThat(WithinBrain.table(List.of(listener), 0.001, context).texts("significant"))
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
