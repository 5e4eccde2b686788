package org.heschl.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.heschl.analysis.CommonOptions;
import org.heschl.analysis.Context;
import org.heschl.analysis.Progress;
import org.heschl.analysis.Settings;
import org.heschl.anatomy.CoarseMesh;
import org.heschl.anatomy.Surface;
import org.heschl.format.freesurfer.FreeSurfer;
import org.heschl.location.Templates;
import org.heschl.parallel.Workers;
import org.heschl.pipeline.Inputs;
import org.heschl.pipeline.Outputs;
import org.heschl.recording.Channel;
import org.heschl.recording.ChannelType;
import org.heschl.recording.InputException;
import org.heschl.recording.Position;
import org.heschl.testkit.TestData;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BackdropsTest {
  @TempDir Path root;
  private Path subject;
  private final Context group = context("n/a");

  @BeforeEach
  void writeSubject() throws IOException {
    Files.writeString(root.resolve("dataset_description.json"), "{}");
    Files.createDirectories(root.resolve("sub-01"));
    subject = root.resolve("derivatives/freesurfer/sub-01");
    Path surf = Files.createDirectories(subject.resolve("surf"));
    FreeSurfer.writeSurface(surf.resolve("lh.pial"), triangleAt(-40));
    FreeSurfer.writeSurface(surf.resolve("rh.pial"), triangleAt(40));
    Files.write(
        surf.resolve("lh.pial"),
        ByteBuffer.allocate(12).putInt(2).putInt(0).putInt(20).array(),
        StandardOpenOption.APPEND);
    Files.writeString(
        surf.resolve("lh.pial"),
        """
        valid = 1  # volume info valid
        filename = ../mri/filled.mgz
        volume = 256 256 256
        voxelsize = 1 1 1
        xras   = -1 0 0
        yras   = 0 0 -1
        zras   = 0 1 0
        cras   = 5 -18 2
        """,
        StandardOpenOption.APPEND);
  }

  @Test
  void movesTheOwnSurfaceIntoTheSpaceOfTheElectrodes() {
    assertThat(firstVertex(draw("fsnative"), "sub-01_hemi-L")).containsExactly(-40, 0, 0);
    assertThat(firstVertex(draw("ACPC"), "sub-01_hemi-L")).containsExactly(-35, -18, 2);
    assertThat(firstVertex(draw("ACPC"), "sub-01_hemi-R")).containsExactly(40, 0, 0);
  }

  @Test
  void drawsTemplatePositionsOnTheNamedSurfaceAlone() {
    Outputs outputs =
        draw("MNI305", subject.resolve("surf/rh.pial"), subject.resolve("surf/lh.pial"));
    assertThat(outputs.arrays().keySet()).hasSize(4).noneMatch(name -> name.startsWith("sub-"));
    assertThat(firstVertex(outputs, "hemi-L")).containsExactly(-40, 0, 0);
    assertThat(group.journal().notes()).singleElement().asString().contains("MNI305");
  }

  @Test
  void refusesADamagedSurfaceOnlyIfItWasNamed() throws IOException {
    Files.writeString(subject.resolve("surf/lh.pial"), "no surface");
    assertThat(draw("ACPC").arrays()).isEmpty();
    assertThat(group.journal().warnings()).singleElement().asString().contains("lh.pial");
    assertThatThrownBy(() -> draw("ACPC", subject))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("lh.pial");
    assertThatThrownBy(() -> draw("ACPC", root))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("surf/lh.pial");
  }

  @Test
  void aCoarseCortexKeepsItsVolume() {
    Surface fine = FreeSurfer.readSurface(TestData.file("recordings/fsaverage5/surf/lh.white"));
    Surface coarse = CoarseMesh.of(fine, 4000);
    assertThat(coarse.vertexCount()).isEqualTo(4000);
    assertThat(volume(coarse) / volume(fine)).isCloseTo(1, within(0.03));
  }

  private Outputs draw(String space, Path... named) {
    Settings settings = Settings.DEFAULTS.with(CommonOptions.BRAIN_SURFACE, List.of(named));
    Context participant = context("sub-01");
    participant.locate(
        new Channel(
            "A1", ChannelType.SEEG, "V", false, new Position(-50, 0, 0, space, false), Map.of()));
    Outputs outputs = new Outputs();
    new Backdrops(Inputs.open(root, settings), settings, new Templates(Map.of(), root))
        .addTo(outputs, List.of(participant.journal()), group);
    return outputs;
  }

  private static Context context(String participant) {
    return new Context(participant, Workers.ONE, Progress.SILENT);
  }

  private static Surface triangleAt(double x) {
    return new Surface(new double[] {x, 0, 0, x, 9, 0, x, 0, 9}, new int[] {0, 1, 2});
  }

  private static double[] firstVertex(Outputs outputs, String prefix) {
    return IntStream.range(0, 3)
        .mapToDouble(outputs.arrays().get(prefix + "_brain_vertices")::get)
        .toArray();
  }

  /** The sum of the signed tetrahedra between the origin and each triangle. */
  private static double volume(Surface surface) {
    double[] p = surface.verticesMm();
    double sum = 0;
    for (int t = 0; t < surface.triangles().length; t += 3) {
      int a = 3 * surface.triangles()[t];
      int b = 3 * surface.triangles()[t + 1];
      int c = 3 * surface.triangles()[t + 2];
      for (int k = 0; k < 3; k++) {
        sum +=
            p[a + k]
                * (p[b + (k + 1) % 3] * p[c + (k + 2) % 3]
                    - p[b + (k + 2) % 3] * p[c + (k + 1) % 3]);
      }
    }
    return sum / 6;
  }
}
