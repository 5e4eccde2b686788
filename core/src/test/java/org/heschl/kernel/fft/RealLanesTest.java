package org.heschl.kernel.fft;

import static org.assertj.core.api.Assertions.assertThat;
import static org.heschl.kernel.fft.PreciseFft.POINT;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.heschl.kernel.Twins;

class RealLanesTest {
  @Property(seed = "1", tries = 20)
  void theTwinsAgree(@ForAll @IntRange(min = 2, max = 35) int points, @ForAll long seed) {
    assumeTrue(Twins.vectorised(), "this JVM has no Vector API");
    assertThat(exercise(Twins.vectorTwin(RealLanes.class).orElseThrow(), points, seed))
        .containsExactly(exercise(new ScalarRealLanes(), points, seed));
  }

  private static double[] exercise(RealLanes kernel, int points, long seed) {
    Random random = new Random(seed);
    double[] data = random.doubles((long) points * POINT, -1, 1).toArray();
    double[] tally = random.doubles(RealLanes.TALLY, -1, 1).toArray();
    kernel.detrend(data, 1, 2 * points - 1, tally);
    kernel.untangle(data, 0, (points - 1) * POINT, 0.6, -0.8);
    kernel.untangle(data, POINT, POINT, 0, -1);
    return DoubleStream.concat(Arrays.stream(data), Arrays.stream(tally)).toArray();
  }
}
