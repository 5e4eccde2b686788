package org.heschl.analysis.networks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import org.heschl.Heschl;
import org.heschl.Library;
import org.heschl.analysis.Results;
import org.heschl.analysis.networks.NetworkTables.StimulationRow;
import org.heschl.analysis.networks.NetworkTables.SummaryRow;
import org.heschl.pipeline.Finding;
import org.heschl.testkit.Tsv;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The demo's study, in which each of the paper's results over people is planted. */
class GroupStudyTest {
  @TempDir static Path data;
  private static Results results;

  @BeforeAll
  static void simulateAndAnalyse() {
    Library.simulate("networks", data, "--group", true);
    results = Heschl.analysis("networks").run(data);
  }

  @Test
  void everyClaimAboutPeopleIsFound() {
    assertThat(Finding.TABLE.rows(results))
        .filteredOn(row -> row.participant().equals(Finding.GROUP))
        .hasSize(10)
        .allMatch(Finding::isFound);
  }

  @Test
  void onsetsAndEndsLieWithinWhatWasPlanted() {
    List<SummaryRow> rows =
        NetworkTables.SUMMARIES.rows(results).stream()
            .filter(row -> row.contrast().equals("all:rest"))
            .toList();
    double lead =
        rows.stream()
            .mapToDouble(
                row -> row.method().equals("all electrodes") ? -row.onsetS() : row.onsetS())
            .sum();

    assertThat(rows).hasSize(12).allMatch(row -> -1 < row.onsetS() && row.onsetS() < 0.1);
    assertThat(rows).allMatch(row -> 0.4 < row.endS() && row.endS() < 1.5);
    assertThat(Finding.named("network_starts_earlier", results).get(0).effect())
        .isCloseTo(lead / 6, within(1e-6));
  }

  @Test
  void stimulationComesFromTheTableOfElectrodes() {
    Tsv planted =
        Tsv.read(data.resolve("derivatives/truth/networks.tsv")).where("network", "speech");

    assertThat(NetworkTables.STIMULATION.rows(results))
        .hasSize(6 * 24)
        .filteredOn(StimulationRow::positive)
        .extracting(StimulationRow::channel)
        .isEqualTo(planted.texts("channel"));
  }
}
