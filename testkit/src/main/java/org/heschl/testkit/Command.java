package org.heschl.testkit;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** What a program did. */
public record Command(int status, String out, String err) {
  /** Runs a program to its end. */
  public static Command run(ProcessBuilder builder) {
    try {
      Path errors = Files.createTempFile("heschl-stderr", ".txt");
      try {
        Process process = builder.redirectError(errors.toFile()).start();
        process.getOutputStream().close();
        String out = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        return new Command(
            process.waitFor(), out, new String(Files.readAllBytes(errors), StandardCharsets.UTF_8));
      } finally {
        Files.delete(errors);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException(e);
    }
  }

  /** Spells arguments of any type; a list or an array stands for its elements. */
  public static List<String> words(Object... arguments) {
    return Arrays.stream(arguments).flatMap(Command::spell).toList();
  }

  private static Stream<String> spell(Object argument) {
    if (argument instanceof List<?> several) {
      return words(several.toArray()).stream();
    }
    return argument instanceof Object[] several
        ? words(several).stream()
        : Stream.of(argument.toString());
  }

  /** Returns this, having checked that the program ended with status 0. */
  public Command succeeded() {
    if (status != 0) {
      throw new AssertionError("exit status " + status + ":\n" + err + out);
    }
    return this;
  }
}
