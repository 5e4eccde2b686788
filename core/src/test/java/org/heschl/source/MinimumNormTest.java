package org.heschl.source;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.heschl.format.fif.Evoked;
import org.heschl.format.fif.Fif;
import org.heschl.format.fif.FifSamples;
import org.heschl.format.freesurfer.FreeSurfer;
import org.heschl.parallel.Workers;
import org.heschl.recording.Channel;
import org.heschl.recording.ChannelType;
import org.heschl.recording.ForwardSolution;
import org.heschl.recording.MegSensors;
import org.heschl.recording.NoiseCovariance;
import org.heschl.recording.Projector;
import org.heschl.recording.Recording;
import org.heschl.stats.Ranks;
import org.heschl.stats.linalg.Matrix;
import org.heschl.testkit.TestData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MinimumNormTest {
  private static final String FOLDER = "recordings/auditory-meg/";

  /**
   * With one type of sensor, the whitener inverts the regularised noise within the projection's
   * range, so the inverse is {@code R G' (G R G' + N/9)^-1 P} and needs no eigenvectors.
   */
  @Test
  void equalsTheTextbookFormWhenAProjectorReducesTheRank() {
    int n = 9;
    int count = 300;
    Random random = new Random(1);
    List<Channel> sensors =
        IntStream.range(0, n).mapToObj(c -> new Channel("M" + c, ChannelType.MEGMAG, "T")).toList();
    List<String> names = sensors.stream().map(Channel::name).toList();
    double[] ones = new double[n];
    Arrays.fill(ones, 1);
    Projection projection =
        Projection.of(
            List.of(new Projector("mean", false, names, new double[][] {ones, ones})), names);
    float[][] stored = new float[n][];
    Arrays.setAll(
        stored, c -> Matrix.of(1, count, (i, s) -> random.nextGaussian() / (1 + s)).singles());
    double[] normals = IntStream.range(0, 3 * count).mapToDouble(i -> i % 3 == 0 ? 1 : 0).toArray();
    Matrix root = Matrix.of(n, 30, (i, j) -> random.nextGaussian());
    Matrix noise = root.times(root.transposed());
    int[] sites = {0, 127, 128, 299};

    Matrix actual =
        new MinimumNorm(
                new StoredGain(stored, 1, new SourceSpace(normals, normals)),
                projection,
                new Workers(2))
            .rows(noise, new SensorTypes(sensors), sites);

    Matrix p = Matrix.of(n, n, (i, j) -> (i == j ? 1 : 0) - 1.0 / n);
    Matrix g = p.times(Matrix.of(n, count, (i, j) -> stored[i][j]));
    Matrix c = p.times(noise).times(p);
    Matrix floored = Matrix.of(n, n, (i, j) -> c.at(i, j) + (i == j ? 0.1 * trace(c) / n : 0));
    Matrix power = g.transposed().times(g);
    double least =
        IntStream.range(0, count).mapToDouble(s -> power.at(s, s)).max().orElseThrow() / 100;
    Matrix weighted =
        Matrix.of(count, n, (s, i) -> g.at(i, s) / Math.sqrt(Math.max(power.at(s, s), least)));
    Matrix signal = g.times(weighted);
    double scale = (n - 1) / trace(inverse(floored).times(signal));
    Matrix expected =
        weighted
            .times(
                inverse(Matrix.of(n, n, (i, j) -> signal.at(i, j) + floored.at(i, j) / 9 / scale)))
            .times(p);
    assertThat(projection.patternCount()).isOne();
    for (int k = 0; k < sites.length; k++) {
      for (int i = 0; i < n; i++) {
        assertThat(actual.at(k, i) / expected.at(sites[k], i)).isBetween(1 - 1e-8, 1 + 1e-8);
      }
    }
  }

  private static double trace(Matrix square) {
    return IntStream.range(0, square.rows()).mapToDouble(i -> square.at(i, i)).sum();
  }

  private static Matrix inverse(Matrix square) {
    DMatrixRMaj copy = DMatrixRMaj.wrap(square.rows(), square.rows(), square.values().clone());
    assertThat(CommonOps_DDRM.invert(copy)).isTrue();
    return new Matrix(square.rows(), square.rows(), copy.data);
  }

  @ParameterizedTest
  @ValueSource(strings = {"lh", "rh"})
  void theRealResponseToTonesPeaksNearHeschlsGyrusAtAbout100Ms(String half) {
    ForwardSolution forward =
        Fif.readForward(TestData.file(FOLDER + "fsaverage5-ico3-sphere-fwd.fif"));
    List<Evoked> tones =
        FifSamples.readAverages(TestData.file(FOLDER + "test-ave.fif.gz")).subList(0, 2);
    Recording first = tones.get(0).recording();
    List<Channel> sensors =
        first.channels().stream()
            .filter(c -> c.type().isMeg() && !c.name().equals("MEG 2443"))
            .toList();
    List<String> names = sensors.stream().map(Channel::name).toList();
    NoiseCovariance stored = Fif.readCovariance(TestData.file(FOLDER + "test-cov.fif"));
    int[] at = names.stream().mapToInt(stored.channels()::indexOf).toArray();
    Matrix noise = Matrix.of(at.length, at.length, (i, j) -> stored.values()[at[i]][at[j]]);
    ForwardSolution.Hemisphere side = half.equals("lh") ? forward.left() : forward.right();
    int offset = half.equals("lh") ? 0 : forward.left().vertices().length;

    Matrix inverse =
        new MinimumNorm(
                Gain.of(forward, names, sources(forward), "test"),
                Projection.of(first.detail(MegSensors.class).orElseThrow().projectors(), names),
                Workers.ONE)
            .rows(
                noise,
                new SensorTypes(sensors),
                IntStream.range(offset, offset + side.vertices().length).toArray());
    Matrix currents = inverse.times(pooled(tones, names));
    Matrix variance = inverse.times(noise).times(inverse.transposed());
    int peak =
        Ranks.largest(
            Matrix.of(
                    currents.rows(),
                    currents.columns(),
                    (s, t) -> Math.abs(currents.at(s, t)) / Math.sqrt(variance.at(s, s)))
                .values());

    double[] xyz = side.surface().verticesMm();
    double[] place = Xyz.at(xyz, side.vertices()[peak / currents.columns()]);
    int[] gyrus =
        FreeSurfer.readAnnotation(
                TestData.file("recordings/fsaverage5/label/" + half + ".aparc.annot"))
            .verticesOf("transversetemporal");
    assertThat(tones.get(0).firstTimeS() + peak % currents.columns() / first.samplingRateHz())
        .isBetween(0.07, 0.13);
    assertThat(
            Arrays.stream(gyrus)
                .mapToDouble(v -> Xyz.length(Xyz.minus(Xyz.at(xyz, v), place)))
                .min()
                .orElseThrow())
        .isLessThan(15);
  }

  private static SourceSpace sources(ForwardSolution forward) {
    List<ForwardSolution.Hemisphere> both = List.of(forward.left(), forward.right());
    return SourceSpace.of(
        both.stream()
            .flatMapToDouble(h -> Arrays.stream(Xyz.pick(h.surface().verticesMm(), h.vertices())))
            .toArray(),
        both.stream().flatMapToDouble(h -> Arrays.stream(h.normals())).toArray(),
        forward.mriToHead());
  }

  /** The sum over all trials, less its mean before the tone. */
  private static Matrix pooled(List<Evoked> conditions, List<String> names) {
    Recording first = conditions.get(0).recording();
    int length = (int) first.sampleCount();
    int before = (int) (-conditions.get(0).firstTimeS() * first.samplingRateHz());
    int[] at =
        names.stream()
            .mapToInt(first.channels().stream().map(Channel::name).toList()::indexOf)
            .toArray();
    Matrix sum = new Matrix(at.length, length);
    for (Evoked condition : conditions) {
      float[][] x = condition.recording().read(at, 0, length);
      double[] means =
          Arrays.stream(x)
              .mapToDouble(
                  row -> IntStream.range(0, before).mapToDouble(t -> row[t]).sum() / before)
              .toArray();
      sum.add(Matrix.of(at.length, length, (c, t) -> condition.averaged() * (x[c][t] - means[c])));
    }
    return sum;
  }
}
