package org.heschl.kernel.spectral;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.heschl.kernel.fft.LaneFft.LANES;
import static org.heschl.kernel.fft.LaneFft.POINT;

import java.util.Random;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.heschl.kernel.Randoms;
import org.heschl.kernel.Twins;

class EnvelopesTest {
  private static final Envelopes SCALAR = new ScalarEnvelopes();

  @Property(tries = 20, seed = "1")
  void twinsGiveTheSameBits(
      @ForAll @IntRange(min = 1, max = 37) int count,
      @ForAll @IntRange(min = 1, max = 9) int phases,
      @ForAll long seed) {
    Random random = new Random(seed);
    float[] z = Randoms.floats(random, (count + 12) * POINT);
    float[] gains = Randoms.floats(random, count);
    float[] weights = Randoms.floats(random, phases * Envelopes.TAPS);
    int[] targets = IntStream.range(0, Math.min(count + 1, phases)).map(t -> t * POINT).toArray();
    float[] power = new float[(count + 1) * LANES];
    SCALAR.power(z, 0, count + 1, power);

    assertTwinsAgree(count, (twin, into) -> twin.fold(z, 2, gains, targets, into));
    assertTwinsAgree(
        count,
        (twin, into) -> {
          System.arraycopy(z, 0, into, 0, into.length);
          twin.separate(into, 0, count * POINT, gains[0], weights[0]);
        });
    assertTwinsAgree(count, (twin, into) -> twin.power(z, 3, count, into));
    assertTwinsAgree(count, (twin, into) -> twin.powerBetween(z, weights, 5, count, into));
    assertTwinsAgree(count, (twin, into) -> twin.meanLogAmplitude(power, 1, count, into, LANES));
  }

  private static void assertTwinsAgree(int points, BiConsumer<Envelopes, float[]> step) {
    float[] scalar = new float[(points + 1) * POINT];
    float[] vector = scalar.clone();
    step.accept(SCALAR, scalar);
    step.accept(Twins.vectorTwin(Envelopes.class).orElseThrow(), vector);
    assertThat(vector).isEqualTo(scalar);
  }

  @Property(tries = 20, seed = "2")
  void meanLogHoldsWhereAPlainProductWouldOverflow(
      @ForAll @IntRange(min = 1, max = 600) int count,
      @ForAll @IntRange(min = -70, max = 70) int level) {
    Random random = new Random(count);
    float[] power = new float[count * LANES];
    double[] expected = new double[LANES];
    for (int i = 0; i < power.length; i++) {
      power[i] = (float) Math.exp(level + random.nextGaussian());
      expected[i % LANES] += Math.log(power[i]) / (2 * count);
    }
    float[] means = new float[LANES];

    Envelopes.INSTANCE.meanLogAmplitude(power, 0, count, means, 0);

    for (int lane = 0; lane < LANES; lane++) {
      assertThat((double) means[lane])
          .isCloseTo(expected[lane], within(2e-7 * (1 + Math.abs(level))));
    }
  }
}
