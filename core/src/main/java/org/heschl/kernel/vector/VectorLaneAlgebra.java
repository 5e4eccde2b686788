package org.heschl.kernel.vector;

import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.heschl.kernel.linalg.LaneAlgebra.packed;
import static org.heschl.kernel.vector.VectorDoubles.SPECIES;

import java.util.stream.IntStream;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorOperators;
import org.heschl.kernel.linalg.LaneAlgebra;

/**
 * A sum d below {@code tiny} is marked by adding 0 sqrt(d - tiny), which is then NaN. A comparison
 * would be plainer, but JDK 17 boxes the mask of a vector of two doubles.
 */
public final class VectorLaneAlgebra implements LaneAlgebra {
  private static final int STEP = SPECIES.length();
  private static final int MANTISSA_BITS = 52;
  private static final double LN_2 = Math.log(2);
  private static final long ROOT_HALF = Double.doubleToLongBits(Math.sqrt(0.5));

  /** Adding a small whole number to the bits of this adds the same to its value. */
  private static final double COUNTING = 0x1.8p52;

  /** 1, 1/3, 1/5, ...: as s^2 is below 0.03, the next term would be below 1e-17. */
  private static final double[] ODD_INVERSES =
      IntStream.range(0, 11).mapToDouble(k -> 1.0 / (2 * k + 1)).toArray();

  /** Each x is loaded once, and then slides through six registers as it meets six values of y. */
  @Override
  public void addLaggedProducts(
      double[] x, int xAt, double[] y, int yAt, int count, double[] into, int at) {
    for (int lane = 0; lane < WIDTH; lane += STEP) {
      int out = at * WIDTH + lane;
      int i = xAt * WIDTH + lane;
      int j = yAt * WIDTH + lane;
      DoubleVector sum0 = fromArray(SPECIES, into, out);
      DoubleVector sum1 = fromArray(SPECIES, into, out + WIDTH);
      DoubleVector sum2 = fromArray(SPECIES, into, out + 2 * WIDTH);
      DoubleVector sum3 = fromArray(SPECIES, into, out + 3 * WIDTH);
      DoubleVector sum4 = fromArray(SPECIES, into, out + 4 * WIDTH);
      DoubleVector sum5 = fromArray(SPECIES, into, out + 5 * WIDTH);
      DoubleVector x1 = fromArray(SPECIES, x, i - WIDTH);
      DoubleVector x2 = fromArray(SPECIES, x, i - 2 * WIDTH);
      DoubleVector x3 = fromArray(SPECIES, x, i - 3 * WIDTH);
      DoubleVector x4 = fromArray(SPECIES, x, i - 4 * WIDTH);
      DoubleVector x5 = fromArray(SPECIES, x, i - 5 * WIDTH);
      for (int t = 0; t < count; t++) {
        DoubleVector x0 = fromArray(SPECIES, x, i + t * WIDTH);
        DoubleVector now = fromArray(SPECIES, y, j + t * WIDTH);
        sum0 = x0.fma(now, sum0);
        sum1 = x1.fma(now, sum1);
        sum2 = x2.fma(now, sum2);
        sum3 = x3.fma(now, sum3);
        sum4 = x4.fma(now, sum4);
        sum5 = x5.fma(now, sum5);
        x5 = x4;
        x4 = x3;
        x3 = x2;
        x2 = x1;
        x1 = x0;
      }
      sum0.intoArray(into, out);
      sum1.intoArray(into, out + WIDTH);
      sum2.intoArray(into, out + 2 * WIDTH);
      sum3.intoArray(into, out + 3 * WIDTH);
      sum4.intoArray(into, out + 4 * WIDTH);
      sum5.intoArray(into, out + 5 * WIDTH);
    }
  }

  @Override
  public void addProducts(
      double[] cells, int from, int to, double[] a, int aAt, double[] b, int bAt, int terms) {
    for (int lane = 0; lane < WIDTH; lane += 4 * STEP) {
      DoubleVector sum0 = fromArray(SPECIES, cells, from * WIDTH + lane);
      DoubleVector sum1 = fromArray(SPECIES, cells, from * WIDTH + lane + STEP);
      DoubleVector sum2 = fromArray(SPECIES, cells, from * WIDTH + lane + 2 * STEP);
      DoubleVector sum3 = fromArray(SPECIES, cells, from * WIDTH + lane + 3 * STEP);
      for (int k = 0, i = aAt * WIDTH + lane, j = bAt * WIDTH + lane;
          k < terms;
          k++, i += WIDTH, j += WIDTH) {
        sum0 = fromArray(SPECIES, a, i).fma(fromArray(SPECIES, b, j), sum0);
        sum1 = fromArray(SPECIES, a, i + STEP).fma(fromArray(SPECIES, b, j + STEP), sum1);
        sum2 = fromArray(SPECIES, a, i + 2 * STEP).fma(fromArray(SPECIES, b, j + 2 * STEP), sum2);
        sum3 = fromArray(SPECIES, a, i + 3 * STEP).fma(fromArray(SPECIES, b, j + 3 * STEP), sum3);
      }
      sum0.intoArray(cells, to * WIDTH + lane);
      sum1.intoArray(cells, to * WIDTH + lane + STEP);
      sum2.intoArray(cells, to * WIDTH + lane + 2 * STEP);
      sum3.intoArray(cells, to * WIDTH + lane + 3 * STEP);
    }
  }

