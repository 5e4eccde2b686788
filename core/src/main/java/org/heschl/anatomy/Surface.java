package org.heschl.anatomy;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A triangle mesh, such as one hemisphere's cortex. The arrays are not copied.
 *
 * @param verticesMm x, y and z of vertex v at {@code 3v}, {@code 3v + 1} and {@code 3v + 2}
 * @param triangles the corners of triangle t at {@code 3t} to {@code 3t + 2}, as vertex numbers
 *     from 0, anticlockwise when seen from outside
 */
public record Surface(double[] verticesMm, int[] triangles) {
  public Surface {
    if (verticesMm.length % 3 != 0 || triangles.length % 3 != 0) {
      throw new IllegalArgumentException("vertices and triangles must come in threes");
    }
    for (double coordinate : verticesMm) {
      if (!Double.isFinite(coordinate)) {
        throw new IllegalArgumentException("a vertex has the coordinate " + coordinate);
      }
    }
    for (int corner : triangles) {
      if (corner < 0 || corner >= verticesMm.length / 3) {
        throw new IllegalArgumentException(
            "a triangle names vertex " + corner + " of " + verticesMm.length / 3);
      }
    }
  }

  /** How many vertices it has. */
  public int vertexCount() {
    return verticesMm.length / 3;
  }

  /** How many triangles it has. */
  public int triangleCount() {
    return triangles.length / 3;
  }

  /** It after a transform. A mirror image has its triangles turned, so that they still face out. */
  public Surface moved(Transform transform) {
    int[] corners = triangles;
    if (transform.determinant() < 0) {
      corners =
          IntStream.range(0, triangles.length).map(i -> triangles[i + 2 - 2 * (i % 3)]).toArray();
    }
    return new Surface(transform.movePoints(verticesMm), corners);
  }

  /**
   * The unit normal of each vertex, laid out like the vertices: the direction of the sum of its
   * triangles' cross products, or zero where that sum is zero.
   */
  public double[] normals() {
    double[] p = verticesMm;
    double[] sums = new double[p.length];
    for (int t = 0; t < triangles.length; t += 3) {
      int a = 3 * triangles[t];
      int b = 3 * triangles[t + 1];
      int c = 3 * triangles[t + 2];
      for (int axis = 0; axis < 3; axis++) {
        int i = (axis + 1) % 3;
        int j = (axis + 2) % 3;
        double cross =
            (p[b + i] - p[a + i]) * (p[c + j] - p[a + j])
                - (p[b + j] - p[a + j]) * (p[c + i] - p[a + i]);
        sums[a + axis] += cross;
        sums[b + axis] += cross;
        sums[c + axis] += cross;
      }
    }
    for (int v = 0; v < sums.length; v += 3) {
      double length =
          Math.sqrt(sums[v] * sums[v] + sums[v + 1] * sums[v + 1] + sums[v + 2] * sums[v + 2]);
      for (int axis = 0; axis < 3 && length > 0; axis++) {
        sums[v + axis] /= length;
      }
    }
    return sums;
  }

  /**
   * Internal. Some triangles on new vertices, less those that lose a corner or a side.
   *
   * @param place the new number of each vertex that the triangles name; -1 for one that is gone
   */
  public static Surface renumbered(double[] verticesMm, int[] triangles, int[] place) {
    int[] corners = new int[triangles.length];
    int count = 0;
    for (int t = 0; t < triangles.length; t += 3) {
      int a = place[triangles[t]];
      int b = place[triangles[t + 1]];
      int c = place[triangles[t + 2]];
      if (Math.min(a, Math.min(b, c)) >= 0 && a != b && b != c && a != c) {
        corners[count++] = a;
        corners[count++] = b;
        corners[count++] = c;
      }
    }
    return new Surface(verticesMm, Arrays.copyOf(corners, count));
  }
}
