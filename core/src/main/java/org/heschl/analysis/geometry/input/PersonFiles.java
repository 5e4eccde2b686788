package org.heschl.analysis.geometry.input;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.heschl.analysis.CommonOptions;
import org.heschl.analysis.Settings;
import org.heschl.format.Siblings;
import org.heschl.format.bids.BidsName;
import org.heschl.recording.InputException;
import org.heschl.recording.Words;

/** Finds people's files in a folder that is flat, or laid out as BIDS and fMRIPrep do it. */
final class PersonFiles {
  private PersonFiles() {}

  private static Stream<Path> under(Path folder) {
    return Siblings.list(folder).stream()
        .flatMap(
            path ->
                Files.isDirectory(path) && name(path).matches("(sub|ses)-.*|func|ieeg")
                    ? under(path)
                    : Stream.of(path));
  }

  private static String name(Path file) {
    return String.valueOf(file.getFileName());
  }

  /**
   * The images that fMRIPrep made, of the chosen task and space. Of several tasks, rest is usual.
   */
  static List<Path> preprocessed(Path folder, boolean anyTask, Settings settings) {
    List<Path> all =
        under(folder).filter(f -> name(f).matches(".*_desc-preproc_bold\\.nii(\\.gz)?")).toList();
    Optional<String> task =
        settings
            .get(CommonOptions.TASK)
            .or(
                () ->
                    Optional.of("rest")
                        .filter(rest -> !anyTask && values(all, "task").contains(rest)));
    List<Path> ofTask = anyTask && task.isEmpty() ? all : chosen(folder, all, "task", task);
    return chosen(folder, ofTask, "space", settings.get(CommonOptions.SPACE));
  }

  private static List<String> values(List<Path> files, String entity) {
    return files.stream().map(file -> BidsName.of(file).entity(entity)).distinct().toList();
  }

  private static List<Path> chosen(
      Path folder, List<Path> files, String entity, Optional<String> wanted) {
    List<String> values = values(files, entity);
    if (values.size() < 2) {
      return files;
    }
    String value =
        wanted
            .filter(values::contains)
            .orElseThrow(
                () ->
                    new InputException(
                        folder,
                        "its images have the %ss %s".formatted(entity, Words.list(values)),
                        "Choose one of them with --" + entity + "."));
    return files.stream().filter(file -> BidsName.of(file).entity(entity).equals(value)).toList();
  }

  /** What {@code --sites} names or, if that is a folder, its table of an image's participant. */
  static Path sitesOf(Path image, Path sites) {
    if (!Files.isDirectory(sites)) {
      return sites;
    }
    BidsName wanted = BidsName.of(image);
    List<Path> own =
        under(sites)
            .filter(
                f ->
                    name(f).endsWith("_electrodes.tsv")
                        && BidsName.of(f).entity("sub").equals(wanted.entity("sub")))
            .toList();
    List<Path> inSpace =
        own.stream()
            .filter(
                f ->
                    own.size() == 1
                        || BidsName.of(f).entity("space").equals(wanted.entity("space")))
            .toList();
    if (inSpace.size() != 1) {
      throw new InputException(
          sites,
          "it has %s for the participant of %s"
              .formatted(Words.count(own.size(), "table") + " of electrodes", name(image)),
          "Give each participant one sub-LABEL_electrodes.tsv there, in the image's space.");
    }
    return inSpace.get(0);
  }
}
