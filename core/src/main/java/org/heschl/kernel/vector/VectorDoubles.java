package org.heschl.kernel.vector;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** The vectors of the kernels whose data are laid out in steps of 8 doubles. */
final class VectorDoubles {
  /** The processor's widest, up to those 8. */
  static final VectorSpecies<Double> SPECIES =
      DoubleVector.SPECIES_PREFERRED.length() > 8
          ? DoubleVector.SPECIES_512
          : DoubleVector.SPECIES_PREFERRED;

  /** JDK 17 compiles no mask of two lanes, and runs it a hundred times slower. */
  static final boolean HAS_MASKS = SPECIES.length() > 2;

  private VectorDoubles() {}
}
