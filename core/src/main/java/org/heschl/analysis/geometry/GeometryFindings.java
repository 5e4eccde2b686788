package org.heschl.analysis.geometry;

import static org.heschl.pipeline.Finding.ALL;
import static org.heschl.pipeline.Finding.GROUP;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.heschl.analysis.Results;
import org.heschl.analysis.geometry.EvidenceTables.Matched;
import org.heschl.analysis.geometry.EvidenceTables.ShuffleRow;
import org.heschl.analysis.geometry.FurtherTables.BandAgreementRow;
import org.heschl.analysis.geometry.FurtherTables.PersonAgreementRow;
import org.heschl.analysis.geometry.GeometryTables.AgreementRow;
import org.heschl.analysis.geometry.GeometryTables.AnatomyRow;
import org.heschl.analysis.geometry.GeometryTables.ComparisonRow;
import org.heschl.analysis.geometry.GeometryTables.CoverageRow;
import org.heschl.analysis.geometry.GeometryTables.MergeRow;
import org.heschl.analysis.geometry.GeometryTables.NodeRow;
import org.heschl.analysis.geometry.GeometryTables.OverviewRow;
import org.heschl.analysis.geometry.GeometryTables.ResponseRow;
import org.heschl.analysis.geometry.GeometryTables.SegmentRow;
import org.heschl.analysis.geometry.GeometryTables.SummaryRow;
import org.heschl.analysis.geometry.GeometryTables.SwapRow;
import org.heschl.evidence.SiteTest;
import org.heschl.pipeline.Finding;
import org.heschl.pipeline.Outputs;
import org.heschl.pipeline.TableType;
import org.heschl.recording.Words;
import org.heschl.stats.Ranks;
import org.heschl.stats.Summary;
import org.heschl.stats.permutation.SignFlipTest;

/** Internal. The claims and the overview that follow from the tables. */
public final class GeometryFindings {
  /** The false discovery rate of the tables' q. */
  public static final double ALPHA = 0.05;

  /** The best supported cut is sought up to this number of clusters. */
  private static final int MOST_CLUSTERS_CHOSEN = 12;

  static final String UNCORRECTED = "none";
  private static final String INPUTS = "inputs_agree";
  private static final String SPECIFIC = "specific_structure";
  private static final String SPLIT_HALF = "split-half r";
  private static final String OLDER =
      "these results were stored without this test; run the analysis again";

  private final Results results;
  private final List<Finding> findings;

  /** Whose embedding the claims are about: the group's, which comes last, if there is one. */
  private final String who;

  private final int people;

  private GeometryFindings(Results results, String who, List<Finding> findings) {
    this.results = results;
    this.who = who;
    this.findings = findings;
    people =
        rows(GeometryTables.COVERAGE).stream()
            .mapToInt(CoverageRow::ofParticipants)
            .max()
            .orElse(1);
  }

  static void conclude(Results results, Outputs outputs) {
    List<String> all =
        GeometryTables.SUMMARY.rows(results).stream().map(SummaryRow::participant).toList();
    if (!all.isEmpty()) {
      var own = new GeometryFindings(results, all.get(all.size() - 1), outputs.rows(Finding.TABLE));
      List<OverviewRow> overview = own.overview(all);
      own.hub(own.structure(all));
      own.clusters(overview.get(overview.size() - 1).nClusters());
      own.swap();
      own.findings.addAll(LevelFindings.of(results));
      own.responsive();
      own.agreements();
      outputs.table(GeometryTables.OVERVIEW, overview);
    }
  }

  /** How many rows have a q below the false discovery rate. */
  static <R> int discoveries(List<R> rows, ToDoubleFunction<R> q) {
    return (int) rows.stream().mapToDouble(q).filter(value -> value < ALPHA).count();
  }

  private <R extends Record> List<R> rows(TableType<R> type) {
    return type.rows(results);
  }

  /** A claim with its verdict or, if it has no corrected p, with the reason. */
  static Finding judged(Finding claim, double p, double corrected, String family, String reason) {
    return Double.isNaN(corrected)
        ? claim.notTested(reason)
        : claim.withP(p, corrected, family).foundIf(corrected <= Finding.ALPHA);
  }

  /** Why a test that had people enough gave no p. */
  static String whyNoP(Results results) {
    return isOlder(results) ? OLDER : "no permutation gave a p value";
  }

  private static boolean isOlder(Results results) {
    return !results.provenance().parameters().containsKey(GeometryOptions.PAIRED.name());
  }

  private Optional<ShuffleRow> shuffle(String whose, Matched... kinds) {
    return rows(EvidenceTables.SHUFFLES).stream()
        .filter(row -> row.participant().equals(whose) && List.of(kinds).contains(row.matched()))
        .filter(row -> !Double.isNaN(row.p()))
        .findFirst();
  }

