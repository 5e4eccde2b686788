package org.heschl.recording;

/**
 * Internal. The mains frequency that a file or its sidecar states; see {@link Recording#detail}.
 */
public record MainsFrequency(double hz) {}
