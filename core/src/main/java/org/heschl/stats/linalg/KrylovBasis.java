package org.heschl.stats.linalg;

import static org.heschl.kernel.linalg.RowProducts.BLOCK;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.heschl.kernel.linalg.RowProducts;

/** A growing set of orthonormal vectors, for {@link PrincipalAxes}. */
final class KrylovBasis {
  /** A vector that shrinks to this share keeps too much rounding error along the others. */
  private static final double CANCELLED = 0.1;

  private static final RowProducts KERNEL = RowProducts.INSTANCE;

  private final int length;

  /** The vectors as the kernel takes them, four to an array; the last may have rows of zeros. */
  private final List<float[]> blocks = new ArrayList<>();

  private final float[] given;
  private final float[] parts;
  private int size;

  KrylovBasis(int length) {
    this.length = length;
    given = new float[BLOCK * length];
    parts = new float[BLOCK * length];
  }

  int size() {
    return size;
  }

  private float[] blockOf(int vector) {
    return blocks.get(vector / BLOCK);
  }

  private int startOf(int vector) {
    return vector % BLOCK * length;
  }

  /**
   * The last vectors, from {@code first} on, end to end and filled up with zeros. The array is
   * reused.
   */
  float[] newest(int first) {
    Arrays.fill(given, 0);
    for (int i = first; i < size; i++) {
      System.arraycopy(blockOf(i), startOf(i), given, (i - first) * length, length);
    }
    return given;
  }

  /** Moves a vector's parts along the vectors from {@code first} on into its coordinates. */
  void removeParts(float[] vector, int first, double[] coordinates) {
    for (int i = first; i < size; i++) {
      float part = (float) KERNEL.dot(blockOf(i), startOf(i), vector, 0, length);
      KERNEL.addScaled(-part, blockOf(i), startOf(i), vector);
      coordinates[i] += part;
    }
  }

  /** Removes what rounding has left along the whole basis, from up to four vectors: w - Q Q'w. */
  void removeRounding(float[][] some) {
    for (int v = 0; v < some.length; v++) {
      System.arraycopy(some[v], 0, given, v * length, length);
    }
    Arrays.fill(parts, 0);
    for (float[] block : blocks) {
      KERNEL.addGram(block, 0, given, parts);
    }
    for (int v = 0; v < some.length; v++) {
      KERNEL.addScaled(-1, parts, v * length, some[v]);
    }
  }

  /**
   * Appends a vector's new direction, unless its part along that is below {@code least}.
   *
   * @param first the vector has no part along those before this one
   * @param coordinates receives its further coordinates
   */
  void append(float[] vector, int first, double[] coordinates, double least) {
    double before = lengthOf(vector);
    removeParts(vector, first, coordinates);
    if (lengthOf(vector) < CANCELLED * before) {
      removeParts(vector, 0, coordinates);
    }
    double remainder = lengthOf(vector);
    if (remainder > least && size < length) {
      float[] unit = new float[length];
      KERNEL.addScaled((float) (1 / remainder), vector, 0, unit);
      coordinates[size] = remainder;
      if (size % BLOCK == 0) {
        blocks.add(new float[BLOCK * length]);
      }
      System.arraycopy(unit, 0, blockOf(size), startOf(size), length);
      size++;
    }
  }

  /** The first {@code count} vectors whose coordinates are the columns of a matrix. */
  float[][] combine(double[][] coordinates, int count) {
    float[][] combined = new float[count][length];
    for (int i = coordinates.length - 1; i >= 0; i--) { // The small terms first.
      for (int v = 0; v < count; v++) {
        KERNEL.addScaled((float) coordinates[i][v], blockOf(i), startOf(i), combined[v]);
      }
    }
    return combined;
  }

  private double lengthOf(float[] vector) {
    return Math.sqrt(KERNEL.dot(vector, 0, vector, 0, length));
  }
}
