package org.heschl.stats.timeseries;

import static org.heschl.kernel.fft.LaneFft.LANES;
import static org.heschl.kernel.fft.LaneFft.POINT;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import org.heschl.kernel.fft.LaneFft;
import org.heschl.parallel.Workers;
import org.heschl.stats.Ranks;

/**
 * The standardised ranks u of a series, and their Fourier transform U. A missing sample counts as
 * 0; a constant series is all NaN.
 *
 * @param re with {@code im}: bins 0 to n / 2 of U
 */
record RankedSeries(double[] u, float[] re, float[] im) {
  /** Ranks series 0 to {@code count - 1}, which have {@code length} samples each. */
  static List<RankedSeries> of(
      int count, int length, IntFunction<double[]> series, Workers workers) {
    LaneFft transform = new LaneFft(length);
    RankedSeries[] ranked = new RankedSeries[count];
    workers.forEachPart(
        count,
        LANES,
        transform::newBuffer,
        (buffer, from, to) -> {
          List<double[]> scores = new ArrayList<>();
          for (int s = from; s < to; s++) {
            scores.add(rankScores(series.apply(s)));
            fillLane(buffer, transform, s % LANES, scores.get(s % LANES));
          }
          transform.forward(buffer);
          for (int lane = 0; lane < scores.size(); lane++) {
            ranked[from + lane] =
                new RankedSeries(
                    scores.get(lane),
                    bins(buffer, lane, length),
                    bins(buffer, LANES + lane, length));
          }
        });
    return List.of(ranked);
  }

  /**
   * Something of each pair among series of one length, of which only those in a pair are ranked.
   */
  static <T> List<T> map(
      double[][] series,
      List<SeriesPair> pairs,
      Workers workers,
      BiFunction<RankedSeries, RankedSeries, T> measure) {
    int[] used = SeriesPair.members(pairs);
    List<RankedSeries> ranked = of(used.length, series[0].length, s -> series[used[s]], workers);
    return workers.map(
        pairs.size(),
        p -> {
          SeriesPair pair = pairs.get(p).within(used);
          return measure.apply(ranked.get(pair.first()), ranked.get(pair.second()));
        });
  }

  private static double[] rankScores(double[] series) {
    BitSet present = Missing.present(series);
    return Missing.spread(
        Series.standardised(Ranks.of(Missing.take(series, present))), present, series.length, 0);
  }

  private static void fillLane(float[] buffer, LaneFft transform, int lane, double[] values) {
    for (int t = 0; t < values.length; t++) {
      buffer[transform.inputAt(t) + lane] = (float) values[t];
      buffer[transform.inputAt(t) + LANES + lane] = 0;
    }
  }

  private static float[] bins(float[] buffer, int first, int length) {
    float[] bins = new float[length / 2 + 1];
    for (int f = 0; f < bins.length; f++) {
      bins[f] = buffer[f * POINT + first];
    }
    return bins;
  }

  /** The real part of conj(U) times the other's U, in one bin. */
  double inPhase(RankedSeries other, int bin) {
    return (double) re[bin] * other.re[bin] + (double) im[bin] * other.im[bin];
  }

  /** Minus its imaginary part, which is positive if the other series is a little later. */
  double ahead(RankedSeries other, int bin) {
    return (double) im[bin] * other.re[bin] - (double) re[bin] * other.im[bin];
  }

  /** With the transform of a series that is so many samples earlier; u stays as it is. */
  RankedSeries advanced(double samples) {
    float[] newRe = new float[re.length];
    float[] newIm = new float[re.length];
    double stepCos = Math.cos(2 * Math.PI * samples / u.length);
    double stepSin = Math.sin(2 * Math.PI * samples / u.length);
    double cos = 1;
    double sin = 0;
    for (int f = 0; f < re.length; f++) {
      newRe[f] = (float) (re[f] * cos - im[f] * sin);
      newIm[f] = (float) (re[f] * sin + im[f] * cos);
      double next = cos * stepCos - sin * stepSin;
      sin = sin * stepCos + cos * stepSin;
      cos = next;
    }
    return new RankedSeries(u, newRe, newIm);
  }

  /** The sum over t of u(t) times the other's u((t + shift) mod n). */
  double crossProduct(RankedSeries other, int shift) {
    int k = Math.floorMod(shift, u.length);
    return Series.dot(u, 0, other.u, k, u.length - k) + Series.dot(u, u.length - k, other.u, 0, k);
  }
}
