package org.heschl.signal;

import static org.heschl.kernel.LaneFft.LANES;
import static org.heschl.kernel.LaneFft.POINT;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.heschl.kernel.LaneFft;
import org.heschl.kernel.Pointwise;

/**
 * The modulus of the analytic signal of 16 real signals at once: SciPy's {@code abs(hilbert(x,
 * N))}, with N the next length of the form 2^a 3^b 5^c. A plan is immutable.
 *
 * <p>The Hilbert transform h takes even samples to odd ones and odd to even, by one kernel. So with
 * z(m) = x(2m) + i x(2m + 1), a transform of M = N / 2 points serves: multiplying its bin k &gt; 0
 * by -i exp(i pi k / M) and going back gives h(2m + 1) + i h(2m + 2). An odd N is taken twice over,
 * which changes nothing in a circular convolution.
 *
 * <p>The M points are treated as a matrix, and transformed by columns and then by rows, each of
 * which fits the L1 cache. The signal then crosses main memory three times.
 */
public final class Hilbert {
  /**
   * Columns fetched together, so that memory is read in runs. Odd, to spread over the cache's sets.
   */
  private static final int STRIP = 9;

  private final int count;
  private final int period;
  private final int points;
  private final LaneFft down;
  private final LaneFft across;

  /** By column c: exp(-2 pi i c k / M) for each bin k of its transform; and the conjugates. */
  private final float[][] twiddles;

  private final float[][] untwiddles;

  /** By row: the transfer function at its bins, over M. */
  private final float[][] gains;

  private final float[] ones;

  /** Plans for signals of so many samples. */
  public Hilbert(int count) {
    this.count = count;
    this.period = LaneFft.fastLength(count);
    this.points = points(period);
    int rows = (int) Math.sqrt(points);
    while (points % rows != 0) {
      rows--;
    }
    int columns = points / rows;
    this.down = new LaneFft(rows);
    this.across = new LaneFft(columns);
    this.twiddles = new float[columns][];
    this.untwiddles = new float[columns][];
    for (int c = 0; c < columns; c++) {
      twiddles[c] = phasors(rows, 1, 0, -2 * Math.PI * c / points);
      untwiddles[c] = phasors(rows, 1, 0, 2 * Math.PI * c / points);
    }
    this.gains = new float[rows][];
    for (int r = 0; r < rows; r++) { // Row r holds the bins r, r + rows, r + 2 rows, ...
      gains[r] =
          phasors(columns, 1.0 / points, Math.PI * r / points - Math.PI / 2, Math.PI / columns);
    }
    Arrays.fill(gains[0], 0, 2, 0);
    this.ones = phasors(columns, 1, 0, 0);
  }

  private static int points(int period) {
    return period % 2 == 0 ? period / 2 : period;
  }

  private static float[] phasors(int count, double size, double firstAngle, double angleStep) {
    float[] phasors = new float[2 * count];
    double re = size * Math.cos(firstAngle);
    double im = size * Math.sin(firstAngle);
    double cos = Math.cos(angleStep);
    double sin = Math.sin(angleStep);
    for (int i = 0; i < count; i++) {
      phasors[2 * i] = (float) re;
      phasors[2 * i + 1] = (float) im;
      double turned = re * cos - im * sin;
      im = re * sin + im * cos;
      re = turned;
    }
    return phasors;
  }

  /** How many floats both arrays of {@link #envelope} need for signals of so many samples. */
  public static long bufferLength(int count) {
    return (long) points(LaneFft.fastLength(count)) * POINT + LANES;
  }

  /**
   * Replaces the signals, which lie at {@code [sample * 16 + signal]}, by their envelopes. What
   * follows them in their array is overwritten, as is {@code scratch}.
   */
  public void envelope(float[] signals, float[] scratch) {
    int end = points * POINT;
    Arrays.fill(signals, count * LANES, period * LANES, 0);
    System.arraycopy(signals, 0, signals, period * LANES, end - period * LANES);
    System.arraycopy(
        signals, 0, signals, end, LANES); // The result starts at h(1), and ends at h(0).
    transformColumns(signals, scratch);
    filterRows(scratch);
    restoreColumns(scratch, signals);
    System.arraycopy(signals, end, signals, 0, LANES);
  }

  private void transformColumns(float[] signals, float[] matrix) {
    float[] line = down.newBuffer();
    float[] strip = new float[STRIP * line.length];
    int[] input = inputPlaces(down);
    int[] toRows = places(down.length(), STRIP * POINT);
    for (int first = 0; first < across.length(); first += STRIP) {
      int width = Math.min(STRIP, across.length() - first);
      copyStrip(signals, first * POINT, across.length() * POINT, strip, 0, STRIP * POINT, width);
      for (int c = 0; c < width; c++) {
        Pointwise.INSTANCE.move(strip, c * POINT, STRIP * POINT, ones, line, 0, input);
        down.forward(line);
        Pointwise.INSTANCE.move(line, 0, POINT, twiddles[first + c], strip, c * POINT, toRows);
      }
      copyStrip(strip, 0, STRIP * POINT, matrix, first * POINT, across.length() * POINT, width);
    }
  }

  private void filterRows(float[] matrix) {
    float[] line = across.newBuffer();
    float[] filtered = across.newBuffer();
    int[] input = inputPlaces(across);
    for (int r = 0; r < down.length(); r++) {
      Pointwise.INSTANCE.move(matrix, r * line.length, POINT, ones, line, 0, input);
      across.forward(line);
      Pointwise.INSTANCE.move(line, 0, POINT, gains[r], filtered, 0, input);
      across.inverse(filtered);
      System.arraycopy(filtered, 0, matrix, r * line.length, line.length);
    }
  }

  private void restoreColumns(float[] matrix, float[] signals) {
    float[] line = down.newBuffer();
    float[] strip = new float[STRIP * line.length];
    int[] input = inputPlaces(down);
    int rowStep = across.length() * POINT;
    for (int first = 0; first < across.length(); first += STRIP) {
      int width = Math.min(STRIP, across.length() - first);
      copyStrip(matrix, first * POINT, rowStep, strip, 0, STRIP * POINT, width);
      for (int c = 0; c < width; c++) {
        Pointwise.INSTANCE.move(
            strip, c * POINT, STRIP * POINT, untwiddles[first + c], line, 0, input);
        down.inverse(line);
        for (int r = 0; r < down.length(); r++) {
          System.arraycopy(line, r * POINT, strip, (r * STRIP + c) * POINT, POINT);
        }
      }
      for (int r = 0; r < down.length(); r++) {
        Pointwise.INSTANCE.hypotenuse(
            signals, LANES + first * POINT + r * rowStep, strip, r * STRIP * POINT, width);
      }
    }
  }

  private void copyStrip(
      float[] from, int fromAt, int fromStep, float[] into, int intoAt, int intoStep, int width) {
    for (int r = 0; r < down.length(); r++) {
      System.arraycopy(from, fromAt + r * fromStep, into, intoAt + r * intoStep, width * POINT);
    }
  }

  private static int[] inputPlaces(LaneFft transform) {
    return IntStream.range(0, transform.length()).map(transform::inputAt).toArray();
  }

  private static int[] places(int count, int step) {
    return IntStream.range(0, count).map(i -> i * step).toArray();
  }
}
