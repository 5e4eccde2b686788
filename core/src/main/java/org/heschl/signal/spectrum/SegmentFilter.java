package org.heschl.signal.spectrum;

import static org.heschl.kernel.fft.LaneFft.LANES;
import static org.heschl.kernel.fft.LaneFft.POINT;

import java.util.Arrays;
import java.util.List;
import org.heschl.kernel.fft.LaneFft;

/**
 * Filters short segments of signal into several passbands, and keeps samples 0, q, 2q, ... A
 * segment is transformed once, less the line between its ends, and each band is transformed back at
 * the low rate alone. The ends of the result are spoilt, so give a margin. One instance serves one
 * thread.
 */
public final class SegmentFilter {
  /** So many points stay in the first-level cache while their lanes are filled. */
  private static final int TILE = 128;

  /** The weights, for each bin of a band, of the four parts of the packed transform. */
  private record Weights(boolean lowPass, int firstBin, float[] even, float[] cos, float[] sin) {}

  private final LaneFft forward;
  private final LaneFft backward;
  private final int step;
  private final List<Weights> bands;
  private final float[] spectrum;
  private final float[] band;
  private final float[] indices;
  private final float[] tile = new float[TILE * POINT];
  private final float[] starts = new float[LANES];
  private final float[] slopes = new float[LANES];

  /** Plans for at least so many kept samples, with a {@code step} q from {@link #step}. */
  public SegmentFilter(double rateHz, int step, int kept, List<Passband> passbands) {
    this.step = step;
    backward = new LaneFft(2 * LaneFft.fastLength((kept + 1) / 2));
    forward = new LaneFft(backward.length() * step / 2);
    bands = passbands.stream().map(each -> weights(each, rateHz)).toList();
    spectrum = forward.newBuffer();
    band = backward.newBuffer();
    indices = new float[length()];
    for (int i = 0; i < indices.length; i++) {
      indices[i] = i;
    }
  }

  /** The largest step that is quick to take and leaves at least some rate. */
  public static int step(double rateHz, double leastHz) {
    int step = (int) Math.max(1, rateHz / leastHz);
    while (LaneFft.fastLength(step) != step) {
      step--;
    }
    return step;
  }

  /** The samples of a segment. */
  public int length() {
    return 2 * forward.length();
  }

  private Weights weights(Passband passband, double rateHz) {
    int n = length();
    int first = (int) Math.ceil(passband.lowHz() * n / rateHz);
    int count = (int) Math.max(0, Math.min(n / 2.0, passband.highHz() * n / rateHz) + 1 - first);
    Weights weights =
        new Weights(
            passband.isLowPass(), first, new float[count], new float[count], new float[count]);
    for (int i = 0, k = first; i < count; i++, k++) {
      // The analytic signal doubles every bin that has a mirror image.
      double gain = passband.gain(k * rateHz / n) / n * (k == 0 || k == n / 2 ? 0.5 : 1);
      weights.even[i] = (float) gain;
      weights.cos[i] = (float) (gain * Math.cos(2 * Math.PI * k / n));
      weights.sin[i] = (float) (gain * Math.sin(2 * Math.PI * k / n));
    }
    return weights;
  }

  /**
   * Filters finite segments of {@link #length} samples, which it overwrites.
   *
   * @param into shaped [segment][passband][sample]; receives kept samples from {@code skipped} on
   */
  public void filter(float[][] segments, int skipped, float[][][] into) {
    for (int first = 0; first < segments.length; first += LANES) {
      int width = Math.min(LANES, segments.length - first);
      load(segments, first, width);
      forward.forward(spectrum);
      for (int b = 0; b < bands.size(); b++) {
        select(bands.get(b));
        backward.inverse(band);
        for (int lane = 0; lane < width; lane++) {
          if (bands.get(b).lowPass) {
            storeSignal(lane, skipped, into[first + lane][b]);
          } else {
            storeEnvelope(lane, skipped, into[first + lane][b]);
          }
        }
      }
    }
  }

  /** Even samples are the real parts, and odd ones the imaginary parts, of half as many points. */
  private void load(float[][] segments, int first, int width) {
    for (int lane = 0; lane < width; lane++) {
      float[] x = segments[first + lane];
      starts[lane] = x[0];
      slopes[lane] = (x[length() - 1] - x[0]) / (length() - 1);
      level(x, starts[lane], slopes[lane], indices);
    }
    Arrays.fill(tile, 0);
    for (int from = 0; from < forward.length(); from += TILE) {
      int count = Math.min(TILE, forward.length() - from);
      for (int lane = 0; lane < width; lane++) {
        spread(segments[first + lane], 2 * from, 2 * count, tile, lane);
      }
      for (int i = 0; i < count; i++) {
        System.arraycopy(tile, i * POINT, spectrum, forward.inputAt(from + i), POINT);
      }
    }
  }

  private static void level(float[] x, float start, float slope, float[] indices) {
    for (int i = 0; i < indices.length; i++) {
      x[i] = x[i] - start - slope * indices[i];
    }
  }

  private static void spread(float[] x, int from, int count, float[] tile, int lane) {
    for (int i = 0; i < count; i++) {
      tile[i * LANES + lane] = x[from + i];
    }
  }

  /** Unpacks a band's bins. Folding them onto the short transform samples the analytic signal. */
  private void select(Weights weights) {
    Arrays.fill(band, 0);
    int half = forward.length();
    for (int i = 0, k = weights.firstBin; i < weights.even.length; i++, k++) {
      unpack(
          k % half * POINT,
          (half - k) % half * POINT,
          backward.inputAt(k % backward.length()),
          weights.even[i],
          weights.cos[i],
          weights.sin[i]);
    }
  }

  private void unpack(int bin, int mirror, int at, float even, float cos, float sin) {
    for (int lane = 0; lane < LANES; lane++) {
      float re = spectrum[bin + lane];
      float im = spectrum[bin + LANES + lane];
      float mirrorRe = spectrum[mirror + lane];
      float mirrorIm = spectrum[mirror + LANES + lane];
      float oddRe = im + mirrorIm;
      float oddIm = mirrorRe - re;
      band[at + lane] += even * (re + mirrorRe) + cos * oddRe + sin * oddIm;
      band[at + LANES + lane] += even * (im - mirrorIm) + cos * oddIm - sin * oddRe;
    }
  }

  private void storeSignal(int lane, int skipped, float[] into) {
    for (int i = 0, m = skipped; i < into.length; i++, m++) {
      into[i] = band[m * POINT + lane] + slopes[lane] * (m * step) + starts[lane];
    }
  }

  private void storeEnvelope(int lane, int skipped, float[] into) {
    for (int i = 0, at = skipped * POINT + lane; i < into.length; i++, at += POINT) {
      into[i] = (float) Math.sqrt(band[at] * band[at] + band[at + LANES] * band[at + LANES]);
    }
  }
}
