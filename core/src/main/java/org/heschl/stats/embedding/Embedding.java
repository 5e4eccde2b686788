package org.heschl.stats.embedding;

import java.util.Arrays;
import org.heschl.kernel.linalg.PaddedRows;
import org.heschl.stats.Pairs;

/**
 * A {@link DiffusionMap} in all its dimensions, one fewer than its nodes.
 *
 * @param eigenvalues falling, in [0, 1], without the trivial one
 * @param vectors their unit vectors, shaped [dimension][node]
 * @param diffusion the symmetric diffusion matrix P, row after row
 * @param strong the {@link Pairs} that are among either node's strongest
 * @param kept those, and the edges of the spanning tree
 */
public record Embedding(
    DiffusionMap.Parameters parameters,
    double[] eigenvalues,
    double[][] vectors,
    double[] diffusion,
    boolean[] strong,
    boolean[] kept) {

  /**
   * How many eigenvalues come before the one that lies farthest below the line from the first to
   * the last (Satopaa et al. 2011); at least 2.
   */
  public int elbow() {
    int last = eigenvalues.length - 1;
    double slope = (eigenvalues[last] - eigenvalues[0]) / last;
    int elbow = 0;
    double deepest = 0;
    for (int d = 1; d < last; d++) {
      double depth = eigenvalues[0] + d * slope - eigenvalues[d];
      if (depth > deepest) {
        deepest = depth;
        elbow = d;
      }
    }
    return Math.max(elbow, 2);
  }

  /** A work space that embeds about {@code uses} other matrices of these nodes as this one was. */
  public DiffusionMap newMap(int dimensions, int uses) {
    return new DiffusionMap(size(), dimensions, parameters, kernel(uses));
  }

  PaddedRows kernel(int uses) {
    return PaddedRows.suiting(3 * Math.pow(size(), 3) * uses);
  }

  private int size() {
    return eigenvalues.length + 1;
  }

  /** The unit vectors of the leading dimensions, into which other matrices can be mapped. */
  public double[][] basis(int dimensions) {
    return Arrays.copyOf(vectors, dimensions);
  }

  /** The leading coordinates, shaped [dimension][node]. */
  public double[][] coordinates(int dimensions) {
    double[][] axes = new double[dimensions][];
    for (int d = 0; d < dimensions; d++) {
      double weight = parameters.weight(eigenvalues[d]);
      axes[d] = vectors[d].clone();
      for (int i = 0; i < axes[d].length; i++) {
        axes[d][i] *= weight;
      }
    }
    return axes;
  }

  /** For each dimension, the mean distance in the dimensions so far over that in all. */
  public double[] distanceFractions() {
    double[][] axes = coordinates(eigenvalues.length);
    double[] squares = new double[kept.length];
    double[] reach = new double[axes.length];
    for (int d = 0; d < axes.length; d++) {
      Pairs.addSquaredDifferences(axes[d], axes[d].length, squares);
      reach[d] = sumOfRoots(squares);
    }
    return Arrays.stream(reach).map(sum -> sum / reach[reach.length - 1]).toArray();
  }

  private static double sumOfRoots(double[] squares) {
    double sum = 0;
    for (double square : squares) {
      sum += Math.sqrt(square);
    }
    return sum;
  }
}
