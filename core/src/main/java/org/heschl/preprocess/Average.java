package org.heschl.preprocess;

import java.util.List;
import org.heschl.parallel.Workers;
import org.heschl.preprocess.Epochs.Trial;
import org.heschl.recording.Span;

/** The mean of a channel's trials at each of some lags, and its standard error. */
public record Average(double[] mean, double[] error) {
  /** The trials are summed in so many parts, whatever the number of threads. */
  private static final int PARTS = 4;

  /**
   * The average of every channel, over the trials that it keeps.
   *
   * @param baseline each trial first loses its mean over these of its samples, counted from 0
   */
  public static List<Average> of(Epochs epochs, Span lags, Span baseline, Workers workers) {
    int channels = epochs.prepared().channels().size();
    int length = (int) lags.length();
    List<Trial> trials = epochs.used();
    double[][][] sums = new double[PARTS][channels][length];
    double[][][] squares = new double[PARTS][channels][length];
    workers.forEach(
        PARTS,
        () -> new float[channels][length],
        (samples, part) -> {
          for (Trial trial :
              trials.subList(part * trials.size() / PARTS, (part + 1) * trials.size() / PARTS)) {
            trial.read(lags, samples);
            for (int c = 0; c < channels; c++) {
              if (epochs.keeps(c, trial)) {
                add(samples[c], baseline, sums[part][c], squares[part][c]);
              }
            }
          }
        });
    return workers.map(channels, c -> of(sums, squares, c, epochs.keptCount(c)));
  }

  private static void add(float[] samples, Span baseline, double[] sum, double[] squares) {
    double level = 0;
    for (int i = (int) baseline.start(); i < baseline.end(); i++) {
      level += samples[i];
    }
    level /= (double) baseline.length();
    for (int i = 0; i < sum.length; i++) {
      double value = samples[i] - level;
      sum[i] += value;
      squares[i] += value * value;
    }
  }

  private static Average of(double[][][] sums, double[][][] squares, int channel, int n) {
    int length = sums[0][channel].length;
    Average average = new Average(new double[length], new double[length]);
    for (int i = 0; i < length; i++) {
      double sum = 0;
      double square = 0;
      for (int part = 0; part < PARTS; part++) {
        sum += sums[part][channel][i];
        square += squares[part][channel][i];
      }
      average.mean[i] = sum / n;
      average.error[i] = Math.sqrt(Math.max(0, square - sum * sum / n) / (n - 1) / n);
    }
    return average;
  }
}
