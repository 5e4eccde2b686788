package org.heschl.analysis.timescales;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.heschl.signal.spectrum.PhaseCoherence.Probe;

/**
 * Internal. The lags at which each frequency's coherence is read: in its window after the sound,
 * before the sound, and at the times of the plane.
 */
public final class Readings {
  /** Before the sound, a wavelet keeps this many of its standard deviations clear of it. */
  private static final double CLEAR_SD = 3;

  private static final double BEFORE_S = 0.25;
  private static final int BEFORE_LAGS = 6;

  /**
   * One channel's coherence; NaN at the frequencies that were not analysed.
   *
   * @param itpc its mean over each frequency's window
   * @param largest the largest in that window
   * @param consistency the pairwise phase consistency in that window (Vinck et al. 2010): the
   *     square of the coherence, less what so few trials give by chance
   * @param before its mean before the sound
   * @param plane at the frequencies and times of {@link MapGrid}, a row for each frequency
   */
  public record Coherence(
      double[] itpc, double[] largest, double[] consistency, double[] before, float[] plane) {}

  /** Where the lags of each use lie among those of a probe; -1 for one that cannot be read. */
  private record Reading(Probe probe, int[] window, int[] before, int[] plane) {}

  private final int lowest;
  private final MapGrid grid;
  private final List<Reading> readings = new ArrayList<>();

  Readings(Frequencies frequencies, TrialWindow trial, Wavelets wavelets, MapGrid grid) {
    this.lowest = trial.lowest();
    this.grid = grid;
    for (int f = lowest; f < frequencies.count(); f++) {
      Probe window = wavelets.at(frequencies.at(f));
      double sd = window.wavelet().sdSeconds() * wavelets.rateHz();
      int clear = (int) Math.ceil(CLEAR_SD * sd);
      double length =
          Math.min(BEFORE_S * wavelets.rateHz(), -(double) trial.held().start() - clear - 2 * sd);
      int[] before =
          IntStream.range(0, BEFORE_LAGS)
              .map(i -> -clear - (int) (length * i / (BEFORE_LAGS - 1)))
              .toArray();
      int[] plane =
          grid.keeps(f)
              ? IntStream.of(MapGrid.planeMs()).map(wavelets::sampleAt).toArray()
              : new int[0];
      IntStream readable =
          IntStream.of(plane)
              .filter(
                  lag -> trial.held().start() <= lag - clear && lag + clear < trial.held().end());
      int[] lags =
          Stream.of(IntStream.of(window.lags()), IntStream.of(before), readable)
              .flatMapToInt(some -> some)
              .distinct()
              .sorted()
              .toArray();
      readings.add(
          new Reading(
              new Probe(window.wavelet(), lags),
              places(window.lags(), lags),
              places(before, lags),
              places(plane, lags)));
    }
  }

  private static int[] places(int[] some, int[] all) {
    return IntStream.of(some).map(lag -> Math.max(-1, Arrays.binarySearch(all, lag))).toArray();
  }

  /** A wavelet with all its lags, for each frequency that is analysed. */
  List<Probe> probes() {
    return readings.stream().map(Reading::probe).toList();
  }

  /** Summarises a channel's coherence at {@link #probes}, which is shaped [probe][lag]. */
  Coherence summarise(float[][] coherence, int trials) {
    int count = lowest + readings.size();
    int times = MapGrid.planeMs().length;
    Coherence result =
        new Coherence(
            unknown(count),
            unknown(count),
            unknown(count),
            unknown(count),
            new float[grid.rows(count) * times]);
    Arrays.fill(result.plane, Float.NaN);
    for (int f = lowest; f < count; f++) {
      Reading reading = readings.get(f - lowest);
      float[] values = coherence[f - lowest];
      double largest = 0;
      double squares = 0;
      for (int at : reading.window) {
        largest = Math.max(largest, values[at]);
        squares += values[at] * values[at];
      }
      result.itpc[f] = mean(values, reading.window);
      result.largest[f] = largest;
      result.consistency[f] = (trials * squares / reading.window.length - 1) / (trials - 1);
      result.before[f] = mean(values, reading.before);
      for (int t = 0; t < reading.plane.length; t++) {
        if (reading.plane[t] >= 0) {
          result.plane[f / grid.stride() * times + t] = values[reading.plane[t]];
        }
      }
    }
    return result;
  }

  private static double mean(float[] values, int[] places) {
    double sum = 0;
    for (int at : places) {
      sum += values[at];
    }
    return sum / places.length;
  }

  private static double[] unknown(int count) {
    double[] values = new double[count];
    Arrays.fill(values, Double.NaN);
    return values;
  }
}
