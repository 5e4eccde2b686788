package org.heschl.format;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.heschl.recording.InputException;

/**
 * Finds files beside a path as it was given, and not beside the target of a link. A link whose
 * content is absent counts as found, so that opening it says what is wrong.
 */
public final class Siblings {
  private Siblings() {}

  /** The file of this name beside a path; in another letter case if only that exists. */
  public static Optional<Path> named(Path path, String name) {
    try {
      Path exact = path.resolveSibling(name);
      if (!name.isEmpty() && Files.exists(exact, LinkOption.NOFOLLOW_LINKS)) {
        return Optional.of(exact);
      }
    } catch (InvalidPathException e) {
      return Optional.empty();
    }
    return list(path.resolveSibling("")).stream()
        .filter(other -> name.equalsIgnoreCase(String.valueOf(other.getFileName())))
        .findFirst();
  }

  /** The file beside a path that differs from it in the extension, given with its dot. */
  public static Optional<Path> withExtension(Path path, String extension) {
    return named(path, stem(path) + extension);
  }

  /** A file's name without its last extension. */
  public static String stem(Path path) {
    String name = String.valueOf(path.getFileName());
    return name.lastIndexOf('.') > 0 ? name.substring(0, name.lastIndexOf('.')) : name;
  }

  /** What a folder holds, in name order and less hidden files; nothing if it is no folder. */
  public static List<Path> list(Path folder) {
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    try (Stream<Path> members = Files.list(folder)) {
      return members
          .filter(p -> !String.valueOf(p.getFileName()).startsWith("."))
          .sorted()
          .toList();
    } catch (IOException e) {
      throw InputException.unreadable(folder, e);
    } catch (UncheckedIOException e) {
      throw InputException.unreadable(folder, new IOException(e.getMessage(), e));
    }
  }
}
