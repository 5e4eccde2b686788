package org.heschl.study.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.concurrent.Phaser;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.heschl.parallel.Workers;
import org.junit.jupiter.api.Test;

class SchedulingTest {
  private static final long MIB = 1 << 20;

  private final MemoryBudget budget = new MemoryBudget(100 * MIB);

  @Test
  void threadsGoToAsManyParticipantsAsFitAndNoneIdles() {
    assertThat(shares(2, 100, 3)).containsExactly(1, 1, 2);
    assertThat(shares(8, 3, 5)).containsExactly(2, 3, 3, 4, 4);
    assertThat(shares(8, 1, 2)).containsExactly(8, 8);
    assertThat(shares(1, 100, 2)).containsExactly(1, 1);
  }

  @Test
  void asManyStepsRunAtOnceAsMemoryHoldsAndNoMore() {
    AtomicInteger running = new AtomicInteger();
    AtomicInteger most = new AtomicInteger();
    Phaser pair = new Phaser(2);
    new Workers(6)
        .forEach(
            6,
            i -> {
              int unused =
                  budget.run(
                      40 * MIB,
                      () -> {
                        most.accumulateAndGet(running.incrementAndGet(), Math::max);
                        pair.arriveAndAwaitAdvance();
                        return running.decrementAndGet();
                      });
            });
    assertThat(most).hasValue(2);
  }

  @Test
  void aStepLargerThanMemoryStillGetsItsTurn() {
    assertThat(budget.room(500 * MIB)).isEqualTo(1);
    assertThat(budget.run(500 * MIB, () -> "ran")).isEqualTo("ran");
  }

  @Test
  void aStepThatRunsOutOfMemoryIsTriedOnceMore() {
    AtomicInteger tries = new AtomicInteger();
    assertThatThrownBy(
            () ->
                budget.run(
                    MIB,
                    () -> {
                      throw new OutOfMemoryError("try " + tries.incrementAndGet());
                    }))
        .hasMessage("try 2");
  }

  private static int[] shares(int threads, int room, int count) {
    return IntStream.range(0, count)
        .map(i -> LocalDispatcher.share(threads, room, count, i))
        .toArray();
  }
}
