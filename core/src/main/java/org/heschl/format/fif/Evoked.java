package org.heschl.format.fif;

import org.heschl.recording.Recording;

/**
 * The average of one condition, as it is stored: no projector or baseline is applied.
 *
 * @param averaged how many trials went into it
 * @param firstTimeS the time of its first sample from the stimulus
 * @param recording the samples, in memory, with the sensors as a {@linkplain Recording#detail
 *     detail}
 */
public record Evoked(String comment, int averaged, double firstTimeS, Recording recording) {}
