package org.heschl.analysis.qc.input;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.heschl.format.Triggers;
import org.heschl.parallel.Workers;
import org.heschl.preprocess.ChannelChoice;
import org.heschl.preprocess.Stimuli;
import org.heschl.preprocess.events.AnalogueLine;
import org.heschl.recording.ChannelType;
import org.heschl.recording.Event;
import org.heschl.recording.InputException;
import org.heschl.recording.Recording;

/**
 * The channel that marks a recording's stimuli, or looks as if it did.
 *
 * @param channel its index
 * @param unused the pulses on it, if they are not the recording's events
 */
public record TriggerLine(int channel, List<Event> unused) {
  /** A line with fewer pulses is as likely a button, or noise. */
  private static final int FEWEST_PULSES = 5;

  /** So many events are no mere comments, and no other line is looked for. */
  private static final int MANY_EVENTS = 20;

  /**
   * The line that {@code --trigger} names; else the busiest, if the events lack its pulses; else
   * the file's own.
   */
  public static Optional<TriggerLine> of(
      Recording recording, Optional<String> named, Workers workers) {
    List<String> names = ChannelChoice.names(recording.channels());
    if (named.isPresent()) {
      return named
          .filter(names::contains)
          .map(name -> new TriggerLine(names.indexOf(name), List.of()));
    }
    long stimuli = recording.events().stream().filter(Event::isStimulus).count();
    List<TriggerLine> candidates =
        workers.map(
            stimuli < MANY_EVENTS ? names.size() : 0,
            c -> new TriggerLine(c, pulses(recording, c)));
    return candidates.stream()
        .filter(line -> line.unused.size() >= Math.max(FEWEST_PULSES, 2 * stimuli + 1))
        .max(Comparator.comparingInt(line -> line.unused.size()))
        .or(
            () ->
                Triggers.channel(recording).stream()
                    .mapToObj(c -> new TriggerLine(c, List.of()))
                    .findFirst());
  }

  /**
   * An idle analogue input may flicker for single samples, which no pulse behind its filter does.
   */
  private static boolean lastsOneSample(Recording line, Event pulse) {
    long onset = Stimuli.sample(pulse, line);
    if (onset < 1 || onset + 3 > line.sampleCount()) {
      return false;
    }
    float[] x = line.read(new int[] {0}, onset - 1, 4)[0];
    return Math.abs(x[2] - x[0]) + Math.abs(x[3] - x[0]) < 0.1 * Math.abs(x[1] - x[0]);
  }

  private static List<Event> pulses(Recording recording, int channel) {
    if (!List.of(ChannelType.TRIG, ChannelType.AUDIO, ChannelType.MISC)
        .contains(recording.channels().get(channel).type())) {
      return List.of();
    }
    try {
      Recording line = Triggers.asAnalogue(recording, channel);
      List<Event> pulses = AnalogueLine.find(line, Optional.empty()).events();
      List<Event> first = pulses.subList(0, Math.min(pulses.size(), MANY_EVENTS));
      boolean flickers =
          Triggers.isVoltage(line, 0)
              && 2 * first.stream().filter(pulse -> lastsOneSample(line, pulse)).count()
                  > first.size();
      return flickers ? List.of() : pulses;
    } catch (InputException none) {
      return List.of();
    }
  }
}
