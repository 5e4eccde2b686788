package org.heschl.kernel.field;

/** The plain twin of {@link SphereField}. */
final class ScalarSphereField implements SphereField {
  @Override
  public void add(Point p, double[][] sources, double[][] sums) {
    double inverseRadius = 1 / p.radius();
    for (int s = 0; s < sources[0].length; s++) {
      double dx = p.x() - sources[0][s];
      double dy = p.y() - sources[1][s];
      double dz = p.z() - sources[2][s];
      double squared = dx * dx + dy * dy + dz * dz;
      double d = Math.sqrt(squared);
      double rDotD = dx * p.x() + dy * p.y() + dz * p.z();
      double oDotD = dx * p.facingX() + dy * p.facingY() + dz * p.facingZ();
      double bracket = d * p.radius() + rDotD;
      double inverseF = 1 / (d * bracket);
      // 1/|d| is bracket/F, which saves a division.
      double e = rDotD * bracket * inverseF + (d + 2 * p.radius());
      // grad F.o = (|d|²/|r| + |d|) r.o + e d.o, since r - v = d.
      double slope = (squared * inverseRadius + d) * p.outward() + e * oDotD;
      double alongO = inverseF * p.weight();
      double alongR = alongO * slope * inverseF;
      sums[0][s] += alongO * p.facingX() - alongR * p.x();
      sums[1][s] += alongO * p.facingY() - alongR * p.y();
      sums[2][s] += alongO * p.facingZ() - alongR * p.z();
    }
  }
}
