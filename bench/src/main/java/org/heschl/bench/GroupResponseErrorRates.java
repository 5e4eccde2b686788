package org.heschl.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.heschl.Heschl;
import org.heschl.Run;
import org.heschl.analysis.Results;
import org.heschl.analysis.responses.ResponseFindings;
import org.heschl.analysis.responses.simulation.PlantedResponse;
import org.heschl.parallel.Workers;
import org.heschl.pipeline.Finding;
import org.heschl.recording.Channel;
import org.heschl.recording.ChannelType;
import org.heschl.recording.Event;
import org.heschl.signal.Noise;
import org.heschl.stats.permutation.Shuffles;

/**
 * How often {@code heschl responses} finds a response or a difference over people: on noise, where
 * one person alone has it, and where all have. A study is 8 simulated people with 2 scalp channels.
 *
 * <p>Usage: {@code bench/run GroupResponseErrorRates}.
 */
public final class GroupResponseErrorRates {
  private static final int STUDIES = 200;
  private static final int PEOPLE = 8;
  private static final int TRIALS = 40;
  private static final int RATE = 128;

  private GroupResponseErrorRates() {}

  /** Prints the rates that stand in docs/validation.md. */
  public static void main(String[] args) {
    System.out.println("| Study | `group_response` | `group_difference` |\n| --- | --- | --- |");
    print("Noise", (person, isRare) -> 0);
    print(
        "One person alone responds, to the rare sound, at 20 times the noise",
        (person, isRare) -> person == 0 && isRare ? 20 : 0);
    print("All respond alike to both sounds, at 1 times the noise", (person, isRare) -> 1);
    print(
        "All respond to the rare sound only, at 2 times the noise",
        (person, isRare) -> isRare ? 2 : 0);
  }

  private static void print(String name, ToDoubleBiFunction<Integer, Boolean> size) {
    List<Results> studies =
        Workers.allCores()
            .map(
                STUDIES,
                study ->
                    Heschl.analysis("responses")
                        .withThreads(1)
                        .run(
                            IntStream.range(0, PEOPLE)
                                .mapToObj(person -> record(study, person, size))
                                .toList()));
    System.out.printf(
        Locale.ROOT,
        "| %s | %.1f | %.1f |%n",
        name,
        percent(studies, ResponseFindings.GROUP_RESPONSE),
        percent(studies, ResponseFindings.GROUP_DIFFERENCE));
  }

  private static double percent(List<Results> studies, String finding) {
    return 100.0
        * (double)
            studies.stream()
                .filter(study -> Finding.named(finding, study).stream().anyMatch(Finding::isFound))
                .count()
        / STUDIES;
  }

  /** One sound in four is rare. */
  private static Run record(int study, int person, ToDoubleBiFunction<Integer, Boolean> size) {
    Noise noise = new Noise(study, person);
    float[][] x = {
      noise.pink((TRIALS + 4) * RATE, RATE, 1e-5), noise.pink((TRIALS + 4) * RATE, RATE, 1e-5)
    };
    List<Event> events = new ArrayList<>();
    for (int trial : new Shuffles(TRIALS, (long) study * PEOPLE + person).order(0)) {
      Event event =
          new Event(
              2 + events.size() + noise.uniform(0, 0.2), 0, trial % 4 == 0 ? "rare" : "usual");
      for (float[] channel : x) {
        PlantedResponse.EVOKED.add(
            channel, RATE, event.onsetS(), 1e-5 * size.applyAsDouble(person, trial % 4 == 0));
      }
      events.add(event);
    }
    List<Channel> channels =
        Stream.of("Cz", "Fz").map(name -> new Channel(name, ChannelType.EEG, "V")).toList();
    return new Run(Integer.toString(person), "oddball", Heschl.wrap(x, RATE, channels, events));
  }
}
