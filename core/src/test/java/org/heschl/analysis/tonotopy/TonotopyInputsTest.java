package org.heschl.analysis.tonotopy;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.heschl.Heschl;
import org.heschl.Library;
import org.heschl.analysis.Results;
import org.heschl.anatomy.Transform;
import org.heschl.anatomy.Transform.Frame;
import org.heschl.format.fif.Fif;
import org.heschl.format.fif.FifWriter;
import org.heschl.recording.ArrayRecording;
import org.heschl.recording.Channel;
import org.heschl.recording.ForwardSolution;
import org.heschl.recording.ForwardingRecording;
import org.heschl.recording.MegSensors;
import org.heschl.recording.MegSensors.Sensor;
import org.heschl.recording.Recording;
import org.heschl.recording.Table;
import org.heschl.stats.Ranks;
import org.heschl.testkit.CtfWriter;
import org.heschl.testkit.TestData;
import org.heschl.testkit.Tsv;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What users bring to {@code heschl tonotopy}: a real helmet and anatomy, CTF, and mistakes. */
class TonotopyInputsTest {
  private static final String REAL = "recordings/auditory-meg/";
  private static final int SECONDS = 120;
  private static final int RATE_HZ = 100;
  private static final Table TONES = new ToneTrain(SECONDS, 1).table();

  /** A source of the real forward solution in the left Heschl's gyrus. */
  private static final int SOURCE = 125;

  @TempDir Path folder;

  @Test
  void thePapersPublicLayoutRunsAtTheSensorsAndSaysWhatSourcesNeed() throws IOException {
    Path meg = Files.createDirectories(folder.resolve("data/sub-0001/ses-0001/meg"));
    double[] response = response(12_000);
    Random random = new Random(1);
    double[] noise =
        IntStream.range(0, response.length)
            .mapToDouble(i -> 1e-13 * random.nextGaussian())
            .toArray();
    double[] up = {0, 0, 1};
    // The reference's interference hides the response unless third order is applied.
    new CtfWriter(12_000, 12_000 * SECONDS / 6, 6)
        .trialsPerPart(1)
        .sensor(
            "MLT11",
            new double[] {0, 0, 0.1},
            up,
            i -> 1e-13 * response[(int) i] + noise[(int) i] + 0.5 * traffic(i))
        .reference("BG1", new double[] {0, 0, 0.3}, up, TonotopyInputsTest::traffic)
        .coefficients(3, "MLT11", Map.of("BG1", 0.5))
        .write(meg.resolve("sub-0001_ses-0001_task-mapping_run-01_meg.ds"));
    Files.writeString(folder.resolve("data/dataset_description.json"), "{\"Name\": \"Mapping\"}");
    Files.writeString(
        meg.resolve("sub-0001_ses-0001_task-mapping_run-01_meg.json"),
        "{\"AssociatedEmptyRoom\": \"noise.ds\"}");
    events(meg.resolve("sub-0001_ses-0001_events.tsv"), "trial_type", "\r\n");

    Results results = Library.run("tonotopy", folder.resolve("data"), folder.resolve("out"));

    assertThat(String.join(" ", results.warnings()))
        .contains("MEG sensors", "--freesurfer", "--trans", "--noise");
    Tsv site = Tsv.read(folder.resolve("out/features.tsv"));
    assertThat(site.number("best_frequency_hz")).isBetween(560.0, 1140.0);
    assertThat(site.text("significant")).isEqualTo("1");
    assertThat(
            Library.refused(
                "tonotopy",
                folder.resolve("data"),
                "--freesurfer",
                Files.createDirectories(folder.resolve("subject/surf")).getParent(),
                "--trans",
                "t.fif"))
        .contains("'noise.ds', which does not exist", "--noise");
  }

  private static double traffic(long sample) {
    double s = sample / 12_000.0;
    return 2e-11 * Math.sin(2 * Math.PI * 7 * s + 9 * Math.sin(s));
  }

