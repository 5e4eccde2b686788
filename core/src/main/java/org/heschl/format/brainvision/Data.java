package org.heschl.format.brainvision;

import org.heschl.format.Timeline;

/** The samples of a BrainVision data file. */
interface Data extends Timeline.Decoder {
  /** How many each channel has, at least 1. */
  long sampleCount();
}
