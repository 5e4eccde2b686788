package org.heschl.signal;

import static org.heschl.kernel.PreciseFft.LANES;
import static org.heschl.kernel.PreciseFft.POINT;

import java.util.Arrays;
import org.heschl.kernel.PreciseFft;

/**
 * The Fourier transforms Y of real segments of one length, 8 at a time and in double precision,
 * after the line between each segment's ends has been taken away.
 *
 * <p>For an even length n = 2h, the even and odd samples are the parts of one complex signal of h
 * points. With its transform Z, E = (Z[k] + conj Z[h - k]) / 2 and O = (Z[k] - conj Z[h - k]) / 2i,
 * Y[k] is E + O exp(-2 pi i k / n).
 */
public final class SegmentSpectra {
  /** Samples moved into the lanes at once: they stay in the first-level cache meanwhile. */
  private static final int BLOCK = 384;

  /**
   * What a segment's samples were before the line was taken away.
   *
   * @param squares the summed squared deviations from the mean
   */
  public record Moments(int count, double min, double max, double mean, double squares) {}

  private final int length;
  private final boolean packed;
  private final int points;
  private final PreciseFft fft;
  private final double[] turns;

  /** Plans for segments of so many samples, at least 2. The plan serves any number of threads. */
  public SegmentSpectra(int length) {
    this.length = length;
    packed = length % 2 == 0;
    points = packed ? length / 2 : length;
    fft = PreciseFft.of(points);
    turns = new double[packed ? length + 2 : 0];
    for (int k = 0; packed && 2 * k <= points; k++) {
      turns[2 * k] = Math.cos(Math.PI * k / points);
      turns[2 * k + 1] = -Math.sin(Math.PI * k / points);
      turns[2 * (points - k)] = -turns[2 * k];
      turns[2 * (points - k) + 1] = turns[2 * k + 1];
    }
  }

  /** The work space of one thread: {@link #load}, {@link #transform}, then take bins. */
  public final class Lanes {
    private final double[] buffer = fft.newBuffer();
    private final double[] bin = new double[POINT];

    /** Takes up to 8 segments, which are not modified. A NaN among them gives a NaN mean. */
    public Moments[] load(float[][] segments) {
      if (!packed || segments.length < LANES) {
        Arrays.fill(buffer, 0, points * POINT, 0);
      }
      Loader[] loaders = new Loader[segments.length];
      Arrays.setAll(loaders, lane -> new Loader(segments[lane], length));
      int stride = packed ? LANES : POINT;
      for (int from = 0; from < length; from += BLOCK) {
        for (int lane = 0; lane < loaders.length; lane++) {
          loaders[lane].move(from, Math.min(length, from + BLOCK), buffer, lane, stride);
        }
      }
      return Arrays.stream(loaders).map(Loader::moments).toArray(Moments[]::new);
    }

    /** Transforms what was loaded. */
    public void transform() {
      fft.forward(buffer);
    }

    /** Writes Y[k] times its lane's gain to into[lane][2k] and [2k + 1], for k from 1 on. */
    public void lowBins(double[] gains, double[][] into) {
      for (int k = 1; 2 * k < into[0].length; k++) {
        untangle(k);
        for (int lane = 0; lane < gains.length; lane++) {
          into[lane][2 * k] = bin[lane] * gains[lane];
          into[lane][2 * k + 1] = bin[LANES + lane] * gains[lane];
        }
      }
    }

    /**
     * Writes two numbers for each bin above {@code edge}, such that the dot product of two lanes'
     * rows is the real part of their cross-spectrum summed over these bins. Where both k and h - k
     * are among them, Z gives the same sum as Y, and is taken as it is.
     */
    public void highBins(int edge, double[] gains, float[][] into) {
      for (int k = edge + 1; k <= length / 2; k++) {
        int to = 2 * (k - edge - 1);
        if (packed && k >= points - edge) {
          untangle(k);
          narrow(bin, 0, gains, into, to);
        } else {
          narrow(buffer, fft.outputAt(k), gains, into, to);
        }
      }
    }

    private static void narrow(double[] from, int at, double[] gains, float[][] into, int to) {
      for (int lane = 0; lane < gains.length; lane++) {
        into[lane][to] = (float) (from[at + lane] * gains[lane]);
        into[lane][to + 1] = (float) (from[at + LANES + lane] * gains[lane]);
      }
    }

    private void untangle(int k) {
      if (!packed) {
        System.arraycopy(buffer, fft.outputAt(k), bin, 0, POINT);
        return;
      }
      int own = fft.outputAt(k == points ? 0 : k);
      int mirror = fft.outputAt(points - k);
      double cos = turns[2 * k];
      double sin = turns[2 * k + 1];
      for (int re = 0, im = LANES; re < LANES; re++, im++) {
        double oddRe = buffer[own + im] + buffer[mirror + im];
        double oddIm = buffer[mirror + re] - buffer[own + re];
        bin[re] = 0.5 * (buffer[own + re] + buffer[mirror + re] + oddRe * cos - oddIm * sin);
        bin[im] = 0.5 * (buffer[own + im] - buffer[mirror + im] + oddRe * sin + oddIm * cos);
      }
    }
  }

  /** Moves one segment into a lane and measures it on the way, relative to its first sample. */
  private static final class Loader {
    private final float[] samples;
    private final int length;
    private final double first;
    private final double slope;
    private float min = Float.POSITIVE_INFINITY;
    private float max = Float.NEGATIVE_INFINITY;
    private double sum;
    private double squares;

    Loader(float[] samples, int length) {
      this.samples = samples;
      this.length = length;
      first = samples[0];
      slope = (samples[length - 1] - first) / (length - 1);
    }

    void move(int from, int to, double[] buffer, int lane, int stride) {
      float low = min;
      float high = max;
      double total = 0;
      double totalSquares = 0;
      double line = slope * from;
      for (int i = from, at = lane + from * stride; i < to; i++, at += stride) {
        float sample = samples[i];
        if (sample < low) {
          low = sample;
        }
        if (sample > high) {
          high = sample;
        }
        double value = sample - first;
        total += value;
        totalSquares += value * value;
        buffer[at] = value - line;
        line += slope;
      }
      min = low;
      max = high;
      sum += total;
      squares += totalSquares;
    }

    Moments moments() {
      return new Moments(length, min, max, first + sum / length, squares - sum * sum / length);
    }
  }
}
