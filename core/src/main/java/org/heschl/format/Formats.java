package org.heschl.format;

import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.heschl.recording.InputException;
import org.heschl.recording.Recording;

/** Opens a recording of any format that Heschl reads. */
public final class Formats {
  private static final List<RecordingFormat> ALL =
      load(
          "brainvision.BrainVisionFormat",
          "edf.EdfFormat",
          "bci2000.Bci2000Format",
          "fif.FifFormat",
          "ctf.CtfFormat",
          "eeglab.EeglabFormat",
          "neuralynx.NeuralynxFormat",
          "nwb.NwbFormat");

  private Formats() {}

  private static List<RecordingFormat> load(String... names) {
    List<RecordingFormat> formats = new ArrayList<>();
    for (String name : names) {
      try {
        Class<?> type = Class.forName("org.heschl.format." + name);
        formats.add(type.asSubclass(RecordingFormat.class).getConstructor().newInstance());
      } catch (ClassNotFoundException e) {
        // That reader is not part of this build.
      } catch (ReflectiveOperationException e) {
        throw new LinkageError(name, e);
      }
    }
    return List.copyOf(formats);
  }

  /** The format that takes a path, if one does. */
  public static Optional<RecordingFormat> find(Path path) {
    for (RecordingFormat format : ALL) {
      if (format.claims(path)) {
        return Optional.of(format);
      }
    }
    return Optional.empty();
  }

  /**
   * Opens a recording without its sidecars. Its channels have distinct names and its events are
   * sorted, whatever the file holds.
   *
   * @throws InputException if the path is no recording that can be read
   */
  public static Recording open(Path path) {
    RecordingFormat format =
        find(path).filter(f -> Files.exists(path)).orElseThrow(() -> unknown(path));
    return Repairs.apply(format.open(path));
  }

  /** Explains why a path that no format takes cannot be opened as a recording. */
  public static InputException unknown(Path path) {
    if (!Files.exists(path)) {
      return InputException.unreadable(path, new NoSuchFileException(path.toString()));
    }
    return UnreadFormats.explain(path, ALL);
  }
}
