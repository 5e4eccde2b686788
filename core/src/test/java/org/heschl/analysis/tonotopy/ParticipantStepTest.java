package org.heschl.analysis.tonotopy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.heschl.analysis.Context;
import org.heschl.analysis.Journal.Exclusion;
import org.heschl.analysis.Progress;
import org.heschl.analysis.Settings;
import org.heschl.parallel.Workers;
import org.heschl.recording.ArrayRecording;
import org.heschl.recording.Event;
import org.heschl.recording.InputException;
import org.heschl.recording.Recording;
import org.heschl.recording.Table;
import org.heschl.stats.Ranks;
import org.junit.jupiter.api.Test;

class ParticipantStepTest {
  private static final Settings UNTESTED = Settings.DEFAULTS.with(TonotopyOptions.SHIFTS, 0);

  private final Context context = new Context(Table.MISSING, Workers.ONE, Progress.SILENT);
  private final Recording small = simulate(4, 250, 300, true).record(Workers.ONE);

  @Test
  void recoversPlantedFrequenciesAndLatencies() {
    SimulatedEcog ecog = simulate(32, 500, 600, true);
    Table.Builder builder = Table.builder(SimulatedDesign.TRUTH_COLUMNS);
    ecog.addTruth("sub-01", builder);
    Table truth = builder.build();

    List<Tuning> found = tunings(run(ecog.record(Workers.ONE), Settings.DEFAULTS));

    int[] tuned = IntStream.range(0, 32).filter(c -> !truth.isMissing(c, "latency_ms")).toArray();
    assertThat(Arrays.stream(tuned).mapToObj(found::get))
        .hasSizeGreaterThan(15)
        .allMatch(t -> t.isSignificant(3.5));
    assertThat(
            Ranks.median(
                Arrays.stream(tuned)
                    .mapToDouble(
                        c ->
                            Math.abs(
                                Tuning.octave(
                                    found.get(c).bestFrequencyHz()
                                        / truth.number(c, "best_frequency_hz"))))
                    .toArray()))
        .isLessThanOrEqualTo(0.25);
    assertThat(
            Ranks.median(
                Arrays.stream(tuned)
                    .mapToDouble(
                        c -> Math.abs(found.get(c).latencyMs() - truth.number(c, "latency_ms")))
                    .toArray()))
        .isLessThanOrEqualTo(4);
  }

  @Test
  void thePublishedRuleFiresOnNoiseAndTheShiftTestDoesNot() {
    List<Tuning> noise =
        tunings(run(simulate(320, 250, 200, false).record(Workers.ONE), Settings.DEFAULTS));

    assertThat(noise.stream().filter(t -> t.isResponsive(3.5)).count() / 320.0).isBetween(0.2, 0.5);
    assertThat(noise.stream().filter(t -> t.isSignificant(3.5)).count() / 320.0)
        .isLessThanOrEqualTo(0.06);
    assertThat(noise.stream().mapToDouble(Tuning::pValue).average().orElseThrow())
        .isCloseTo(0.5, within(0.06));
  }

  @Test
  void decimatingBarelyChangesATunedSite() {
    Recording fast = simulate(4, 2400, 600, true).record(Workers.ONE);
    TonotopyResult usual = run(fast, UNTESTED);
    TonotopyResult whole = run(fast, UNTESTED.with(TonotopyOptions.RATE, 2400.0));

    int[] tuned = IntStream.range(0, 4).filter(c -> tunings(whole).get(c).peakZ() > 15).toArray();
    assertThat(tuned).isNotEmpty();
    for (int c : tuned) {
      assertThat(new PearsonsCorrelation().correlation(field(usual, c), field(whole, c)))
          .isGreaterThan(0.999);
      assertThat(tunings(usual).get(c).peakZ())
          .isCloseTo(tunings(whole).get(c).peakZ(), withinPercentage(5));
      assertThat(tunings(usual).get(c).bandwidthOct())
          .isCloseTo(tunings(whole).get(c).bandwidthOct(), withinPercentage(2));
    }
  }

