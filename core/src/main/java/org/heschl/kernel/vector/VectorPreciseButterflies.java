package org.heschl.kernel.vector;

import static org.heschl.kernel.fft.PreciseFft.LANES;
import static org.heschl.kernel.fft.PreciseFft.POINT;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;
import org.heschl.kernel.fft.PreciseButterflies;

/**
 * {@link PreciseButterflies} on whole vectors. No vector is passed to a helper, where it might
 * leave its register.
 */
public final class VectorPreciseButterflies implements PreciseButterflies {
  private static final VectorSpecies<Double> SPECIES = VectorDoubles.SPECIES;
  private static final int RUN = 16 * POINT;

  // Cosines and sines of 1, 2 and 4 fifths of a turn.
  private static final DoubleVector COS_1 = DoubleVector.broadcast(SPECIES, COS_FIFTH);
  private static final DoubleVector COS_2 = DoubleVector.broadcast(SPECIES, COS_TWO_FIFTHS);
  private static final DoubleVector SIN_1 = DoubleVector.broadcast(SPECIES, SIN_FIFTH);
  private static final DoubleVector SIN_2 = DoubleVector.broadcast(SPECIES, SIN_TWO_FIFTHS);
  private static final DoubleVector SIN_4 = DoubleVector.broadcast(SPECIES, -SIN_FIFTH);

  @Override
  public void two(double[] data, int at, int step, double[] twiddles, int w) {
    for (int lane = 0; lane < LANES; lane += SPECIES.length()) {
      int re = at + lane;
      int im = re + LANES;
      DoubleVector x0Re = DoubleVector.fromArray(SPECIES, data, re);
      DoubleVector x0Im = DoubleVector.fromArray(SPECIES, data, im);
      DoubleVector x1Re = DoubleVector.fromArray(SPECIES, data, re + step);
      DoubleVector x1Im = DoubleVector.fromArray(SPECIES, data, im + step);
      x0Re.add(x1Re).intoArray(data, re);
      x0Im.add(x1Im).intoArray(data, im);
      DoubleVector yRe = x0Re.sub(x1Re);
      DoubleVector yIm = x0Im.sub(x1Im);
      DoubleVector cos = DoubleVector.broadcast(SPECIES, twiddles[w]);
      DoubleVector sin = DoubleVector.broadcast(SPECIES, twiddles[w + 1]);
      yRe.mul(cos).sub(yIm.mul(sin)).intoArray(data, re + step);
      yRe.fma(sin, yIm.mul(cos)).intoArray(data, im + step);
    }
  }

  @Override
  public void three(double[] data, int at, int step, double[] twiddles, int w) {
    for (int lane = 0; lane < LANES; lane += SPECIES.length()) {
      int re = at + lane;
      int im = re + LANES;
      DoubleVector x0Re = DoubleVector.fromArray(SPECIES, data, re);
      DoubleVector x0Im = DoubleVector.fromArray(SPECIES, data, im);
      DoubleVector x1Re = DoubleVector.fromArray(SPECIES, data, re + step);
      DoubleVector x1Im = DoubleVector.fromArray(SPECIES, data, im + step);
      DoubleVector x2Re = DoubleVector.fromArray(SPECIES, data, re + 2 * step);
      DoubleVector x2Im = DoubleVector.fromArray(SPECIES, data, im + 2 * step);
      DoubleVector sumRe = x1Re.add(x2Re);
      DoubleVector sumIm = x1Im.add(x2Im);
      DoubleVector evenRe = x0Re.sub(sumRe.mul(0.5));
      DoubleVector evenIm = x0Im.sub(sumIm.mul(0.5));
      DoubleVector oddRe = x1Re.sub(x2Re).mul(SIN_THIRD);
      DoubleVector oddIm = x1Im.sub(x2Im).mul(SIN_THIRD);
      x0Re.add(sumRe).intoArray(data, re);
      x0Im.add(sumIm).intoArray(data, im);
      DoubleVector yRe = evenRe.add(oddIm);
      DoubleVector yIm = evenIm.sub(oddRe);
      DoubleVector cos = DoubleVector.broadcast(SPECIES, twiddles[w]);
      DoubleVector sin = DoubleVector.broadcast(SPECIES, twiddles[w + 1]);
      yRe.mul(cos).sub(yIm.mul(sin)).intoArray(data, re + step);
      yRe.fma(sin, yIm.mul(cos)).intoArray(data, im + step);
      yRe = evenRe.sub(oddIm);
      yIm = evenIm.add(oddRe);
      cos = DoubleVector.broadcast(SPECIES, twiddles[w + 2]);
      sin = DoubleVector.broadcast(SPECIES, twiddles[w + 3]);
      yRe.mul(cos).sub(yIm.mul(sin)).intoArray(data, re + 2 * step);
      yRe.fma(sin, yIm.mul(cos)).intoArray(data, im + 2 * step);
    }
  }

