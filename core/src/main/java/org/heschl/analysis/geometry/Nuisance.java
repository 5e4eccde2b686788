package org.heschl.analysis.geometry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.heschl.signal.Band;
import org.heschl.stats.linalg.Vectors;

/**
 * Internal. Takes trends, confounds, frequencies outside a band and censored volumes out of an fMRI
 * run in one projection. Done in turn, each step would bring back some of what the last took out
 * (Lindquist et al. 2019). The result is the residual of a regression on all of them, found among
 * the band's few Fourier terms.
 */
public final class Nuisance {
  private final int volumes;
  private final int[] kept;

  /** The sines and cosines within the band, of unit length. */
  private final List<double[]> waves = new ArrayList<>();

  /** The directions among those that are taken out, orthogonal and of unit length. */
  private final List<double[]> removed = new ArrayList<>();

  /** Takes regressors with a value for each volume, and the censored volumes in rising order. */
  public Nuisance(
      int volumes, double repetitionS, Band band, List<double[]> regressors, int[] censored) {
    this.volumes = volumes;
    kept = IntStream.range(0, volumes).filter(v -> Arrays.binarySearch(censored, v) < 0).toArray();
    for (int k = 1; 2 * k <= volumes; k++) {
      double hz = k / (volumes * repetitionS);
      double step = 2 * Math.PI * k / volumes;
      if (band.lowHz() <= hz && hz <= band.highHz()) {
        waves.add(Vectors.unit(course(v -> StrictMath.cos(step * v))));
        if (2 * k < volumes) {
          waves.add(Vectors.unit(course(v -> StrictMath.sin(step * v))));
        }
      }
    }
    Arrays.stream(censored).forEach(out -> remove(course(v -> v == out ? 1 : 0)));
    remove(course(v -> v));
    remove(course(v -> (double) v * v));
    regressors.forEach(this::remove);
  }

  private double[] course(IntToDoubleFunction value) {
    return IntStream.range(0, volumes).mapToDouble(value).toArray();
  }

  private void remove(double[] course) {
    double[] rest = rest(inBand(course));
    if (Vectors.dot(rest, rest) > 1e-20 * Vectors.dot(course, course)) {
      removed.add(Vectors.unit(rest(rest))); // A second pass mends the rounding of the first.
    }
  }

  private double[] inBand(double[] course) {
    return waves.stream().mapToDouble(wave -> Vectors.dot(wave, course)).toArray();
  }

  private double[] rest(double[] terms) {
    for (double[] direction : removed) {
      double along = Vectors.dot(direction, terms);
      Arrays.setAll(terms, i -> terms[i] - along * direction[i]);
    }
    return terms;
  }

  /** How many independent numbers a cleaned series holds. */
  public int freedom() {
    return waves.size() - removed.size();
  }

  /** What is left of a series, at the volumes that are not censored. The others may be NaN. */
  public double[] removedFrom(double[] series) {
    double[] known = new double[volumes];
    Arrays.stream(kept).forEach(v -> known[v] = series[v] - series[kept[0]]);
    double[] terms = rest(inBand(known));
    double[] cleaned = new double[kept.length];
    for (int w = 0; w < terms.length; w++) {
      double[] wave = waves.get(w);
      for (int i = 0; i < kept.length; i++) {
        cleaned[i] += terms[w] * wave[kept[i]];
      }
    }
    return cleaned;
  }
}
