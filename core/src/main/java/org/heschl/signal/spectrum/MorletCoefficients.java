package org.heschl.signal.spectrum;

import static org.heschl.kernel.fft.LaneFft.POINT;
import static org.heschl.kernel.spectral.Phasors.KERNEL;
import static org.heschl.kernel.spectral.Phasors.NODES;
import static org.heschl.kernel.spectral.Phasors.NODES_BEFORE;

import java.util.function.IntFunction;
import org.heschl.kernel.fft.LaneFft;

/**
 * A way to the coefficients {@code z(k) = sum over j of w[j] x[event + k - j]} of one wavelet at
 * its lags k. They are few of those in a transformed epoch, so none other is made.
 */
sealed interface MorletCoefficients {
  /** The cheaper way, for blocks of this length that hold so many trials on average. */
  static MorletCoefficients of(
      Morlet wavelet,
      int[] lags,
      int blockLength,
      double trialsPerBlock,
      IntFunction<LaneFft> plans) {

    double binHz = wavelet.rateHz() / blockLength;
    int lowBin = (int) Math.ceil(wavelet.lowestHz() / binHz);
    int highBin = (int) Math.floor(wavelet.highestHz() / binHz);
    // Twice the band's width keeps the error of interpolation under 1e-5.
    int length = Integer.highestOneBit(4 * (highBin - lowBin + 1) - 1);
    // Both costs are in vector operations for a trial.
    double direct = 4.0 * lags.length * wavelet.halfLength();
    double decimated =
        4.0 * length * Integer.numberOfTrailingZeros(length) / trialsPerBlock
            + 2.0 * NODES * lags.length;
    return direct <= decimated || length > blockLength || highBin >= blockLength / 2
        ? new Direct(lags, wavelet.taps())
        : Decimated.of(wavelet, lags, blockLength, lowBin, highBin, plans.apply(length));
  }

  int[] lags();

  /** The floats of work space that it needs. */
  int workSize();

  /** Does what serves all trials of a bundle's block. */
  void prepare(PhaseBundle bundle, float[] work);

  /**
   * Puts a trial's coefficients in z, but for a phase.
   *
   * @return the angle by which z must still be turned. A further one depends on the lag alone, and
   *     so leaves coherence as it is.
   */
  double compute(PhaseBundle bundle, float[] work, int event, float[] z);

  /** The sum as it stands, for short wavelets. */
  record Direct(int[] lags, float[] taps) implements MorletCoefficients {
    @Override
    public int workSize() {
      return 0;
    }

    @Override
    public void prepare(PhaseBundle bundle, float[] work) {}

    @Override
    public double compute(PhaseBundle bundle, float[] work, int event, float[] z) {
      KERNEL.convolve(bundle.signal(), event, lags, taps, z);
      return 0;
    }
  }

  /**
   * For long wavelets. With the block's spectrum X of n bins, {@code z(t) = exp(2 pi i centre t /
   * n) b(t)}, where {@code b(t) = sum over k of gain(k) X[k] exp(2 pi i (k - centre) t / n)} is so
   * slow that a short inverse transform and interpolation give it at any t.
   *
   * @param from for each point of the short transform's buffer, the float at which its bin lies in
   *     X
   * @param shift that transform gives b at every {@code 2^shift}th sample
   */
  record Decimated(
      int[] lags, LaneFft fft, int[] from, float[] gains, int centre, int shift, float[] weights)
      implements MorletCoefficients {
    static Decimated of(
        Morlet wavelet, int[] lags, int blockLength, int lowBin, int highBin, LaneFft fft) {
      int centre = (lowBin + highBin) / 2;
      int[] from = new int[fft.length()];
      float[] gains = new float[fft.length()];
      for (int bin = lowBin; bin <= highBin; bin++) {
        int point = fft.inputAt(Math.floorMod(bin - centre, fft.length())) / POINT;
        from[point] = Math.floorMod(bin, blockLength) * POINT;
        gains[point] = (float) (wavelet.gain(bin * wavelet.rateHz() / blockLength) / blockLength);
      }
      int step = blockLength / fft.length();
      return new Decimated(
          lags, fft, from, gains, centre, Integer.numberOfTrailingZeros(step), lagrange(step));
    }

    /** The weights of nodes -3 to 4 at each of the fractions 0, 1 / steps, ... */
    private static float[] lagrange(int steps) {
      float[] weights = new float[steps * NODES];
      for (int i = 0; i < weights.length; i++) {
        int step = i / NODES;
        int node = i % NODES - NODES_BEFORE;
        double weight = 1;
        for (int other = -NODES_BEFORE; other < NODES - NODES_BEFORE; other++) {
          weight *= other == node ? 1 : ((double) step / steps - other) / (node - other);
        }
        weights[i] = (float) weight;
      }
      return weights;
    }

    @Override
    public int workSize() {
      return fft.length() * POINT;
    }

    @Override
    public void prepare(PhaseBundle bundle, float[] work) {
      KERNEL.gather(bundle.spectrum(), from, gains, work);
      fft.inverse(work);
    }

    @Override
    public double compute(PhaseBundle bundle, float[] work, int event, float[] z) {
      KERNEL.interpolate(work, shift, weights, event, lags, z);
      int blockLength = fft.length() << shift;
      return 2 * Math.PI * Math.floorMod((long) centre * event, blockLength) / blockLength;
    }
  }
}
