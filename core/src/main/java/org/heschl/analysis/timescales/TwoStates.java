package org.heschl.analysis.timescales;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.heschl.analysis.Context;
import org.heschl.analysis.Results;
import org.heschl.analysis.Settings;
import org.heschl.analysis.timescales.ParticipantSpectra.Measured;
import org.heschl.analysis.timescales.TimescaleTables.StateRow;
import org.heschl.evidence.PersonEffect;
import org.heschl.pipeline.Outputs;
import org.heschl.pipeline.States;
import org.heschl.recording.InputException;
import org.heschl.recording.Table;
import org.heschl.stats.Groups;
import org.jspecify.annotations.Nullable;

/**
 * Internal. Step 15: the same people in two states. Each state is analysed in full, and the tables
 * of the second get a prefix.
 */
public final class TwoStates {
  /** What the names of the second state's tables start with. */
  public static final String SECOND = "second_";

  /**
   * The result of one participant's step.
   *
   * @param first their spectra in the first or only state, unless they were not recorded in it
   */
  public record Listener(@Nullable ParticipantSpectra first, @Nullable ParticipantSpectra second) {}

  private record Rhythm(String name, double fromHz, double toHz) {}

  /** The limits are those by which components are named. */
  private static final List<Rhythm> BANDS =
      List.of(
          new Rhythm("delta", 0, 4),
          new Rhythm("theta", 4, 8),
          new Rhythm("alpha", 8, 13),
          new Rhythm("beta", 13, 25),
          new Rhythm("gamma", 25, 70),
          new Rhythm("high gamma", 70, Double.POSITIVE_INFINITY));

  private TwoStates() {}

  /** The group step of each state, and each person's consistency of phase in both. */
  static Outputs compare(List<Listener> listeners, Settings settings, Context context) {
    Outputs outputs =
        new TimescaleMethod(settings, context).compare(state(listeners, Listener::first));
    if (settings.get(States.PAIRED).isEmpty()) {
      return outputs;
    }
    String name = States.names(settings.get(States.PAIRED).orElseThrow()).get(1);
    outputs.tablesOf(
        context.within(
            name,
            own -> new TimescaleMethod(settings, own).compare(state(listeners, Listener::second))),
        SECOND);
    List<StateRow> rows = outputs.rows(TimescaleTables.STATES);
    for (Listener listener : listeners) {
      if (listener.first != null && listener.second != null) {
        rows.addAll(rows(listener.first, listener.second, settings));
      }
    }
    return outputs;
  }

  private static List<ParticipantSpectra> state(
      List<Listener> listeners, Function<Listener, @Nullable ParticipantSpectra> state) {
    List<ParticipantSpectra> recorded =
        listeners.stream().flatMap(each -> Stream.ofNullable(state.apply(each))).toList();
    if (recorded.isEmpty()) {
      throw new InputException(
          States.PAIRED.flag(),
          "nobody is left in one of the two states",
          "Choose participants who were recorded in both.");
    }
    return recorded;
  }

  /** Every channel that both states have enters, since choosing by response would favour one. */
  private static List<StateRow> rows(
      ParticipantSpectra a, ParticipantSpectra b, Settings settings) {
    double[] hz =
        Frequencies.upTo(Math.min(a.rateHz(), b.rateHz()), settings, a.participant()).hz();
    Map<String, Measured> inB = new HashMap<>();
    b.channels().forEach(channel -> inB.put(channel.name(), channel));
    List<StateRow> rows = new ArrayList<>();
    Groups.of(a.channels().stream().filter(c -> inB.containsKey(c.name())), TwoStates::region)
        .forEach(
            (region, channels) -> {
              List<Measured> twins = channels.stream().map(c -> inB.get(c.name())).toList();
              for (Rhythm band : BANDS) {
                int[] inBand =
                    IntStream.range(Math.max(a.lowest(), b.lowest()), hz.length)
                        .filter(f -> band.fromHz <= hz[f] && hz[f] < band.toHz)
                        .toArray();
                if (inBand.length > 0) {
                  rows.add(
                      new StateRow(
                          a.participant(),
                          region,
                          band.name,
                          channels.size(),
                          consistency(channels, inBand),
                          consistency(twins, inBand)));
                }
              }
            });
    return rows;
  }

  /** A region that was guessed from one state's latency would not do. */
  private static String region(Measured channel) {
    if (!channel.roi().equals(Table.MISSING)) {
      return channel.roi();
    }
    return channel.local() ? "unlabelled" : channel.name();
  }

  private static double consistency(List<Measured> channels, int[] frequencies) {
    return channels.stream()
        .flatMapToDouble(
            c -> IntStream.of(frequencies).mapToDouble(f -> c.coherence().consistency()[f]))
        .average()
        .orElseThrow();
  }

  /** The second state's tables under their plain names; empty if there is one state. */
  static Optional<Results> second(Results results) {
    Map<String, Table> own = new LinkedHashMap<>();
    results
        .tables()
        .forEach(
            (name, table) -> {
              if (name.startsWith(SECOND)) {
                own.put(name.substring(SECOND.length()), table);
              }
            });
    return own.isEmpty()
        ? Optional.empty()
        : Optional.of(new Results(own, Map.of(), Map.of(), results.provenance()));
  }

  /** Each person's consistency in each of two states. */
  static List<PersonEffect> effects(Results results, List<String> states) {
    List<PersonEffect> effects = new ArrayList<>();
    for (StateRow row : TimescaleTables.STATES.rows(results)) {
      for (int s = 0; s < 2; s++) {
        effects.add(
            new PersonEffect(
                TimescaleFindings.CONDITIONS_DIFFER,
                row.region() + " " + row.band(),
                row.participant(),
                states.get(s),
                s == 0 ? row.consistencyA() : row.consistencyB(),
                "phase consistency"));
      }
    }
    return effects;
  }
}
