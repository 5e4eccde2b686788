package org.heschl.anatomy;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The surface at which a field crosses zero, by surface nets: a vertex in each cell of a grid that
 * it passes through, and two triangles round each edge that it cuts.
 */
final class Isosurface {
  /** Positive inside. */
  interface Field {
    double at(double x, double y, double z);
  }

  private Isosurface() {}

  /** The field must be negative on the faces of the grid, whose first point is {@code corner}. */
  static Surface of(Field field, double[] corner, int[] shape, double step) {
    int[] stride = {1, shape[0], shape[0] * shape[1]};
    double[] values = new double[stride[2] * shape[2]];
    Arrays.setAll(
        values,
        i ->
            field.at(
                corner[0] + step * (i % shape[0]),
                corner[1] + step * index(i, 1, shape),
                corner[2] + step * index(i, 2, shape)));
    Map<Integer, double[]> sums = new LinkedHashMap<>();
    IntStream.Builder cellsOfTriangles = IntStream.builder();
    for (int i = 0; i + stride[2] < values.length; i++) {
      for (int axis = 0; axis < 3; axis++) {
        double next = values[i + stride[axis]];
        if ((values[i] > 0) == (next > 0)) {
          continue;
        }
        int u = stride[(axis + 1) % 3];
        int v = stride[(axis + 2) % 3];
        int[] cells = {i, i - u, i - u - v, i - v};
        for (int cell : cells) {
          double[] sum = sums.computeIfAbsent(cell, key -> new double[4]);
          for (int k = 0; k < 3; k++) {
            sum[k] +=
                corner[k]
                    + step
                        * (index(i, k, shape) + (k == axis ? values[i] / (values[i] - next) : 0));
          }
          sum[3]++;
        }
        for (int place :
            values[i] > 0 ? new int[] {0, 1, 2, 0, 2, 3} : new int[] {0, 2, 1, 0, 3, 2}) {
          cellsOfTriangles.add(cells[place]);
        }
      }
    }
    int[] numbers = new int[values.length];
    double[] vertices = new double[3 * sums.size()];
    int count = 0;
    for (Map.Entry<Integer, double[]> cell : sums.entrySet()) {
      for (int k = 0; k < 3; k++) {
        vertices[3 * count + k] = cell.getValue()[k] / cell.getValue()[3];
      }
      numbers[cell.getKey()] = count++;
    }
    return new Surface(vertices, cellsOfTriangles.build().map(cell -> numbers[cell]).toArray());
  }

  private static int index(int point, int axis, int[] shape) {
    return axis == 0
        ? point % shape[0]
        : axis == 1 ? point / shape[0] % shape[1] : point / (shape[0] * shape[1]);
  }
}
