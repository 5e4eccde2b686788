package org.heschl.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;

/** A temporary folder for gigabytes of simulated data, removed on closing. */
record WorkFolder(Path path) implements AutoCloseable {
  WorkFolder() throws IOException {
    this(Files.createTempDirectory("heschl-bench"));
  }

  @Override
  public void close() throws IOException {
    try (Stream<Path> files = Files.walk(path)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(file);
      }
    }
  }
}
