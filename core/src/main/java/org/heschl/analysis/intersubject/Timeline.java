package org.heschl.analysis.intersubject;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.heschl.analysis.Context;
import org.heschl.analysis.intersubject.ParticipantSeries.RunName;
import org.heschl.analysis.intersubject.ParticipantSeries.RunSeries;
import org.heschl.recording.Numbers;
import org.heschl.recording.Table;
import org.heschl.recording.Words;
import org.heschl.stats.Ranks;
import org.heschl.stats.timeseries.Series;

/**
 * Lays everyone's runs of one condition on one clock: the same run of different people side by
 * side, and different runs one after another. One person's runs of one sound are averaged.
 */
final class Timeline {
  /**
   * Missing samples between two runs: more than the furthest lag, so that nothing reaches across.
   */
  private static final int BREAK = 20;

  /**
   * The ways to tell that two people's runs are the same, the surest first. Failing these, it is by
   * their order.
   */
  private enum Key {
    SOUND("their sounds", RunName::sound),
    SESSION_AND_NUMBER("their sessions and numbers", name -> name.session() + " " + number(name)),
    NUMBER("their numbers", Key::number);

    private final String words;

    @SuppressWarnings("ImmutableEnumChecker") // The functions have no state.
    private final Function<RunName, String> of;

    Key(String words, Function<RunName, String> of) {
      this.words = words;
      this.of = of;
    }

    private static String number(RunName name) {
      return name.number().equals(Table.MISSING) ? "1" : name.number().replaceFirst("^0+(?=.)", "");
    }

    /**
     * Whether it tells each person's runs apart, and gives everyone a run in common with someone
     * else.
     */
    boolean suits(List<List<RunSeries>> people) {
      List<List<String>> keys = keys(people);
      return keys.stream()
              .allMatch(own -> Set.copyOf(own).size() == own.size() && !own.contains(Table.MISSING))
          && areShared(keys);
    }

    List<List<String>> keys(List<List<RunSeries>> people) {
      return people.stream()
          .filter(runs -> !runs.isEmpty())
          .map(runs -> runs.stream().map(run -> of.apply(run.name())).toList())
          .toList();
    }

    static boolean areShared(List<List<String>> keys) {
      Map<String, Long> counts =
          keys.stream()
              .flatMap(own -> own.stream().distinct())
              .collect(Collectors.groupingBy(key -> key, Collectors.counting()));
      return keys.stream()
          .allMatch(own -> own.stream().anyMatch(key -> counts.getOrDefault(key, 0L) > 1));
    }
  }

  /**
   * One run, as everyone heard it.
   *
   * @param byOwner the runs of those who have it, by the participant's index; more than one for
   *     somebody who heard it again
   */
  record Stretch(Map<Integer, List<RunSeries>> byOwner, int length) {
    /** The sounds that their events name, which should be one. */
    List<String> sounds() {
      return byOwner.values().stream()
          .flatMap(List::stream)
          .flatMap(run -> run.name().soundFile().stream())
          .distinct()
          .toList();
    }

    Optional<String> sound() {
      return sounds().stream().findFirst();
    }

    List<RunSeries> runsOf(int owner) {
      return byOwner.getOrDefault(owner, List.of());
    }

    /** A series of somebody's run, or the mean over their runs of that series less its line. */
    double[] mean(int owner, Function<RunSeries, double[]> series) {
      List<double[]> all = runsOf(owner).stream().map(series).toList();
      int longest = all.stream().mapToInt(one -> one.length).max().orElse(0);
      return all.size() == 1
          ? all.get(0)
          : Series.meanOf(
              longest,
              all.stream().map(one -> Series.resized(Series.detrended(one), longest)).toList());
    }
  }

  final List<Stretch> stretches = new ArrayList<>();

