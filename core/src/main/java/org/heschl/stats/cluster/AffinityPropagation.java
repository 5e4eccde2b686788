package org.heschl.stats.cluster;

import java.util.Arrays;
import org.apache.commons.math3.util.KthSelector;

/**
 * Clusters items by passing messages between them, without a set number of clusters (Frey and Dueck
 * 2007, Science 315:972). Every item's preference is the median similarity. Ties are broken by
 * index and not by random jitter, so the result repeats.
 *
 * <p>An instance is the work space of one thread for one number of items.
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

  /** The similarities below the diagonal, in any order. */
  private final double[] pairs;

  private final boolean[] isExemplar;

  /** Makes room for at least two items. */
  public AffinityPropagation(int size) {
    this.size = size;
    similarity = new double[size][size];
    responsibility = new double[size][size];
    availability = new double[size][size];
    support = new double[size];
    pairs = new double[size * (size - 1) / 2];
    isExemplar = new boolean[size];
  }

  /**
   * Clusters the items. If no exemplar emerges, all form one cluster round the item with the
   * largest sum of similarities.
   *
   * @param given a row-major matrix, finite and symmetric; its diagonal is not used; not modified
   */
  public Clusters cluster(float[] given) {
    for (int i = 0; i < size; i++) {
      reset(i, given);
    }
    KthSelector selector = new KthSelector();
    double lower = selector.select(pairs, null, (pairs.length - 1) / 2);
    double median = (lower + selector.select(pairs, null, pairs.length / 2)) / 2;
    for (int k = 0; k < size; k++) {
      similarity[k][k] = median - TIE_BREAK * k;
    }
    boolean converged = settle();
    int[] exemplars = exemplars();
    int[] elected =
        exemplars.length == 0 ? elect(new int[size], 1) : elect(join(exemplars), exemplars.length);
    return new Clusters(join(elected), elected, converged);
  }

  private void reset(int i, float[] given) {
    for (int k = 0; k < size; k++) {
      similarity[i][k] = given[i * size + k];
    }
    System.arraycopy(similarity[i], 0, pairs, i * (i - 1) / 2, i);
    Arrays.fill(responsibility[i], 0);
    Arrays.fill(availability[i], 0);
    isExemplar[i] = false;
  }

  /** Passes messages until the exemplars stay the same, and tells whether they did. */
  private boolean settle() {
    int steady = 0;
    for (int round = 1; round <= MOST_ROUNDS; round++) {
      Arrays.fill(support, 0);
      sendResponsibilities();
      steady = sendAvailabilities() ? 1 : steady + 1;
      if (round > STEADY_ROUNDS && steady >= STEADY_ROUNDS && exemplars().length > 0) {
        return true;
      }
    }
    return false;
  }

  private void sendResponsibilities() {
    for (int i = 0; i < size; i++) {
      updateResponsibility(i);
      addSupport(i);
    }
  }

  /** Tells whether the exemplars changed. */
  private boolean sendAvailabilities() {
    boolean changed = false;
    for (int i = 0; i < size; i++) {
      updateAvailability(i);
      boolean now = availability[i][i] + responsibility[i][i] > 0;
      changed |= now != isExemplar[i];
      isExemplar[i] = now;
    }
    return changed;
  }

  private int[] exemplars() {
    int[] exemplars = new int[size];
    int count = 0;
    for (int i = 0; i < size; i++) {
      if (isExemplar[i]) {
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

  /** Of each cluster, the member with the largest sum of similarities in it; in rising order. */
  private int[] elect(int[] labels, int clusters) {
    int[] elected = new int[clusters];
    double[] largest = new double[clusters];
    Arrays.fill(largest, Double.NEGATIVE_INFINITY);
    for (int k = 0; k < size; k++) {
      double sum = sumInCluster(k, labels);
      if (sum > largest[labels[k]]) {
        largest[labels[k]] = sum;
        elected[labels[k]] = k;
      }
    }
    Arrays.sort(elected);
    return elected;
  }

  private double sumInCluster(int k, int[] labels) {
    double sum = 0;
    for (int i = 0; i < size; i++) {
      sum += labels[i] == labels[k] ? similarity[k][i] : 0;
    }
    return sum;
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
}
