package org.heschl.analysis.tonotopy;

import org.heschl.recording.Recording;
import org.jspecify.annotations.Nullable;

/**
 * Internal. What is analysed of one participant.
 *
 * @param head null if the sites are the recording's channels
 */
public record Listener(Recording recording, @Nullable Head head) {
  /** What it takes to go from MEG sensors to sources. */
  public record Head(Anatomy anatomy, NoiseSource noise) {}
}
