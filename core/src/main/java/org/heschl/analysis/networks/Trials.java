package org.heschl.analysis.networks;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static org.heschl.analysis.CommonOptions.CONDITIONS;
import static org.heschl.analysis.networks.NetworkOptions.ALIGN;
import static org.heschl.analysis.networks.NetworkOptions.MIC;
import static org.heschl.analysis.networks.NetworkOptions.VOICE_COLUMN;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import org.heschl.analysis.Context;
import org.heschl.analysis.Settings;
import org.heschl.analysis.networks.NetworkOptions.Alignment;
import org.heschl.recording.Channel;
import org.heschl.recording.Event;
import org.heschl.recording.InputException;
import org.heschl.recording.Numbers;
import org.heschl.recording.Recording;
import org.heschl.recording.Table;
import org.heschl.recording.Words;

/** Finds a participant's trials and their voice onsets. */
final class Trials {
  private static final String NO_VOICE = "no voice onset";

  /** No spoken response is usually this late, in seconds; in milliseconds, every one is. */
  private static final double IMPLAUSIBLE_DELAY = 30;

  private Trials() {}

  /** The trials of all runs in order; those without a voice onset are marked as unused. */
  static List<Trial> find(
      List<Recording> runs, Settings settings, String subject, Context context) {
    List<String> conditions = settings.get(CONDITIONS);
    List<Event> all = runs.stream().flatMap(run -> stimuli(run).stream()).toList();
    requireConditions(all, conditions, subject);
    List<Trial> trials = new ArrayList<>();
    for (int r = 0; r < runs.size(); r++) {
      Recording run = runs.get(r);
      ToDoubleFunction<Event> voice = voiceOnsets(run, settings);
      List<Trial> own = new ArrayList<>();
      for (Event event : stimuli(run)) {
        if (conditions.isEmpty() || conditions.contains(event.label())) {
          double voiceS = voice.applyAsDouble(event);
          String whyUnused = Double.isNaN(voiceS) ? NO_VOICE : "";
          own.add(new Trial(r + 1, own.size(), event.label(), event.onsetS(), voiceS, whyUnused));
        }
      }
      review(own, run, settings, context);
      trials.addAll(own);
    }
    if (trials.stream().noneMatch(Trial::used)) {
      throw noVoiceOnsets(all, settings, subject);
    }
    return trials;
  }

  /** Where a table has trial types, a row without one is no trial, whatever else labels it. */
  private static List<Event> stimuli(Recording run) {
    List<Event> labelled =
        run.events().stream()
            .filter(event -> event.isStimulus() && !event.label().equals(Table.MISSING))
            .toList();
    List<Event> typed =
        labelled.stream().filter(event -> event.column("trial_type").isPresent()).toList();
    return typed.isEmpty() ? labelled : typed;
  }

  private static void requireConditions(List<Event> events, List<String> wanted, String subject) {
    if (events.isEmpty()) {
      throw new InputException(
          subject,
          "there are no events with a trial type",
          "Give a table with the columns onset and trial_type, with --events.");
    }
    List<String> known = events.stream().map(Event::label).distinct().sorted().toList();
    if (!wanted.isEmpty() && wanted.stream().noneMatch(known::contains)) {
      throw new InputException(
          subject,
          "no trial is of the conditions "
              + Words.list(wanted)
              + "; there are "
              + Words.list(known),
          "Correct --conditions.");
    }
  }

  private static ToDoubleFunction<Event> voiceOnsets(Recording run, Settings settings) {
    List<String> names = run.channels().stream().map(Channel::name).toList();
    String microphone = settings.get(MIC).orElse(null);
    if (microphone != null && !names.contains(microphone)) {
      throw new InputException(
          run.name(),
          "it has no channel '" + microphone + "'; its channels are " + Words.list(names),
          Words.suggestion(microphone, names) + "Correct --mic.");
    }
    if (settings.get(ALIGN) == Alignment.STIMULUS) {
      return Event::onsetS;
    }
    if (microphone != null) {
      VoiceDetector detector = new VoiceDetector(run.select(new int[] {names.indexOf(microphone)}));
      return event -> detector.onsetAfter(event.onsetS());
    }
    return event -> event.onsetS() + delayS(event, settings.get(VOICE_COLUMN), run);
  }

