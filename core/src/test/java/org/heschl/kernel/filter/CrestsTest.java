package org.heschl.kernel.filter;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.heschl.kernel.Twins;

class CrestsTest {
  @Example
  void findsRectifiedPeaksThatCanPassTheLevel() {
    // 3 is a flat top, counted at its start; 7 stays under the level; 9 passes it between samples.
    float[] x = {0, -5, 1, 4, 4, 0, 1, 2, 0, 2.9f, 2.8f, 0};
    assertThat(find(new ScalarCrests(), x, 3)).containsExactly(1, 3, 9);
  }

  @Property(tries = 60, seed = "1")
  void twinsAgree(@ForAll @IntRange(min = 2, max = 99) int length, @ForAll long seed) {
    Random random = new Random(seed);
    float[] x = new float[length];
    for (int i = 0; i < length; i++) {
      x[i] = random.nextInt(9) - 4; // Whole numbers make ties.
    }
    assertThat(find(Twins.vectorTwin(Crests.class).orElseThrow(), x, 2))
        .containsExactly(find(new ScalarCrests(), x, 2));
  }

  private static int[] find(Crests kernel, float[] x, float level) {
    int[] found = new int[x.length];
    return Arrays.copyOf(found, kernel.find(x, 1, x.length - 1, level, found));
  }
}
