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

  /** The transform scatters its bins over megabytes, so they are taken in one sweep, in order. */
  private final Stretch[] stretches;

  private final int highCount;

  /**
   * What is to be done with some adjoining points of the transform.
   *
   * @param tangled the bins k for which Y[k] and Y[h - k] are needed, and the other lies no earlier
   * @param turns for each of those, the cosine and sine of -2 pi k / n
   * @param highPlaces where its high bins lie in the buffer
   */
  private record Stretch(int[] tangled, double[] turns, int[] lowBins, int[] highPlaces) {}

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
    stretches = new Stretch[(points + BLOCK - 1) / BLOCK];
    for (int s = 0; s < stretches.length; s++) {
      int[] bins = Arrays.copyOfRange(binAt, s * BLOCK, Math.min(points, (s + 1) * BLOCK));
      stretches[s] = stretch(bins, reach, lastLowBin, firstHighBin);
    }
    highCount = 2 * Math.max(0, length / 2 + 1 - firstHighBin);
  }

  private Stretch stretch(int[] bins, int reach, int lastLowBin, int firstHighBin) {
    int[] tangled = new int[bins.length];
    double[] turns = new double[2 * bins.length];
    int[] lowBins = new int[bins.length];
    int[] highPlaces = new int[bins.length];
    int tangles = 0;
    int lows = 0;
    int highs = 0;
    for (int k : bins) {
      if (packed
          && k < points
          && Math.min(k, points - k) <= reach
          && placeOf(k) <= placeOf(points - k)) {
        turns[2 * tangles] = Math.cos(Math.PI * k / points);
        turns[2 * tangles + 1] = -Math.sin(Math.PI * k / points);
        tangled[tangles++] = k;
      }
      if (k <= lastLowBin) {
        lowBins[lows++] = k;
      }
      if (k >= firstHighBin && k <= length / 2) {
        highPlaces[highs++] = placeOf(k);
      }
    }
    return new Stretch(
        Arrays.copyOf(tangled, tangles),
        turns,
        Arrays.copyOf(lowBins, lows),
        Arrays.copyOf(highPlaces, highs));
  }

  private int placeOf(int bin) {
    return fft.outputAt(bin == points ? 0 : bin);
  }

  /** How many numbers {@link Lanes#transform} writes for the high bins of a segment. */
  public int highCount() {
    return highCount;
  }

  /** The work space of one thread: {@link #load}, then {@link #transform}. */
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

    /**
     * Transforms what was loaded, and multiplies each lane by its gain.
     *
     * @param low receives the parts of each low bin Y[k] at [lane][2k] and [2k + 1]
     * @param high receives two numbers for each high bin, such that the dot product of two lanes'
     *     rows is the real part of their cross-spectrum summed over these bins. Where both k and h
     *     - k are among them, Z gives the same sum as Y, and is taken as it is.
     */
    public void transform(double[] gains, double[][] low, float[][] high) {
      fft.forward(buffer);
      for (int lane = 0; packed && lane < LANES; lane++) {
        buffer[lane] -= buffer[LANES + lane];
        buffer[LANES + lane] = 0;
      }
      int written = 0;
      for (Stretch stretch : stretches) {
        untangle(stretch);
        for (int lane = 0; lane < gains.length; lane++) {
          copyLow(stretch.lowBins, lane, gains[lane], low[lane]);
          copyHigh(stretch.highPlaces, lane, gains[lane], high[lane], written);
        }
        written += 2 * stretch.highPlaces.length;
      }
    }

    private void untangle(Stretch stretch) {
      for (int i = 0; i < stretch.tangled.length; i++) {
        int k = stretch.tangled[i];
        untangle(placeOf(k), placeOf(points - k), stretch.turns[2 * i], stretch.turns[2 * i + 1]);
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

    private void copyLow(int[] bins, int lane, double gain, double[] into) {
      for (int k : bins) {
        into[2 * k] = buffer[placeOf(k) + lane] * gain;
        into[2 * k + 1] = buffer[placeOf(k) + LANES + lane] * gain;
      }
    }

    private void copyHigh(int[] places, int lane, double gain, float[] into, int from) {
      for (int i = 0; i < places.length; i++) {
        into[from + 2 * i] = (float) (buffer[places[i] + lane] * gain);
        into[from + 2 * i + 1] = (float) (buffer[places[i] + LANES + lane] * gain);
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
