package org.heschl.stats;

import static org.heschl.kernel.RowProducts.BLOCK;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.heschl.kernel.RowProducts;

/** A growing set of orthonormal vectors, for {@link PrincipalAxes}. */
final class KrylovBasis {
  /** A vector that shrinks to this share keeps too much rounding error along the others. */
  private static final double CANCELLED = 0.1;

  private final int length;
  private final List<float[]> vectors = new ArrayList<>();

  /**
   * The same vectors as the kernel takes them, four to an array; the last may have rows of zeros.
   */
  private final List<float[]> blocks = new ArrayList<>();

  KrylovBasis(int length) {
    this.length = length;
  }

  int size() {
    return vectors.size();
  }

  /** The last vectors, from {@code first} on, end to end and filled up with zeros. */
  float[] block(int first) {
    return joined(vectors.subList(first, size()));
  }

  private float[] joined(List<float[]> some) {
    float[] block = new float[BLOCK * length];
    for (int v = 0; v < some.size(); v++) {
      System.arraycopy(some.get(v), 0, block, v * length, length);
    }
    return block;
  }

  /** Moves a vector's parts along the vectors from {@code first} on into its coordinates. */
  void removeParts(float[] vector, int first, double[] coordinates) {
    for (int i = first; i < size(); i++) {
      float part = (float) dot(vectors.get(i), vector);
      addScaled(-part, vectors.get(i), vector);
      coordinates[i] += part;
    }
  }

  /** Removes what rounding has left along the whole basis, from up to four vectors: w - Q Q'w. */
  void removeRounding(float[][] some) {
    float[] given = joined(Arrays.asList(some));
    float[] parts = new float[given.length];
    for (float[] block : blocks) {
      RowProducts.INSTANCE.addGram(block, 0, given, parts);
    }
    for (int v = 0; v < some.length; v++) {
      addScaled(-1, Arrays.copyOfRange(parts, v * length, (v + 1) * length), some[v]);
    }
  }

  /**
   * Appends a vector's new direction, unless its part along that is below {@code least}.
   *
   * @param first the vector has no part along those before this one
   * @param coordinates receives its further coordinates
   */
  void append(float[] vector, int first, double[] coordinates, double least) {
    double before = Math.sqrt(dot(vector, vector));
    removeParts(vector, first, coordinates);
    if (Math.sqrt(dot(vector, vector)) < CANCELLED * before) {
      removeParts(vector, 0, coordinates);
    }
    double remainder = Math.sqrt(dot(vector, vector));
    if (remainder > least && size() < length) {
      float[] unit = new float[length];
      addScaled((float) (1 / remainder), vector, unit);
      coordinates[size()] = remainder;
      if (size() % BLOCK == 0) {
        blocks.add(new float[BLOCK * length]);
      }
      System.arraycopy(unit, 0, blocks.get(size() / BLOCK), size() % BLOCK * length, length);
      vectors.add(unit);
    }
  }

  /** The first {@code count} vectors whose coordinates are the columns of a matrix. */
  double[][] combine(double[][] coordinates, int count) {
    double[][] combined = new double[count][length];
    for (int v = 0; v < count; v++) {
      float[] sum = new float[length];
      for (int i = coordinates.length - 1; i >= 0; i--) { // The small terms first.
        addScaled((float) coordinates[i][v], vectors.get(i), sum);
      }
      for (int j = 0; j < length; j++) {
        combined[v][j] = sum[j];
      }
    }
    return combined;
  }

  private double dot(float[] a, float[] b) {
    return RowProducts.INSTANCE.dot(a, 0, b, 0, length);
  }

  private static void addScaled(float factor, float[] term, float[] sum) {
    for (int j = 0; j < sum.length; j++) {
      sum[j] += factor * term[j];
    }
  }
}
