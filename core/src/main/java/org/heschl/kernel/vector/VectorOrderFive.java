package org.heschl.kernel.vector;

import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.heschl.kernel.linalg.LaneAlgebra.WIDTH;
import static org.heschl.kernel.linalg.LaneAlgebra.packed;
import static org.heschl.kernel.vector.VectorDoubles.SPECIES;

import jdk.incubator.vector.DoubleVector;
import org.heschl.kernel.linalg.LaneAlgebra;

/**
 * {@link LaneAlgebra#leaveResiduals} for the usual windows, whose models have order 5. There are
 * millions, and the general loops spend their time on loads. Here the numbers stay in registers,
 * and so are spelt out. The matrix has 6 rows L that are factored, and 7 more:
 *
 * <pre>
 *   L
 *   B  G      Z = B / L',  M = G - Z Z',  and then 5 steps of Gauss's elimination in M
 * </pre>
 */
final class VectorOrderFive {
  static final int ORDER = 5;

  private static final int FACTORED = ORDER + 1;
  private static final int SIZE = 2 * ORDER + 3;

  // Where each row of B starts; its part in G lies so much further on.
  private static final int B0 = packed(FACTORED, 0) * WIDTH;
  private static final int B1 = packed(FACTORED + 1, 0) * WIDTH;
  private static final int B2 = packed(FACTORED + 2, 0) * WIDTH;
  private static final int B3 = packed(FACTORED + 3, 0) * WIDTH;
  private static final int B4 = packed(FACTORED + 4, 0) * WIDTH;
  private static final int B5 = packed(FACTORED + 5, 0) * WIDTH;
  private static final int B6 = packed(FACTORED + 6, 0) * WIDTH;
  private static final int G = FACTORED * WIDTH;

  private VectorOrderFive() {}

  static void leaveResiduals(double[] m, double tiny) {
    for (int lane = 0; lane < WIDTH; lane += SPECIES.length()) {
      substitute(m, lane);
    }
    for (int lane = 0; lane < WIDTH; lane += SPECIES.length()) {
      eliminate(m, lane, tiny);
    }
  }

  /**
   * Turns B into Z: z_c = (b_c - the sum over k below c of z_k l_ck) / l_cc, with 1 / l_cc stored.
   */
  private static void substitute(double[] m, int lane) {
    DoubleVector l00 = fromArray(SPECIES, m, lane);
    DoubleVector l10 = fromArray(SPECIES, m, lane + WIDTH);
    DoubleVector l11 = fromArray(SPECIES, m, lane + 2 * WIDTH);
    DoubleVector l20 = fromArray(SPECIES, m, lane + 3 * WIDTH);
    DoubleVector l21 = fromArray(SPECIES, m, lane + 4 * WIDTH);
    DoubleVector l22 = fromArray(SPECIES, m, lane + 5 * WIDTH);
    DoubleVector l30 = fromArray(SPECIES, m, lane + 6 * WIDTH);
    DoubleVector l31 = fromArray(SPECIES, m, lane + 7 * WIDTH);
    DoubleVector l32 = fromArray(SPECIES, m, lane + 8 * WIDTH);
    DoubleVector l33 = fromArray(SPECIES, m, lane + 9 * WIDTH);
    DoubleVector l40 = fromArray(SPECIES, m, lane + 10 * WIDTH);
    DoubleVector l41 = fromArray(SPECIES, m, lane + 11 * WIDTH);
    DoubleVector l42 = fromArray(SPECIES, m, lane + 12 * WIDTH);
    DoubleVector l43 = fromArray(SPECIES, m, lane + 13 * WIDTH);
    DoubleVector l44 = fromArray(SPECIES, m, lane + 14 * WIDTH);
    DoubleVector l50 = fromArray(SPECIES, m, lane + 15 * WIDTH);
    DoubleVector l51 = fromArray(SPECIES, m, lane + 16 * WIDTH);
    DoubleVector l52 = fromArray(SPECIES, m, lane + 17 * WIDTH);
    DoubleVector l53 = fromArray(SPECIES, m, lane + 18 * WIDTH);
    DoubleVector l54 = fromArray(SPECIES, m, lane + 19 * WIDTH);
    DoubleVector l55 = fromArray(SPECIES, m, lane + 20 * WIDTH);
    for (int row = FACTORED, at = B0 + lane; row < SIZE; row++, at += row * WIDTH) {
      DoubleVector z0 = fromArray(SPECIES, m, at).mul(l00);
      DoubleVector z1 = fromArray(SPECIES, m, at + WIDTH).sub(z0.mul(l10)).mul(l11);
      DoubleVector z2 =
          fromArray(SPECIES, m, at + 2 * WIDTH).sub(z1.fma(l21, z0.mul(l20))).mul(l22);
      DoubleVector sum = z2.fma(l32, z1.fma(l31, z0.mul(l30)));
      DoubleVector z3 = fromArray(SPECIES, m, at + 3 * WIDTH).sub(sum).mul(l33);
      sum = z3.fma(l43, z2.fma(l42, z1.fma(l41, z0.mul(l40))));
      DoubleVector z4 = fromArray(SPECIES, m, at + 4 * WIDTH).sub(sum).mul(l44);
      sum = z4.fma(l54, z3.fma(l53, z2.fma(l52, z1.fma(l51, z0.mul(l50)))));
      DoubleVector z5 = fromArray(SPECIES, m, at + 5 * WIDTH).sub(sum).mul(l55);
      z0.intoArray(m, at);
      z1.intoArray(m, at + WIDTH);
      z2.intoArray(m, at + 2 * WIDTH);
      z3.intoArray(m, at + 3 * WIDTH);
      z4.intoArray(m, at + 4 * WIDTH);
      z5.intoArray(m, at + 5 * WIDTH);
    }
  }

