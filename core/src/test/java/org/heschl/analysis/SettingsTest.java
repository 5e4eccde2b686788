package org.heschl.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.heschl.pipeline.Pipeline;
import org.heschl.pipeline.Pipelines;
import org.heschl.recording.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SettingsTest {
  private static final Option<Double> STEP = Option.positive("step", "S", 1.0 / 12, "A step.");

  @Test
  void everyDefaultReadsBackFromItsWords() {
    for (Pipeline<?> pipeline : Pipelines.all()) {
      for (Option<?> option : pipeline.options()) {
        Settings again = Settings.DEFAULTS.withWords(option, Settings.DEFAULTS.words(option));
        assertThat(again.get(option)).as(option.flag()).isEqualTo(option.defaultValue());
      }
    }
  }

  @Test
  void aFractionIsExact() {
    assertThat(Settings.DEFAULTS.words(STEP)).containsExactly("1/12");
    assertThat(Settings.DEFAULTS.withWords(STEP, List.of("2/3")).get(STEP)).isEqualTo(2.0 / 3);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "0; above 0",
        "NaN; finite",
        "1/0; finite",
        "0,5; decimal point",
        "2f; decimal point"
      })
  void aBadValueIsRefusedByItsFlag(String word, String must) {
    assertThatThrownBy(() -> Settings.DEFAULTS.withWords(STEP, List.of(word)))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("--step", must, "1/12");
  }
}
