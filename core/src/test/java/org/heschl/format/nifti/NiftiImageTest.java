package org.heschl.format.nifti;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.heschl.format.json.Json;
import org.heschl.recording.Position;
import org.heschl.stats.Summary;
import org.heschl.testkit.TestData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NiftiImageTest {
  @TempDir Path folder;

  private static double[] values(NiftiImage image) {
    DoubleStream.Builder all = DoubleStream.builder();
    image.forEachVolume(volume -> Arrays.stream(volume).forEach(all));
    return all.build().toArray();
  }

  private static double[] numbers(Json list) {
    return list.items().stream().mapToDouble(Json::number).toArray();
  }

  @Test
  void readsOtherProgramsImagesAsNibabelDoes() throws IOException {
    for (String name :
        List.of("anatomical.nii", "example_nifti2.nii.gz", "fmri1.nii.gz", "functional.nii")) {
      Path file = TestData.file("formats/nifti/" + name);
      Json expected = Json.parse(Files.readString(Path.of(file + ".expected.json")), file);
      NiftiImage image = NiftiImage.open(file);
      double[] affine =
          expected.get("affine").items().stream()
              .limit(3)
              .flatMapToDouble(row -> Arrays.stream(numbers(row)))
              .toArray();
      assertThat(image.grid().affine()).containsExactly(affine, within(1e-5));
      double[] shape = numbers(expected.get("shape"));
      double[] index = numbers(expected.get("voxel_index"));
      double place = 0;
      for (int axis = shape.length - 1; axis >= 0; axis--) {
        place = place * shape[axis] + index[axis];
      }
      double[] values = values(image);
      assertThat(values[(int) place]).isCloseTo(expected.get("voxel_value").number(), within(1e-3));
      assertThat(Summary.mean(values)).isCloseTo(expected.get("mean").number(), within(1e-3));
    }
  }

  /** NIfTI-1 of 2 x 2 x 2 x 2 int16 voxels, turned a quarter about z by its qform, in metres. */
  private static ByteBuffer small() {
    ByteBuffer bytes = ByteBuffer.allocate(352 + 32).putInt(0, 348).putShort(40, (short) 4);
    for (int axis = 1; axis <= 4; axis++) {
      bytes.putShort(40 + 2 * axis, (short) 2).putFloat(76 + 4 * axis, axis / 1000f);
    }
    bytes
        .putShort(70, (short) 4)
        .putFloat(76, -1)
        .putFloat(108, 352)
        .putFloat(112, 2)
        .putFloat(116, 1);
    bytes
        .put(123, (byte) 1)
        .putShort(252, (short) 1)
        .putFloat(264, (float) Math.sqrt(0.5))
        .putFloat(268, 0.01f);
    bytes.put(344, "n+1".getBytes(StandardCharsets.US_ASCII));
    IntStream.range(0, 16).forEach(i -> bytes.putShort(352 + 2 * i, (short) -i));
    return bytes;
  }

  private NiftiImage open(byte[] bytes) throws IOException {
    return NiftiImage.open(Files.write(folder.resolve("a.nii"), bytes));
  }

  @Test
  void appliesTheQformTheUnitAndTheScale() throws IOException {
    NiftiImage image = open(small().array());
    assertThat(image.grid().affine())
        .containsExactly(new double[] {0, -2, 0, 10, 1, 0, 0, 0, 0, 0, -3, 0}, within(1e-5));
    assertThat(values(image)).startsWith(1, -1, -3).endsWith(-29);
    assertThat(image.grid().nearest(new Position(8.1, 0.9, -2, "n/a", false), 2))
        .containsExactly(7, 6);
    assertThat(image.grid().nearest(new Position(80, 0, 0, "n/a", false), 2)).isEmpty();
    assertThat(image.grid().matches(open(small().putFloat(268, 0.011f).array()).grid())).isFalse();
  }

  @Test
  void refusesDamage() throws IOException {
    assertThatThrownBy(() -> open(Arrays.copyOf(small().array(), 380)))
        .hasMessageContaining("cut short");
    assertThatThrownBy(() -> open(small().putShort(42, (short) 30000).array()))
        .hasMessageContaining("claims");
    assertThatThrownBy(() -> open(small().putShort(70, (short) 32).array()))
        .hasMessageContaining("no real numbers");
    assertThatThrownBy(() -> open(new byte[400])).hasMessageContaining("NIfTI-1 or NIfTI-2");
    Path packed = folder.resolve("b.nii.gz");
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(packed))) {
      out.write(small().array(), 0, 370);
    }
    assertThatThrownBy(() -> values(NiftiImage.open(packed))).hasMessageContaining("cut short");
  }
}
