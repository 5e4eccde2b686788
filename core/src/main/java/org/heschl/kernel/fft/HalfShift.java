package org.heschl.kernel.fft;

import static org.heschl.kernel.fft.LaneFft.LANES;
import static org.heschl.kernel.fft.LaneFft.POINT;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.heschl.kernel.Twins;

/**
 * Transforms 16 complex signals of M points, drops bin 0, and transforms back half a point later:
 *
 * <pre>y[m] = sum over k = 1 to M - 1 of X[k] exp(2 pi i k (m + 1/2) / M)</pre>
 *
 * <p>Points lie as for {@link LaneFft}, but in their natural order. Nothing is ever reordered: the
 * way there splits a block of bins into interleaved ones, and the way back joins the same blocks.
 * So a block goes there and back while it is in the cache. The half point lies in the twiddles of
 * the way back. A plan is immutable.
 */
public final class HalfShift {
  /** Up to this length a block stays in the first-level cache, and runs pass by pass. */
  private static final int CACHED_POINTS = 128;

  /** The points of each part that the outermost passes take at a time. */
  private static final int STRIP = 32;

  private static final Butterflies KERNEL =
      Twins.choose(Butterflies.class, new ScalarButterflies());

  /**
   * Blocks of {@code radix * part} points. The one whose lowest bin is b holds every bin that
   * differs from b by a multiple of the number of blocks.
   *
   * @param splitting by block: the powers of exp(-2 pi i b part / M)
   * @param joining by point j of a part: the powers of exp(-2 pi i (j + 1/2) / (radix part))
   */
  private record Level(int radix, int part, float[] splitting, float[] joining) {}

  /** Work on some adjoining points, to be done while they are in the cache. */
  public interface Visit {
    /** Does it for the points from {@code from} up to, and without, {@code to}. */
    void points(int from, int to);
  }

  private final Level[] levels;

  /** Plans for a {@linkplain LaneFft#fastLength fast length}. */
  public HalfShift(int length) {
    if (length < 1 || LaneFft.fastLength(length) != length) {
      throw new IllegalArgumentException(length + " is not of the form 2^a 3^b 5^c");
    }
    List<Level> planned = new ArrayList<>();
    int[] lowestBins = {0};
    for (int size = length; size > 1; ) {
      int radix = radix(size);
      int part = size / radix;
      Level level =
          new Level(
              radix,
              part,
              new float[2 * (radix - 1) * lowestBins.length],
              new float[2 * (radix - 1) * part]);
      int[] inner = new int[radix * lowestBins.length];
      for (int block = 0; block < lowestBins.length; block++) {
        powers((double) lowestBins[block] * part / length, radix, level.splitting, block);
        for (int q = 0; q < radix; q++) {
          inner[block * radix + q] = lowestBins[block] + q * lowestBins.length;
        }
      }
      for (int j = 0; j < part; j++) {
        powers((j + 0.5) / size, radix, level.joining, j);
      }
      planned.add(level);
      lowestBins = inner;
      size = part;
    }
    this.levels = planned.toArray(Level[]::new);
  }

  /** Odd radices take the long strides, which as powers of two a cache would map onto one set. */
  private static int radix(int size) {
    return size % 5 == 0
        ? 5
        : size % 3 == 0 ? 3 : Integer.numberOfTrailingZeros(size) % 2 == 1 ? 2 : 4;
  }

  /** Fills a row of twiddles with exp(-2 pi i q turns), for q = 1 to radix - 1. */
  private static void powers(double turns, int radix, float[] twiddles, int row) {
    double baseCos = Math.cos(2 * Math.PI * turns);
    double baseSin = -Math.sin(2 * Math.PI * turns);
    double cos = baseCos;
    double sin = baseSin;
    for (int w = 2 * (radix - 1) * row; w < 2 * (radix - 1) * (row + 1); w += 2) {
      twiddles[w] = (float) cos;
      twiddles[w + 1] = (float) sin;
      double turned = cos * baseCos - sin * baseSin;
      sin = cos * baseSin + sin * baseCos;
      cos = turned;
    }
  }

  /**
   * Works out y, which is not scaled. Each point is visited once before and once after, in no
   * particular order.
   *
   * @param fill puts x into {@code data}
   * @param drain finds y in its place
   */
  public void apply(float[] data, Visit fill, Visit drain) {
    if (levels.length == 0) {
      Arrays.fill(data, 0, POINT, 0);
      drain.points(0, 1);
      return;
    }
    Level outer = levels[0];
    for (int from = 0; from < outer.part; from += STRIP) {
      int to = Math.min(outer.part, from + STRIP);
      visit(outer, from, to, fill);
      butterflies(outer, data, 0, from, to, false);
    }
    for (int block = 0; block < outer.radix; block++) {
      thereAndBack(data, 1, block, 1);
    }
    for (int from = 0; from < outer.part; from += STRIP) {
      int to = Math.min(outer.part, from + STRIP);
      butterflies(outer, data, 0, from, to, true);
      visit(outer, from, to, drain);
    }
  }

  private static void visit(Level level, int from, int to, Visit visit) {
    for (int q = 0; q < level.radix; q++) {
      visit.points(q * level.part + from, q * level.part + to);
    }
  }

  /** Depth first, until adjoining blocks fit the cache together. */
  private void thereAndBack(float[] data, int depth, int first, int blocks) {
    if (depth == levels.length) {
      if (first == 0) {
        Arrays.fill(data, 0, POINT, 0);
      }
      return;
    }
    Level level = levels[depth];
    pass(level, data, first, blocks, false);
    int together = level.radix * level.part <= CACHED_POINTS ? blocks * level.radix : 1;
    for (int inner = first * level.radix;
        inner < (first + blocks) * level.radix;
        inner += together) {
      thereAndBack(data, depth + 1, inner, together);
    }
    pass(level, data, first, blocks, true);
  }

  private static void pass(Level level, float[] data, int first, int blocks, boolean back) {
    for (int block = first; block < first + blocks; block++) {
      butterflies(level, data, block, 0, level.part, back);
    }
  }

  private static void butterflies(
      Level level, float[] data, int block, int from, int to, boolean back) {
    int step = level.part * POINT;
    int row = 2 * (level.radix - 1);
    int real = back ? LANES : 0; // Exchanging real and imaginary parts reverses the sign.
    float[] twiddles = back ? level.joining : level.splitting;
    for (int j = from; j < to; j++) {
      int re = block * level.radix * step + j * POINT + real;
      int im = re ^ LANES;
      int w = row * (back ? j : block);
      switch (level.radix) {
        case 2 -> KERNEL.radix2(data, re, im, step, twiddles, w);
        case 3 -> KERNEL.radix3(data, re, im, step, twiddles, w);
        case 4 -> KERNEL.radix4(data, re, im, step, twiddles, w);
        default -> KERNEL.radix5(data, re, im, step, twiddles, w);
      }
    }
  }
}