  @Test
  void findsASourceThroughMnesForwardSolutionAndThroughOurOwnSpheres() throws IOException {
    Path raw = neuromag("raw.fif", helmet(), -1);
    List<Object> common =
        List.of(anatomy(), "--noise", TestData.file(REAL + "test-cov.fif"), "--shifts", 0);
    Path labels =
        Files.writeString(
            folder.resolve("lh.own.label"), "#\n2\n" + SOURCE + " 0 0 0 0\n9000 0 0 0 0\n");
    Path none = Files.writeString(folder.resolve("rh.own.label"), "#\n1\n9000 0 0 0 0\n");
    Path forward = TestData.file(REAL + "fsaverage5-ico3-sphere-fwd.fif");

    Results own =
        Library.run("tonotopy", raw, folder.resolve("spheres"), common, "--trans", trans());
    Library.run("tonotopy", raw, folder.resolve("forward"), common, "--forward", forward);
    Library.run(
        "tonotopy",
        raw,
        folder.resolve("labels"),
        common,
        "--forward",
        forward,
        "--labels",
        labels,
        none);

    assertThat(String.join(" ", own.warnings())).doesNotContain("from the cortex");
    for (String run : List.of("spheres", "forward", "labels")) {
      Tsv features = Tsv.read(folder.resolve(run).resolve("features.tsv"));
      Tsv source = features.where("site", "L" + SOURCE);
      assertThat(source.text("responsive")).as(run).isEqualTo("1");
      assertThat(source.number("best_frequency_hz")).as(run).isBetween(560.0, 1140.0);
      assertThat(features.texts("hemisphere").get(Ranks.largest(features.numbers("peak_z"))))
          .isEqualTo("L");
    }
    assertThat(Tsv.read(folder.resolve("labels/features.tsv")).rows()).hasSize(1);
    assertThat(refused(raw, common, "--forward", forward, "--labels", none, labels))
        .contains("left label first");
  }

  @Test
  void aSensorThatIsDeadInTheEmptyRoomIsLeftOutByName() throws IOException {
    Path room = neuromag("room.fif", helmet(), 5);

    Library.run(
        "tonotopy",
        neuromag("raw.fif", helmet(), 7),
        folder.resolve("out"),
        anatomy(),
        "--trans",
        trans(),
        "--noise",
        room,
        "--shifts",
        0);

    Tsv exclusions = Tsv.read(folder.resolve("out/exclusions.tsv"));
    assertThat(exclusions.where("reason", "constant, or never finite in the noise").text("channel"))
        .isEqualTo("MEG 0121");
    assertThat(exclusions.where("reason", "constant, or never finite").text("channel"))
        .isEqualTo("MEG 0133");
    assertThat(Tsv.read(folder.resolve("out/features.tsv")).numbers("peak_z"))
        .doesNotContain(Double.NaN);
  }

  @Test
  void refusesWhatWouldGiveAWrongMap() throws IOException {
    Path raw = neuromag("raw.fif", helmet(), -1);
    List<Object> noise = List.of("--noise", TestData.file(REAL + "test-cov.fif"));
    List<Object> placed = List.of(anatomy(), "--trans", trans());
    Map<String, Sensor> odd = new LinkedHashMap<>(helmet().sensors());
    odd.computeIfPresent("MEG 0111", (name, sensor) -> new Sensor(1234, sensor.location()));
    MegSensors unknown = new MegSensors(odd, helmet().deviceToHead(), List.of(), 0, List.of());

    assertThat(refused(raw, anatomy(), noise)).contains("no head-to-MRI transform", "--trans");
    assertThat(refused(raw, placed)).contains("need a noise recording", "--noise");
    assertThat(refused(raw, "--trans", trans())).contains("no FreeSurfer subject");
    assertThat(refused(raw, placed, noise, "--surface", "pial")).contains("--surface white");
    assertThat(
            refused(
                raw,
                placed,
                "--noise",
                TestData.file("recordings/ctf-meg/testdata_ctf_short_discontinuous.ds")))
        .contains("it lacks", "MEG 0113", "same MEG system");
    assertThat(refused(raw, anatomy(), noise, "--trans", lifted(-0.2)))
        .contains("head outside the helmet");
    assertThat(refused(raw, anatomy(), noise, "--trans", lifted(0.13)))
        .contains("inside the brain");
    assertThat(refused(neuromag("odd.fif", unknown, -1), placed, noise))
        .contains("MEG 0111", "unknown coil type 1234");
    assertThat(refused(raw, "--events", events(folder.resolve("codes.tsv"), "value", "\n")))
        .contains("no column frequency_hz");
    assertThat(Library.refused("tonotopy", raw)).contains("no tones");
  }

