package org.heschl.format.freesurfer;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.heschl.anatomy.Surface;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The expected places are those of nibabel's {@code vox2ras @ inv(vox2ras_tkr)}. */
class VolumeInfoTest {
  private static final Surface TRIANGLE =
      new Surface(new double[] {-60, 0, 0, -10, 60, 0, -10, 0, 50}, new int[] {0, 1, 2});

  @TempDir Path folder;

  private Surface moved(String valid, String x, String y, String z) throws IOException {
    String lines =
        String.join(
            "\n",
            "valid = " + valid,
            "xras   = " + x,
            "yras   = " + y,
            "zras   = " + z,
            "cras   = 5 2.0e+01 -10\n");
    return VolumeInfo.inScannerSpace(TRIANGLE, Files.writeString(folder.resolve("lh.pial"), lines));
  }

  @Test
  void aConformedVolumeOnlyShiftsTheSurface() throws IOException {
    Surface moved = moved("1", "-1 0 0", "0 0 -1", "0 1 0");
    assertThat(moved.verticesMm()).containsExactly(-55, 20, -10, -5, 80, -10, -5, 20, 40);
    assertThat(moved.triangles()).containsExactly(0, 1, 2);
  }

  @Test
  void anyOtherVolumeTurnsItAndMayMirrorIt() throws IOException {
    Surface moved = moved("1", "1 0 0", "0 1 0", "0 0 1");
    assertThat(moved.verticesMm()).containsExactly(65, 20, -10, 15, 20, 50, 15, -30, -10);
    assertThat(moved.triangles()).containsExactly(2, 1, 0);
  }

  @Test
  void linesThatAreNotValidMoveNothing() throws IOException {
    assertThat(moved("0", "1 0 0", "0 1 0", "0 0 1").verticesMm())
        .containsExactly(TRIANGLE.verticesMm());
  }
}
