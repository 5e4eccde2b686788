package org.heschl.study;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.heschl.analysis.CommonOptions;
import org.heschl.analysis.Context;
import org.heschl.analysis.Journal;
import org.heschl.analysis.Settings;
import org.heschl.anatomy.Atlas;
import org.heschl.anatomy.BrainFrame;
import org.heschl.anatomy.CoarseMesh;
import org.heschl.anatomy.Hemisphere;
import org.heschl.anatomy.Registration;
import org.heschl.anatomy.Space;
import org.heschl.anatomy.Surface;
import org.heschl.anatomy.Transform;
import org.heschl.format.freesurfer.VolumeInfo;
import org.heschl.location.Brain;
import org.heschl.location.Subject;
import org.heschl.location.Templates;
import org.heschl.pipeline.Input;
import org.heschl.pipeline.Outputs;
import org.heschl.recording.InputException;
import org.heschl.recording.Lazy;
import org.heschl.recording.Position;
import org.heschl.recording.Table;

/**
 * The brains on which a report draws electrodes: the one that {@code --brain-surface} names, each
 * participant's own, and an installed template. Coarse copies go among the outputs, as {@code
 * [sub-01_]hemi-L_brain_vertices} and so on, so that the report needs no other file.
 */
final class Backdrops {
  private static final int MOST_VERTICES_EACH = 30_000;
  private static final int MOST_VERTICES_IN_ALL = 150_000;
  private static final int FEWEST_VERTICES_EACH = 1_000;

  private final Input input;
  private final Settings settings;
  private final Templates templates;
  private final List<Path> namedFiles;
  private final List<Surface> named;

  /** Reads the named surface at once, so that a fault in it stops the run before any work. */
  Backdrops(Input input, Settings settings, Templates templates) {
    this.input = input;
    this.settings = settings;
    this.templates = templates;
    this.namedFiles =
        settings.get(CommonOptions.BRAIN_SURFACE).stream().flatMap(Backdrops::surfacesAt).toList();
    if (namedFiles.size() > 2) {
      throw new InputException(
          CommonOptions.BRAIN_SURFACE.flag(),
          "it names " + namedFiles.size() + " surfaces",
          "Name at most two: one for each hemisphere.");
    }
    this.named = namedFiles.stream().map(Brain::read).toList();
  }

  /** The files that may be read for these participants. */
  Stream<Path> files(Stream<String> participants) {
    return Stream.concat(
        namedFiles.stream(),
        participants.flatMap(label -> subject(label).stream()).flatMap(Backdrops::surfaces));
  }

  /** Adds the surfaces that the located channels of these steps can be drawn on. */
  void addTo(Outputs outputs, List<Journal> journals, Context context) {
    Map<String, String> spaces = new LinkedHashMap<>();
    for (Journal journal : journals) {
      spaceOf(journal).ifPresent(space -> spaces.put(journal.participant(), space));
    }
    if (spaces.isEmpty()) {
      if (!named.isEmpty()
          && outputs.arrays().keySet().stream().noneMatch(name -> name.contains("hemi-"))) {
        context.warn("--brain-surface was not used: no channel has a position in millimetres.");
      }
      return;
    }
    boolean areSeveralOwn =
        spaces.size() > 1
            && spaces.values().stream().anyMatch(space -> Space.of(space).isOwnBrain());
    boolean anyOnTemplate =
        journals.stream()
            .flatMap(j -> j.sites().stream())
            .anyMatch(site -> site.template() != null);
    int count = spaces.size();
    spaces.keySet().removeIf(participant -> subject(participant).isEmpty());
    int share = MOST_VERTICES_IN_ALL / Math.max(1, 2 * spaces.size());
    int vertices = Math.max(FEWEST_VERTICES_EACH, Math.min(MOST_VERTICES_EACH, share));
    int drawnOnTheirOwn = 0;
    for (Map.Entry<String, String> person : spaces.entrySet()) {
      List<Brain> own = own(person.getKey(), person.getValue(), vertices, context);
      add(
          outputs,
          own,
          (person.getKey().equals(Table.MISSING) ? "own" : person.getKey()) + "_",
          "the participant's own brain",
          false);
      drawnOnTheirOwn += own.isEmpty() ? 0 : 1;
    }
    if (!named.isEmpty()) {
      addNamed(outputs, areSeveralOwn, context);
    } else if (anyOnTemplate && (count > 1 || drawnOnTheirOwn == 0)) {
      addInstalled(outputs, context);
    }
  }

  private static Optional<String> spaceOf(Journal journal) {
    return journal.sites().stream()
        .map(Journal.Located::position)
        .filter(at -> !at.inPixels())
        .map(Position::space)
        .findFirst();
  }

