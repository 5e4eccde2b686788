package org.heschl.signal.spectrum;

import static org.heschl.kernel.fft.PreciseFft.LANES;
import static org.heschl.kernel.fft.PreciseFft.POINT;

import java.util.Arrays;
import org.heschl.kernel.fft.PreciseFft;
import org.heschl.signal.Band;

/**
 * The demodulated band transform (Kovach and Gander 2016) of a segment's spectrum Y. Sub-band f,
 * centred on bin c, has J = 2w time bins:
 *
 * <pre>z[f, j] = sum over k = -w .. w - 1 of Y[c + k] cos(pi k / 2w) exp(2 pi i k j / J)</pre>
 *
 * The step w puts the outer half-power edges on the band's limits. A plan is immutable.
 */
public final class BandTransform {
  private final int subBands;
  private final int step;
  private final int firstCentre;
  private final double[] taper;
  private final PreciseFft fft;

  /** Plans for a segment of so many seconds, in which the band's {@link #step} is above 0. */
  public BandTransform(Band band, double seconds) {
    subBands = subBands(band);
    step = step(band, seconds);
    firstCentre = (int) Math.round(band.lowHz() * seconds) + step / 2;
    fft = PreciseFft.of(2 * step);
    taper = new double[2 * step];
    Arrays.setAll(taper, i -> Math.cos(Math.PI * (i - step) / (2 * step)));
  }

  private static int subBands(Band band) {
    return band.highHz() - band.lowHz() < 8 ? 2 : 4;
  }

  /** The bins between sub-bands' centres; 0 if the band is too narrow for such a segment. */
  public static int step(Band band, double seconds) {
    return 2 * (int) Math.round((band.highHz() - band.lowHz()) / subBands(band) * seconds / 2);
  }

  /** The highest bin that the transform of a band takes. */
  public static long lastBin(Band band, double seconds) {
    long step = step(band, seconds);
    return Math.round(band.lowHz() * seconds) + step / 2 + subBands(band) * step - 1;
  }

  /** The lowest bin that it takes. A taper that reaches further down finds nothing there. */
  public int firstBin() {
    return Math.max(1, firstCentre - step + 1);
  }

  /** J: time bin j lies j / J of the way through the segment. */
  public int timeBins() {
    return 2 * step;
  }

  /** F. */
  public int subBands() {
    return subBands;
  }

  /** Work space for {@link #transform}. */
  public double[] newBuffer() {
    return fft.newBuffer();
  }

  /**
   * Transforms up to 8 spectra.
   *
   * @param spectra each holds the real and imaginary part of one bin after another
   * @param offsetBins the bin that they start with
   * @param times the time bins that are wanted
   * @param into shaped [spectrum][2 f + part][place among the times]
   */
  public void transform(
      double[][] spectra, int offsetBins, int[] times, double[] buffer, double[][][] into) {
    int[] places = new int[times.length];
    Arrays.setAll(places, t -> fft.outputAt(times[t]));
    for (int f = 0; f < subBands; f++) {
      Arrays.fill(buffer, 0, timeBins() * POINT, 0);
      for (int lane = 0; lane < spectra.length; lane++) {
        putTapered(spectra[lane], offsetBins, firstCentre + f * step, buffer, lane);
      }
      fft.forward(buffer);
      for (int lane = 0; lane < spectra.length; lane++) {
        take(buffer, places, lane, into[lane][2 * f], into[lane][2 * f + 1]);
      }
    }
  }

  /** Puts bin c + k at point -k, so that the forward transform does the inverse's work. */
  private void putTapered(double[] spectrum, int offset, int centre, double[] buffer, int lane) {
    for (int k = Math.max(1 - step, 1 - centre); k < step; k++) {
      int at = (k > 0 ? 2 * step - k : -k) * POINT + lane;
      int from = 2 * (centre + k - offset);
      buffer[at] = spectrum[from] * taper[k + step];
      buffer[at + LANES] = spectrum[from + 1] * taper[k + step];
    }
  }

  private static void take(double[] buffer, int[] places, int lane, double[] re, double[] im) {
    for (int t = 0; t < places.length; t++) {
      re[t] = buffer[places[t] + lane];
      im[t] = buffer[places[t] + LANES + lane];
    }
  }
}
