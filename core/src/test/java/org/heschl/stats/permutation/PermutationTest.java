package org.heschl.stats.permutation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Comparator;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.heschl.parallel.Workers;
import org.junit.jupiter.api.Test;

class PermutationTest {
  private static final double[][] DIFFERENCES = {
    {1.2, -.4, 2.1, .9, .3, 1.7, -.8, 1.1}, {.5, -1.5, .2, -.9, -1.3, .4, -2.2, -.6}
  };

  private static double[] sums(boolean[] flipped) {
    return Arrays.stream(DIFFERENCES)
        .mapToDouble(x -> IntStream.range(0, 8).mapToDouble(i -> flipped[i] ? -x[i] : x[i]).sum())
        .toArray();
  }

  /** The uncorrected values are those of scipy.stats.permutation_test; NumPy listed the maxima. */
  @Test
  void fewSignFlipsAreEnumeratedAndGiveExactPValues() {
    Swaps swaps = Swaps.atMost(8, 255, 0);
    double[] observed = sums(new boolean[8]);
    Tally upper = new Tally(Tail.UPPER, observed);
    Tally both = new Tally(Tail.BOTH, observed);
    Maxima maxima = new Maxima(swaps.count(), Tail.BOTH);
    for (int draw = 0; draw < swaps.count(); draw++) {
      double[] drawn = sums(swaps.swapped(draw));
      upper.add(drawn);
      both.add(drawn);
      maxima.add(draw, drawn);
    }
    assertThat(upper.p()).containsExactly(11 / 256.0, 245 / 256.0);
    assertThat(both.p()).containsExactly(22 / 256.0, 28 / 256.0);
    assertThat(Arrays.stream(observed).map(maxima::p)).containsExactly(34 / 256.0, 54 / 256.0);
    assertThat(Swaps.atMost(8, 254, 0).isExact()).isFalse();
    assertThat(Swaps.atMost(64, 1000, 0).count()).isEqualTo(1000);
  }

  @Test
  void drawsFollowTheStreamOfTheirSeed() {
    long[] keys = new SplittableRandom(7).longs(60).skip(40).toArray();
    Comparator<Integer> unsigned = (a, b) -> Long.compareUnsigned(keys[a], keys[b]);
    assertThat(new Shuffles(20, 7).order(2)).containsExactly(sorted(unsigned));
    assertThat(new Shuffles(20, 7).signedOrder(2))
        .containsExactly(sorted(Comparator.comparingLong(i -> keys[i])));
    boolean[] swapped = Swaps.random(20, 3, 7).swapped(2);
    assertThat(IntStream.range(0, 20)).allMatch(i -> swapped[i] == keys[i] >= 0);
  }

  private static int[] sorted(Comparator<Integer> order) {
    return IntStream.range(0, 20).boxed().sorted(order).mapToInt(i -> i).toArray();
  }

  /** Three given items of six come first in 1 of 20 orders. */
  @Test
  void shufflesReachTheHypergeometricChanceOnAnyNumberOfThreads() {
    double p = chanceOfTheFirstThree(1);
    assertThat(p).isCloseTo(0.05, within(0.005));
    assertThat(chanceOfTheFirstThree(3)).isEqualTo(p);
  }

  private static double chanceOfTheFirstThree(int threads) {
    Shuffles shuffles = new Shuffles(6, 1);
    Tally tally = new Tally(Tail.UPPER, 3 + 4 + 5);
    AtomicLong done = new AtomicLong();
    Draws.Summer drawer =
        (first, count, sums) ->
            IntStream.range(first, first + count)
                .forEach(draw -> tally.add(Arrays.stream(shuffles.order(draw), 0, 3).sum()));
    new Draws(20_000, 7, new Workers(threads), done::addAndGet).sum(0, () -> drawer);
    assertThat(done).hasValue(20_000);
    return tally.p()[0];
  }

  @Test
  void sumsAreRoundedAlikeOnAnyNumberOfThreads() {
    Draws.Summer harmonic = (first, count, sums) -> sums[0] += 1.0 / (first + 1);
    double[] alone = new Draws(50_000, 1, Workers.ONE, done -> {}).sum(1, () -> harmonic);
    assertThat(alone[0]).isCloseTo(Math.log(50_000.5) + 0.5772156649, within(1e-9));
    assertThat(new Draws(50_000, 1, new Workers(4), done -> {}).sum(1, () -> harmonic))
        .containsExactly(alone);
  }

  @Test
  void shiftsDivideTheCircleEvenly() {
    double[] times = {10, 13, 17};
    assertThat(new Shifts(3).moved(0, times, 10, 8)).containsExactly(12, 15, 11);
    assertThat(new Shifts(3).moved(2, times, 10, 8)).containsExactly(16, 11, 15);
  }

  /** If each labelling in turn is the observed one, a valid test rejects for 5 % of them. */
  @Test
  void theFamilyWiseRateIsAlphaWhateverTheMembersScales() {
    SplittableRandom random = new SplittableRandom(3);
    double[][] all = new double[6][];
    Arrays.setAll(all, m -> random.doubles(100).map(u -> m - Math.log(u) * (1 + 9 * m)).toArray());
    int[] rejections = new int[all.length];
    for (int own = 0; own < 100; own++) {
      double[] observed = new double[all.length];
      double[][] drawn = new double[all.length][];
      for (int m = 0; m < all.length; m++) {
        observed[m] = all[m][own];
        drawn[m] = Arrays.copyOf(all[m], 99);
        drawn[m][own % 99] = own < 99 ? all[m][99] : all[m][0];
      }
      double[] p = PValues.familyWise(observed, drawn);
      IntStream.range(0, p.length).filter(m -> p[m] <= 0.05).limit(1).forEach(m -> rejections[m]++);
    }
    assertThat(Arrays.stream(rejections).sum()).isEqualTo(5);
    assertThat(rejections[0] + rejections[1] + rejections[2]).isPositive();
  }

  @Test
  void tiesReachAndWhatIsMissingGivesNoPValue() {
    assertThat(PValues.of(0.1 + 0.2, new double[] {0.3, 0.2, Double.NaN})).isEqualTo(0.5);
    assertThat(PValues.of(Double.NaN, new double[] {1})).isNaN();
    assertThat(new Tally(Tail.BOTH, 1).p()[0]).isNaN();
  }
}
