package org.heschl.analysis.intersubject;

import java.util.List;
import org.heschl.recording.Position;
import org.heschl.recording.Table;
import org.jspecify.annotations.Nullable;

/**
 * Internal. What the group step needs of one participant.
 *
 * @param sourceHz the sampling rate of the recordings
 * @param rest empty if there was none
 */
public record ParticipantSeries(
    String participant,
    double sourceHz,
    List<Contact> contacts,
    List<RunSeries> task,
    List<RunSeries> rest,
    @Nullable WithinLinks within) {
  /** An analysed channel or region. */
  public record Contact(String name, @Nullable Position position) {}

  /**
   * What tells a run from the participant's others: its BIDS session and number, and its {@code
   * stim_file}; "n/a" where it has none.
   */
  public record RunName(String session, String number, String sound) {
    public static final RunName NONE = new RunName(Table.MISSING, Table.MISSING, Table.MISSING);
  }

  /**
   * The envelopes of one run, shaped [band][contact][sample], with their lines; NaN where missing.
   */
  public record RunSeries(RunName name, double[][][] values) {
    int length() {
      return values[0][0].length;
    }
  }
}
