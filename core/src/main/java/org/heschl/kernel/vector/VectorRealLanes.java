package org.heschl.kernel.vector;

import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.heschl.kernel.fft.PreciseFft.LANES;
import static org.heschl.kernel.vector.VectorDoubles.SPECIES;

import jdk.incubator.vector.DoubleVector;
import org.heschl.kernel.fft.RealLanes;

/** {@link RealLanes} on whole vectors; it rounds exactly as its scalar twin does. */
public final class VectorRealLanes implements RealLanes {
  @Override
  public void detrend(double[] data, int from, int to, double[] tally) {
    for (int lane = 0; lane < LANES; lane += SPECIES.length()) {
      DoubleVector origin = fromArray(SPECIES, tally, ORIGIN + lane);
      DoubleVector slope = fromArray(SPECIES, tally, SLOPE + lane);
      DoubleVector line = fromArray(SPECIES, tally, LINE + lane);
      DoubleVector sum = fromArray(SPECIES, tally, SUM + lane);
      DoubleVector squares = fromArray(SPECIES, tally, SQUARES + lane);
      DoubleVector least = fromArray(SPECIES, tally, LEAST + lane);
      DoubleVector greatest = fromArray(SPECIES, tally, GREATEST + lane);
      for (int i = from; i < to; i++) {
        DoubleVector x = fromArray(SPECIES, data, i * LANES + lane);
        least = x.min(least);
        greatest = x.max(greatest);
        DoubleVector value = x.sub(origin);
        sum = value.add(sum);
        squares = value.mul(value).add(squares);
        value.sub(line).intoArray(data, i * LANES + lane);
        line = slope.add(line);
      }
      line.intoArray(tally, LINE + lane);
      sum.intoArray(tally, SUM + lane);
      squares.intoArray(tally, SQUARES + lane);
      least.intoArray(tally, LEAST + lane);
      greatest.intoArray(tally, GREATEST + lane);
    }
  }

  @Override
  public void untangle(double[] data, int own, int mirror, double cos, double sin) {
    for (int re = 0; re < LANES; re += SPECIES.length()) {
      int im = re + LANES;
      DoubleVector ownRe = fromArray(SPECIES, data, own + re).mul(0.5);
      DoubleVector ownIm = fromArray(SPECIES, data, own + im).mul(0.5);
      DoubleVector mirrorRe = fromArray(SPECIES, data, mirror + re).mul(0.5);
      DoubleVector mirrorIm = fromArray(SPECIES, data, mirror + im).mul(0.5);
      DoubleVector evenRe = ownRe.add(mirrorRe);
      DoubleVector evenIm = ownIm.sub(mirrorIm);
      DoubleVector oddRe = ownIm.add(mirrorIm);
      DoubleVector oddIm = mirrorRe.sub(ownRe);
      DoubleVector turnedRe = oddRe.mul(cos).sub(oddIm.mul(sin));
      DoubleVector turnedIm = oddRe.mul(sin).add(oddIm.mul(cos));
      evenRe.sub(turnedRe).intoArray(data, mirror + re);
      turnedIm.sub(evenIm).intoArray(data, mirror + im);
      evenRe.add(turnedRe).intoArray(data, own + re);
      evenIm.add(turnedIm).intoArray(data, own + im);
    }
  }
}
