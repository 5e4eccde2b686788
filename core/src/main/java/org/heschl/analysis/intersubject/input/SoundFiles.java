package org.heschl.analysis.intersubject.input;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.heschl.analysis.Context;
import org.heschl.analysis.intersubject.Loudness;
import org.heschl.analysis.intersubject.Sound;
import org.heschl.format.table.TimeSeriesReader;
import org.heschl.format.wav.WavFormat;
import org.heschl.recording.InputException;
import org.heschl.recording.Recording;
import org.heschl.recording.Words;

/**
 * The files of what was heard. A fault in one that the user named stops the run at once; one that
 * only an event names costs the rows of the sound and draws a warning.
 *
 * @param files those that the group step will read
 */
public record SoundFiles(Sound sound, List<Path> files) {
  /**
   * The file of {@code --stimulus}, for every run. Its header is checked now and not after the long
   * work.
   */
  public static SoundFiles named(Path file, boolean mayBeTable) {
    boolean isTable = mayBeTable && file.toString().matches("(?is).*\\.(tsv|csv|txt)");
    if (!isTable) {
      new WavFormat().open(file).close();
    }
    return new SoundFiles(
        (named, startS, intervalS, count, context) ->
            Optional.of(
                isTable
                    ? column(file, count, context)
                    : intensity(file, startS, intervalS, count, context)),
        List.of(file));
  }

  /** The files under {@code stimuli/} that events name, such as these. */
  public static SoundFiles ofEvents(Path root, List<String> names) {
    Path folder = root.resolve("stimuli");
    Sound sound =
        (named, startS, intervalS, count, context) -> {
          try {
            if (named.isEmpty()) {
              context.warn("A run whose event names no sound is not compared with one.");
            }
            return named.map(
                name -> intensity(folder.resolve(name), startS, intervalS, count, context));
          } catch (InputException | InvalidPathException e) {
            String why =
                e instanceof InputException fault
                    ? fault.inOneLine()
                    : "Its name is no valid path.";
            context.warn(
                "The sound that the events name was left out; --stimulus names another. " + why);
            return Optional.empty();
          }
        };
    return new SoundFiles(
        sound, names.stream().map(folder::resolve).filter(Files::isRegularFile).toList());
  }

  private static double[] intensity(
      Path file, double startS, double intervalS, int count, Context context) {
    try (Recording sound = new WavFormat().open(file)) {
      sound.warnings().forEach(context::warn);
      return Loudness.of(sound, startS, intervalS, count, context);
    }
  }

  private static double[] column(Path file, int count, Context context) {
    double[][] columns = TimeSeriesReader.read(file, context::warn).values();
    if (columns.length != 1 || columns[0].length < count) {
      throw new InputException(
          file,
          "it has "
              + Words.count(columns.length, "column")
              + " of "
              + Words.count(columns[0].length, "sample"),
          "Give one column with the sound's intensity at each of the " + count + " samples.");
    }
    if (columns[0].length > count) {
      context.warn(
          "%s has %s samples; its first %s were used."
              .formatted(file.getFileName(), columns[0].length, count));
    }
    return Arrays.copyOf(columns[0], count);
  }
}
