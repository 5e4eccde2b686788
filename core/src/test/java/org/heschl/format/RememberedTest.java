package org.heschl.format;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RememberedTest {
  private final Remembered<Integer> remembered = new Remembered<>();
  private int passes;

  @TempDir Path folder;

  private int pass(Path path) {
    try (BinaryFile file = BinaryFile.open(path, ByteOrder.BIG_ENDIAN)) {
      return remembered.of(file, () -> ++passes);
    }
  }

  private Path write(String content, Instant modified) throws IOException {
    return Files.setLastModifiedTime(
        Files.writeString(folder.resolve("a"), content), FileTime.from(modified));
  }

  @Test
  void aFileIsPassedOverAgainOnlyOnceItHasChanged() throws IOException {
    Path file = write("a", Instant.EPOCH);
    assertThat(List.of(pass(file), pass(file))).containsExactly(1, 1);
    assertThat(pass(write("b", Instant.EPOCH.plusSeconds(1)))).isEqualTo(2);
    assertThat(pass(write("bb", Instant.EPOCH.plusSeconds(1)))).isEqualTo(3);
  }

  @Test
  void aFileThatMayStillBeWrittenIsNotRemembered() throws IOException {
    Path file = write("a", Instant.now().plusSeconds(3600));
    assertThat(List.of(pass(file), pass(file))).containsExactly(1, 2);
  }
}
