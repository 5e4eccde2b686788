package org.heschl.study.run;

/** Hears of a study as it goes. */
public interface Listener {
  /** A participant's step has ended, the {@code done}-th of {@code total} that had to run. */
  void stepEnded(String analysis, Outcome outcome, int done, int total);

  /** All that the call does of an analysis is done. */
  void analysisEnded(Summary summary);
}
