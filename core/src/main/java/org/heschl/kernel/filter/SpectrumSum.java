package org.heschl.kernel.filter;

import org.heschl.kernel.Twins;
import org.heschl.kernel.fft.LaneFft;

/** Filters 16 spectra, laid out as by {@link LaneFft}, and adds them to 16 others. */
public interface SpectrumSum {
  /** The fastest twin that can run. */
  SpectrumSum BEST = Twins.choose(SpectrumSum.class, new ScalarSpectrumSum());

  /**
   * For points {@code from} to {@code to - 1} of every lane, {@code sum[k] += spectra[k]
   * response[k]}.
   *
   * @param response the real part of point k at {@code 2k}, the imaginary at {@code 2k + 1}
   */
  void add(float[] spectra, float[] response, int from, int to, float[] sum);
}
