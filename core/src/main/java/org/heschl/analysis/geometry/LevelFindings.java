package org.heschl.analysis.geometry;

import static org.heschl.pipeline.Finding.ALL;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.heschl.analysis.Results;
import org.heschl.analysis.geometry.EvidenceTables.Comparison;
import org.heschl.analysis.geometry.EvidenceTables.RecordingsRow;
import org.heschl.analysis.geometry.GeometryTables.ContrastRow;
import org.heschl.analysis.geometry.GeometryTables.GroupDistanceRow;
import org.heschl.pipeline.Finding;
import org.heschl.stats.Groups;

/** The claims that two groups, two states or two recordings differ. */
final class LevelFindings {
  /** The statistic of the mean connectivity, which must differ before anything else may. */
  static final String MEANS = "connectivity";

  private LevelFindings() {}

  static List<Finding> of(Results results) {
    List<Finding> findings = new ArrayList<>();
    findings.addAll(of(EvidenceTables.OF_GROUPS, false, results));
    findings.addAll(of(EvidenceTables.OF_STATES, true, results));
    EvidenceTables.RECORDINGS.rows(results).forEach(row -> findings.add(recordings(row)));
    return findings;
  }

  /** Of each kind of statistic, the row with the least p and, of several, the largest value. */
  static List<ContrastRow> clearest(List<ContrastRow> rows) {
    Comparator<ContrastRow> clearer =
        Comparator.comparingDouble(ContrastRow::pCorrected)
            .thenComparingDouble(ContrastRow::p)
            .thenComparingDouble(row -> -Math.abs(row.value()));
    return Contrast.KINDS.stream()
        .flatMap(
            kind -> rows.stream().filter(r -> r.statistic().equals(kind)).min(clearer).stream())
        .toList();
  }

  private static List<Finding> of(Comparison tables, boolean paired, Results results) {
    List<Integer> counts =
        Groups.of(tables.distances().rows(results).stream(), GroupDistanceRow::level)
            .values()
            .stream()
            .map(level -> level.get(0).nParticipants())
            .toList();
    if (counts.size() != 2) {
      return List.of();
    }
    int people = paired ? counts.get(0) : counts.get(0) + counts.get(1);
    List<ContrastRow> rows = tables.tests().rows(results);
    long family = rows.stream().filter(row -> Contrast.KINDS.contains(row.statistic())).count();
    String untested =
        TwoLevels.areEnough(counts.get(0), counts.get(1), paired)
            ? GeometryFindings.whyNoP(results)
            : "too few people (%s) for any result to reach p = 0.05"
                .formatted(paired ? "" + people : counts.get(0) + " and " + counts.get(1));
    return Stream.concat(
            rows.stream().filter(row -> row.statistic().equals(MEANS)), clearest(rows).stream())
        .map(
            row ->
                GeometryFindings.judged(
                    Finding.of(tables.finding(), row.participant(), row.statistic())
                        .withEffect(row.value(), unit(row), people)
                        .withInterval(row.ciLow(), row.ciHigh()),
                    row.p(),
                    row.pCorrected(),
                    "connectivity, and then " + family + " shifts, differences and scales",
                    untested))
        .toList();
  }

  private static String unit(ContrastRow row) {
    return switch (row.statistic()) {
      case "shift" -> "shift of " + row.nodeA();
      case "difference" -> "relative distance of " + row.nodeA() + " and " + row.nodeB();
      case MEANS -> "RMS difference of connectivity";
      default -> "log ratio";
    };
  }

  private static Finding recordings(RecordingsRow row) {
    return GeometryFindings.judged(
        Finding.of("recordings_differ", row.participant(), ALL)
            .withEffect(
                row.rmsDifference(),
                "RMS difference of connectivity",
                row.nFirst() + row.nSecond()),
        row.p(),
        row.p(),
        GeometryFindings.UNCORRECTED,
        "it takes "
            + TwoRecordings.LEAST_SEGMENTS
            + " segments of each recording; give a shorter --segment");
  }
}
