package org.heschl.analysis.tonotopy;

import static java.lang.Double.NaN;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.heschl.analysis.CommonOptions;
import org.heschl.analysis.Results;
import org.heschl.analysis.tonotopy.TonotopyTables.Feature;
import org.heschl.analysis.tonotopy.TonotopyTables.OrderTest;
import org.heschl.analysis.tonotopy.TonotopyTables.Overview;
import org.heschl.analysis.tonotopy.TonotopyTables.Share;
import org.heschl.analysis.tonotopy.TonotopyTables.StudyTest;
import org.heschl.anatomy.Hemisphere;
import org.heschl.evidence.People;
import org.heschl.evidence.PersonEffect;
import org.heschl.pipeline.Finding;
import org.heschl.pipeline.Outputs;
import org.heschl.recording.Words;

/** Internal. The claims that a study's tables support. */
public final class TonotopyFindings {
  public static final String RESPONSIVE_SITES = "responsive_sites";
  public static final String TUNED_SITES = "tuned_sites";
  public static final String GRADIENT = "gradient";
  public static final String HEMISPHERES_DIFFER = "hemispheres_differ";

  /** How the scopes of the group's gradient end; they start with a side. */
  public static final String SLOPE = " slope";

  public static final String MIRROR = " mirror";

  /**
   * Where both can be tested, people take this share of the gradient's 5 %, which six of them can
   * just reach. Single hemispheres take the rest.
   */
  private static final double SHARE_OF_PEOPLE = 2.0 / 3;

  /** An inverse tilts all maps a little, and alike, so a gradient must be more than significant. */
  private static final double LEAST_SHARED_R = 0.3;

  private static final String TOO_FEW_SHIFTS = "fewer than 19 shifts";

  private final Results results;
  private final boolean tested;
  private final long seed;
  private final List<Feature> features;
  private final List<Overview> overviews;
  private final List<StudyTest> tests;
  private final List<Finding> findings = new ArrayList<>();
  private final List<PersonEffect> effects = new ArrayList<>();

  /** Why tuning was not tested; empty if it was. */
  private final String noTuning;

  TonotopyFindings(Results results) {
    this.results = results;
    this.tested =
        results.provenance().get(TonotopyOptions.SHIFTS) >= TonotopyOptions.FEWEST_USEFUL_SHIFTS;
    this.seed = results.provenance().get(CommonOptions.SEED);
    this.features = TonotopyTables.FEATURES.rows(results);
    this.overviews = TonotopyTables.OVERVIEW.rows(results);
    List<StudyTest> stored = TonotopyTables.TESTS.rows(results);
    this.tests = stored.isEmpty() ? overviews.stream().map(this::byBonferroni).toList() : stored;
    this.noTuning =
        !tested
            ? TOO_FEW_SHIFTS
            : stored.isEmpty() ? "these results predate the test of tuning" : "";
  }

  /** Results of release 0.1.0 hold no draws. */
  private StudyTest byBonferroni(Overview own) {
    double corrected = Math.min(1, own.pValue() * overviews.size());
    return new StudyTest(own.participant(), own.pValue(), corrected, NaN, NaN);
  }

  void conclude(Outputs conclusions) {
    addSites(
        RESPONSIVE_SITES,
        site -> site.responds(tested),
        StudyTest::responseP,
        StudyTest::responsePCorrected);
    if (noTuning.isEmpty()) {
      addSites(
          TUNED_SITES,
          site -> site.evidence().isTuned(),
          StudyTest::tuningP,
          StudyTest::tuningPCorrected);
      addGradients(TonotopyTables.GRADIENTS.rows(results));
    } else {
      addUntested(TUNED_SITES, noTuning);
      addUntested(GRADIENT, noTuning);
    }
    TonotopySummary summary = new TonotopySummary(features, tested);
    List<Share> shares = summary.shares();
    addSides(shares);
    conclusions
        .table(Finding.TABLE, findings)
        .table(PersonEffect.TABLE, effects)
        .table(TonotopyTables.SUMMARY, List.of(summary.of(results)))
        .table(TonotopyTables.SHARES, shares);
  }

  private void addUntested(String name, String reason) {
    findings.add(Finding.of(name, Finding.GROUP, Finding.ALL).notTested(reason));
  }

