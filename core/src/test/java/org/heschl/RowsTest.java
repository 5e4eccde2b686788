package org.heschl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.heschl.recording.InputException;
import org.heschl.recording.Table;
import org.junit.jupiter.api.Test;

class RowsTest {
  private static final Table PEAKS =
      Table.builder("channel", "roi", "peak1_hz", "n_trials", "best")
          .row("A1", "HG", 4.25, 90, true)
          .row("A2", null, Double.NaN, null, false)
          .build();

  @Test
  void componentsAreFilledByNameAndMissingCellsStayMissing() {
    record Peak(boolean best, double peak1Hz, Integer nTrials, String roi) {}
    assertThat(Heschl.rows(PEAKS, Peak.class))
        .containsExactly(new Peak(true, 4.25, 90, "HG"), new Peak(false, Double.NaN, null, null));
  }

  @Test
  void nothingIsRoundedOrMadeUp() {
    record Rounded(int peak1Hz) {}
    record Zeroed(long nTrials) {}
    record Absent(double peak3Hz) {}
    record Unsupported(List<String> roi) {}
    assertThatThrownBy(() -> Heschl.rows(PEAKS, Rounded.class)).hasMessageContaining("'4.25'");
    assertThatThrownBy(() -> Heschl.rows(PEAKS, Zeroed.class)).hasMessageContaining("'n/a'");
    assertThatThrownBy(() -> Heschl.rows(PEAKS, Absent.class))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("peak3Hz", "peak1_hz");
    assertThatThrownBy(() -> Heschl.rows(PEAKS, Unsupported.class))
        .isInstanceOf(IllegalArgumentException.class);
  }
}
