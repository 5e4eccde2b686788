package org.heschl.kernel.fft;

import java.util.Objects;
import org.heschl.kernel.Twins;
import org.jspecify.annotations.Nullable;

/**
 * Discrete Fourier transforms of 16 complex signals at once, in place and in single precision. One
 * signal lies in each lane, so that every butterfly works on whole vectors:
 *
 * <pre>
 *   point k:  data[32 k]      ... data[32 k + 15]   real parts of signals 0 to 15
 *             data[32 k + 16] ... data[32 k + 31]   imaginary parts
 * </pre>
 *
 * <p><b>Input point i is put at {@link #inputAt inputAt(i)}; output point k is found at {@code
 * POINT * k}.</b> Whoever fills the buffer thus does the reordering, at no further cost. Neither
 * direction is scaled. A plan is immutable, and serves any number of threads.
 */
public final class LaneFft {
  /** Signals per transform, whatever the processor's vectors hold. */
  public static final int LANES = 16;

  /** Floats per point. */
  public static final int POINT = 2 * LANES;

  /** Up to this length a transform stays in the first-level cache, and runs pass by pass. */
  private static final int CACHED_POINTS = 128;

  private static final Butterflies KERNEL =
      Twins.choose(Butterflies.class, new ScalarButterflies());

  private final int length;
  private final int[] inputAt;
  private final @Nullable Pass last;
  private final @Nullable Bluestein bluestein;

  /** Joins {@code radix} transforms of {@code part} points each, which {@code inner} makes. */
  private record Pass(int radix, int part, float[] twiddles, @Nullable Pass inner) {}

  /**
   * Plans a transform of any length; one that is no {@link #fastLength} takes five times as long.
   */
  public LaneFft(int length) {
    if (length < 1 || length > Integer.MAX_VALUE / POINT) {
      throw new IllegalArgumentException("no transform of " + length + " points fits an array");
    }
    this.length = length;
    boolean fast = fastLength(length) == length;
    this.last = fast && length > 1 ? plan(length) : null;
    this.bluestein = fast ? null : new Bluestein(length);
    this.inputAt = last != null ? order(last) : new int[length];
    for (int i = 0; last == null && i < length; i++) {
      inputAt[i] = i * POINT;
    }
  }

  /** The least length of the form 2^a 3^b 5^c that is at least this. */
  public static int fastLength(int atLeast) {
    long best = Long.MAX_VALUE;
    for (long fives = 1; fives < 5L * atLeast; fives *= 5) {
      for (long odd = fives; odd < 3L * atLeast; odd *= 3) {
        long length = odd;
        while (length < atLeast) {
          length *= 2;
        }
        best = Math.min(best, length);
      }
    }
    return Math.toIntExact(best);
  }

  /** Points per signal. */
  public int length() {
    return length;
  }

  /** A buffer of zeros for one transform. A longer one serves as well. */
  public float[] newBuffer() {
    return new float[length * POINT];
  }

  /** The index in the buffer of the first real lane of input point i. */
  public int inputAt(int i) {
    return inputAt[i];
  }

  /** Gives {@code X[k] = sum over i of x[i] exp(-2 pi i k i / length)}. */
  public void forward(float[] data) {
    transform(data, 0);
  }

  /** Gives the same sum with the opposite sign: {@code length} times the inverse transform. */
  public void inverse(float[] data) {
    transform(data, LANES); // Exchanging real and imaginary parts, in and out, reverses the sign.
  }

  private void transform(float[] data, int real) {
    Objects.checkFromIndexSize(0, length * POINT, data.length);
    if (bluestein != null) {
      bluestein.transform(data, real);
    } else if (last != null) {
      run(last, data, 0, 1, real);
    }
  }

  /** Decimation in time, on adjoining blocks: depth first until a block fits the cache. */
  private static void run(Pass pass, float[] data, int at, int blocks, int real) {
    int step = pass.part * POINT;
    if (pass.inner != null && pass.part * pass.radix <= CACHED_POINTS) {
      run(pass.inner, data, at, blocks * pass.radix, real);
    } else if (pass.inner != null) {
      for (int q = 0; q < pass.radix; q++) {
        run(pass.inner, data, at + q * step, 1, real);
      }
    }
    for (int block = 0; block < blocks; block++) {
      int start = at + block * pass.radix * step;
      join(pass, data, start + real, start + LANES - real);
    }
  }

  private static void join(Pass pass, float[] data, int re, int im) {
    int step = pass.part * POINT;
    for (int j = 0, w = 0; j < step; j += POINT, w += 2 * (pass.radix - 1)) {
      switch (pass.radix) {
        case 2 -> KERNEL.radix2(data, re + j, im + j, step, pass.twiddles, w);
        case 3 -> KERNEL.radix3(data, re + j, im + j, step, pass.twiddles, w);
        case 4 -> KERNEL.radix4(data, re + j, im + j, step, pass.twiddles, w);
        default -> KERNEL.radix5(data, re + j, im + j, step, pass.twiddles, w);
      }
    }
  }

  /** Odd radices come last: their strides are no powers of two, which a cache maps onto one set. */
  private static Pass plan(int length) {
    int radix = length % 5 == 0 ? 5 : length % 3 == 0 ? 3 : length % 4 == 0 ? 4 : 2;
    int part = length / radix;
    float[] twiddles = new float[2 * (radix - 1) * part];
    for (int j = 0, w = 0; j < part; j++) {
      double baseCos = Math.cos(2 * Math.PI * j / length);
      double baseSin = -Math.sin(2 * Math.PI * j / length);
      double cos = 1;
      double sin = 0;
      for (int q = 1; q < radix; q++) { // w[q] = exp(-2 pi i q j / length)
        double turned = cos * baseCos - sin * baseSin;
        sin = cos * baseSin + sin * baseCos;
        cos = turned;
        twiddles[w++] = (float) cos;
        twiddles[w++] = (float) sin;
      }
    }
    return new Pass(radix, part, twiddles, part > 1 ? plan(part) : null);
  }

  /** Point {@code q + radix * i} is point i of part q. */
  private static int[] order(Pass pass) {
    int[] inner = pass.inner == null ? new int[1] : order(pass.inner);
    int[] order = new int[pass.radix * pass.part];
    for (int i = 0; i < pass.part; i++) {
      for (int q = 0; q < pass.radix; q++) {
        order[q + pass.radix * i] = q * pass.part * POINT + inner[i];
      }
    }
    return order;
  }
}