  /** The group's row comes first. It says that some site of the study passes, and no more. */
  private void addSites(
      String name,
      Predicate<Feature> passes,
      ToDoubleFunction<StudyTest> p,
      ToDoubleFunction<StudyTest> corrected) {
    List<Finding> rows = new ArrayList<>();
    long total = 0;
    for (int i = 0; i < overviews.size(); i++) {
      Overview own = overviews.get(i);
      long count =
          features.stream()
              .filter(passes)
              .filter(s -> s.participant().equals(own.participant()))
              .count();
      total += count;
      rows.add(
          Finding.of(name, own.participant(), Finding.ALL)
              .withEffect(100.0 * count / own.nSites(), "% of sites", own.nTones())
              .withP(
                  p.applyAsDouble(tests.get(i)),
                  corrected.applyAsDouble(tests.get(i)),
                  "frequencies, lags, signals, sites and "
                      + Words.count(overviews.size(), "participant")));
    }
    Finding.Test best =
        rows.stream()
            .map(Finding::test)
            .min(Comparator.comparingDouble(Finding.Test::pCorrected))
            .orElseThrow();
    int siteCount = overviews.stream().mapToInt(Overview::nSites).sum();
    rows.add(
        0,
        Finding.of(name, Finding.GROUP, Finding.ALL)
            .withEffect(100.0 * total / siteCount, "% of sites", overviews.size())
            .withP(best.pCorrected(), best.pCorrected(), best.family()));
    rows.forEach(
        row ->
            findings.add(
                tested
                    ? row.foundIf(row.effect() > 0 && row.test().pCorrected() <= Finding.ALPHA)
                    : row.notTested(TOO_FEW_SHIFTS)));
  }

  /**
   * A map that holds no order is as likely with high and low exchanged, which keeps its smoothness.
   * So people's slopes and mirrors are held against zero by flipping their signs.
   */
  private void addGradients(List<OrderTest> maps) {
    if (maps.isEmpty()) {
      addUntested(GRADIENT, "no site has a known place on the brain");
      return;
    }
    List<PersonEffect> shapes = new ArrayList<>();
    for (OrderTest map : maps) {
      if (map.hemisphere() != Hemisphere.UNKNOWN) {
        shapes.add(shape(map, SLOPE, map.slopeR()));
        shapes.add(shape(map, MIRROR, map.mirrorR()));
      }
    }
    shapes.removeIf(shape -> Double.isNaN(shape.value()));
    effects.addAll(shapes);
    List<Finding> people = People.awayFromZero(shapes, seed);
    double share = people.stream().anyMatch(Finding::isTested) ? 1 - SHARE_OF_PEOPLE : 1;
    long count = maps.stream().filter(map -> !Double.isNaN(map.p())).count();
    people.stream()
        .map(row -> sharing(row, count > 0 ? SHARE_OF_PEOPLE : 1))
        .map(row -> row.isFound() ? row.foundIf(Math.abs(row.effect()) >= LEAST_SHARED_R) : row)
        .forEach(findings::add);
    maps.forEach(map -> findings.add(sharing(ofHemisphere(map, count), share)));
  }

  private static PersonEffect shape(OrderTest map, String shape, double r) {
    return new PersonEffect(
        GRADIENT, map.hemisphere() + shape, map.participant(), r, "r of log best frequency");
  }

  private static Finding ofHemisphere(OrderTest map, long testedMaps) {
    String scope =
        map.hemisphere() == Hemisphere.UNKNOWN ? Finding.ALL : map.hemisphere().toString();
    Finding claim =
        Finding.of(GRADIENT, map.participant(), scope)
            .withEffect(map.r2(), "r² of log best frequency", map.nSites());
    if (!Double.isNaN(map.p())) {
      return claim
          .withP(
              map.p(), map.pCorrected(), "directions and " + Words.count(testedMaps, "hemisphere"))
          .foundIf(map.pCorrected() <= Finding.ALPHA);
    }
    return claim.notTested(
        map.nSites() < MapOrder.FEWEST_SITES
            ? "fewer than " + MapOrder.FEWEST_SITES + " tuned sites"
            : Double.isNaN(map.r2())
                ? "the tuned sites have one tuning curve between them"
                : "an inverse blurs any tuning into a smooth map, so only people can be tested");
  }

  /** A row that has only a share of its finding's 5 %. */
  private static Finding sharing(Finding row, double share) {
    if (!row.isTested() || share == 1) {
      return row;
    }
    double corrected = Math.min(1, row.test().pCorrected() / share);
    return row.withP(
            row.p(), corrected, row.test().family() + ", and testing both people and hemispheres")
        .foundIf(corrected <= Finding.ALPHA);
  }

  private void addSides(List<Share> shares) {
    String unit = tested ? "% of sites that respond" : "% of sites responsive";
    List<PersonEffect> sides =
        shares.stream()
            .filter(own -> !own.participant().equals(Finding.GROUP))
            .map(
                own ->
                    new PersonEffect(
                        HEMISPHERES_DIFFER,
                        Finding.ALL,
                        own.participant(),
                        own.hemisphere().inWords(),
                        tested ? own.respondingPercent() : own.responsivePercent(),
                        unit))
            .toList();
    if (sides.stream().map(PersonEffect::level).distinct().count() < 2) {
      addUntested(HEMISPHERES_DIFFER, "it needs sites on both sides");
      return;
    }
    effects.addAll(sides);
    findings.addAll(
        People.differ(sides, Hemisphere.RIGHT.inWords(), Hemisphere.LEFT.inWords(), seed));
  }
}