  /**
   * It is a template if its path says so, or if several people's own positions are to lie on it.
   */
  private void addNamed(Outputs outputs, boolean areSeveralOwn, Context context) {
    String path =
        namedFiles.get(0).toAbsolutePath().normalize().toString().toLowerCase(Locale.ROOT);
    Optional<BrainFrame> frame =
        path.matches("(?s).*(fsaverage|fsa5|mni305).*")
            ? Optional.of(BrainFrame.MNI305)
            : Optional.of(BrainFrame.MNI152)
                .filter(any -> path.matches("(?s).*(mni152|icbm152|fslr).*"));
    if (frame.isEmpty() && areSeveralOwn) {
      context.note("Several people are drawn on --brain-surface, so it is taken to be in MNI305.");
      frame = Optional.of(BrainFrame.MNI305);
    }
    Transform way =
        Registration.TEMPLATES
            .between(frame.orElse(BrainFrame.MNI305), BrainFrame.MNI305)
            .orElseThrow();
    List<Brain> brains =
        brains(namedFiles, named, MOST_VERTICES_EACH, context).stream()
            .map(brain -> brain.moved(way))
            .toList();
    add(
        outputs,
        brains,
        "",
        path.contains("fsaverage") ? "fsaverage" : "the surface that was named",
        frame.isPresent());
  }

  private void addInstalled(Outputs outputs, Context context) {
    List<Path> files = templates.surfaces();
    if (!files.isEmpty()) {
      List<Brain> brains =
          unlessDamaged(
              () ->
                  brains(
                      files, files.stream().map(Brain::read).toList(), MOST_VERTICES_EACH, context),
              context);
      add(outputs, brains, "", "fsaverage", true);
    }
  }

  /** A participant's surfaces in the space of the electrodes; none if that is not the brain's. */
  private List<Brain> own(String participant, String space, int vertices, Context context) {
    Space kind = Space.of(space);
    if (kind == Space.UNSTATED) {
      context.note(
          "Positions of no stated space are drawn as if in FreeSurfer's surface coordinates.");
    } else if (!kind.isOwnBrain()) {
      context.note(
          "Positions in the space " + space + " are not drawn on the participants' own surfaces.");
      return List.of();
    }
    Subject subject = subject(participant).orElseThrow();
    return unlessDamaged(
        () -> {
          List<Path> files = surfaces(subject).toList();
          Optional<Transform> toScanner =
              subject.registration().between(BrainFrame.SURFACE, BrainFrame.SCANNER);
          boolean byOwnFile = kind == Space.SCANNER && toScanner.isEmpty();
          List<Surface> surfaces =
              files.stream()
                  .map(
                      file ->
                          byOwnFile
                              ? VolumeInfo.inScannerSpace(Brain.read(file), file)
                              : Brain.read(file))
                  .toList();
          List<Brain> brains = brains(files, surfaces, vertices, context);
          return toScanner
              .map(way -> placed(brains, subject, way, kind == Space.SCANNER, context))
              .orElse(brains);
        },
        context);
  }

  /** Surfaces that have no annotation take their zones from the volume of labels. */
  private static List<Brain> placed(
      List<Brain> brains,
      Subject subject,
      Transform toScanner,
      boolean stayThere,
      Context context) {
    boolean hasLabels = Files.exists(subject.labels(Subject.APARC));
    Lazy<Atlas> atlas =
        new Lazy<>(() -> subject.atlas(Subject.APARC, Optional.empty(), warning -> {}));
    return context
        .workers()
        .map(
            brains.size(),
            i -> {
              Brain moved = brains.get(i).moved(toScanner);
              Brain zoned =
                  moved.zones().length == 0 && hasLabels ? moved.zonedBy(atlas.get()) : moved;
              return stayThere
                  ? zoned
                  : new Brain(zoned.side(), brains.get(i).surface(), zoned.zones());
            });
  }

  /** It is only a backdrop, and the user did not ask for it. */
  private static List<Brain> unlessDamaged(Supplier<List<Brain>> read, Context context) {
    try {
      return read.get();
    } catch (InputException e) {
      context.warn("A brain is not drawn. " + e.inOneLine());
      return List.of();
    }
  }

  private Optional<Subject> subject(String participant) {
    return Subject.of(participant, input.root(), settings);
  }

  private static Stream<Path> surfacesAt(Path path) {
    if (!Files.isDirectory(path)) {
      return Stream.of(path);
    }
    List<Path> found = surfaces(new Subject(path)).toList();
    if (found.isEmpty()) {
      throw new InputException(
          path,
          "it holds neither surf/lh.pial nor surf/lh.white",
          "Name a FreeSurfer subject's folder, or the surface files themselves.");
    }
    return found.stream();
  }

  private static Stream<Path> surfaces(Subject subject) {
    return Hemisphere.BOTH.stream().flatMap(side -> subject.surface(side).stream());
  }

  /**
   * Of two surfaces the left is that of lower x; one alone is on the side that FreeSurfer's name
   * for its file gives, else where it lies.
   */
  private static List<Brain> brains(
      List<Path> files, List<Surface> surfaces, int mostVertices, Context context) {
    return context
        .workers()
        .map(
            files.size(),
            i -> {
              boolean isLeft =
                  files.size() == 2
                      ? (i == 0) == (meanX(surfaces.get(0)) <= meanX(surfaces.get(1)))
                      : isLeft(files.get(0), surfaces.get(0));
              return Brain.of(
                  isLeft ? Hemisphere.LEFT : Hemisphere.RIGHT,
                  files.get(i),
                  surfaces.get(i),
                  CoarseMesh.withOrigins(surfaces.get(i), mostVertices));
            });
  }

  private static void add(
      Outputs outputs, List<Brain> brains, String prefix, String name, boolean isTemplate) {
    brains.forEach(brain -> brain.arrays(prefix, name, isTemplate).forEach(outputs::array));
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
}
