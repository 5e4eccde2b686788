package org.heschl.analysis.tonotopy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.heschl.Heschl;
import org.heschl.Run;
import org.heschl.analysis.Results;
import org.heschl.analysis.Settings;
import org.heschl.analysis.tonotopy.simulation.SimulatedDesign;
import org.heschl.analysis.tonotopy.simulation.SimulatedEcog;
import org.heschl.parallel.Workers;
import org.heschl.pipeline.CommonTables;
import org.heschl.preprocess.Reference;
import org.heschl.recording.ArrayRecording;
import org.heschl.recording.Event;
import org.heschl.recording.ForwardingRecording;
import org.heschl.recording.InputException;
import org.heschl.recording.NumericArray;
import org.heschl.recording.Recording;
import org.heschl.recording.Table;
import org.heschl.signal.strf.Tones;
import org.heschl.stats.Ranks;
import org.junit.jupiter.api.Test;

class TonotopyMethodTest {
  private static final Settings UNTESTED = Settings.DEFAULTS.with(TonotopyOptions.SHIFTS, 0);

  private static final Settings PUBLISHED = Settings.DEFAULTS.with(TonotopyOptions.BAND, "3-13");

  private final Recording small = simulate(4, 250, 300, true).record(Workers.ONE);

  @Test
  void recoversPlantedFrequenciesAndLatencies() {
    SimulatedEcog ecog = simulate(32, 500, 600, true);
    Table.Builder builder = Table.builder(SimulatedDesign.TRUTH_COLUMNS);
    ecog.addTruth("sub-01", builder);
    Table truth = builder.build();

    Results results = run(ecog.record(Workers.ONE), Settings.DEFAULTS);
    List<Tuning> found = tunings(results);

    int[] tuned = IntStream.range(0, 32).filter(c -> !truth.isMissing(c, "latency_ms")).toArray();
    assertThat(Arrays.stream(tuned).mapToObj(TonotopyTables.FEATURES.rows(results)::get))
        .hasSizeGreaterThan(15)
        .allMatch(t -> t.passes(true));
    assertThat(
            Ranks.median(
                Arrays.stream(tuned)
                    .mapToDouble(
                        c ->
                            Math.abs(
                                Tones.octave(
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
    List<TonotopyTables.Feature> noise =
        TonotopyTables.FEATURES.rows(
            run(simulate(320, 250, 200, false).record(Workers.ONE), PUBLISHED));

    assertThat(noise.stream().filter(t -> t.passes(false)).count() / 320.0).isBetween(0.2, 0.5);
    assertThat(noise.stream().filter(t -> Boolean.TRUE.equals(t.significant())).count() / 320.0)
        .isLessThanOrEqualTo(0.06);
    assertThat(noise.stream().mapToDouble(site -> site.tuning().pValue()).average().orElseThrow())
        .isCloseTo(0.5, within(0.06));
  }

  @Test
  void decimatingBarelyChangesATunedSite() {
    Recording fast = simulate(4, 2400, 600, true).record(Workers.ONE);
    Settings published = PUBLISHED.with(TonotopyOptions.SHIFTS, 0);
    Results usual = run(fast, published);
    Results whole = run(fast, published.with(TonotopyOptions.RATE, 2400.0));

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

    Results results = run(with(damaged, small.events()), UNTESTED);
    List<Tuning> found = tunings(results);

    assertThat(CommonTables.EXCLUSIONS.rows(results))
        .containsExactly(
            new CommonTables.Exclusion("n/a", "channel", "RG1", 1, "constant, or never finite"),
            new CommonTables.Exclusion("n/a", "seconds", "LG2", 10, "not finite"));
    List<Tuning> clean = tunings(run(small, UNTESTED));
    assertThat(found)
        .containsExactly(
            clean.get(0),
            tunings(run(with(marked, events), UNTESTED)).get(1),
            Tuning.NONE,
            clean.get(3));
    assertThat(field(results, 2)).containsOnly(Double.NaN);
    assertThat(field(results, 3)).isEqualTo(field(run(small, UNTESTED), 3));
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

  @Test
  void aRunPooledWithALouderCopyOfItselfKeepsItsFields() {
    float[][] louder = samples();
    for (float[] channel : louder) {
      for (int i = 0; i < channel.length; i++) {
        channel[i] *= 1024;
      }
    }
    Results once = run(small, Settings.DEFAULTS);

    Results twice =
        run(Settings.DEFAULTS, small, with(samples(), List.of()), with(louder, small.events()));

    assertThat(twice.warnings()).anyMatch(warning -> warning.contains("Left out a run"));
    assertThat(twice.table("overview").number(0, "n_runs")).isEqualTo(2);
    assertThat(twice.table("overview").number(0, "n_tones")).isEqualTo(2.0 * small.events().size());
    for (int c = 0; c < 4; c++) {
      assertThat(twice.table("features").number(c, "n_activations"))
          .isEqualTo(2 * once.table("features").number(c, "n_activations"));
      assertThat(field(twice, c)).containsExactly(field(once, c), within(1e-6));
      assertThat(tunings(twice).get(c).pValue()).isEqualTo(tunings(once).get(c).pValue());
    }
  }

  @Test
  void theShiftTestKeepsItsLevelOnPooledNoise() {
    SimulatedDesign design = new SimulatedDesign(320, 250, 80, 0, false, 0);
    Recording[] runs =
        IntStream.range(0, 2)
            .mapToObj(r -> new SimulatedEcog(design, r).record(Workers.ONE))
            .toArray(Recording[]::new);

    double[] p = run(PUBLISHED, runs).table("features").numbers("p_value");

    assertThat(Arrays.stream(p).filter(value -> value <= 0.05).count() / 320.0)
        .isBetween(0.02, 0.08);
    assertThat(Arrays.stream(p).average().orElseThrow()).isCloseTo(0.5, within(0.06));
  }

  @Test
  void anotherReferenceIsThatOfSubtractedSamples() {
    float[][] less = samples();
    for (int i = 0; i < less[0].length; i++) {
      for (int c = 0; c < 4; c++) {
        less[c][i] -= less[3][i];
      }
    }

    Results found =
        run(small, UNTESTED.with(TonotopyOptions.PREPARATION.reference(), Reference.parse("RG2")));

    assertThat(tunings(found).get(3)).isEqualTo(Tuning.NONE);
    assertThat(field(found, 1))
        .containsExactly(field(run(with(less, small.events()), UNTESTED), 1), within(1e-5));
  }

  @Test
  void paddingIsLeftOutLikeTimeMarkedBad() {
    float[][] padded = samples();
    Arrays.stream(padded).forEach(channel -> Arrays.fill(channel, 50_000, 75_000, 0));
    List<Event> events = new ArrayList<>(small.events());
    events.add(new Event(200, 100, "bad"));

    assertThat(tunings(run(with(padded, small.events()), UNTESTED)))
        .isEqualTo(tunings(run(with(samples(), events), UNTESTED)));
  }

  @Test
  void onlyTheMinutesRoundTheTonesOfALongFileAreRead() {
    long period = small.sampleCount();
    List<Event> events = new ArrayList<>();
    for (double startS : new double[] {3000, 600_000}) {
      small
          .events()
          .forEach(e -> events.add(new Event(startS + e.onsetS(), 0, e.label(), e.columns())));
    }
    float[][] samples = samples();
    AtomicLong read = new AtomicLong();
    Recording week =
        new ForwardingRecording(with(samples, events)) {
          @Override
          public long sampleCount() {
            return 2016 * period;
          }

          @Override
          public void read(int[] channels, long start, int count, float[][] into, int offset) {
            read.addAndGet((long) count * channels.length);
            for (int c = 0; c < channels.length; c++) {
              for (int i = 0; i < count; i++) {
                into[c][offset + i] = samples[channels[c]][(int) ((start + i) % period)];
              }
            }
          }
        };

    Results found = run(week, PUBLISHED);

    assertThat(read.get()).isLessThan(10 * 4 * period);
    assertThat(found.table("overview").number(0, "n_tones")).isEqualTo(events.size());
    Results cutOut = run(small, PUBLISHED);
    for (int c = 0; c < 4; c++) {
      assertThat(new PearsonsCorrelation().correlation(field(found, c), field(cutOut, c)))
          .isGreaterThan(0.99);
    }
  }

  private static Results run(Recording recording, Settings settings) {
    return Heschl.analysis("tonotopy").with(settings).run(recording);
  }

  private static Results run(Settings settings, Recording... runs) {
    return Heschl.analysis("tonotopy")
        .with(settings)
        .run(Stream.of(runs).map(run -> new Run("sub-01", "tones", run)).toList());
  }

  private static List<Tuning> tunings(Results results) {
    return TonotopyTables.FEATURES.rows(results).stream()
        .map(TonotopyTables.Feature::tuning)
        .toList();
  }

  private static double[] field(Results results, int site) {
    NumericArray fields = results.arrays().values().iterator().next();
    return IntStream.range(4000 * site, 4000 * (site + 1)).mapToDouble(fields::get).toArray();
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
