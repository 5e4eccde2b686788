package org.heschl.signal.filter;

import static org.heschl.kernel.fft.LaneFft.LANES;
import static org.heschl.kernel.filter.LaneFilters.SECTIONS;

import org.heschl.kernel.filter.LaneFilters;
import org.heschl.signal.Band;
import uk.me.berndporr.iirj.Biquad;

/**
 * The {@link Butterworth} band-pass of order 4, for long recordings: its zeros need no
 * multiplication, and each way a sample goes through all sections in one visit. Immutable.
 */
public final class LaneBandPass {
  /** Short calls let the kernel be compiled once, whole, and not again in the midst of its loop. */
  private static final int CHUNK = 128;

  private final double[] design = new double[2 * SECTIONS + 1];
  private final double highestCycles;

  /** Designs it; the band must lie below half the rate. */
  public LaneBandPass(Band band, double rateHz) {
    this.highestCycles = band.highHz() / rateHz;
    var cascade = new uk.me.berndporr.iirj.Butterworth();
    cascade.bandPass(
        SECTIONS, rateHz, (band.lowHz() + band.highHz()) / 2, band.highHz() - band.lowHz());
    double gain = 1;
    for (int s = 0; s < SECTIONS; s++) {
      Biquad section = cascade.getBiquad(s);
      double a0 = section.getA0();
      design[2 * s] = section.getA1() / a0;
      design[2 * s + 1] = section.getA2() / a0;
      gain *= section.getB0() / a0;
    }
    design[2 * SECTIONS] = gain;
  }

  /** The top of the band, in cycles per sample. */
  double highestCycles() {
    return highestCycles;
  }

  /** What both passes together make of a sine of amplitude 1, by its cycles per sample. */
  double gain(double cycles) {
    double angle = 2 * Math.PI * cycles;
    double power = design[2 * SECTIONS] * design[2 * SECTIONS];
    double cos = Math.cos(angle);
    double sin = Math.sin(angle);
    for (int s = 0; s < SECTIONS; s++) { // |z - 1/z|^2 / |z + a1 + a2/z|^2
      double re = (1 + design[2 * s + 1]) * cos + design[2 * s];
      double im = (1 - design[2 * s + 1]) * sin;
      power *= 4 * sin * sin / (re * re + im * im);
    }
    return power;
  }

  /**
   * Filters {@code count} samples of 16 signals, which lie at {@code [sample * 16 + signal]}, from
   * sample {@code first} on. No signal affects another.
   *
   * @param count at least 2
   * @param padding samples of reflection at each end: at least 1, and at most {@code count - 1} are
   *     used
   * @param into receives the result from its start
   */
  public void filter(float[] from, int first, int count, int padding, float[] into) {
    Reflections ends = Reflections.of(from, first, count, padding);
    int reach = ends.reach();
    double[] state = steadyState(ends.before(), 0);
    pass(state, ends.before(), 0, ends.before(), 0, reach, 1);
    pass(state, from, first, into, 0, count, 1);
    pass(state, ends.after(), 0, ends.after(), 0, reach, 1);

    state = steadyState(ends.after(), reach - 1);
    pass(state, ends.after(), reach - 1, ends.after(), reach - 1, reach, -1);
    pass(state, into, count - 1, into, count - 1, count, -1);
  }

  /** An endless run of one sample fills the first section, which lets none of it through. */
  private static double[] steadyState(float[] lanes, int sample) {
    double[] state = new double[2 * SECTIONS * LANES];
    for (int i = 0; i < 2 * LANES; i++) {
      state[i] = lanes[sample * LANES + i % LANES];
    }
    return state;
  }

  private void pass(
      double[] state,
      float[] from,
      int fromAt,
      float[] into,
      int intoAt,
      int count,
      int direction) {
    for (int done = 0; done < count; done += CHUNK) {
      int moved = done * direction;
      LaneFilters.INSTANCE.resonate(
          design,
          state,
          from,
          fromAt + moved,
          into,
          intoAt + moved,
          Math.min(CHUNK, count - done),
          direction);
    }
  }
}
