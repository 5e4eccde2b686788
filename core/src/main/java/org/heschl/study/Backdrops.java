package org.heschl.study;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.heschl.analysis.CommonOptions;
import org.heschl.analysis.Context;
import org.heschl.analysis.Journal;
import org.heschl.analysis.Settings;
import org.heschl.anatomy.CoarseMesh;
import org.heschl.anatomy.Hemisphere;
import org.heschl.anatomy.Space;
import org.heschl.anatomy.Surface;
import org.heschl.format.freesurfer.FreeSurfer;
import org.heschl.format.freesurfer.VolumeInfo;
import org.heschl.format.gifti.Gifti;
import org.heschl.pipeline.Input;
import org.heschl.pipeline.Outputs;
import org.heschl.recording.InputException;
import org.heschl.recording.NumericArray;
import org.heschl.recording.Position;

/**
 * The brains on which a report draws electrodes: each participant's own, and the one that {@code
 * --brain-surface} names. Coarse copies go among the outputs, as {@code
 * [sub-01_]hemi-L_brain_vertices} and {@code _faces}, so that the report needs no other file.
 */
final class Backdrops {
  private static final int MOST_VERTICES_EACH = 30_000;
  private static final int MOST_VERTICES_IN_ALL = 150_000;
  private static final int FEWEST_VERTICES_EACH = 1_000;

  private final Input input;
  private final List<Path> namedFiles;
  private final List<Surface> named;

  /** Reads the named surface at once, so that a fault in it stops the run before any work. */
  Backdrops(Input input, Settings settings) {
    this.input = input;
    this.namedFiles =
        settings.get(CommonOptions.BRAIN_SURFACE).stream().flatMap(Backdrops::surfacesAt).toList();
    if (namedFiles.size() > 2) {
      throw new InputException(
          CommonOptions.BRAIN_SURFACE.flag(),
          "it names " + namedFiles.size() + " surfaces",
          "Name at most two: one for each hemisphere.");
    }
    this.named = namedFiles.stream().map(Backdrops::read).toList();
  }

  /** The files that may be read for these participants. */
  Stream<Path> files(Stream<String> participants) {
    return Stream.concat(
        namedFiles.stream(), participants.flatMap(label -> ownFiles(label).stream()));
  }

  /** Adds the surfaces that the located channels of these steps can be drawn on. */
  void addTo(Outputs outputs, List<Journal> journals, Context context) {
    Map<String, String> spaceByParticipant = new LinkedHashMap<>();
    for (Journal journal : journals) {
      spaceOf(journal).ifPresent(space -> spaceByParticipant.put(journal.participant(), space));
    }
    if (spaceByParticipant.isEmpty()) {
      if (!named.isEmpty()
          && outputs.arrays().keySet().stream().noneMatch(name -> name.startsWith("hemi-"))) {
        context.warn("--brain-surface was not used: no channel has a position in millimetres.");
      }
      return;
    }
    add(outputs, "", namedFiles, named, MOST_VERTICES_EACH);
    spaceByParticipant.keySet().removeIf(participant -> ownFiles(participant).isEmpty());
    int share = MOST_VERTICES_IN_ALL / Math.max(1, 2 * spaceByParticipant.size());
    int vertices = Math.max(FEWEST_VERTICES_EACH, Math.min(MOST_VERTICES_EACH, share));
    spaceByParticipant.forEach(
        (participant, space) ->
            add(
                outputs,
                participant + "_",
                ownFiles(participant),
                own(participant, space, context),
                vertices));
  }

  private static Optional<String> spaceOf(Journal journal) {
    return journal.sites().stream()
        .map(Journal.Located::position)
        .filter(at -> !at.inPixels())
        .map(Position::space)
        .findFirst();
  }

