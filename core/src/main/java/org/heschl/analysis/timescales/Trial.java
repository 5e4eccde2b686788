package org.heschl.analysis.timescales;

/** An event, at a sample of a run. */
record Trial(Run run, long sample) {}
