package org.heschl.preprocess;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class ContrastTest {
  private static final List<String> LABELS =
      List.of("click/left", "click/right", "tone/left", "go:x+y");

  private static Contrast parse(String text) {
    return Contrast.parse(text, LABELS, "rest", "sub-01");
  }

  @Test
  void aConditionStandsForTheLabelsThatItMatches() {
    assertThat(parse("click:tone").a()).containsOnly("click/left", "click/right");
    assertThat(parse("left:right").a()).containsOnly("click/left", "tone/left");
    assertThat(parse("click/left:tone+right").b()).containsOnly("tone/left", "click/right");
    assertThat(parse("go:x+y:tone").a()).containsOnly("go:x+y");
  }

  @Test
  void theBaselineIsSideAAgain() {
    Set<String> all = Set.copyOf(LABELS);
    assertThat(parse("all:rest")).isEqualTo(new Contrast("all:rest", all, all, true));
    assertThatThrownBy(() -> Contrast.parse("all:rest", LABELS, null, "sub-01"))
        .hasMessageContaining("the condition 'rest'");
  }

  @Test
  void whatNamesNoTwoSidesIsRefused() {
    assertThatThrownBy(() -> parse("click")).hasMessageContaining("does not name two sides");
    assertThatThrownBy(() -> parse("click:tone+beep")).hasMessageContaining("condition 'beep'");
    assertThatThrownBy(() -> parse("click:")).hasMessageContaining("condition ''");
  }
}