  private String refused(Path input, Object... arguments) {
    return Library.refused(
        "tonotopy", input, "--events", folder.resolve("tones.tsv"), List.of(arguments));
  }

  private List<Object> anatomy() {
    return List.of(
        "--freesurfer",
        TestData.file("recordings/fsaverage5"),
        "--surface",
        "white",
        "--events",
        folder.resolve("tones.tsv"));
  }

  private static Path trans() {
    return TestData.file(REAL + "fsaverage-trans.fif");
  }

  private Path lifted(double metres) {
    Path file = folder.resolve("lifted" + metres + "-trans.fif");
    FifWriter.writeTransform(
        file,
        new Transform(
            Frame.MRI, Frame.HEAD, new double[] {1, 0, 0, 0, 0, 1, 0, 0.03, 0, 0, 1, metres}));
    return file;
  }

  private static Path events(Path file, String column, String lineEnd) throws IOException {
    return Files.writeString(
        file,
        IntStream.range(0, TONES.rowCount())
            .mapToObj(
                k -> TONES.text(k, "onset") + "\t0.05\t" + TONES.text(k, "frequency_hz") + lineEnd)
            .collect(Collectors.joining("", "onset\tduration\t" + column + lineEnd, "")));
  }

  /** A deflection at 100 ms that is tuned to 800 Hz. */
  private static double[] response(int rateHz) {
    double[] x = new double[SECONDS * rateHz];
    for (int k = 0; k < TONES.rowCount(); k++) {
      double gain = Math.exp(-4 * Math.pow(Math.log(TONES.number(k, "frequency_hz") / 800), 2));
      double peak = (TONES.number(k, "onset") + 0.1) * rateHz;
      for (int i = (int) peak - rateHz / 20; i < Math.min(x.length, peak + rateHz / 20.0); i++) {
        x[i] += gain * Math.exp(-Math.pow((i - peak) / (0.02 * rateHz), 2));
      }
    }
    return x;
  }

  /** Read once, and only by the tests that need other people's files. */
  private static final class Real {
    private static Recording evoked;
    private static ForwardSolution forward;

    static synchronized void load() {
      if (forward == null) {
        evoked = Heschl.open(TestData.file(REAL + "test-ave.fif.gz"));
        forward = Fif.readForward(TestData.file(REAL + "fsaverage5-ico3-sphere-fwd.fif"));
      }
    }
  }

  private static MegSensors helmet() {
    Real.load();
    return Real.evoked.detail(MegSensors.class).orElseThrow();
  }

  /**
   * Writes the response of one source at the real sensors, of which number {@code dead} is flat.
   */
  private Path neuromag(String name, MegSensors helmet, int dead) throws IOException {
    List<Channel> sensors = Real.evoked.channels().stream().filter(c -> c.type().isMeg()).toList();
    double[] normal =
        Real.forward
            .mriToHead()
            .turnDirections(
                Arrays.copyOfRange(Real.forward.left().normals(), 3 * SOURCE, 3 * SOURCE + 3));
    double[] response = response(RATE_HZ);
    Random random = new Random(name.hashCode());
    float[][] samples = new float[sensors.size()][response.length];
    for (int c = 0; c < sensors.size(); c++) {
      float[] gain = Real.forward.gain()[Real.forward.channels().indexOf(sensors.get(c).name())];
      double field =
          1e-7 * IntStream.range(0, 3).mapToDouble(k -> gain[3 * SOURCE + k] * normal[k]).sum();
      double noise = sensors.get(c).unit().equals("T") ? 1e-13 : 2e-12;
      for (int i = 0; i < response.length && c != dead; i++) {
        samples[c][i] = (float) (field * response[i] + noise * (random.nextFloat() - 0.5));
      }
    }
    events(folder.resolve("tones.tsv"), "frequency_hz", "\n");
    FifWriter.writeRaw(
        folder.resolve(name),
        new ForwardingRecording(new ArrayRecording(samples, RATE_HZ, sensors, List.of())) {
          @Override
          public <T> Optional<T> detail(Class<T> kind) {
            return Optional.of(helmet).filter(kind::isInstance).map(kind::cast);
          }
        });
    return folder.resolve(name);
  }
}
