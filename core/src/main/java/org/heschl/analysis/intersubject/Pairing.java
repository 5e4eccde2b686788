package org.heschl.analysis.intersubject;

import static org.heschl.analysis.intersubject.IntersubjectOptions.MATCH;
import static org.heschl.analysis.intersubject.IntersubjectOptions.RADIUS;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiPredicate;
import org.heschl.analysis.Context;
import org.heschl.analysis.Settings;
import org.heschl.analysis.intersubject.Cohort.Electrode;
import org.heschl.analysis.intersubject.IntersubjectOptions.Match;
import org.heschl.anatomy.Space;
import org.heschl.recording.InputException;
import org.heschl.recording.Numbers;
import org.heschl.recording.Position;
import org.heschl.recording.Words;
import org.heschl.stats.timeseries.SeriesPair;

/** Finds the electrodes of different participants that stand for the same place. */
final class Pairing {
  private static final String BY_NAME =
      "If the same names mean the same places, give --match name.";

  private Pairing() {}

  static List<SeriesPair> of(List<Electrode> electrodes, Settings settings, Context context) {
    Match match = settings.get(MATCH);
    boolean anyPosition = electrodes.stream().anyMatch(electrode -> electrode.position() != null);
    if (match == Match.NAME || (match == Match.AUTO && !anyPosition)) {
      if (match == Match.AUTO) {
        context.note("There are no positions, so channels were paired by name.");
      }
      List<SeriesPair> pairs = matching(electrodes, (a, b) -> a.name().equalsIgnoreCase(b.name()));
      if (pairs.isEmpty()) {
        context.warn(
            "No two participants have a channel of the same name, so nothing was correlated.");
      }
      return pairs;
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
    return pairs;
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
          if (participants.size() > 1 && Space.of(space) != Space.TEMPLATE) {
            context.warn(
                "The space %s is each participant's own%s, so near electrodes need not lie on the same anatomy. Choose a template with --space if there is one."
                    .formatted(
                        space, Space.of(space).isOwnBrain() ? "" : " as far as its name tells"));
          }
        });
  }
}
