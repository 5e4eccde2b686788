package org.heschl.analysis.timescales;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.heschl.analysis.CommonOptions;
import org.heschl.analysis.Results;
import org.heschl.anatomy.Hemisphere;
import org.heschl.evidence.People;
import org.heschl.evidence.PersonEffect;
import org.heschl.evidence.SiteTest;
import org.heschl.pipeline.Finding;
import org.heschl.pipeline.Outputs;
import org.heschl.pipeline.States;
import org.heschl.stats.permutation.SignFlipTest;

/** Internal. What the report claims, from the tables alone. */
public final class TimescaleFindings {
  public static final String PHASE_LOCKING = "phase_locking";
  public static final String HEMISPHERES_DIFFER = "hemispheres_differ";
  public static final String REGIONS_DIFFER = "regions_differ";
  public static final String HEMISPHERE_PREDICTED = "hemisphere_predicted";
  public static final String RESPONSIVE_SITES = "responsive_sites";
  public static final String CONDITIONS_DIFFER = "conditions_differ";

  private TimescaleFindings() {}

  static void conclude(Results results, Outputs outputs) {
    long seed = results.provenance().get(CommonOptions.SEED);
    List<String> people = results.table("peaks").texts("participant").stream().distinct().toList();
    List<Finding> findings = outputs.rows(Finding.TABLE);
    findings.add(Locking.test(results, people.size() > 1 ? Finding.GROUP : people.get(0), outputs));

    OverPeople overPeople = new OverPeople(results);
    List<PersonEffect> sides = new ArrayList<>(overPeople.bySide(""));
    List<PersonEffect> paired = new ArrayList<>();
    for (Results second : TwoStates.second(results).stream().toList()) {
      List<String> states = States.names(results.provenance().get(States.PAIRED).orElseThrow());
      paired.addAll(TwoStates.effects(results, states));
      findings.addAll(
          orUntested(
              People.differ(paired, states.get(0), states.get(1), seed),
              CONDITIONS_DIFFER,
              "nobody has a channel in both states"));
      sides.addAll(new OverPeople(second).bySide(states.get(1) + ": "));
      Means.write(second, TwoStates.SECOND, outputs);
    }
    List<PersonEffect> regions = overPeople.betweenRegions();
    findings.addAll(
        orUntested(
            People.differ(sides, Hemisphere.LEFT.toString(), Hemisphere.RIGHT.toString(), seed),
            HEMISPHERES_DIFFER,
            "no region has a responsive channel with a clear peak on each side"));
    findings.addAll(
        orUntested(
            People.awayFromZero(regions, seed),
            REGIONS_DIFFER,
            "nobody has clear peaks in two regions of one side"));
    findings.add(SidePrediction.test(results, seed));

    findings.addAll(
        SiteTest.findings(
            RESPONSIVE_SITES,
            TimescaleTables.RESPONSES.rows(results).stream()
                .map(TimescaleFindings::test)
                .toList()));
    findings.addAll(
        SiteTest.findings(
            CONDITIONS_DIFFER,
            TimescaleTables.CONTRASTS.rows(results).stream()
                .map(TimescaleFindings::test)
                .toList()));
    outputs.table(
        PersonEffect.TABLE, Stream.of(paired, sides, regions).flatMap(List::stream).toList());
    Means.write(results, "", outputs);
  }

  private static List<Finding> orUntested(List<Finding> rows, String name, String reason) {
    return rows.isEmpty()
        ? List.of(Finding.of(name, Finding.GROUP, Finding.ALL).notTested(reason))
        : rows;
  }

  private static SiteTest test(TimescaleTables.ResponseRow row) {
    return new SiteTest(
        row.key().participant(),
        Finding.ALL,
        row.key().channel(),
        row.nTrials(),
        SignFlipTest.leastP(row.nTrials()),
        row.p(),
        row.responsive());
  }

  private static SiteTest test(TimescaleTables.ContrastRow row) {
    double leastP = Double.isNaN(row.p()) ? 1 : SignFlipTest.leastP(row.nA());
    return new SiteTest(
        row.key().participant(),
        row.contrast(),
        row.key().channel(),
        row.nA() + row.nB(),
        leastP,
        row.p(),
        row.significant());
  }
}
