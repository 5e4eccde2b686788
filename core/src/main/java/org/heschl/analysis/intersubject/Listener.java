package org.heschl.analysis.intersubject;

import java.util.List;
import org.heschl.recording.Position;
import org.jspecify.annotations.Nullable;

/**
 * Internal. What the group step needs of one participant.
 *
 * @param sourceHz the sampling rate of the task's recording
 * @param task envelopes shaped [band][electrode][sample], with their lines; NaN where missing
 * @param rest the same; no bands if there was no rest
 * @param stimulus the {@code stim_file} of the task's event, or "n/a"
 */
public record Listener(
    String participant,
    double sourceHz,
    List<Site> sites,
    double[][][] task,
    double[][][] rest,
    @Nullable WithinLinks within,
    String stimulus) {

  /** An analysed channel or region. */
  public record Site(String name, @Nullable Position position) {}
}
