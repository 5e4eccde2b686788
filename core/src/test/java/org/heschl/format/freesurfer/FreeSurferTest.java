package org.heschl.format.freesurfer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.heschl.format.ExpectedArrays.assertSummary;
import static org.heschl.format.ExpectedArrays.fromPython;
import static org.heschl.format.ExpectedArrays.numbers;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.heschl.anatomy.Parcellation;
import org.heschl.anatomy.Surface;
import org.heschl.format.ExpectedArrays;
import org.heschl.format.json.Json;
import org.heschl.recording.InputException;
import org.heschl.testkit.TestData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FreeSurferTest {
  private static final Surface TETRAHEDRON =
      new Surface(
          new double[] {0, 0, 0, 1.5, 0, 0, 0, 2, 0, 0, 0, 3},
          new int[] {0, 2, 1, 0, 1, 3, 1, 2, 3, 0, 3, 2});
  private static final Parcellation REGIONS =
      new Parcellation(
          List.of("unknown", "transversetemporal"), new int[] {1, Parcellation.NONE, 0, 1});

  @TempDir Path folder;

  private static double[] doubles(int[] values) {
    return Arrays.stream(values).asDoubleStream().toArray();
  }

  @Test
  void readsOtherPeoplesSurfaces() {
    List<String> names = new ArrayList<>(List.of("recordings/auditory-meg/inner_skull.surf"));
    for (String kind : List.of("white", "inflated", "sphere.reg")) {
      names.addAll(
          List.of(
              "recordings/fsaverage5/surf/lh." + kind, "recordings/fsaverage5/surf/rh." + kind));
    }
    for (String name : names) {
      Surface surface = FreeSurfer.readSurface(TestData.file(name));
      assertSummary(surface.verticesMm(), ExpectedArrays.of(name).get("vertices_mm"));
      assertSummary(doubles(surface.triangles()), ExpectedArrays.of(name).get("triangles"));
    }
  }

  @Test
  void readsOtherPeoplesAnnotations() {
    for (String file : List.of("lh.aparc", "rh.aparc", "lh.aparc.a2009s", "rh.aparc.a2009s")) {
      String name = "recordings/fsaverage5/label/" + file + ".annot";
      Json expected = ExpectedArrays.of(name);
      Parcellation read = FreeSurfer.readAnnotation(TestData.file(name));
      assertThat(read.regionOfVertex()).hasSize((int) expected.get("n_vertices").number());
      assertThat(
              Arrays.stream(read.regionOfVertex())
                  .filter(region -> region == Parcellation.NONE)
                  .count())
          .isEqualTo((long) expected.get("unlabelled").number());
      assertThat(Arrays.stream(read.regionOfVertex(), 0, 5).mapToObj(read.names()::get))
          .isEqualTo(expected.get("first_vertices").texts());
      for (String region : read.names()) {
        double count = expected.get("vertices_per_label").get(region).number();
        assertThat(read.verticesOf(region))
            .as(region)
            .hasSize(Double.isNaN(count) ? 0 : (int) count);
      }
    }
  }

  @Test
  void readsOtherPeoplesLabel() {
    String label = "formats/freesurfer/Aud-lh.label";
    assertSummary(
        doubles(FreeSurfer.readLabel(TestData.file(label))),
        ExpectedArrays.of(label).get("vertices"));
  }

  @Test
  void exchangesFilesWithNibabel() {
    FreeSurfer.writeSurface(folder.resolve("lh.pial"), TETRAHEDRON);
    FreeSurfer.writeAnnotation(folder.resolve("lh.aparc.annot"), REGIONS);
    Json found = fromPython("surface_samples.py", folder);
    assertThat(numbers(found.get("points"))).isEqualTo(TETRAHEDRON.verticesMm());
    assertThat(numbers(found.get("triangles"))).isEqualTo(doubles(TETRAHEDRON.triangles()));
    assertThat(numbers(found.get("regions"))).isEqualTo(doubles(REGIONS.regionOfVertex()));
    assertThat(found.get("names").texts()).isEqualTo(REGIONS.names());
    assertThat(FreeSurfer.readSurface(folder.resolve("lh.noted")))
        .usingRecursiveComparison()
        .isEqualTo(TETRAHEDRON);
  }

  @Property(tries = 30, seed = "7")
  void readsBackAnyParcellation(
      @ForAll @IntRange(min = 1, max = 1000) int regions,
      @ForAll @IntRange(max = 300) int vertices) {
    Parcellation written =
        new Parcellation(
            IntStream.range(0, regions).mapToObj(r -> "région " + r).toList(),
            new Random(regions).ints(vertices, -1, regions).toArray());
    assertThat(Annotation.decode(ByteBuffer.wrap(Annotation.encode(written))))
        .usingRecursiveComparison()
        .isEqualTo(written);
  }

  @Test
  void answersEveryCutAndEveryDamagedByteWithAMessageOrAResult() throws IOException {
    Path file = folder.resolve("lh.x");
    FreeSurfer.writeSurface(file, TETRAHEDRON);
    damageEverywhere(file, FreeSurfer::readSurface);
    FreeSurfer.writeAnnotation(file, REGIONS);
    damageEverywhere(file, FreeSurfer::readAnnotation);
  }

  private static void damageEverywhere(Path file, Consumer<Path> reader) throws IOException {
    byte[] bytes = Files.readAllBytes(file);
    for (int at = 0; at < bytes.length; at++) {
      Files.write(file, Arrays.copyOf(bytes, at));
      assertThatThrownBy(() -> reader.accept(file))
          .isInstanceOf(InputException.class)
          .hasMessageContaining("lh.x");
      Files.write(file, ByteBuffer.wrap(bytes.clone()).put(at, (byte) 0x7F).array());
      try {
        reader.accept(file);
      } catch (InputException refusal) {
        assertThat(refusal).hasMessageContaining("not a sound FreeSurfer");
      }
    }
  }

  @Test
  void refusesASurfaceInScannerCoordinates() throws IOException {
    Path file = folder.resolve("lh.pial");
    FreeSurfer.writeSurface(file, TETRAHEDRON);
    byte[] bytes = Files.readAllBytes(file);
    Files.write(file, ByteBuffer.allocate(bytes.length + 8).put(bytes).putInt(2).putInt(1).array());
    assertThatThrownBy(() -> FreeSurfer.readSurface(file))
        .hasMessageContaining("mris_convert --to-tkr");
  }

  @Test
  void refusesALabelThatIsCutShortOrOfAVolume() throws IOException {
    Path file = folder.resolve("lh.label");
    Files.writeString(file, "#!ascii label\r\n2\r\n7 0 0 0 0\r\n");
    assertThatThrownBy(() -> FreeSurfer.readLabel(file))
        .hasMessageContaining("claims 2 vertices and lists 1");
    Files.writeString(file, "#!ascii label\n1\n-1 0 0 0 0\n");
    assertThatThrownBy(() -> FreeSurfer.readLabel(file)).hasMessageContaining("'-1'");
  }
}
