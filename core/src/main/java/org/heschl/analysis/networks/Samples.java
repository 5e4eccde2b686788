package org.heschl.analysis.networks;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Which rows of the {@link Features} a contrast compares in each window: side A's, then side B's.
 */
final class Samples {
  private final int[][] rows;
  private final int countA;
  private final boolean againstRest;

  /** Takes rows shaped [window][sample]. Against rest, side B's are the same in all windows. */
  Samples(int[][] rows, int countA, boolean againstRest) {
    this.rows = rows;
    this.countA = countA;
    this.againstRest = againstRest;
  }

  /**
   * The samples of a contrast, where each used trial has a row for each window and one for rest.
   */
  static Samples of(Contrast contrast, List<Trial> used, int windows) {
    int[] sideA = Contrast.positions(used, contrast.typesA());
    int[] sideB = Contrast.positions(used, contrast.typesB());
    int[][] rows = new int[windows][];
    Arrays.setAll(
        rows,
        w ->
            IntStream.concat(
                    Arrays.stream(sideA).map(t -> t * (windows + 1) + w),
                    Arrays.stream(sideB)
                        .map(t -> t * (windows + 1) + (contrast.againstRest() ? windows : w)))
                .toArray());
    return new Samples(rows, sideA.length, contrast.againstRest());
  }

  int windows() {
    return rows.length;
  }

  int[] rows(int window) {
    return rows[window];
  }

  int count() {
    return rows[0].length;
  }

  int countA() {
    return countA;
  }

  int countB() {
    return count() - countA;
  }

  boolean againstRest() {
    return againstRest;
  }
}
