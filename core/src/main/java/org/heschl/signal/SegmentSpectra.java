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
  private static final int BLOCK = 256;

  /** Extremes are found for stretches of so many samples. */
  public static final int SLICE = 8 * BLOCK;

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

  // The transform leaves its bins scattered over megabytes, so each list is in the buffer's order.

  /** The bins k up to h / 2 for which Y[k] and Y[h - k] are needed. */
  private final int[] tangled;

  /** For each of those, the cosine and sine of -2 pi k / n. */
  private final double[] turns;

  private final int[] lowBins;

  /** Where the high bins lie in the buffer. */
  private final int[] highPlaces;

  /**
   * Plans for segments of so many samples, at least 2. The plan serves any number of threads.
   *
   * @param lastLowBin bins 1 to this one are wanted one by one
   * @param firstHighBin those from here on are wanted for their cross-spectrum; past n / 2 for none
   */
  public SegmentSpectra(int length, int lastLowBin, int firstHighBin) {
    this.length = length;
    packed = length % 2 == 0;
    points = packed ? length / 2 : length;
    fft = PreciseFft.of(points);
    int[] binAt = new int[points];
    for (int k = 0; k < points; k++) {
      binAt[fft.outputAt(k) / POINT] = k == 0 ? points : k; // Y[h] takes the place of Y[0].
    }
    int reach = Math.max(lastLowBin, firstHighBin > length / 2 ? 0 : firstHighBin - 1);
    tangled = between(binAt, 1, packed ? Math.min(reach, points / 2) : 0);
    lowBins = between(binAt, 1, lastLowBin);
    highPlaces = between(binAt, firstHighBin, length / 2);
    for (int i = 0; i < highPlaces.length; i++) {
      highPlaces[i] = placeOf(highPlaces[i]);
    }
    turns = new double[2 * tangled.length];
    for (int i = 0; i < tangled.length; i++) {
      turns[2 * i] = Math.cos(Math.PI * tangled[i] / points);
      turns[2 * i + 1] = -Math.sin(Math.PI * tangled[i] / points);
    }
  }

  private static int[] between(int[] bins, int first, int last) {
    int[] chosen = new int[Math.max(0, last - first + 1)];
    int count = 0;
    for (int bin : bins) {
      if (bin >= first && bin <= last) {
        chosen[count++] = bin;
      }
    }
    return chosen;
  }

  private int placeOf(int bin) {
    return fft.outputAt(bin == points ? 0 : bin);
  }

  /** How many numbers {@link Lanes#highBins} writes for each segment. */
  public int highCount() {
    return 2 * highPlaces.length;
  }

  /** The work space of one thread: {@link #load}, {@link #transform}, then take bins. */
  public final class Lanes {
    private final double[] buffer = fft.newBuffer();
    private final Loader[] loaders = new Loader[LANES];

    /** Takes up to 8 segments, which are not modified. A NaN among them gives a NaN mean. */
    public Moments[] load(float[][] segments) {
      for (int lane = 0; lane < LANES; lane++) { // Spare lanes repeat the last, and stay finite.
        loaders[lane] = new Loader(segments[Math.min(lane, segments.length - 1)], length);
      }
      for (int from = 0; from < length; from += BLOCK) {
        for (int lane = 0; lane < LANES; lane++) {
          loaders[lane].move(from, Math.min(length, from + BLOCK), buffer, lane);
        }
      }
      for (int i = length - 1; !packed && i >= 0; i--) {
        System.arraycopy(buffer, i * LANES, buffer, i * POINT, LANES);
        Arrays.fill(buffer, i * POINT + LANES, (i + 1) * POINT, 0);
      }
      Moments[] moments = new Moments[segments.length];
      Arrays.setAll(moments, lane -> loaders[lane].moments());
      return moments;
    }

    /** The least and the greatest sample that was loaded, for each {@link #SLICE} in turn. */
    public float[] extremes(int lane) {
      return loaders[lane].extremes;
    }

    /** Transforms what was loaded. */
    public void transform() {
      fft.forward(buffer);
      for (int lane = 0; packed && lane < LANES; lane++) {
        buffer[lane] -= buffer[LANES + lane];
        buffer[LANES + lane] = 0;
      }
      for (int i = 0; i < tangled.length; i++) {
        untangle(placeOf(tangled[i]), placeOf(points - tangled[i]), turns[2 * i], turns[2 * i + 1]);
      }
    }

    /** With T = O exp(-2 pi i k / n), Y[k] is E + T and Y[h - k] the conjugate of E - T. */
    private void untangle(int own, int mirror, double cos, double sin) {
      for (int re = 0, im = LANES; re < LANES; re++, im++) {
        double evenRe = 0.5 * (buffer[own + re] + buffer[mirror + re]);
        double evenIm = 0.5 * (buffer[own + im] - buffer[mirror + im]);
        double oddRe = 0.5 * (buffer[own + im] + buffer[mirror + im]);
        double oddIm = 0.5 * (buffer[mirror + re] - buffer[own + re]);
        double turnedRe = oddRe * cos - oddIm * sin;
        double turnedIm = oddRe * sin + oddIm * cos;
        buffer[mirror + re] = evenRe - turnedRe;
        buffer[mirror + im] = turnedIm - evenIm;
        buffer[own + re] = evenRe + turnedRe;
        buffer[own + im] = evenIm + turnedIm;
      }
    }

    /** Writes each low bin Y[k] times its lane's gain to into[lane][2k] and [2k + 1]. */
    public void lowBins(double[] gains, double[][] into) {
      for (int k : lowBins) {
        copyBin(placeOf(k), gains, into, 2 * k);
      }
    }

    private void copyBin(int at, double[] gains, double[][] into, int to) {
      for (int lane = 0; lane < gains.length; lane++) {
        into[lane][to] = buffer[at + lane] * gains[lane];
        into[lane][to + 1] = buffer[at + LANES + lane] * gains[lane];
      }
    }

    /**
     * Writes two numbers for each high bin, such that the dot product of two lanes' rows is the
     * real part of their cross-spectrum summed over these bins. Where both k and h - k are among
     * them, Z gives the same sum as Y, and is taken as it is.
     */
    public void highBins(double[] gains, float[][] into) {
      for (int from = 0; from < highPlaces.length; from += BLOCK / 2) {
        for (int lane = 0; lane < gains.length; lane++) {
          narrow(
              from, Math.min(highPlaces.length, from + BLOCK / 2), lane, gains[lane], into[lane]);
        }
      }
    }

    private void narrow(int from, int to, int lane, double gain, float[] into) {
      for (int i = from; i < to; i++) {
        into[2 * i] = (float) (buffer[highPlaces[i] + lane] * gain);
        into[2 * i + 1] = (float) (buffer[highPlaces[i] + LANES + lane] * gain);
      }
    }
  }

  /** Moves one segment into a lane and measures it on the way, relative to its first sample. */
  private static final class Loader {
    private final float[] samples;
    private final int length;
    private final double first;
    private final double slope;
    private final float[] extremes;
    private double sum;
    private double squares;

    Loader(float[] samples, int length) {
      this.samples = samples;
      this.length = length;
      first = samples[0];
      slope = (samples[length - 1] - first) / (length - 1);
      extremes = new float[2 * ((length + SLICE - 1) / SLICE)];
      for (int i = 0; i < extremes.length; i++) {
        extremes[i] = samples[i / 2 * SLICE];
      }
    }

    void move(int from, int to, double[] buffer, int lane) {
      int slice = 2 * (from / SLICE);
      float low = extremes[slice];
      float high = extremes[slice + 1];
      double total = 0;
      double totalSquares = 0;
      double line = slope * from;
      for (int i = from; i < to; i++) {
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
        buffer[i * LANES + lane] = value - line;
        line += slope;
      }
      extremes[slice] = low;
      extremes[slice + 1] = high;
      sum += total;
      squares += totalSquares;
    }

    Moments moments() {
      float min = extremes[0];
      float max = extremes[0];
      for (float extreme : extremes) {
        min = Math.min(min, extreme);
        max = Math.max(max, extreme);
      }
      return new Moments(length, min, max, first + sum / length, squares - sum * sum / length);
    }
  }
}
