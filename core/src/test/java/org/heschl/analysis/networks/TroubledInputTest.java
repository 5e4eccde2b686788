package org.heschl.analysis.networks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.heschl.analysis.networks.NetworkOptions.CONTRAST;
import static org.heschl.analysis.networks.NetworkOptions.FMIN;
import static org.heschl.analysis.networks.NetworkOptions.MIC;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.heschl.Analysis;
import org.heschl.Heschl;
import org.heschl.analysis.CommonOptions;
import org.heschl.analysis.Context;
import org.heschl.analysis.Journal.Exclusion;
import org.heschl.analysis.Settings;
import org.heschl.analysis.networks.NetworkResult.Comparison;
import org.heschl.preprocess.Epochs;
import org.heschl.recording.ArrayRecording;
import org.heschl.recording.Channel;
import org.heschl.recording.ChannelType;
import org.heschl.recording.Event;
import org.heschl.recording.ForwardingRecording;
import org.heschl.recording.InputException;
import org.heschl.recording.Recording;
import org.heschl.recording.Table;
import org.heschl.signal.Noise;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** One run of noise, with 24 trials 3 s apart, spoilt in one way by each test. */
class TroubledInputTest {
  private static final int RATE_HZ = 240;

  private final float[][] samples = new float[6][78 * RATE_HZ];
  private final List<Channel> channels = new ArrayList<>();
  private final List<Event> events = new ArrayList<>();
  private Context context = Studies.context();
  private Settings settings =
      Settings.DEFAULTS
          .with(FMIN, 8.0)
          .with(NetworkOptions.N_FREQUENCIES, 12)
          .with(NetworkOptions.TMIN, 0.0)
          .with(NetworkOptions.TMAX, 0.25)
          .with(NetworkOptions.PERMUTATIONS, 40);

  @BeforeEach
  void record() {
    for (int c = 0; c < samples.length; c++) {
      new Noise(1, c).addWhite(samples[c], 1e-5);
      channels.add(
          new Channel(c < 5 ? "G" + c : "MIC", c < 5 ? ChannelType.ECOG : ChannelType.AUDIO, "V"));
    }
    IntStream.range(0, 24)
        .forEach(t -> events.add(trial(3 + 3 * t, t % 2 == 0 ? "a" : "b", "0.8")));
  }

  private static Event trial(double onsetS, String type, String delay) {
    return new Event(onsetS, 0, type, Map.of("trial_type", type, "response_time", delay));
  }

  private Recording run(double rateHz) {
    return new ArrayRecording(samples, rateHz, channels, events);
  }

  private NetworkResult analyse() {
    context = Studies.context();
    return NetworkMethod.analyse(List.of(run(RATE_HZ)), settings, context);
  }

  private void assertRefused(String... phrases) {
    assertThatThrownBy(this::analyse)
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(phrases);
  }

  private static double[] r2(NetworkResult result) {
    return result.comparisons().stream()
        .flatMap(comparison -> comparison.windows().stream())
        .mapToDouble(window -> window.separation().r2())
        .toArray();
  }

  @Test
  void tooFewTrialsAreCountedOut() {
    events.subList(19, 24).clear();
    events.set(0, trial(3, "a", "n/a"));
    assertRefused("a:b has 9 and 9 usable trials", "needs 10", "a 9, b 9", "1 (no voice onset)");
  }

  @Test
  void anUnknownConditionListsThoseThatExist() {
    settings = settings.with(CONTRAST, List.of("a+c:rest"));
    assertRefused("'c'", "a, b");
    settings = settings.with(CONTRAST, List.of("a"));
    assertRefused("does not name two sides", "a, b");
  }

  @Test
  void withoutVoiceOnsetsTheWaysOutAreNamed() {
    settings = settings.with(NetworkOptions.VOICE_COLUMN, "rt");
    assertRefused(
        "no voice onsets", "response_time", "--voice-column", "--mic", "--align stimulus");
  }

  @Test
  void delaysInMillisecondsOrInWordsAreRefused() {
    events.replaceAll(event -> trial(event.onsetS(), event.label(), "800"));
    assertRefused("typically 800 s", "milliseconds");
    events.set(1, trial(6, "b", "late"));
    assertRefused("at 6 s", "'late'", "response_time");
  }

  @Test
  void aSilentOrUnknownMicrophoneIsRefused() {
    settings = settings.with(MIC, Optional.of("MIC"));
    assertRefused("microphone MIC is silent");
    Arrays.fill(samples[5], 0);
    assertRefused("microphone MIC is silent");
    settings = settings.with(MIC, Optional.of("mic"));
    assertRefused("no channel 'mic'", "Did you mean 'MIC'?");
  }

