package org.heschl.recording;

/**
 * Internal. Marks a recording whose file holds epochs, reached by {@link Recording#detail}. They
 * lie end to end with a cut between each two, and an event at each one's time zero.
 *
 * @param firstS the time of an epoch's first sample from its event, like {@code lastS} of its last
 */
public record Epoched(double firstS, double lastS) {}
