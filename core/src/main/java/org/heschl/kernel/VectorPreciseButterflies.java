package org.heschl.kernel;

import static org.heschl.kernel.PreciseFft.LANES;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * {@link PreciseButterflies} on whole vectors. It has no helper methods, since a vector that is
 * passed to one may leave its register.
 */
final class VectorPreciseButterflies implements PreciseButterflies {
  private static final VectorSpecies<Double> SPECIES = VectorDoubles.SPECIES;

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
      yRe.mul(sin).add(yIm.mul(cos)).intoArray(data, im + step);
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
      yRe.mul(sin).add(yIm.mul(cos)).intoArray(data, im + step);
      yRe = evenRe.sub(oddIm);
      yIm = evenIm.add(oddRe);
      cos = DoubleVector.broadcast(SPECIES, twiddles[w + 2]);
      sin = DoubleVector.broadcast(SPECIES, twiddles[w + 3]);
      yRe.mul(cos).sub(yIm.mul(sin)).intoArray(data, re + 2 * step);
      yRe.mul(sin).add(yIm.mul(cos)).intoArray(data, im + 2 * step);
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
      yRe.mul(sin).add(yIm.mul(cos)).intoArray(data, im + step);
      yRe = sum02Re.sub(sum13Re);
      yIm = sum02Im.sub(sum13Im);
      cos = DoubleVector.broadcast(SPECIES, twiddles[w + 2]);
      sin = DoubleVector.broadcast(SPECIES, twiddles[w + 3]);
      yRe.mul(cos).sub(yIm.mul(sin)).intoArray(data, re + 2 * step);
      yRe.mul(sin).add(yIm.mul(cos)).intoArray(data, im + 2 * step);
      yRe = evenRe.sub(oddIm);
      yIm = evenIm.add(oddRe);
      cos = DoubleVector.broadcast(SPECIES, twiddles[w + 4]);
      sin = DoubleVector.broadcast(SPECIES, twiddles[w + 5]);
      yRe.mul(cos).sub(yIm.mul(sin)).intoArray(data, re + 3 * step);
      yRe.mul(sin).add(yIm.mul(cos)).intoArray(data, im + 3 * step);
    }
  }

  @Override
  public void five(double[] data, int at, int step, double[] twiddles, int w) {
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
      DoubleVector x4Re = DoubleVector.fromArray(SPECIES, data, re + 4 * step);
      DoubleVector x4Im = DoubleVector.fromArray(SPECIES, data, im + 4 * step);
      DoubleVector sum14Re = x1Re.add(x4Re);
      DoubleVector sum14Im = x1Im.add(x4Im);
      DoubleVector sum23Re = x2Re.add(x3Re);
      DoubleVector sum23Im = x2Im.add(x3Im);
      DoubleVector less14Re = x1Re.sub(x4Re);
      DoubleVector less14Im = x1Im.sub(x4Im);
      DoubleVector less23Re = x2Re.sub(x3Re);
      DoubleVector less23Im = x2Im.sub(x3Im);
      DoubleVector even1Re = x0Re.add(sum14Re.mul(COS_FIFTH)).add(sum23Re.mul(COS_TWO_FIFTHS));
      DoubleVector even1Im = x0Im.add(sum14Im.mul(COS_FIFTH)).add(sum23Im.mul(COS_TWO_FIFTHS));
      DoubleVector even2Re = x0Re.add(sum14Re.mul(COS_TWO_FIFTHS)).add(sum23Re.mul(COS_FIFTH));
      DoubleVector even2Im = x0Im.add(sum14Im.mul(COS_TWO_FIFTHS)).add(sum23Im.mul(COS_FIFTH));
      DoubleVector odd1Re = less14Re.mul(SIN_FIFTH).add(less23Re.mul(SIN_TWO_FIFTHS));
      DoubleVector odd1Im = less14Im.mul(SIN_FIFTH).add(less23Im.mul(SIN_TWO_FIFTHS));
      DoubleVector odd2Re = less14Re.mul(SIN_TWO_FIFTHS).sub(less23Re.mul(SIN_FIFTH));
      DoubleVector odd2Im = less14Im.mul(SIN_TWO_FIFTHS).sub(less23Im.mul(SIN_FIFTH));
      x0Re.add(sum14Re).add(sum23Re).intoArray(data, re);
      x0Im.add(sum14Im).add(sum23Im).intoArray(data, im);
      DoubleVector yRe = even1Re.add(odd1Im);
      DoubleVector yIm = even1Im.sub(odd1Re);
      DoubleVector cos = DoubleVector.broadcast(SPECIES, twiddles[w]);
      DoubleVector sin = DoubleVector.broadcast(SPECIES, twiddles[w + 1]);
      yRe.mul(cos).sub(yIm.mul(sin)).intoArray(data, re + step);
      yRe.mul(sin).add(yIm.mul(cos)).intoArray(data, im + step);
      yRe = even2Re.add(odd2Im);
      yIm = even2Im.sub(odd2Re);
      cos = DoubleVector.broadcast(SPECIES, twiddles[w + 2]);
      sin = DoubleVector.broadcast(SPECIES, twiddles[w + 3]);
      yRe.mul(cos).sub(yIm.mul(sin)).intoArray(data, re + 2 * step);
      yRe.mul(sin).add(yIm.mul(cos)).intoArray(data, im + 2 * step);
      yRe = even2Re.sub(odd2Im);
      yIm = even2Im.add(odd2Re);
      cos = DoubleVector.broadcast(SPECIES, twiddles[w + 4]);
      sin = DoubleVector.broadcast(SPECIES, twiddles[w + 5]);
      yRe.mul(cos).sub(yIm.mul(sin)).intoArray(data, re + 3 * step);
      yRe.mul(sin).add(yIm.mul(cos)).intoArray(data, im + 3 * step);
      yRe = even1Re.sub(odd1Im);
      yIm = even1Im.add(odd1Re);
      cos = DoubleVector.broadcast(SPECIES, twiddles[w + 6]);
      sin = DoubleVector.broadcast(SPECIES, twiddles[w + 7]);
      yRe.mul(cos).sub(yIm.mul(sin)).intoArray(data, re + 4 * step);
      yRe.mul(sin).add(yIm.mul(cos)).intoArray(data, im + 4 * step);
    }
  }
}
