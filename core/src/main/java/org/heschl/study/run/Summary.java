package org.heschl.study.run;

import java.util.List;
import org.heschl.pipeline.Input;

/**
 * Where one analysis of a study stands.
 *
 * @param reason why it was left out or failed, as one line; else ""
 * @param outcomes of the data set's participants, in name order
 * @param findings the sentences that open its report
 * @param warnings those of its results
 */
public record Summary(
    String analysis,
    String task,
    State state,
    String reason,
    List<Outcome> outcomes,
    List<String> findings,
    List<String> warnings) {

  /** What became of the analysis. */
  public enum State {
    /** Its folder was written just now. */
    WRITTEN,
    /** Its folder was up to date. */
    UP_TO_DATE,
    /** Its group step is still to run: this was the participant level, or a dry run. */
    PENDING,
    /** The data or the call were at fault. */
    FAILED,
    /** Something else was at fault. */
    CRASHED,
    /** It was not chosen, or nobody has its task. */
    SKIPPED
  }

  /** This summary of an earlier call, for the index of a later one that left the analysis alone. */
  Summary keptFromEarlier(String whyNotNow) {
    String note = "from an earlier run; in the last, " + whyNotNow;
    return isLost() ? this : new Summary(analysis, task, state, note, outcomes, findings, warnings);
  }

  /** Its word in {@code status.tsv}, which does not tell a resumed study from an unbroken one. */
  public String status() {
    return hasResults() ? "done" : isLost() ? "failed" : "skipped";
  }

  /** Gives "task 'rest'", or "every task". */
  public String taskInWords() {
    return task.equals(Input.EVERY_TASK) ? "every task" : "task '" + task + "'";
  }

  /** Whether its folder holds its results. */
  public boolean hasResults() {
    return state == State.WRITTEN || state == State.UP_TO_DATE;
  }

  /** Whether it should have results, and has none. */
  public boolean isLost() {
    return state == State.FAILED || state == State.CRASHED;
  }

  /** The participants who have a result, and so make up the group. */
  public List<String> group() {
    return outcomes.stream().filter(Outcome::hasResult).map(Outcome::participant).toList();
  }

  /** The participants who should be in the group, and cannot be. */
  public List<Outcome> lost() {
    return outcomes.stream().filter(Outcome::isLost).toList();
  }

  /** The participants who were not meant to be in the group. */
  public List<Outcome> skipped() {
    return in(Outcome.State.SKIPPED);
  }

  /** The participants whose steps are in a state. */
  public List<Outcome> in(Outcome.State wanted) {
    return outcomes.stream().filter(outcome -> outcome.state() == wanted).toList();
  }
}
