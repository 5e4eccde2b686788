package org.heschl.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class TargetTest {
  @TempDir Path folder;

  /** A fuzzer that starts from refused inputs seldom gets past the first check. */
  @ParameterizedTest
  @EnumSource
  void everySeedIsAccepted(Target target) throws IOException {
    for (int variant = 0; variant < Seeds.VARIANTS; variant++) {
      byte[] seed = target.seed(folder.resolve("seed-" + variant), variant);
      assertThat(target.run(folder.resolve("run"), seed)).as("seed %d", variant).isTrue();
    }
  }
}
