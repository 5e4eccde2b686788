package org.heschl.analysis.networks;

import static org.heschl.analysis.networks.NetworkOptions.ALIGN;
import static org.heschl.analysis.networks.NetworkOptions.MIC;
import static org.heschl.analysis.networks.NetworkOptions.VOICE_COLUMN;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.heschl.analysis.Context;
import org.heschl.analysis.Settings;
import org.heschl.preprocess.ChannelChoice;
import org.heschl.preprocess.Stimuli;
import org.heschl.recording.Event;
import org.heschl.recording.InputException;
import org.heschl.recording.Numbers;
import org.heschl.recording.Recording;
import org.heschl.recording.Table;
import org.heschl.recording.Words;

/** Finds the moment of each trial that its windows are timed from. */
final class VoiceOnsets {
  /** No spoken response is usually this late, in seconds; in milliseconds, every one is. */
  private static final double IMPLAUSIBLE_DELAY = 30;

  private VoiceOnsets() {}

  /** For each stimulus of all runs, in seconds from the start of its run; NaN if there is none. */
  static double[] of(
      List<Recording> runs, Stimuli stimuli, Settings settings, String subject, Context context) {
    DoubleStream.Builder all = DoubleStream.builder();
    for (int r = 0; r < runs.size(); r++) {
      List<Event> events = stimuli.byRun().get(r);
      double[] own = events.stream().mapToDouble(finder(runs.get(r), settings)).toArray();
      review(runs.get(r).name(), events, own, settings, context);
      Arrays.stream(own).forEach(all);
    }
    double[] onsetsS = all.build().toArray();
    if (Arrays.stream(onsetsS).allMatch(Double::isNaN)) {
      throw none(stimuli.all(), settings, subject);
    }
    return onsetsS;
  }

  private static ToDoubleFunction<Event> finder(Recording run, Settings settings) {
    List<String> names = ChannelChoice.names(run.channels());
    String microphone = settings.get(MIC).orElse(null);
    if (microphone != null && !names.contains(microphone)) {
      throw new InputException(
          run.name(),
          "it has no channel '" + microphone + "'; its channels are " + Words.list(names),
          Words.suggestion(microphone, names) + "Correct --mic.");
    }
    if (settings.get(ALIGN) == NetworkOptions.Alignment.STIMULUS) {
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
              "its event at %s s has '%s' in the column %s, which is not a number"
                  .formatted(Numbers.format(event.onsetS()), cell, column),
              "Write the seconds from stimulus to voice onset there, or n/a.")
          .causedBy(notANumber);
    }
  }

  /** Speaks up about a run whose trials cannot be what the user meant. */
  private static void review(
      String run, List<Event> events, double[] voiceS, Settings settings, Context context) {
    double[] delays =
        IntStream.range(0, voiceS.length)
            .mapToDouble(t -> voiceS[t] - events.get(t).onsetS())
            .filter(Double::isFinite)
            .sorted()
            .toArray();
    if (delays.length == 0) {
      context.warn(run + " has no " + (events.isEmpty() ? "trials." : "voice onsets."));
    } else if (delays[delays.length / 2] > IMPLAUSIBLE_DELAY) {
      throw new InputException(
          run,
          "the column %s of its events puts the voice typically %s s after the stimulus"
              .formatted(settings.get(VOICE_COLUMN), Numbers.brief(delays[delays.length / 2])),
          "Give it in seconds, not milliseconds, and from the stimulus, not the start of the run.");
    }
    long repeats = events.size() - events.stream().mapToDouble(Event::onsetS).distinct().count();
    if (repeats > 0) {
      context.warn(
          """
          %s has %s at the same time as another. Signal that counts twice makes p values too \
          small: choose the events that are trials with --conditions."""
              .formatted(run, Words.count(repeats, "trial")));
    }
  }

  private static InputException none(List<Event> events, Settings settings, String subject) {
    if (settings.get(MIC).isPresent()) {
      return new InputException(
          subject,
          "the microphone %s is silent: no stimulus is followed within 3 s by 50 ms above 4 times its resting level"
              .formatted(settings.get(MIC).get()),
          "Check that --mic names the microphone; or leave it out, and use --voice-column or --align stimulus.");
    }
    List<String> columns =
        events.stream().flatMap(e -> e.columns().keySet().stream()).distinct().sorted().toList();
    return new InputException(
        subject,
        "there are no voice onsets, as no trial has a value in a column %s (columns with values: %s)"
            .formatted(settings.get(VOICE_COLUMN), Words.list(columns)),
        "Name the column with --voice-column, or a microphone with --mic, or use --align stimulus.");
  }
}
