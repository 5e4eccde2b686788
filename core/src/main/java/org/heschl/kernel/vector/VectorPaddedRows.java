package org.heschl.kernel.vector;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;
import org.heschl.kernel.linalg.PaddedRows;
import org.heschl.kernel.linalg.ScalarPaddedRows;

/** {@link PaddedRows} with columns across the lanes. */
public final class VectorPaddedRows implements PaddedRows {
  private static final VectorSpecies<Double> SPECIES = VectorDoubles.SPECIES;
  private static final int LANES = SPECIES.length();

  /** Takes the steps that need masks, where there are none. */
  private static final PaddedRows PLAIN = new ScalarPaddedRows();

  @Override
  public void multiply(double[][] left, double[][] right, int inner, double[][] into) {
    for (int j = 0; j < into[0].length; j += 2 * LANES) {
      for (int i = 0; i < into.length; i += ROW_STEP) {
        multiplyTile(left, right, inner, into, i, j);
      }
    }
  }

  /** Four rows by two vectors, summed in registers. */
  private static void multiplyTile(
      double[][] left, double[][] right, int inner, double[][] into, int i, int j) {
    double[] left0 = left[i];
    double[] left1 = left[i + 1];
    double[] left2 = left[i + 2];
    double[] left3 = left[i + 3];
    DoubleVector zero = DoubleVector.zero(SPECIES);
    DoubleVector near0 = zero;
    DoubleVector far0 = zero;
    DoubleVector near1 = zero;
    DoubleVector far1 = zero;
    DoubleVector near2 = zero;
    DoubleVector far2 = zero;
    DoubleVector near3 = zero;
    DoubleVector far3 = zero;
    for (int k = 0; k < inner; k++) {
      DoubleVector near = DoubleVector.fromArray(SPECIES, right[k], j);
      DoubleVector far = DoubleVector.fromArray(SPECIES, right[k], j + LANES);
      DoubleVector factor = DoubleVector.broadcast(SPECIES, left0[k]);
      near0 = near0.add(near.mul(factor));
      far0 = far0.add(far.mul(factor));
      factor = DoubleVector.broadcast(SPECIES, left1[k]);
      near1 = near1.add(near.mul(factor));
      far1 = far1.add(far.mul(factor));
      factor = DoubleVector.broadcast(SPECIES, left2[k]);
      near2 = near2.add(near.mul(factor));
      far2 = far2.add(far.mul(factor));
      factor = DoubleVector.broadcast(SPECIES, left3[k]);
      near3 = near3.add(near.mul(factor));
      far3 = far3.add(far.mul(factor));
    }
    near0.intoArray(into[i], j);
    far0.intoArray(into[i], j + LANES);
    near1.intoArray(into[i + 1], j);
    far1.intoArray(into[i + 1], j + LANES);
    near2.intoArray(into[i + 2], j);
    far2.intoArray(into[i + 2], j + LANES);
    near3.intoArray(into[i + 3], j);
    far3.intoArray(into[i + 3], j + LANES);
  }

  @Override
  public void scale(double[][] a, double[] factors) {
    for (int j = 0; j < factors.length; j += LANES) {
      scaleColumns(a, factors, j);
    }
  }

  private static void scaleColumns(double[][] a, double[] factors, int j) {
    DoubleVector own = DoubleVector.fromArray(SPECIES, factors, j);
    for (int i = 0; i < a.length; i++) {
      DoubleVector.fromArray(SPECIES, a[i], j).mul(own.mul(factors[i])).intoArray(a[i], j);
    }
  }

  @Override
  public void keepFrom(double[][] a, double[] cutoffs, double[][] into) {
    if (!VectorDoubles.HAS_MASKS) {
      PLAIN.keepFrom(a, cutoffs, into);
      return;
    }
    for (int j = 0; j < cutoffs.length; j += LANES) {
      keepInColumns(a, cutoffs, into, j);
    }
  }

