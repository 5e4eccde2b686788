package org.heschl.kernel.filter;

import static org.heschl.kernel.fft.LaneFft.LANES;
import static org.heschl.kernel.fft.LaneFft.POINT;

/** The plain twin of {@link SpectrumSum}. */
final class ScalarSpectrumSum implements SpectrumSum {
  @Override
  public void add(float[] spectra, float[] response, int from, int to, float[] sum) {
    for (int k = from; k < to; k++) {
      float re = response[2 * k];
      float im = response[2 * k + 1];
      for (int i = k * POINT; i < k * POINT + LANES; i++) {
        sum[i] += spectra[i] * re - spectra[i + LANES] * im;
        sum[i + LANES] += spectra[i] * im + spectra[i + LANES] * re;
      }
    }
  }
}
