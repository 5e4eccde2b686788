package org.heschl.bench.rates;

import static org.heschl.analysis.networks.NetworkFindings.CONDITIONS_DIFFER;
import static org.heschl.analysis.networks.NetworkFindings.NETWORK_BEATS_ELECTRODE;
import static org.heschl.analysis.networks.NetworkFindings.RESPONSIVE_SITES;
import static org.heschl.analysis.networks.NetworkFindings.SINGLE_ELECTRODE_DIFFERS;
import static org.heschl.bench.rates.Scenario.Check.confound;
import static org.heschl.bench.rates.Scenario.Check.noise;
import static org.heschl.bench.rates.Scenario.Check.power;
import static org.heschl.bench.rates.SpokenWords.mixed;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.heschl.Analysis;
import org.heschl.Heschl;
import org.heschl.Run;
import org.heschl.analysis.Results;
import org.heschl.analysis.networks.Advantage;
import org.heschl.bench.rates.Scenario.Check;
import org.heschl.bench.rates.SpokenWords.Word;
import org.heschl.evidence.SoundLeak;
import org.heschl.pipeline.Finding;
import org.heschl.signal.Noise;

/**
 * The studies that try the findings of {@code heschl networks}. A participant has 8 electrodes and
 * 80 trials, or fewer in a group, and sizes are in standard deviations of an electrode's noise.
 */
public final class NetworkScenarios {
  /** Fewer windows, frequencies and shuffles than usual, to keep each study short. */
  private static final Analysis QUICK =
      Heschl.analysis("networks")
          .withThreads(1)
          .with("fmin", "20")
          .with("fmax", "130")
          .with("n-frequencies", "12")
          .with("tmin", "-0.25")
          .with("tmax", "0.75")
          .with("permutations", "199");

  private static final Analysis A_AND_B = QUICK.with("contrast", "a:b");
  private static final Analysis UNREFERENCED = A_AND_B.with("reference", "none");

  /** When the planted activity peaks, from the voice. */
  private static final double PEAK_S = 0.25;

  private static final int PEOPLE = 6;

  /** The share by which a faint network raises the amplitude at its peak. */
  private static final double FAINT = 0.2;

  private NetworkScenarios() {}

  public static List<Scenario> all() {
    return Stream.concat(ofParticipants().stream(), overPeople().stream()).toList();
  }

  private static List<Scenario> overPeople() {
    return List.of(
        new Scenario(
            "6 people",
            study(QUICK, PEOPLE, (noise, p) -> few(noise)),
            Stream.concat(
                    overPeople(Check::noise),
                    Stream.of(CONDITIONS_DIFFER, SINGLE_ELECTRODE_DIFFERS, RESPONSIVE_SITES)
                        .map(Check::noise))
                .toList()),
        new Scenario(
            "5 people with one active electrode, 1 with a strong network",
            study(
                QUICK,
                PEOPLE,
                (noise, p) -> {
                  SpokenWords words = few(noise);
                  words.activate(p == 0 ? 4 : 1, Word::isA, 1, PEAK_S);
                  return words;
                }),
            overPeople(name -> confound(name).where(results -> isFoundOverPeople(name, results)))
                .toList()),
        new Scenario(
            "6 people, 16 electrodes swell by up to 20 %",
            study(
                QUICK,
                PEOPLE,
                (noise, p) -> {
                  SpokenWords words = new SpokenWords(noise, mixed(noise, 32, 32), 0, 16);
                  words.swell(FAINT, PEAK_S);
                  return words;
                }),
            overPeople(name -> power(name).where(results -> isFoundOverPeople(name, results)))
                .toList()));
  }

  private static Stream<Check> overPeople(Function<String, Check> check) {
    return Stream.concat(
            Stream.of(NETWORK_BEATS_ELECTRODE), Advantage.ALL.stream().map(Advantage::finding))
        .map(check);
  }

  private static boolean isFoundOverPeople(String finding, Results results) {
    return Finding.named(finding, results).stream()
        .anyMatch(row -> row.isFound() && row.participant().equals(Finding.GROUP));
  }

  private static SpokenWords few(Noise noise) {
    return new SpokenWords(noise, mixed(noise, 24, 24), 0);
  }

