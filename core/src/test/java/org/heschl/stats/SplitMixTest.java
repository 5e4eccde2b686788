package org.heschl.stats;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class SplitMixTest {
  @Test
  void entersTheStreamOfSplittableRandomAnywhere() {
    SplittableRandom reference = new SplittableRandom(-7);
    for (int i = 0; i < 100; i++) {
      assertThat(new SplitMix(-7, i).nextDouble()).isEqualTo(reference.nextDouble());
    }
  }

  @Test
  void aPermutationSortsItsNumbers() {
    for (int size : new int[] {1, 2, 58, 500}) {
      int[] order = new SplitMix(3, 11).nextPermutation(size);
      assertThat(order).hasSize(size).doesNotHaveDuplicates();
      assertThat(Arrays.stream(order).mapToDouble(i -> new SplitMix(3, 11L + i).nextDouble()))
          .isSorted();
    }
  }
}
