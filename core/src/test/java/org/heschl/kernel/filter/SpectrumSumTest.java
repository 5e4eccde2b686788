package org.heschl.kernel.filter;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.heschl.kernel.Twins;
import org.heschl.kernel.fft.LaneFft;

class SpectrumSumTest {
  @Property(tries = 30, seed = "1")
  void twinsAgreeToTheBit(@ForAll @IntRange(min = 2, max = 23) int points, @ForAll long seed) {
    Random random = new Random(seed);
    float[] spectra = draw(points * LaneFft.POINT, random);
    float[] response = draw(2 * points, random);
    float[] scalar = draw(spectra.length, random);
    float[] vector = scalar.clone();

    new ScalarSpectrumSum().add(spectra, response, 1, points, scalar);
    Twins.vectorTwin(SpectrumSum.class).orElseThrow().add(spectra, response, 1, points, vector);

    assertThat(vector).containsExactly(scalar);
  }

  private static float[] draw(int count, Random random) {
    float[] values = new float[count];
    for (int i = 0; i < count; i++) {
      values[i] = (float) random.nextGaussian();
    }
    return values;
  }
}
