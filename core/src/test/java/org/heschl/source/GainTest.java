package org.heschl.source;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.heschl.anatomy.Transform;
import org.heschl.anatomy.Transform.Frame;
import org.heschl.format.Formats;
import org.heschl.format.fif.FifSamples;
import org.heschl.format.npy.NpyReader;
import org.heschl.parallel.Workers;
import org.heschl.recording.Channel;
import org.heschl.recording.MegSensors;
import org.heschl.recording.MegSensors.Sensor;
import org.heschl.recording.NumericArray;
import org.heschl.recording.Recording;
import org.heschl.stats.Ranks;
import org.heschl.stats.linalg.Matrix;
import org.heschl.testkit.Python;
import org.heschl.testkit.TestData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GainTest {
  private static final Transform SAME = Transform.identity(Frame.DEVICE, Frame.HEAD);
  private static final double[] CENTRE_M = {0, 0, 0.04};

  @TempDir static Path folder;

  @Test
  void aPointReadsWhatSarvasFormulaGives() {
    Sensor point = new Sensor(2000, new double[] {0, 0.03, 0.11, 1, 0, 0, 0, 1, 0, 0, 0, 1});
    MegSensors meg = new MegSensors(Map.of("P", point), SAME, List.of(), 0, List.of());

    double[] gain =
        whole(new Helmet(meg, List.of("P"), 0, "test").inOneSphere(at(0.01, 0, 0.07), 0, 0, 0));

    assertThat(gain[0]).isCloseTo(1.532519e-5, withinPercentage(1e-4));
    assertThat(gain[1]).isCloseTo(6.262856e-6, withinPercentage(1e-4));
    assertThat(gain[2]).isCloseTo(-2.189312e-6, withinPercentage(1e-4));
  }

  @Test
  void everySphereOfABallIsThatBall() {
    double[] centre = {0.004, -0.01, 0.03};
    double[] ball =
        IntStream.range(0, 20_000)
            .mapToObj(k -> Xyz.plus(centre, 0.07, Xyz.spiral(k, 20_000)))
            .flatMapToDouble(Arrays::stream)
            .toArray();
    Envelope envelope = new Envelope(ball, Workers.ONE);
    for (double[] place : new double[][] {{0, 0, 0.14}, {0.1, 0.02, 0.07}}) {
      Sensor sensor =
          new Sensor(5001, new double[] {place[0], place[1], place[2], 1, 0, 0, 0, 1, 0, 0, 0, 1});
      double[] fitted = envelope.sphereCentre(Coil.of(sensor, SAME).orElseThrow());
      assertThat(Xyz.length(Xyz.minus(fitted, centre))).isLessThan(0.01e-3);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 3})
  void ctfAgreesWithMne(int grade) {
    try (Recording ctf = ctf()) {
      Gain gain = helmet(ctf, grade).inOneSphere(at(reference("points")), CENTRE_M);
      assertThat(error(whole(gain), reference("ctf" + grade))).isLessThan(2e-4);
    }
  }

  @Test
  void neuromagAgreesWithMne() {
    Gain gain = helmet(neuromag(), 0).inOneSphere(at(reference("points")), CENTRE_M);
    assertThat(error(whole(gain), reference("neuromag"))).isLessThan(0.01);
  }

  @Test
  void compensatedOverlappingSpheresAgreeWithThePeer() {
    try (Recording ctf = ctf()) {
      Gain gain =
          helmet(ctf, 3)
              .inOverlappingSpheres(at(reference("points")), "test", Workers.ONE, warning -> {});
      assertThat(error(whole(gain), reference("ctf_spheres"))).isLessThan(1e-5);
    }
  }

  @Test
  void overlappingSpheresComeNearerToBoundaryElementsThanOneSphere() {
    Helmet helmet = helmet(neuromag(), 0);
    SourceSpace cortex = at(reference("cortex"));
    double[] exact = reference("bem");

    double one =
        medianError(whole(helmet.inOneSphere(cortex, reference("centre"))), exact, cortex.count());
    double many =
        medianError(
            whole(helmet.inOverlappingSpheres(cortex, "test", Workers.ONE, warning -> {})),
            exact,
            cortex.count());

    assertThat(many).isLessThan(one).isLessThan(0.25);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1})
  void samplesComeToThirdOrderAsInMne(int grade) {
    try (Recording ctf = ctf()) {
      List<String> all = ctf.channels().stream().map(Channel::name).toList();
      ReferenceMix mix = ReferenceMix.between(meg(ctf), sensors(ctf), grade, 3, "test");
      double[] stored = reference("samples" + grade);
      float[][] signals = rows(stored, all, sensors(ctf));

      mix.apply(signals, rows(stored, all, mix.references()));

      float[][] expected = rows(reference("samples3"), all, sensors(ctf));
      assertThat(
              error(
                  Matrix.of(signals.length, 50, (c, t) -> signals[c][t]).values(),
                  Matrix.of(expected.length, 50, (c, t) -> expected[c][t]).values()))
          .isLessThan(1e-5);
    }
  }

  private static float[][] rows(double[] samples, List<String> all, List<String> wanted) {
    return wanted.stream()
        .map(name -> Matrix.of(1, 50, (row, i) -> samples[50 * all.indexOf(name) + i]).singles())
        .toArray(float[][]::new);
  }

  private static double[] reference(String name) {
    if (Files.notExists(folder.resolve("centre.npy"))) {
      Python.run(
          "core/src/test/python/source_gains.py",
          TestData.file("recordings"),
          TestData.projectFile("bench/peers"),
          folder);
    }
    NumericArray array = NpyReader.read(folder.resolve(name + ".npy"));
    return IntStream.range(0, array.size()).mapToDouble(array::get).toArray();
  }

  private static Recording ctf() {
    return Formats.open(TestData.file("recordings/ctf-meg/testdata_ctf_short_discontinuous.ds"));
  }

  private static Recording neuromag() {
    return FifSamples.readAverages(TestData.file("recordings/auditory-meg/test-ave.fif.gz"))
        .get(0)
        .recording();
  }

  private static MegSensors meg(Recording recording) {
    return recording.detail(MegSensors.class).orElseThrow();
  }

  private static List<String> sensors(Recording recording) {
    return recording.channels().stream().filter(c -> c.type().isMeg()).map(Channel::name).toList();
  }

  private static Helmet helmet(Recording recording, int grade) {
    return new Helmet(meg(recording), sensors(recording), grade, "test");
  }

  private static SourceSpace at(double... positionsM) {
    return new SourceSpace(positionsM, new double[positionsM.length]);
  }

  /** Shaped [sensor][source][axis], as MNE's. */
  private static double[] whole(Gain gain) {
    int count = gain.sources().count();
    Gain.Tiles tiles = gain.tiles();
    double[] whole = new double[tiles.read(0).rows() * 3 * count];
    for (int first = 0; first < count; first += Gain.TILE) {
      Matrix tile = tiles.read(first);
      for (int sensor = 0; sensor < tile.rows(); sensor++) {
        for (int i = 0; i < 3 * Math.min(Gain.TILE, count - first); i++) {
          whole[3 * (sensor * count + first) + i] = tile.at(sensor, i % 3 * Gain.TILE + i / 3);
        }
      }
    }
    return whole;
  }

  /** The relative Frobenius norm of the difference. */
  private static double error(double[] actual, double[] expected) {
    assertThat(actual.length).isEqualTo(expected.length);
    return error(actual, expected, IntStream.range(0, actual.length).toArray());
  }

  private static double error(double[] actual, double[] expected, int[] entries) {
    return Math.sqrt(
        Arrays.stream(entries).mapToDouble(i -> Math.pow(actual[i] - expected[i], 2)).sum()
            / Arrays.stream(entries).mapToDouble(i -> expected[i] * expected[i]).sum());
  }

  private static double medianError(double[] actual, double[] expected, int sources) {
    int perSource = actual.length / sources;
    return Ranks.median(
        IntStream.range(0, sources)
            .mapToObj(
                s ->
                    IntStream.range(0, perSource)
                        .map(k -> 3 * (k / 3 * sources + s) + k % 3)
                        .toArray())
            .mapToDouble(entries -> error(actual, expected, entries))
            .toArray());
  }
}
