package org.heschl.parallel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

class WorkersTest {
  @Test
  void resultsComeInTaskOrder() {
    assertThat(new Workers(3).map(5, i -> i * i)).containsExactly(0, 1, 4, 9, 16);
    assertThat(new Workers(3).map(0, i -> i)).isEmpty();
  }

  @Test
  void theLowestFailingTaskIsTheOneReported() {
    assertThatThrownBy(
            () ->
                new Workers(4)
                    .forEach(
                        1000,
                        i -> {
                          if (i >= 7) {
                            throw new IllegalStateException("task " + i);
                          }
                        }))
        .hasMessage("task 7");
  }
}
