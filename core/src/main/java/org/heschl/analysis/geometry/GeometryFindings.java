package org.heschl.analysis.geometry;

import static org.heschl.pipeline.Finding.ALL;
import static org.heschl.pipeline.Finding.GROUP;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.heschl.analysis.Results;
import org.heschl.analysis.geometry.GeometryTables.AgreementRow;
import org.heschl.analysis.geometry.GeometryTables.AnatomyRow;
import org.heschl.analysis.geometry.GeometryTables.ComparisonRow;
import org.heschl.analysis.geometry.GeometryTables.ContrastRow;
import org.heschl.analysis.geometry.GeometryTables.CoverageRow;
import org.heschl.analysis.geometry.GeometryTables.GroupDistanceRow;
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
import org.heschl.stats.Ranks;
import org.heschl.stats.Summary;
import org.heschl.stats.permutation.SignFlipTest;

/** Internal. The claims and the overview that follow from the tables. */
public final class GeometryFindings {
  public static final double ALPHA = 0.05;

  /** The split-half test takes pairs to be independent, so it is held to a stricter level. */
  public static final double PATTERN_ALPHA = 0.01;

  /** The best supported cut is sought up to this number of clusters. */
  private static final int MOST_CLUSTERS_CHOSEN = 12;

  private static final String UNCORRECTED = "none";
  private static final String DESCRIPTIVE = "it is a description, and has no test";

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
      own.structure(all);
      own.tests();
      own.descriptions();
      outputs.table(GeometryTables.OVERVIEW, own.overview(all));
    }
  }

  /** How many rows have a q below the false discovery rate. */
  static <R> int discoveries(List<R> rows, ToDoubleFunction<R> q) {
    return (int) rows.stream().mapToDouble(q).filter(value -> value < ALPHA).count();
  }

  private <R extends Record> List<R> rows(TableType<R> type) {
    return type.rows(results);
  }

  /** The split-half test of the main embedding, or of the only participant of its group. */
  private void structure(List<String> all) {
    String whose = who.equals(GROUP) && all.size() == 2 ? all.get(0) : who;
    int units =
        whose.equals(GROUP)
            ? people
            : (int)
                rows(GeometryTables.SEGMENTS).stream()
                    .filter(s -> s.used() && s.participant().equals(whose))
                    .count();
    Finding claim = Finding.of("structure", whose, ALL);
    findings.add(
        rows(GeometryTables.RELIABILITY).stream()
            .filter(test -> test.participant().equals(whose) && !Double.isNaN(test.p()))
            .findFirst()
            .map(
                test ->
                    claim
                        .withEffect(test.splitHalfR(), "split-half r", units)
                        .withP(test.p(), test.p(), UNCORRECTED)
                        .foundIf(test.splitHalfR() > 0 && test.p() < PATTERN_ALPHA))
            .orElse(
                claim.notTested("it takes two participants or segments that share three pairs")));
  }

  private void tests() {
    for (SwapRow swap : rows(GeometryTables.SWAP)) {
      Finding claim = Finding.of("region_nearer", GROUP, swap.nodeA() + "," + swap.nodeB());
      test(
          claim.withEffect(swap.difference(), "difference of distances", people),
          swap.p(),
          swap.p(),
          UNCORRECTED);
    }
    List<ContrastRow> contrasts = rows(GeometryTables.GROUPS);
    int grouped =
        rows(GeometryTables.GROUP_DISTANCES).stream()
            .collect(
                Collectors.toMap(
                    GroupDistanceRow::level, GroupDistanceRow::nParticipants, (a, b) -> a))
            .values()
            .stream()
            .mapToInt(n -> n)
            .sum();
    for (String statistic :
        contrasts.isEmpty() ? List.<String>of() : List.of("shift", "difference", "scale")) {
      List<ContrastRow> own =
          contrasts.stream().filter(row -> row.statistic().equals(statistic)).toList();
      Finding claim = Finding.of("groups_differ", GROUP, statistic);
      double p = least(own, ContrastRow::p);
      if (statistic.equals("scale")) {
        test(claim.withEffect(own.get(0).value(), "log ratio", grouped), p, p, UNCORRECTED);
      } else {
        String unit = statistic.equals("shift") ? "regions" : "pairs";
        test(
            claim.withEffect(discoveries(own, ContrastRow::q), unit, grouped),
            p,
            least(own, ContrastRow::q),
            own.size() + " " + unit + ", by FDR");
      }
    }
    responsive();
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

  private static <R> double least(List<R> rows, ToDoubleFunction<R> value) {
    return Ranks.least(rows.stream().mapToDouble(value));
  }

  private void test(Finding claim, double p, double corrected, String family) {
    findings.add(
        Double.isNaN(corrected)
            ? claim.notTested("no permutation gave a p value")
            : claim.withP(p, corrected, family).foundIf(corrected < ALPHA));
  }

  private void descriptions() {
    describe(
        "anatomy_explains",
        rows(GeometryTables.ANATOMY).stream().mapToDouble(AnatomyRow::adjustedR2),
        Summary::mean,
        "mean adjusted r2 of regions");
    describe(
        "variants_agree",
        rows(GeometryTables.SENSITIVITY).stream().mapToDouble(AgreementRow::r),
        Ranks::median,
        "median r of pairs of variants");
    for (ComparisonRow row : rows(GeometryTables.COMPARISON)) {
      findings.add(
          Finding.of("inputs_agree", who, row.kind())
              .withEffect(row.r(), "r", row.nNodes())
              .notTested(DESCRIPTIVE));
    }
  }

  private void describe(
      String name, DoubleStream values, ToDoubleFunction<double[]> summary, String unit) {
    double[] known = values.filter(Double::isFinite).toArray();
    if (known.length > 0) {
      findings.add(
          Finding.of(name, who, ALL)
              .withEffect(summary.applyAsDouble(known), unit, known.length)
              .notTested(DESCRIPTIVE));
    }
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
