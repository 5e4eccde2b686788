package org.heschl.kernel.vector;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;
import org.heschl.kernel.fft.LaneFft;

/** The vectors in which kernels step through {@link LaneFft#LANES} lanes. */
final class VectorLanes {
  /** The processor's widest, up to the 16 floats that there are. */
  static final VectorSpecies<Float> FLOATS =
      FloatVector.SPECIES_PREFERRED.length() > LaneFft.LANES
          ? FloatVector.SPECIES_512
          : FloatVector.SPECIES_PREFERRED;

  private VectorLanes() {}
}
