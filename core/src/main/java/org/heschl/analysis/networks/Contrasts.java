package org.heschl.analysis.networks;

import static org.heschl.analysis.networks.NetworkOptions.CONTRAST;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.heschl.analysis.Context;
import org.heschl.analysis.Settings;
import org.heschl.preprocess.Contrast;
import org.heschl.preprocess.Epochs;
import org.heschl.preprocess.Stimuli;
import org.heschl.recording.Event;
import org.heschl.recording.InputException;
import org.heschl.recording.Words;

/** Decides which contrasts are made, and refuses those that cannot be. */
final class Contrasts {
  /** As side B, the time before the stimulus of side A's own trials. */
  static final String REST = "rest";

  private static final int FEWEST_TRIALS = 10;

  /** The pairs of more would be 20,000 contrasts; such labels are no conditions. */
  private static final int MOST_TYPES = 200;

  private Contrasts() {}

  /** The default contrasts pair every label, so a stray one would have them all refused. */
  static Stimuli withoutStrays(Stimuli stimuli, Settings settings, Context context) {
    boolean hasFew =
        countTypes(stimuli.all().stream()).values().stream()
            .anyMatch(count -> count < FEWEST_TRIALS);
    return hasFew && settings.get(CONTRAST).isEmpty() ? stimuli.pooled(settings, context) : stimuli;
  }

  /** Those of {@code --contrast}. This reads no signal, so a slip is refused at once. */
  static List<Contrast> named(Stimuli stimuli, double[] voiceS, Settings settings, String subject) {
    List<Event> events = stimuli.all();
    Set<String> voiced =
        countTypes(
                IntStream.range(0, voiceS.length)
                    .filter(t -> !Double.isNaN(voiceS[t]))
                    .mapToObj(events::get))
            .keySet();
    if (settings.get(CONTRAST).isEmpty() && voiced.size() > MOST_TYPES) {
      throw new InputException(
          subject,
          "its trials are of %s types, too many to compare every pair: %s"
              .formatted(voiced.size(), Words.list(voiced)),
          "Give each condition one label, or name the sides, as in --contrast all:rest.");
    }
    Set<String> types = countTypes(events.stream()).keySet();
    return settings.get(CONTRAST).stream()
        .distinct()
        .map(text -> Contrast.parse(text, types, REST, subject))
        .toList();
  }

  /** The named ones or else the defaults, each with enough usable trials. */
  static List<Contrast> checked(
      List<Contrast> named, Trials trials, String subject, Context context) {
    Map<String, Integer> usable = countTypes(trials.used().stream().map(Epochs.Trial::event));
    List<Contrast> contrasts = named.isEmpty() ? defaults(List.copyOf(usable.keySet())) : named;
    for (Contrast contrast : contrasts) {
      int countA = contrast.a().stream().mapToInt(type -> usable.getOrDefault(type, 0)).sum();
      int countB = contrast.b().stream().mapToInt(type -> usable.getOrDefault(type, 0)).sum();
      if (Math.min(countA, countB) < FEWEST_TRIALS) {
        String census =
            Words.list(usable.keySet().stream().map(t -> t + " " + usable.get(t)).toList());
        throw new InputException(
            subject,
            "the contrast %s has %s and %s usable trials, and each side needs %s. Usable: %s. Left out: %s"
                .formatted(contrast.name(), countA, countB, FEWEST_TRIALS, census, trials.losses()),
            "Join conditions with +, choose others with --contrast or --conditions, or add runs.");
      }
      if (contrast.againstBaseline() && usable.containsKey(REST)) {
        context.warn(
            "Some trials are of the type 'rest', but after a colon that word means the time before"
                + " each stimulus. To compare a condition with those trials, write rest:CONDITION.");
      }
      if (!contrast.againstBaseline() && !Collections.disjoint(contrast.a(), contrast.b())) {
        context.warn(
            "Some trials lie on both sides of "
                + contrast.name()
                + ", which hides any difference.");
      }
    }
    return contrasts;
  }

  /** How many events are of each type, in code-point order. */
  private static Map<String, Integer> countTypes(Stream<Event> events) {
    Map<String, Integer> counts = new TreeMap<>(Words.BY_CODE_POINTS);
    events.forEach(event -> counts.merge(event.label(), 1, Integer::sum));
    return counts;
  }

  /** All trials against rest, then every pair of types. */
  private static List<Contrast> defaults(List<String> types) {
    List<Contrast> contrasts = new ArrayList<>();
    contrasts.add(
        new Contrast(Contrast.ALL + ":" + REST, Set.copyOf(types), Set.copyOf(types), true));
    for (int i = 0; i < types.size(); i++) {
      for (int j = i + 1; j < types.size(); j++) {
        // A type called "rest" goes first, since "x:rest" would name another contrast.
        boolean turned = types.get(j).equals(REST);
        String a = types.get(turned ? j : i);
        String b = types.get(turned ? i : j);
        contrasts.add(new Contrast(a + ":" + b, Set.of(a), Set.of(b), false));
      }
    }
    return contrasts;
  }
}
