package org.heschl.recording;

import java.util.List;
import org.heschl.anatomy.Surface;
import org.heschl.anatomy.Transform;

/**
 * The MEG gain of cortical sources, as computed by MNE.
 *
 * @param orientations 3 for dipoles along x, y and z of the head frame; 1 for dipoles along the
 *     sources' normals
 * @param gain shaped [channel][orientations * source + orientation], in T or T/m per A m; the
 *     sources are the left hemisphere's and then the right's
 * @param grade the order of gradient compensation that the gain has
 */
public record ForwardSolution(
    List<String> channels,
    int orientations,
    float[][] gain,
    int grade,
    Transform mriToHead,
    Hemisphere left,
    Hemisphere right) {

  public ForwardSolution {
    channels = List.copyOf(channels);
  }

  /**
   * The sources of one hemisphere, in FreeSurfer's surface coordinates whichever frame the file
   * uses.
   *
   * @param surface the whole cortex, of which the sources are some vertices
   * @param vertices the vertex number of each source, rising
   * @param normals the unit normal of source s at {@code 3s} to {@code 3s + 2}
   * @param triangles the mesh that joins the sources, in vertex numbers of the surface; empty if
   *     the file has none
   */
  public record Hemisphere(Surface surface, int[] vertices, double[] normals, int[] triangles) {}
}
