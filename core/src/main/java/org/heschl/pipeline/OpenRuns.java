package org.heschl.pipeline;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.heschl.analysis.Context;
import org.heschl.recording.Recording;

/** Keeps several runs open for the length of a step. */
public final class OpenRuns {
  private OpenRuns() {}

  /** Opens the runs, passes their warnings on, runs the step and closes them. */
  public static <R> R with(
      List<Input.Run> runs, Context context, Function<List<Recording>, R> step) {
    List<Recording> recordings = new ArrayList<>();
    try {
      runs.forEach(run -> recordings.add(run.open(context)));
      return step.apply(List.copyOf(recordings));
    } finally {
      recordings.forEach(Recording::close);
    }
  }
}
