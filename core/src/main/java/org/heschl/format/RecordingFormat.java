package org.heschl.format;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.heschl.recording.Recording;

/** A file format that holds recordings. {@link Formats} finds those named in META-INF/services. */
public interface RecordingFormat {
  /** Its name in messages. */
  String name();

  /** How the names of its files or folders end, in lower case and with the dot. */
  List<String> extensions();

  /** Whether a path is for this reader. By default its name decides. */
  default boolean claims(Path path) {
    String name = String.valueOf(path.getFileName()).toLowerCase(Locale.ROOT);
    return extensions().stream().anyMatch(name::endsWith);
  }

  /** What a path names on disk: itself, unless it goes on to a part within a file. */
  default Path file(Path path) {
    return path;
  }

  /**
   * Opens a recording as the file describes it, without sidecars.
   *
   * @throws org.heschl.recording.InputException if it is missing, damaged or of another format
   */
  Recording open(Path path);
}
