package org.heschl.format.npy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.heschl.recording.InputException;
import org.heschl.recording.NumericArray;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NpyReaderTest {
  @TempDir Path folder;

  /** Writes a file whose stored values count 0, 1, 2... */
  private Path write(String type, String fortran, String shape, int count) throws IOException {
    String header =
        "{'descr': '" + type + "', 'fortran_order': " + fortran + ", 'shape': " + shape + ", }\n";
    ByteBuffer bytes = ByteBuffer.allocate(10 + header.length() + count * (type.charAt(2) - '0'));
    bytes.put("\u0093NUMPY\1\0".getBytes(StandardCharsets.ISO_8859_1));
    bytes.putShort(Short.reverseBytes((short) header.length()));
    bytes.put(header.getBytes(StandardCharsets.ISO_8859_1));
    bytes.order(type.startsWith(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    for (int i = 0; i < count; i++) {
      switch (type.substring(1)) {
        case "f4" -> bytes.putFloat(i);
        case "f8" -> bytes.putDouble(i);
        default -> bytes.putLong(i);
      }
    }
    return Files.write(folder.resolve("a.npy"), bytes.array());
  }

  private static double[] values(NumericArray array) {
    return IntStream.range(0, array.size()).mapToDouble(array::get).toArray();
  }

  @Test
  void readsEachWidthAndOrder() throws IOException {
    for (String type : new String[] {"<f4", ">f4", "<f8", ">f8", "<i8"}) {
      NumericArray rows = NpyReader.read(write(type, "False", "(2, 3)", 6));
      assertThat(rows.shape()).containsExactly(2, 3);
      assertThat(rows.isSingle()).isEqualTo(type.endsWith("4"));
      assertThat(values(rows)).containsExactly(0, 1, 2, 3, 4, 5);
      assertThat(values(NpyReader.read(write(type, "True", "(2, 3, 2)", 12))))
          .containsExactly(0, 6, 2, 8, 4, 10, 1, 7, 3, 9, 5, 11);
    }
  }

  @Test
  void readsAcrossBlocks() throws IOException {
    assertThat(NpyReader.read(write("<f8", "False", "(20000,)", 20000)).get(19999))
        .isEqualTo(19999);
  }

  @Test
  void refusesWhatItCannotRead() throws IOException {
    assertRefused(write("<f8", "False", "(9000, 9000)", 4), "more bytes than the file holds");
    assertRefused(write("<c8", "False", "(2,)", 2), "'<c8'");
    assertRefused(Files.writeString(folder.resolve("b.npy"), "1,2\n3,4"), "not a NumPy");
  }

  private static void assertRefused(Path file, String cause) {
    assertThatThrownBy(() -> NpyReader.read(file))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(cause);
  }
}
