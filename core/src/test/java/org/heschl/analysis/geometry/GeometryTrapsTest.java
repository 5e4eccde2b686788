package org.heschl.analysis.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.heschl.Heschl;
import org.heschl.Library;
import org.heschl.Run;
import org.heschl.analysis.Results;
import org.heschl.analysis.geometry.EvidenceTables.Matched;
import org.heschl.analysis.geometry.EvidenceTables.ShuffleRow;
import org.heschl.analysis.geometry.TwoLevels.Member;
import org.heschl.evidence.PersonEffect;
import org.heschl.parallel.Workers;
import org.heschl.pipeline.Finding;
import org.heschl.recording.Channel;
import org.heschl.recording.ChannelType;
import org.heschl.recording.Event;
import org.heschl.recording.Recording;
import org.heschl.signal.Noise;
import org.heschl.stats.Pairs;
import org.heschl.stats.Summary;
import org.heschl.testkit.Folders;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Inputs that hold nothing, or something other than they seem to. */
class GeometryTrapsTest {
  private static final int SIZE = 16;
  private static final List<String> NAMES =
      IntStream.range(0, SIZE).mapToObj(r -> "r" + (10 + r)).toList();
  private static final RegionShuffles SHUFFLES = new RegionShuffles(0, Workers.ONE);

  @TempDir Path folder;

  private static double blocks(int a, int b) {
    return a % 4 == b % 4 ? 0.4 : 0.2;
  }

  private static double[] pairs(Noise noise, double sd, ToDoubleBiFunction<Integer, Integer> mean) {
    double[] pairs = new double[Pairs.count(SIZE)];
    Pairs.forEach(SIZE, (a, b, i) -> pairs[i] = mean.applyAsDouble(a, b) + sd * noise.normal());
    return pairs;
  }

  private static CohortMatrices cohort(Noise noise, ToDoubleBiFunction<Integer, Integer> mean) {
    return new CohortMatrices(
        NAMES,
        IntStream.range(0, 8).mapToObj(p -> pairs(noise, 0.03, mean)).toArray(double[][]::new));
  }

  private Path write(String name, double[] pairs) throws IOException {
    List<String> lines = new ArrayList<>(List.of(String.join(",", NAMES)));
    for (double[] row : Pairs.toSquare(pairs, SIZE)) {
      lines.add(Arrays.stream(row).mapToObj(String::valueOf).collect(Collectors.joining(",")));
    }
    Files.createDirectories(folder.resolve(name).getParent());
    return Files.write(folder.resolve(name), lines);
  }

  private static Results run(Path input, String flags) {
    return Library.analysis("geometry", ("--bootstrap 0 " + flags).strip()).run(input);
  }

  private static List<String> found(String finding, Results results) {
    assertThat(Finding.named(finding, results)).isNotEmpty();
    return Finding.named(finding, results).stream()
        .filter(Finding::isFound)
        .map(Finding::scope)
        .toList();
  }

  @Test
  void peopleWithStrongRegionsOfTheirOwnShareNoStructure() {
    int byPairs = 0;
    int byRegions = 0;
    for (int study = 0; study < 100; study++) {
      Noise noise = new Noise(3, study);
      double[][] people = new double[12][];
      for (int p = 0; p < people.length; p++) {
        double[] own = IntStream.range(0, SIZE).mapToDouble(r -> 0.06 * noise.normal()).toArray();
        people[p] = pairs(noise, 0.02, (a, b) -> 0.25 + own[a] + own[b]);
      }
      Halves halves = Halves.of("group", new CohortMatrices(NAMES, people), SHUFFLES).orElseThrow();
      byPairs += halves.overPairs().splitHalfR() > 0 && halves.overPairs().p() < 0.05 ? 1 : 0;
      byRegions += Halves.agrees(halves.whole()) ? 1 : 0;
    }
    assertThat(byPairs).isGreaterThan(15);
    assertThat(byRegions).isLessThanOrEqualTo(10);
  }

  @Test
  void strengthAndDistanceAreNoNetwork() {
    double[] mm = pairs(new Noise(0), 0, (a, b) -> 10.0 * Math.abs(a - b));
    ToDoubleBiFunction<Integer, Integer> plain =
        (a, b) -> 0.4 * Math.exp(-Math.abs(a - b) / 3.0) + 0.02 * (a % 3 + b % 3);
    for (boolean network : new boolean[] {false, true}) {
      CohortMatrices cohort =
          cohort(new Noise(1), (a, b) -> plain.applyAsDouble(a, b) + (network ? blocks(a, b) : 0));
      Halves halves =
          Halves.of("group", cohort, SHUFFLES).orElseThrow().withBeyond(cohort, mm, SHUFFLES);
      assertThat(Halves.agrees(halves.whole())).isTrue();
      assertThat(Halves.agrees(halves.beyond().orElseThrow())).isEqualTo(network);
    }
  }

