package org.heschl.format.brainvision;

import java.util.List;
import org.heschl.format.Scale;
import org.heschl.format.Timeline;

/** The samples of a BrainVision data file. */
interface Data {
  /** How many each channel has, at least 1. */
  long sampleCount();

  /** Reads them, applying a scale for each channel. */
  Timeline.Decoder decoder(List<Scale> scales);
}