  @Test
  void runsAtDifferentRatesAreRefused() {
    assertThatThrownBy(() -> NetworkMethod.analyse(List.of(run(240), run(250)), settings, context))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("250 Hz", "240 Hz", "Resample");
  }

  @Test
  void aWaveletLongerThanAnyUnbrokenSignalIsRefused() {
    IntStream.range(0, 25).forEach(t -> events.add(new Event(2 + 3 * t, 0, "BAD_cut")));
    settings = settings.with(FMIN, 1.0);
    assertRefused("at 1 Hz lasts 12 s", "lasts 4 s", "--fmin to 3 ");
    settings = settings.with(FMIN, 3.0);
    assertThat(analyse().trials()).allMatch(NetworkTables.TrialRow::used);
  }

  @Test
  void trialsThatAreLeftOutAreCountedByReason() {
    events.add(trial(0.2, "a", "0.8"));
    events.add(trial(76, "a", "1e300"));
    events.add(new Event(9.9, 0.1, "BAD_jump"));
    events.set(3, trial(12, "b", "n/a"));

    assertThat(analyse().comparisons().get(0).countA()).isEqualTo(22);
    assertThat(context.journal().exclusions())
        .contains(
            new Exclusion("trials", "n/a", 2, Epochs.AT_AN_END),
            new Exclusion("trials", "n/a", 1, Epochs.AT_A_BREAK),
            new Exclusion("trials", "n/a", 1, "no voice onset"));
    assertThat(context.journal().warnings()).anyMatch(text -> text.contains("4 of 26 trials"));
  }

  @Test
  void absurdOnsetsAreLeftOutWithAWarning() {
    double[] clean = r2(analyse());
    events.add(trial(1.7e18, "a", "0.8"));
    events.add(trial(1e300, "b", "0.8"));

    assertThat(r2(analyse())).isEqualTo(clean);
    assertThat(context.journal().warnings())
        .anyMatch(text -> text.contains("2 (outside the recording)"));
  }

  @Test
  void thousandsOfLabelsAreRefusedBeforeAnySignalIsRead() {
    events.clear();
    IntStream.range(0, 5000).forEach(t -> events.add(trial(3 + t / 100.0, "w" + t, "0.8")));
    Arrays.stream(samples).forEach(channel -> Arrays.fill(channel, Float.NaN));
    assertRefused("5000 types", "--contrast all:rest");
  }

  @Test
  void paddingCostsWhatABadSpanCosts() {
    Arrays.stream(samples).forEach(channel -> Arrays.fill(channel, 71 * RATE_HZ, 78 * RATE_HZ, 0));
    NetworkResult padded = analyse();
    assertThat(padded.comparisons().get(0).countA()).isEqualTo(23);
    assertThat(context.journal().warnings()).anyMatch(text -> text.contains("7 s (padding"));

    events.add(new Event(71, 7, "BAD_end"));
    assertThat(r2(analyse())).containsExactly(r2(padded), within(1e-4));
  }

  @Test
  void aNamedReferenceIsWhatSubtractingItByHandGives() {
    Analysis networks = Heschl.analysis("networks").with(settings);
    Table named = networks.with("reference", "G4").run(run(RATE_HZ)).table("windows");
    for (int i = 0; i < 4 * samples[4].length; i++) {
      samples[i % 4][i / 4] -= samples[4][i / 4];
    }
    Table byHand =
        networks.with("reference", "none").with("exclude", "G4").run(run(RATE_HZ)).table("windows");

    assertThat(named.numbers("r2_dfa")).containsExactly(byHand.numbers("r2_dfa"), within(1e-4));
  }

  @Test
  void runsArePooledByChannelName() {
    Recording turned = run(RATE_HZ).select(new int[] {5, 4, 3, 2, 1, 0});
    NetworkResult same =
        NetworkMethod.analyse(List.of(run(RATE_HZ), run(RATE_HZ)), settings, context);
    NetworkResult pooled = NetworkMethod.analyse(List.of(run(RATE_HZ), turned), settings, context);

    assertThat(pooled.comparisons().get(0).countA()).isEqualTo(48);
    assertThat(r2(pooled)).isEqualTo(r2(same));
  }