  /**
   * Takes each participant's runs; someone must have one.
   *
   * @param oneSound whether runs that name no sound are known to hold the same one
   */
  Timeline(
      List<List<RunSeries>> people,
      String condition,
      boolean oneSound,
      double intervalS,
      Context context) {
    boolean pooled = people.stream().anyMatch(runs -> runs.size() > 1);
    boolean repeated = repeatsASound(people, oneSound);
    Optional<Key> key =
        repeated
            ? Optional.of(Key.SOUND)
            : Stream.of(Key.values()).filter(each -> pooled && each.suits(people)).findFirst();
    Map<String, Map<Integer, List<RunSeries>>> byKey = new LinkedHashMap<>();
    // Whoever has the most runs sets their order.
    for (int owner : Ranks.order(people.size(), p -> -people.get(p).size())) {
      for (int r = 0; r < people.get(owner).size(); r++) {
        RunSeries run = people.get(owner).get(r);
        byKey
            .computeIfAbsent(
                key.isPresent() ? key.get().of.apply(run.name()) : "#" + r, name -> new TreeMap<>())
            .computeIfAbsent(owner, index -> new ArrayList<>())
            .add(run);
      }
    }
    for (Map<Integer, List<RunSeries>> same : byKey.values()) {
      int[] lengths =
          same.values().stream()
              .flatMap(List::stream)
              .mapToInt(RunSeries::length)
              .sorted()
              .toArray();
      int longest = lengths[lengths.length - 1];
      // Among several runs, one that was broken off does not cut everyone else's short.
      int length =
          Arrays.stream(lengths).filter(each -> !pooled || 2 * each >= longest).min().orElseThrow();
      if (length > 0) {
        stretches.add(new Stretch(same, length));
      }
      if (lengths[0] < longest) {
        context.note(
            "The participants' %s series last from %s to %s s. They are taken to start together, and were cut to %s s."
                .formatted(
                    condition,
                    Numbers.brief(lengths[0] * intervalS),
                    Numbers.brief(longest * intervalS),
                    Numbers.brief(length * intervalS)));
      }
    }
    if (repeated) {
      context.note(
          "The runs of the %s hold %s. Each person's runs of one sound were averaged."
              .formatted(condition, Words.count(stretches.size(), "sound")));
    } else if (pooled && people.size() > 1) {
      context.note(
          "The %s has %s. Those of different people were matched by %s."
              .formatted(
                  condition,
                  Words.count(stretches.size(), "run"),
                  key.map(each -> each.words).orElse("their order")));
      if (key.isEmpty()
          && people.stream().map(List::size).filter(count -> count > 0).distinct().count() > 1) {
        context.warn(
            "The participants have different numbers of runs of the "
                + condition
                + ", and nothing tells which are missing. They were taken to be the last.");
      }
    }
  }

  private static boolean repeatsASound(List<List<RunSeries>> people, boolean oneSound) {
    List<List<String>> sounds = Key.SOUND.keys(people);
    return sounds.stream().anyMatch(own -> Set.copyOf(own).size() < own.size())
        && (oneSound || sounds.stream().noneMatch(own -> own.contains(Table.MISSING)))
        && Key.areShared(sounds);
  }

  /**
   * One series on this clock, of its part in each run. A part is cut to the run's length, or filled
   * up to it.
   */
  double[] join(Function<Stretch, double[]> part, UnaryOperator<double[]> thenEach) {
    return Series.joined(
        stretches.stream()
            .map(run -> thenEach.apply(Series.resized(part.apply(run), run.length)))
            .toList(),
        BREAK);
  }

  /** The sample at which each run starts. */
  int[] starts() {
    int[] starts = new int[stretches.size()];
    for (int r = 1; r < starts.length; r++) {
      starts[r] = starts[r - 1] + stretches.get(r - 1).length + BREAK;
    }
    return starts;
  }

  /** The samples of the runs, without the breaks. */
  int heard() {
    return stretches.stream().mapToInt(Stretch::length).sum();
  }

  int length() {
    return heard() + BREAK * (stretches.size() - 1);
  }
}
