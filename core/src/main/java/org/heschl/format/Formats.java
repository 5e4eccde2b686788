package org.heschl.format;

import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import org.heschl.recording.InputException;
import org.heschl.recording.Recording;

/** Opens a recording of any format that Heschl reads. */
public final class Formats {
  private static final List<RecordingFormat> ALL =
      ServiceLoader.load(RecordingFormat.class, Formats.class.getClassLoader()).stream()
          .map(ServiceLoader.Provider::get)
          .toList();

  private Formats() {}

  /** The format that takes a path, if one does. */
  public static Optional<RecordingFormat> find(Path path) {
    for (RecordingFormat format : ALL) {
      if (format.claims(path)) {
        return Optional.of(format);
      }
    }
    return Optional.empty();
  }

  /** What a path names on disk: itself, unless it goes on to a part within a file. */
  public static Path file(Path path) {
    return find(path).map(format -> format.file(path)).orElse(path);
  }

  /**
   * Opens a recording without its sidecars. Its channels have distinct names and its events are
   * sorted, whatever the file holds.
   *
   * @throws InputException if the path is no recording that can be read
   */
  public static Recording open(Path path) {
    RecordingFormat format =
        find(path).filter(f -> Files.exists(f.file(path))).orElseThrow(() -> unknown(path));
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
