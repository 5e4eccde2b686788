package org.heschl.analysis.geometry.input;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.heschl.format.nifti.VoxelGrid;

/**
 * Gaussian smoothing, applied to a parcel in place of the image. A parcel's mean in a smoothed
 * volume is the volume weighted by the smoothed parcel, which need be found only once.
 */
final class Blur {
  /** Some voxels, and how much each counts. */
  record Weighted(int[] voxels, double[] weights) {
    static Weighted evenly(int[] voxels) {
      return new Weighted(voxels, Arrays.stream(voxels).mapToDouble(voxel -> 1).toArray());
    }
  }

  private static final double SDS_IN_FWHM = Math.sqrt(8 * Math.log(2));
  private static final double REACH_SDS = 4;

  private final VoxelGrid grid;
  private final double fwhmMm;

  /** All 0 between calls. */
  private final double[] sums;

  Blur(VoxelGrid grid, double fwhmMm) {
    this.grid = grid;
    this.fwhmMm = fwhmMm;
    sums = new double[grid.voxelCount()];
  }

  Weighted of(Weighted parcel) {
    return along(2, along(1, along(0, parcel)));
  }

  private Weighted along(int axis, Weighted parcel) {
    int length = grid.shape()[axis];
    int stride = Arrays.stream(grid.shape(), 0, axis).reduce(1, (a, b) -> a * b);
    double sd = fwhmMm / SDS_IN_FWHM / grid.stepsMm()[axis];
    int reach = (int) Math.min(length, Math.round(REACH_SDS * sd));
    double[] kernel =
        IntStream.rangeClosed(0, reach)
            .mapToDouble(k -> StrictMath.exp(-k * k / (2 * sd * sd)))
            .toArray();
    IntStream.Builder touched = IntStream.builder();
    for (int i = 0; i < parcel.voxels.length; i++) {
      int at = parcel.voxels[i] / stride % length;
      for (int k = -Math.min(reach, at); k <= Math.min(reach, length - 1 - at); k++) {
        int voxel = parcel.voxels[i] + k * stride;
        if (sums[voxel] == 0) {
          touched.add(voxel);
        }
        sums[voxel] += parcel.weights[i] * kernel[Math.abs(k)];
      }
    }
    int[] voxels = touched.build().sorted().toArray();
    Weighted blurred =
        new Weighted(voxels, Arrays.stream(voxels).mapToDouble(v -> sums[v]).toArray());
    Arrays.stream(voxels).forEach(voxel -> sums[voxel] = 0);
    return blurred;
  }
}
