package org.heschl.signal.filter;

import static org.heschl.kernel.fft.LaneFft.LANES;
import static org.heschl.kernel.filter.LaneFilters.PARTS;

import org.apache.commons.math3.complex.Complex;
import org.heschl.kernel.filter.LaneFilters;

/**
 * The {@link Butterworth} low-pass of order 4, worked out only at the samples that are kept.
 * Immutable.
 *
 * <p>Forward and backward together, the filter's response dies away on both sides as the powers of
 * its four poles p. So with residues r,
 *
 * <pre>
 *   y(t) = c x(t) + the sum over the poles of r past(t) + (r / p) future(t)
 *   past(t)   = x(t-1) + p x(t-2) + p^2 x(t-3) + ...
 *   future(t) = x(t)   + p x(t+1) + p^2 x(t+2) + ...
 * </pre>
 *
 * Each sum leaps over L samples at once: it is multiplied by p^L and gains their weighted sum.
 * Poles 2 and 3 are the conjugates of 0 and 1, so two complex sums serve each way, in four cells.
 */
final class SampledLowPass {
  private static final int POLES = 4;

  private static final int LONGEST_LEAP = 128;

  private final Complex[] poles = new Complex[POLES];
  private final Complex[] residues = new Complex[POLES];

  /** The forward pass alone gives {@code forwardNow x(t)} plus the sum of these times past(t). */
  private final Complex[] forwardResidues = new Complex[POLES];

  private final double forwardNow;

  /** The c of the formula. */
  private final double now;

  /** Row i holds p^i of poles 0 and 1, each as its real and its imaginary part. */
  private final double[] powers = new double[(LONGEST_LEAP + 1) * PARTS];

  /** By cell of a sum: its factor in y. */
  private final double[] ofPast = new double[PARTS];

  private final double[] ofFuture = new double[PARTS];

  /**
   * Designs it; the cut-off must lie below half the rate. With s = (z - 1) / (z + 1), one pass is
   * the product over the analogue poles a of -a / (s - a).
   */
  SampledLowPass(double cutoffHz, double rateHz) {
    Butterworth design = Butterworth.lowPass(POLES, cutoffHz, rateHz);
    Complex[] analogue = new Complex[POLES];
    for (int k = 0; k < POLES / 2; k++) {
      analogue[k] = design.pole(k).subtract(1).divide(design.pole(k).add(1));
      analogue[k + POLES / 2] = analogue[k].conjugate();
    }
    Complex atOnce = Complex.ONE;
    double steadyGain = 0;
    for (int k = 0; k < POLES; k++) {
      Complex a = analogue[k];
      Complex rest = Complex.ONE.subtract(a);
      Complex slope = rest.multiply(rest).reciprocal().multiply(2); // dz / ds
      poles[k] = a.add(1).divide(rest);
      residues[k] = slope.multiply(a).divide(-2 * POLES);
      forwardResidues[k] = slope.multiply(Math.pow(a.abs(), POLES));
      for (int other = (k + 1) % POLES; other != k; other = (other + 1) % POLES) {
        forwardResidues[k] = forwardResidues[k].divide(a.subtract(analogue[other]));
      }
      atOnce = atOnce.multiply(a.negate()).divide(rest);
      steadyGain += residues[k].add(residues[k].divide(poles[k])).multiply(steady(k)).getReal();
    }
    this.forwardNow = atOnce.getReal();
    this.now = 1 - steadyGain;
    for (int k = 0; k < POLES / 2; k++) {
      tabulate(k);
    }
  }

  /** Either sum of an endless run of ones. */
  private Complex steady(int pole) {
    return Complex.ONE.subtract(poles[pole]).reciprocal();
  }

  private void tabulate(int pole) {
    Complex power = Complex.ONE;
    for (int at = 2 * pole; at < powers.length; at += PARTS) {
      put(power, powers, at, 1);
      power = power.multiply(poles[pole]);
    }
    // A term and its conjugate make 2 (Re r Re sum - Im r Im sum).
    put(residues[pole].conjugate().multiply(2), ofPast, 2 * pole, 1);
    put(residues[pole].divide(poles[pole]).conjugate().multiply(2), ofFuture, 2 * pole, 1);
  }

