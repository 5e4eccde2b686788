package org.heschl.recording;

import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;

class PlainNumberTest {
  @Property(tries = 2000, seed = "1")
  void agreesWithTheRegularExpression(
      @ForAll @Chars({'0', '1', '9', '.', '-', '+', 'e', 'E', 'f'}) @StringLength(max = 6)
          String text) {
    assertThat(PlainNumber.matches(text))
        .isEqualTo(text.matches("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?"));
  }
}
