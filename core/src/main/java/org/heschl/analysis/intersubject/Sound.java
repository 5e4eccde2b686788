package org.heschl.analysis.intersubject;

import java.util.Optional;
import org.heschl.analysis.Context;

/** Internal. What was heard. */
@FunctionalInterface
public interface Sound {
  /**
   * Its intensity, with sample k at {@code startS + k intervalS} after the start of the task;
   * empty, after a warning, if it cannot be had.
   */
  Optional<double[]> intensity(double startS, double intervalS, int count, Context context);
}
