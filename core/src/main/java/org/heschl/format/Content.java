package org.heschl.format;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** What a file is to hold. */
@FunctionalInterface
public interface Content {
  /** Writes it to a stream that is not buffered. */
  void write(OutputStream out) throws IOException;

  /** Writes it to a file, making the folders on the way. */
  default void writeTo(Path file) throws IOException {
    Path folder = file.getParent();
    if (folder != null) {
      Files.createDirectories(folder);
    }
    try (OutputStream out = Files.newOutputStream(file)) {
      write(out);
    }
  }
}
