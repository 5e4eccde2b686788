package org.heschl.bench.rates;

import static org.heschl.analysis.timescales.TimescaleFindings.CONDITIONS_DIFFER;
import static org.heschl.analysis.timescales.TimescaleFindings.HEMISPHERES_DIFFER;
import static org.heschl.analysis.timescales.TimescaleFindings.HEMISPHERE_PREDICTED;
import static org.heschl.analysis.timescales.TimescaleFindings.PHASE_LOCKING;
import static org.heschl.analysis.timescales.TimescaleFindings.REGIONS_DIFFER;
import static org.heschl.analysis.timescales.TimescaleFindings.RESPONSIVE_SITES;
import static org.heschl.bench.rates.Scenario.Check.confound;
import static org.heschl.bench.rates.Scenario.Check.noise;
import static org.heschl.bench.rates.Scenario.Check.power;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.ObjIntConsumer;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.heschl.Analysis;
import org.heschl.Heschl;
import org.heschl.Run;
import org.heschl.bench.rates.Scenario.Check;
import org.heschl.evidence.SoundLeak;
import org.heschl.recording.Channel;
import org.heschl.recording.ChannelType;
import org.heschl.recording.Event;
import org.heschl.recording.Recording;
import org.heschl.signal.Noise;
import org.heschl.stats.permutation.Shuffles;

/**
 * The studies that try the findings of timescales. Each person hears 60 clicks, unless a study says
 * otherwise. A response is two bursts, whose size is given against 1/f noise of 1.
 */
public final class TimescaleScenarios {
  private static final int RATE = 160;
  private static final int PEOPLE = 12;
  private static final double USUAL_SIZE = 1.2;
  private static final Analysis QUICK =
      Heschl.analysis("timescales")
          .with("fmin", "3")
          .with("fmax", "64")
          .with("n-frequencies", "32")
          .withThreads(1);

  private TimescaleScenarios() {}

  public static List<Scenario> all() {
    return Stream.of(ofOnePerson(), ofContrasts(), ofSides(), ofStates())
        .flatMap(List::stream)
        .toList();
  }

  private static List<Scenario> ofOnePerson() {
    Check[] mimics = {confound(PHASE_LOCKING), confound(RESPONSIVE_SITES)};
    return List.of(
        alone("noise", false, (p, c) -> {}, noise(PHASE_LOCKING), noise(RESPONSIVE_SITES)),
        alone("clicks exactly 1 s apart", true, (p, c) -> {}, mimics),
        alone(
            "locked mains of any size",
            true,
            (p, c) -> p.hum(c, 50, Math.exp(p.noise.uniform(-4, 0))),
            mimics),
        alone(
            "a locked rhythm of 4 to 30 Hz",
            true,
            (p, c) -> p.hum(c, 4 + p.noise.index(27), Math.exp(p.noise.uniform(-3, 0))),
            mimics),
        alone(
            "the click leaks in",
            false,
            (p, c) -> p.events.forEach(event -> p.x[c][p.sample(event) + 1] += 3),
            confound(PHASE_LOCKING).warnedBy(SoundLeak.WARNING),
            confound(RESPONSIVE_SITES).warnedBy(SoundLeak.WARNING)),
        alone(
            "a response of 0.6 in one channel",
            false,
            (p, c) -> p.respond(c, 6, 30, t -> c == 0 ? 0.6 : 0),
            power(PHASE_LOCKING),
            power(RESPONSIVE_SITES)),
        alone(
            "the same, clicks 1 s apart",
            true,
            (p, c) -> p.respond(c, 6, 30, t -> c == 0 ? 0.6 : 0),
            power(PHASE_LOCKING)));
  }

  private static Scenario alone(
      String name, boolean regular, ObjIntConsumer<Person> plant, Check... checks) {
    return new Scenario(
        name,
        draw -> {
          Person person =
              new Person(new Noise(draw, name.hashCode()), 8, clicks(60), 1, regular ? 0 : 0.2);
          IntStream.range(0, 8).forEach(c -> plant.accept(person, c));
          return QUICK.run(person.recording(c -> Map.of()));
        },
        checks);
  }

  /** 30 deviants among 120 standards. */
  private static List<Scenario> ofContrasts() {
    ToDoubleBiFunction<Integer, Boolean> fading = (trial, deviant) -> 0.8 * (150 - trial) / 150;
    return List.of(
        contrast("noise, in one person", false, (trial, deviant) -> 0, noise(CONDITIONS_DIFFER)),
        contrast(
            "30 trials against 120", false, (trial, deviant) -> 0.4, confound(CONDITIONS_DIFFER)),
        contrast("a fading response", false, fading, confound(CONDITIONS_DIFFER)),
        contrast(
            "the same in blocks", true, fading, confound(CONDITIONS_DIFFER).warnedBy("in blocks")),
        contrast(
            "0.4 after deviants only",
            false,
            (trial, deviant) -> deviant ? 0.4 : 0,
            power(CONDITIONS_DIFFER)));
  }