  @Test
  void aLongRecordingIsReadOnlyRoundItsTrials() {
    AtomicLong last = new AtomicLong();
    Arrays.setAll(samples, c -> Arrays.copyOf(samples[c], 1000 * RATE_HZ));
    channels.set(5, new Channel("G5", ChannelType.ECOG, "V")); // No selection bypasses the watch.
    Recording watched =
        new ForwardingRecording(run(RATE_HZ)) {
          @Override
          public void read(int[] wanted, long start, int count, float[][] into, int offset) {
            last.accumulateAndGet(start + count, Math::max);
            super.read(wanted, start, count, into, offset);
          }
        };

    NetworkMethod.analyse(List.of(watched), settings, context);

    assertThat(last.get()).isBetween(73L * RATE_HZ, 120L * RATE_HZ);
  }

  @Test
  void aStretchOfNanCostsWhatABadSpanCosts() {
    Arrays.fill(samples[2], 9 * RATE_HZ, 10 * RATE_HZ, Float.NaN);
    NetworkResult withNan = analyse();
    assertThat(withNan.channels()).hasSize(5);
    assertThat(context.journal().exclusions())
        .containsExactly(
            new Exclusion("seconds", "G2", 1, "not finite"),
            new Exclusion("trials", "n/a", 1, Epochs.IN_A_HOLE));

    Arrays.fill(samples[2], 9 * RATE_HZ, 10 * RATE_HZ, 1e3f);
    events.add(new Event(9, 1, "BAD_jump"));
    assertThat(r2(analyse())).containsExactly(r2(withNan), within(1e-4));
  }

  @Test
  void deadChannelsAreLeftOutBeforeTheAverageIsTaken() {
    Arrays.fill(samples[1], 3e-3f);
    Arrays.fill(samples[3], 0, 30 * RATE_HZ, Float.NaN);
    NetworkResult spoilt = analyse();
    assertThat(spoilt.trials()).allMatch(NetworkTables.TrialRow::used);
    assertThat(context.journal().exclusions())
        .containsExactly(
            new Exclusion("channel", "G1", 1, "constant, or never finite"),
            new Exclusion("seconds", "G3", 30, "not finite"),
            new Exclusion("channel", "G3", 1, "lost signal in too many trials"));

    settings = settings.with(CommonOptions.CHANNELS, List.of("G0", "G2", "G4"));
    assertThat(r2(analyse())).isEqualTo(r2(spoilt));
    Arrays.fill(samples[0], Float.NaN);
    assertRefused("needs 3", "G2, G4");
  }

  @Test
  void copiesOfOneChannelAreAnalysedInTheSpaceThatTheySpan() {
    Arrays.fill(samples, samples[0]);
    settings = settings.with(NetworkOptions.REFERENCE, NetworkOptions.Reference.NONE);
    NetworkResult result = analyse();

    assertThat(result.comparisons().get(0).components()).isEqualTo(result.frequenciesHz().length);
    assertThat(Arrays.stream(r2(result))).allMatch(r2 -> r2 > 0 && r2 < 1);
    settings = settings.with(NetworkOptions.REFERENCE, NetworkOptions.Reference.AVERAGE);
    assertRefused("the same signal", "--reference none");
  }

  @Test
  void twoEventsOnOneSampleAreChosenByLabel() {
    double[] clean = r2(analyse());
    IntStream.range(0, 24).forEach(t -> events.add(trial(3 + 3 * t, "cue", "0.8")));
    assertThat(analyse().trials()).hasSize(48);
    assertThat(context.journal().warnings())
        .anyMatch(text -> text.contains("24 trials at the same time"));

    settings = settings.with(CommonOptions.CONDITIONS, List.of("a", "b"));
    assertThat(r2(analyse())).isEqualTo(clean);
  }

  @Test
  void typesMayBeCalledRestOrHoldTheSignsOfAContrast() {
    double[] clean = r2(analyse());
    events.replaceAll(e -> trial(e.onsetS(), e.label().equals("a") ? "rest" : "go:x+y", "0.8"));

    NetworkResult renamed = analyse();
    assertThat(renamed.comparisons())
        .extracting(Comparison::name)
        .containsExactly("all:rest", "rest:go:x+y");
    assertThat(r2(renamed)).isEqualTo(clean);
    assertThat(context.journal().warnings()).anyMatch(text -> text.contains("rest:CONDITION"));
    settings = settings.with(CONTRAST, List.of("all:rest", "rest:go:x+y"));
    assertThat(r2(analyse())).isEqualTo(clean);
  }

  @Test
  void aStrayLabelIsNamedAndEntersNoContrast() {
    events.add(trial(76, "patient coughs", "0.8"));
    assertThat(analyse().comparisons()).hasSize(2);
    assertThat(context.journal().warnings()).anyMatch(text -> text.contains("patient coughs"));
  }
}
