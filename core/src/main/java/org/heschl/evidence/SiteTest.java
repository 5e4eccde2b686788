package org.heschl.evidence;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.heschl.pipeline.Finding;
import org.heschl.recording.Words;
import org.heschl.stats.test.Fdr;

/**
 * One test at one site, as it enters a finding that some of a participant's sites show something.
 *
 * @param scope the finding's, such as a contrast
 * @param leastP the least p that so many trials could give
 * @param passed its verdict among its own participant's tests
 */
public record SiteTest(
    String participant,
    String scope,
    String site,
    int trials,
    double leastP,
    double p,
    boolean passed) {

  /**
   * A finding for each participant and scope, whose effect is the number of sites that passed. It
   * is found if one also passes Benjamini-Hochberg over the whole study, which where nothing is
   * there happens in at most 5 % of studies.
   */
  public static List<Finding> findings(String name, List<SiteTest> study) {
    double[] q = Fdr.adjust(study.stream().mapToDouble(SiteTest::p).toArray());
    Map<List<String>, List<Integer>> members =
        IntStream.range(0, q.length)
            .boxed()
            .collect(
                Collectors.groupingBy(
                    i -> List.of(study.get(i).participant, study.get(i).scope),
                    LinkedHashMap::new,
                    Collectors.toList()));
    List<Finding> findings = new ArrayList<>();
    members.forEach(
        (key, indices) -> {
          List<SiteTest> own = indices.stream().map(study::get).toList();
          int best = Collections.min(indices, Comparator.comparingDouble(i -> study.get(i).p));
          long passed =
              own.stream().filter(SiteTest::passed).map(SiteTest::site).distinct().count();
          Finding finding =
              Finding.of(name, key.get(0), key.get(1))
                  .withEffect(
                      (double) passed,
                      "sites",
                      own.stream().mapToInt(SiteTest::trials).max().orElseThrow())
                  .withP(
                      study.get(best).p,
                      q[best],
                      "time, and the study's " + Words.count(q.length, "test") + " of sites");
          boolean found = passed > 0 && q[best] <= Finding.ALPHA;
          boolean hopeless = own.stream().allMatch(test -> test.leastP * q.length > Finding.ALPHA);
          findings.add(
              !found && hopeless
                  ? finding.notTested("too few trials for one site to pass the correction")
                  : finding.foundIf(found));
        });
    return findings;
  }
}
