package org.heschl.testkit;

import java.nio.file.Path;
import java.util.List;

/** Starts Java in a process of its own, for tests that kill one or need several. */
public final class Jvm {
  /** The launcher of the Java that is running. */
  public static final Path JAVA = Path.of(System.getProperty("java.home"), "bin", "java");

  private Jvm() {}

  /** The {@code heschl} command on this JVM's class path, with the vector kernels. */
  public static ProcessBuilder heschl(Object... arguments) {
    return new ProcessBuilder(
        Command.words(
            JAVA,
            List.of("--add-modules=jdk.incubator.vector", "-XX:+UseSerialGC"),
            List.of("-cp", System.getProperty("java.class.path"), "org.heschl.cli.Main"),
            arguments));
  }
}
