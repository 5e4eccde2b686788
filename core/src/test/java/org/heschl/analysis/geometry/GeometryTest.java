package org.heschl.analysis.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.heschl.Heschl;
import org.heschl.Library;
import org.heschl.signal.Noise;
import org.heschl.testkit.Folders;
import org.heschl.testkit.TableComparison;
import org.heschl.testkit.TestData;
import org.heschl.testkit.Tsv;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GeometryTest {
  @TempDir Path folder;

  private Path out() {
    return folder.resolve("out");
  }

  private Tsv table(String name) {
    return Tsv.read(out().resolve(name + ".tsv"));
  }

  private String run(Path input, String flags) {
    return String.join("\n", Library.run("geometry", input, out(), flags).warnings());
  }

  private String refused(Path input, String flags) {
    return Library.refused("geometry", input, flags);
  }

  /** Writes a matrix without names; rows and columns count from 1. */
  private Path matrix(String name, int size, ToDoubleBiFunction<Integer, Integer> cell)
      throws IOException {
    List<String> lines = new ArrayList<>();
    for (int row = 1; row <= size; row++) {
      int i = row;
      lines.add(
          String.join(
              ",",
              IntStream.rangeClosed(1, size)
                  .mapToObj(j -> "" + cell.applyAsDouble(i, j))
                  .toList()));
    }
    Files.createDirectories(folder.resolve(name).getParent());
    return Files.write(folder.resolve(name), lines);
  }

  private Path workedExample() throws IOException {
    List<String> participants = new ArrayList<>(List.of("participant_id\thalf"));
    for (int person = 1; person <= 8; person++) {
      int p = person;
      matrix(
          "example/p" + p + ".csv",
          12,
          (i, j) ->
              0.2
                  + 0.15 * Math.sin(i * j)
                  + 0.1 * Math.cos(p * (i + j))
                  + ((i - 1) / 4 == (j - 1) / 4 ? 0.3 : 0));
      participants.add("p" + p + "\t" + (p <= 4 ? "a" : "b"));
    }
    return Files.write(folder.resolve("example/participants.tsv"), participants).getParent();
  }

  private static void assertStarts(double[] actual, double... expected) {
    assertThat(Arrays.copyOf(actual, expected.length)).containsExactly(expected, within(1e-6));
  }

  @Test
  void theWorkedExample() throws IOException {
    Path example = workedExample();
    run(
        example,
        "--bootstrap 1000 --permutations 999 --swap n0001,n0005 --targets n0002,n0003,n0004 --group-by half");
    assertThat(table("pairs").where("kept", "1").rows()).hasSize(28);
    assertStarts(table("eigenvalues").numbers("eigenvalue"), 0.583243, 0.284255, 0.251494);
    assertThat(table("summary").number("n_dimensions")).isEqualTo(2);
    assertStarts(table("embedding").numbers("coordinate"), 0.243524, 0.009626);
    assertStarts(table("pairs").numbers("distance"), 0.079111);
    assertThat(table("nodes").where("hub_rank", "1").text("node")).isEqualTo("n0008");
    assertStarts(table("linkage").where("size", "12").numbers("height"), 0.796564);
    assertStarts(
        table("clusters").where("n_clusters", "3").numbers("cluster"),
        1,
        1,
        1,
        1,
        2,
        3,
        3,
        3,
        3,
        3,
        3,
        3);
    // The leaves are 4 3 1 2 5 12 10 11 6 8 7 9; these are the nodes' places among them.
    assertStarts(table("nodes").numbers("leaf_order"), 3, 4, 2, 1, 5, 9, 11, 10, 12, 7, 8, 6);

    assertStarts(table("embedding").numbers("coordinate_sd"), 0.026248, 0.014289);
    assertStarts(table("summary").numbers("bootstrap_r"), 0.740782);
    Tsv three = table("stability").where("n_clusters", "3");
    assertStarts(three.numbers("fowlkes_mallows"), 0.520125);
    assertStarts(three.numbers("jaccard"), 0.537393, 0.056011, 0.190551);

    assertStarts(table("swap").numbers("difference"), -0.264547);
    assertStarts(table("swap").numbers("p"), 0.019);
    assertStarts(table("groups").numbers("value"), 0.031899);
    assertStarts(table("groups").numbers("p"), 0.542);
    assertStarts(table("groups").where("statistic", "scale").numbers("value"), -0.152631);
    assertStarts(table("groups").where("statistic", "scale").numbers("p"), 0.341);
    assertStarts(table("groups").where("statistic", "r").numbers("value"), 0.937053);

    Tsv nearer = table("findings").where("finding", "region_nearer");
    assertThat(nearer.text("verdict")).isEqualTo("found");
    assertStarts(nearer.numbers("p"), 0.019);
    Tsv scale = table("findings").where("finding", "groups_differ").where("scope", "scale");
    assertThat(List.of(scale.text("verdict"), scale.text("n"), scale.text("family")))
        .containsExactly(
            "not_found", "8", "connectivity, and then 79 shifts, differences and scales");

    run(example, "--bootstrap 0 --multiscale");
    assertStarts(table("pairs").numbers("distance"), 0.125115);
    assertThat(out().resolve("stability.tsv")).doesNotExist();
  }

  @Test
  void findsWhatWasPlantedOnAnyNumberOfThreads() throws IOException {
    Path data = folder.resolve("data");
    Library.simulate("geometry", data, "--participants 3");
    var analysis = Library.analysis("geometry", "--bootstrap 1500 --response-task words");
    Heschl.write(analysis.withThreads(1).run(data), out());
    Path single = Files.move(out(), folder.resolve("single"));
    Heschl.write(analysis.withThreads(3).run(data), out());
    Folders.assertSameResults(single, out());

    Path truth = data.resolve("derivatives/truth");
    new TableComparison("sites", table("sites"), Tsv.read(truth.resolve("sites.tsv")))
        .same("channel", "roi", "status");
    Tsv masked = table("artifacts").where("participant", "sub-02");
    double[] jolts =
        Tsv.read(truth.resolve("artifacts.tsv")).where("participant", "sub-02").numbers("onset_s");
    assertThat(masked.numbers("onset_s")).containsExactly(jolts, within(0.5));

    Tsv regions = Tsv.read(truth.resolve("regions.tsv"));
    assertThat(table("nodes").where("participant", "group").where("hub_rank", "1").text("node"))
        .isEqualTo(regions.where("hub", "1").text("node"));
    Tsv clusters = table("clusters").where("participant", "group").where("n_clusters", "5");
    for (String community : List.of("auditory", "frontal", "parietal", "limbic")) {
      List<String> members = regions.where("community", community).texts("node");
      assertThat(
              clusters
                  .where("cluster", clusters.where("node", members.get(0)).text("cluster"))
                  .texts("node"))
          .isEqualTo(members);
    }
    for (String window : List.of("early", "late")) {
      for (String node : regions.texts("node")) {
        assertThat(table("responsiveness").where("node", node).number(window + "_percent"))
            .isCloseTo(100 * regions.where("node", node).number(window), within(34.0));
      }
    }
  }

  @Test
  void findsTheRegionThatMovedInACohortOfThePapersSize() {
    Path data = folder.resolve("data");
    Library.simulate("geometry", data, "--size paper --channel-count 16");
    Tsv regions = Tsv.read(data.resolve("derivatives/truth/regions.tsv"));
    run(
        data.resolve("derivatives/matrices"),
        "--bootstrap 0 --permutations 1999 --group-by hemisphere");
    Tsv shifts = table("groups").where("statistic", "shift");
    Tsv planted = shifts.where("node_a", regions.where("moves_in_matrices", "1").text("node"));
    assertThat(planted.number("q")).isLessThan(0.05);
    assertThat(planted.number("value"))
        .isEqualTo(Arrays.stream(shifts.numbers("value")).max().orElseThrow());
  }

  @Test
  void heschlsGyrusIsClosestToTheSuperiorTemporalInRealFmri() {
    for (String person : List.of("101309", "102311", "102816")) {
      run(
          TestData.file("recordings/rest-fmri-timeseries"),
          "--time-series --participant-label " + person);
      Tsv pairs = table("pairs");
      List<String> strongest =
          pairs.rows().stream()
              .filter(row -> row.contains("Heschl_L"))
              .max(Comparator.comparingDouble(row -> Double.parseDouble(row.get(3))))
              .orElseThrow();
      assertThat(strongest).contains("Temporal_Sup_L");
    }
  }

  @Test
  void paddingOfRealRecordingsIsNamedAndCouplesNothing() {
    String warnings = run(TestData.file("recordings/rest-ieeg"), "--bootstrap 0");

    assertThat(warnings).contains("padding");
    assertThat(Arrays.stream(table("overview").numbers("mean_connectivity")))
        .hasSize(31)
        .allMatch(r -> Math.abs(r) < 0.1);
  }

  @Test
  void occipitalAlphaIsNoNoise() {
    run(TestData.file("recordings/rest-eeg/S003R02.edf"), "--band alpha");

    assertThat(table("sites").where("status", "kept").texts("channel")).contains("O1..", "Po7.");

    run(TestData.file("recordings/rest-eeg/S003R02.edf"), "--band alpha --power-rule");
    assertThat(table("sites").where("status", "noisy").texts("channel")).contains("O1..", "Po7.");
  }

  /** An image of noise on 8 x 8 x 8 voxels of 6 mm, whose sform has a code. */
  private Path image(String name, int code) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(352 + 4 * 512 * 20).order(ByteOrder.LITTLE_ENDIAN);
    bytes.putInt(0, 348).putShort(70, (short) 16).putShort(254, (short) code);
    bytes.put(345, (byte) '+').put(344, (byte) 'n');
    bytes.position(40).asShortBuffer().put(new short[] {4, 8, 8, 8, 20});
    IntStream.range(0, 3).forEach(axis -> bytes.putFloat(280 + 20 * axis, 6));
    Noise noise = new Noise(1);
    IntStream.range(0, 512 * 20).forEach(i -> bytes.putFloat(352 + 4 * i, (float) noise.normal()));
    return Files.write(folder.resolve(name), bytes.array());
  }

  private String sitesIn(String space) throws IOException {
    String rows =
        "name\tx\ty\tz\nA\t6\t6\t6\nB\t36\t6\t6\nC\t6\t36\t6\nD\t6\t6\t36\nE\t30\t30\t30\n";
    return "--sites "
        + Files.writeString(folder.resolve("sub-01_space-" + space + "_electrodes.tsv"), rows);
  }

  @Test
  void sitesAreNotPlacedInAnImageOfAnotherSpace() throws IOException {
    Path named = image("sub-01_space-MNI152NLin2009cAsym_bold.nii", 1);
    Path coded = image("coded.nii", 4);

    assertThat(refused(named, sitesIn("ScanRAS"))).contains("ScanRAS", "MNI152NLin2009cAsym");
    assertThat(refused(coded, sitesIn("ACPC"))).contains("ACPC", "in MNI");
    assertThat(refused(image("sub-01_space-T1w_bold.nii", 4), sitesIn("MNI305"))).contains("T1w");
    assertThat(run(named, sitesIn("Talairach"))).contains("Talairach", "aligned");
    assertThat(run(coded, sitesIn("MNI152Lin"))).doesNotContain("aligned");
    assertThat(run(image("plain.nii", 1), sitesIn("MNI152Lin"))).doesNotContain("aligned");
  }

  @Test
  void itsOwnArrayCanBeReadBack() throws IOException {
    run(workedExample(), "--bootstrap 0 --channels n0002,n0003,n0005,n0008,n0009,n0012");
    Path first = Files.move(out(), folder.resolve("first"));
    run(first.resolve("connectivity.npy"), "");
    TableComparison.of("pairs.tsv", out(), first).same("node_a", "node_b", "distance");
    assertThat(table("summary").text("participant")).isEqualTo("n/a");
  }

  @Test
  void namesThePiecesOfAGraphThatFallsApart() throws IOException {
    Path apart =
        matrix("apart.csv", 12, (i, j) -> (i > 8 == j > 8 ? 0.5 + 0.1 * Math.sin(i * j) : 0));
    assertThat(run(apart, "")).contains("2 pieces", "n0009, n0010, n0011, n0012", "--threshold");
    Path nearly =
        matrix("nearly.csv", 12, (i, j) -> (i > 7 == j > 7 ? 0.5 : 0.1) + 0.01 * Math.sin(i * j));
    assertThat(run(nearly, "")).contains("nearly split", "n0008", "Raise --threshold");
    assertThat(run(nearly, "--threshold 0.6")).doesNotContain("split");
  }

  @Test
  void refusesBadInputWithItsCauseAndMend() throws IOException {
    Path holed = matrix("holed.csv", 6, (i, j) -> i == 3 || j == 3 ? Double.NaN : 1.0 / (i + j));
    assertThat(refused(holed, "")).contains("NaN", "rows of n0003,", "--channels");
    assertThat(refused(matrix("tiny.csv", 3, (i, j) -> 0.5), "")).contains("at least 4 nodes");
    Path example = workedExample();
    Path one = example.resolve("p1.csv");
    assertThat(refused(one, "--dimensions 12")).contains("--dimensions 11");
    assertThat(refused(one, "--swap n0001,n0002 --targets n0003"))
        .contains("--swap", "two participants");
    assertThat(refused(one, "--response-task words")).contains("--response-task");
    assertThat(refused(example, "--swap n0001,n0002")).contains("--targets");
    assertThat(refused(example, "--swap n0001,n0013 --targets n0003"))
        .contains("no region 'n0013'", "--swap");
    assertThat(refused(example, "--group-by participant_id"))
        .contains("exactly two levels", "--group-by");
    assertThat(refused(example, "--group-by hafl")).contains("Did you mean 'half'?");
    matrix("example/p8.csv", 12, (i, j) -> i + j == 3 ? Double.POSITIVE_INFINITY : 0.5);
    assertThat(refused(example, "")).contains("p8", "infinite", "n0001, n0002");
    matrix("example/p8.csv", 11, (i, j) -> 0.5);
    assertThat(refused(example, "")).contains("have no names");
  }
}
