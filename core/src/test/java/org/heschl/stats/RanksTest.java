package org.heschl.stats;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class RanksTest {
  @Property
  void theMedianIsTheMiddleOfTheSortedValues(
      @ForAll List<@IntRange(min = -5, max = 20) Integer> whole) {
    double[] values = whole.stream().mapToDouble(value -> value).toArray();
    double[] sorted = DoubleStream.of(values).sorted().toArray();
    Double expected =
        sorted.length == 0
            ? Double.NaN
            : (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
    assertThat(Ranks.median(values)).isEqualTo(expected);
  }
}
