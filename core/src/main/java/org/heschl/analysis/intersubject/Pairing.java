package org.heschl.analysis.intersubject;

import static org.heschl.analysis.intersubject.IntersubjectOptions.MATCH;
import static org.heschl.analysis.intersubject.IntersubjectOptions.RADIUS;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.heschl.analysis.Context;
import org.heschl.analysis.Settings;
import org.heschl.analysis.intersubject.Cohort.Electrode;
import org.heschl.analysis.intersubject.IntersubjectOptions.Match;
import org.heschl.anatomy.Space;
import org.heschl.recording.InputException;
import org.heschl.recording.Numbers;
import org.heschl.recording.Position;
import org.heschl.recording.Words;
import org.heschl.stats.Groups;
import org.heschl.stats.timeseries.SeriesPair;
import org.heschl.stats.timeseries.ShiftedPeople.Site;

/**
 * The electrodes of different participants that stand for the same place.
 *
 * @param sites by name, all electrodes of each name; by distance, each electrode with the nearest
 *     that every other person has
 */
record Pairing(List<SeriesPair> pairs, List<Site> sites) {
  static final Pairing NONE = new Pairing(List.of(), List.of());

  private static final String BY_NAME = "Scalp channels can be paired with --match name.";

  static Pairing of(List<Electrode> electrodes, Settings settings, Context context) {
    Match match = settings.get(MATCH);
    boolean anyPosition = electrodes.stream().anyMatch(electrode -> electrode.position() != null);
    if (match == Match.NAME || (match == Match.AUTO && !anyPosition)) {
      return byName(electrodes, match == Match.AUTO, context);
    }
    if (!anyPosition) {
      throw new InputException(
          MATCH.flag(),
          "pairing by distance needs positions, and no channel has one",
          "Add electrodes.tsv in a space common to all participants. " + BY_NAME);
    }
    warnOfMissingPositions(electrodes, context);
    warnOfSpaces(electrodes, context);
    double radiusMm = settings.get(RADIUS);
    List<SeriesPair> pairs = matching(electrodes, (a, b) -> a.distanceMm(b) < radiusMm);
    if (pairs.isEmpty()) {
      context.warn(
          "No electrodes of different participants are known to lie within "
              + Numbers.brief(radiusMm)
              + " mm of each other, so nothing was correlated. Check the positions, or raise --radius.");
    }
    return new Pairing(pairs, neighbourhoods(electrodes, pairs));
  }

  private static Pairing byName(List<Electrode> electrodes, boolean unasked, Context context) {
    List<SeriesPair> pairs =
        matching(
            electrodes,
            (a, b) ->
                !a.intracranial() && !b.intracranial() && a.name().equalsIgnoreCase(b.name()));
    if (electrodes.stream().anyMatch(Electrode::intracranial)) {
      context.warn(
          "Intracranial contacts are never paired by name, since one name lies at different places in different patients."
              + " Give their positions in a template's space in electrodes.tsv, and pair them by distance.");
    } else if (pairs.isEmpty()) {
      context.warn(
          "No two participants have a channel of the same name, so nothing was correlated.");
    }
    if (unasked && !pairs.isEmpty()) {
      context.note("There are no positions, so channels were paired by name.");
    }
    List<Site> sites =
        Groups.of(
                IntStream.of(SeriesPair.members(pairs)).boxed(),
                e -> electrodes.get(e).name().toLowerCase(Locale.ROOT))
            .values()
            .stream()
            .map(same -> new Site(oneOfEach(electrodes, same.stream()), false))
            .toList();
    return new Pairing(pairs, sites);
  }

  private static List<Site> neighbourhoods(List<Electrode> electrodes, List<SeriesPair> pairs) {
    Map<Integer, List<Integer>> near = new TreeMap<>();
    for (SeriesPair pair : pairs) {
      near.computeIfAbsent(pair.first(), e -> new ArrayList<>()).add(pair.second());
      near.computeIfAbsent(pair.second(), e -> new ArrayList<>()).add(pair.first());
    }
    List<Site> sites = new ArrayList<>();
    near.forEach(
        (centre, others) -> {
          others.sort(
              Comparator.comparingDouble(
                  e -> electrodes.get(e).distanceMm(electrodes.get(centre))));
          others.add(0, centre);
          sites.add(new Site(oneOfEach(electrodes, others.stream()), true));
        });
    return sites;
  }

  /** Each person's first among some electrodes. */
  private static int[] oneOfEach(List<Electrode> electrodes, Stream<Integer> some) {
    return Groups.of(some, e -> electrodes.get(e).owner()).values().stream()
        .mapToInt(own -> own.get(0))
        .toArray();
  }

  private static List<SeriesPair> matching(
      List<Electrode> electrodes, BiPredicate<Electrode, Electrode> alike) {
    List<SeriesPair> pairs = new ArrayList<>();
    for (int i = 0; i < electrodes.size(); i++) {
      for (int j = i + 1; j < electrodes.size(); j++) {
        if (electrodes.get(i).owner() != electrodes.get(j).owner()
            && alike.test(electrodes.get(i), electrodes.get(j))) {
          pairs.add(new SeriesPair(i, j));
        }
      }
    }
    return pairs;
  }

  private static void warnOfMissingPositions(List<Electrode> electrodes, Context context) {
    List<String> unplaced =
        electrodes.stream().filter(e -> e.position() == null).map(Electrode::fullName).toList();
    if (!unplaced.isEmpty()) {
      context.warn(
          "Channels without a position are in no correlated pair, and in all else: "
              + Words.list(unplaced)
              + ".");
    }
    List<String> pictured =
        electrodes.stream()
            .filter(e -> e.position() != null && !e.isPlaced())
            .map(Electrode::participant)
            .distinct()
            .toList();
    if (!pictured.isEmpty()) {
      context.warn(
          "The positions of "
              + Words.list(pictured)
              + " are in pixels, which give no distances, so these electrodes are in no correlated pair. "
              + BY_NAME);
    }
  }

  private static void warnOfSpaces(List<Electrode> electrodes, Context context) {
    Map<String, Set<String>> bySpace = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    for (Electrode electrode : electrodes) {
      Position position = electrode.position();
      if (position != null && electrode.isPlaced()) {
        bySpace
            .computeIfAbsent(position.space(), space -> new TreeSet<>())
            .add(electrode.participant());
      }
    }
    if (bySpace.size() > 1) {
      List<String> spaces =
          bySpace.entrySet().stream()
              .map(space -> space.getKey() + " (" + Words.list(space.getValue()) + ")")
              .toList();
      context.warn(
          "Positions are in different spaces: "
              + Words.list(spaces)
              + ". Only electrodes of one space were paired; choose a space that all have with --space.");
    }
    bySpace.forEach(
        (space, participants) -> {
          boolean isOwn =
              electrodes.stream()
                  .anyMatch(e -> participants.contains(e.participant()) && e.isInOwnSpace());
          if (participants.size() > 1 && isOwn) {
            context.warn(
                "The space %s is each participant's own, so its contacts are in no pair. Give FreeSurfer subjects that have a talairach.xfm, or a template with --space; if it is a template, say so with --frame."
                    .formatted(space));
          } else if (participants.size() > 1 && Space.of(space) != Space.TEMPLATE) {
            context.warn(
                "The space %s is each participant's own%s, so near electrodes need not lie on the same anatomy. Choose a template with --space if there is one."
                    .formatted(
                        space, Space.of(space).isOwnBrain() ? "" : " as far as its name tells"));
          }
        });
  }
}