  @Override
  public void four(double[] data, int at, int step, double[] twiddles, int w) {
    for (int lane = 0; lane < LANES; lane += SPECIES.length()) {
      int re = at + lane;
      int im = re + LANES;
      DoubleVector x0Re = DoubleVector.fromArray(SPECIES, data, re);
      DoubleVector x0Im = DoubleVector.fromArray(SPECIES, data, im);
      DoubleVector x1Re = DoubleVector.fromArray(SPECIES, data, re + step);
      DoubleVector x1Im = DoubleVector.fromArray(SPECIES, data, im + step);
      DoubleVector x2Re = DoubleVector.fromArray(SPECIES, data, re + 2 * step);
      DoubleVector x2Im = DoubleVector.fromArray(SPECIES, data, im + 2 * step);
      DoubleVector x3Re = DoubleVector.fromArray(SPECIES, data, re + 3 * step);
      DoubleVector x3Im = DoubleVector.fromArray(SPECIES, data, im + 3 * step);
      DoubleVector sum02Re = x0Re.add(x2Re);
      DoubleVector sum02Im = x0Im.add(x2Im);
      DoubleVector sum13Re = x1Re.add(x3Re);
      DoubleVector sum13Im = x1Im.add(x3Im);
      DoubleVector evenRe = x0Re.sub(x2Re);
      DoubleVector evenIm = x0Im.sub(x2Im);
      DoubleVector oddRe = x1Re.sub(x3Re);
      DoubleVector oddIm = x1Im.sub(x3Im);
      sum02Re.add(sum13Re).intoArray(data, re);
      sum02Im.add(sum13Im).intoArray(data, im);
      DoubleVector yRe = evenRe.add(oddIm);
      DoubleVector yIm = evenIm.sub(oddRe);
      DoubleVector cos = DoubleVector.broadcast(SPECIES, twiddles[w]);
      DoubleVector sin = DoubleVector.broadcast(SPECIES, twiddles[w + 1]);
      yRe.mul(cos).sub(yIm.mul(sin)).intoArray(data, re + step);
      yRe.fma(sin, yIm.mul(cos)).intoArray(data, im + step);
      yRe = sum02Re.sub(sum13Re);
      yIm = sum02Im.sub(sum13Im);
      cos = DoubleVector.broadcast(SPECIES, twiddles[w + 2]);
      sin = DoubleVector.broadcast(SPECIES, twiddles[w + 3]);
      yRe.mul(cos).sub(yIm.mul(sin)).intoArray(data, re + 2 * step);
      yRe.fma(sin, yIm.mul(cos)).intoArray(data, im + 2 * step);
      yRe = evenRe.sub(oddIm);
      yIm = evenIm.add(oddRe);
      cos = DoubleVector.broadcast(SPECIES, twiddles[w + 4]);
      sin = DoubleVector.broadcast(SPECIES, twiddles[w + 5]);
      yRe.mul(cos).sub(yIm.mul(sin)).intoArray(data, re + 3 * step);
      yRe.fma(sin, yIm.mul(cos)).intoArray(data, im + 3 * step);
    }
  }

  /**
   * In one method, a radix of 5 would pass the size up to which the compiler keeps vectors in
   * registers; each half is spelt out, so that it is too long to be inlined again. They alternate
   * over runs of butterflies, since a vector that straddles two cache lines is slow to load
   * straight after it was stored.
   */
  @Override
  public void fives(double[] data, int at, int step, double[] twiddles) {
    for (int from = 0; from < step; from += RUN) {
      int to = Math.min(step, from + RUN);
      for (int j = from; j < to; j += POINT) {
        splitFive(data, at + j, step);
      }
      for (int j = from, w = 8 * from / POINT; j < to; j += POINT, w += 8) {
        joinFive(data, at + j, step, twiddles, w);
      }
    }
  }

