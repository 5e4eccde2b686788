package org.heschl.anatomy;

import java.util.Arrays;
import java.util.Optional;

/**
 * A change of coordinates, {@code p' = R p + t}: a rigid motion, but for any scaling that a file
 * holds.
 *
 * @param matrix the three rows of {@code [R | t]}, 12 values, with t in the unit of its points,
 *     which is metres for sensors; not copied
 */
public record Transform(Frame from, Frame to, double[] matrix) {
  /** A coordinate system. */
  public enum Frame {
    /** Fixed to the MEG helmet. */
    DEVICE,
    /** Set by the ears and the nasion: x to the right, y to the front, z up. */
    HEAD,
    /** FreeSurfer's surface coordinates. */
    MRI,
    /** Any other. */
    OTHER
  }

  public Transform {
    if (matrix.length != 12) {
      throw new IllegalArgumentException("a transform has 12 values, not " + matrix.length);
    }
  }

  /** The transform between two frames that coincide. */
  public static Transform identity(Frame from, Frame to) {
    return new Transform(from, to, new double[] {1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0});
  }

  /** One between frames that its user keeps track of, as a {@link Registration} does. */
  public static Transform affine(double[] matrix) {
    return new Transform(Frame.OTHER, Frame.OTHER, matrix);
  }

  /** Whether all its numbers are finite, and it flattens nothing. */
  public boolean isInvertible() {
    return Arrays.stream(matrix).allMatch(Double::isFinite) && Math.abs(determinant()) > 1e-9;
  }

  /** Moves points, given as x, y, z, x, ..., into a new array. */
  public double[] movePoints(double... points) {
    return apply(points, 1);
  }

  /** Turns directions, given as x, y, z, x, ..., into a new array. */
  public double[] turnDirections(double... directions) {
    return apply(directions, 0);
  }

  private double[] apply(double[] p, double shift) {
    double[] moved = new double[p.length];
    for (int i = 0; i < p.length; i += 3) {
      for (int row = 0; row < 3; row++) {
        moved[i + row] =
            at(row, 0) * p[i] + at(row, 1) * p[i + 1] + at(row, 2) * p[i + 2] + at(row, 3) * shift;
      }
    }
    return moved;
  }

  /** The determinant of R: 1 for a rotation. */
  public double determinant() {
    return at(0, 0) * cofactor(0, 0) + at(0, 1) * cofactor(0, 1) + at(0, 2) * cofactor(0, 2);
  }

  /** The way back. */
  public Transform inverse() {
    double determinant = determinant();
    double[] back = new double[12];
    for (int row = 0; row < 3; row++) {
      for (int k = 0; k < 3; k++) {
        back[4 * row + k] = cofactor(k, row) / determinant;
        back[4 * row + 3] -= back[4 * row + k] * at(k, 3);
      }
    }
    return new Transform(to, from, back);
  }

  /** This transform, and then another. */
  public Transform then(Transform next) {
    double[] both = new double[12];
    for (int row = 0; row < 3; row++) {
      both[4 * row + 3] = next.at(row, 3);
      for (int column = 0; column < 4; column++) {
        for (int k = 0; k < 3; k++) {
          both[4 * row + column] += next.at(row, k) * at(k, column);
        }
      }
    }
    return new Transform(from, next.to, both);
  }

  /** This transform or its inverse, whichever leads from one frame to another; empty if neither. */
  public Optional<Transform> between(Frame start, Frame end) {
    if (from == start && to == end) {
      return Optional.of(this);
    }
    return from == end && to == start ? Optional.of(inverse()) : Optional.empty();
  }

  private double at(int row, int column) {
    return matrix[4 * row + column];
  }

  private double cofactor(int row, int column) {
    int r1 = (row + 1) % 3;
    int r2 = (row + 2) % 3;
    int c1 = (column + 1) % 3;
    int c2 = (column + 2) % 3;
    return at(r1, c1) * at(r2, c2) - at(r1, c2) * at(r2, c1);
  }
}