  /** A participant's surfaces in the space of the electrodes; none if that is not the brain's. */
  private List<Surface> own(String participant, String space, Context context) {
    Space kind = Space.of(space);
    if (kind == Space.UNSTATED) {
      context.note(
          "Positions of no stated space are drawn as if in FreeSurfer's surface coordinates.");
    } else if (!kind.isOwnBrain()) {
      context.note(
          "Positions in the space " + space + " are not drawn on the participants' own surfaces.");
      return List.of();
    }
    try {
      return ownFiles(participant).stream()
          .map(
              file ->
                  kind == Space.SCANNER ? VolumeInfo.inScannerSpace(read(file), file) : read(file))
          .toList();
    } catch (InputException e) {
      // It is only a backdrop, and the user did not ask for it.
      context.warn("A brain is not drawn. " + e.inOneLine());
      return List.of();
    }
  }

  private List<Path> ownFiles(String participant) {
    return input.kind() == Input.Kind.DATA_SET
        ? hemispheresIn(
            input.path().resolve("derivatives").resolve("freesurfer").resolve(participant))
        : List.of();
  }

  private static Stream<Path> surfacesAt(Path path) {
    if (!Files.isDirectory(path)) {
      return Stream.of(path);
    }
    List<Path> found = hemispheresIn(path);
    if (found.isEmpty()) {
      throw new InputException(
          path,
          "it holds neither surf/lh.pial nor surf/lh.white",
          "Name a FreeSurfer subject's folder, or the surface files themselves.");
    }
    return found.stream();
  }

  /** The pial surfaces of a FreeSurfer subject, else the white ones. */
  private static List<Path> hemispheresIn(Path subject) {
    return Stream.of("lh.", "rh.")
        .flatMap(
            side ->
                Stream.of("pial", "white")
                    .map(kind -> subject.resolve("surf").resolve(side + kind))
                    .filter(Files::isRegularFile)
                    .limit(1))
        .toList();
  }

  private static Surface read(Path file) {
    boolean isGifti = file.toString().toLowerCase(Locale.ROOT).matches("(?s).*\\.gii(\\.gz)?");
    return isGifti ? Gifti.readSurface(file) : FreeSurfer.readSurface(file);
  }

  /**
   * Of two surfaces the left is that of lower x; one alone is on the side that FreeSurfer's name
   * for its file gives, else where it lies.
   */
  private static void add(
      Outputs outputs, String prefix, List<Path> files, List<Surface> surfaces, int mostVertices) {
    List<Surface> sorted =
        surfaces.stream().sorted(Comparator.comparingDouble(Backdrops::meanX)).toList();
    for (int i = 0; i < sorted.size(); i++) {
      boolean isLeft = sorted.size() == 2 ? i == 0 : isLeft(files.get(0), sorted.get(i));
      String name = prefix + "hemi-" + (isLeft ? Hemisphere.LEFT : Hemisphere.RIGHT) + "_brain_";
      Surface coarse = CoarseMesh.of(sorted.get(i), mostVertices);
      outputs.array(
          name + "vertices",
          triples(coarse.verticesMm()).withAxes("vertex", "x, y, z").with("unit", "mm"));
      outputs.array(
          name + "faces",
          triples(Arrays.stream(coarse.triangles()).asDoubleStream().toArray())
              .withAxes("triangle", "corner"));
    }
  }

  private static boolean isLeft(Path file, Surface surface) {
    String name = String.valueOf(file.getFileName());
    return name.startsWith("lh.") || (!name.startsWith("rh.") && meanX(surface) < 0);
  }

  private static double meanX(Surface surface) {
    return IntStream.range(0, surface.vertexCount())
        .mapToDouble(v -> surface.verticesMm()[3 * v])
        .average()
        .orElse(0);
  }

  private static NumericArray triples(double[] values) {
    float[] singles = new float[values.length];
    for (int i = 0; i < values.length; i++) {
      singles[i] = (float) values[i];
    }
    return NumericArray.of(singles, values.length / 3, 3);
  }
}