  /** Leaves output 0, and in the places of outputs p and 5 - p their even and odd terms. */
  private static void splitFive(double[] data, int at, int step) {
    for (int lane = 0; lane < LANES; lane += SPECIES.length()) {
      int re = at + lane;
      int im = re + LANES;
      DoubleVector x0 = DoubleVector.fromArray(SPECIES, data, re);
      DoubleVector x1 = DoubleVector.fromArray(SPECIES, data, re + step);
      DoubleVector x2 = DoubleVector.fromArray(SPECIES, data, re + 2 * step);
      DoubleVector x3 = DoubleVector.fromArray(SPECIES, data, re + 3 * step);
      DoubleVector x4 = DoubleVector.fromArray(SPECIES, data, re + 4 * step);
      DoubleVector sum14 = x1.add(x4);
      DoubleVector sum23 = x2.add(x3);
      DoubleVector less14 = x1.sub(x4);
      DoubleVector less23 = x2.sub(x3);
      x0.add(sum14).add(sum23).intoArray(data, re);
      sum14.fma(COS_1, sum23.fma(COS_2, x0)).intoArray(data, re + step);
      sum14.fma(COS_2, sum23.fma(COS_1, x0)).intoArray(data, re + 2 * step);
      less14.fma(SIN_2, less23.mul(SIN_4)).intoArray(data, re + 3 * step);
      less14.fma(SIN_1, less23.mul(SIN_2)).intoArray(data, re + 4 * step);
      x0 = DoubleVector.fromArray(SPECIES, data, im);
      x1 = DoubleVector.fromArray(SPECIES, data, im + step);
      x2 = DoubleVector.fromArray(SPECIES, data, im + 2 * step);
      x3 = DoubleVector.fromArray(SPECIES, data, im + 3 * step);
      x4 = DoubleVector.fromArray(SPECIES, data, im + 4 * step);
      sum14 = x1.add(x4);
      sum23 = x2.add(x3);
      less14 = x1.sub(x4);
      less23 = x2.sub(x3);
      x0.add(sum14).add(sum23).intoArray(data, im);
      sum14.fma(COS_1, sum23.fma(COS_2, x0)).intoArray(data, im + step);
      sum14.fma(COS_2, sum23.fma(COS_1, x0)).intoArray(data, im + 2 * step);
      less14.fma(SIN_2, less23.mul(SIN_4)).intoArray(data, im + 3 * step);
      less14.fma(SIN_1, less23.mul(SIN_2)).intoArray(data, im + 4 * step);
    }
  }

  /** Turns those terms into the outputs: even -+ i odd, times the twiddle. */
  private static void joinFive(double[] data, int at, int step, double[] twiddles, int w) {
    for (int lane = 0; lane < LANES; lane += SPECIES.length()) {
      int re = at + lane;
      int im = re + LANES;
      DoubleVector evenRe = DoubleVector.fromArray(SPECIES, data, re + step);
      DoubleVector evenIm = DoubleVector.fromArray(SPECIES, data, im + step);
      DoubleVector oddRe = DoubleVector.fromArray(SPECIES, data, re + 4 * step);
      DoubleVector oddIm = DoubleVector.fromArray(SPECIES, data, im + 4 * step);
      DoubleVector yRe = evenRe.add(oddIm);
      DoubleVector yIm = evenIm.sub(oddRe);
      DoubleVector cos = DoubleVector.broadcast(SPECIES, twiddles[w]);
      DoubleVector sin = DoubleVector.broadcast(SPECIES, twiddles[w + 1]);
      yRe.mul(cos).sub(yIm.mul(sin)).intoArray(data, re + step);
      yRe.fma(sin, yIm.mul(cos)).intoArray(data, im + step);
      yRe = evenRe.sub(oddIm);
      yIm = evenIm.add(oddRe);
      cos = DoubleVector.broadcast(SPECIES, twiddles[w + 6]);
      sin = DoubleVector.broadcast(SPECIES, twiddles[w + 7]);
      yRe.mul(cos).sub(yIm.mul(sin)).intoArray(data, re + 4 * step);
      yRe.fma(sin, yIm.mul(cos)).intoArray(data, im + 4 * step);
      evenRe = DoubleVector.fromArray(SPECIES, data, re + 2 * step);
      evenIm = DoubleVector.fromArray(SPECIES, data, im + 2 * step);
      oddRe = DoubleVector.fromArray(SPECIES, data, re + 3 * step);
      oddIm = DoubleVector.fromArray(SPECIES, data, im + 3 * step);
      yRe = evenRe.add(oddIm);
      yIm = evenIm.sub(oddRe);
      cos = DoubleVector.broadcast(SPECIES, twiddles[w + 2]);
      sin = DoubleVector.broadcast(SPECIES, twiddles[w + 3]);
      yRe.mul(cos).sub(yIm.mul(sin)).intoArray(data, re + 2 * step);
      yRe.fma(sin, yIm.mul(cos)).intoArray(data, im + 2 * step);
      yRe = evenRe.sub(oddIm);
      yIm = evenIm.add(oddRe);
      cos = DoubleVector.broadcast(SPECIES, twiddles[w + 4]);
      sin = DoubleVector.broadcast(SPECIES, twiddles[w + 5]);
      yRe.mul(cos).sub(yIm.mul(sin)).intoArray(data, re + 3 * step);
      yRe.fma(sin, yIm.mul(cos)).intoArray(data, im + 3 * step);
    }
  }
}
