package org.heschl.fuzz;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;

/** What Jazzer calls. {@code .ci/fuzz} runs it, naming a target and a folder to work in. */
public final class Fuzz {
  private static final String TARGET = System.getProperty("heschl.fuzz.target", "");
  private static final Path FOLDER = Path.of(System.getProperty("heschl.fuzz.folder", ""));

  private Fuzz() {}

  /** Writes each target's seeds to {@code FOLDER/NAME/corpus}, and prints the names. */
  public static void main(String[] args) throws IOException {
    for (Target target : Target.values()) {
      String name = target.name().toLowerCase(Locale.ROOT);
      Path corpus = Files.createDirectories(FOLDER.resolve(name).resolve("corpus"));
      for (int variant = 0; variant < Seeds.VARIANTS; variant++) {
        Files.write(
            corpus.resolve("seed-" + variant),
            target.seed(FOLDER.resolve(name).resolve("seed-" + variant), variant));
      }
      System.out.println(name);
    }
  }

  /** Any exception that leaves this is a finding. */
  public static void fuzzerTestOneInput(byte[] input) throws IOException {
    Target.valueOf(TARGET.toUpperCase(Locale.ROOT)).run(FOLDER, input);
  }
}
