package org.heschl.recording;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/**
 * Something that happened during a recording.
 *
 * @param onsetS seconds from the first sample; finite
 * @param durationS 0 if it has none
 * @param label its {@code trial_type}, else its {@code value}, else the file's own text, else "n/a"
 * @param columns its row of {@code events.tsv} by lower-case column name, less the missing cells;
 *     numbers are spelt with a decimal point
 */
public record Event(double onsetS, double durationS, String label, Map<String, String> columns) {
  /** A key of {@link #columns} that no table can give, since theirs have no spaces. */
  private static final String DECLARED_STIMULUS = "declared a stimulus";

  public Event {
    if (!Double.isFinite(onsetS)) {
      throw new IllegalArgumentException("the onset of event '" + label + "' is " + onsetS);
    }
    columns = Map.copyOf(columns);
  }

  /** An event without further columns. */
  public Event(double onsetS, double durationS, String label) {
    this(onsetS, durationS, label, Map.of());
  }

  /** Its cell in a column of {@code events.tsv}; empty if that is missing. */
  public Optional<String> column(String name) {
    return Optional.ofNullable(columns.get(Table.key(name)));
  }

  /**
   * Whether it only says that data were cut or joined here, in the word of BrainVision, EEGLAB or
   * MNE-Python.
   */
  public boolean marksJoin() {
    return label.regionMatches(true, 0, "New Segment", 0, 11)
        || label.equalsIgnoreCase("boundary")
        || label.equalsIgnoreCase("EDGE boundary");
  }

  /**
   * Whether it may be a stimulus: it marks neither bad time nor a join, and is no notice that a
   * BrainVision amplifier gives of itself.
   */
  public boolean isStimulus() {
    return !marksBadTime()
        && !marksJoin()
        && !label.startsWith("SyncStatus/")
        && !label.startsWith("DC Correction/");
  }

  /** Internal. This event as one that marks no bad time, whatever its label. */
  public Event asStimulus() {
    Map<String, String> declared = new HashMap<>(columns);
    declared.put(DECLARED_STIMULUS, "true");
    return new Event(onsetS, durationS, label, declared);
  }

  /**
   * Whether it marks time that must not be analysed: its label starts with "bad", in any case, and
   * was not taken for a stimulus when its recording was opened, as "badge" is.
   */
  public boolean marksBadTime() {
    return label.regionMatches(true, 0, "bad", 0, 3) && !columns.containsKey(DECLARED_STIMULUS);
  }
}
