package org.heschl.bench.rates;

import static org.heschl.bench.rates.Scenario.Check.confound;
import static org.heschl.bench.rates.Scenario.Check.noise;
import static org.heschl.bench.rates.Scenario.Check.power;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.heschl.Heschl;
import org.heschl.Run;
import org.heschl.analysis.Results;
import org.heschl.analysis.intersubject.IntersubjectMethod;
import org.heschl.analysis.intersubject.IntersubjectTables;
import org.heschl.bench.rates.Scenario.Check;
import org.heschl.evidence.SoundLeak;
import org.heschl.pipeline.Finding;
import org.heschl.recording.Channel;
import org.heschl.recording.ChannelType;
import org.heschl.recording.Event;
import org.heschl.signal.Noise;

/**
 * The studies that try the findings of {@code heschl intersubject}. A depth is the SD of the
 * logarithm of an amplitude.
 */
public final class IntersubjectScenarios {
  private static final String SHARED = "shared_response";
  private static final String PAIRS = "correlated_pairs";
  private static final String SOUND = "follows_sound";
  private static final String BANDS = "band_leads";
  private static final String LINKS = "links_between_brains";
  private static final String FLOW = "directed_flow";
  private static final String CLOCK = "clock_offset";
  private static final String WITHIN = "within_links";

  private static final String SOME_PAIRS = IntersubjectMethod.PAIRS_ALONE;

  private IntersubjectScenarios() {}

  public static List<Scenario> all() {
    return Stream.of(ofSharing(), ofTiming(), ofLinks()).flatMap(List::stream).toList();
  }

  private static List<Scenario> ofSharing() {
    return List.of(
        patients(
            "drift and bursts",
            study -> study.alphaFollowing(study.sound, 0, 0),
            noise(SHARED),
            noise(PAIRS),
            noise(LINKS),
            noise(FLOW),
            noise(WITHIN)),
        new Scenario("scalp waveforms", draw -> scalp(draw, 0), noise(SHARED), noise(PAIRS)),
        new Scenario("scalp waveforms, r = 0.04 in a run", draw -> scalp(draw, 0.2), power(SHARED)),
        patients(
            "gamma follows the sound by 12 %",
            study ->
                study.following(study.sound, (p, c) -> 0.12, (p, c) -> 50).with("parts", "isc"),
            power(SHARED),
            power(PAIRS)),
        patients(
            "only two of four people share a response",
            study ->
                study
                    .following(study.sound, (p, c) -> p < 2 ? 0.5 : 0, (p, c) -> 50)
                    .with("parts", "isc"),
            confound(SHARED),
            confound(PAIRS).warnedBy(SOME_PAIRS)),
        patients(
            "an onset and a slow drift in everybody",
            IntersubjectScenarios::onsetAndDrift,
            confound(SHARED),
            confound(PAIRS).warnedBy(SOME_PAIRS),
            confound(SOUND),
            confound(LINKS),
            confound(FLOW)),
        patients(
            "silent contacts on an average reference with four that respond",
            study ->
                study
                    .following(study.sound, (p, c) -> 0.8, (p, c) -> 50)
                    .with("reference", "average")
                    .with("parts", "isc"),
            confound(SHARED)
                .where(IntersubjectScenarios::aSilentSitePassed)
                .warnedBy(IntersubjectMethod.EVERYWHERE)),
        patients(
            "the sound leaks into the contacts",
            study -> leak(study).with("parts", "isc", "flow"),
            confound(SHARED).warnedBy(SoundLeak.WARNING),
            confound(PAIRS).warnedBy(SoundLeak.WARNING),
            confound(SOUND).warnedBy(SoundLeak.WARNING),
            confound(LINKS).warnedBy(SoundLeak.WARNING),
            confound(FLOW)));
  }

  private static List<Scenario> ofTiming() {
    return List.of(
        patients(
            "each band follows its own feature, not the intensity",
            study ->
                study
                    .following(study.drive(3), (p, c) -> 0.3, (p, c) -> 50)
                    .alphaFollowing(study.drive(2), 0.6, 50)
                    .with("parts", "isc"),
            noise(SOUND),
            noise(BANDS),
            noise(CLOCK)),
        patients(
            "one drive, at depths of 20 to 80 %",
            study ->
                study
                    .following(study.sound, (p, c) -> 0.2 * (1 + (p + c) % 4), (p, c) -> 50)
                    .alphaFollowing(study.sound, -0.8, 50),
            confound(WITHIN),
            confound(FLOW),
            confound(BANDS),
            confound(CLOCK),
            power(SOUND)),
        patients(
            "one clock 30 ms late",
            study ->
                study
                    .following(study.sound, (p, c) -> 0.5, (p, c) -> p == 2 ? 80 : 50)
                    .with("parts", "isc", "flow"),
            confound(FLOW),
            power(CLOCK).where(results -> named(results).equals(List.of("sub-3")))),
        patients(
            "latencies that scatter by 30 ms at random",
            study ->
                study.following(
                    study.sound, (p, c) -> 0.5, (p, c) -> 100 + 30 * study.noise.normal()),
            confound(FLOW),
            confound(CLOCK),
            confound(WITHIN)),
        patients(
            "two sites 100 ms behind two others, and alpha 280 ms",
            study -> {
              double[] feature = study.drive(4);
              return study
                  .following(feature, (p, c) -> 0.5, (p, c) -> c < 2 ? 0 : 100)
                  .alphaFollowing(feature, -0.6, 330);
            },
            confound(WITHIN),
            power(LINKS),
            power(FLOW),
            power(BANDS)));
  }

