package org.heschl.signal.filter;

import static org.heschl.kernel.filter.Biquads.LANES;
import static org.heschl.kernel.filter.LaneFilters.SECTIONS;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.heschl.kernel.filter.Biquads;
import org.heschl.kernel.filter.LaneFilters;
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
  /**
   * Samples that go through all sections before the next are fetched. They stay in the L1 cache,
   * and short calls let a kernel be compiled once, whole, and not again in the midst of its loop.
   */
  private static final int CHUNK = 128;

  /** (b0 + b1 / z + b2 / z^2) / (1 + a1 / z + a2 / z^2). */
  private record Section(double b0, double b1, double b2, double a1, double a2) {
    static final Section PASS_THROUGH = new Section(1, 0, 0, 0, 0);

    static Section of(Biquad q) {
      double a0 = q.getA0();
      return new Section(
          q.getB0() / a0, q.getB1() / a0, q.getB2() / a0, q.getA1() / a0, q.getA2() / a0);
    }

    double steadyGain() {
      return (b0 + b1 + b2) / (1 + a1 + a2);
    }

    double powerGain(double cos, double sin) {
      return (Math.pow((b0 + b2) * cos + b1, 2) + Math.pow((b0 - b2) * sin, 2))
          / (Math.pow((1 + a2) * cos + a1, 2) + Math.pow((1 - a2) * sin, 2));
    }
  }

  /** One pass over 16 signals. It keeps its state from call to call. */
  private interface Pass {
    void run(float[] from, int fromAt, float[] into, int intoAt, int count, int direction);
  }

  private final List<Section> sections = new ArrayList<>();

  /** Whether this is a band-pass of order 4, which has a kernel of a third the arithmetic. */
  private final boolean resonates;

  private final double highestCycles;

  private Butterworth(List<? extends Cascade> designs, double highestCycles, boolean resonates) {
    for (Cascade design : designs) {
      for (int s = 0; s < design.getNumBiquads(); s++) {
        sections.add(Section.of(design.getBiquad(s)));
      }
    }
    if (sections.size() % 2 == 1) {
      sections.add(Section.PASS_THROUGH);
    }
    this.highestCycles = highestCycles;
    this.resonates = resonates;
  }

  /** Designs a low-pass; the cut-off must lie below half the rate. */
  public static Butterworth lowPass(int order, double cutoffHz, double rateHz) {
    var design = blankDesign(cutoffHz, rateHz);
    design.lowPass(order, rateHz, cutoffHz);
    return new Butterworth(List.of(design), cutoffHz / rateHz, false);
  }

  /** Designs a high-pass; the cut-off must lie below half the rate. */
  public static Butterworth highPass(int order, double cutoffHz, double rateHz) {
    var design = blankDesign(cutoffHz, rateHz);
    design.highPass(order, rateHz, cutoffHz);
    return new Butterworth(List.of(design), 0.5, false);
  }

  /** Designs a band-pass of {@code 2 * order} poles; the band must lie below half the rate. */
  public static Butterworth bandPass(int order, Band band, double rateHz) {
    var design = blankDesign(band.highHz(), rateHz);
    design.bandPass(order, rateHz, middleHz(band), band.highHz() - band.lowHz());
    return new Butterworth(List.of(design), band.highHz() / rateHz, order == SECTIONS);
  }

  /**
   * Designs one cascade that stops each of the bands with {@code 2 * order} poles. There must be at
   * least one, and all must lie below half the rate.
   */
  public static Butterworth bandStop(int order, List<Band> bands, double rateHz) {
    if (bands.isEmpty()) {
      throw new IllegalArgumentException("a band-stop needs a band");
    }
    List<Cascade> designs = new ArrayList<>();
    for (Band band : bands) {
      var design = blankDesign(band.highHz(), rateHz);
      design.bandStop(order, rateHz, middleHz(band), band.highHz() - band.lowHz());
      designs.add(design);
    }
    return new Butterworth(designs, 0.5, false);
  }

  private static double middleHz(Band band) {
    return (band.lowHz() + band.highHz()) / 2;
  }

  private static uk.me.berndporr.iirj.Butterworth blankDesign(double highestHz, double rateHz) {
    if (!(0 < highestHz && highestHz < rateHz / 2)) {
      throw new IllegalArgumentException(
          "a filter at " + rateHz + " Hz cannot have an edge at " + highestHz + " Hz");
    }
    return new uk.me.berndporr.iirj.Butterworth();
  }

  /** The top of what passes, in cycles per sample. */
  double highestCycles() {
    return highestCycles;
  }

  /** What both passes together make of a sine of amplitude 1, by its cycles per sample. */
  double gain(double cycles) {
    double cos = Math.cos(2 * Math.PI * cycles);
    double sin = Math.sin(2 * Math.PI * cycles);
    double gain = 1;
    for (Section section : sections) {
      gain *= section.powerGain(cos, sin);
    }
    return gain;
  }

  /** The upper of the two conjugate poles of a section. */
  Complex pole(int section) {
    double re = -sections.get(section).a1 / 2;
    return new Complex(re, Math.sqrt(Math.fma(-re, re, sections.get(section).a2)));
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
      filter(lanes, 0, count, padding, lanes);
      for (int t = 0; t < count; t++) {
        for (int lane = 0; lane < width; lane++) {
          signals[first + lane][t] = lanes[t * LANES + lane];
        }
      }
    }
  }

  /**
   * Filters {@code count} samples of 16 signals, which lie at {@code [sample * 16 + signal]}, from
   * sample {@code first} on. No signal affects another.
   *
   * @param padding samples of reflection at each end; at most {@code count - 1} are used
   * @param into receives the result from its start, and may be {@code from}
   */
  public void filter(float[] from, int first, int count, int padding, float[] into) {
    if (count == 0) {
      return;
    }
    Reflections ends = Reflections.of(from, first, count, padding);
    int reach = ends.reach();
    Pass forward = reach > 0 ? settledOn(ends.before(), 0) : settledOn(from, first);
    run(forward, ends.before(), 0, ends.before(), 0, reach, 1);
    run(forward, from, first, into, 0, count, 1);
    run(forward, ends.after(), 0, ends.after(), 0, reach, 1);
    Pass backward = reach > 0 ? settledOn(ends.after(), reach - 1) : settledOn(into, count - 1);
    run(backward, ends.after(), reach - 1, ends.after(), reach - 1, reach, -1);
    run(backward, into, count - 1, into, count - 1, count, -1);
  }

  private static void run(
      Pass pass, float[] from, int fromAt, float[] into, int intoAt, int count, int direction) {
    for (int done = 0; done < count; done += CHUNK) {
      int moved = done * direction;
      pass.run(
          from, fromAt + moved, into, intoAt + moved, Math.min(CHUNK, count - done), direction);
    }
  }

  /** A pass in the state that an endless run of this sample leaves. */
  private Pass settledOn(float[] lanes, int sample) {
    float[] values = Arrays.copyOfRange(lanes, sample * LANES, (sample + 1) * LANES);
    return resonates ? resonators(values) : biquads(values);
  }

  /** The steady values fill the first section, which lets none of them through. */
  private Pass resonators(float[] steady) {
    double[] design = new double[2 * SECTIONS + 1];
    design[2 * SECTIONS] = 1;
    for (int s = 0; s < SECTIONS; s++) {
      design[2 * s] = sections.get(s).a1;
      design[2 * s + 1] = sections.get(s).a2;
      design[2 * SECTIONS] *= sections.get(s).b0;
    }
    double[] state = new double[2 * SECTIONS * LANES];
    remember(steady, 1, state, 0);
    return (from, fromAt, into, intoAt, count, direction) ->
        LaneFilters.INSTANCE.resonate(design, state, from, fromAt, into, intoAt, count, direction);
  }

  /** The sections go two by two. Each has scaled the steady values by its gain at 0 Hz. */
  private Pass biquads(float[] steady) {
    double[][] pairs = new double[sections.size() / 2][];
    double[][] states = new double[pairs.length][6 * LANES];
    double gain = 1;
    for (int p = 0; p < pairs.length; p++) {
      Section s = sections.get(2 * p);
      Section t = sections.get(2 * p + 1);
      pairs[p] = new double[] {s.b0, s.b1, s.b2, s.a1, s.a2, t.b0, t.b1, t.b2, t.a1, t.a2};
      remember(steady, gain, states[p], 0);
      gain *= s.steadyGain();
      remember(steady, gain, states[p], 1);
      gain *= t.steadyGain();
      remember(steady, gain, states[p], 2);
    }
    return (from, fromAt, into, intoAt, count, direction) -> {
      if (direction > 0) { // The backward pass is always in place.
        System.arraycopy(from, fromAt * LANES, into, intoAt * LANES, count * LANES);
      }
      for (int p = 0; p < pairs.length; p++) {
        Biquads.INSTANCE.run(pairs[p], states[p], into, intoAt, count, direction);
      }
    };
  }

  /** Sets both of the values that a stage remembers of each signal. */
  private static void remember(float[] values, double gain, double[] state, int stage) {
    for (int i = 0; i < 2 * LANES; i++) {
      state[2 * stage * LANES + i] = gain * values[i % LANES];
    }
  }
}
