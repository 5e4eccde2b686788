package org.heschl.study.cache;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Objects;
import java.util.UUID;
import org.heschl.format.Content;
import org.heschl.recording.InputException;

/**
 * Writes a file under a name of its own and then renames it, so that a reader sees the old file or
 * the new one whatever happens to the writer. Any number of processes may write one file at once.
 */
public final class AtomicFile {
  private static final String DRAFT = ".part";

  private AtomicFile() {}

  /** Writes text as UTF-8. */
  public static void writeText(Path file, String text) {
    write(file, out -> out.write(text.getBytes(StandardCharsets.UTF_8)));
  }

  /** Writes a file, making the folders on the way. */
  public static void write(Path file, Content content) {
    Path folder = Objects.requireNonNull(file.toAbsolutePath().getParent());
    String stem = "." + file.getFileName() + ".";
    Path draft = folder.resolve(stem + UUID.randomUUID() + DRAFT);
    try {
      content.writeTo(draft);
      rename(draft, file);
      removeDrafts(folder, stem);
    } catch (IOException e) {
      throw InputException.unwritable(file, e);
    } finally {
      remove(draft);
    }
  }

  private static void rename(Path draft, Path file) throws IOException {
    try {
      Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    } catch (NoSuchFileException e) {
      // A writer that finished meanwhile has removed our draft, and its file stands for ours.
      if (!Files.exists(file)) {
        throw e;
      }
    }
  }

  /** Clears away what killed writers of the same file left behind. */
  private static void removeDrafts(Path folder, String stem) throws IOException {
    try (DirectoryStream<Path> siblings = Files.newDirectoryStream(folder)) {
      for (Path sibling : siblings) {
        String name = String.valueOf(sibling.getFileName());
        if (name.startsWith(stem) && name.endsWith(DRAFT)) {
          remove(sibling);
        }
      }
    }
  }

  private static void remove(Path draft) {
    try {
      Files.deleteIfExists(draft);
    } catch (IOException ignored) {
      // Nothing reads a draft, and the next writer tries again.
    }
  }
}