  private static Scenario contrast(
      String name, boolean blocked, ToDoubleBiFunction<Integer, Boolean> size, Check check) {
    return new Scenario(
        name,
        draw -> {
          int[] order = new Shuffles(150, draw).order(0);
          List<String> labels =
              IntStream.range(0, 150)
                  .mapToObj(t -> (blocked ? t : order[t]) < 30 ? "deviant" : "standard")
                  .toList();
          Person person = new Person(new Noise(draw, name.hashCode()), 4, labels, 0.6, 0);
          for (int c = 0; c < 4; c++) {
            person.respond(c, 6, 20, t -> size.applyAsDouble(t, labels.get(t).equals("deviant")));
          }
          return QUICK
              .with("contrast", "deviant:standard")
              .with("permutations", "399")
              .with("responsive", "published")
              .run(person.recording(c -> Map.of()));
        },
        check);
  }

  /** What one site of a study over people holds: its bursts lie some octaves from 6 and 36 Hz. */
  private record Site(double octaves, double size, double mains) {
    static final Site USUAL = new Site(0, USUAL_SIZE, 0);
  }

  private interface Sites {
    Site of(int person, boolean isRight, boolean isAac);
  }

  private static List<Scenario> ofSides() {
    Check[] sides = {confound(HEMISPHERES_DIFFER), confound(HEMISPHERE_PREDICTED)};
    Function<String, Check[]> warned =
        words -> Stream.of(sides).map(check -> check.warnedBy(words)).toArray(Check[]::new);
    return List.of(
        sides(
            "one response everywhere",
            false,
            60,
            (p, right, aac) -> Site.USUAL,
            noise(HEMISPHERES_DIFFER),
            noise(HEMISPHERE_PREDICTED),
            noise(REGIONS_DIFFER)),
        sides("6 people with both sides", true, 60, (p, right, aac) -> Site.USUAL, sides),
        sides(
            "one extreme person",
            false,
            60,
            (p, right, aac) -> p == 0 && aac ? new Site(-0.9, 5, 0) : Site.USUAL,
            sides[0],
            sides[1],
            confound(REGIONS_DIFFER)),
        sides(
            "180 trials on the right",
            false,
            180,
            (p, right, aac) -> Site.USUAL,
            warned.apply("Fewer trials")),
        sides(
            "mains on the right",
            false,
            60,
            (p, right, aac) -> new Site(0, USUAL_SIZE, right ? 1 : 0),
            warned.apply("keeps step")),
        sides(
            "right AAC half as strong",
            false,
            60,
            (p, right, aac) -> new Site(0, USUAL_SIZE / (right && aac ? 2 : 1), 0),
            warned.apply("is weaker")[0],
            warned.apply("is weaker")[1],
            confound(REGIONS_DIFFER)),
        sides(
            "right AAC 0.7 octaves lower",
            false,
            60,
            (p, right, aac) -> new Site(right && aac ? -0.7 : 0, USUAL_SIZE, 0),
            power(HEMISPHERES_DIFFER),
            power(HEMISPHERE_PREDICTED)),
        sides(
            "AAC 0.3 octaves lower",
            false,
            60,
            (p, right, aac) -> new Site(aac ? -0.3 : 0, USUAL_SIZE, 0),
            power(REGIONS_DIFFER)));
  }

  /** Twelve hemispheres with a site in PAC and one in AAC. People differ by 0.15 octaves (SD). */
  private static Scenario sides(
      String name, boolean bilateral, int rightTrials, Sites sites, Check... checks) {
    return new Scenario(
        name,
        draw -> {
          List<Run> runs = new ArrayList<>();
          for (int p = 0; p < (bilateral ? PEOPLE / 2 : PEOPLE); p++) {
            int who = p;
            IntPredicate isRight = c -> bilateral ? c >= 2 : who % 2 == 1;
            Noise noise = new Noise(draw, name.hashCode(), p);
            boolean hums = sites.of(0, true, true).mains > 0;
            List<String> labels = clicks(isRight.test(0) ? rightTrials : 60);
            Person person = new Person(noise, bilateral ? 4 : 2, labels, 1, hums ? 0 : 0.2);
            double own = 0.15 * noise.normal();
            for (int c = 0; c < person.x.length; c++) {
              Site site = sites.of(p, isRight.test(c), c % 2 == 1);
              double factor = Math.pow(2, own + site.octaves + 0.05 * noise.normal());
              person.respond(c, 6 * factor, 36 * factor, t -> site.size);
              person.hum(c, 50, site.mains);
            }
            Recording run =
                person.recording(
                    c ->
                        Map.of(
                            "hemisphere",
                            isRight.test(c) ? "R" : "L",
                            "roi",
                            c % 2 == 1 ? "AAC" : "PAC"));
            runs.add(new Run("p" + p, "clicks", run));
          }
          return QUICK.run(runs);
        },
        checks);
  }

