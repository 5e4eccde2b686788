package org.heschl.analysis.intersubject;

import java.util.Optional;
import org.heschl.analysis.Context;

/** Internal. What was heard. */
@FunctionalInterface
public interface Sound {
  /**
   * Its intensity in one run, with sample k at {@code startS + k intervalS} after the start of the
   * task; empty, after a warning, if it cannot be had.
   *
   * @param named the {@code stim_file} of that run's event
   */
  Optional<double[]> intensity(
      Optional<String> named, double startS, double intervalS, int count, Context context);
}
