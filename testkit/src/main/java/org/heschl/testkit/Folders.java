package org.heschl.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Compares output folders. */
public final class Folders {
  /** These tell when and how the results were written. */
  private static final List<String> DATED = List.of("provenance.json", "report.html");

  private Folders() {}

  /** Every file under a folder, by its path from there, in order. */
  public static List<String> files(Path folder) {
    try (Stream<Path> all = Files.walk(folder)) {
      return all.filter(Files::isRegularFile)
          .map(file -> folder.relativize(file).toString())
          .sorted()
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static List<String> visibleFiles(Path folder) {
    return files(folder).stream().filter(name -> !name.startsWith(".")).toList();
  }

  /** Checks that two results folders show the same files, and their data byte for byte. */
  public static void assertSameResults(Path expected, Path actual) {
    List<String> names = visibleFiles(expected);
    assertFalse(names.isEmpty(), expected + " is empty");
    assertEquals(names, visibleFiles(actual));
    for (String name : names.stream().filter(name -> !DATED.contains(name)).toList()) {
      try {
        long first = Files.mismatch(expected.resolve(name), actual.resolve(name));
        assertEquals(-1, first, "the first byte that differs in " + name);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }
}
