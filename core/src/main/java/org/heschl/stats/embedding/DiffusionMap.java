package org.heschl.stats.embedding;

import java.util.Arrays;
import org.heschl.kernel.linalg.Multiples;
import org.heschl.kernel.linalg.PaddedRows;
import org.heschl.kernel.linalg.PaddedRows.RankTwo;
import org.heschl.stats.Pairs;
import org.heschl.stats.linalg.SymmetricEigen;
import org.heschl.stats.linalg.SymmetricEigen.Eigenpairs;
import org.heschl.stats.linalg.Vectors;

/**
 * The diffusion map of a connectivity matrix. The matrix is thinned to its strongest positive
 * edges; K is the cosine similarity of its rows and d the row sums of K; the coordinates are the
 * weighted eigenvectors of P = K / sqrt(d d'), less the trivial one, v0 = sqrt(d).
 *
 * <p>An instance is the work space of one thread: {@link #connect} a matrix, then ask about it.
 * Points are shaped [dimension][node] throughout.
 */
public final class DiffusionMap {
  /**
   * How a matrix is embedded.
   *
   * @param keptFraction the share of each row's other entries that is kept
   * @param time the power t of the eigenvalues
   * @param multiscale whether to sum over all t instead
   */
  public record Parameters(double keptFraction, double time, boolean multiscale) {
    /** What the vector of an eigenvalue l is multiplied by: l^t, or l / (1 - l). */
    double weight(double eigenvalue) {
      double l = clip(eigenvalue);
      return multiscale ? l / Math.max(1 - l, 1e-9) : StrictMath.pow(l, time);
    }

    /** Whether a few products with P do what all its eigenvectors would. */
    boolean isSmallPower() {
      return !multiscale && time == Math.rint(time) && time <= 32;
    }
  }

  private final PaddedRows kernel;
  private final Parameters parameters;
  private final int size;
  private final int dimensions;
  private final StrongestEdges edges;
  private final SymmetricEigen eigen;
  private final double[][] thinned;
  private final double[] factors;
  private final double[] trivial;
  private final double[] ones;
  private final double[] zeros;
  private final double[] sums;
  private double[][] mapped;
  private double[][] spare;

  /** P - 2 v0 v0', which sends the trivial eigenvalue to -1, below all others. */
  private final double[][] deflated;

  private boolean solved;

  /** Prepares for matrices of {@code size} nodes, of which so many dimensions will be asked. */
  public DiffusionMap(int size, int dimensions, Parameters parameters, PaddedRows kernel) {
    this.kernel = kernel;
    this.parameters = parameters;
    this.size = size;
    this.dimensions = dimensions;
    edges = new StrongestEdges(size, parameters.keptFraction, kernel);
    eigen = new SymmetricEigen(size, parameters.isSmallPower() ? dimensions : size - 1, kernel);
    thinned = PaddedRows.matrix(size, size);
    deflated = PaddedRows.matrix(size, size);
    mapped = PaddedRows.matrix(dimensions, size);
    spare = PaddedRows.matrix(dimensions, size);
    factors = PaddedRows.vector(size);
    trivial = PaddedRows.vector(size);
    zeros = PaddedRows.vector(size);
    sums = PaddedRows.vector(size);
    ones = PaddedRows.vector(size);
    Arrays.fill(ones, 0, size, 1);
  }

  /** Builds the diffusion matrix of finite connectivity values, given as {@link Pairs}. */
  public void connect(double[] pairs) {
    edges.thin(pairs, thinned);
    kernel.multiply(thinned, thinned, size, deflated);
    for (int i = 0; i < size; i++) {
      factors[i] = deflated[i][i] > 0 ? 1 / Math.sqrt(deflated[i][i]) : 0;
    }
    kernel.scale(deflated, factors);
    for (int i = 0; i < size; i++) {
      deflated[i][i] = 1;
    }
    kernel.updateAndSum(deflated, size, size, new RankTwo(zeros, zeros, zeros, zeros), ones, sums);
    double total = Vectors.dot(sums, ones, size);
    for (int i = 0; i < size; i++) {
      factors[i] = 1 / Math.sqrt(sums[i]);
      trivial[i] = Math.sqrt(sums[i] / total);
    }
    kernel.scale(deflated, factors);
    RankTwo twiceTrivial = new RankTwo(trivial, trivial, trivial, trivial);
    kernel.updateAndSum(deflated, size, size, twiceTrivial, zeros, sums);
    solved = false;
  }

