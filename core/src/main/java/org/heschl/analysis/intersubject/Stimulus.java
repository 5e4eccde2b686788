package org.heschl.analysis.intersubject;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.heschl.analysis.Context;
import org.heschl.analysis.Settings;
import org.heschl.format.table.TimeSeriesReader;
import org.heschl.format.wav.WavFormat;
import org.heschl.pipeline.Input;
import org.heschl.recording.InputException;
import org.heschl.recording.Recording;
import org.heschl.recording.Words;

/**
 * The file of what was heard. A fault in one that the user named stops the run at once; one that
 * only an event names costs the rows of the sound and draws a warning.
 */
record Stimulus(Path file, boolean isTable, boolean isRequired) implements Sound {
  /** The file of {@code --stimulus}, whose header is checked now and not after the long work. */
  static Optional<Stimulus> named(Settings settings) {
    return settings
        .get(IntersubjectOptions.STIMULUS)
        .map(
            file -> {
              boolean isTable =
                  settings.get(IntersubjectOptions.TIME_SERIES)
                      && file.toString().matches("(?is).*\\.(tsv|csv|txt)");
              if (!isTable) {
                new WavFormat().open(file).close();
              }
              return new Stimulus(file, isTable, true);
            });
  }

  /** The first {@code stim_file} that a participant's task event gives. */
  static Optional<Stimulus> ofEvents(
      Input input, List<Input.Participant> participants, String task) {
    for (Input.Participant participant : participants) {
      try (Recording recording = participant.runs().get(0).open()) {
        Optional<String> name = ParticipantStep.stimulusOf(recording, task);
        if (name.isPresent()) {
          return Optional.of(
              new Stimulus(input.path().resolve("stimuli").resolve(name.get()), false, false));
        }
      } catch (InputException | InvalidPathException e) {
        // What is wrong with one participant is for that participant's step to say.
      }
    }
    return Optional.empty();
  }

  /** What the group step will read. */
  List<Path> files() {
    return isRequired || Files.isRegularFile(file) ? List.of(file) : List.of();
  }

  @Override
  public Optional<double[]> intensity(double startS, double intervalS, int count, Context context) {
    if (isTable) {
      return Optional.of(column(count, context));
    }
    try (Recording sound = new WavFormat().open(file)) {
      sound.warnings().forEach(context::warn);
      return Optional.of(Loudness.of(sound, startS, intervalS, count, context));
    } catch (InputException e) {
      if (isRequired) {
        throw e;
      }
      context.warn(
          "The sound that the events name was left out; --stimulus names another. "
              + String.valueOf(e.getMessage()).replace('\n', ' '));
      return Optional.empty();
    }
  }

  private double[] column(int count, Context context) {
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
          file.getFileName()
              + " has "
              + columns[0].length
              + " samples; its first "
              + count
              + " were used.");
    }
    return Arrays.copyOf(columns[0], count);
  }
}
