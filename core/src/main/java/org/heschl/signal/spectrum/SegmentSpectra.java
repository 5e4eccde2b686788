package org.heschl.signal.spectrum;

import static org.heschl.kernel.fft.PreciseFft.LANES;
import static org.heschl.kernel.fft.PreciseFft.POINT;
import static org.heschl.kernel.fft.RealLanes.GREATEST;
import static org.heschl.kernel.fft.RealLanes.LEAST;
import static org.heschl.kernel.fft.RealLanes.ORIGIN;
import static org.heschl.kernel.fft.RealLanes.SLOPE;
import static org.heschl.kernel.fft.RealLanes.SQUARES;
import static org.heschl.kernel.fft.RealLanes.SUM;

import java.util.Arrays;
import org.heschl.kernel.fft.PreciseFft;
import org.heschl.kernel.fft.RealLanes;

/**
 * The Fourier transforms Y of real segments of one length, 8 at a time and in double precision,
 * after the line between each segment's ends has been taken away.
 *
 * <p>For an even length n = 2h, the even and odd samples are the parts of one complex signal of h
 * points, whose transform Z is then {@linkplain RealLanes#untangle untangled}.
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
    private final float[][] extremes = new float[LANES][2 * ((length + SLICE - 1) / SLICE)];

    /** Takes up to 8 segments, which are not modified. A NaN among them gives a NaN mean. */
    public Moments[] load(float[][] segments) {
      float[][] lanes = new float[LANES][];
      double[] tally = new double[RealLanes.TALLY];
      for (int lane = 0; lane < LANES; lane++) { // Spare lanes repeat the last, and stay finite.
        lanes[lane] = segments[Math.min(lane, segments.length - 1)];
        tally[ORIGIN + lane] = lanes[lane][0];
        tally[SLOPE + lane] = (lanes[lane][length - 1] - tally[ORIGIN + lane]) / (length - 1);
      }
      for (int from = 0; from < length; from += SLICE) {
        loadSlice(lanes, from, Math.min(length, from + SLICE), tally);
      }
      for (int i = length - 1; !packed && i >= 0; i--) {
        System.arraycopy(buffer, i * LANES, buffer, i * POINT, LANES);
        Arrays.fill(buffer, i * POINT + LANES, (i + 1) * POINT, 0);
      }
      Moments[] moments = new Moments[segments.length];
      Arrays.setAll(moments, lane -> moments(lane, tally));
      return moments;
    }

    private void loadSlice(float[][] lanes, int start, int end, double[] tally) {
      Arrays.fill(tally, LEAST, LEAST + LANES, Double.POSITIVE_INFINITY);
      Arrays.fill(tally, GREATEST, GREATEST + LANES, Double.NEGATIVE_INFINITY);
      for (int from = start; from < end; from += BLOCK) {
        int to = Math.min(end, from + BLOCK);
        for (int lane = 0; lane < LANES; lane++) {
          move(lanes[lane], from, to, lane);
        }
        RealLanes.BEST.detrend(buffer, from, to, tally);
      }
      for (int lane = 0; lane < LANES; lane++) {
        extremes[lane][2 * (start / SLICE)] = (float) tally[LEAST + lane];
        extremes[lane][2 * (start / SLICE) + 1] = (float) tally[GREATEST + lane];
      }
    }

    private void move(float[] samples, int from, int to, int lane) {
      for (int i = from; i < to; i++) {
        buffer[i * LANES + lane] = samples[i];
      }
    }

    private Moments moments(int lane, double[] tally) {
      float min = extremes[lane][0];
      float max = min;
      for (float extreme : extremes[lane]) {
        min = Math.min(min, extreme);
        max = Math.max(max, extreme);
      }
      double sum = tally[SUM + lane];
      double squares = tally[SQUARES + lane] - sum * sum / length;
      return new Moments(length, min, max, tally[ORIGIN + lane] + sum / length, squares);
    }

    /** The least and the greatest sample that was loaded, for each {@link #SLICE} in turn. */
    public float[] extremes(int lane) {
      return extremes[lane].clone();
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
        RealLanes.BEST.untangle(
            buffer,
            placeOf(k),
            placeOf(points - k),
            stretch.turns[2 * i],
            stretch.turns[2 * i + 1]);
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
}
