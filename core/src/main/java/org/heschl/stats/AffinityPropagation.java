package org.heschl.stats;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Clusters items by passing messages between them, without a set number of clusters (Frey and Dueck
 * 2007, Science 315:972). Every item's preference is the median similarity. Ties are broken by
 * index and not by random jitter, so the result repeats.
 */
public final class AffinityPropagation {
  private static final double DAMPING = 0.9;
  private static final double TIE_BREAK = 1e-6;
  private static final int STEADY_ROUNDS = 50;
  private static final int MOST_ROUNDS = 1000;

  /**
   * A partition.
   *
   * @param labels each item's cluster, an index into {@code exemplars}
   * @param exemplars the item that stands for each cluster, in rising order
   * @param converged whether the exemplars had stopped changing
   */
  public record Clusters(int[] labels, int[] exemplars, boolean converged) {}

  private final int size;
  private final double[][] similarity;
  private final double[][] responsibility;
  private final double[][] availability;

  /** For each k: R(k,k) + the sum over other j of max(0, R(j,k)). */
  private final double[] support;

  private AffinityPropagation(double[][] given) {
    size = given.length;
    similarity = Arrays.stream(given).map(double[]::clone).toArray(double[][]::new);
    responsibility = new double[size][size];
    availability = new double[size][size];
    support = new double[size];
    double median = medianOffDiagonal(given);
    for (int k = 0; k < size; k++) {
      similarity[k][k] = median - TIE_BREAK * k;
    }
  }

  /**
   * Clusters at least two items. If no exemplar emerges, all form one cluster round the item with
   * the largest sum of similarities.
   *
   * @param similarity finite and symmetric; its diagonal is not used; not modified
   */
  public static Clusters of(double[][] similarity) {
    return new AffinityPropagation(similarity).run();
  }

  private Clusters run() {
    int[] exemplars = {};
    int steady = 0;
    boolean converged = false;
    for (int round = 1; round <= MOST_ROUNDS && !converged; round++) {
      int[] now = passMessages();
      steady = Arrays.equals(now, exemplars) ? steady + 1 : 1;
      exemplars = now;
      converged = round > STEADY_ROUNDS && steady >= STEADY_ROUNDS && now.length > 0;
    }
    int[] elected =
        exemplars.length == 0
            ? new int[] {mostCentral(IntStream.range(0, size).toArray())}
            : reelect(exemplars);
    return new Clusters(join(elected), elected, converged);
  }

  /** Runs one round, and returns the items that are then exemplars. */
  private int[] passMessages() {
    Arrays.fill(support, 0);
    for (int i = 0; i < size; i++) {
      updateResponsibility(i);
      addSupport(i);
    }
    int[] exemplars = new int[size];
    int count = 0;
    for (int i = 0; i < size; i++) {
      updateAvailability(i);
      if (availability[i][i] + responsibility[i][i] > 0) {
        exemplars[count++] = i;
      }
    }
    return Arrays.copyOf(exemplars, count);
  }

  /** R(i,k) = S(i,k) - max over j other than k of (A(i,j) + S(i,j)). */
  private void updateResponsibility(int i) {
    double[] s = similarity[i];
    double[] r = responsibility[i];
    double[] a = availability[i];
    double first = Double.NEGATIVE_INFINITY;
    double second = first;
    int best = 0;
    for (int k = 0; k < size; k++) {
      double offer = a[k] + s[k];
      if (offer > second) {
        if (offer > first) {
          second = first;
          first = offer;
          best = k;
        } else {
          second = offer;
        }
      }
    }
    double forBest = damped(r[best], s[best] - second);
    for (int k = 0; k < size; k++) {
      r[k] = damped(r[k], s[k] - first);
    }
    r[best] = forBest;
  }

  private void addSupport(int i) {
    double[] r = responsibility[i];
    double own = support[i] + r[i];
    for (int k = 0; k < size; k++) {
      support[k] += positivePart(r[k]);
    }
    support[i] = own;
  }

  /** A(i,k) = min(0, support(k) - max(0, R(i,k))), and A(k,k) = support(k) - R(k,k). */
  private void updateAvailability(int i) {
    double[] r = responsibility[i];
    double[] a = availability[i];
    double own = damped(a[i], support[i] - r[i]);
    for (int k = 0; k < size; k++) {
      a[k] = damped(a[k], -positivePart(positivePart(r[k]) - support[k]));
    }
    a[i] = own;
  }

  /** Equals max(0, x) exactly, and is several times as fast for not minding the sign of zero. */
  private static double positivePart(double x) {
    return 0.5 * (x + Math.abs(x));
  }

  private static double damped(double old, double fresh) {
    return DAMPING * old + (1 - DAMPING) * fresh;
  }

  private int[] reelect(int[] exemplars) {
    int[] labels = join(exemplars);
    return IntStream.range(0, exemplars.length)
        .map(
            cluster ->
                mostCentral(IntStream.range(0, size).filter(i -> labels[i] == cluster).toArray()))
        .sorted()
        .toArray();
  }

  private int mostCentral(int[] members) {
    int best = members[0];
    double largest = Double.NEGATIVE_INFINITY;
    for (int k : members) {
      double sum = 0;
      for (int i : members) {
        sum += similarity[i][k];
      }
      if (sum > largest) {
        largest = sum;
        best = k;
      }
    }
    return best;
  }

  /** Gives each item its most similar exemplar, and each exemplar itself. */
  private int[] join(int[] exemplars) {
    int[] labels = new int[size];
    for (int i = 0; i < size; i++) {
      for (int e = 1; e < exemplars.length; e++) {
        if (similarity[i][exemplars[e]] > similarity[i][exemplars[labels[i]]]) {
          labels[i] = e;
        }
      }
    }
    for (int e = 0; e < exemplars.length; e++) {
      labels[exemplars[e]] = e;
    }
    return labels;
  }

  private static double medianOffDiagonal(double[][] matrix) {
    double[] below = new double[matrix.length * (matrix.length - 1) / 2];
    for (int i = 1; i < matrix.length; i++) {
      System.arraycopy(matrix[i], 0, below, i * (i - 1) / 2, i);
    }
    Arrays.sort(below);
    return (below[(below.length - 1) / 2] + below[below.length / 2]) / 2;
  }
}
