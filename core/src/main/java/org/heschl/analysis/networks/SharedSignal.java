package org.heschl.analysis.networks;

import java.util.List;
import java.util.stream.IntStream;

/**
 * Tells a network from one source that several electrodes pick up, through tissue or a reference.
 *
 * <p>When a source grows, the power of two electrodes that see it grows by a² and b², and their
 * cross-spectrum at zero lag by ab. Sources of their own leave the cross-spectrum as it was. The
 * measure is the change in the cross-spectrum over the geometric mean of the changes in power: 1
 * for one source, and 0 for separate ones. Noise that both sides share drops out.
 */
final class SharedSignal {
  /** Above this it is one source. A common average alone gives 0.5 among 3 electrodes. */
  static final double ONE_SOURCE = 0.6;

  /** A partner's change counts as at least this share of the first's, as noise could make it 0. */
  private static final double LEAST_CHANGE = 0.1;

  /** More frequencies than these add little. */
  private static final int MOST_FREQUENCIES = 32;

  private SharedSignal() {}

  /**
   * The measure between the first electrode and the others, within a band.
   *
   * @param sideA with {@code sideB}, clips of one length, each shaped [electrode][sample]
   */
  static double of(
      List<float[][]> sideA, List<float[][]> sideB, double lowHz, double highHz, double rateHz) {
    int electrodes = sideA.get(0).length;
    int length = sideA.get(0)[0].length;
    double stepHz = Math.max(rateHz / length, (highHz - lowHz) / MOST_FREQUENCIES);
    double[] power = new double[electrodes];
    double[] cross = new double[electrodes];
    for (int k = 0; k == 0 || lowHz + k * stepHz <= highHz; k++) {
      double[][] wave = taperedWave(Math.max(lowHz, rateHz / length) + k * stepHz, rateHz, length);
      double[][] a = meanProducts(sideA, wave);
      double[][] b = meanProducts(sideB, wave);
      for (int e = 0; e < electrodes; e++) {
        power[e] += (a[0][e] - b[0][e]) / (a[0][e] + b[0][e]);
        cross[e] += (a[1][e] - b[1][e]) / Math.sqrt((a[0][e] + b[0][e]) * (a[0][0] + b[0][0]));
      }
    }
    double first = power[0];
    return IntStream.range(1, electrodes).mapToDouble(e -> Math.abs(cross[e])).sum()
        / IntStream.range(1, electrodes)
            .mapToDouble(e -> Math.sqrt(Math.max(first * power[e], LEAST_CHANGE * first * first)))
            .sum();
  }

  /** A cosine and a sine under a Hann window, blind to a constant. */
  private static double[][] taperedWave(double hz, double rateHz, int length) {
    double[][] wave = new double[2][length];
    for (int part = 0; part < 2; part++) {
      double sum = 0;
      for (int i = 0; i < length; i++) {
        wave[part][i] = hann(i, length) * Math.cos(Math.PI * (2 * hz * i / rateHz - part / 2.0));
        sum += wave[part][i];
      }
      for (int i = 0; i < length; i++) {
        wave[part][i] -= hann(i, length) * 2 * sum / length;
      }
    }
    return wave;
  }

  private static double hann(int i, int length) {
    return (1 - Math.cos(2 * Math.PI * (i + 0.5) / length)) / 2;
  }

  /** Each electrode's power, and then the real part of its cross-spectrum with the first. */
  private static double[][] meanProducts(List<float[][]> clips, double[][] wave) {
    double[][] products = new double[2][clips.get(0).length];
    for (float[][] clip : clips) {
      for (double[] part : wave) {
        double first = dot(clip[0], part);
        for (int e = 0; e < clip.length; e++) {
          double own = dot(clip[e], part);
          products[0][e] += own * own / clips.size();
          products[1][e] += own * first / clips.size();
        }
      }
    }
    return products;
  }

  private static double dot(float[] signal, double[] wave) {
    double sum = 0;
    for (int i = 0; i < wave.length; i++) {
      sum += signal[i] * wave[i];
    }
    return sum;
  }
}
