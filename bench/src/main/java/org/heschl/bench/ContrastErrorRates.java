package org.heschl.bench;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.heschl.Heschl;
import org.heschl.analysis.Results;
import org.heschl.parallel.Workers;
import org.heschl.pipeline.Finding;
import org.heschl.recording.Channel;
import org.heschl.recording.ChannelType;
import org.heschl.recording.Event;
import org.heschl.signal.Noise;

/**
 * Measures how often {@code heschl timescales --contrast} finds that conditions differ: on noise,
 * under what would mimic a difference, and where there is one. Each study is one simulated person
 * with 4 channels, who hears 30 deviants and 120 standards at 0.6 s intervals.
 *
 * <p>Usage: {@code bench/run ContrastErrorRates}.
 */
public final class ContrastErrorRates {
  private static final int STUDIES = 200;
  private static final int RATE = 128;
  private static final int TRIALS = 150;

  /** The size of a burst at 20 Hz after a sound, against noise of 1, by trial and label. */
  private record Scenario(
      String name, boolean blocked, ToDoubleBiFunction<Integer, Boolean> size) {}

  private ContrastErrorRates() {}

  /** Prints the rates that stand in docs/validation.md. */
  public static void main(String[] args) {
    System.out.println("| Study | Percent found | Percent warned of blocks |\n| --- | --- | --- |");
    for (Scenario scenario :
        List.of(
            new Scenario("noise", false, (trial, deviant) -> 0),
            new Scenario(
                "one response to both, in unequal numbers", false, (trial, deviant) -> 0.4),
            new Scenario(
                "a response that fades over the run",
                false,
                (trial, deviant) -> 0.8 * (TRIALS - trial) / TRIALS),
            new Scenario("one response to both, in blocks", true, (trial, deviant) -> 0.4),
            new Scenario(
                "a response that fades, in blocks",
                true,
                (trial, deviant) -> 0.8 * (TRIALS - trial) / TRIALS),
            new Scenario(
                "a response of 0.4 to deviants only", false, (trial, deviant) -> deviant ? 0.4 : 0),
            new Scenario(
                "a response of 0.2 to deviants only",
                false,
                (trial, deviant) -> deviant ? 0.2 : 0))) {
      List<Results> studies = Workers.allCores().map(STUDIES, study -> analyse(scenario, study));
      long found =
          studies.stream()
              .filter(each -> Finding.named("conditions_differ", each).get(0).isFound())
              .count();
      long warned =
          studies.stream()
              .filter(each -> each.warnings().toString().contains("came in blocks"))
              .count();
      System.out.printf(
          Locale.ROOT,
          "| %s | %.1f | %.1f |%n",
          scenario.name,
          100.0 * found / STUDIES,
          100.0 * warned / STUDIES);
    }
  }

  private static Results analyse(Scenario scenario, int study) {
    List<Boolean> deviant =
        new ArrayList<>(IntStream.range(0, TRIALS).mapToObj(t -> t < TRIALS / 5).toList());
    if (!scenario.blocked) {
      Collections.shuffle(deviant, new Random(study));
    }
    List<Event> events =
        IntStream.range(0, TRIALS)
            .mapToObj(t -> new Event(3 + 0.6 * t, 0, deviant.get(t) ? "deviant" : "standard"))
            .toList();
    float[][] x =
        IntStream.range(0, 4)
            .mapToObj(c -> new Noise(study, c).pink(96 * RATE, RATE, 1))
            .toArray(float[][]::new);
    for (float[] channel : x) {
      for (int t = 0; t < TRIALS; t++) {
        double size = scenario.size.applyAsDouble(t, deviant.get(t));
        for (int i = 0; i < RATE / 5; i++) {
          channel[(int) Math.round(events.get(t).onsetS() * RATE) + i] +=
              (float) (size * Math.sin(2 * Math.PI * 20 * i / RATE));
        }
      }
    }
    List<Channel> channels =
        IntStream.range(0, x.length)
            .mapToObj(c -> new Channel("E" + c, ChannelType.EEG, "V"))
            .toList();
    return Heschl.analysis("timescales")
        .with("contrast", "deviant:standard")
        .with("fmin", "4")
        .with("n-frequencies", "16")
        .with("permutations", "399")
        .with("responsive", "published")
        .withThreads(1)
        .run(Heschl.wrap(x, RATE, channels, events));
  }
}
