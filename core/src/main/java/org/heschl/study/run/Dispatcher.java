package org.heschl.study.run;

import java.util.List;
import java.util.function.Consumer;

/** Has participants' steps run somewhere: on this machine's threads, or on a cluster. */
@FunctionalInterface
public interface Dispatcher {
  /**
   * Calls {@link ParticipantSteps#complete} for each participant, and waits for them all.
   *
   * @param done hears of each once, from any thread
   */
  void complete(ParticipantSteps<?> steps, List<String> participants, Consumer<Outcome> done);
}
