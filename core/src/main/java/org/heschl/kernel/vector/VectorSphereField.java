package org.heschl.kernel.vector;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;
import org.heschl.kernel.field.SphereField;

/**
 * {@link SphereField} with sources across the lanes: the steps of the plain twin, in its order.
 * They are cut into short loops because, at the end of a long chain of operations, JDK 17 often
 * loses track of a vector's class, and then allocates it.
 */
public final class VectorSphereField implements SphereField {
  private static final VectorSpecies<Double> DOUBLES =
      DoubleVector.SPECIES_PREFERRED.length() <= SOURCE_STEP
          ? DoubleVector.SPECIES_PREFERRED
          : DoubleVector.SPECIES_512;

  private final ThreadLocal<Terms> work = ThreadLocal.withInitial(() -> new Terms(0));

  @Override
  public void add(Point p, double[][] sources, double[][] sums) {
    if (work.get().count != sources[0].length) {
      work.set(new Terms(sources[0].length));
    }
    Terms terms = work.get();
    terms.products(p, sources);
    terms.distances(p);
    terms.eTerms(p);
    terms.slopes(p);
    terms.factors(p);
    terms.accumulate(p.facingX(), p.x(), sums[0]);
    terms.accumulate(p.facingY(), p.y(), sums[1]);
    terms.accumulate(p.facingZ(), p.z(), sums[2]);
  }

  /** One thread's work space: the plain twin's variables, for each source. */
  private static final class Terms {
    private final int count;
    private final double[] squared;
    private final double[] rDotD;
    private final double[] oDotD;
    private final double[] d;
    private final double[] bracket;
    private final double[] inverseF;
    private final double[] e;
    private final double[] slope;
    private final double[] alongO;
    private final double[] alongR;

    Terms(int count) {
      this.count = count;
      squared = new double[count];
      rDotD = new double[count];
      oDotD = new double[count];
      d = new double[count];
      bracket = new double[count];
      inverseF = new double[count];
      e = new double[count];
      slope = new double[count];
      alongO = new double[count];
      alongR = new double[count];
    }

    void products(Point p, double[][] sources) {
      for (int s = 0; s < count; s += DOUBLES.length()) {
        DoubleVector dx = broadcast(DOUBLES, p.x()).sub(fromArray(DOUBLES, sources[0], s));
        DoubleVector dy = broadcast(DOUBLES, p.y()).sub(fromArray(DOUBLES, sources[1], s));
        DoubleVector dz = broadcast(DOUBLES, p.z()).sub(fromArray(DOUBLES, sources[2], s));
        dx.mul(dx).add(dy.mul(dy)).add(dz.mul(dz)).intoArray(squared, s);
        dx.mul(p.x()).add(dy.mul(p.y())).add(dz.mul(p.z())).intoArray(rDotD, s);
        dx.mul(p.facingX()).add(dy.mul(p.facingY())).add(dz.mul(p.facingZ())).intoArray(oDotD, s);
      }
    }

    void distances(Point p) {
      for (int s = 0; s < count; s += DOUBLES.length()) {
        fromArray(DOUBLES, squared, s).sqrt().intoArray(d, s);
        fromArray(DOUBLES, d, s)
            .mul(p.radius())
            .add(fromArray(DOUBLES, rDotD, s))
            .intoArray(bracket, s);
        broadcast(DOUBLES, 1.0)
            .div(fromArray(DOUBLES, d, s).mul(fromArray(DOUBLES, bracket, s)))
            .intoArray(inverseF, s);
      }
    }

    void eTerms(Point p) {
      for (int s = 0; s < count; s += DOUBLES.length()) {
        fromArray(DOUBLES, rDotD, s)
            .mul(fromArray(DOUBLES, bracket, s))
            .mul(fromArray(DOUBLES, inverseF, s))
            .add(fromArray(DOUBLES, d, s).add(2 * p.radius()))
            .intoArray(e, s);
      }
    }

    void slopes(Point p) {
      double inverseRadius = 1 / p.radius();
      for (int s = 0; s < count; s += DOUBLES.length()) {
        fromArray(DOUBLES, squared, s)
            .mul(inverseRadius)
            .add(fromArray(DOUBLES, d, s))
            .intoArray(slope, s);
        fromArray(DOUBLES, slope, s)
            .mul(p.outward())
            .add(fromArray(DOUBLES, e, s).mul(fromArray(DOUBLES, oDotD, s)))
            .intoArray(slope, s);
      }
    }

    void factors(Point p) {
      for (int s = 0; s < count; s += DOUBLES.length()) {
        DoubleVector weighted = fromArray(DOUBLES, inverseF, s).mul(p.weight());
        weighted.intoArray(alongO, s);
        weighted
            .mul(fromArray(DOUBLES, slope, s))
            .mul(fromArray(DOUBLES, inverseF, s))
            .intoArray(alongR, s);
      }
    }

    void accumulate(double o, double r, double[] sums) {
      for (int s = 0; s < count; s += DOUBLES.length()) {
        fromArray(DOUBLES, sums, s)
            .add(fromArray(DOUBLES, alongO, s).mul(o).sub(fromArray(DOUBLES, alongR, s).mul(r)))
            .intoArray(sums, s);
      }
    }
  }
}
