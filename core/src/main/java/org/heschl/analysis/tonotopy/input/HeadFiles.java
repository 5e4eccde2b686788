package org.heschl.analysis.tonotopy.input;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.heschl.analysis.Option;
import org.heschl.analysis.Settings;
import org.heschl.analysis.tonotopy.TonotopyOptions;
import org.heschl.location.Subject;
import org.heschl.pipeline.Input;
import org.heschl.pipeline.Inputs;
import org.heschl.recording.InputException;
import org.heschl.recording.Words;

/**
 * The files that take one participant's MEG to the cortex.
 *
 * @param subject the FreeSurfer subject; only a forward solution with labels can do without
 * @param placement the forward solution if {@code isForward}, else the head-to-MRI transform
 * @param labels left and right, or none
 * @param noises one for each run
 */
record HeadFiles(
    Optional<Path> subject,
    String surfaceName,
    Path placement,
    boolean isForward,
    List<Path> labels,
    List<Path> noises) {

  /** FreeSurfer's names of the hemispheres. */
  static final List<String> HALVES = List.of("lh", "rh");

  /** What a user without anatomy is told. */
  static final String NEEDS =
      "No FreeSurfer subject was found, so the sites are the MEG sensors. Maps on the cortex need"
          + " the subject (--freesurfer, with surf/?h.pial and label/?h.aparc.annot), the head-to-MRI"
          + " transform (--trans) and an empty-room recording or a covariance (--noise).";

  private static final String EMPTY_ROOM = "AssociatedEmptyRoom";
  private static final String OR_SENSORS = " Or analyse the sensors, with --sites channels.";

  /**
   * Finds them; empty if there is no anatomy, and no flag asks for it.
   *
   * @throws InputException if there is anatomy and something else is missing
   */
  static Optional<HeadFiles> find(Input input, Input.Participant participant, Settings settings) {
    Optional<Path> subject =
        Subject.of(participant.label(), input.root(), settings).map(Subject::folder);
    Optional<Path> forward = settings.get(TonotopyOptions.FORWARD);
    List<Path> labels = settings.get(TonotopyOptions.LABELS);
    if (subject.isEmpty() && (forward.isEmpty() || labels.isEmpty())) {
      refuseIf(forward.isPresent(), TonotopyOptions.FORWARD, " Or choose the sites with --labels.");
      refuseIf(!labels.isEmpty(), TonotopyOptions.LABELS, "");
      refuseIf(settings.get(TonotopyOptions.TRANS).isPresent(), TonotopyOptions.TRANS, "");
      return Optional.empty();
    }
    Path placement =
        forward
            .or(() -> settings.get(TonotopyOptions.TRANS))
            .orElseGet(() -> transform(subject.orElseThrow()));
    // A run that names no empty room of its own takes the first run's.
    Input.Run first = participant.runs().get(0);
    List<Path> noises =
        participant.runs().stream()
            .map(
                run ->
                    settings
                        .get(TonotopyOptions.NOISE)
                        .orElseGet(() -> emptyRoom(input, namesRoom(run) ? run : first)))
            .toList();
    return Optional.of(
        new HeadFiles(
            subject,
            settings.get(TonotopyOptions.SURFACE),
            placement,
            forward.isPresent(),
            labels,
            noises));
  }

  private static void refuseIf(boolean given, Option<?> option, String otherwise) {
    if (given) {
      throw new InputException(
          option.flag(),
          "it asks for sources, but no FreeSurfer subject was found",
          "Name the subject's folder with --freesurfer." + otherwise);
    }
  }

  private static Path transform(Path subject) {
    Path folder = subject.resolve("bem");
    List<Path> found = List.of();
    if (Files.isDirectory(folder)) {
      try (Stream<Path> files = Files.list(folder)) {
        found =
            files
                .filter(file -> name(file).endsWith("-trans.fif") && !name(file).startsWith("."))
                .sorted()
                .toList();
      } catch (IOException e) {
        throw InputException.unreadable(folder, e);
      }
    }
    if (found.size() != 1) {
      throw new InputException(
          subject,
          found.isEmpty()
              ? "it has no head-to-MRI transform, bem/*-trans.fif"
              : "it has several head-to-MRI transforms: "
                  + Words.list(found.stream().map(Path::getFileName).toList()),
          "Name the transform with --trans; 'mne coreg' makes one." + OR_SENSORS);
    }
    return found.get(0);
  }

  private static boolean namesRoom(Input.Run run) {
    String named = run.metadata().getOrDefault(EMPTY_ROOM, "");
    return !named.isBlank() && !named.equals("n/a");
  }

  private static Path emptyRoom(Input input, Input.Run run) {
    String mend = "Name an empty-room recording or a *cov.fif with --noise." + OR_SENSORS;
    String named = run.metadata().getOrDefault(EMPTY_ROOM, "");
    if (!namesRoom(run)) {
      throw new InputException(
          run.path(),
          "sources need a noise recording, and no sidecar gives its AssociatedEmptyRoom",
          mend);
    }
    String relative = named.replaceFirst("^bids::", "").replaceFirst("^/+", "");
    InputException absent =
        new InputException(
            run.path(),
            "its sidecar gives the noise recording '" + named + "', which does not exist",
            mend);
    try {
      return roots(input, run).stream()
          .map(root -> root.resolve(relative))
          .filter(Files::exists)
          .findFirst()
          .orElseThrow(() -> absent);
    } catch (InvalidPathException e) {
      throw absent.causedBy(e);
    }
  }

  /**
   * Where a sidecar's path may start: at the data set's root, which a lone recording lies within.
   */
  private static List<Path> roots(Input input, Input.Run run) {
    if (input.kind() == Input.Kind.DATA_SET) {
      return List.of(input.path());
    }
    List<Path> roots = new ArrayList<>();
    for (Path above = run.path().toAbsolutePath().getParent();
        above != null;
        above = above.getParent()) {
      if (roots.isEmpty() || Files.exists(above.resolve("dataset_description.json"))) {
        roots.add(above);
      }
    }
    return roots;
  }

  private static String name(Path file) {
    return String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
  }

  static boolean isCovariance(Path noise) {
    return name(noise).endsWith("cov.fif") || name(noise).endsWith("cov.fif.gz");
  }

  /**
   * The parcellation: needed without labels, and with them read for Heschl's gyrus if it is there.
   */
  Optional<Path> annotation(int half) {
    return subject
        .map(folder -> folder.resolve("label").resolve(HALVES.get(half) + ".aparc.annot"))
        .filter(file -> labels.isEmpty() || Files.exists(file));
  }

  /** Every file that is read. */
  List<Path> files() {
    List<Path> files = new ArrayList<>(labels);
    for (int half = 0; half < HALVES.size(); half++) {
      if (!isForward) {
        files.add(surface(half));
      }
      annotation(half).ifPresent(files::add);
    }
    files.add(placement);
    noises.stream()
        .distinct()
        .forEach(
            noise ->
                files.addAll(isCovariance(noise) ? List.of(noise) : Inputs.run(noise).files()));
    return files;
  }

  Path surface(int half) {
    Path file = subject.orElseThrow().resolve("surf").resolve(HALVES.get(half) + "." + surfaceName);
    if (!Files.exists(file) && !Files.isSymbolicLink(file)) {
      throw new InputException(
          file,
          "there is no such surface",
          "Choose one that the subject has, as with --surface white.");
    }
    return file;
  }
}
