package org.heschl.pipeline;

import static org.heschl.preprocess.PreparationOptions.LOG;
import static org.heschl.preprocess.PreparationOptions.TRIGGER;
import static org.heschl.preprocess.PreparationOptions.TRIGGER_THRESHOLD;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.heschl.analysis.CommonOptions;
import org.heschl.analysis.Settings;
import org.heschl.format.RepeatedEvents;
import org.heschl.format.Triggers;
import org.heschl.format.Warnings;
import org.heschl.format.bids.BidsName;
import org.heschl.format.bids.EventsTable;
import org.heschl.format.bids.Notes;
import org.heschl.pipeline.Input.Run;
import org.heschl.preprocess.Sensors;
import org.heschl.preprocess.events.AnalogueLine;
import org.heschl.preprocess.events.StimulusLog;
import org.heschl.recording.Channel;
import org.heschl.recording.ChannelType;
import org.heschl.recording.Event;
import org.heschl.recording.InputException;
import org.heschl.recording.Numbers;
import org.heschl.recording.Recording;
import org.heschl.recording.Relabelled;
import org.heschl.recording.Words;
import org.jspecify.annotations.Nullable;

/**
 * Applies {@code --trigger} and {@code --log} to one run. Their events replace its stimuli, and its
 * bad time and joins stay. They are found when it is first opened, and kept for later openings.
 */
final class TriggerFlags {
  private final Settings settings;
  private final Warnings warnings = new Warnings();
  private final List<String> notes = new ArrayList<>();
  private @Nullable List<Event> events;

  private TriggerFlags(Settings settings) {
    this.settings = settings;
  }

  /** The run under these flags. A run whose BIDS task is rest has no stimuli, and is left alone. */
  static Run apply(Run run, Settings settings) {
    if (settings.get(TRIGGER_THRESHOLD).isPresent() && settings.get(TRIGGER).isEmpty()) {
      throw new InputException(
          TRIGGER_THRESHOLD.flag(), "it has no channel to apply to", "Name one with --trigger.");
    }
    boolean isAsked = settings.get(TRIGGER).isPresent() || settings.get(LOG).isPresent();
    return isAsked && !BidsName.of(run.path()).entity("task").matches("(?i)rest(ing.*)?")
        ? new AmendedRun(run, new TriggerFlags(settings)::withEvents)
        : run;
  }

  private synchronized Recording withEvents(Recording recording) {
    if (events == null) {
      notes.clear();
      events = find(recording);
    }
    List<Event> found = events;
    Recording amended =
        new Relabelled(
            recording,
            recording.channels().stream().map(this::typed).toList(),
            () -> found,
            Stream.concat(recording.files().stream(), settings.get(LOG).stream()).toList(),
            Stream.concat(recording.warnings().stream(), warnings.list().stream()).toList());
    for (String note : notes) {
      amended = Notes.added(amended, note);
    }
    return amended;
  }

  /** A line that is plugged into an input for an electrode would be the best response of all. */
  private Channel typed(Channel channel) {
    return settings.get(TRIGGER).equals(Optional.of(channel.name()))
            && Sensors.BRAIN.include(channel)
        ? channel.withType(ChannelType.TRIG)
        : channel;
  }

  private List<Event> find(Recording recording) {
    List<Event> stimuli = recording.events().stream().filter(Event::isStimulus).toList();
    Optional<String> channel = settings.get(TRIGGER);
    if (channel.isPresent()) {
      List<String> names = recording.channels().stream().map(Channel::name).toList();
      if (!names.contains(channel.get())) {
        requireOtherAmplifier(recording, channel.get(), names);
        return recording.events();
      }
      stimuli =
          RepeatedEvents.once(
              recording,
              triggers(recording, names.indexOf(channel.get()), stimuli.size()),
              warnings);
    }
    Optional<Path> log = settings.get(LOG);
    if (log.isPresent()) {
      List<Event> rows =
          EventsTable.readLog(log.get(), settings.get(CommonOptions.CONDITIONS), warnings);
      StimulusLog.Placed placed =
          new StimulusLog(log.get().toString(), rows).place(stimuli, recording, warnings);
      notes.add(placed.summary());
      stimuli = placed.events();
    }
    return Stream.concat(
            recording.events().stream().filter(event -> !event.isStimulus()), stimuli.stream())
        .sorted(Comparator.comparingDouble(Event::onsetS))
        .toList();
  }

  /** Of acquisitions that were recorded side by side, one may hold the line for all. */
  private void requireOtherAmplifier(Recording recording, String channel, List<String> names) {
    if (recording.files().isEmpty()
        || BidsName.of(recording.files().get(0)).entity("acq").isEmpty()) {
      throw new InputException(
          recording.name(),
          "it has no channel '" + channel + "'; its channels are " + Words.list(names),
          Words.suggestion(channel, names) + "Correct --trigger; 'heschl info' lists them all.");
    }
    warnings.add(
        recording.files().get(0),
        "has no channel " + channel + " for --trigger, so it keeps its own events");
  }

  private List<Event> triggers(Recording recording, int channel, int replaced) {
    Optional<Double> threshold = settings.get(TRIGGER_THRESHOLD);
    String name = recording.channels().get(channel).name();
    List<Event> found;
    String summary;
    if (threshold.isEmpty() && Triggers.isDigital(recording, channel)) {
      found = Triggers.events(recording, channel);
      summary = Words.count(found.size(), "digital code");
    } else {
      AnalogueLine.Onsets onsets =
          AnalogueLine.find(Triggers.asAnalogue(recording, channel), threshold);
      found = onsets.events();
      summary = onsets.summary();
    }
    if (found.isEmpty()) {
      throw new InputException(
          recording.name(),
          "its channel " + name + " never changes to a trigger code",
          "Name another with --trigger.");
    }
    notes.add(
        "%s holds %s, from %s to %s s%s."
            .formatted(
                name,
                summary,
                Numbers.brief(found.get(0).onsetS()),
                Numbers.brief(found.get(found.size() - 1).onsetS()),
                replaced == 0
                    ? ""
                    : ", which replace the recording's " + Words.count(replaced, "other event")));
    return found;
  }
}
