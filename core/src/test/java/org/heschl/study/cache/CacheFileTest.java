package org.heschl.study.cache;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.zip.CRC32;
import org.heschl.parallel.Workers;
import org.heschl.recording.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CacheFileTest {
  private enum Side {
    LEFT,
    RIGHT {}
  }

  private record Inner(String name, Side side, Double maybe) {}

  private record Scalars(
      boolean yes, byte b, short s, char c, int i, long l, float f, double d, Integer boxed) {}

  private record Everything(
      Scalars scalars,
      List<Inner> inners,
      Map<String, List<double[]>> series,
      float[][][] cube,
      boolean[] mask,
      byte[] bytes,
      short[] shorts,
      char[] chars,
      long[] longs,
      Inner[] array,
      List<String>[] lists) {}

  private record Small(String name, int count, float[] values) {}

  @TempDir Path folder;

  @Test
  @SuppressWarnings("unchecked")
  void everyAllowedTypeComesBackEqualAndInOrder() throws IOException {
    Map<String, List<double[]>> series = new LinkedHashMap<>();
    series.put("z", List.of(new double[] {1e-320, -0.0}, new double[0]));
    series.put("ä\t😀", null);
    series.put("a", List.of());
    Everything stored =
        new Everything(
            new Scalars(true, (byte) -3, (short) -9, '€', -1, Long.MIN_VALUE, 0.1f, 0.1, null),
            Arrays.asList(new Inner("", Side.RIGHT, null), null, new Inner(null, Side.LEFT, 2.5)),
            series,
            new float[][][] {{{1, Float.NaN}, null, {}}, {}},
            new boolean[] {true, false},
            new byte[] {-128},
            new short[] {-32768, 7},
            new char[] {0xFFFF},
            new long[] {Long.MAX_VALUE},
            new Inner[] {new Inner("x", null, 0.0)},
            (List<String>[]) new List<?>[] {List.of("y")});

    Everything read = roundTrip(stored, Everything.class);

    assertThat(read)
        .usingRecursiveComparison()
        .withComparatorForType(Float::compare, Float.class)
        .withComparatorForType(Double::compare, Double.class)
        .isEqualTo(stored);
    assertThat(read.series.keySet()).containsExactlyElementsOf(series.keySet());
  }

  @Test
  void longArraysKeepEveryBitAtAnyAlignment() throws IOException {
    record Series(String padding, double[] doubles, int[] ints, List<Double> boxed) {}
    Random random = new Random(1);
    for (int padding = 0; padding < 9; padding++) {
      Series stored =
          new Series(
              "x".repeat(padding),
              random.longs(20_000).mapToDouble(Double::longBitsToDouble).toArray(),
              random.ints(20_000).toArray(),
              random.doubles(9_000).boxed().toList());
      Series read = roundTrip(stored, Series.class);
      assertThat(Arrays.mismatch(read.doubles, stored.doubles)).isEqualTo(-1);
      assertThat(Arrays.mismatch(read.ints, stored.ints)).isEqualTo(-1);
      assertThat(read.boxed).isEqualTo(stored.boxed);
    }
  }

  @Test
  void theBytesAreThoseOfTheManual() throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Encoder.write(out, new Small("A", 2, new float[] {1}));
    String expected =
        "4d 03000000" // a map of three entries
            + "53 04000000 6e616d65  53 01000000 41" // "name": "A"
            + "53 05000000 636f756e74  49 0200000000000000" // "count": 2
            + "53 06000000 76616c756573  41 66 01000000 0000803f"; // "values": float32 [1]
    assertThat(HexFormat.of().formatHex(out.toByteArray())).isEqualTo(expected.replace(" ", ""));
  }

  @Test
  void anyChangedByteAndAnyShorterFileIsRefused() throws IOException {
    Path file = folder.resolve("entry");
    CacheFile.write(file, new Small("A", 2, new float[] {1, 2}));
    byte[] sound = Files.readAllBytes(file);
    for (int i = 0; i < sound.length; i++) {
      byte[] changed = sound.clone();
      changed[i] ^= 0x10;
      assertThat(CacheFile.readIfUsable(Files.write(file, changed), Small.class)).isEmpty();
      Files.write(file, Arrays.copyOf(sound, i));
      assertThat(CacheFile.readIfUsable(file, Small.class)).isEmpty();
    }
  }

  @Test
  void aSoundChecksumOverWrongContentEndsInNoOtherFault() throws IOException {
    Path file = folder.resolve("entry");
    CacheFile.write(file, new Small("A", 2, new float[] {1, 2}));
    byte[] sound = Files.readAllBytes(file);
    int refused = 0;
    for (int i = 0; i < sound.length - Integer.BYTES; i++) {
      byte[] changed = sound.clone();
      changed[i] = 0x7f; // In the top byte of a length, this claims two thousand million items.
      refused += CacheFile.readIfUsable(sealed(file, changed), Small.class).isEmpty() ? 1 : 0;
    }
    int bytesOfValues = 1 + Long.BYTES + 2 * Float.BYTES;
    assertThat(refused).isEqualTo(sound.length - Integer.BYTES - bytesOfValues);
  }

  @Test
  void anotherVersionIsNamedAsSuch() throws IOException {
    Path file = folder.resolve("entry");
    CacheFile.write(file, new Small("A", 2, new float[0]));
    byte[] later = Files.readAllBytes(file);
    later["heschl-cache ".length()] = '2';
    assertThatThrownBy(() -> CacheFile.open(sealed(file, later))).hasMessageContaining("version");
  }

  @Test
  void aWriteThatFailsLeavesTheOldFileAndNothingElse() throws IOException {
    record Forbidden(Set<String> names) {}
    Path file = folder.resolve("entry");
    AtomicFile.writeText(file, "old");

    assertThatThrownBy(() -> CacheFile.write(file, new Forbidden(Set.of())))
        .hasMessageContaining("cannot be stored");
    assertThatThrownBy(
            () ->
                AtomicFile.write(
                    file,
                    out -> {
                      out.write('n');
                      throw new IOException("No space left on device");
                    }))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(file.toString(), "No space left on device", "free space");

    assertThat(file).hasContent("old");
    assertThat(folder.toFile().list()).containsExactly("entry");
  }

  @Test
  void writersOfOneFileNeverShowHalfOfItAndClearUpAfterKilledOnes() throws IOException {
    Path file = folder.resolve("entry");
    Files.writeString(folder.resolve(".entry.of-a-killed-job.part"), "half");
    new Workers(4)
        .forEach(
            100,
            i -> {
              CacheFile.write(file, new Small("A", i, new float[50_000]));
              assertThat(CacheFile.readIfUsable(file, Small.class)).isPresent();
            });
    assertThat(folder.toFile().list()).containsExactly("entry");
  }

  private <T extends Record> T roundTrip(T value, Class<T> type) throws IOException {
    CacheFile.write(folder.resolve("entry"), value);
    return CacheFile.open(folder.resolve("entry")).next(type);
  }

  private static Path sealed(Path file, byte[] bytes) throws IOException {
    CRC32 crc = new CRC32();
    int end = bytes.length - Integer.BYTES;
    crc.update(bytes, 0, end);
    ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).putInt(end, (int) crc.getValue());
    return Files.write(file, bytes);
  }
}
