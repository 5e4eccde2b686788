package org.heschl.study.cache;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import org.heschl.analysis.Provenance.InputFile;
import org.heschl.study.Checksums;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class KnownChecksumsTest {
  private static final Instant LONG_AGO = Instant.parse("2020-01-01T00:00:00Z");
  private static final int LARGE = 100_000;

  @TempDir Path folder;

  @Test
  void sizeAndTimeVouchForALargeFileUntilEitherChanges() throws IOException {
    String first = known(write("a", LARGE, LONG_AGO));

    assertThat(known(write("b", LARGE, LONG_AGO))).isEqualTo(first);
    assertReadAfresh(write("c", LARGE, LONG_AGO.minusSeconds(1)));
    assertReadAfresh(write("c", LARGE + 1, LONG_AGO.minusSeconds(1)));
  }

  @Test
  void aSmallFileIsAlwaysRead() throws IOException {
    known(write("a", 100, LONG_AGO));
    assertReadAfresh(write("b", 100, LONG_AGO));
  }

  @Test
  void aTimeWithinTheFileSystemsCurrentTickVouchesForNothing() throws IOException {
    Instant tick = Instant.now().plusSeconds(2).truncatedTo(ChronoUnit.SECONDS);
    known(write("a", LARGE, tick));
    assertReadAfresh(write("b", LARGE, tick));
  }

  @Test
  void aChangeBetweenTheSamplesOfAVeryLargeFileShowsInItsTime() throws IOException {
    Path file = folder.resolve("sparse");
    KnownChecksums known = new KnownChecksums(folder.resolve("notes"), true);
    try (RandomAccessFile out = new RandomAccessFile(file.toFile(), "rw")) {
      out.setLength(Checksums.MOST_WHOLE_BYTES + 1);
      InputFile before = known.of(file);
      assertThat(known.of(file)).isEqualTo(before);
      out.seek(1 << 20);
      out.write(1);
      assertThat(known.of(file).digest()).isEqualTo(before.digest());
      assertThat(known.of(file)).isNotEqualTo(before);
    }
  }

  private void assertReadAfresh(Path file) {
    assertThat(known(file)).isEqualTo(Checksums.of(file).digest());
  }

  private String known(Path file) {
    return new KnownChecksums(folder.resolve("notes"), true).of(file).digest();
  }

  private Path write(String letter, int bytes, Instant time) throws IOException {
    Path file = Files.writeString(folder.resolve("signal"), letter.repeat(bytes));
    return Files.setLastModifiedTime(file, FileTime.from(time));
  }
}
