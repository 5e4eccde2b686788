package org.heschl.signal.spectrum;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;
import org.heschl.parallel.Workers;
import org.heschl.recording.Recording;
import org.heschl.recording.Span;
import org.heschl.signal.Breaks;
import org.heschl.stats.Ranks;

/**
 * Each channel's power spectrum as it is most of the time: the median over some Hann windows that
 * are spread evenly through a recording. So neither an artefact nor a response shows in it, and a
 * day's recording costs no more than a minute's.
 *
 * @param power shaped [channel][bin], from 0 Hz to half the rate, in the channel's unit squared per
 *     hertz; NaN for a channel that has no whole window
 */
public record TypicalSpectra(double binHz, double[][] power) {
  private static final int FEWEST_WINDOWS = 4;

  /**
   * The spectra of every channel; empty if the unbroken stretches hold too few windows.
   *
   * @param seconds a window's least length; it is a power of two in samples
   */
  public static Optional<TypicalSpectra> of(
      Recording recording, double seconds, int mostWindows, Workers workers) {
    double rateHz = recording.samplingRateHz();
    int length = Integer.highestOneBit(2 * (int) Math.max(16, Math.ceil(seconds * rateHz)) - 1);
    List<Span> all =
        Breaks.of(recording).cleanPieces(length).stream()
            .filter(piece -> piece.length() == length)
            .toList();
    int windows = Math.min(mostWindows, all.size());
    if (windows < FEWEST_WINDOWS) {
      return Optional.empty();
    }
    int[] channels = IntStream.range(0, recording.channels().size()).toArray();
    double[] taper =
        IntStream.range(0, length)
            .mapToDouble(i -> 0.5 - 0.5 * Math.cos(2 * Math.PI * i / length))
            .toArray();
    // Amplitudes, since the squares of teslas would underflow a float.
    float[][][] amplitudes = new float[channels.length][windows][];
    workers.forEach(
        windows,
        () -> new float[channels.length][length],
        (samples, w) -> {
          recording.read(
              channels,
              all.get((int) ((w + 0.5) * all.size() / windows)).start(),
              length,
              samples,
              0);
          double[][] work = new double[2][length];
          for (int c : channels) {
            amplitudes[c][w] = amplitudes(samples[c], taper, work);
          }
        });
    // The median of a periodogram's values is ln 2 of their mean, and 3/8 is the taper's power.
    double scale = 2 / (rateHz * length * 3 / 8) / Math.log(2);
    return Optional.of(
        new TypicalSpectra(
            rateHz / length,
            workers
                .map(channels.length, c -> median(amplitudes[c], scale))
                .toArray(double[][]::new)));
  }

  /** The bin nearest to a frequency. */
  public int bin(double hz) {
    return (int) Math.round(hz / binHz);
  }

  /** Half the rate. */
  public double highestHz() {
    return binHz * (power[0].length - 1);
  }

  /** Commons Math serves here: for so little work, compiling our own kernel would take longer. */
  private static float[] amplitudes(float[] samples, double[] taper, double[][] work) {
    double mean = 0;
    for (float sample : samples) {
      mean += sample;
    }
    mean /= samples.length;
    for (int i = 0; i < samples.length; i++) {
      work[0][i] = (samples[i] - mean) * taper[i];
      work[1][i] = 0;
    }
    FastFourierTransformer.transformInPlace(work, DftNormalization.STANDARD, TransformType.FORWARD);
    float[] amplitudes = new float[samples.length / 2 + 1];
    for (int k = 0; k < amplitudes.length; k++) {
      amplitudes[k] = (float) Math.sqrt(work[0][k] * work[0][k] + work[1][k] * work[1][k]);
    }
    return amplitudes;
  }

  private static double[] median(float[][] windows, double scale) {
    float[][] whole =
        Stream.of(windows).filter(window -> Float.isFinite(window[0])).toArray(float[][]::new);
    double[] power = new double[windows[0].length];
    double[] values = new double[whole.length];
    for (int k = 0; k < power.length; k++) {
      for (int w = 0; w < values.length; w++) {
        values[w] = whole[w][k];
      }
      double amplitude = Ranks.median(values);
      power[k] = scale * amplitude * amplitude;
    }
    return power;
  }
}
