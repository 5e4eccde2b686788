package org.heschl.kernel;

import java.util.Random;

/** Test input for kernels. */
public final class Randoms {
  private Randoms() {}

  public static float[] floats(Random random, int count) {
    float[] values = new float[count];
    for (int i = 0; i < count; i++) {
      values[i] = (float) random.nextGaussian();
    }
    return values;
  }
}
