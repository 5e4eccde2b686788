package org.heschl.preprocess;

import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.heschl.analysis.Context;
import org.heschl.analysis.Progress;
import org.heschl.analysis.Settings;
import org.heschl.recording.Event;
import org.heschl.recording.InputException;
import org.heschl.recording.Recording;
import org.heschl.recording.Words;

/** The events that start one participant's trials, and the contrasts among them. */
public record Conditions(Stimuli stimuli, List<Contrast> contrasts) {
  /**
   * For an analysis that pools all labels, and may contrast some. A rare label is left out, unless
   * a contrast names it.
   *
   * @param asked the values of {@code --contrast}
   */
  public static Conditions of(
      List<Recording> runs, List<String> asked, Settings settings, Context context) {
    Stimuli all = Stimuli.of(runs, settings);
    Set<String> named = new TreeSet<>();
    for (Contrast contrast : parse(asked, all, runs)) {
      Stream.of(contrast.a(), contrast.b())
          .filter(side -> !side.containsAll(labels(all)))
          .forEach(named::addAll);
    }
    Context unheard = new Context(context.participant(), context.workers(), Progress.SILENT);
    Stimuli used =
        labels(all.pooled(settings, unheard)).containsAll(named)
            ? all.pooled(settings, context)
            : all;
    return new Conditions(used, List.of())
        .with(parse(asked, used, runs).stream().map(Conditions::disjoint).toList(), context);
  }

  /** These, with a contrast of the two labels if there are just two and none was asked for. */
  public Conditions orOfTwoLabels(Context context) {
    List<String> labels = labels(stimuli);
    return contrasts.isEmpty() && labels.size() == 2
        ? with(
            List.of(
                new Contrast(
                    String.join(":", labels), Set.of(labels.get(0)), Set.of(labels.get(1)), false)),
            context)
        : this;
  }

  private Conditions with(List<Contrast> others, Context context) {
    others.forEach(
        contrast ->
            contrast.warnIfBlocked(stimuli.all().stream().map(Event::label).toList(), context));
    return new Conditions(stimuli, others);
  }

  private static List<Contrast> parse(List<String> asked, Stimuli stimuli, List<Recording> runs) {
    return asked.stream()
        .distinct()
        .map(text -> Contrast.parse(text, labels(stimuli), null, runs.get(0).name()))
        .toList();
  }

  private static List<String> labels(Stimuli stimuli) {
    return stimuli.all().stream().map(Event::label).distinct().sorted().toList();
  }

  /** A side that holds the other, as "all" does, stands for the rest. */
  private static Contrast disjoint(Contrast contrast) {
    Set<String> a = new TreeSet<>(contrast.a());
    Set<String> b = new TreeSet<>(contrast.b());
    if (b.containsAll(a)) {
      b.removeAll(a);
    } else if (a.containsAll(b)) {
      a.removeAll(b);
    }
    if (b.isEmpty() || !Collections.disjoint(a, b)) {
      throw new InputException(
          "--contrast",
          "both sides of "
              + contrast.name()
              + " hold "
              + Words.list(a.stream().filter(contrast.b()::contains).toList()),
          "Name different conditions on the two sides.");
    }
    return new Contrast(contrast.name(), a, b, false);
  }
}
