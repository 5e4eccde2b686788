package org.heschl.analysis;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.heschl.analysis.Journal.Exclusion;
import org.heschl.analysis.Journal.Located;
import org.heschl.parallel.Workers;
import org.heschl.recording.Channel;
import org.heschl.recording.Numbers;
import org.heschl.recording.Table;
import org.heschl.recording.TemplatePlace;
import org.heschl.recording.Words;

/**
 * Internal. What one step runs with: threads, progress, and a journal, since a step prints and
 * writes nothing. Keep the journal from the step's own thread, so that its order never varies.
 */
public final class Context {
  private final String participant;
  private final Workers workers;
  private final Progress progress;
  private final Set<String> preparation = new LinkedHashSet<>();
  private final Set<String> warnings = new LinkedHashSet<>();
  private final Set<String> notes = new LinkedHashSet<>();
  private final List<Exclusion> exclusions = new ArrayList<>();
  private final List<Located> sites = new ArrayList<>();

  /** Makes the context of a participant's step; "n/a" is a lone recording, or the group step. */
  public Context(String participant, Workers workers, Progress progress) {
    this.participant = participant;
    this.workers = workers;
    this.progress = progress;
  }

  /** Whose step this is. */
  public String participant() {
    return participant;
  }

  /** The threads that the step may use. */
  public Workers workers() {
    return workers;
  }

  /** Announces a stage of work; use it in try-with-resources. */
  public Progress.Stage stage(String name, long steps) {
    return progress.begin(attributed(name), steps);
  }

  /** Records a step of preparation for the methods text, in a sentence that names nobody. */
  public void prepared(String sentence) {
    preparation.add(sentence);
  }

  /** Records, once, a sentence on what may make a result wrong or less than expected. */
  public void warn(String sentence) {
    warnings.add(attributed(sentence));
  }

  /** Records, once, a sentence on what was decided or skipped. */
  public void note(String sentence) {
    notes.add(attributed(sentence));
  }

  /** Records and warns that channels were left out; the reason reads like "constant". */
  public void leaveOutChannels(List<String> channels, String reason) {
    if (!channels.isEmpty()) {
      channels.forEach(channel -> exclusions.add(new Exclusion("channel", channel, 1, reason)));
      warn(
          "Left out "
              + Words.count(channels.size(), "channel")
              + " ("
              + reason
              + "): "
              + Words.list(channels)
              + ".");
    }
  }

  /** Records that trials were left out, of one channel or, with "n/a", of all. */
  public void leaveOutTrials(String channel, int count, String reason) {
    if (count > 0) {
      exclusions.add(new Exclusion("trials", channel, count, reason));
    }
  }

  /** Records that time was left out, of one channel or, with "n/a" and a warning, of all. */
  public void leaveOutTime(String channel, double seconds, String reason) {
    if (seconds > 0) {
      exclusions.add(new Exclusion("seconds", channel, seconds, reason));
      if (channel.equals(Table.MISSING)) {
        warn("Left out " + Numbers.brief(seconds) + " s (" + reason + ").");
      }
    }
  }

  /** Records where an analysed channel lies, if that is known, for the report to draw it. */
  public void locate(Channel channel) {
    if (channel.position() != null) {
      sites.add(
          new Located(channel.name(), channel.position(), TemplatePlace.of(channel).orElse(null)));
    }
  }

  /**
   * Runs a part of the step that repeats another for a second state. What it records names that
   * state, and the places of its channels are taken to be known.
   */
  public <T> T within(String state, Function<Context, T> part) {
    Context own = new Context(Table.MISSING, workers, progress);
    T result = part.apply(own);
    preparation.addAll(own.preparation);
    own.warnings.forEach(sentence -> warn("In " + state + ": " + sentence));
    own.notes.forEach(sentence -> note("In " + state + ": " + sentence));
    own.exclusions.forEach(
        e ->
            exclusions.add(
                new Exclusion(e.kind(), e.channel(), e.amount(), e.reason() + ", in " + state)));
    return result;
  }

  /** All that was recorded so far. */
  public Journal journal() {
    return new Journal(
        participant,
        List.copyOf(preparation),
        List.copyOf(warnings),
        List.copyOf(notes),
        List.copyOf(exclusions),
        List.copyOf(sites));
  }

  private String attributed(String text) {
    return participant.equals(Table.MISSING) ? text : participant + ": " + text;
  }
}