  /** The split-half tests of the main embedding, or of the only participant of its group. */
  private Finding structure(List<String> all) {
    String whose = who.equals(GROUP) && all.size() == 2 ? all.get(0) : who;
    int units =
        whose.equals(GROUP)
            ? people
            : (int)
                rows(GeometryTables.SEGMENTS).stream()
                    .filter(s -> s.used() && s.participant().equals(whose))
                    .count();
    Finding claim = Finding.of("structure", whose, ALL);
    Optional<Finding> described =
        rows(GeometryTables.RELIABILITY).stream()
            .filter(row -> row.participant().equals(whose) && isOlder(results))
            .findFirst()
            .map(row -> claim.withEffect(row.splitHalfR(), SPLIT_HALF, units).notTested(OLDER));
    Finding structure =
        shuffle(whose, Matched.HALVES)
            .map(test -> halves(claim, test, units, test.p()))
            .or(() -> described)
            .orElse(
                claim.notTested("it takes two participants or segments that share three pairs"));
    findings.add(structure);
    findings.add(
        shuffle(whose, Matched.BEYOND_STRENGTH, Matched.BEYOND_STRENGTH_AND_DISTANCE)
            .map(
                test -> {
                  boolean placed = test.matched() != Matched.BEYOND_STRENGTH;
                  Finding beyond =
                      Finding.of(
                          SPECIFIC,
                          whose,
                          placed ? "beyond strength and distance" : "beyond strength");
                  return halves(beyond, test, units, Math.max(test.p(), structure.p()));
                })
            .orElse(
                Finding.of(SPECIFIC, whose, ALL)
                    .notTested(
                        structure.isTested() ? "too few pairs are covered" : structure.reason())));
    return structure;
  }

  private static Finding halves(Finding claim, ShuffleRow test, int units, double corrected) {
    return claim
        .withEffect(test.r(), SPLIT_HALF, units)
        .withInterval(test.ciLow(), test.ciHigh())
        .withP(test.p(), corrected, UNCORRECTED)
        .foundIf(Halves.agrees(test) && corrected <= Finding.ALPHA);
  }

  /** Without structure no region is a hub, whatever its own test gave. */
  private void hub(Finding structure) {
    for (NodeRow node : rows(GeometryTables.NODES)) {
      if (node.participant().equals(who) && node.hubRank() == 1) {
        findings.add(
            rows(EvidenceTables.HUBS).stream()
                .filter(test -> test.scope().equals(node.node()))
                .findFirst()
                .map(test -> test.isFound() ? test.foundIf(structure.isFound()) : test)
                .orElse(
                    Finding.of(Hubs.FINDING, who, node.node())
                        .notTested(
                            people > 1
                                ? OLDER
                                : "too few people (1) for any result to reach p = 0.05")));
      }
    }
  }

  private void clusters(int count) {
    findings.add(
        Finding.of("clusters", who, ALL)
            .withEffect(count, "clusters", people)
            .notTested("it is a description: a smooth gradient can be cut into clusters too"));
  }

  private void swap() {
    for (SwapRow swap : rows(GeometryTables.SWAP)) {
      boolean enough = TwoLevels.areEnough(people, people, true);
      findings.add(
          judged(
              Finding.of("region_nearer", GROUP, swap.nodeA() + "," + swap.nodeB())
                  .withEffect(swap.difference(), "difference of distances", people)
                  .withInterval(swap.ciLow(), swap.ciHigh()),
              swap.p(),
              enough ? Math.max(swap.p(), swap.pMeans()) : Double.NaN,
              "unequal noise of the two regions",
              enough
                  ? whyNoP(results)
                  : "too few people (" + people + ") for any result to reach p = 0.05"));
    }
  }

  /** A folder of release 0.1.0 holds only the paper's test, on which no claim can rest. */
  private void responsive() {
    List<SiteTest> tests = new ArrayList<>();
    for (ResponseRow site : rows(GeometryTables.RESPONSES)) {
      double leastP = SignFlipTest.leastP(site.nTrials());
      tests.add(
          new SiteTest(
              site.participant(),
              "early",
              site.channel(),
              site.nTrials(),
              leastP,
              site.earlyP(),
              site.earlyQ() < 0.05));
      tests.add(
          new SiteTest(
              site.participant(),
              "late",
              site.channel(),
              site.nTrials(),
              leastP,
              site.lateP(),
              site.lateQ() < 0.05));
    }
    tests.removeIf(test -> Double.isNaN(test.p()));
    findings.addAll(SiteTest.findings("responsive_sites", tests));
  }

