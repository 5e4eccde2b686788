package org.heschl.kernel.fft;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.heschl.kernel.Twins;

/**
 * Discrete Fourier transforms of 8 complex signals at once in double precision, for the work that
 * {@link LaneFft} rounds too coarsely. Input point i has its real parts from {@code POINT * i} and
 * its imaginary parts {@link #LANES} further on; output point k lies at {@link #outputAt}.
 *
 * <p>A plan is immutable, and serves any number of threads.
 */
public abstract class PreciseFft {
  /** Signals per transform. */
  public static final int LANES = 8;

  /** Doubles per point. */
  public static final int POINT = 2 * LANES;

  private PreciseFft() {}

  /** Plans a transform of any length; one with a prime factor above 5 is several times slower. */
  public static PreciseFft of(int length) {
    if (length < 1 || length > Integer.MAX_VALUE / (8 * POINT)) {
      throw new IllegalArgumentException("no transform of " + length + " points fits an array");
    }
    return LaneFft.fastLength(length) == length ? new MixedRadix(length) : new Chirp(length);
  }

  /** A buffer for one transform, which may be longer than its points. */
  public abstract double[] newBuffer();

  /** The index in the buffer of the first real lane of output point k. */
  public abstract int outputAt(int k);

  /** Gives {@code X[k] = sum over i of x[i] exp(-2 pi i k i / length)}, in place. */
  public final void forward(double[] buffer) {
    forward(buffer, 0);
  }

  abstract void forward(double[] buffer, int start);

  /** Decimation in frequency: the input is in order, and the output's digits are reversed. */
  private static final class MixedRadix extends PreciseFft {
    private static final PreciseButterflies KERNEL =
        Twins.choose(PreciseButterflies.class, new ScalarPreciseButterflies());

    /** A block of so many points stays in the first-level cache through all its passes. */
    private static final int CACHED_POINTS = 128;

    /** Splits a transform into {@code radix} of {@code part} points each. */
    private record Split(int radix, int part, double[] twiddles) {}

    private final int length;
    private final Split[] splits;
    private final int[] outputAt;

    MixedRadix(int length) {
      this.length = length;
      List<Split> found = new ArrayList<>();
      outputAt = new int[length];
      for (int rest = length, known = 1; rest > 1; ) {
        int radix = rest % 5 == 0 ? 5 : rest % 3 == 0 ? 3 : rest % 4 == 0 ? 4 : 2;
        rest /= radix;
        found.add(new Split(radix, rest, twiddles(radix, rest)));
        for (int k = known; k < known * radix; k++) {
          outputAt[k] = outputAt[k - known] + rest * POINT;
        }
        known *= radix;
      }
      splits = found.toArray(Split[]::new);
    }

    /** For each butterfly j, the powers 1 to radix - 1 of exp(-2 pi i j / (radix part)). */
    private static double[] twiddles(int radix, int part) {
      double[] twiddles = new double[2 * (radix - 1) * part];
      for (int j = 0, w = 0; j < part; j++) {
        double cos = Math.cos(2 * Math.PI * j / (radix * part));
        double sin = -Math.sin(2 * Math.PI * j / (radix * part));
        twiddles[w++] = cos;
        twiddles[w++] = sin;
        for (int power = 2; power < radix; power++, w += 2) {
          twiddles[w] = twiddles[w - 2] * cos - twiddles[w - 1] * sin;
          twiddles[w + 1] = twiddles[w - 2] * sin + twiddles[w - 1] * cos;
        }
      }
      return twiddles;
    }

    @Override
    public double[] newBuffer() {
      return new double[length * POINT];
    }

    @Override
    public int outputAt(int k) {
      return outputAt[k];
    }

    @Override
    void forward(double[] buffer, int start) {
      descend(buffer, start, length, 0);
    }

    private void descend(double[] buffer, int start, int points, int level) {
      int end = points <= CACHED_POINTS ? splits.length : level + 1;
      for (int done = level; done < end; done++) {
        pass(splits[done], buffer, start, start + points * POINT);
      }
      for (int q = 0; end < splits.length && q < splits[level].radix; q++) {
        descend(buffer, start + q * splits[level].part * POINT, splits[level].part, end);
      }
    }

    private static void pass(Split split, double[] buffer, int from, int to) {
      int step = split.part * POINT;
      for (int block = from; block < to; block += split.radix * step) {
        if (split.radix == 5) {
          KERNEL.fives(buffer, block, step, split.twiddles);
          continue;
        }
        for (int at = block, w = 0; at < block + step; at += POINT, w += 2 * split.radix - 2) {
          switch (split.radix) {
            case 4 -> KERNEL.four(buffer, at, step, split.twiddles, w);
            case 3 -> KERNEL.three(buffer, at, step, split.twiddles, w);
            default -> KERNEL.two(buffer, at, step, split.twiddles, w);
          }
        }
      }
    }
  }

  /**
   * Bluestein's algorithm. With c[i] = exp(-pi i i^2 / length), X[k] is c[k] times the convolution
   * of x c with conj(c), which two longer transforms give; each has half of the buffer.
   */
  private static final class Chirp extends PreciseFft {
    private final int length;
    private final int padded;
    private final MixedRadix fast;
    private final double[] chirp;
    private final double[] response;

    Chirp(int length) {
      this.length = length;
      padded = LaneFft.fastLength(2 * length - 1);
      fast = new MixedRadix(padded);
      chirp = new double[2 * length];
      double[] impulse = fast.newBuffer();
      for (int i = 0; i < length; i++) {
        double angle = Math.PI * (double) ((long) i * i % (2L * length)) / length;
        chirp[2 * i] = Math.cos(angle);
        chirp[2 * i + 1] = -Math.sin(angle);
        for (int at : new int[] {i * POINT, (padded - i) % padded * POINT}) {
          impulse[at] = chirp[2 * i] / padded;
          impulse[at + LANES] = -chirp[2 * i + 1] / padded;
        }
      }
      fast.forward(impulse);
      response = new double[2 * padded];
      Arrays.setAll(response, i -> impulse[fast.outputAt(i / 2) + i % 2 * LANES]);
    }

    @Override
    public double[] newBuffer() {
      return new double[2 * padded * POINT];
    }

    @Override
    public int outputAt(int k) {
      return k * POINT;
    }

    @Override
    void forward(double[] buffer, int start) {
      int second = start + padded * POINT;
      for (int i = 0; i < length; i++) {
        multiply(buffer, start + i * POINT, chirp, i, start + i * POINT);
      }
      Arrays.fill(buffer, start + length * POINT, second, 0);
      fast.forward(buffer, start);
      for (int k = 0; k < padded; k++) {
        multiply(buffer, start + fast.outputAt(k), response, k, second + k * POINT);
      }
      fast.forward(buffer, second);
      for (int k = 0; k < length; k++) { // Read backwards, a forward transform is the inverse.
        int from = second + fast.outputAt((padded - k) % padded);
        multiply(buffer, from, chirp, k, start + k * POINT);
      }
    }

    private static void multiply(double[] buffer, int from, double[] factors, int index, int to) {
      double cos = factors[2 * index];
      double sin = factors[2 * index + 1];
      for (int lane = 0; lane < LANES; lane++) {
        double re = buffer[from + lane];
        double im = buffer[from + LANES + lane];
        buffer[to + lane] = re * cos - im * sin;
        buffer[to + LANES + lane] = re * sin + im * cos;
      }
    }
  }
}