  private static List<Scenario> ofLinks() {
    return List.of(
        patients(
            "volume conduction and a noisy reference",
            study -> spread(study).with("parts", "within"),
            confound(WITHIN)),
        patients(
            "a link of 40 ms, at a depth of 50 %",
            study -> study.linking(4, 5, 0.5).with("parts", "within"), power(WITHIN)),
        patients(
            "the same between sites that follow the sound",
            study ->
                study
                    .following(study.sound, (p, c) -> 0.3, (p, c) -> 50)
                    .linking(0, 1, 0.5)
                    .with("parts", "within"),
            power(WITHIN)));
  }

  private static Scenario patients(String name, UnaryOperator<Listeners> plant, Check... checks) {
    return new Scenario(name, draw -> plant.apply(new Listeners(name, draw)).analyse(), checks);
  }

  private static boolean aSilentSitePassed(Results results) {
    return IntersubjectTables.SHARED_SITES.rows(results).stream()
        .anyMatch(site -> site.passes() && site.channel().matches("G[56]"));
  }

  /** Those whose clock is said to be off. */
  private static List<String> named(Results results) {
    return Finding.named(CLOCK, results).stream()
        .filter(Finding::isFound)
        .map(Finding::participant)
        .toList();
  }

  /** Everybody starts at the sound and is drowsiest half-way, where the sound too is softest. */
  private static Listeners onsetAndDrift(Listeners study) {
    double[] onset = Listeners.course(t -> 2 * Math.exp(-t / 400.0));
    double[] drift = Listeners.course(t -> Math.cos(2 * Math.PI * t / 10_000));
    return study
        .following(onset, (p, c) -> 1, (p, c) -> 0)
        .following(drift, (p, c) -> 0.2, (p, c) -> 0)
        .soundAlso(drift)
        .with("parts", "isc", "flow");
  }

  private static Listeners leak(Listeners study) {
    float[] waveform = study.waveform();
    return study.with(
        (signals, listening) -> {
          for (int c = 0; listening && c < Listeners.FOLLOWERS; c++) {
            Listeners.mix(waveform, 3e-4, signals[c]);
          }
        });
  }

  /** Only in the task, a source under the first contact and the reference both wax and wane. */
  private static Listeners spread(Listeners study) {
    return study.with(
        (signals, listening) -> {
          float[] source = waxing(study, listening ? 1 : 0);
          float[] reference = waxing(study, listening ? 1 : 0);
          for (int c = 0; c < signals.length; c++) {
            Listeners.mix(source, 2 * Math.pow(0.6, c), signals[c]);
            Listeners.mix(reference, -0.2, signals[c]);
          }
        });
  }

  private static float[] waxing(Listeners study, double depth) {
    double[] level = Arrays.stream(study.drive(2.5)).map(value -> depth * value).toArray();
    return study.fast(level, new double[level.length]);
  }

  /** Six people hear one story three times. Half of their channels hold a waveform of this SD. */
  private static Results scalp(int draw, double shared) {
    int rateHz = 64;
    int count = 50 * rateHz;
    Noise noise = new Noise(draw, Double.hashCode(shared));
    float[] response = noise.pink(count, rateHz, 1e-5);
    List<Channel> cap =
        Stream.of("Fz", "Cz", "C3", "C4", "Pz", "Oz", "T7", "T8")
            .map(name -> new Channel(name, ChannelType.EEG, "V"))
            .toList();
    List<Event> story = List.of(new Event(0, 0, "story", Map.of("stim_file", "story.wav")));
    List<Run> runs = new ArrayList<>();
    for (int run = 0; run < 6 * 3; run++) {
      float[][] signals = new float[cap.size()][];
      for (int c = 0; c < signals.length; c++) {
        signals[c] = noise.pink(count, rateHz, 1e-5);
        Listeners.mix(response, c < 4 ? shared : 0, signals[c]);
      }
      runs.add(new Run("sub-" + run / 3, "story", Heschl.wrap(signals, rateHz, cap, story)));
    }
    return Heschl.analysis("intersubject")
        .withThreads(1)
        .with("signal", "1-8")
        .with("reference", "none")
        .run(runs);
  }
}
