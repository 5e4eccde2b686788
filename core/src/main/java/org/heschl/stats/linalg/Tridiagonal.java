package org.heschl.stats.linalg;

import java.util.Arrays;
import org.heschl.kernel.linalg.Multiples;
import org.heschl.kernel.linalg.PaddedRows;
import org.heschl.stats.SplitMix;

/**
 * The largest eigenvalues of a symmetric tridiagonal matrix T, by multisection, and their vectors,
 * by inverse iteration. Fill {@link #diagonal} and {@link #off}, then call {@link #solve}.
 */
final class Tridiagonal {
  /**
   * How narrowly an eigenvalue is bracketed, as a share of the norm. The shift then stays well
   * outside rounding error, so that inverse iteration favours no vector of a repeated eigenvalue.
   */
  private static final double BRACKET = 1e-13;

  private static final int ITERATIONS = 2;

  final double[] diagonal;

  /** Entry i is element (i, i - 1). */
  final double[] off;

  /** In falling order. */
  final double[] values;

  /** Shaped [eigenvalue][row]. */
  final double[][] vectors;

  private final PaddedRows kernel;
  private final int size;
  private final double[][] starts;
  private final double[] offSquared;
  private final double[] lower;
  private final double[] upper;
  private final double[] shifts;
  private final double[] counts;
  private final ShiftedFactors factors;

  Tridiagonal(int size, int count, PaddedRows kernel) {
    this.kernel = kernel;
    this.size = size;
    diagonal = new double[size];
    off = new double[size + 1];
    offSquared = new double[size];
    values = new double[count];
    vectors = new double[count][size];
    lower = new double[count];
    upper = new double[count];
    shifts = PaddedRows.vector(count);
    counts = PaddedRows.vector(count);
    factors = new ShiftedFactors();
    starts = new double[count][size];
    SplitMix random = new SplitMix(0, 0);
    for (double[] start : starts) {
      for (int i = 0; i < size; i++) {
        start[i] = random.nextDouble() - 0.5;
      }
    }
  }

  void solve() {
    double norm = normalise();
    bracket();
    for (int d = 0; d < values.length; d++) {
      double[] vector = vectors[d];
      System.arraycopy(starts[d], 0, vector, 0, size);
      factors.factor(upper[d] + BRACKET);
      for (int iteration = 0; iteration < ITERATIONS; iteration++) {
        factors.solve(vector);
        orthonormalise(d);
      }
      double value = norm * rayleighQuotient(vector);
      values[d] = d == 0 ? value : Math.min(value, values[d - 1]);
    }
  }

  /** Divides T by its largest absolute row sum, which is returned: its spectrum is in [-1, 1]. */
  private double normalise() {
    double norm = Double.MIN_NORMAL;
    for (int i = 0; i < size; i++) {
      norm = Math.max(norm, Math.abs(diagonal[i]) + Math.abs(off[i]) + Math.abs(off[i + 1]));
    }
    for (int i = 0; i < size; i++) {
      diagonal[i] /= norm;
      off[i] /= norm;
      offSquared[i] = off[i] * off[i] + Double.MIN_NORMAL; // Never 0 / 0 in the Sturm sequence.
    }
    return norm;
  }

  /** Narrows all brackets together, sharing the lanes out among them. */
  private void bracket() {
    int count = values.length;
    int each = shifts.length / count;
    Arrays.fill(lower, -1 - BRACKET);
    Arrays.fill(upper, 1 + BRACKET);
    for (double width = 2; width > BRACKET; width /= each + 1) {
      for (int d = 0; d < count; d++) {
        double step = (upper[d] - lower[d]) / (each + 1);
        for (int s = 0; s < each; s++) {
          shifts[d * each + s] = lower[d] + (s + 1) * step;
        }
      }
      kernel.countBelow(diagonal, offSquared, size, shifts, counts);
      for (int d = 0; d < count; d++) {
        narrow(d, d * each, (d + 1) * each);
      }
    }
  }

  /** Eigenvalue d lies below a shift if size - d eigenvalues do. */
  private void narrow(int d, int from, int to) {
    for (int s = from; s < to; s++) {
      if (counts[s] >= size - d) {
        upper[d] = shifts[s];
        return;
      }
      lower[d] = shifts[s];
    }
  }

  private void orthonormalise(int d) {
    double[] vector = vectors[d];
    for (int earlier = 0; earlier < d; earlier++) {
      // Farther apart, vectors come out orthogonal by themselves, to rounding error over the gap.
      if (upper[earlier] - upper[d] < 1e-3) {
        Multiples.add(-Vectors.dot(vector, vectors[earlier]), vectors[earlier], vector);
      }
    }
    double factor = 1 / Math.sqrt(Vectors.dot(vector, vector, size));
    for (int i = 0; i < size; i++) {
      vector[i] *= factor;
    }
  }

  private double rayleighQuotient(double[] vector) {
    double sum = diagonal[0] * vector[0] * vector[0];
    for (int i = 1; i < size; i++) {
      sum += vector[i] * (diagonal[i] * vector[i] + 2 * off[i] * vector[i - 1]);
    }
    return sum;
  }

  /** The LU factors of T - shift I with partial pivoting; U has three diagonals. */
  private final class ShiftedFactors {
    private static final double SMALLEST_PIVOT = 1e-18;

    private final boolean[] exchanged = new boolean[size];
    private final double[] multiplier = new double[size];
    private final double[] inversePivot = new double[size];
    private final double[] first = new double[size];
    private final double[] second = new double[size];

    void factor(double shift) {
      double head = diagonal[0] - shift;
      double beside = off[1];
      for (int i = 0; i < size - 1; i++) {
        double below = off[i + 1];
        double nextHead = diagonal[i + 1] - shift;
        exchanged[i] = Math.abs(below) > Math.abs(head);
        if (exchanged[i]) {
          keepRow(i, below, nextHead, off[i + 2], head);
          head = beside - multiplier[i] * nextHead;
          beside = -multiplier[i] * off[i + 2];
        } else {
          keepRow(i, head, beside, 0, below);
          head = nextHead - multiplier[i] * beside;
          beside = off[i + 2];
        }
      }
      keepRow(size - 1, head, 0, 0, 0);
    }

    private void keepRow(int i, double pivot, double next, double afterNext, double eliminated) {
      inversePivot[i] = 1 / (Math.abs(pivot) < SMALLEST_PIVOT ? SMALLEST_PIVOT : pivot);
      first[i] = next * inversePivot[i];
      second[i] = afterNext * inversePivot[i];
      multiplier[i] = eliminated * inversePivot[i];
    }

    void solve(double[] x) {
      double carried = x[0];
      for (int i = 0; i < size - 1; i++) {
        x[i] = exchanged[i] ? x[i + 1] : carried;
        carried = (exchanged[i] ? carried : x[i + 1]) - multiplier[i] * x[i];
      }
      x[size - 1] = carried;
      double next = 0;
      double afterNext = 0;
      for (int i = size - 1; i >= 0; i--) {
        x[i] = x[i] * inversePivot[i] - second[i] * afterNext - first[i] * next;
        afterNext = next;
        next = x[i];
      }
    }
  }
}
