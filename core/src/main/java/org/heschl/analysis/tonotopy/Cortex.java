package org.heschl.analysis.tonotopy;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.heschl.anatomy.Hemisphere;
import org.heschl.anatomy.Surface;
import org.heschl.recording.NumericArray;
import org.heschl.source.Xyz;

/**
 * Internal. One hemisphere's mesh, in FreeSurfer's surface coordinates, with its sites.
 *
 * @param mesh some or all vertices of the subject's surface
 * @param numbers each mesh vertex's number on the subject's surface, rising
 * @param surfaceVertexCount how many vertices the subject's surface has
 * @param sites the mesh vertices that get a receptive field, rising
 * @param gyrus the mesh vertices of Heschl's gyrus, rising; none if that is not known
 */
public record Cortex(
    Hemisphere side,
    Surface mesh,
    int[] numbers,
    int surfaceVertexCount,
    int[] sites,
    int[] gyrus) {

  /** A mesh with no more vertices than this is kept whole. */
  private static final int MOST_DRAWN = 12_000;

  /** The side of the cubes in which a finer mesh's vertices are merged. */
  private static final double CELL_MM = 4;

  /** Takes the vertices of a surface that carry sources, joined by the given triangles. */
  public static Cortex of(
      Hemisphere side, Surface surface, int[] sources, int[] triangles, int[] region, int[] gyrus) {
    int[] place = new int[surface.vertexCount()];
    Arrays.fill(place, -1);
    for (int s = 0; s < sources.length; s++) {
      place[sources[s]] = s;
    }
    return new Cortex(
        side,
        Surface.renumbered(Xyz.pick(surface.verticesMm(), sources), triangles, place),
        sources,
        surface.vertexCount(),
        renumber(region, place),
        renumber(gyrus, place));
  }

  private static int[] renumber(int[] vertices, int[] place) {
    return Arrays.stream(vertices)
        .map(v -> place[v])
        .filter(v -> v >= 0)
        .sorted()
        .distinct()
        .toArray();
  }

  /** Where some of the mesh's vertices lie, as x, y, z, x, ... */
  double[] positionsMm(int[] vertices) {
    return Xyz.pick(mesh.verticesMm(), vertices);
  }

  /**
   * This cortex, small enough to store and draw. The sites, the gyrus and the triangles among them
   * stay as they are; elsewhere the vertices in a small cube merge into the first, unless they face
   * opposite ways, as the walls of a sulcus do.
   */
  Cortex coarsened() {
    int count = mesh.vertexCount();
    if (count <= MOST_DRAWN) {
      return this;
    }
    boolean[] fixed = new boolean[count];
    IntStream.concat(Arrays.stream(sites), Arrays.stream(gyrus)).forEach(v -> fixed[v] = true);
    double[] normals = mesh.normals();
    Map<Long, Integer> firstInCell = new HashMap<>();
    Map<Long, Integer> firstOpposed = new HashMap<>();
    int[] place = new int[count];
    int[] kept = new int[count];
    int keptCount = 0;
    for (int v = 0; v < count; v++) {
      Integer host = fixed[v] ? null : firstInCell.putIfAbsent(cell(v), v);
      if (host != null && Xyz.dot(Xyz.at(normals, host), Xyz.at(normals, v)) < 0) {
        host = firstOpposed.putIfAbsent(cell(v), v);
      }
      if (host == null) {
        kept[keptCount] = v;
        place[v] = keptCount++;
      } else {
        place[v] = place[host];
      }
    }
    int[] chosen = Arrays.copyOf(kept, keptCount);
    return new Cortex(
        side,
        Surface.renumbered(positionsMm(chosen), mesh.triangles(), place),
        Arrays.stream(chosen).map(v -> numbers[v]).toArray(),
        surfaceVertexCount,
        renumber(sites, place),
        renumber(gyrus, place));
  }

  /** The mesh's vertices for the output folder. */
  NumericArray vertexArray() {
    List<String> columns = List.of("x_mm", "y_mm", "z_mm", "vertex", "in_heschls_gyrus");
    float[] values = new float[numbers.length * columns.size()];
    for (int v = 0, at = 0; v < numbers.length; v++) {
      for (int axis = 0; axis < 3; axis++) {
        values[at++] = (float) mesh.verticesMm()[3 * v + axis];
      }
      values[at++] = numbers[v];
      values[at++] = Arrays.binarySearch(gyrus, v) >= 0 ? 1 : 0;
    }
    return NumericArray.of(values, numbers.length, columns.size())
        .withAxes("row", "column")
        .with("column", columns);
  }

  /** The mesh's triangles for the output folder, as rows of {@link #vertexArray}. */
  NumericArray triangleArray() {
    float[] corners = new float[mesh.triangles().length];
    for (int i = 0; i < corners.length; i++) {
      corners[i] = mesh.triangles()[i];
    }
    return NumericArray.of(corners, mesh.triangleCount(), 3).withAxes("triangle", "corner");
  }

  private long cell(int vertex) {
    long key = 0;
    for (int axis = 0; axis < 3; axis++) {
      key = key * 1021 + (long) Math.floor(mesh.verticesMm()[3 * vertex + axis] / CELL_MM);
    }
    return key;
  }
}
