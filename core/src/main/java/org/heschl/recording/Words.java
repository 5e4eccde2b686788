package org.heschl.recording;

import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.stream.Collectors;

/** Internal. Pieces of messages. */
public final class Words {
  /** An order of names that no locale changes. */
  public static final Comparator<String> BY_CODE_POINTS =
      Comparator.comparing(name -> name.codePoints().toArray(), Arrays::compare);

  private static final int MOST_LISTED = 20;

  private Words() {}

  /** Joins names with commas; a long list ends in "and 12 more", and an empty one is "none". */
  public static String list(Collection<?> names) {
    if (names.isEmpty()) {
      return "none";
    }
    String first =
        names.stream().limit(MOST_LISTED).map(String::valueOf).collect(Collectors.joining(", "));
    return names.size() > MOST_LISTED
        ? first + " and " + (names.size() - MOST_LISTED) + " more"
        : first;
  }

  /** Text with plain spaces for the no-break ones that come with pasted or French text. */
  public static String withPlainSpaces(String text) {
    return text.replace('\u00a0', ' ').replace('\u202f', ' ').replace('\u2007', ' ');
  }

  /** Gives "1 trial" or "3 trials". */
  public static String count(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }

  /** Gives "Did you mean 'x'? " if a known name is a slip away from the typed one, else "". */
  public static String suggestion(String typed, Collection<String> known) {
    return known.stream()
        .filter(name -> slips(typed, name) <= Math.max(1, typed.length() / 3))
        .min(Comparator.comparingInt(name -> slips(typed, name)))
        .map(name -> "Did you mean '" + name + "'? ")
        .orElse("");
  }

  /** Edits between two words, ignoring case: a letter added, lost, changed, or two exchanged. */
  private static int slips(String first, String second) {
    String a = first.toLowerCase(Locale.ROOT);
    String b = second.toLowerCase(Locale.ROOT);
    int[][] cost = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          cost[i][j] = i + j;
          continue;
        }
        int change = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        cost[i][j] = Math.min(change, 1 + Math.min(cost[i - 1][j], cost[i][j - 1]));
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
        }
      }
    }
    return cost[a.length()][b.length()];
  }
}
