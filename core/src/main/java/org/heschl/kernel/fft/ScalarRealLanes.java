package org.heschl.kernel.fft;

import static org.heschl.kernel.fft.PreciseFft.LANES;

/** {@link RealLanes} lane by lane. */
final class ScalarRealLanes implements RealLanes {
  @Override
  public void detrend(double[] data, int from, int to, double[] tally) {
    for (int i = from; i < to; i++) {
      for (int lane = 0, at = i * LANES; lane < LANES; lane++, at++) {
        tally[LEAST + lane] = Math.min(tally[LEAST + lane], data[at]);
        tally[GREATEST + lane] = Math.max(tally[GREATEST + lane], data[at]);
        double value = data[at] - tally[ORIGIN + lane];
        tally[SUM + lane] += value;
        tally[SQUARES + lane] += value * value;
        data[at] = value - tally[LINE + lane];
        tally[LINE + lane] += tally[SLOPE + lane];
      }
    }
  }

  @Override
  public void untangle(double[] data, int own, int mirror, double cos, double sin) {
    for (int re = 0, im = LANES; re < LANES; re++, im++) {
      double evenRe = 0.5 * (data[own + re] + data[mirror + re]);
      double evenIm = 0.5 * (data[own + im] - data[mirror + im]);
      double oddRe = 0.5 * (data[own + im] + data[mirror + im]);
      double oddIm = 0.5 * (data[mirror + re] - data[own + re]);
      double turnedRe = oddRe * cos - oddIm * sin;
      double turnedIm = oddRe * sin + oddIm * cos;
      data[mirror + re] = evenRe - turnedRe;
      data[mirror + im] = turnedIm - evenIm;
      data[own + re] = evenRe + turnedRe;
      data[own + im] = evenIm + turnedIm;
    }
  }
}
