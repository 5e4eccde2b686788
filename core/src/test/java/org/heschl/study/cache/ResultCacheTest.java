package org.heschl.study.cache;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.heschl.analysis.Journal;
import org.heschl.analysis.Provenance.InputFile;
import org.heschl.recording.Position;
import org.heschl.study.Study.Finished;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ResultCacheTest {
  private record Spectrum(String channel, float[][] power, List<Integer> trials) {}

  private static final Recipe RECIPE = recipe("code", "2", "ab12", "");
  private static final Finished<Spectrum> FINISHED =
      new Finished<>(
          new Spectrum("A'1", new float[][] {{0.5f, Float.NaN}}, List.of(3, 4)),
          new Journal(
              "sub-01",
              List.of(),
              List.of("A warning."),
              List.of("A note."),
              List.of(new Journal.Exclusion("channel", "A2", 1, "flat")),
              List.of(new Journal.Located("A'1", new Position(1, 2, 3, "MNI", false), null))));

  @TempDir Path folder;

  /** The stored file is what release 0.1.0 wrote, with another recipe: never make it again. */
  @Test
  void anEntryOfTheFirstReleaseIsFoundUnusableAndReplaced() throws IOException {
    Path file = Files.createDirectory(folder.resolve("sub-01")).resolve(RECIPE.key() + ".result");
    try (InputStream stored = getClass().getResourceAsStream("release-0.1.0.result")) {
      Files.copy(stored, file);
    }
    ResultCache cache = new ResultCache(folder);

    assertThat(cache.find(RECIPE)).isInstanceOf(ResultCache.Unusable.class);
    cache.store(RECIPE, FINISHED);
    assertThat(cache.find(RECIPE)).isEqualTo(new ResultCache.Present());
    assertThat(cache.load("sub-01", RECIPE.key(), Spectrum.class))
        .usingRecursiveComparison()
        .withComparatorForType(Float::compare, Float.class)
        .isEqualTo(new ResultCache.Entry<>(RECIPE, FINISHED));
  }

  @Test
  void eachPartOfARecipeChangesTheKeyAndIsNamedAsTheReason() {
    ResultCache cache = new ResultCache(folder);
    cache.store(RECIPE, FINISHED);

    assertThat(cache.find(recipe("code", "2", "ab12", ""))).isEqualTo(new ResultCache.Present());
    assertThat(cache.find(recipe("edit", "2", "ab12", "")))
        .isEqualTo(absent("the build of Heschl"));
    assertThat(cache.find(recipe("code", "3", "ab12", ""))).isEqualTo(absent("fmin"));
    assertThat(cache.find(recipe("code", "2", "cd34", ""))).isEqualTo(absent("sub-01/a.edf"));
    assertThat(cache.find(recipe("code", "2", "ab12", "500 Hz")))
        .isEqualTo(absent("what is drawn from the other participants"));
  }

  @Test
  void aResultUnderAnotherResultsNameIsNotBelieved() throws IOException {
    ResultCache cache = new ResultCache(folder);
    cache.store(RECIPE, FINISHED);
    Recipe other = recipe("code", "3", "ab12", "");
    Path file = folder.resolve("sub-01").resolve(RECIPE.key() + ".result");
    Files.move(file, file.resolveSibling(other.key() + ".result"));

    assertThat(cache.find(other)).isInstanceOf(ResultCache.Unusable.class);
  }

  @Test
  void aFailureIsRememberedUntilTheStepSucceeds() {
    ResultCache cache = new ResultCache(folder);
    ResultCache.Failure failure = new ResultCache.Failure("too little memory", true);
    cache.store(RECIPE, failure);
    assertThat(cache.find(RECIPE)).isEqualTo(failure);

    cache.store(RECIPE, FINISHED);
    assertThat(cache.find(RECIPE)).isEqualTo(new ResultCache.Present());
  }

  private static ResultCache.Absent absent(String change) {
    return new ResultCache.Absent(List.of(change));
  }

  private static Recipe recipe(String code, String fmin, String sha256, String shared) {
    return new Recipe(
        "example",
        "sub-01",
        code,
        Map.of("fmin", List.of(fmin)),
        List.of(new InputFile("sub-01/a.edf", 9, sha256, "")),
        shared);
  }
}
