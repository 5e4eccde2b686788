package org.heschl.stats.discriminant;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.heschl.parallel.Workers;
import org.heschl.stats.discriminant.Contest.Outcome;
import org.heschl.stats.discriminant.Samples.Side;
import org.heschl.stats.test.TwoSampleT;
import org.junit.jupiter.api.Test;

/** On Gaussian features, for which d' and the activation pattern have closed forms. */
class ContestTest {
  private static final int CHANNELS = 6;
  private static final int FREQUENCIES = 4;

  /** Side A is higher by {@code shift} at each frequency of the first channels. */
  private static Features features(
      int perSide, int active, double shift, double common, long seed) {
    Random random = new Random(seed);
    float[] values = new float[2 * perSide * CHANNELS * FREQUENCIES];
    for (int row = 0, at = 0; row < 2 * perSide; row++) {
      double shared = common * random.nextGaussian();
      for (int j = 0; j < CHANNELS * FREQUENCIES; j++) {
        boolean raised = row < perSide && j / FREQUENCIES < active;
        values[at++] = (float) (random.nextGaussian() + shared + (raised ? shift : 0));
      }
    }
    return new Features(values, CHANNELS, FREQUENCIES, Workers.ONE);
  }

  private static Samples samples(int perSide) {
    return new Samples(
        new Side(IntStream.range(0, perSide).boxed().toList(), true),
        new Side(IntStream.range(perSide, 2 * perSide).boxed().toList(), true),
        1);
  }

  private static Outcome contest(int perSide, int active, double shift, double common, long seed) {
    Features features = features(perSide, active, shift, common, seed);
    return new Contest(features, samples(perSide), 5, Workers.ONE).outcome();
  }

  @Test
  void fourElectrodesDoubleTheDPrimeOfOne() {
    Outcome outcome = contest(2000, 4, 0.5, 0, 1);

    assertThat(outcome.single().dPrime()).isCloseTo(1, within(0.1));
    assertThat(outcome.single().accuracy()).isCloseTo(0.691, within(0.02));
    assertThat(outcome.network().dPrime()).isCloseTo(2, within(0.1));
    assertThat(outcome.network().accuracy()).isCloseTo(0.841, within(0.02));
    assertThat(outcome.network().electrodes()).containsExactly(0, 1, 2, 3);
    assertThat(outcome.p()).isLessThan(1e-10);
  }

  @Test
  void theIntervalHoldsTheTrueGain() {
    long held =
        IntStream.range(0, 200)
            .mapToObj(seed -> contest(200, 4, 0.5, 0, seed))
            .filter(o -> Math.abs(o.network().dPrime() - o.single().dPrime() - 1) <= o.margin())
            .count();

    assertThat(held).isBetween(176L, 199L);
  }

  @Test
  void oneElectrodeIsNoNetworkHoweverWeakOrStrong() {
    for (double shift : new double[] {0, 0.2, 0.3, 0.5, 3}) {
      assertThat(
              IntStream.range(0, 100).filter(s -> contest(40, 1, shift, 0, s).p() < 0.05).count())
          .as("shifted by %s", shift)
          .isLessThanOrEqualTo(5);
    }
  }

  @Test
  void cancellingSharedNoiseIsNoGainAndNoActivation() {
    Features features = features(2000, 1, 2, 2, 1);
    Discriminant all =
        new Discriminant(
            new Components(features, 24, Workers.ONE), 24, samples(2000), new Labellings(1, 0));
    Outcome outcome = new Contest(features, samples(2000), 5, Workers.ONE).outcome();

    assertThat(all.accuracy(0, 5)).isGreaterThan(outcome.single().accuracy() + 0.2);
    assertThat(outcome.p()).isGreaterThan(0.05);
    Discriminant.Fit fit = all.fit(0);
    for (int j = 0; j < CHANNELS * FREQUENCIES; j++) {
      // A shift of 2 in a variance of 6 correlates 1/sqrt(6) with the labels, and that over R with
      // the output.
      double expected = j < FREQUENCIES ? 1 / Math.sqrt(6 * fit.r2()) : 0;
      assertThat((double) fit.activation()[j]).isCloseTo(expected, within(0.06));
      assertThat(Math.signum(fit.pattern()[j])).isEqualTo(j < FREQUENCIES ? 1 : -1);
    }
  }

  @Test
  void theRuleOfOneBandIsStudentsTest() {
    double[] values = {3, 5, 4, 7, 6, 1, 2, 4, 0};
    ElectrodeRule.Sums sums = new ElectrodeRule.Sums(1);
    IntStream.range(0, values.length).forEach(i -> sums.add(values, i, i < 5));

    assertThat(sums.ruleWithout(new ElectrodeRule.Sums(1)).p())
        .isCloseTo(
            TwoSampleT.test(Arrays.copyOf(values, 5), Arrays.copyOfRange(values, 5, 9)).pTwoSided(),
            within(1e-12));
  }

  @Test
  void peaksThatShareTheirDrawsAreCorrectedAsSidakDoes() {
    Random random = new Random(1);
    double[] drawn = random.doubles(20_000).toArray();

    double[] p =
        Peak.familyWise(List.of(new Peak(0.9, drawn), new Peak(0.5, drawn), new Peak(0, drawn)));

    assertThat(p).containsExactly(new double[] {1 - 0.729, 1 - 0.125, 1}, within(0.01));
  }
}
