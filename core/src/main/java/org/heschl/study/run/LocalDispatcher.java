package org.heschl.study.run;

import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.function.Consumer;
import org.heschl.analysis.Progress;
import org.heschl.parallel.Workers;

/**
 * Runs as many participants side by side as threads and memory allow, and shares the threads among
 * them. Side by side is the faster way, since parts of every step use one thread only.
 */
public record LocalDispatcher(Workers workers, Progress progress) implements Dispatcher {
  @Override
  public void complete(
      ParticipantSteps<?> steps, List<String> participants, Consumer<Outcome> done) {
    int threads = workers.threads();
    Semaphore idle = new Semaphore(threads, true);
    workers.forEach(
        participants.size(),
        i -> {
          String participant = participants.get(i);
          int share = share(threads, steps.room(participant), participants.size(), i);
          idle.acquireUninterruptibly(share);
          try {
            // Bars of several participants would write over one another.
            Progress shown = share == threads ? progress : Progress.SILENT;
            done.accept(steps.complete(participant, new Workers(share), shown));
          } finally {
            idle.release(share);
          }
        });
  }

  /**
   * The threads for step i of {@code count}, when memory has {@code room} for so many at once. The
   * steps go in rounds whose shares add up to all threads, also in a last round that is not full.
   */
  static int share(int threads, int room, int count, int i) {
    int perRound = Math.min(threads, room);
    int place = i % perRound;
    int inRound = Math.min(perRound, count - (i - place));
    return (threads + place) / inRound;
  }
}
