package org.heschl.recording;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NumbersTest {
  @ParameterizedTest
  @CsvSource({
    "0, 0",
    "-0.0, 0",
    "-3, -3",
    "0.1, 0.1",
    "1200.5, 1200.5",
    "0.30000000000000004, 0.3",
    "0.9999999999999999, 1",
    "0.00012, 0.00012",
    "-1.5e-13, -1.5e-13",
    "1e15, 1e15",
    "4.9e-324, 4.94065645841e-324",
    "NaN, n/a",
    "-Infinity, -inf"
  })
  void spells(double value, String text) {
    assertThat(Numbers.format(value)).isEqualTo(text);
  }

  @Property(seed = "1")
  void keepsTwelveDigits(@ForAll long bits, @ForAll @IntRange(min = -60, max = 20) int exponent) {
    double value = bits * Math.pow(10, exponent);
    assertThat(Double.parseDouble(Numbers.format(value)))
        .isCloseTo(value, within(5.1e-12 * Math.abs(value)));
  }
}
