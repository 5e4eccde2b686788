package org.heschl.testkit;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Assumptions;

/** Finds files for tests. */
public final class TestData {
  private TestData() {}

  /** A file of other people's data under {@code HESCHL_TEST_DATA}; the test skips without it. */
  public static Path file(String relative) {
    String root = System.getenv().getOrDefault("HESCHL_TEST_DATA", "");
    Assumptions.assumeFalse(
        root.isEmpty(), "HESCHL_TEST_DATA does not name the folder of outside data");
    Path file = Path.of(root).resolve(relative).toAbsolutePath().normalize();
    Assumptions.assumeTrue(Files.exists(file), "HESCHL_TEST_DATA lacks " + relative);
    return file;
  }

  /** A file of the checkout. */
  public static Path projectFile(String relative) {
    return Path.of(System.getProperty("heschl.root", "."))
        .resolve(relative)
        .toAbsolutePath()
        .normalize();
  }
}