  /** Works out M and eliminates. Its cell between the two predicted variables is never needed. */
  private static void eliminate(double[] m, int lane, double tiny) {
    int g = lane + G;
    DoubleVector m00 = fromArray(SPECIES, m, g + B0);
    DoubleVector m10 = fromArray(SPECIES, m, g + B1);
    DoubleVector m11 = fromArray(SPECIES, m, g + B1 + WIDTH);
    DoubleVector m20 = fromArray(SPECIES, m, g + B2);
    DoubleVector m21 = fromArray(SPECIES, m, g + B2 + WIDTH);
    DoubleVector m22 = fromArray(SPECIES, m, g + B2 + 2 * WIDTH);
    DoubleVector m30 = fromArray(SPECIES, m, g + B3);
    DoubleVector m31 = fromArray(SPECIES, m, g + B3 + WIDTH);
    DoubleVector m32 = fromArray(SPECIES, m, g + B3 + 2 * WIDTH);
    DoubleVector m33 = fromArray(SPECIES, m, g + B3 + 3 * WIDTH);
    DoubleVector m40 = fromArray(SPECIES, m, g + B4);
    DoubleVector m41 = fromArray(SPECIES, m, g + B4 + WIDTH);
    DoubleVector m42 = fromArray(SPECIES, m, g + B4 + 2 * WIDTH);
    DoubleVector m43 = fromArray(SPECIES, m, g + B4 + 3 * WIDTH);
    DoubleVector m44 = fromArray(SPECIES, m, g + B4 + 4 * WIDTH);
    DoubleVector m50 = fromArray(SPECIES, m, g + B5);
    DoubleVector m51 = fromArray(SPECIES, m, g + B5 + WIDTH);
    DoubleVector m52 = fromArray(SPECIES, m, g + B5 + 2 * WIDTH);
    DoubleVector m53 = fromArray(SPECIES, m, g + B5 + 3 * WIDTH);
    DoubleVector m54 = fromArray(SPECIES, m, g + B5 + 4 * WIDTH);
    DoubleVector m55 = fromArray(SPECIES, m, g + B5 + 5 * WIDTH);
    DoubleVector m60 = fromArray(SPECIES, m, g + B6);
    DoubleVector m61 = fromArray(SPECIES, m, g + B6 + WIDTH);
    DoubleVector m62 = fromArray(SPECIES, m, g + B6 + 2 * WIDTH);
    DoubleVector m63 = fromArray(SPECIES, m, g + B6 + 3 * WIDTH);
    DoubleVector m64 = fromArray(SPECIES, m, g + B6 + 4 * WIDTH);
    DoubleVector m66 = fromArray(SPECIES, m, g + B6 + 6 * WIDTH);
    for (int at = lane; at < g; at += WIDTH) {
      DoubleVector z0 = fromArray(SPECIES, m, at + B0);
      DoubleVector minus = z0.neg();
      m00 = minus.fma(z0, m00);
      DoubleVector z1 = fromArray(SPECIES, m, at + B1);
      minus = z1.neg();
      m10 = minus.fma(z0, m10);
      m11 = minus.fma(z1, m11);
      DoubleVector z2 = fromArray(SPECIES, m, at + B2);
      minus = z2.neg();
      m20 = minus.fma(z0, m20);
      m21 = minus.fma(z1, m21);
      m22 = minus.fma(z2, m22);
      DoubleVector z3 = fromArray(SPECIES, m, at + B3);
      minus = z3.neg();
      m30 = minus.fma(z0, m30);
      m31 = minus.fma(z1, m31);
      m32 = minus.fma(z2, m32);
      m33 = minus.fma(z3, m33);
      DoubleVector z4 = fromArray(SPECIES, m, at + B4);
      minus = z4.neg();
      m40 = minus.fma(z0, m40);
      m41 = minus.fma(z1, m41);
      m42 = minus.fma(z2, m42);
      m43 = minus.fma(z3, m43);
      m44 = minus.fma(z4, m44);
      DoubleVector z5 = fromArray(SPECIES, m, at + B5);
      minus = z5.neg();
      m50 = minus.fma(z0, m50);
      m51 = minus.fma(z1, m51);
      m52 = minus.fma(z2, m52);
      m53 = minus.fma(z3, m53);
      m54 = minus.fma(z4, m54);
      m55 = minus.fma(z5, m55);
      DoubleVector z6 = fromArray(SPECIES, m, at + B6);
      minus = z6.neg();
      m60 = minus.fma(z0, m60);
      m61 = minus.fma(z1, m61);
      m62 = minus.fma(z2, m62);
      m63 = minus.fma(z3, m63);
      m64 = minus.fma(z4, m64);
      m66 = minus.fma(z6, m66);
    }
    DoubleVector least = m00;
    // Each step eliminates the first variable, and moves the others up by one.
    for (int step = 0; step < ORDER; step++) {
      least = least.min(m00);
      DoubleVector minus = DoubleVector.broadcast(SPECIES, -1.0).div(m00);
      DoubleVector f1 = m10.mul(minus);
      DoubleVector f2 = m20.mul(minus);
      DoubleVector f3 = m30.mul(minus);
      DoubleVector f4 = m40.mul(minus);
      DoubleVector f5 = m50.mul(minus);
      DoubleVector f6 = m60.mul(minus);
      m00 = m10.fma(f1, m11);
      m10 = m20.fma(f1, m21);
      m11 = m20.fma(f2, m22);
      m20 = m30.fma(f1, m31);
      m21 = m30.fma(f2, m32);
      m22 = m30.fma(f3, m33);
      m30 = m40.fma(f1, m41);
      m31 = m40.fma(f2, m42);
      m32 = m40.fma(f3, m43);
      m33 = m40.fma(f4, m44);
      m40 = m50.fma(f1, m51);
      m41 = m50.fma(f2, m52);
      m42 = m50.fma(f3, m53);
      m43 = m50.fma(f4, m54);
      m44 = m50.fma(f5, m55);
      m50 = m60.fma(f1, m61);
      m51 = m60.fma(f2, m62);
      m52 = m60.fma(f3, m63);
      m53 = m60.fma(f4, m64);
      m55 = m60.fma(f6, m66);
    }
    DoubleVector verdict = least.sub(tiny).sqrt().mul(0.0); // NaN if a pivot was too small.
    m00.add(verdict).intoArray(m, g + B5 + 5 * WIDTH);
    m11.add(verdict).intoArray(m, g + B6 + 6 * WIDTH);
  }
}
