package org.heschl.analysis.networks;

import static org.heschl.analysis.networks.StoredContrast.AGAINST_REST;
import static org.heschl.analysis.networks.StoredContrast.BETWEEN_CONDITIONS;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.heschl.analysis.networks.NetworkTables.SummaryRow;

/**
 * Internal. One way in which the paper finds networks ahead of single electrodes, over people.
 *
 * @param finding its name in findings.tsv
 * @param words complete "networks ..."
 * @param scopes the kinds of contrast that it is tested in
 * @param measure is larger for the method that is ahead
 */
public record Advantage(
    String finding,
    String words,
    String unit,
    List<String> scopes,
    ToDoubleFunction<SummaryRow> measure) {
  private static final List<String> TASK = List.of(AGAINST_REST);
  private static final List<String> PAIRS = List.of(BETWEEN_CONDITIONS);
  private static final List<String> BOTH = List.of(AGAINST_REST, BETWEEN_CONDITIONS);

  /** Those of figures 3, 2 and 5. */
  public static final List<Advantage> ALL =
      List.of(
          new Advantage(
              "network_starts_earlier",
              "became significant earlier",
              "s",
              TASK,
              row -> -row.onsetS()),
          new Advantage(
              "network_ends_later", "stayed significant until later", "s", TASK, SummaryRow::endS),
          new Advantage(
              "network_lasts_longer",
              "were significant for longer",
              "s",
              TASK,
              SummaryRow::durationS),
          new Advantage(
              "network_is_wider",
              "took in more electrodes",
              "% of electrodes",
              BOTH,
              SummaryRow::electrodesPercent),
          new Advantage(
              "network_is_broader",
              "took in more frequencies",
              "% of frequencies",
              BOTH,
              SummaryRow::frequenciesPercent),
          new Advantage(
              "network_discriminates_more",
              "told conditions apart more often",
              "windows per pair",
              PAIRS,
              SummaryRow::nWindows));
}
