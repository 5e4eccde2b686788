package org.heschl.kernel;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * {@link SphereField} with sources across the lanes: the steps of the plain twin, in its order. The
 * work is cut into short loops, which the JIT compiles soon and inlines whole.
 */
final class VectorSphereField implements SphereField {
  private static final VectorSpecies<Double> DOUBLES =
      DoubleVector.SPECIES_PREFERRED.length() <= SOURCE_STEP
          ? DoubleVector.SPECIES_PREFERRED
          : DoubleVector.SPECIES_512;

  /** Per thread: |d|², r.d and o.d of each source, then the factors of o and of r. */
  private final ThreadLocal<double[][]> work = ThreadLocal.withInitial(() -> new double[3][0]);

  @Override
  public void add(Point p, double[][] sources, double[][] sums) {
    double[][] terms = work.get();
    if (terms[0].length != sources[0].length) {
      terms = new double[3][sources[0].length];
      work.set(terms);
    }
    products(p, sources, terms);
    factors(p, terms);
    accumulate(terms[0], p.facingX(), terms[1], p.x(), sums[0]);
    accumulate(terms[0], p.facingY(), terms[1], p.y(), sums[1]);
    accumulate(terms[0], p.facingZ(), terms[1], p.z(), sums[2]);
  }

  private static void products(Point p, double[][] sources, double[][] terms) {
    DoubleVector x = DoubleVector.broadcast(DOUBLES, p.x());
    DoubleVector y = DoubleVector.broadcast(DOUBLES, p.y());
    DoubleVector z = DoubleVector.broadcast(DOUBLES, p.z());
    for (int s = 0; s < terms[0].length; s += DOUBLES.length()) {
      DoubleVector dx = x.sub(DoubleVector.fromArray(DOUBLES, sources[0], s));
      DoubleVector dy = y.sub(DoubleVector.fromArray(DOUBLES, sources[1], s));
      DoubleVector dz = z.sub(DoubleVector.fromArray(DOUBLES, sources[2], s));
      dx.mul(dx).add(dy.mul(dy)).add(dz.mul(dz)).intoArray(terms[0], s);
      dx.mul(x).add(dy.mul(y)).add(dz.mul(z)).intoArray(terms[1], s);
      dx.mul(p.facingX()).add(dy.mul(p.facingY())).add(dz.mul(p.facingZ())).intoArray(terms[2], s);
    }
  }

  private static void factors(Point p, double[][] terms) {
    DoubleVector one = DoubleVector.broadcast(DOUBLES, 1.0);
    DoubleVector radius = DoubleVector.broadcast(DOUBLES, p.radius());
    DoubleVector diameter = DoubleVector.broadcast(DOUBLES, 2 * p.radius());
    DoubleVector inverseRadius = DoubleVector.broadcast(DOUBLES, 1 / p.radius());
    DoubleVector outward = DoubleVector.broadcast(DOUBLES, p.outward());
    DoubleVector weight = DoubleVector.broadcast(DOUBLES, p.weight());
    for (int s = 0; s < terms[0].length; s += DOUBLES.length()) {
      DoubleVector squared = DoubleVector.fromArray(DOUBLES, terms[0], s);
      DoubleVector rDotD = DoubleVector.fromArray(DOUBLES, terms[1], s);
      DoubleVector oDotD = DoubleVector.fromArray(DOUBLES, terms[2], s);
      DoubleVector d = squared.lanewise(VectorOperators.SQRT);
      DoubleVector bracket = radius.mul(d).add(rDotD);
      DoubleVector inverseF = one.div(bracket.mul(d));
      DoubleVector e = rDotD.mul(bracket).mul(inverseF).add(d).add(diameter);
      DoubleVector slope = squared.mul(inverseRadius).add(d).mul(outward).add(oDotD.mul(e));
      DoubleVector alongO = weight.mul(inverseF);
      alongO.intoArray(terms[0], s);
      slope.mul(alongO).mul(inverseF).intoArray(terms[1], s);
    }
  }

  private static void accumulate(
      double[] alongO, double o, double[] alongR, double r, double[] sums) {
    for (int s = 0; s < sums.length; s += DOUBLES.length()) {
      DoubleVector.fromArray(DOUBLES, alongO, s)
          .mul(o)
          .sub(DoubleVector.fromArray(DOUBLES, alongR, s).mul(r))
          .add(DoubleVector.fromArray(DOUBLES, sums, s))
          .intoArray(sums, s);
    }
  }
}
