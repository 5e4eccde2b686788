package org.heschl.format.ctf;

/** A place or a direction. */
record Point(double x, double y, double z) {
  Point plus(Point other) {
    return new Point(x + other.x, y + other.y, z + other.z);
  }

  Point minus(Point other) {
    return plus(other.times(-1));
  }

  Point times(double factor) {
    return new Point(factor * x, factor * y, factor * z);
  }

  double dot(Point other) {
    return x * other.x + y * other.y + z * other.z;
  }

  Point cross(Point other) {
    return new Point(
        y * other.z - z * other.y, z * other.x - x * other.z, x * other.y - y * other.x);
  }

  double length() {
    return Math.sqrt(dot(this));
  }

  Point unit() {
    return times(1 / length());
  }

  /** What is left of it at right angles to a unit vector. */
  Point across(Point axis) {
    return minus(axis.times(dot(axis)));
  }
}
