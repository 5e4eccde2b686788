package org.heschl.analysis.responses;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.heschl.analysis.Results;
import org.heschl.analysis.responses.ResponseTables.ContrastRow;
import org.heschl.analysis.responses.ResponseTables.GroupKey;
import org.heschl.analysis.responses.ResponseTables.GroupRow;
import org.heschl.analysis.responses.ResponseTables.SiteKey;
import org.heschl.analysis.responses.ResponseTables.SiteRow;
import org.heschl.evidence.People;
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

  /** A row for each region that two people share, or one that says that there is none. */
  private static List<Finding> ofGroup(String name, List<GroupRow> rows) {
    if (rows.isEmpty()) {
      return List.of(
          Finding.of(name, Finding.GROUP, Finding.ALL)
              .notTested("no two people share a region or a scalp channel"));
    }
    long tested = rows.stream().filter(row -> !Double.isNaN(row.p())).count();
    return rows.stream().map(row -> ofRegion(row, tested)).toList();
  }

  private static Finding ofRegion(GroupRow row, long tested) {
    Finding finding =
        Finding.of(claim(row.key()), Finding.GROUP, scope(row.key()))
            .withEffect(row.amplitude(), row.key().unit(), row.nPeople())
            .withInterval(row.amplitudeLow(), row.amplitudeHigh());
    return Double.isNaN(row.p())
        ? finding.notTested(People.tooFew(row.nPeople()))
        : finding
            .withP(row.p(), row.q(), "time, and " + Words.count(tested, "test") + " of regions")
            .foundIf(row.significant());
  }

  static String claim(GroupKey key) {
    return GroupLevel.isResponse(key) ? GROUP_RESPONSE : GROUP_DIFFERENCE;
  }

  static String scope(GroupKey key) {
    return key.region()
        + " "
        + key.signal()
        + (GroupLevel.isResponse(key) ? "" : " " + key.contrast());
  }
}
