package org.heschl.recording;

import java.util.List;

/** Internal. The projectors that a file holds, reached by {@link Recording#detail}. */
public record Projectors(List<Projector> all) {}
