package org.heschl.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.heschl.bench.FalsePositives.Row;
import org.junit.jupiter.api.Test;

class FalsePositivesTest {
  private static double[] published(List<Row> rows, String test, String noise) {
    return rows.stream()
        .filter(row -> row.test().equals(test) && row.noise().equals(noise))
        .findFirst()
        .orElseThrow()
        .published();
  }

  /** Each row has 1,600 pairs or more, so 3.5 and 6.5 % lie nearly three standard errors from 5. */
  @Test
  void calibratedTestsKeepTheirLevelWherePublishedOnesDoNot() {
    List<Row> rows = new FalsePositives(2, 40, 0).measure();
    assertThat(rows)
        .hasSize(16)
        .allSatisfy(row -> assertThat(row.isCalibrated()).as(row.markdown()).isTrue());
    assertThat(Row.percentBelow(published(rows, "`isc`, gamma", "drift"), 0.05)).isGreaterThan(10);
    assertThat(Row.percentBelow(published(rows, "`flow`, gamma", "bursts"), 0.001))
        .isGreaterThan(0.4);
  }
}
