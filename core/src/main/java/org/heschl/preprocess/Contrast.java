package org.heschl.preprocess;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.heschl.analysis.Context;
import org.heschl.recording.InputException;
import org.heschl.recording.Words;
import org.jspecify.annotations.Nullable;

/**
 * Two sets of event labels to tell apart: a value of {@code --contrast A:B}.
 *
 * @param againstBaseline whether side B is another time in side A's own trials
 */
public record Contrast(String name, Set<String> a, Set<String> b, boolean againstBaseline) {
  /** The side that has every label. */
  public static final String ALL = "all";

  private static final double BLOCKED_SD = 4;

  /**
   * Reads {@code A:B}. A side is {@code all}, or conditions joined by +, each of which stands for
   * the labels that it {@linkplain Stimuli#matches matches}. A label may hold a colon or a plus.
   *
   * @param baseline the word that, as B, means another time in A's trials; null if there is none
   * @param subject whose labels these are, for a message
   */
  public static Contrast parse(
      String text, Collection<String> labels, @Nullable String baseline, String subject) {
    List<String> unknown = new ArrayList<>();
    for (int colon = text.indexOf(':'); colon >= 0; colon = text.indexOf(':', colon + 1)) {
      unknown.clear();
      boolean own = text.substring(colon + 1).equals(baseline);
      Set<String> a = side(text.substring(0, colon), labels, unknown);
      Set<String> b = own ? a : side(text.substring(colon + 1), labels, unknown);
      if (unknown.isEmpty()) {
        return new Contrast(text, a, b, own);
      }
    }
    if (unknown.isEmpty()) {
      throw new InputException(
          "--contrast",
          "'" + text + "' does not name two sides",
          "Write A:B. The conditions are " + Words.list(labels) + ".");
    }
    throw new InputException(
        subject,
        "the contrast %s names the condition '%s', but the trials are of %s"
            .formatted(text, unknown.get(0), Words.list(labels)),
        Words.suggestion(unknown.get(0), labels)
            + "A side is a condition, several joined by +, or 'all'"
            + (baseline == null ? "." : "; only B may be '" + baseline + "'."));
  }

  /**
   * Warns if the sides came in blocks, by the runs test of Wald and Wolfowitz. A test that shuffles
   * labels then takes any slow change for a difference between them.
   *
   * @param labels those of the trials, in order of time
   */
  public void warnIfBlocked(List<String> labels, Context context) {
    List<Boolean> isA =
        labels.stream()
            .filter(label -> a.contains(label) || b.contains(label))
            .map(a::contains)
            .toList();
    double n = isA.size();
    double inA = Collections.frequency(isA, true);
    double changes =
        (double)
            IntStream.range(1, isA.size()).filter(t -> !isA.get(t).equals(isA.get(t - 1))).count();
    double expected = 2 * inA * (n - inA) / n;
    if (changes < expected - BLOCKED_SD * Math.sqrt(expected * (expected - 1) / (n - 1))) {
      context.warn(
          "The sides of the contrast "
              + name
              + " came in blocks, so a slow change, such as tiring or habituation, counts as a difference between them.");
    }
  }

  /** The labels of one side. Its conditions that match none are added to {@code unknown}. */
  private static Set<String> side(String text, Collection<String> labels, List<String> unknown) {
    Set<String> whole = text.equals(ALL) ? Set.copyOf(labels) : matching(text, labels);
    if (!whole.isEmpty()) {
      return whole;
    }
    List<String> parts = List.of(text.split("\\+", -1));
    parts.stream().filter(part -> matching(part, labels).isEmpty()).forEach(unknown::add);
    return parts.stream().flatMap(p -> matching(p, labels).stream()).collect(Collectors.toSet());
  }

  private static Set<String> matching(String condition, Collection<String> labels) {
    return labels.stream().filter(l -> Stimuli.matches(condition, l)).collect(Collectors.toSet());
  }
}
