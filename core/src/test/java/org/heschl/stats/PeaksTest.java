package org.heschl.stats;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class PeaksTest {
  @Test
  void aFlatTopCountsAtItsMiddleAndTheEndsNever() {
    assertThat(Peaks.find(new double[] {9, 1, 3, 3, 3, 3, 0, 2, 2, 5, 5}, 1, 0)).containsExactly(3);
  }

  @Test
  void aDeletedPeakDeletesNoOther() {
    assertThat(Peaks.find(new double[] {0, 5, 0, 4, 0, 3, 0}, 3, 0)).containsExactly(1, 5);
  }

  @Test
  void distanceComesBeforeProminence() {
    double[] values = {9, 4.9, 5, 0, 4, 0};
    assertThat(Peaks.find(values, 1, 1)).containsExactly(4);
    assertThat(Peaks.find(values, 3, 1)).isEmpty();
  }
}
