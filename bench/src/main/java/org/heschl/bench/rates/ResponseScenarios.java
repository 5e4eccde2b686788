package org.heschl.bench.rates;

import static org.heschl.analysis.responses.ResponseFindings.CONDITIONS_DIFFER;
import static org.heschl.analysis.responses.ResponseFindings.GROUP_DIFFERENCE;
import static org.heschl.analysis.responses.ResponseFindings.GROUP_RESPONSE;
import static org.heschl.analysis.responses.ResponseFindings.RESPONSIVE_SITES;
import static org.heschl.analysis.responses.simulation.PlantedResponse.EVOKED;
import static org.heschl.analysis.responses.simulation.PlantedResponse.HIGH_GAMMA;
import static org.heschl.bench.rates.Backgrounds.PLAIN;
import static org.heschl.bench.rates.Backgrounds.RATE_HZ;
import static org.heschl.bench.rates.Backgrounds.SD_V;
import static org.heschl.bench.rates.Scenario.Check.confound;
import static org.heschl.bench.rates.Scenario.Check.noise;
import static org.heschl.bench.rates.Scenario.Check.power;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.heschl.Heschl;
import org.heschl.Run;
import org.heschl.analysis.CommonOptions;
import org.heschl.analysis.Results;
import org.heschl.analysis.responses.ResponseTables;
import org.heschl.bench.rates.Backgrounds.Plant;
import org.heschl.bench.rates.Backgrounds.Scene;
import org.heschl.bench.rates.Scenario.Check;
import org.heschl.evidence.SharedReference;
import org.heschl.evidence.SoundLeak;
import org.heschl.recording.Channel;
import org.heschl.recording.ChannelType;
import org.heschl.recording.Event;
import org.heschl.recording.Numbers;
import org.heschl.recording.Recording;
import org.heschl.signal.Noise;
import org.heschl.stats.permutation.Shuffles;

/** The studies that try the findings of responses. Sizes are given against noise of 1. */
public final class ResponseScenarios {
  private static final Plant NOTHING = (x, channel, event) -> {};
  private static final int PEOPLE = 8;

  /** The backgrounds on which power is furthest from that on plain noise. */
  private static final List<String> HARD =
      List.of("skewed power", "events 0.1 to 0.3 s apart", "events 0.3 s apart");

  private ResponseScenarios() {}

  public static List<Scenario> all() {
    List<Scenario> all = new ArrayList<>();
    for (Scene scene : Stream.concat(Backgrounds.SIMULATED.stream(), real()).toList()) {
      Function<String, Check> check = scene.equals(PLAIN) ? Check::noise : Check::confound;
      all.add(
          on(
              scene.name(),
              scene,
              NOTHING,
              check.apply(RESPONSIVE_SITES),
              check.apply(CONDITIONS_DIFFER)));
      if (scene.equals(PLAIN) || HARD.contains(scene.name())) {
        all.addAll(planted(scene));
      }
    }
    all.addAll(mimics());
    all.addAll(overPeople());
    return all;
  }

  /** Stretches of real recordings with made-up onsets, if they are at hand. */
  private static Stream<Scene> real() {
    return Stream.ofNullable(System.getenv("HESCHL_TEST_DATA"))
        .map(folder -> Path.of(folder, "recordings"))
        .flatMap(
            folder ->
                Stream.of(
                    Backgrounds.real(
                        "real EEG",
                        folder.resolve(
                            "oddball-eeg/sub-01/eeg/sub-01_task-oddball_run-1_eeg.vhdr")),
                    Backgrounds.real(
                        "real ECoG",
                        folder.resolve("finger-ecog/sub-01/ieeg/sub-01_task-fingers_ieeg.vhdr"))));
  }

  private static List<Scenario> planted(Scene scene) {
    String where = scene.equals(PLAIN) ? "" : ", " + scene.name();
    return List.of(
        on(
            "a deflection of 0.6" + where,
            scene,
            (x, channel, event) ->
                EVOKED.add(
                    x.samples(), RATE_HZ, event.onsetS(), channel == 0 ? 0.6 * x.noise() : 0),
            power(RESPONSIVE_SITES).where(study -> responds(study, "G0", "evoked"))),
        on(
            "2.3 dB of high gamma" + where,
            scene,
            (x, channel, event) ->
                HIGH_GAMMA.add(x.samples(), RATE_HZ, event.onsetS(), channel == 0 ? 0.3 : 0),
            power(RESPONSIVE_SITES).where(study -> responds(study, "G0", "high_gamma"))));
  }

  private static List<Scenario> mimics() {
    Plant fading =
        (x, channel, event) ->
            EVOKED.add(
                x.samples(),
                RATE_HZ,
                event.onsetS(),
                channel == 0 ? SD_V * 6 * Math.exp(-event.onsetS() / 40) : 0);
    Plant alike = (x, channel, event) -> EVOKED.add(x.samples(), RATE_HZ, event.onsetS(), SD_V);
    return List.of(
        on(
            "the reference responds",
            PLAIN,
            alike,
            confound(RESPONSIVE_SITES).warnedBy(SharedReference.WARNING),
            confound(CONDITIONS_DIFFER)),
        new Scenario(
            "speech leaks in, with a microphone",
            draw -> analyse(draw, withLeak(draw)),
            confound(RESPONSIVE_SITES).warnedBy(SoundLeak.WARNING)),
        on("a fading response", PLAIN, fading, confound(CONDITIONS_DIFFER)),
        new Scenario(
            "the same in blocks",
            draw -> analyse(draw, Backgrounds.inBlocks(PLAIN, draw, fading)),
            confound(CONDITIONS_DIFFER).warnedBy("in blocks")),
        rareOnly(1.8),
        rareOnly(3));
  }