  private void agreements() {
    describe(
            "anatomy_explains",
            rows(GeometryTables.ANATOMY).stream().mapToDouble(AnatomyRow::adjustedR2),
            Summary::mean,
            "mean adjusted r2 of regions")
        .ifPresent(
            claim -> {
              double p = shuffle(who, Matched.ANATOMY).map(ShuffleRow::p).orElse(Double.NaN);
              findings.add(judged(claim, p, p, UNCORRECTED, whyNoP(results)));
            });
    describe(
            "variants_agree",
            rows(GeometryTables.SENSITIVITY).stream().mapToDouble(AgreementRow::r),
            Ranks::median,
            "median r of pairs of variants")
        .map(
            claim ->
                claim.notTested(
                    "it is a description: variants share their data, so they agree on noise too"))
        .ifPresent(findings::add);
    inputs();
    describe(
            "coverage_suffices",
            rows(FurtherTables.COMPARISON_PEOPLE).stream()
                .mapToDouble(PersonAgreementRow::wholePartialR),
            Ranks::median,
            "median r of whole and partial embeddings")
        .map(
            claim ->
                claim.notTested("it is a description: both embeddings come from the same data"))
        .ifPresent(findings::add);
  }

  /** Both embeddings of the second input, and all bands, are one family. */
  private void inputs() {
    List<ComparisonRow> kinds = rows(GeometryTables.COMPARISON);
    List<BandAgreementRow> bands = rows(FurtherTables.COMPARISON_BANDS);
    int tests = kinds.size() + bands.size();
    BiConsumer<Finding, Double> add =
        (claim, p) ->
            findings.add(
                judged(
                    claim,
                    p,
                    Math.min(1, p * tests),
                    Words.count(tests, "comparison"),
                    whyNoP(results)));
    for (ComparisonRow row : kinds) {
      Finding claim = Finding.of(INPUTS, who, row.kind()).withEffect(row.r(), "r", row.nNodes());
      shuffle(row.participant(), row.kind().equals("shared") ? Matched.SHARED : Matched.WHOLE)
          .ifPresentOrElse(
              test -> add.accept(claim.withInterval(test.ciLow(), test.ciHigh()), test.p()),
              () -> add.accept(claim, Double.NaN));
    }
    for (BandAgreementRow band : bands) {
      Finding claim =
          Finding.of(INPUTS, who, band.variant()).withEffect(band.r(), "r", band.nNodes());
      add.accept(claim.withInterval(band.ciLow(), band.ciHigh()), band.p());
    }
  }

  private Optional<Finding> describe(
      String name, DoubleStream values, ToDoubleFunction<double[]> summary, String unit) {
    double[] known = values.filter(Double::isFinite).toArray();
    return known.length == 0
        ? Optional.empty()
        : Optional.of(
            Finding.of(name, who, ALL)
                .withEffect(summary.applyAsDouble(known), unit, known.length));
  }

  private List<OverviewRow> overview(List<String> all) {
    List<NodeRow> nodes = rows(GeometryTables.NODES);
    List<MergeRow> merges = rows(GeometryTables.LINKAGE);
    List<SegmentRow> used =
        rows(GeometryTables.SEGMENTS).stream().filter(SegmentRow::used).toList();
    List<OverviewRow> overview = new ArrayList<>();
    for (String one : all) {
      List<NodeRow> own = nodes.stream().filter(node -> node.participant().equals(one)).toList();
      double[] strength = own.stream().mapToDouble(NodeRow::meanConnectivity).toArray();
      double[] centre = own.stream().mapToDouble(NodeRow::centreDistance).toArray();
      double[] heights =
          merges.stream()
              .filter(m -> m.participant().equals(one))
              .mapToDouble(MergeRow::height)
              .toArray();
      double clean =
          used.stream()
              .filter(s -> one.equals(GROUP) || s.participant().equals(one))
              .mapToDouble(SegmentRow::cleanFraction)
              .sum();
      double restS =
          used.isEmpty() ? Double.NaN : clean * results.provenance().get(GeometryOptions.SEGMENT);
      overview.add(
          new OverviewRow(
              one,
              bestCut(one, heights),
              Summary.mean(strength),
              Summary.sd(strength),
              Summary.mean(centre),
              Summary.sd(centre),
              restS));
    }
    return overview;
  }

  /** The most stable cut. Of several, or without a bootstrap, the one in the tree's widest gap. */
  private int bestCut(String one, double[] heights) {
    Map<Integer, Double> stability = new HashMap<>();
    rows(GeometryTables.STABILITY).stream()
        .filter(row -> row.participant().equals(one) && !Double.isNaN(row.fowlkesMallows()))
        .forEach(row -> stability.put(row.nClusters(), row.fowlkesMallows()));
    int most = Math.min(results.provenance().get(GeometryOptions.MAX_CLUSTERS), heights.length);
    return IntStream.rangeClosed(2, Math.min(most, MOST_CLUSTERS_CHOSEN))
        .boxed()
        .max(
            Comparator.<Integer>comparingDouble(k -> stability.getOrDefault(k, -1.0))
                .thenComparingDouble(
                    k -> heights[heights.length - k + 1] - heights[heights.length - k])
                .thenComparingInt(k -> k))
        .orElse(2);
  }
}
