package org.heschl.anatomy;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Makes a mesh small enough to draw. Its shortest edges are closed, round after round, so that,
 * unlike on a grid in space, the two banks of a sulcus stay apart.
 */
public final class CoarseMesh {
  /** A coarse mesh, and for each of its vertices one of the fine mesh's that went into it. */
  public record Copy(Surface surface, int[] origins) {}

  private CoarseMesh() {}

  /** The surface itself if it has at most so many vertices, else a copy with about that many. */
  public static Surface of(Surface surface, int mostVertices) {
    return withOrigins(surface, mostVertices).surface;
  }

  /** The same, with where its vertices came from. */
  public static Copy withOrigins(Surface surface, int mostVertices) {
    Surface mesh = surface;
    int[] origins = IntStream.range(0, mesh.vertexCount()).toArray();
    while (mesh.vertexCount() > mostVertices) {
      int[] joins = pairs(mesh, mesh.vertexCount() - mostVertices);
      Surface coarser = merged(mesh, joins);
      if (coarser.vertexCount() == mesh.vertexCount() || coarser.triangleCount() == 0) {
        break;
      }
      int[] before = origins;
      origins =
          IntStream.range(0, joins.length).filter(v -> joins[v] == v).map(v -> before[v]).toArray();
      mesh = coarser;
    }
    return new Copy(mesh, origins);
  }

  /** For each vertex, the one that it joins: up to so many short edges, sharing no end, close. */
  private static int[] pairs(Surface mesh, int merges) {
    int[] corners = mesh.triangles();
    long[] edges = new long[corners.length];
    int count = 0;
    for (int i = 0; i < corners.length; i++) {
      if (corners[i] < corners[next(i)]) {
        // A float's bits sort as it does, so that one sort of longs orders the edges by length.
        edges[count++] =
            (long) Float.floatToIntBits(squaredLength(mesh, corners[i], corners[next(i)])) << 32
                | i;
      }
    }
    Arrays.sort(edges, 0, count);
    int[] joins = IntStream.range(0, mesh.vertexCount()).toArray();
    boolean[] taken = new boolean[joins.length];
    for (int e = 0, left = merges; e < count && left > 0; e++) {
      int a = corners[(int) edges[e]];
      int b = corners[next((int) edges[e])];
      if (!taken[a] && !taken[b]) {
        taken[a] = true;
        taken[b] = true;
        joins[b] = a;
        left--;
      }
    }
    return joins;
  }

  private static int next(int corner) {
    return corner % 3 == 2 ? corner - 2 : corner + 1;
  }

  private static float squaredLength(Surface mesh, int a, int b) {
    double sum = 0;
    for (int axis = 0; axis < 3; axis++) {
      double step = mesh.verticesMm()[3 * a + axis] - mesh.verticesMm()[3 * b + axis];
      sum += step * step;
    }
    return (float) sum;
  }

  /** Puts each pair at its midpoint, and drops the triangles that have lost a side. */
  private static Surface merged(Surface mesh, int[] joins) {
    int[] numbers = new int[joins.length];
    double[] places = new double[3 * joins.length];
    int count = 0;
    for (int v = 0; v < joins.length; v++) {
      numbers[v] = joins[v] == v ? count++ : numbers[joins[v]];
      for (int axis = 0; axis < 3; axis++) {
        places[3 * numbers[v] + axis] =
            (mesh.verticesMm()[3 * v + axis] + mesh.verticesMm()[3 * joins[v] + axis]) / 2;
      }
    }
    return Surface.renumbered(Arrays.copyOf(places, 3 * count), mesh.triangles(), numbers);
  }
}