  private static void put(Complex value, double[] into, int at, int step) {
    into[at] = value.getReal();
    into[at + step] = value.getImaginary();
  }

  /**
   * Filters {@code count} samples of 16 signals, which lie at {@code [sample * 16 + signal]}. No
   * signal affects another.
   *
   * @param count at least 2
   * @param padding samples of reflection at each end: at least 1, and at most {@code count - 1} are
   *     used
   * @param kept the samples wanted, never falling
   * @param into receives sample {@code kept[k]} of signal s at {@code [s][at + k]}; it may have
   *     under 16 rows
   */
  void sample(float[] lanes, int count, int padding, int[] kept, double[][] into, int at) {
    Reflections ends = Reflections.of(lanes, 0, count, padding);
    int inner = ends.reach() - 1; // The two sums meet at the last reflected sample.
    double[] past = steadyPast(ends.before());
    take(past, ends.before(), 0, ends.reach(), 1);
    int edge = 0;
    for (int k = 0; k < kept.length; edge = kept[k++]) {
      take(past, lanes, edge, kept[k] - edge, 1);
      for (int lane = 0; lane < into.length; lane++) {
        into[lane][at + k] = now * lanes[kept[k] * LANES + lane];
      }
      addTerms(ofPast, past, into, at + k);
    }
    take(past, lanes, edge, count - edge, 1);
    take(past, ends.after(), 0, inner, 1);

    double[] future = steadyFuture(past, ends);
    take(future, ends.after(), inner - 1, inner, -1);
    edge = count;
    for (int k = kept.length - 1; k >= 0; edge = kept[k--]) {
      take(future, lanes, edge - 1, edge - kept[k], -1);
      addTerms(ofFuture, future, into, at + k);
    }
  }

  private void take(double[] sums, float[] lanes, int first, int count, int direction) {
    for (int done = 0; done < count; done += LONGEST_LEAP) {
      int length = Math.min(LONGEST_LEAP, count - done);
      LaneFilters.INSTANCE.leap(powers, sums, lanes, first + done * direction, length, direction);
    }
  }

  private static void addTerms(double[] factors, double[] sums, double[][] into, int at) {
    for (int lane = 0; lane < into.length; lane++) {
      into[lane][at] +=
          factors[0] * sums[lane]
              + factors[1] * sums[LANES + lane]
              + factors[2] * sums[2 * LANES + lane]
              + factors[3] * sums[3 * LANES + lane];
    }
  }

  /** The forward pass starts as if its first value had always been. */
  private double[] steadyPast(float[] before) {
    double[] past = new double[PARTS * LANES];
    for (int k = 0; k < POLES / 2; k++) {
      Complex ofOne = steady(k);
      for (int lane = 0; lane < LANES; lane++) {
        put(ofOne.multiply(before[lane]), past, 2 * k * LANES + lane, LANES);
      }
    }
    return past;
  }

  /**
   * The backward pass starts as if the forward one had kept its last output u for ever. With f the
   * forward residues, the signal that would make it do so has, at pole k,
   *
   * <pre>future = (f_k / r_k) (u / (1 - p_k) - the sum over j of f_j past_j / (1 - p_j p_k))</pre>
   */
  private double[] steadyFuture(double[] past, Reflections ends) {
    double[] future = new double[PARTS * LANES];
    for (int lane = 0; lane < LANES; lane++) {
      Complex[] terms = new Complex[POLES];
      double output = forwardNow * ends.after()[(ends.reach() - 1) * LANES + lane];
      for (int j = 0; j < POLES / 2; j++) {
        int re = 2 * j * LANES + lane;
        terms[j] = forwardResidues[j].multiply(new Complex(past[re], past[re + LANES]));
        terms[j + POLES / 2] = terms[j].conjugate();
        output += 2 * terms[j].getReal();
      }
      for (int k = 0; k < POLES / 2; k++) {
        Complex sum = steady(k).multiply(output);
        for (int j = 0; j < POLES; j++) {
          sum = sum.subtract(terms[j].divide(Complex.ONE.subtract(poles[j].multiply(poles[k]))));
        }
        put(
            sum.multiply(forwardResidues[k]).divide(residues[k]),
            future,
            2 * k * LANES + lane,
            LANES);
      }
    }
    return future;
  }
}