  /** Column by column, so that no step waits for the one before it. */
  @Override
  public void factorise(double[] matrix, int firstRow, int regressors, int size, double tiny) {
    for (int lane = 0; lane < WIDTH; lane += 4 * STEP) {
      for (int column = 0; column < size; column++) {
        int pivotRow = packed(column, 0) * WIDTH + lane;
        int pivot = pivotRow + column * WIDTH;
        if (column >= firstRow) {
          subtractProducts(matrix, pivot, pivotRow, pivotRow, Math.min(column, regressors), false);
          if (column < regressors) {
            invertRoots(matrix, pivot, tiny);
          }
        }
        for (int row = Math.max(firstRow, column + 1); row < size && column < regressors; row++) {
          int start = packed(row, 0) * WIDTH + lane;
          subtractProducts(matrix, start + column * WIDTH, start, pivotRow, column, true);
        }
      }
    }
  }

  @Override
  public void leaveResiduals(double[] matrix, int order, double tiny) {
    if (order == VectorOrderFive.ORDER) {
      VectorOrderFive.leaveResiduals(matrix, tiny);
    } else {
      factorise(matrix, order + 1, 2 * order + 1, 2 * order + 3, tiny);
    }
  }

  /** m[to] = m[to] - the sum of m[i + k] m[j + k]; if scaled, times the diagonal m[j + terms]. */
  private static void subtractProducts(
      double[] m, int to, int i, int j, int terms, boolean scaled) {
    DoubleVector sum0 = DoubleVector.zero(SPECIES);
    DoubleVector sum1 = DoubleVector.zero(SPECIES);
    DoubleVector sum2 = DoubleVector.zero(SPECIES);
    DoubleVector sum3 = DoubleVector.zero(SPECIES);
    for (int k = 0; k < terms; k++, i += WIDTH, j += WIDTH) {
      sum0 = fromArray(SPECIES, m, i).fma(fromArray(SPECIES, m, j), sum0);
      sum1 = fromArray(SPECIES, m, i + STEP).fma(fromArray(SPECIES, m, j + STEP), sum1);
      sum2 = fromArray(SPECIES, m, i + 2 * STEP).fma(fromArray(SPECIES, m, j + 2 * STEP), sum2);
      sum3 = fromArray(SPECIES, m, i + 3 * STEP).fma(fromArray(SPECIES, m, j + 3 * STEP), sum3);
    }
    if (scaled) {
      fromArray(SPECIES, m, to).sub(sum0).mul(fromArray(SPECIES, m, j)).intoArray(m, to);
      fromArray(SPECIES, m, to + STEP)
          .sub(sum1)
          .mul(fromArray(SPECIES, m, j + STEP))
          .intoArray(m, to + STEP);
      fromArray(SPECIES, m, to + 2 * STEP)
          .sub(sum2)
          .mul(fromArray(SPECIES, m, j + 2 * STEP))
          .intoArray(m, to + 2 * STEP);
      fromArray(SPECIES, m, to + 3 * STEP)
          .sub(sum3)
          .mul(fromArray(SPECIES, m, j + 3 * STEP))
          .intoArray(m, to + 3 * STEP);
    } else {
      fromArray(SPECIES, m, to).sub(sum0).intoArray(m, to);
      fromArray(SPECIES, m, to + STEP).sub(sum1).intoArray(m, to + STEP);
      fromArray(SPECIES, m, to + 2 * STEP).sub(sum2).intoArray(m, to + 2 * STEP);
      fromArray(SPECIES, m, to + 3 * STEP).sub(sum3).intoArray(m, to + 3 * STEP);
    }
  }

  private static void invertRoots(double[] matrix, int at, double tiny) {
    for (int i = at; i < at + 4 * STEP; i += STEP) {
      DoubleVector pivot = fromArray(SPECIES, matrix, i);
      DoubleVector.broadcast(SPECIES, 1.0)
          .div(pivot.sqrt())
          .add(pivot.sub(tiny).sqrt().mul(0.0))
          .intoArray(matrix, i);
    }
  }

  /**
   * With x = m 2^e and m between the roots of 1/2 and 2, ln x = e ln 2 + 2 (s + s^3/3 + s^5/5 +
   * ...), where s = (m - 1) / (m + 1). The JDK's own vector logarithm rounds differently once it is
   * compiled, so results would vary from run to run.
   */
  @Override
  public void logRatio(double[] a, int aAt, double[] b, int bAt, double tiny, double[] into) {
    for (int lane = 0; lane < WIDTH; lane += STEP) {
      DoubleVector below = fromArray(SPECIES, b, bAt * WIDTH + lane);
      DoubleVector x = fromArray(SPECIES, a, aAt * WIDTH + lane).div(below);
      LongVector bits = x.reinterpretAsLongs();
      LongVector exponent = bits.sub(ROOT_HALF).lanewise(VectorOperators.ASHR, MANTISSA_BITS);
      DoubleVector m =
          bits.sub(exponent.lanewise(VectorOperators.LSHL, MANTISSA_BITS)).reinterpretAsDoubles();
      DoubleVector e =
          exponent.add(Double.doubleToRawLongBits(COUNTING)).reinterpretAsDoubles().sub(COUNTING);
      DoubleVector s = m.sub(1.0).div(m.add(1.0));
      DoubleVector square = s.mul(s);
      DoubleVector series = DoubleVector.zero(SPECIES);
      for (int k = ODD_INVERSES.length - 1; k >= 0; k--) {
        series = series.fma(square, DoubleVector.broadcast(SPECIES, ODD_INVERSES[k]));
      }
      // Adding 0 x passes on a NaN, whose bits were taken for a number.
      series
          .mul(s.add(s))
          .add(e.mul(LN_2))
          .add(x.mul(0.0))
          .add(below.sub(tiny).sqrt().mul(0.0))
          .intoArray(into, lane);
    }
  }
}
