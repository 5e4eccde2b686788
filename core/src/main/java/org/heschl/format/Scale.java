package org.heschl.format;

import java.util.List;
import org.heschl.recording.Recording;
import org.heschl.recording.Unscaled;

/** Turns a stored number into a physical one: {@code stored * gain + offset}. */
public record Scale(double gain, double offset) {
  /** Leaves numbers as they are stored. */
  public static final Scale NONE = new Scale(1, 0);

  /** Pairs the stored numbers of a recording with the scale of each of its channels. */
  public static Unscaled unscaled(Recording stored, List<Scale> scales) {
    return new Unscaled(
        stored,
        scales.stream().mapToDouble(Scale::gain).toArray(),
        scales.stream().mapToDouble(Scale::offset).toArray());
  }

  /** This scale followed by a change of unit. */
  public Scale times(double factor) {
    return new Scale(gain * factor, offset * factor);
  }
}
