package org.heschl.analysis.networks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.heschl.analysis.Context;
import org.heschl.recording.InputException;
import org.heschl.recording.Words;

/**
 * Two sides to tell apart, each a set of trial types.
 *
 * @param againstRest whether side B is the time before the stimulus of side A's own trials
 */
record Contrast(String name, List<String> typesA, List<String> typesB, boolean againstRest) {
  static final int FEWEST_TRIALS = 10;

  private static final String ALL = "all";
  private static final String REST = "rest";
  private static final Comparator<String> BY_CODE_POINT =
      Comparator.comparing(text -> text.codePoints().toArray(), Arrays::compare);

  /** The types that occur among some trials, in code-point order. */
  static List<String> typesOf(Collection<Trial> trials) {
    return trials.stream().map(Trial::type).distinct().sorted(BY_CODE_POINT).toList();
  }

  /** All trials against rest, then every pair of types. */
  static List<Contrast> defaults(List<String> types) {
    List<Contrast> contrasts = new ArrayList<>();
    contrasts.add(new Contrast(ALL + ":" + REST, types, types, true));
    for (int i = 0; i < types.size(); i++) {
      for (int j = i + 1; j < types.size(); j++) {
        // A type called "rest" goes first, since "x:rest" would name another contrast.
        boolean turned = types.get(j).equals(REST);
        String a = types.get(turned ? j : i);
        String b = types.get(turned ? i : j);
        contrasts.add(new Contrast(a + ":" + b, List.of(a), List.of(b), false));
      }
    }
    return contrasts;
  }

  /** Reads {@code A:B}. A type's own name may hold a colon or a plus. */
  static Contrast parse(String text, List<String> types, String subject) {
    List<String> unknown = List.of();
    for (int colon = text.indexOf(':'); colon >= 0; colon = text.indexOf(':', colon + 1)) {
      String b = text.substring(colon + 1);
      List<String> typesA = side(text.substring(0, colon), types);
      List<String> typesB = b.equals(REST) ? typesA : side(b, types);
      unknown = new ArrayList<>(typesA);
      unknown.addAll(typesB);
      unknown.removeAll(types);
      if (unknown.isEmpty()) {
        return new Contrast(text, typesA, typesB, b.equals(REST));
      }
    }
    if (unknown.isEmpty()) {
      throw new InputException(
          NetworkOptions.CONTRAST.flag(),
          "'" + text + "' does not name two sides",
          "Write A:B, as in all:rest. The conditions are " + Words.list(types) + ".");
    }
    throw new InputException(
        subject,
        "the contrast "
            + text
            + " names the condition '"
            + unknown.get(0)
            + "', but the trials are of "
            + Words.list(types),
        Words.suggestion(unknown.get(0), types)
            + "A side is a condition, several joined by +, or 'all'; only B may be 'rest'.");
  }

  private static List<String> side(String text, List<String> types) {
    if (text.equals(ALL)) {
      return types;
    }
    return types.contains(text) ? List.of(text) : List.of(text.split("\\+", -1));
  }

  /** Refuses a contrast with too few trials, and warns of one that may not mean what it seems. */
  void check(List<Trial> trials, String subject, Context context) {
    List<Trial> used = trials.stream().filter(Trial::used).toList();
    int countA = positions(used, typesA).length;
    int countB = positions(used, typesB).length;
    if (Math.min(countA, countB) < FEWEST_TRIALS) {
      throw new InputException(
          subject,
          "the contrast "
              + name
              + " has "
              + countA
              + " and "
              + countB
              + " usable trials, and each side needs "
              + FEWEST_TRIALS
              + ". "
              + Trials.census(trials),
          "Join conditions with +, choose others with --contrast or --conditions, or add runs.");
    }
    if (againstRest && used.stream().anyMatch(trial -> trial.type().equals(REST))) {
      context.warn(
          "Some trials are of the type 'rest', but after a colon that word means the time before"
              + " each stimulus. To compare a condition with those trials, write rest:CONDITION.");
    }
    if (!againstRest && !Collections.disjoint(typesA, typesB)) {
      context.warn("Some trials lie on both sides of " + name + ", which hides any difference.");
    }
  }

  /** The positions of the trials of some types. */
  static int[] positions(List<Trial> trials, List<String> types) {
    return IntStream.range(0, trials.size())
        .filter(t -> types.contains(trials.get(t).type()))
        .toArray();
  }
}
