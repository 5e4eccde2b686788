package org.heschl.format.nifti;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.heschl.recording.Numbers;
import org.heschl.recording.Position;
import org.heschl.recording.Table;

/**
 * Where the voxels of an image lie. They are numbered as stored: the first axis runs fastest.
 *
 * @param shape the voxels along each of the three axes
 * @param affine three rows of four, which turn (i, j, k, 1) into millimetres
 * @param placed whether the header gave a qform or an sform; if not, only the spacing is known
 */
public record VoxelGrid(int[] shape, double[] affine, boolean placed) {
  /** Headers in single precision, or by way of a quaternion, agree far better than this. */
  private static final double SAME_PLACE_MM = 0.05;

  /** The voxels nearest to any point of an image lie within so many of its longest steps. */
  private static final int SEARCH_STEPS = 7;

  /** How many voxels a volume has. */
  public int voxelCount() {
    return shape[0] * shape[1] * shape[2];
  }

  private Position at(int i, int j, int k) {
    double[] mm = new double[3];
    Arrays.setAll(
        mm,
        r -> affine[4 * r] * i + affine[4 * r + 1] * j + affine[4 * r + 2] * k + affine[4 * r + 3]);
    return new Position(mm[0], mm[1], mm[2], Table.MISSING, false);
  }

  /** Whether voxels of the same number lie at the same place, as far as both headers tell. */
  public boolean matches(VoxelGrid other) {
    if (!Arrays.equals(shape, other.shape)) {
      return false;
    }
    for (int corner = 0; corner < 8 && placed && other.placed; corner++) {
      int i = corner % 2 * shape[0];
      int j = corner / 2 % 2 * shape[1];
      int k = corner / 4 * shape[2];
      if (!(at(i, j, k).distanceTo(other.at(i, j, k)) <= SAME_PLACE_MM)) {
        return false;
      }
    }
    return true;
  }

  /** The voxels nearest to a point, ties to the lower number; none if it is outside the image. */
  public int[] nearest(Position point, int count) {
    double[] offset = {point.x() - affine[3], point.y() - affine[7], point.z() - affine[11]};
    double reachMm = SEARCH_STEPS * Arrays.stream(stepsMm()).max().orElseThrow();
    int[] from = new int[3];
    int[] to = new int[3];
    for (int axis = 0; axis < 3; axis++) {
      double[] row = inverseRow(axis);
      double index = dot(row, offset);
      if (!(index >= -1 && index <= shape[axis])) {
        return new int[0];
      }
      double reach = reachMm * Math.sqrt(dot(row, row));
      from[axis] = (int) Math.max(0, index - reach);
      to[axis] = (int) Math.min(shape[axis], index + reach + 1);
    }
    record Voxel(int number, double distanceMm) {}
    List<Voxel> near = new ArrayList<>();
    for (int k = from[2]; k < to[2]; k++) {
      for (int j = from[1]; j < to[1]; j++) {
        for (int i = from[0]; i < to[0]; i++) {
          near.add(new Voxel(i + shape[0] * (j + shape[1] * k), at(i, j, k).distanceTo(point)));
        }
      }
    }
    near.sort(Comparator.comparingDouble(Voxel::distanceMm));
    return near.stream().limit(count).mapToInt(Voxel::number).toArray();
  }

  private double[] column(int axis) {
    return new double[] {affine[axis], affine[4 + axis], affine[8 + axis]};
  }

  /** The distance between neighbouring voxels along each axis. */
  public double[] stepsMm() {
    return IntStream.range(0, 3).mapToDouble(a -> Math.sqrt(dot(column(a), column(a)))).toArray();
  }

  /** A row of a matrix's inverse is the cross product of the other two columns, scaled. */
  private double[] inverseRow(int axis) {
    double[] a = column((axis + 1) % 3);
    double[] b = column((axis + 2) % 3);
    double[] cross = {
      a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]
    };
    double determinant = dot(cross, column(axis));
    return Arrays.stream(cross).map(value -> value / determinant).toArray();
  }

  private static double dot(double[] a, double[] b) {
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
  }

  /** Its shape, spacing and origin, for a message. */
  public String describe() {
    double[] shapeAsNumbers = Arrays.stream(shape).asDoubleStream().toArray();
    return joined(shapeAsNumbers, " x ")
        + " voxels of "
        + joined(stepsMm(), " x ")
        + " mm, the first at ("
        + joined(column(3), ", ")
        + ")";
  }

  private static String joined(double[] numbers, String between) {
    return String.join(between, Arrays.stream(numbers).mapToObj(Numbers::brief).toList());
  }
}
