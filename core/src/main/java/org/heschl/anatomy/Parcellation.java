package org.heschl.anatomy;

import java.util.List;
import java.util.stream.IntStream;

/**
 * The named region of each vertex of a surface, as in a FreeSurfer annotation.
 *
 * @param regionOfVertex an index into {@code names} for each vertex, or {@link #NONE}; not copied
 */
public record Parcellation(List<String> names, int[] regionOfVertex) {
  /** The region of a vertex that has none. */
  public static final int NONE = -1;

  public Parcellation {
    names = List.copyOf(names);
    for (int region : regionOfVertex) {
      if (region < NONE || region >= names.size()) {
        throw new IllegalArgumentException("there is no region " + region);
      }
    }
  }

  /** The vertices of a region in rising order; none if no region has that name. */
  public int[] verticesOf(String name) {
    return IntStream.range(0, regionOfVertex.length)
        .filter(v -> regionOfVertex[v] != NONE && names.get(regionOfVertex[v]).equals(name))
        .toArray();
  }
}
