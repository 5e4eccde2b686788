package org.heschl.signal.spectrum;

import static org.heschl.kernel.fft.LaneFft.LANES;
import static org.heschl.kernel.fft.LaneFft.POINT;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.heschl.kernel.fft.LaneFft;

/**
 * How much of a sound's very waveform, from 70 to 400 Hz, is in some signals.
 *
 * <p>A block of 8 s is cut into frames. In each bin the cross-spectra of the frames add up only if
 * the phases agree, so power that merely rises and falls with the sound scores nothing. The score
 * with the sound three frames late is subtracted, which cancels a hum that both carry. Within a
 * block, clocks may be some tens of milliseconds apart.
 */
public final class WaveformEcho {
  private static final double FRAME_S = 0.25;
  private static final int FRAMES = 32;
  private static final int LATE_FRAMES = 3;
  private static final double LOWEST_HZ = 70;
  private static final double HIGHEST_HZ = 400;

  private final LaneFft fft;
  private final float[] taper;
  private final int firstBin;
  private final int bins;

  /** For signals and a sound of this rate. */
  public WaveformEcho(double rateHz) {
    int length = LaneFft.fastLength((int) Math.ceil(FRAME_S * rateHz));
    fft = new LaneFft(length);
    taper = new float[length];
    for (int i = 0; i < length; i++) {
      taper[i] = (float) (0.5 - 0.5 * Math.cos(2 * Math.PI * i / length));
    }
    firstBin = (int) Math.ceil(LOWEST_HZ * length / rateHz);
    bins = (int) (Math.min(HIGHEST_HZ, 0.45 * rateHz) * length / rateHz) + 1 - firstBin;
  }

  /** Whether the rate allows any of its frequencies. */
  public boolean hasBand() {
    return bins > 0;
  }

  /** The samples of a block. */
  public int blockLength() {
    return FRAMES * fft.length();
  }

  /**
   * Each signal's score in one block: 0 on average without the waveform, and NaN without signal.
   */
  public double[] scores(float[] sound, float[][] signals) {
    double[][] heard = spectra(sound);
    return IntStream.range(0, signals.length)
        .mapToDouble(
            c -> {
              double[][] own = spectra(signals[c]);
              return agreement(heard, own, LATE_FRAMES) - agreement(heard, own, 0);
            })
        .toArray();
  }

  /** Holds the signal, less its first frames, against as many of the sound from a given one. */
  private double agreement(double[][] sound, double[][] signal, int soundFrom) {
    double sum = 0;
    for (int at = 0; at < 2 * bins; at += 2) {
      double re = 0;
      double im = 0;
      double power = 0;
      for (int frame = 0; frame < FRAMES - LATE_FRAMES; frame++) {
        double[] x = sound[soundFrom + frame];
        double[] y = signal[LATE_FRAMES + frame];
        double crossRe = x[at] * y[at] + x[at + 1] * y[at + 1];
        double crossIm = x[at] * y[at + 1] - x[at + 1] * y[at];
        re += crossRe;
        im += crossIm;
        power += crossRe * crossRe + crossIm * crossIm;
      }
      sum += power == 0 ? 1 : (re * re + im * im) / power;
    }
    return sum;
  }

  /** Shaped [frame][real and imaginary part of each bin]. */
  private double[][] spectra(float[] samples) {
    double[][] spectra = new double[FRAMES][2 * bins];
    float[] buffer = fft.newBuffer();
    for (int first = 0; first < FRAMES; first += LANES) {
      Arrays.fill(buffer, 0);
      for (int lane = 0; lane < LANES; lane++) {
        int start = (first + lane) * taper.length;
        for (int i = 0; i < taper.length; i++) {
          buffer[fft.inputAt(i) + lane] = taper[i] * (samples[start + i] - samples[start]);
        }
      }
      fft.forward(buffer);
      for (int lane = 0; lane < LANES; lane++) {
        for (int part = 0; part < 2 * bins; part++) {
          spectra[first + lane][part] = buffer[firstBin * POINT + part * LANES + lane];
        }
      }
    }
    return spectra;
  }
}
