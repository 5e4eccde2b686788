package org.heschl.analysis.geometry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.heschl.analysis.Context;
import org.heschl.recording.Numbers;
import org.heschl.signal.Band;
import org.heschl.stats.linalg.Vectors;
import org.heschl.stats.timeseries.Series;

/** The sites' power in the band, and how much of it they all share without a lag. */
final class BandPower {
  /** Above this mean correlation of the sites' signals, a shared one shapes the envelopes too. */
  private static final double SHARED_R = 0.3;

  private final Band band;
  private final Segments segments;
  private final List<double[]> powersDb = new ArrayList<>();
  private double sumOfR;

  BandPower(Band band, Segments segments) {
    this.band = band;
    this.segments = segments;
  }

  /** Takes in a segment's Fourier terms, shaped [site][2 (bin - firstBin) + part]. */
  void add(double[][] bins, int firstBin) {
    int from = 2 * Math.max(0, (int) Math.round(band.lowHz() * segments.durationS()) - firstBin);
    int to = 2 * ((int) Math.round(band.highHz() * segments.durationS()) - firstBin);
    double[] common = new double[to - from];
    double[] db = new double[bins.length];
    for (int site = 0; site < bins.length; site++) {
      double[] own = Arrays.copyOfRange(bins[site], from, to);
      double norm = Math.sqrt(Vectors.dot(own, own));
      db[site] = 20 * Math.log10(Math.sqrt(2) * 1e6 * norm / segments.length());
      for (int i = 0; i < own.length; i++) {
        common[i] += own[i] / norm;
      }
    }
    powersDb.add(db);
    sumOfR += (Vectors.dot(common, common) / bins.length - 1) / (bins.length - 1);
  }

  /** The mean over segments, against 1 µV². */
  double[] ofSitesDb() {
    return Series.meanOf(powersDb.get(0).length, powersDb);
  }

  void warnOfSharedSignal(Context context) {
    double r = sumOfR / powersDb.size();
    if (r > SHARED_R) {
      context.warn(
          "All sites share one signal: in the band, their waveforms correlate at a mean r of %s. A common reference does that, and can give a pattern that repeats. Compare a run with another --reference."
              .formatted(Numbers.format(r, 2)));
    }
  }
}