  @Test
  void theIntervalOfACorrelationIsTheJackknifeOverNodes() {
    double[] x = pairs(new Noise(1), 0.1, GeometryTrapsTest::blocks);
    double[] y = pairs(new Noise(2), 0.1, GeometryTrapsTest::blocks);
    double[] without = new double[SIZE];
    for (int out : IntStream.range(0, SIZE).toArray()) {
      int[] kept = IntStream.range(0, SIZE).filter(r -> r != out).toArray();
      without[out] = Summary.correlation(Pairs.select(x, SIZE, kept), Pairs.select(y, SIZE, kept));
    }
    ShuffleRow row = Jackknife.correlation("", Matched.HALVES, SIZE, x, y, 0, 0);
    // 2.13145 is Student's t for 15 degrees of freedom.
    double half = 2.13145 * Summary.sd(without) * 15 / 4 / (1 - row.r() * row.r());
    assertThat(row.ciHigh())
        .isCloseTo(Math.tanh(Math.log((1 + row.r()) / (1 - row.r())) / 2 + half), within(1e-5));
  }

  @Test
  void scalpNamesLieOnASphere() {
    assertThat(SitePlaces.onScalp("Cz..")).containsExactly(new double[] {0, 0, 90}, within(1e-6));
    assertThat(SitePlaces.onScalp("T3"))
        .containsExactly(new double[] {-85.6, 0, 27.8}, within(0.1));
    assertThat(SitePlaces.onScalp("O2"))
        .containsExactly(new double[] {26.5, -81.4, 27.8}, within(0.1));
    assertThat(SitePlaces.onScalp("G12")[0]).isNaN();
  }

  @Test
  void noiseAddsNothingToTheDifferenceOfMeans() {
    Noise noise = new Noise(5);
    double[] squares = new double[200];
    for (int study = 0; study < squares.length; study++) {
      List<Member> members = new ArrayList<>();
      for (int p = 0; p < 14; p++) {
        int level = p < 4 ? 0 : 1;
        members.add(
            new Member(
                "",
                level,
                pairs(
                    noise,
                    level == 0 ? 0.15 : 0.05,
                    (a, b) -> level * ((a + b) % 2 == 0 ? 0.05 : -0.05))));
      }
      squares[study] = MeanDifference.meanSquare(new TwoLevels(members, false));
    }
    assertThat(Math.sqrt(Summary.mean(squares))).isCloseTo(0.05, within(0.002));
  }

  @Test
  void aFewNoisyPeopleDoNotDifferFromManyQuietOnes() {
    int found = 0;
    for (int study = 0; study < 60; study++) {
      Noise noise = new Noise(6, study);
      List<Member> members = new ArrayList<>();
      for (int p = 0; p < 16; p++) {
        members.add(
            new Member(
                "",
                p < 4 ? 0 : 1,
                Arrays.copyOf(
                    pairs(noise, p < 4 ? 0.3 : 0.1, GeometryTrapsTest::blocks), Pairs.count(8))));
      }
      found +=
          MeanDifference.ofMatrices(new TwoLevels(members, false), 8, 0, Workers.ONE) <= 0.05
              ? 1
              : 0;
    }
    assertThat(found).isLessThanOrEqualTo(6);
  }

  @Test
  void aNoisierStateHasAnotherEmbeddingButIsNoFinding() throws IOException {
    for (int p = 0; p < 10; p++) {
      write("in/sub-" + p + "_ses-a.csv", pairs(new Noise(1, p), 0.02, GeometryTrapsTest::blocks));
      write("in/sub-" + p + "_ses-b.csv", pairs(new Noise(3, p), 0.6, GeometryTrapsTest::blocks));
    }
    Results results = run(folder.resolve("in"), "--paired a:b");
    assertThat(EvidenceTables.OF_STATES.tests().rows(results)).anyMatch(row -> row.p() < 0.05);
    assertThat(found("conditions_differ", results)).isEmpty();
    assertThat(run(folder.resolve("in"), "").warnings())
        .anyMatch(w -> w.contains("count as different people"));
    assertThat(Library.refused("geometry", folder.resolve("in"), "--paired a:c")).contains("'c'");
  }

  @Test
  void aRegionThatMovesBetweenStatesIsFoundInPeopleWhoMatch() throws IOException {
    for (int p = 0; p < 14; p++) {
      write("a/sub-" + p + ".csv", pairs(new Noise(1, p), 0.03, GeometryTrapsTest::blocks));
      write(
          "b/sub-" + p + "_later.csv",
          pairs(new Noise(2, p), 0.03, (a, b) -> blocks(a == 0 ? 1 : a, b)));
    }
    write("a/sub-14.csv", pairs(new Noise(3), 0.03, GeometryTrapsTest::blocks));
    var analysis =
        Library.analysis(
            "geometry", "--bootstrap 0 --permutations 999 --compare", folder.resolve("b"));
    Results results = analysis.withThreads(1).run(folder.resolve("a"));

    assertThat(found("conditions_differ", results)).contains("connectivity", "shift");
    assertThat(Finding.named("conditions_differ", results))
        .allMatch(row -> Integer.valueOf(14).equals(row.n()))
        .anyMatch(row -> row.unit().equals("shift of r10"));
    assertThat(PersonEffect.TABLE.rows(results))
        .filteredOn(row -> row.scope().equals("shift"))
        .hasSize(28);
    assertThat(results.table("states").where("statistic", "connectivity").texts("node_a"))
        .containsExactly("r10");
    assertThat(found("inputs_agree", results)).containsExactly("shared");
    assertThat(results.warnings()).anyMatch(w -> w.contains("Not paired") && w.contains("sub-14"));
    Heschl.write(results, folder.resolve("one"));
    Heschl.write(analysis.withThreads(3).run(folder.resolve("a")), folder.resolve("three"));
    Folders.assertSameResults(folder.resolve("one"), folder.resolve("three"));
  }

