package org.heschl.preprocess;

import java.util.Arrays;
import java.util.List;
import org.heschl.recording.Recording;
import org.heschl.recording.Span;
import org.heschl.recording.Unscaled;
import org.heschl.signal.Breaks;

/** A recording with further gaps, and with NaN wherever a channel has lost signal of its own. */
final class Blanked extends Step {
  private final Breaks shared;
  private final List<Breaks> own;

  /** {@code own} has the breaks of each channel. */
  Blanked(Recording source, Breaks shared, List<Breaks> own) {
    super(source);
    this.shared = shared;
    this.own = own;
  }

  @Override
  public List<Span> gaps() {
    return shared.spans();
  }

  @Override
  public Unscaled unscaled() {
    Unscaled stored = source.unscaled();
    return new Unscaled(
        new Blanked(stored.samples(), shared, own), stored.gains(), stored.offsets());
  }

  @Override
  public void read(int[] channels, long start, int count, float[][] into, int offset) {
    source.read(channels, start, count, into, offset);
    for (int c = 0; c < channels.length; c++) {
      if (!own.get(channels[c]).isClean(start, start + count)) {
        for (Span hole : own.get(channels[c]).within(new Span(start, start + count)).spans()) {
          Arrays.fill(into[c], offset + (int) hole.start(), offset + (int) hole.end(), Float.NaN);
        }
      }
    }
  }
}