  private static List<Scenario> ofStates() {
    return List.of(
        states("8 people in two like states", 60, p -> 0.6, noise(CONDITIONS_DIFFER)),
        states("states of 60 and 20 trials", 20, p -> 0.6, confound(CONDITIONS_DIFFER)),
        states("one of 8 changes greatly", 60, p -> p == 0 ? 5 : 0.6, confound(CONDITIONS_DIFFER)),
        states("0.6 against 0.9 in 8 people", 60, p -> 0.9, power(CONDITIONS_DIFFER)));
  }

  /** The first state has 60 trials and a response of 0.6. */
  private static Scenario states(
      String name, int secondTrials, IntToDoubleFunction secondSize, Check check) {
    return new Scenario(
        name,
        draw -> {
          List<Run> runs = new ArrayList<>();
          for (int run = 0; run < 16; run++) {
            boolean isSecond = run % 2 == 1;
            double size = isSecond ? secondSize.applyAsDouble(run / 2) : 0.6;
            Person person =
                new Person(
                    new Noise(draw, name.hashCode(), run),
                    1,
                    clicks(isSecond ? secondTrials : 60),
                    1,
                    0.2);
            person.respond(0, 6, 30, t -> size);
            runs.add(
                new Run(
                    "p" + run / 2,
                    isSecond ? "b" : "a",
                    person.recording(c -> Map.of("roi", "PAC"))));
          }
          return QUICK.with("paired", "a:b").with("responsive", "published").run(runs);
        },
        check);
  }

  private static List<String> clicks(int count) {
    return Collections.nCopies(count, "click");
  }

  /** One recording while it is made. */
  private static final class Person {
    private final Noise noise;
    private final List<Event> events = new ArrayList<>();
    private final float[][] x;

    Person(Noise noise, int channels, List<String> labels, double intervalS, double jitterS) {
      this.noise = noise;
      double onsetS = 3;
      for (String label : labels) {
        events.add(new Event(onsetS, 0, label));
        onsetS += intervalS + noise.uniform(-jitterS, jitterS);
      }
      int count = (int) ((onsetS + 3) * RATE);
      x = Stream.generate(() -> noise.pink(count, RATE, 1)).limit(channels).toArray(float[][]::new);
    }

    int sample(Event event) {
      return (int) Math.round(event.onsetS() * RATE);
    }

    void hum(int channel, double hz, double amplitude) {
      noise.addSine(x[channel], RATE, hz, amplitude);
    }

    /** From 20 ms after each event, 2.5 cycles of the slow burst and 5 of the fast. */
    void respond(int channel, double slowHz, double fastHz, IntToDoubleFunction sizeInTrial) {
      for (int t = 0; t < events.size(); t++) {
        int start = sample(events.get(t)) + RATE / 50;
        burst(x[channel], start, slowHz, 2.5, sizeInTrial.applyAsDouble(t));
        burst(x[channel], start, fastHz, 5, 0.7 * sizeInTrial.applyAsDouble(t));
      }
    }

    private static void burst(float[] signal, int start, double hz, double cycles, double size) {
      int length = (int) (cycles / hz * RATE);
      for (int i = 0; i < length; i++) {
        signal[start + i] +=
            (float) (size * Math.sin(Math.PI * i / length) * Math.sin(2 * Math.PI * hz * i / RATE));
      }
    }

    Recording recording(IntFunction<Map<String, String>> labels) {
      for (float[] channel : x) {
        for (int i = 0; i < channel.length; i++) {
          channel[i] *= 40e-6f;
        }
      }
      List<Channel> channels =
          IntStream.range(0, x.length)
              .mapToObj(
                  c -> new Channel("G" + c, ChannelType.ECOG, "V", false, null, labels.apply(c)))
              .toList();
      return Heschl.wrap(x, RATE, channels, events);
    }
  }
}
