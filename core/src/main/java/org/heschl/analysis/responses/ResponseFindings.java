package org.heschl.analysis.responses;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.heschl.analysis.Results;
import org.heschl.analysis.responses.ResponseTables.ContrastRow;
import org.heschl.analysis.responses.ResponseTables.GroupRow;
import org.heschl.analysis.responses.ResponseTables.SiteKey;
import org.heschl.analysis.responses.ResponseTables.SiteRow;
import org.heschl.evidence.SiteTest;
import org.heschl.pipeline.Finding;
import org.heschl.recording.Words;
import org.heschl.stats.permutation.SignFlipTest;

/** Internal. What the report claims, from the tables alone. */
public final class ResponseFindings {
  public static final String RESPONSIVE_SITES = "responsive_sites";
  public static final String CONDITIONS_DIFFER = "conditions_differ";
  public static final String GROUP_RESPONSE = "group_response";
  public static final String GROUP_DIFFERENCE = "group_difference";

  private ResponseFindings() {}

  static List<Finding> of(Results results) {
    List<Finding> findings = new ArrayList<>();
    findings.addAll(
        SiteTest.findings(
            RESPONSIVE_SITES,
            ResponseTables.SITES.rows(results).stream().map(ResponseFindings::test).toList()));
    List<ContrastRow> contrasts = ResponseTables.CONTRASTS.rows(results);
    findings.addAll(
        SiteTest.findings(
            CONDITIONS_DIFFER, contrasts.stream().map(ResponseFindings::test).toList()));
    List<GroupRow> group = ResponseTables.GROUP.rows(results);
    findings.addAll(
        ofGroup(
            GROUP_RESPONSE,
            group.stream().filter(row -> GroupLevel.isResponse(row.key())).toList()));
    if (!contrasts.isEmpty()) {
      findings.addAll(
          ofGroup(
              GROUP_DIFFERENCE,
              group.stream().filter(row -> !GroupLevel.isResponse(row.key())).toList()));
    }
    return findings;
  }

  private static SiteTest test(SiteRow row) {
    SiteKey key = row.key();
    return new SiteTest(
        key.participant(),
        Finding.ALL,
        key.site(),
        row.nTrials(),
        SignFlipTest.leastP(row.nTrials()),
        row.p(),
        row.responsive());
  }

  private static SiteTest test(ContrastRow row) {
    SiteKey key = row.key();
    int trials = row.nA() + row.nB();
    // One over the number of ways to deal the labels.
    double leastP =
        IntStream.rangeClosed(1, row.nA())
            .mapToDouble(i -> (double) i / (row.nB() + i))
            .reduce(1, (a, b) -> a * b);
    return new SiteTest(
        key.participant(), row.contrast(), key.site(), trials, leastP, row.p(), row.significant());
  }

  /** A row for each region that was tested, or one that says why none was. */
  private static List<Finding> ofGroup(String name, List<GroupRow> rows) {
    List<GroupRow> tested = rows.stream().filter(row -> !Double.isNaN(row.p())).toList();
    if (tested.isEmpty()) {
      return List.of(
          Finding.of(name, Finding.GROUP, Finding.ALL)
              .notTested(
                  "fewer than "
                      + GroupLevel.FEWEST_PEOPLE
                      + " people share a region or a scalp channel"));
    }
    return tested.stream()
        .map(
            row ->
                Finding.of(name, Finding.GROUP, scope(row))
                    .withEffect(row.amplitude(), row.key().unit(), row.nPeople())
                    .withP(
                        row.p(),
                        row.q(),
                        "time, and " + Words.count(tested.size(), "test") + " of regions")
                    .foundIf(row.significant()))
        .toList();
  }

  private static String scope(GroupRow row) {
    return row.key().region()
        + " "
        + row.key().signal()
        + (GroupLevel.isResponse(row.key()) ? "" : " " + row.key().contrast());
  }
}
