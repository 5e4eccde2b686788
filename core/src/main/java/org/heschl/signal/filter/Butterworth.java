package org.heschl.signal.filter;

import static org.heschl.kernel.filter.Biquads.LANES;

import java.util.Arrays;
import org.heschl.kernel.filter.Biquads;
import org.heschl.signal.Band;
import uk.me.berndporr.iirj.Biquad;
import uk.me.berndporr.iirj.Cascade;

/**
 * A Butterworth filter (bilinear, prewarped) that runs forward and then backward, so that it shifts
 * no phase. It gives what SciPy's {@code sosfiltfilt(butter(..., output="sos"), x, padlen=padding)}
 * does: the signal is extended at each end by odd reflection, and each pass starts in the steady
 * state of its first value. Immutable.
 */
public final class Butterworth {
  /** Samples that go through all sections before the next are fetched: 16 KiB, for the L1 cache. */
  private static final int CHUNK = 256;

  private static final int COEFFICIENTS = 5;
  private static final double[] PASS_THROUGH = {1, 0, 0, 0, 0};

  /** The sections two by two, as {@link Biquads} takes them. */
  private final double[][] pairs;

  private Butterworth(Cascade design) {
    pairs = new double[(design.getNumBiquads() + 1) / 2][2 * COEFFICIENTS];
    for (int s = 0; s < 2 * pairs.length; s++) {
      double[] section =
          s < design.getNumBiquads() ? coefficients(design.getBiquad(s)) : PASS_THROUGH;
      System.arraycopy(section, 0, pairs[s / 2], s % 2 * COEFFICIENTS, COEFFICIENTS);
    }
  }

  /** Designs a low-pass; the cut-off must lie below half the rate. */
  public static Butterworth lowPass(int order, double cutoffHz, double rateHz) {
    var design = blankDesign(cutoffHz, rateHz);
    design.lowPass(order, rateHz, cutoffHz);
    return new Butterworth(design);
  }

  /** Designs a high-pass; the cut-off must lie below half the rate. */
  public static Butterworth highPass(int order, double cutoffHz, double rateHz) {
    var design = blankDesign(cutoffHz, rateHz);
    design.highPass(order, rateHz, cutoffHz);
    return new Butterworth(design);
  }

  /** Designs a band-pass of {@code 2 * order} poles; the band must lie below half the rate. */
  public static Butterworth bandPass(int order, Band band, double rateHz) {
    var design = blankDesign(band.highHz(), rateHz);
    design.bandPass(
        order, rateHz, (band.lowHz() + band.highHz()) / 2, band.highHz() - band.lowHz());
    return new Butterworth(design);
  }

  private static uk.me.berndporr.iirj.Butterworth blankDesign(double highestHz, double rateHz) {
    if (!(0 < highestHz && highestHz < rateHz / 2)) {
      throw new IllegalArgumentException(
          "a filter at " + rateHz + " Hz cannot have an edge at " + highestHz + " Hz");
    }
    return new uk.me.berndporr.iirj.Butterworth();
  }

  private static double[] coefficients(Biquad section) {
    double[] raw = {
      section.getB0(), section.getB1(), section.getB2(), section.getA1(), section.getA2()
    };
    return Arrays.stream(raw).map(value -> value / section.getA0()).toArray();
  }

  /**
   * Filters finite signals of one length in place, shaped [signal][sample].
   *
   * @param padding samples of reflection at each end; at most the length less 1 are used
   */
  public void filter(float[][] signals, int padding) {
    int count = signals.length == 0 ? 0 : signals[0].length;
    float[] lanes = new float[Math.multiplyExact(count, LANES)];
    for (int first = 0; first < signals.length; first += LANES) {
      int width = Math.min(LANES, signals.length - first);
      for (int t = 0; t < count; t++) {
        for (int lane = 0; lane < width; lane++) {
          lanes[t * LANES + lane] = signals[first + lane][t];
        }
      }
      filter(lanes, lanes, count, padding);
      for (int t = 0; t < count; t++) {
        for (int lane = 0; lane < width; lane++) {
          signals[first + lane][t] = lanes[t * LANES + lane];
        }
      }
    }
  }

  /**
   * Filters the first {@code count} samples of 16 signals, which lie at {@code [sample * 16 +
   * signal]}. No signal affects another.
   *
   * @param into receives the result, and may be {@code from}
   * @param padding samples of reflection at each end; at most {@code count - 1} are used
   */
  public void filter(float[] from, float[] into, int count, int padding) {
    if (count == 0) {
      return;
    }
    Reflections ends = Reflections.of(from, 0, count, padding);
    int reach = ends.reach();
    double[][] states = steadyStates(reach > 0 ? ends.before() : from, 0);
    pass(states, ends.before(), ends.before(), 0, reach, 1);
    pass(states, from, into, 0, count, 1);
    pass(states, ends.after(), ends.after(), 0, reach, 1);
    states = reach > 0 ? steadyStates(ends.after(), reach - 1) : steadyStates(into, count - 1);
    pass(states, ends.after(), ends.after(), reach - 1, reach, -1);
    pass(states, into, into, count - 1, count, -1);
  }

  /**
   * The states after an endless run of one sample: each section has scaled it by its gain at 0 Hz.
   */
  private double[][] steadyStates(float[] lanes, int sample) {
    double[][] states = new double[pairs.length][6 * LANES];
    double gain = 1;
    for (int p = 0; p < pairs.length; p++) {
      for (int stage = 0; stage < 3; stage++) {
        gain *= stage == 0 ? 1 : steadyGain(pairs[p], (stage - 1) * COEFFICIENTS);
        for (int i = 0; i < 2 * LANES; i++) {
          states[p][2 * stage * LANES + i] = gain * lanes[sample * LANES + i % LANES];
        }
      }
    }
    return states;
  }

  private static double steadyGain(double[] c, int at) {
    return (c[at] + c[at + 1] + c[at + 2]) / (1 + c[at + 3] + c[at + 4]);
  }

  private void pass(
      double[][] states, float[] from, float[] into, int first, int count, int direction) {
    for (int done = 0; done < count; done += CHUNK) {
      for (int p = 0; p < pairs.length; p++) {
        Biquads.INSTANCE.run(
            pairs[p],
            states[p],
            p == 0 ? from : into,
            into,
            first + done * direction,
            Math.min(CHUNK, count - done),
            direction);
      }
    }
  }
}
