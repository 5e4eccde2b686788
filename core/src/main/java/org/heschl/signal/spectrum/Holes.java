package org.heschl.signal.spectrum;

import org.heschl.recording.Span;
import org.heschl.signal.Breaks;
import org.heschl.signal.spectrum.SegmentSpectra.Moments;

/**
 * The spans of a segment that a channel has lost. Their samples enter nothing: a line takes their
 * place in the transform, and their time is masked afterwards.
 */
final class Holes {
  private Holes() {}

  /** Measures the samples outside the holes; all is 0 if there are none. */
  static Moments momentsAround(float[] samples, Breaks holes) {
    int count = 0;
    double min = Double.POSITIVE_INFINITY;
    double max = Double.NEGATIVE_INFINITY;
    double origin = 0;
    double sum = 0;
    double squares = 0;
    for (Span stretch : holes.cleanStretches()) {
      origin = count == 0 ? samples[(int) stretch.start()] : origin;
      for (int i = (int) stretch.start(); i < stretch.end(); i++, count++) {
        min = Math.min(min, samples[i]);
        max = Math.max(max, samples[i]);
        sum += samples[i] - origin;
        squares += (samples[i] - origin) * (samples[i] - origin);
      }
    }
    return count == 0
        ? new Moments(0, 0, 0, 0, 0)
        : new Moments(count, min, max, origin + sum / count, squares - sum * sum / count);
  }

  /** Joins the samples on either side of each hole by a line, which is level at an end. */
  static void bridge(float[] samples, Breaks holes) {
    for (Span hole : holes.spans()) {
      int before = (int) hole.start() - 1;
      int after = (int) hole.end();
      double right = after < samples.length ? samples[after] : before >= 0 ? samples[before] : 0;
      double left = before >= 0 ? samples[before] : right;
      for (int i = before + 1; i < after; i++) {
        samples[i] = (float) (left + (right - left) * (i - before) / (after - before));
      }
    }
  }
}
