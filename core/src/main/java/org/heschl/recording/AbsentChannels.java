package org.heschl.recording;

import java.util.List;

/**
 * Internal. The channels that a run has only so that it can be pooled with others, reached by
 * {@link Recording#detail}. They were not in place, and read as NaN.
 */
public record AbsentChannels(List<String> names) {}