  /** The coordinates in the matrix's own leading dimensions, each of either sign. */
  public double[][] coordinates() {
    double[][] vectors = solve().vectors();
    double[][] axes = new double[dimensions][size];
    for (int d = 0; d < dimensions; d++) {
      double weight = parameters.weight(eigen.value(d));
      for (int i = 0; i < size; i++) {
        axes[d][i] = weight * vectors[i][d];
      }
    }
    return axes;
  }

  /**
   * The coordinates in another embedding's space (Coifman and Hirn 2014): V weight(l) V' Va, over
   * all of this matrix's non-trivial eigenvectors V.
   *
   * @param basis Va: the unit eigenvectors of the other embedding, one for each dimension
   */
  public double[][] mapInto(double[][] basis) {
    for (int d = 0; d < dimensions; d++) {
      System.arraycopy(basis[d], 0, mapped[d], 0, size);
    }
    if (parameters.isSmallPower()) {
      for (int step = 0; step < parameters.time; step++) {
        diffuse();
      }
    } else {
      weighEachEigenvector();
    }
    double[][] axes = new double[dimensions][];
    Arrays.setAll(axes, d -> Arrays.copyOf(mapped[d], size));
    return axes;
  }

  /** Multiplies by V l V', which is P - v0 v0' and takes no eigenvectors. */
  private void diffuse() {
    kernel.multiply(mapped, deflated, size, spare);
    for (int d = 0; d < dimensions; d++) {
      Multiples.add(Vectors.dot(mapped[d], trivial, size), trivial, spare[d], size);
    }
    double[][] product = spare;
    spare = mapped;
    mapped = product;
  }

  private void weighEachEigenvector() {
    double[][] vectors = solve().vectors();
    double[][] overlaps = PaddedRows.matrix(dimensions, size - 1);
    kernel.multiply(mapped, vectors, size, overlaps);
    for (int e = 0; e < size - 1; e++) {
      double weight = parameters.weight(eigen.value(e));
      for (int d = 0; d < dimensions; d++) {
        overlaps[d][e] *= weight;
      }
    }
    for (int d = 0; d < dimensions; d++) {
      for (int i = 0; i < size; i++) {
        mapped[d][i] = Vectors.dot(overlaps[d], vectors[i], size - 1);
      }
    }
  }

  private SymmetricEigen solve() {
    if (!solved) {
      eigen.solve(deflated);
      solved = true;
    }
    return eigen;
  }

  /** Embeds one matrix in all its dimensions. */
  public static Embedding embed(double[] pairs, int size, Parameters parameters) {
    DiffusionMap map =
        new DiffusionMap(size, size - 1, parameters, PaddedRows.suiting(3 * Math.pow(size, 3)));
    map.connect(pairs);
    Eigenpairs solution = map.solve().signedPairs();
    double[][] basis = new double[size - 1][size];
    double[] diffusion = new double[size * size];
    for (int i = 0; i < size; i++) {
      for (int d = 0; d < size - 1; d++) {
        basis[d][i] = solution.vectors()[i][d];
      }
      for (int j = 0; j < size; j++) {
        double element = map.deflated[i][j] + 2 * (map.trivial[i] * map.trivial[j]);
        diffusion[i * size + j] = Math.max(element, 0);
      }
    }
    boolean[] strong = new boolean[Pairs.count(size)];
    boolean[] kept = new boolean[strong.length];
    Pairs.forEach(
        size,
        (a, b, pair) -> {
          strong[pair] = map.edges.isStrong(a, b);
          kept[pair] = strong[pair] || map.edges.isInTree(a, b);
        });
    double[] values = Arrays.stream(solution.values()).map(DiffusionMap::clip).toArray();
    return new Embedding(parameters, values, basis, diffusion, strong, kept);
  }

  private static double clip(double eigenvalue) {
    return Math.min(Math.max(eigenvalue, 0), 1);
  }
}
