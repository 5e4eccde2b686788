package org.heschl.recording;

/**
 * Where an electrode or sensor lies.
 *
 * @param x in millimetres, like {@code y} and {@code z}, unless {@code inPixels}
 * @param space the name of the coordinate system, or "n/a"
 * @param inPixels whether these are places on a picture, which can be drawn but give no distances
 */
public record Position(double x, double y, double z, String space, boolean inPixels) {
  /** The straight distance to another position of the same space, in their unit. */
  public double distanceTo(Position other) {
    double dx = x - other.x;
    double dy = y - other.y;
    double dz = z - other.z;
    return Math.sqrt(dx * dx + dy * dy + dz * dz);
  }
}
