package org.heschl;

import org.heschl.recording.Recording;

/**
 * A recording with its place in a study, as a BIDS file name would give it.
 *
 * @param participant a label; "sub-" is put before it if it lacks that
 * @param task the name that the analysis's task options choose it by
 */
public record Run(String participant, String task, Recording recording) {
  /** Completes the participant's label. */
  public Run {
    participant = participant.startsWith("sub-") ? participant : "sub-" + participant;
  }
}
