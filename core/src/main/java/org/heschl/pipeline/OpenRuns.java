package org.heschl.pipeline;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.heschl.analysis.Context;
import org.heschl.analysis.Progress;
import org.heschl.parallel.Workers;
import org.heschl.recording.InputException;
import org.heschl.recording.Recording;

/** Keeps several runs open for the length of a step. */
public final class OpenRuns {
  private static final int MOST_DOUBTS = 3;

  private OpenRuns() {}

  /** Opens the runs, passes their warnings on, runs the step and closes them. */
  public static <R> R with(
      List<Input.Run> runs, Context context, Function<List<Recording>, R> step) {
    List<Recording> recordings = new ArrayList<>();
    try {
      runs.forEach(run -> recordings.add(run.open(context)));
      return step.apply(List.copyOf(recordings));
    } catch (InputException refusal) {
      throw withDoubts(refusal, recordings);
    } finally {
      recordings.forEach(Recording::close);
    }
  }

  /** Opens a participant's runs for a look at their headers, of which nobody is warned. */
  public static <R> R quietly(Input.Participant participant, Function<List<Recording>, R> look) {
    return with(
        participant.runs(), new Context(participant.label(), Workers.ONE, Progress.SILENT), look);
  }

  /** A step that fails shows no warnings, though one of them may name the true cause. */
  private static InputException withDoubts(InputException refusal, List<Recording> recordings) {
    String doubts =
        recordings.stream()
            .flatMap(recording -> recording.warnings().stream())
            .distinct()
            .limit(MOST_DOUBTS)
            .collect(Collectors.joining(" "));
    return doubts.isEmpty()
        ? refusal
        : new InputException(
                refusal.subject(),
                refusal.fault(),
                refusal.mend() + " But check this first: " + doubts)
            .causedBy(refusal);
  }
}
