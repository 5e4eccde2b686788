package org.heschl.anatomy;

/** A place in millimetres, with its frame. A {@link Registration} brings it to another. */
public record Point(double x, double y, double z, BrainFrame frame) {
  /** From x, y and z at some offset of an array. */
  public static Point of(double[] xyz, int at, BrainFrame frame) {
    return new Point(xyz[at], xyz[at + 1], xyz[at + 2], frame);
  }

  /** Its coordinates, for code that works in the frame that it names. */
  public double[] in(BrainFrame expected) {
    if (frame != expected) {
      throw new IllegalArgumentException("a point in " + frame + " was taken for " + expected);
    }
    return new double[] {x, y, z};
  }
}
