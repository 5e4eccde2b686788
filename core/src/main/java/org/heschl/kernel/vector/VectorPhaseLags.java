package org.heschl.kernel.vector;

import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;
import org.heschl.kernel.spectral.PhaseLags;

/**
 * {@link PhaseLags} with time across the lanes. The API's own logarithm and sum across lanes are
 * avoided: they round differently before and after compilation, so results would not repeat.
 */
public final class VectorPhaseLags implements PhaseLags {
  private static final VectorSpecies<Double> SPECIES = VectorDoubles.SPECIES;
  private static final int LANES = SPECIES.length();
  private static final long ROOT_HALF = Double.doubleToLongBits(Math.sqrt(0.5));
  private static final long ONE = Double.doubleToLongBits(1);
  private static final long TWO_TO_52 = Double.doubleToLongBits(0x1p52);
  private static final long MANTISSA = (1L << 52) - 1;
  private static final double LN_2 = StrictMath.log(2);

  @Override
  public void logSizes(double[][] x, double[][] y, double floor, double[] into) {
    Arrays.fill(into, 1);
    for (int row = 0; row < x.length; row += 2) {
      multiplyBySizes(x[row], x[row + 1], y[row], y[row + 1], floor, into);
    }
    takeLogarithms(into);
  }

  private static void multiplyBySizes(
      double[] xRe, double[] xIm, double[] yRe, double[] yIm, double floor, double[] products) {
    DoubleVector least = DoubleVector.broadcast(SPECIES, floor);
    for (int t = 0; t < products.length; t += LANES) {
      DoubleVector size =
          DoubleVector.fromArray(SPECIES, yIm, t)
              .mul(DoubleVector.fromArray(SPECIES, xRe, t))
              .sub(
                  DoubleVector.fromArray(SPECIES, yRe, t)
                      .mul(DoubleVector.fromArray(SPECIES, xIm, t)))
              .abs();
      DoubleVector raised = // A mask is cheaper than max, which minds NaN.
          VectorDoubles.HAS_MASKS ? size.blend(least, size.lt(least)) : size.max(least);
      raised.mul(DoubleVector.fromArray(SPECIES, products, t)).intoArray(products, t);
    }
  }

  /**
   * With v = m 2^e, m between the roots of 1/2 and 2, and s = (m - 1) / (m + 1): ln v = e ln 2 + 2
   * (s + s^3/3 + s^5/5 + s^7/7), to 3e-8.
   */
  private static void takeLogarithms(double[] values) {
    for (int t = 0; t < values.length; t += LANES) {
      LongVector bits =
          DoubleVector.fromArray(SPECIES, values, t).reinterpretAsLongs().add(ONE - ROOT_HALF);
      DoubleVector m = bits.and(MANTISSA).add(ROOT_HALF).reinterpretAsDoubles();
      // A whole number in the mantissa of 2^52 is added to it.
      DoubleVector e =
          bits.lanewise(VectorOperators.LSHR, 52)
              .or(TWO_TO_52)
              .reinterpretAsDoubles()
              .sub(0x1p52 + 1023);
      DoubleVector s = m.sub(1).div(m.add(1));
      DoubleVector s2 = s.mul(s);
      DoubleVector series = s2.mul(2.0 / 7).add(2.0 / 5).mul(s2).add(2.0 / 3).mul(s2).add(2);
      series.mul(s).add(e.mul(LN_2)).intoArray(values, t);
    }
  }

  @Override
  public void moments(double[][] x, double[][] y, int band, double[] sums) {
    sumInLanes(x[2 * band], x[2 * band + 1], y[2 * band], y[2 * band + 1], sums);
    for (int moment = 0; moment < 3; moment++) {
      double total = 0;
      for (int lane = 0; lane < LANES; lane++) {
        total += sums[moment * LANES + lane];
      }
      sums[moment] = total;
    }
  }

  private static void sumInLanes(
      double[] xRe, double[] xIm, double[] yRe, double[] yIm, double[] sums) {
    DoubleVector signed = DoubleVector.zero(SPECIES);
    DoubleVector sizes = signed;
    DoubleVector squares = signed;
    for (int t = 0; t < xRe.length; t += LANES) {
      DoubleVector ahead =
          DoubleVector.fromArray(SPECIES, xRe, t).mul(DoubleVector.fromArray(SPECIES, yIm, t));
      DoubleVector lag =
          ahead.sub(
              DoubleVector.fromArray(SPECIES, xIm, t).mul(DoubleVector.fromArray(SPECIES, yRe, t)));
      signed = signed.add(lag);
      sizes = sizes.add(lag.abs());
      squares = squares.add(lag.mul(lag));
    }
    signed.intoArray(sums, 0);
    sizes.intoArray(sums, LANES);
    squares.intoArray(sums, 2 * LANES);
  }
}
