package org.heschl.analysis.tonotopy;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.heschl.anatomy.Parcellation;
import org.heschl.anatomy.Surface;
import org.heschl.anatomy.Transform;
import org.heschl.recording.ForwardSolution;
import org.heschl.recording.InputException;
import org.heschl.source.SourceSpace;
import org.jspecify.annotations.Nullable;

/**
 * Internal. A participant's sources: every vertex of both meshes, the left ones first.
 *
 * @param normals their directions, in surface coordinates
 * @param forward a gain to use in place of overlapping spheres
 * @param placedBy what to blame if the head is not in the helmet: the transform's file
 */
public record Anatomy(
    Cortex left,
    Cortex right,
    double[] normals,
    Transform mriToHead,
    @Nullable ForwardSolution forward,
    String placedBy) {

  public static final String GYRUS = "transversetemporal";
  public static final String SUPERIOR_TEMPORAL = "superiortemporal";

  /** The vertices of Heschl's gyrus; none if the parcellation does not name it. */
  public static int[] gyrus(Parcellation parcellation) {
    return parcellation.verticesOf(GYRUS);
  }

  /** The default sites: Heschl's gyrus, and the superior temporal gyrus behind its centre. */
  public static int[] region(Surface surface, Parcellation parcellation, String source) {
    double[] xyz = surface.verticesMm();
    int[] gyrus = gyrus(parcellation);
    double centreY =
        Arrays.stream(gyrus)
            .mapToDouble(v -> xyz[3 * v + 1])
            .average()
            .orElseThrow(
                () ->
                    new InputException(
                        source,
                        "it labels no vertex as " + GYRUS + " (Heschl's gyrus)",
                        "Use FreeSurfer's aparc annotation, or choose the sites with --labels."));
    IntStream behind =
        Arrays.stream(parcellation.verticesOf(SUPERIOR_TEMPORAL))
            .filter(v -> xyz[3 * v + 1] < centreY);
    return IntStream.concat(Arrays.stream(gyrus), behind).sorted().toArray();
  }

  /** The anatomy of two whole surfaces, for the built-in head model. */
  public static Anatomy of(Cortex left, Cortex right, Transform mriToHead, String placedBy) {
    double[] normals = join(left.mesh().normals(), right.mesh().normals());
    return new Anatomy(left, right, normals, mriToHead, null, placedBy);
  }

  /** The anatomy of a forward solution's sources. */
  public static Anatomy of(Cortex left, Cortex right, ForwardSolution forward, String file) {
    double[] normals = join(forward.left().normals(), forward.right().normals());
    return new Anatomy(left, right, normals, forward.mriToHead(), forward, file);
  }

  List<Cortex> hemispheres() {
    return List.of(left, right);
  }

  SourceSpace inHeadFrame() {
    double[] positions = join(left.mesh().verticesMm(), right.mesh().verticesMm());
    return SourceSpace.of(positions, normals, mriToHead);
  }

  /** Which of the sources are sites. */
  int[] sites() {
    int leftCount = left.mesh().vertexCount();
    return IntStream.concat(
            Arrays.stream(left.sites()), Arrays.stream(right.sites()).map(v -> leftCount + v))
        .toArray();
  }

  private static double[] join(double[] first, double[] second) {
    double[] both = Arrays.copyOf(first, first.length + second.length);
    System.arraycopy(second, 0, both, first.length, second.length);
    return both;
  }
}
