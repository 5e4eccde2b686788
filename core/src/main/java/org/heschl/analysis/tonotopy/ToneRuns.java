package org.heschl.analysis.tonotopy;

import java.util.List;
import org.heschl.recording.Recording;
import org.jspecify.annotations.Nullable;

/**
 * Internal. What is analysed of one participant.
 *
 * @param head null if the sites are the channels
 */
public record ToneRuns(List<Recording> runs, @Nullable Head head) {
  /**
   * What it takes to go from MEG sensors to sources.
   *
   * @param noises one for each run; runs may share one
   */
  public record Head(Anatomy anatomy, List<NoiseSource> noises) {}

  /** The runs of these indices. */
  ToneRuns only(List<Integer> some) {
    return new ToneRuns(
        some.stream().map(runs::get).toList(),
        head == null ? null : new Head(head.anatomy, some.stream().map(head.noises::get).toList()));
  }
}
