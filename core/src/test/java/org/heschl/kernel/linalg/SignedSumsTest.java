package org.heschl.kernel.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.heschl.kernel.linalg.SignPatterns.PANEL;

import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.heschl.kernel.Randoms;
import org.heschl.kernel.Twins;

class SignedSumsTest {
  private static final int PATTERNS = PANEL + 6;

  @Property(tries = 15, seed = "1")
  void bothTwinsGiveThePlainSumsAndExactOpposites(
      @ForAll @IntRange(min = 1, max = 37) int samples,
      @ForAll @IntRange(min = 1, max = 25) int features,
      @ForAll long seed) {
    Random random = new Random(seed);
    float[] x = Randoms.floats(random, samples * features);
    boolean[][] plus = new boolean[PATTERNS][samples + 3];
    for (int pattern = 0; pattern < PATTERNS; pattern += 2) {
      for (int i = 0; i < plus[pattern].length; i++) {
        plus[pattern][i] = random.nextBoolean();
        plus[pattern + 1][i] = !plus[pattern][i];
      }
    }

    for (SumLookup twin :
        List.of(new ScalarSumLookup(), Twins.vectorTwin(SumLookup.class).orElseThrow())) {
      SignedSums sums = new SignedSums(twin, samples, features);
      for (int i = 0; i < samples; i++) {
        System.arraycopy(x, i * features, sums.values(), i * sums.stride(), features);
      }
      sums.tabulate();
      SignPatterns patterns = new SignPatterns(twin, plus, 2, 2 + samples);
      float[][] panels = {sums.newPanel(), sums.newPanel()};
      sums.multiply(patterns, 0, panels[0]);
      sums.multiply(patterns, 1, panels[1]);

      for (int pattern = 0; pattern < PATTERNS; pattern += 2) {
        for (int f = 0; f < features; f++) {
          double plain = 0;
          for (int i = 0; i < samples; i++) {
            plain += (plus[pattern][2 + i] ? 1 : -1) * x[i * features + f];
          }
          float[] panel = panels[pattern / PANEL];
          int at = f * PANEL + pattern % PANEL;
          assertThat((double) panel[at]).isCloseTo(plain, within(1e-5));
          assertThat(panel[at] + panel[at + 1]).isZero();
        }
      }
    }
  }
}