  private static Scenario rareOnly(double size) {
    return on(
        "a brief deflection of " + Numbers.brief(size) + " in 20 of 100 trials",
        PLAIN,
        (x, channel, event) ->
            EVOKED.add(
                x.samples(),
                RATE_HZ,
                event.onsetS(),
                channel == 0 && event.label().equals("rare") ? size * x.noise() : 0),
        power(CONDITIONS_DIFFER));
  }

  /** A voice whose pitch and phase differ from word to word, in a microphone and in one site. */
  private static Recording withLeak(int draw) {
    Recording plain = Backgrounds.record(PLAIN, draw, NOTHING);
    int count = (int) plain.sampleCount();
    float[][] x =
        Arrays.copyOf(
            plain.read(IntStream.range(0, Backgrounds.CHANNELS).toArray(), 0, count),
            Backgrounds.CHANNELS + 1);
    float[] voice = new float[count];
    x[Backgrounds.CHANNELS] = voice;
    Noise noise = new Noise(draw);
    noise.addWhite(voice, 0.05);
    for (Event event : plain.events()) {
      float[] word = new float[(int) (0.4 * RATE_HZ)];
      noise.addSine(word, RATE_HZ, noise.uniform(90, 140), 1);
      for (int i = 0, at = (int) ((event.onsetS() + 0.03) * RATE_HZ); i < word.length; i++) {
        voice[at + i] += word[i];
        x[0][at + i] += (float) (0.2 * SD_V * word[i]);
      }
    }
    List<Channel> channels = new ArrayList<>(plain.channels());
    channels.add(new Channel("microphone", ChannelType.AUDIO, "V"));
    return Heschl.wrap(x, RATE_HZ, channels, plain.events());
  }

  private static Scenario on(String name, Scene scene, Plant plant, Check... checks) {
    return new Scenario(
        name, draw -> analyse(draw, Backgrounds.record(scene, draw, plant)), checks);
  }

  private static Results analyse(int draw, Recording recording) {
    return Heschl.analysis("responses")
        .withThreads(1)
        .with(CommonOptions.SEED, (long) draw)
        .run(recording);
  }

  private static boolean responds(Results study, String site, String signal) {
    return ResponseTables.SITES.rows(study).stream()
        .anyMatch(
            row ->
                row.responsive()
                    && row.key().site().equals(site)
                    && row.key().signal().equals(signal));
  }

  private static List<Scenario> overPeople() {
    return List.of(
        people("noise", (person, isRare) -> 0, noise(GROUP_RESPONSE), noise(GROUP_DIFFERENCE)),
        people(
            "one of 8 responds, at 20",
            (person, isRare) -> person == 0 && isRare ? 20 : 0,
            confound(GROUP_RESPONSE),
            confound(GROUP_DIFFERENCE)),
        people(
            "all respond at 1, to 10 and to 30 trials",
            (person, isRare) -> 1,
            power(GROUP_RESPONSE),
            confound(GROUP_DIFFERENCE)),
        people(
            "all respond at 2, to one sound",
            (person, isRare) -> isRare ? 2 : 0,
            power(GROUP_DIFFERENCE)));
  }

  private static Scenario people(
      String name, ToDoubleBiFunction<Integer, Boolean> size, Check... checks) {
    return new Scenario(
        name,
        draw ->
            Heschl.analysis("responses")
                .withThreads(1)
                .run(
                    IntStream.range(0, PEOPLE)
                        .mapToObj(person -> listener(draw, person, size))
                        .toList()),
        checks);
  }

  /** Two scalp channels and 40 sounds, of which one in four is rare. */
  private static Run listener(int study, int person, ToDoubleBiFunction<Integer, Boolean> size) {
    int trials = 40;
    int rate = 128;
    Noise noise = new Noise(study, person);
    float[][] x =
        Stream.generate(() -> noise.pink((trials + 4) * rate, rate, 1e-5))
            .limit(2)
            .toArray(float[][]::new);
    List<Event> events = new ArrayList<>();
    for (int trial : new Shuffles(trials, (long) study * PEOPLE + person).order(0)) {
      boolean isRare = trial % 4 == 0;
      Event event =
          new Event(2 + events.size() + noise.uniform(0, 0.2), 0, isRare ? "rare" : "usual");
      for (float[] channel : x) {
        EVOKED.add(channel, rate, event.onsetS(), 1e-5 * size.applyAsDouble(person, isRare));
      }
      events.add(event);
    }
    List<Channel> channels =
        Stream.of("Cz", "Fz").map(name -> new Channel(name, ChannelType.EEG, "V")).toList();
    return new Run(Integer.toString(person), "oddball", Heschl.wrap(x, rate, channels, events));
  }
}
