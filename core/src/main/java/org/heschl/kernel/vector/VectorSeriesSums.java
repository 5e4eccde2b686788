package org.heschl.kernel.vector;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.heschl.kernel.vector.VectorDoubles.SPECIES;

import jdk.incubator.vector.DoubleVector;
import org.heschl.kernel.linalg.ScalarSeriesSums;
import org.heschl.kernel.linalg.SeriesSums;

/** What fills no two whole vectors is left to the scalar twin. */
public final class VectorSeriesSums implements SeriesSums {
  private static final int STEP = SPECIES.length();
  private static final SeriesSums SCALAR = new ScalarSeriesSums();

  @Override
  public double dot(double[] a, int aAt, double[] b, int bAt, int count) {
    int whole = count - count % (2 * STEP);
    // The JDK's own sum of lanes has no fixed order.
    double[] lanes = new double[STEP];
    addProducts(a, aAt, b, bAt, whole, lanes);
    double sum = SCALAR.dot(a, aAt + whole, b, bAt + whole, count - whole);
    for (double lane : lanes) {
      sum += lane;
    }
    return sum;
  }

  private static void addProducts(
      double[] a, int aAt, double[] b, int bAt, int count, double[] lanes) {
    DoubleVector even = broadcast(SPECIES, 0.0);
    DoubleVector odd = even;
    for (int t = 0; t < count; t += 2 * STEP) {
      even = fromArray(SPECIES, a, aAt + t).fma(fromArray(SPECIES, b, bAt + t), even);
      odd = fromArray(SPECIES, a, aAt + t + STEP).fma(fromArray(SPECIES, b, bAt + t + STEP), odd);
    }
    even.add(odd).intoArray(lanes, 0);
  }

  @Override
  public void convolve(
      double constant, double[] taps, double[] x, int from, int to, double[] into) {
    int t = from;
    for (; t + 2 * STEP <= to; t += 2 * STEP) {
      convolveTwoVectors(constant, taps, x, t, into);
    }
    SCALAR.convolve(constant, taps, x, t, to, into);
  }

  private static void convolveTwoVectors(
      double constant, double[] taps, double[] x, int t, double[] into) {
    DoubleVector first = broadcast(SPECIES, constant);
    DoubleVector second = first;
    for (int k = 0; k < taps.length; k++) {
      DoubleVector tap = broadcast(SPECIES, taps[k]);
      first = fromArray(SPECIES, x, t - k).fma(tap, first);
      second = fromArray(SPECIES, x, t + STEP - k).fma(tap, second);
    }
    first.intoArray(into, t);
    second.intoArray(into, t + STEP);
  }
}