  private static double delayS(Event event, String column, Recording run) {
    String cell = event.column(column).orElse(Table.MISSING);
    try {
      double delay = Table.builder(column).row(cell).build().number(0, 0);
      return Double.isFinite(delay) ? delay : Double.NaN;
    } catch (InputException notANumber) {
      throw new InputException(
              run.name(),
              "its event at "
                  + Numbers.format(event.onsetS())
                  + " s has '"
                  + cell
                  + "' in the column "
                  + column
                  + ", which is not a number",
              "Write the seconds from stimulus to voice onset there, or n/a.")
          .causedBy(notANumber);
    }
  }

  /** Speaks up about a run whose trials cannot be what the user meant. */
  private static void review(
      List<Trial> trials, Recording run, Settings settings, Context context) {
    double[] delays =
        trials.stream()
            .filter(Trial::used)
            .mapToDouble(trial -> trial.voiceOnsetS() - trial.onsetS())
            .sorted()
            .toArray();
    if (delays.length == 0) {
      context.warn(run.name() + " has no " + (trials.isEmpty() ? "trials." : "voice onsets."));
    } else if (delays[delays.length / 2] > IMPLAUSIBLE_DELAY) {
      throw new InputException(
          run.name(),
          "the column "
              + settings.get(VOICE_COLUMN)
              + " of its events puts the voice typically "
              + Numbers.brief(delays[delays.length / 2])
              + " s after the stimulus",
          "Give it in seconds, not milliseconds, and from the stimulus, not the start of the run.");
    }
    long repeats = trials.size() - trials.stream().mapToDouble(Trial::onsetS).distinct().count();
    if (repeats > 0) {
      context.warn(
          run.name()
              + " has "
              + Words.count(repeats, "trial")
              + " at the same time as another. Signal that counts twice makes p values too small:"
              + " choose the events that are trials with --conditions.");
    }
  }

  private static InputException noVoiceOnsets(
      List<Event> events, Settings settings, String subject) {
    if (settings.get(MIC).isPresent()) {
      return new InputException(
          subject,
          "the microphone "
              + settings.get(MIC).get()
              + " is silent: within 3 s of no stimulus does it stay above 4 times its resting level"
              + " for 50 ms",
          "Check that --mic names the microphone; or leave it out, and use --voice-column or"
              + " --align stimulus.");
    }
    List<String> columns =
        events.stream().flatMap(e -> e.columns().keySet().stream()).distinct().sorted().toList();
    return new InputException(
        subject,
        "there are no voice onsets, as no trial has a value in a column "
            + settings.get(VOICE_COLUMN)
            + " (columns with values: "
            + Words.list(columns)
            + ")",
        "Name the column with --voice-column, or a microphone with --mic, or use --align stimulus.");
  }

  /** How many trials were left out, by reason. */
  static Map<String, Long> losses(List<Trial> trials) {
    return trials.stream()
        .filter(trial -> !trial.used())
        .collect(groupingBy(Trial::whyUnused, TreeMap::new, counting()));
  }

  /** Says how many trials of each type can be used, and why others cannot. */
  static String census(List<Trial> trials) {
    List<String> usable = new ArrayList<>();
    for (String type : Contrast.typesOf(trials)) {
      usable.add(
          type + " " + trials.stream().filter(t -> t.used() && t.type().equals(type)).count());
    }
    String lost = lossesInWords(trials);
    return "Usable: " + Words.list(usable) + (lost.isEmpty() ? "" : ". Left out: " + lost);
  }

  /** Gives "3 (no voice onset), 1 (...)", or "" if all are used. */
  static String lossesInWords(List<Trial> trials) {
    return losses(trials).entrySet().stream()
        .map(loss -> loss.getValue() + " (" + loss.getKey() + ")")
        .collect(joining(", "));
  }
}