  @Test
  void aHoleCostsOnlyItsChannelThatTimeAndAFlatChannelHasNoResult() {
    float[][] damaged = samples();
    Arrays.fill(damaged[1], 25_000, 27_500, Float.NaN);
    Arrays.fill(damaged[2], 3e-6f);
    float[][] marked = samples();
    Arrays.fill(marked[1], 25_000, 27_500, 1);
    List<Event> events = new ArrayList<>(small.events());
    events.add(new Event(100, 10, "BAD_jump"));

    List<Tuning> found = tunings(run(with(damaged, small.events()), UNTESTED));

    assertThat(context.journal().exclusions())
        .containsExactly(
            new Exclusion("channel", "RG1", 1, "flat or without data"),
            new Exclusion("seconds", "LG2", 10, "NaN"));
    List<Tuning> clean = tunings(run(small, UNTESTED));
    assertThat(found)
        .containsExactly(
            clean.get(0),
            tunings(run(with(marked, events), UNTESTED)).get(1),
            Tuning.NONE,
            clean.get(3));
  }

  @Test
  void readsFrequenciesFromAnyOfTheirColumns() {
    List<Tuning> expected = tunings(run(small, UNTESTED));
    for (Recording same :
        List.of(
            relabelled(hz -> Map.of("trial_type", hz)),
            relabelled(hz -> Map.of("trial_type", "freq_" + hz)),
            relabelled(hz -> Map.of("trial_type", "1000", "frequency", hz + ".0")))) {
      assertThat(tunings(run(same, UNTESTED))).isEqualTo(expected);
    }
  }

  @Test
  void refusesTonesFromWhichNoFieldCanBeMade() {
    assertRefused(with(samples(), List.of()), UNTESTED, "no events");
    assertRefused(relabelled(hz -> Map.of("value", hz)), UNTESTED, "no column frequency_hz");
    assertRefused(
        relabelled(hz -> Map.of("trial_type", "" + hz.length())), UNTESTED, "codes or kHz");
    assertRefused(relabelled(hz -> Map.of("frequency_hz", "440")), UNTESTED, "1 frequency");
    assertRefused(small, UNTESTED.with(TonotopyOptions.SILENCE_MIN, 5.0), "no clean silence");
    assertRefused(small, UNTESTED.with(TonotopyOptions.RATE, 20.0), "Raise --rate");
  }

  private void assertRefused(Recording recording, Settings settings, String words) {
    assertThatThrownBy(() -> run(recording, settings))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(words);
  }

  private static SimulatedEcog simulate(
      int channels, double rateHz, double seconds, boolean planted) {
    return new SimulatedEcog(new SimulatedDesign(channels, rateHz, seconds, 0, planted, 0), 0);
  }

  private TonotopyResult run(Recording recording, Settings settings) {
    return ParticipantStep.run(
        new Listener(recording, null), TonotopyOptions.PUBLISHED_BAND, settings, context);
  }

  private static List<Tuning> tunings(TonotopyResult result) {
    return result.sites().stream().map(TonotopyResult.Site::tuning).toList();
  }

  private static double[] field(TonotopyResult result, int site) {
    return IntStream.range(4000 * site, 4000 * (site + 1))
        .mapToDouble(i -> result.fields()[i])
        .toArray();
  }

  private float[][] samples() {
    return small.read(new int[] {0, 1, 2, 3}, 0, (int) small.sampleCount());
  }

  private Recording with(float[][] samples, List<Event> events) {
    return new ArrayRecording(samples, small.samplingRateHz(), small.channels(), events);
  }

  private Recording relabelled(Function<String, Map<String, String>> columns) {
    return with(
        samples(),
        small.events().stream()
            .map(
                e ->
                    new Event(
                        e.onsetS(),
                        0,
                        "tone",
                        columns.apply(e.column("frequency_hz").orElseThrow())))
            .toList());
  }
}
