package org.heschl.study.cache;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.heschl.analysis.Journal;
import org.heschl.recording.InputException;
import org.heschl.study.Study.Finished;

/**
 * The stored results of one analysis: a folder for each participant, and in it a file for each
 * {@link Recipe}. A file is complete before it has its name, and whoever writes it writes the same
 * result, so any number of processes may share the cache without a lock.
 */
public final class ResultCache {
  private static final String RESULT = ".result";
  private static final String FAILURE = ".failure";

  /** What the cache has under a key. */
  public sealed interface Finding {}

  /** A sound result. */
  public record Present() implements Finding {}

  /** A file that cannot be used, and a clause that says why. */
  public record Unusable(Path file, String why) implements Finding {}

  /** A note of why the step failed when it was last tried. */
  public record Failure(String message, boolean inputAtFault) implements Finding {}

  /** Nothing; {@code changes} names what differs from the participant's newest result, if any. */
  public record Absent(List<String> changes) implements Finding {}

  /** A result with all that is stored beside it. */
  public record Entry<R extends Record>(Recipe recipe, Finished<R> finished) {}

  private final Path folder;

  /** Uses a folder, which need not exist yet. */
  public ResultCache(Path folder) {
    this.folder = folder;
  }

  /** Whether anything is stored for a participant; if not, no key is worth working out. */
  public boolean knows(String participant) {
    return Files.isDirectory(folder.resolve(participant));
  }

  /** Looks under a recipe's key, and checks the whole of what is there. */
  public Finding find(Recipe recipe) {
    String key = recipe.key();
    Path file = file(recipe.participant(), key, RESULT);
    try {
      return CacheFile.open(file).next(Recipe.class).key().equals(key)
          ? new Present()
          : new Unusable(file, "it belongs under another name");
    } catch (NoSuchFileException e) {
      Optional<Failure> failure =
          CacheFile.readIfUsable(file(recipe.participant(), key, FAILURE), Failure.class);
      return failure.isPresent() ? failure.get() : new Absent(changesSinceNewest(recipe));
    } catch (UnusableFileException e) {
      return new Unusable(file, String.valueOf(e.getMessage()));
    } catch (IOException e) {
      return new Unusable(file, "it cannot be read");
    }
  }

  private List<String> changesSinceNewest(Recipe recipe) {
    File[] results =
        folder.resolve(recipe.participant()).toFile().listFiles(f -> f.getName().endsWith(RESULT));
    return Arrays.stream(results == null ? new File[0] : results)
        .max(Comparator.comparingLong(File::lastModified))
        .flatMap(newest -> CacheFile.readIfUsable(newest.toPath(), Recipe.class))
        .map(recipe::changesSince)
        .orElse(List.of());
  }

  /** Stores a result. */
  public void store(Recipe recipe, Finished<?> finished) {
    Path file = file(recipe.participant(), recipe.key(), RESULT);
    CacheFile.write(file, recipe, finished.journal(), finished.result());
  }

  /** Notes a failure, for a group step in another process to report. */
  public void store(Recipe recipe, Failure failure) {
    CacheFile.write(file(recipe.participant(), recipe.key(), FAILURE), failure);
  }

  /** Reads a result that was found or stored a moment ago. */
  public <R extends Record> Entry<R> load(String participant, String key, Class<R> type) {
    Path file = file(participant, key, RESULT);
    try {
      Decoder values = CacheFile.open(file);
      Recipe recipe = values.next(Recipe.class);
      Journal journal = values.next(Journal.class);
      return new Entry<>(recipe, new Finished<>(values.next(type), journal));
    } catch (IOException e) {
      throw new InputException(
              file,
              e instanceof UnusableFileException
                  ? String.valueOf(e.getMessage())
                  : "it was stored, but cannot be read here",
              "Run again. On a cluster, all nodes must see the same OUT_DIR.")
          .causedBy(e);
    }
  }

  private Path file(String participant, String key, String kind) {
    return folder.resolve(participant).resolve(key + kind);
  }
}
