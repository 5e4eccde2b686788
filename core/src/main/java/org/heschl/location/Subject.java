package org.heschl.location;

import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.heschl.analysis.CommonOptions;
import org.heschl.analysis.Settings;
import org.heschl.anatomy.Atlas;
import org.heschl.anatomy.BrainFrame;
import org.heschl.anatomy.FreeSurferLabels;
import org.heschl.anatomy.Hemisphere;
import org.heschl.anatomy.Registration;
import org.heschl.format.Siblings;
import org.heschl.format.freesurfer.Mgz;
import org.heschl.format.freesurfer.Xfm;
import org.heschl.format.table.LabelNames;
import org.heschl.recording.InputException;
import org.heschl.recording.Table;
import org.heschl.recording.Words;

/** The folder of a FreeSurfer subject, as recon-all writes it or with some of those files. */
public record Subject(Path folder) {
  /** The usual parcellation. */
  public static final String APARC = "aparc";

  private static final List<String> SCANS = List.of("brain", "brainmask", "norm", "T1", "orig");

  /**
   * A participant's subject: the one that {@code --freesurfer} names or holds, else the data set's
   * {@code derivatives/freesurfer/sub-X}.
   *
   * @param dataSet the root of the data set that the participant is of, if any
   * @throws InputException if the flag names no subject and no folder of subjects
   */
  public static Optional<Subject> of(
      String participant, Optional<Path> dataSet, Settings settings) {
    Optional<Path> named = settings.get(CommonOptions.FREESURFER);
    if (named.filter(Subject::isOne).isPresent()) {
      return named.map(Subject::new);
    }
    if (named.isPresent() && Siblings.list(named.get()).stream().noneMatch(Subject::isOne)) {
      throw new InputException(
          named.get(),
          Files.isDirectory(named.get())
              ? "it is no FreeSurfer subject: it holds no folder 'surf' or 'mri'"
              : "there is no such folder",
          "Give --freesurfer the subject's folder, as recon-all writes it.");
    }
    return named
        .or(() -> dataSet.map(root -> root.resolve("derivatives").resolve("freesurfer")))
        .filter(subjects -> !participant.equals(Table.MISSING))
        .map(subjects -> subjects.resolve(participant))
        .filter(Subject::isOne)
        .map(Subject::new);
  }

  /** Whether a folder is a subject's. */
  public static boolean isOne(Path folder) {
    return Stream.of("mri", "surf", "label").map(folder::resolve).anyMatch(Files::isDirectory);
  }

  /** Where the volume of a parcellation's labels is, or would be. */
  public Path labels(String parcellation) {
    return mri(parcellation + "+aseg");
  }

  /** An MRI to draw. */
  public Optional<Path> scan() {
    return SCANS.stream().map(this::mri).filter(Files::exists).findFirst();
  }

  /** Where the transform to MNI305 is, or would be. */
  public Path talairach() {
    return folder.resolve("mri").resolve("transforms").resolve("talairach.xfm");
  }

  /** A hemisphere's pial surface, else its white one. */
  public Optional<Path> surface(Hemisphere side) {
    return Stream.of("pial", "white")
        .map(kind -> of(side, "surf", kind))
        .filter(Files::isRegularFile)
        .findFirst();
  }

  /** Where a hemisphere's registration to fsaverage is, or would be. */
  public Path sphere(Hemisphere side) {
    return of(side, "surf", "sphere.reg");
  }

  private Path of(Hemisphere side, String subfolder, String kind) {
    return folder.resolve(subfolder).resolve((side == Hemisphere.LEFT ? "lh." : "rh.") + kind);
  }

  /** Every file that {@link #registration} reads. */
  public Stream<Path> registrationFiles() {
    return Stream.concat(anyVolume().stream(), Stream.of(talairach()).filter(Files::exists));
  }

  /** The ways between its frames and the templates, as far as its files give them. */
  public Registration registration() {
    Registration known = Registration.TEMPLATES;
    if (anyVolume().isPresent()) {
      known =
          known.with(
              BrainFrame.SCANNER,
              BrainFrame.SURFACE,
              Mgz.readHeader(anyVolume().get()).toSurface());
    }
    return Files.exists(talairach())
        ? known.with(BrainFrame.SCANNER, BrainFrame.MNI305, Xfm.read(talairach()))
        : known;
  }

  /** Reads a parcellation's volume, with FreeSurfer's names or those of the subject's own table. */
  public Atlas atlas(String parcellation, Optional<Path> names, Consumer<String> warnings) {
    Path file = labels(parcellation);
    if (Files.notExists(file, LinkOption.NOFOLLOW_LINKS)) {
      List<String> others =
          Siblings.list(folder.resolve("mri")).stream()
              .map(path -> String.valueOf(path.getFileName()))
              .filter(name -> name.endsWith("+aseg.mgz"))
              .map(name -> name.replace("+aseg.mgz", ""))
              .toList();
      throw new InputException(
          file,
          "there is no such file, and it holds the labels",
          others.isEmpty()
              ? "Run recon-all to its end, or give --atlas."
              : "Give --parcellation one of " + Words.list(others) + ".");
    }
    return new Atlas(
        Mgz.read(file),
        BrainFrame.SCANNER,
        names.map(table -> LabelNames.read(table, warnings)).orElseGet(FreeSurferLabels::names));
  }

  private Optional<Path> anyVolume() {
    return Optional.of(labels(APARC))
        .filter(Files::exists)
        .or(this::scan)
        .or(
            () ->
                Siblings.list(folder.resolve("mri")).stream()
                    .filter(path -> path.toString().endsWith("+aseg.mgz"))
                    .findFirst());
  }

  private Path mri(String name) {
    return folder.resolve("mri").resolve(name + ".mgz");
  }
}
