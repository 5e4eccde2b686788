package org.heschl.analysis.intersubject;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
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
    @Nullable WithinLinks within,
    TypicalPower power) {
  /** An analysed channel or region; its functional {@code area} may be "n/a". */
  public record Contact(
      String name, @Nullable Position position, boolean intracranial, String area) {}

  /**
   * What tells a run from the participant's others: its BIDS session and number, and its {@code
   * stim_file}; "n/a" where it has none.
   */
  public record RunName(String session, String number, String sound) {
    public static final RunName NONE = new RunName(Table.MISSING, Table.MISSING, Table.MISSING);

    Optional<String> soundFile() {
      return Optional.of(sound).filter(name -> !name.equals(Table.MISSING));
    }
  }

  /**
   * The envelopes of one run, with their lines; NaN where missing.
   *
   * @param values shaped [band][contact][sample]
   * @param windowed the flow band at the rate of the part within, shaped [contact][sample]; without
   *     contacts if that part does not run
   */
  public record RunSeries(RunName name, double[][][] values, float[][] windowed) {
    RunSeries(RunName name, double[][][] values) {
      this(name, values, new float[0][]);
    }

    int length() {
      return values[0][0].length;
    }

    double[] fast(int contact) {
      float[] own = windowed.length == 0 ? new float[0] : windowed[contact];
      return IntStream.range(0, own.length).mapToDouble(t -> own[t]).toArray();
    }
  }
}
