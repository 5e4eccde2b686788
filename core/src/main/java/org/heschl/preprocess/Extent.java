package org.heschl.preprocess;

import java.util.List;
import org.heschl.recording.Recording;
import org.heschl.recording.Span;

/** The parts of a participant's runs that an analysis will read. Nothing else is looked at. */
@FunctionalInterface
public interface Extent {
  /** All of every run. */
  Extent WHOLE = (run, recording) -> List.of(new Span(0, recording.sampleCount()));

  /**
   * The spans of one run, in any order; they may overlap, and reach outside it.
   *
   * @param run counted from 0
   * @param recording has the rate at which the spans count
   */
  List<Span> of(int run, Recording recording);
}
