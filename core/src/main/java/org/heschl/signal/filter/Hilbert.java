package org.heschl.signal.filter;

import static org.heschl.kernel.fft.LaneFft.LANES;
import static org.heschl.kernel.fft.LaneFft.POINT;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.heschl.kernel.fft.HalfShift;
import org.heschl.kernel.fft.LaneFft;
import org.heschl.kernel.filter.LaneFilters;
import org.jspecify.annotations.Nullable;

/**
 * The modulus of the analytic signal of 16 real signals at once: SciPy's {@code abs(hilbert(x,
 * N))}, with N the next length of the form 2^a 3^b 5^c. A plan is immutable.
 *
 * <p>The Hilbert transform h takes even samples to odd ones and odd to even, by one kernel. So with
 * z(m) = x(2m) + i x(2m + 1), a transform of M = N / 2 points serves: the {@link HalfShift} of z is
 * M (-h(2m + 2) + i h(2m + 1)). An odd N is taken twice over, which changes nothing in a circular
 * convolution. For a band far below the sampling rate, {@link CoarseShift} gives the same sooner.
 */
final class Hilbert {
  private final int count;
  private final int period;
  private final int points;

  /** Takes the signals and the scratch. */
  private final BiConsumer<float[], float[]> method;

  /**
   * Plans for signals of so many samples.
   *
   * @param filter what they have passed, if anything
   */
  Hilbert(int count, @Nullable Butterworth filter) {
    this.count = count;
    this.period = LaneFft.fastLength(count);
    this.points = points(period);
    Optional<CoarseShift> coarse =
        filter != null && period % 2 == 0
            ? CoarseShift.plan(points, count / 2, filter)
            : Optional.empty();
    if (coarse.isPresent()) {
      this.method = (signals, scratch) -> shiftCoarsely(coarse.get(), signals, scratch);
    } else {
      HalfShift shift = new HalfShift(points);
      this.method = (signals, scratch) -> shiftWhole(shift, signals, scratch);
    }
  }

  private static int points(int period) {
    return period % 2 == 0 ? period / 2 : period;
  }

  /** How many floats the scratch of {@link #envelope} needs for signals of so many samples. */
  static int scratchLength(int count) {
    return Math.multiplyExact(points(LaneFft.fastLength(count)), POINT);
  }

  /**
   * Replaces the signals, which lie at {@code [sample * 16 + signal]}, by their envelopes. Their
   * array must have room for N samples, and what follows them there is overwritten.
   */
  void envelope(float[] signals, float[] scratch) {
    Arrays.fill(signals, count * LANES, period * LANES, 0);
    method.accept(signals, scratch);
  }

  private void shiftWhole(HalfShift shift, float[] signals, float[] scratch) {
    shift.apply(
        scratch,
        (from, to) -> copyRepeated(signals, 2 * from, 2 * to, scratch),
        (from, to) -> takeModulus(signals, from, to, scratch, from, 1f / points));
  }

  private void shiftCoarsely(CoarseShift shift, float[] signals, float[] scratch) {
    shift.apply(
        signals,
        scratch,
        (shifted, from, to) -> takeModulus(signals, from, to, shifted, 0, 1f / shift.nodes()));
  }

  private void copyRepeated(float[] signals, int from, int to, float[] into) {
    for (int at = from; at < to; ) {
      int run = Math.min(to - at, period - at % period);
      System.arraycopy(signals, at % period * LANES, into, at * LANES, run * LANES);
      at += run;
    }
  }

  /**
   * Point m serves the samples 2m + 1 and 2m + 2, and so the last one serves sample 0.
   *
   * @param at where {@code shifted} holds point {@code from}
   */
  private void takeModulus(
      float[] signals, int from, int to, float[] shifted, int at, float scale) {
    int odd = 2 * from + 1;
    int samples = Math.min(2 * to + 1, count) - odd;
    LaneFilters.INSTANCE.modulus(signals, odd, shifted, 2 * at + 1, scale, (samples + 1) / 2);
    LaneFilters.INSTANCE.modulus(signals, odd + 1, shifted, 2 * at, scale, samples / 2);
    if (to == points) {
      LaneFilters.INSTANCE.modulus(signals, 0, shifted, 2 * (at + to - from - 1), scale, 1);
    }
  }
}
