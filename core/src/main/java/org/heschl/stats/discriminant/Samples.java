package org.heschl.stats.discriminant;

import java.util.List;
import java.util.stream.IntStream;

/** Which rows of the {@link Features} a contrast compares in each of its windows. */
public record Samples(Side a, Side b, int windows) {
  /**
   * One side of a contrast.
   *
   * @param firstRows its rows in window 0
   * @param moves whether each later window has the next row; a rest stays the same
   */
  public record Side(List<Integer> firstRows, boolean moves) {
    public int count() {
      return firstRows.size();
    }

    int[] rows(int window) {
      return firstRows.stream().mapToInt(row -> moves ? row + window : row).toArray();
    }
  }

  /** All that labellings depend on. With {@code paired}, sample i of each side is of one trial. */
  record Design(int countA, int countB, boolean paired) {
    int count() {
      return countA + countB;
    }

    /** The mean of the labels, which are +1 for side A and -1 for side B. */
    double mean() {
      return (double) (countA - countB) / count();
    }

    /** The sum of their squared deviations. */
    double scatter() {
      return 4.0 * countA * countB / count();
    }
  }

  /** Side A's rows, then side B's. */
  int[] rows(int window) {
    return IntStream.concat(IntStream.of(a.rows(window)), IntStream.of(b.rows(window))).toArray();
  }

  public int count() {
    return a.count() + b.count();
  }

  boolean isA(int sample) {
    return sample < a.count();
  }

  /** A trial and its rest count as one. */
  int trials() {
    return b.moves() ? count() : a.count();
  }

  /** A sample's place within its side decides, which keeps a trial and its rest together. */
  int fold(int sample, int folds) {
    return (isA(sample) ? sample : sample - a.count()) % folds;
  }

  Design design() {
    return new Design(a.count(), b.count(), !b.moves());
  }
}
