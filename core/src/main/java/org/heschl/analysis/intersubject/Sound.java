package org.heschl.analysis.intersubject;

import java.util.Optional;
import org.heschl.analysis.Context;
import org.heschl.recording.Recording;

/** Internal. What was heard. {@code named} is the {@code stim_file} of a run's event. */
@FunctionalInterface
public interface Sound {
  /** Nothing is known of it. */
  Sound UNKNOWN = (named, times, context) -> Optional.empty();

  /**
   * Sample k lies {@code startS + k intervalS} after the start of the task.
   *
   * @param cutoffHz faster changes are smoothed away
   */
  record Times(double startS, double intervalS, int count, double cutoffHz) {}

  /** Its intensity in one run; empty, after a warning, if it should be there and cannot be had. */
  Optional<double[]> intensity(Optional<String> named, Times times, Context context);

  /** Its waveform in one run, which the caller closes; empty if there is none that can be read. */
  default Optional<Recording> waveform(Optional<String> named) {
    return Optional.empty();
  }
}
