package org.heschl.signal;

import java.util.SplittableRandom;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.apache.commons.rng.simple.RandomSource;

/** Seeded random numbers and background activity for the simulators. One serves one thread. */
public final class Noise {
  /** Below this, in Hz, the spectrum of pink noise is flat. */
  private static final double LOWEST_CORNER_HZ = 0.25;

  /** Corners this far apart keep the spectrum within 1 dB of 1/f. */
  private static final double CORNER_RATIO = 4;

  private final UniformRandomProvider uniform;
  private final ZigguratSampler.NormalizedGaussian normal;

  /** Starts a stream of its own for each seed and path, such as a participant and a channel. */
  public Noise(long seed, long... path) {
    long key = new SplittableRandom(seed).nextLong();
    for (long step : path) {
      key = new SplittableRandom(key + step).nextLong();
    }
    uniform = RandomSource.XO_RO_SHI_RO_128_PP.create(key);
    normal = ZigguratSampler.NormalizedGaussian.of(uniform);
  }

  /** A standard normal value. */
  public double normal() {
    return normal.sample();
  }

  /** A value from {@code low} up to {@code high}. */
  public double uniform(double low, double high) {
    return low + (high - low) * uniform.nextDouble();
  }

  /** A whole number from 0 up to, and without, {@code bound}. */
  public int index(int bound) {
    return uniform.nextInt(bound);
  }

  /** Adds white noise of this standard deviation. */
  public void addWhite(float[] signal, double sd) {
    for (int i = 0; i < signal.length; i++) {
      signal[i] += (float) (sd * normal());
    }
  }

  /** Noise whose power falls as 1/f, with this standard deviation. */
  public float[] pink(int count, double rateHz, double sd) {
    float[] signal = new float[count];
    addWhite(signal, 1);
    // Each section has a pole, and a zero half-way to the next: 6 dB an octave for half of the way.
    for (double cornerHz = LOWEST_CORNER_HZ; cornerHz < rateHz / 2; cornerHz *= CORNER_RATIO) {
      double pole = Math.exp(-2 * Math.PI * cornerHz / rateHz);
      shelve(signal, pole, Math.pow(pole, Math.sqrt(CORNER_RATIO)));
    }
    double squares = 0;
    for (float x : signal) {
      squares += (double) x * x;
    }
    float scale = (float) (sd / Math.sqrt(squares / count));
    for (int i = 0; i < count; i++) {
      signal[i] *= scale;
    }
    return signal;
  }

  private static void shelve(float[] signal, double pole, double zero) {
    double state = 0;
    for (int i = 0; i < signal.length; i++) {
      double next = signal[i] + pole * state;
      signal[i] = (float) (next - zero * state);
      state = next;
    }
  }

  /** Adds a steady sine, such as the mains, at a random phase. */
  public void addSine(float[] signal, double rateHz, double frequencyHz, double amplitude) {
    double step = 2 * Math.PI * frequencyHz / rateHz;
    double phase = uniform(0, 2 * Math.PI);
    double twiceCos = 2 * Math.cos(step);
    double before = amplitude * Math.sin(phase - step);
    double now = amplitude * Math.sin(phase);
    for (int i = 0; i < signal.length; i++) { // sin(a + s) = 2 cos(s) sin(a) - sin(a - s)
      signal[i] += (float) now;
      double next = twiceCos * now - before;
      before = now;
      now = next;
    }
  }
}
