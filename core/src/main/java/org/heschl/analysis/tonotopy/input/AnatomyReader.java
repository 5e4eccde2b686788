package org.heschl.analysis.tonotopy.input;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.heschl.analysis.Context;
import org.heschl.analysis.tonotopy.Anatomy;
import org.heschl.analysis.tonotopy.Cortex;
import org.heschl.anatomy.Hemisphere;
import org.heschl.anatomy.Parcellation;
import org.heschl.anatomy.Surface;
import org.heschl.anatomy.Transform;
import org.heschl.anatomy.Transform.Frame;
import org.heschl.format.fif.Fif;
import org.heschl.format.freesurfer.FreeSurfer;
import org.heschl.recording.ForwardSolution;
import org.heschl.recording.InputException;

/** Reads a participant's surfaces, labels and place in the helmet, and checks that they agree. */
final class AnatomyReader {

  private final HeadFiles files;

  private AnatomyReader(HeadFiles files) {
    this.files = files;
  }

  static Anatomy read(HeadFiles files, Context context) {
    AnatomyReader reader = new AnatomyReader(files);
    Anatomy anatomy = files.isForward() ? reader.ofForward() : reader.ofSurfaces(context);
    if (anatomy.left().sites().length + anatomy.right().sites().length == 0) {
      throw new InputException(
          files.labels().isEmpty() ? files.placement() : files.labels().get(0),
          "no source lies in the region to be mapped",
          "Choose a larger region with --labels, or use a finer source space.");
    }
    return anatomy;
  }

  private Anatomy ofSurfaces(Context context) {
    Transform mriToHead = Fif.readTransform(files.placement(), Frame.MRI, Frame.HEAD);
    List<Cortex> halves =
        context
            .workers()
            .map(
                Hemisphere.BOTH.size(),
                half -> {
                  Surface surface = FreeSurfer.readSurface(files.surface(half));
                  int[] all = IntStream.range(0, surface.vertexCount()).toArray();
                  return cortex(half, surface, all, surface.triangles());
                });
    return Anatomy.of(halves.get(0), halves.get(1), mriToHead, files.placement().toString());
  }

  private Anatomy ofForward() {
    ForwardSolution forward = Fif.readForward(files.placement());
    return Anatomy.of(
        cortex(0, forward.left()),
        cortex(1, forward.right()),
        forward,
        files.placement().toString());
  }

  private Cortex cortex(int half, ForwardSolution.Hemisphere sources) {
    int[] triangles =
        sources.triangles().length > 0 ? sources.triangles() : sources.surface().triangles();
    return cortex(half, sources.surface(), sources.vertices(), triangles);
  }

  private Cortex cortex(int half, Surface surface, int[] sources, int[] triangles) {
    Optional<Path> annotation = files.annotation(half);
    Optional<Parcellation> parcellation = annotation.map(file -> parcellation(file, surface));
    int[] region =
        files.labels().isEmpty()
            ? Anatomy.region(
                surface, parcellation.orElseThrow(), annotation.orElseThrow().toString())
            : label(half, surface);
    int[] gyrus = parcellation.map(Anatomy::gyrus).orElse(new int[0]);
    return Cortex.of(Hemisphere.BOTH.get(half), surface, sources, triangles, region, gyrus);
  }

  private static Parcellation parcellation(Path file, Surface surface) {
    Parcellation parcellation = FreeSurfer.readAnnotation(file);
    if (parcellation.regionOfVertex().length != surface.vertexCount()) {
      throw new InputException(
          file,
          "it labels "
              + parcellation.regionOfVertex().length
              + " vertices, and the surface has "
              + surface.vertexCount(),
          "Use the annotation and the surface of one FreeSurfer subject.");
    }
    return parcellation;
  }

  private int[] label(int half, Surface surface) {
    Path file = files.labels().get(half);
    String name = String.valueOf(file.getFileName());
    String other = HeadFiles.HALVES.get(1 - half);
    if (name.startsWith(other + ".") || name.endsWith("-" + other + ".label")) {
      throw new InputException(
          file,
          "its name says " + other + ", but it is given for the other hemisphere",
          "Give --labels the left label first, and then the right.");
    }
    int[] vertices = FreeSurfer.readLabel(file);
    int last = Arrays.stream(vertices).max().orElse(0);
    if (last >= surface.vertexCount()) {
      throw new InputException(
          file,
          "it names vertex " + last + ", and the surface has only " + surface.vertexCount(),
          "Use a label that was drawn on this subject's surface.");
    }
    return vertices;
  }
}