  private static void keepInColumns(double[][] a, double[] cutoffs, double[][] into, int j) {
    DoubleVector own = DoubleVector.fromArray(SPECIES, cutoffs, j);
    DoubleVector zero = DoubleVector.zero(SPECIES);
    for (int i = 0; i < a.length; i++) {
      DoubleVector values = DoubleVector.fromArray(SPECIES, a[i], j);
      zero.blend(values, values.compare(VectorOperators.GE, own.min(cutoffs[i])))
          .intoArray(into[i], j);
    }
  }

  @Override
  public void sortColumns(double[][] a, int[] comparators) {
    if (!VectorDoubles.HAS_MASKS) {
      PLAIN.sortColumns(a, comparators);
      return;
    }
    for (int c = 0; c < comparators.length; c += 2) {
      order(a[comparators[c]], a[comparators[c + 1]]);
    }
  }

  private static void order(double[] low, double[] high) {
    for (int j = 0; j < low.length; j += LANES) {
      DoubleVector x = DoubleVector.fromArray(SPECIES, low, j);
      DoubleVector y = DoubleVector.fromArray(SPECIES, high, j);
      VectorMask<Double> exchange = y.lt(x); // Cheaper than min and max, which mind NaN.
      x.blend(y, exchange).intoArray(low, j);
      y.blend(x, exchange).intoArray(high, j);
    }
  }

  @Override
  public void updateAndSum(
      double[][] a, int rows, int columns, RankTwo change, double[] weights, double[] sums) {
    int padded = Math.floorDiv(columns + COLUMN_STEP - 1, COLUMN_STEP) * COLUMN_STEP;
    for (int j = 0; j < padded; j += LANES) {
      updateColumns(a, rows, j, change, weights, sums);
    }
  }

  private static void updateColumns(
      double[][] a, int rows, int j, RankTwo change, double[] weights, double[] sums) {
    double[] p = change.p();
    double[] r = change.r();
    DoubleVector q = DoubleVector.fromArray(SPECIES, change.q(), j);
    DoubleVector s = DoubleVector.fromArray(SPECIES, change.s(), j);
    DoubleVector sum = DoubleVector.zero(SPECIES);
    for (int i = 0; i < rows; i++) {
      double[] row = a[i];
      DoubleVector values =
          DoubleVector.fromArray(SPECIES, row, j).sub(q.mul(p[i]).add(s.mul(r[i])));
      values.intoArray(row, j);
      sum = sum.add(values.mul(weights[i]));
    }
    sum.intoArray(sums, j);
  }

  @Override
  public void countBelow(
      double[] diagonal, double[] offSquared, int size, double[] shifts, double[] counts) {
    if (!VectorDoubles.HAS_MASKS) {
      PLAIN.countBelow(diagonal, offSquared, size, shifts, counts);
      return;
    }
    for (int j = 0; j < shifts.length; j += 2 * LANES) {
      countInLanes(diagonal, offSquared, size, shifts, counts, j);
    }
  }

  /** Two vectors at once, so that one divides while the other waits for its quotient. */
  private static void countInLanes(
      double[] diagonal, double[] offSquared, int size, double[] shifts, double[] counts, int j) {
    DoubleVector shift0 = DoubleVector.fromArray(SPECIES, shifts, j);
    DoubleVector shift1 = DoubleVector.fromArray(SPECIES, shifts, j + LANES);
    DoubleVector zero = DoubleVector.zero(SPECIES);
    DoubleVector one = DoubleVector.broadcast(SPECIES, 1.0);
    DoubleVector term0 = DoubleVector.broadcast(SPECIES, Double.POSITIVE_INFINITY);
    DoubleVector term1 = term0;
    DoubleVector count0 = zero;
    DoubleVector count1 = zero;
    for (int i = 0; i < size; i++) {
      DoubleVector own = DoubleVector.broadcast(SPECIES, diagonal[i]);
      DoubleVector off = DoubleVector.broadcast(SPECIES, offSquared[i]);
      term0 = own.sub(shift0).sub(off.div(term0));
      term1 = own.sub(shift1).sub(off.div(term1));
      count0 = count0.add(zero.blend(one, term0.lt(zero)));
      count1 = count1.add(zero.blend(one, term1.lt(zero)));
    }
    count0.intoArray(counts, j);
    count1.intoArray(counts, j + LANES);
  }
}
