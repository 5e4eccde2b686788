package org.heschl.kernel.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.heschl.kernel.Twins;

class SeriesSumsTest {
  @Property(tries = 30, seed = "1")
  void twinsAgree(@ForAll @IntRange(max = 70) int count, @ForAll long seed) {
    Random random = new Random(seed);
    double[] x = random.doubles(count + 5L, -1, 1).toArray();
    double[] taps = random.doubles(5, -1, 1).toArray();
    SeriesSums scalar = new ScalarSeriesSums();
    SeriesSums vector = Twins.vectorTwin(SeriesSums.class).orElseThrow();
    assertThat(vector.dot(x, 1, x, 5, count))
        .isCloseTo(scalar.dot(x, 1, x, 5, count), within(1e-13));

    double[] expected = new double[x.length];
    double[] actual = new double[x.length];
    scalar.convolve(0.3, taps, x, 4, 4 + count, expected);
    vector.convolve(0.3, taps, x, 4, 4 + count, actual);
    assertThat(actual).containsExactly(expected, within(1e-14));
  }
}
