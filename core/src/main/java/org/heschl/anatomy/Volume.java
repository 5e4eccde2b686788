package org.heschl.anatomy;

import java.util.stream.IntStream;

/**
 * An MRI, or a volume of labels. The arrays are not copied.
 *
 * @param values numbered as stored: the first axis runs fastest
 * @param toMm turns a voxel's three indices into millimetres
 */
public record Volume(int[] shape, float[] values, Transform toMm) {
  /** The value of a voxel; 0 outside. */
  public float at(int i, int j, int k) {
    return holds(i, j, k) ? values[i + shape[0] * (j + shape[1] * k)] : 0;
  }

  public boolean holds(int i, int j, int k) {
    return i >= 0 && j >= 0 && k >= 0 && i < shape[0] && j < shape[1] && k < shape[2];
  }

  /** The length of a step along each axis. */
  public double[] stepsMm() {
    double[] m = toMm.matrix();
    return IntStream.range(0, 3)
        .mapToDouble(a -> Math.sqrt(m[a] * m[a] + m[4 + a] * m[4 + a] + m[8 + a] * m[8 + a]))
        .toArray();
  }

  /**
   * From its millimetres to FreeSurfer's surface coordinates, which have their origin at its centre
   * and take its voxels to run left, down and forward.
   */
  public Transform toSurface() {
    double[] d = stepsMm();
    return toMm.inverse()
        .then(
            Transform.affine(
                new double[] {
                  -d[0],
                  0,
                  0,
                  d[0] * shape[0] / 2,
                  0,
                  0,
                  d[2],
                  -d[2] * shape[2] / 2,
                  0,
                  -d[1],
                  0,
                  d[1] * shape[1] / 2
                }));
  }
}
