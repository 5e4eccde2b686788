package org.heschl.format.fif;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.heschl.format.ExpectedArrays.assertClose;
import static org.heschl.format.ExpectedArrays.numbers;
import static org.heschl.format.ExpectedArrays.widen;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.heschl.anatomy.Transform;
import org.heschl.anatomy.Transform.Frame;
import org.heschl.format.ExpectedArrays;
import org.heschl.format.json.Json;
import org.heschl.recording.ForwardSolution;
import org.heschl.recording.MegSensors;
import org.heschl.recording.NoiseCovariance;
import org.heschl.recording.Projector;
import org.heschl.testkit.Python;
import org.heschl.testkit.TestData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FifTest {
  private static final String FOLDER = "recordings/auditory-meg/";

  @Test
  void readsATransformInEitherDirection() {
    for (String name : List.of("fsaverage-trans.fif", "sample_audvis_trunc-trans.fif")) {
      Path file = TestData.file(FOLDER + name);
      Transform stored = Fif.readTransform(file, Frame.HEAD, Frame.MRI);
      assertClose(
          stored.matrix(),
          Arrays.copyOf(numbers(ExpectedArrays.of(FOLDER + name).get("matrix_m")), 12));
      Transform back = Fif.readTransform(file, Frame.MRI, Frame.HEAD);
      assertClose(back.movePoints(stored.movePoints(0.01, -0.02, 0.05)), 0.01, -0.02, 0.05);
      assertThatThrownBy(() -> Fif.readTransform(file, Frame.DEVICE, Frame.HEAD))
          .hasMessageContaining("no transform between the device and head frames");
    }
  }

  @Test
  void readsACovariance() {
    Json expected = ExpectedArrays.of(FOLDER + "test-cov.fif");
    NoiseCovariance covariance = Fif.readCovariance(TestData.file(FOLDER + "test-cov.fif"));
    assertThat(covariance.channels()).isEqualTo(expected.get("channels").texts());
    assertThat(covariance.degreesOfFreedom())
        .isEqualTo((int) expected.get("degrees_of_freedom").number());
    assertClose(Arrays.copyOf(covariance.values()[0], 5), numbers(expected.get("first_row")));
    double[] diagonal = numbers(expected.get("diagonal"));
    for (int c = 0; c < diagonal.length; c++) {
      assertClose(new double[] {covariance.values()[c][c]}, diagonal[c]);
    }
    assertThat(covariance.projectors()).hasSize(4).allMatch(Projector::applied);
  }

  @Test
  void readsAForwardSolution() {
    String name = FOLDER + "fsaverage5-ico3-sphere-fwd.fif";
    Json expected = ExpectedArrays.of(name);
    ForwardSolution forward = Fif.readForward(TestData.file(name));
    assertClose(
        new double[] {forward.gain().length, forward.gain()[0].length},
        numbers(expected.get("shape")));
    assertClose(
        new double[] {forward.left().vertices().length, forward.right().vertices().length},
        numbers(expected.get("sources")));
    for (int c = 0; c < 6; c++) {
      assertClose(
          Arrays.copyOf(widen(forward.gain()[c]), 3),
          numbers(expected.get("first_source_gain").get(forward.channels().get(c))));
    }
    double[] firstM =
        Arrays.stream(forward.left().surface().verticesMm(), 0, 3).map(mm -> mm / 1000).toArray();
    assertClose(forward.mriToHead().movePoints(firstM), numbers(expected.get("first_source_m")));
    assertClose(Arrays.copyOf(forward.left().normals(), 3), -0.71601015, -0.51527655, 0.470977);
    assertThat(forward.left().triangles()).hasSize(3 * 1280);
  }

  @Test
  void readsAForwardSolutionThatMneCutDownToLabels(@TempDir Path folder) {
    Path whole = TestData.file(FOLDER + "fsaverage5-ico3-sphere-fwd.fif");
    Python.run(
        "core/src/test/python/meg_samples.py", "restrict", whole, folder.resolve("a-fwd.fif"));
    ForwardSolution part = Fif.readForward(folder.resolve("a-fwd.fif"));
    assertThat(part.left().vertices()).containsExactly(7, 8);
    assertThat(part.left().triangles()).isEmpty();
    assertThat(part.gain()[5])
        .hasSize(9)
        .endsWith(Arrays.copyOfRange(Fif.readForward(whole).gain()[5], 3 * 642, 3 * 643));
  }

  @Test
  void readsEachAverage() {
    Json expected = ExpectedArrays.of(FOLDER + "test-ave.fif.gz");
    List<Evoked> all = FifSamples.readAverages(TestData.file(FOLDER + "test-ave.fif.gz"));
    assertThat(all).extracting(Evoked::comment).isEqualTo(expected.get("conditions").texts());
    assertClose(
        all.stream().mapToDouble(Evoked::averaged).toArray(), numbers(expected.get("n_averaged")));
    assertThat(all.get(0).firstTimeS())
        .isCloseTo(expected.get("first_time").number(), within(1e-12));
    assertThat(all.get(0).recording().detail(MegSensors.class).orElseThrow().sensors())
        .hasSize(306);
  }
}