  private static List<Scenario> ofParticipants() {
    return List.of(
        new Scenario(
            "30 trials against a rest that varies less",
            one(
                QUICK.with("contrast", "all:rest"),
                noise -> new SpokenWords(noise, SpokenWords.blocks(30), 0),
                words -> {}),
            confound(CONDITIONS_DIFFER),
            confound(SINGLE_ELECTRODE_DIFFERS)),
        new Scenario(
            "12 trials against 68, all with a response",
            one(
                A_AND_B,
                noise -> new SpokenWords(noise, mixed(noise, 12, 68), 0),
                words -> words.activate(4, word -> true, 0.5, PEAK_S)),
            confound(CONDITIONS_DIFFER),
            confound(SINGLE_ELECTRODE_DIFFERS),
            confound(NETWORK_BEATS_ELECTRODE),
            power(RESPONSIVE_SITES)),
        new Scenario(
            "gain drifts by 40 %, mixed trials",
            one(QUICK, words -> words.drift(0.4)),
            confound(CONDITIONS_DIFFER),
            confound(SINGLE_ELECTRODE_DIFFERS),
            confound(RESPONSIVE_SITES)),
        new Scenario(
            "gain drifts by 40 %, two blocks",
            one(
                A_AND_B,
                noise -> new SpokenWords(noise, SpokenWords.blocks(40, 40), 0),
                words -> words.drift(0.4)),
            warned("came in blocks")),
        new Scenario(
            "one word is answered 0.2 s later",
            one(
                A_AND_B,
                noise -> new SpokenWords(noise, mixed(noise, 40, 40), 0.2),
                words ->
                    IntStream.range(0, 4).forEach(e -> words.add(e, 1, words.heard(0.7, 0.25)))),
            warned("differ in response time")),
        new Scenario(
            "the voice leaks in, 0.3 SD",
            one(A_AND_B, NetworkScenarios::leak),
            confound(CONDITIONS_DIFFER).warnedBy(SoundLeak.WARNING),
            confound(SINGLE_ELECTRODE_DIFFERS).warnedBy(SoundLeak.WARNING),
            confound(NETWORK_BEATS_ELECTRODE).warnedBy(SoundLeak.WARNING),
            confound(RESPONSIVE_SITES).warnedBy(SoundLeak.WARNING)),
        new Scenario(
            "one electrode, 0.5 SD",
            one(A_AND_B, words -> words.activate(1, Word::isA, 0.5, PEAK_S)),
            power(CONDITIONS_DIFFER),
            power(SINGLE_ELECTRODE_DIFFERS),
            confound(NETWORK_BEATS_ELECTRODE)),
        new Scenario(
            "one electrode, 10 SD, spread by the average reference",
            one(A_AND_B, words -> words.activate(1, Word::isA, 10, PEAK_S)),
            confound(NETWORK_BEATS_ELECTRODE)),
        new Scenario(
            "one electrode, in noise that all share",
            one(UNREFERENCED, NetworkScenarios::sharedNoise),
            confound(NETWORK_BEATS_ELECTRODE)),
        new Scenario(
            "one source under 4 electrodes",
            one(A_AND_B, NetworkScenarios::oneSource),
            confound(NETWORK_BEATS_ELECTRODE)),
        new Scenario(
            "an active reference",
            one(UNREFERENCED, words -> words.addToAll(1, words.bursts(Word::isA, 0.5, PEAK_S))),
            confound(NETWORK_BEATS_ELECTRODE)),
        new Scenario(
            "4 electrodes, 0.5 SD",
            one(A_AND_B, words -> words.activate(4, Word::isA, 0.5, PEAK_S)),
            power(CONDITIONS_DIFFER),
            power(NETWORK_BEATS_ELECTRODE)));
  }

  /** A confound of the design, which makes the sides differ in earnest. */
  private static Check[] warned(String warning) {
    return new Check[] {
      confound(CONDITIONS_DIFFER).warnedBy(warning),
      confound(SINGLE_ELECTRODE_DIFFERS).warnedBy(warning),
      confound(NETWORK_BEATS_ELECTRODE).warnedBy(warning)
    };
  }

  private static void leak(SpokenWords words) {
    float[] voice = words.voice();
    IntStream.range(0, 3).forEach(e -> words.add(e, 0.3, voice));
    words.record(voice);
  }

  /** A discriminant over all electrodes gains here, as it subtracts the others' noise. */
  private static void sharedNoise(SpokenWords words) {
    words.addToAll(1, words.pink(2));
    words.activate(1, Word::isA, 1.5, PEAK_S);
  }

  private static void oneSource(SpokenWords words) {
    float[] source = words.bursts(Word::isA, 1, PEAK_S);
    IntStream.range(0, 4).forEach(e -> words.add(e, 1 - 0.1 * e, source));
  }

  private static SpokenWords usual(Noise noise) {
    return new SpokenWords(noise, mixed(noise, 40, 40), 0);
  }

  private static IntFunction<Results> one(Analysis analysis, Consumer<SpokenWords> plant) {
    return one(analysis, NetworkScenarios::usual, plant);
  }

  private static IntFunction<Results> one(
      Analysis analysis, Function<Noise, SpokenWords> design, Consumer<SpokenWords> plant) {
    return study(
        analysis,
        1,
        (noise, person) -> {
          SpokenWords words = design.apply(noise);
          plant.accept(words);
          return words;
        });
  }

  private static IntFunction<Results> study(
      Analysis analysis, int people, BiFunction<Noise, Integer, SpokenWords> person) {
    return draw ->
        analysis
            .with("seed", Integer.toString(draw))
            .run(
                IntStream.range(0, people)
                    .mapToObj(
                        p ->
                            new Run(
                                "0" + (p + 1),
                                "words",
                                person.apply(new Noise(draw, p), p).recording()))
                    .toList());
  }
}
