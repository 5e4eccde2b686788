package org.heschl.analysis.responses;

import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.heschl.analysis.Context;
import org.heschl.analysis.Progress;
import org.heschl.analysis.Settings;
import org.heschl.preprocess.Contrast;
import org.heschl.preprocess.Stimuli;
import org.heschl.recording.Event;
import org.heschl.recording.InputException;
import org.heschl.recording.Recording;
import org.heschl.recording.Words;

/** The events that start one participant's trials, and the contrasts among them. */
record Conditions(Stimuli stimuli, List<Contrast> contrasts) {
  /** A rare label is left out, unless a contrast names it. */
  static Conditions of(List<Recording> runs, Settings settings, Context context) {
    Stimuli all = Stimuli.of(runs, settings);
    Set<String> named = new TreeSet<>();
    for (Contrast contrast : parse(all, runs, settings)) {
      Stream.of(contrast.a(), contrast.b())
          .filter(side -> !side.containsAll(labels(all)))
          .forEach(named::addAll);
    }
    Context unheard = new Context(context.participant(), context.workers(), Progress.SILENT);
    Stimuli used =
        labels(all.pooled(settings, unheard)).containsAll(named)
            ? all.pooled(settings, context)
            : all;
    List<String> labels = labels(used);
    if (settings.get(ResponseOptions.CONTRAST).isEmpty() && labels.size() == 2) {
      return new Conditions(
          used,
          List.of(
              new Contrast(
                  String.join(":", labels), Set.of(labels.get(0)), Set.of(labels.get(1)), false)));
    }
    return new Conditions(
        used, parse(used, runs, settings).stream().map(Conditions::disjoint).toList());
  }

  private static List<Contrast> parse(Stimuli stimuli, List<Recording> runs, Settings settings) {
    return settings.get(ResponseOptions.CONTRAST).stream()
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
          ResponseOptions.CONTRAST.flag(),
          "both sides of "
              + contrast.name()
              + " hold "
              + Words.list(a.stream().filter(contrast.b()::contains).toList()),
          "Name different conditions on the two sides.");
    }
    return new Contrast(contrast.name(), a, b, false);
  }
}
