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
 * @param files those that will be read
 */
public record SoundFiles(Sound sound, List<Path> files) {
  /** No sound is known. */
  public static final SoundFiles NONE = new SoundFiles(Sound.UNKNOWN, List.of());

  /**
   * The file of {@code --stimulus}, for every run. Its header is checked now and not after the long
   * work.
   */
  public static SoundFiles named(Path file, boolean mayBeTable) {
    if (mayBeTable && file.toString().matches("(?is).*\\.(tsv|csv|txt)")) {
      return new SoundFiles(
          (named, times, context) -> Optional.of(column(file, times.count(), context)),
          List.of(file));
    }
    new WavFormat().open(file).close();
    return new SoundFiles(new OneFile(file), List.of(file));
  }

  /** The files under {@code stimuli/} that events name, such as these. */
  public static SoundFiles ofEvents(Path root, List<String> names) {
    Path folder = root.resolve("stimuli");
    return new SoundFiles(
        new Folder(folder),
        names.stream().map(folder::resolve).filter(Files::isRegularFile).toList());
  }

  private record OneFile(Path file) implements Sound {
    @Override
    public Optional<double[]> intensity(Optional<String> named, Times times, Context context) {
      try (Recording sound = new WavFormat().open(file)) {
        sound.warnings().forEach(context::warn);
        return Optional.of(Loudness.of(sound, times, context));
      }
    }

    @Override
    public Optional<Recording> waveform(Optional<String> named) {
      return Optional.of(new WavFormat().open(file));
    }
  }

  private record Folder(Path folder) implements Sound {
    @Override
    public Optional<double[]> intensity(Optional<String> named, Times times, Context context) {
      try {
        if (named.isEmpty()) {
          context.warn("A run whose event names no sound is not compared with one.");
        }
        return named.flatMap(
            name -> new OneFile(folder.resolve(name)).intensity(named, times, context));
      } catch (InputException | InvalidPathException e) {
        String why =
            e instanceof InputException fault ? fault.inOneLine() : "Its name is no valid path.";
        context.warn(
            "The sound that the events name was left out; --stimulus names another. " + why);
        return Optional.empty();
      }
    }

    @Override
    public Optional<Recording> waveform(Optional<String> named) {
      try {
        return named.map(name -> new WavFormat().open(folder.resolve(name)));
      } catch (InputException | InvalidPathException e) {
        return Optional.empty(); // Whoever asks for its intensity is told why.
      }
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