  @Test
  void twoMatricesShowTheirDifferenceAndClaimNothing() throws IOException {
    Path one = write("one.csv", pairs(new Noise(1), 0.1, (a, b) -> 0.3));
    Path two = write("two.csv", pairs(new Noise(2), 0.1, (a, b) -> 0.3));
    Results results = run(one, "--paired a:b --compare " + two);

    assertThat(Finding.named("conditions_differ", results))
        .hasSize(4)
        .allMatch(row -> row.reason().contains("too few people") && Double.isFinite(row.effect()));
    assertThat(found("inputs_agree", results)).isEmpty();
    assertThat(Library.refused("geometry", one, "--paired a:b")).contains("--compare");
  }

  @Test
  void connectivityThatWandersIsNoDifferenceButAStepIs() {
    int wandering = 0;
    int stepping = 0;
    for (int study = 0; study < 20; study++) {
      Noise noise = new Noise(9, study);
      List<double[]> walk = new ArrayList<>(List.of(pairs(noise, 0, GeometryTrapsTest::blocks)));
      List<double[]> step = new ArrayList<>();
      for (int s = 0; s < 16; s++) {
        double[] last = walk.get(s);
        walk.add(pairs(noise, 0.05, (a, b) -> last[Pairs.index(SIZE, a, b)]));
        step.add(pairs(noise, 0.05, s < 8 ? GeometryTrapsTest::blocks : (a, b) -> 0.25));
      }
      wandering +=
          new TwoRecordings(walk.subList(1, 9), walk.subList(9, 17)).test("", 0).p() <= 0.05
              ? 1
              : 0;
      stepping +=
          new TwoRecordings(step.subList(0, 8), step.subList(8, 16)).test("", 0).p() <= 0.05
              ? 1
              : 0;
    }
    assertThat(wandering).isLessThanOrEqualTo(2);
    assertThat(stepping).isEqualTo(20);
  }

  /** White noise of 10 µV at 8 scalp sites, each times its gain, plus one that all share. */
  private static Recording noise(
      long seed, int seconds, IntToDoubleFunction gain, double shared, List<Event> events) {
    float[][] rows = new float[8][250 * seconds];
    for (int c = 0; c < rows.length; c++) {
      new Noise(seed, c).addWhite(rows[c], 10e-6 * gain.applyAsDouble(c));
      new Noise(seed, -1).addWhite(rows[c], 10e-6 * shared);
    }
    List<Channel> channels =
        IntStream.range(0, 8).mapToObj(c -> new Channel("E" + c, ChannelType.EEG, "V")).toList();
    return Heschl.wrap(rows, 250, channels, events);
  }

  @Test
  void twoRecordingsAreWarnedOfForTimePowerAndASharedSignal() {
    var analysis = Library.analysis("geometry", "--segment 10 --no-clean --paired open:closed");
    Recording open = noise(1, 40, c -> 1, 0, List.of());
    Results alike = analysis.run(open, noise(2, 40, c -> 1, 0, List.of()));

    assertThat(alike.warnings()).singleElement().asString().contains("cannot tell state from time");
    assertThat(found("recordings_differ", alike)).isEmpty();
    // 100 µV² lie evenly over 125 Hz, of which the band has 20.
    assertThat(EvidenceTables.STATE_DATA.rows(alike).get(0).powerDb())
        .isCloseTo(10 * Math.log10(16), within(0.3));
    assertThat(analysis.run(open, noise(2, 40, c -> c == 3 ? 2 : 1, 0, List.of())).warnings())
        .anyMatch(w -> w.contains("Power in the band") && w.contains("in E3."));
    assertThat(analysis.run(open, noise(2, 40, c -> 1, 1, List.of())).warnings())
        .anyMatch(w -> w.startsWith("In closed: All sites share one signal") && w.contains("0.5"));
  }

  @Test
  void silentSitesDoNotRespondHoweverManyTheTrials() {
    List<Event> words =
        IntStream.range(0, 480).mapToObj(t -> new Event(1 + 1.1 * t, 0.3, "word")).toList();
    Results results =
        Library.analysis("geometry", "--segment 10 --bootstrap 0 --response-task words")
            .run(
                List.of(
                    new Run("sub-01", "rest", noise(1, 20, c -> 1, 0, List.of())),
                    new Run("sub-01", "words", noise(2, 532, c -> 1, 0, words))));

    assertThat(found("responsive_sites", results)).isEmpty();
    assertThat(GeometryTables.RESPONSES.rows(results))
        .anyMatch(site -> site.earlyQPublished() < 0.05 || site.lateQPublished() < 0.05);
  }
}
