package org.heschl.format;

/** Turns a stored number into a physical one: {@code stored * gain + offset}. */
public record Scale(double gain, double offset) {
  /** Leaves numbers as they are stored. */
  public static final Scale NONE = new Scale(1, 0);

  /** This scale followed by a change of unit. */
  public Scale times(double factor) {
    return new Scale(gain * factor, offset * factor);
  }
}
