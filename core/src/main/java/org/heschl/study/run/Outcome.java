package org.heschl.study.run;

import java.io.Serializable;
import org.heschl.recording.InputException;

/**
 * Where one participant stands in one analysis. It is all that a Spark executor sends back.
 *
 * @param key of the stored result; else ""
 * @param reason why there is no result, as one line; for a result that took the place of an
 *     unusable one, a warning; else ""
 */
public record Outcome(String participant, State state, String key, String reason)
    implements Serializable {

  /** What became of the participant's step. */
  public enum State {
    /** It ran just now. */
    COMPUTED,
    /** Its result was in the cache. */
    CACHED,
    /** It would run, but this is a dry run. */
    DUE,
    /** It has no result for these inputs and parameters. */
    MISSING,
    /** Its stored result cannot be used. */
    DAMAGED,
    /** The participant's data were at fault. */
    FAILED,
    /** Something else was at fault. */
    CRASHED,
    /** The participant lacks the task, or was not chosen. */
    SKIPPED
  }

  static Outcome without(String participant, State state, String reason) {
    return new Outcome(participant, state, "", reason);
  }

  /** The outcome of a step that threw. */
  public static Outcome of(String participant, Throwable failure) {
    return without(
        participant, isUsersToMend(failure) ? State.FAILED : State.CRASHED, explain(failure));
  }

  static boolean isUsersToMend(Throwable failure) {
    return failure instanceof InputException || failure instanceof OutOfMemoryError;
  }

  static String explain(Throwable failure) {
    String text;
    if (failure instanceof InputException) {
      text = String.valueOf(failure.getMessage());
    } else if (failure instanceof OutOfMemoryError) {
      long heapMib = Runtime.getRuntime().maxMemory() >> 20;
      text =
          "it needs more than the "
              + heapMib
              + " MiB of memory that Java may use. Give Java more, as with HESCHL_JAVA_OPTS=-Xmx"
              + (heapMib / 512 + 1)
              + "g, or Spark's --executor-memory.";
    } else {
      StackTraceElement[] frames = failure.getStackTrace();
      text = "unexpected " + failure + (frames.length > 0 ? " in " + frames[0] : "") + ".";
    }
    return text.replaceAll("\\s*\\R\\s*", " ");
  }

  Outcome due() {
    boolean failed = state == State.FAILED || state == State.CRASHED;
    return without(participant, State.DUE, (failed ? "likely to fail: " : "") + reason);
  }

  /** Its word in {@code status.tsv}. */
  public String status() {
    return switch (state) {
      case COMPUTED, CACHED -> "done";
      case DUE, MISSING, DAMAGED -> "missing";
      case FAILED, CRASHED -> "failed";
      case SKIPPED -> "skipped";
    };
  }

  /** Whether the group step can use the participant. */
  public boolean hasResult() {
    return state == State.COMPUTED || state == State.CACHED;
  }

  /** Whether the participant should be in the group, and cannot be. */
  public boolean isLost() {
    return !hasResult() && state != State.SKIPPED && state != State.DUE;
  }
}
