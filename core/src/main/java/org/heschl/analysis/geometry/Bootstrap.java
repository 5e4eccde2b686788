package org.heschl.analysis.geometry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.heschl.analysis.CommonOptions;
import org.heschl.analysis.Context;
import org.heschl.analysis.Progress;
import org.heschl.analysis.Settings;
import org.heschl.analysis.geometry.GeometryTables.StabilityRow;
import org.heschl.pipeline.Finding;
import org.heschl.stats.Pairs;
import org.heschl.stats.Ranks;
import org.heschl.stats.SplitMix;
import org.heschl.stats.Summary;
import org.heschl.stats.cluster.Contingency;
import org.heschl.stats.cluster.Ward;
import org.heschl.stats.embedding.DiffusionMap;
import org.heschl.stats.embedding.ResampledMaps;

/**
 * How much a group's layout changes when its participants are resampled. A draw takes one random
 * number for each participant, to choose them, then one for each node, to shuffle the clusters.
 */
final class Bootstrap {
  /**
   * What the draws showed.
   *
   * @param coordinateSds of the draws mapped into the layout's space, shaped [dimension][node]
   * @param distanceSds of each draw's own distances
   * @param meanCorrelation of those distances with the layout's
   */
  record Spread(
      double[][] coordinateSds,
      double[] distanceSds,
      double meanCorrelation,
      List<StabilityRow> stability) {}

  private final Layout layout;
  private final int participants;
  private final int draws;
  private final long seed;

  private final double meanDistance;
  private final double distanceSquares;

  /** By number of clusters and draw; all are kept for the median. */
  private final double[][] fowlkesMallows;

  // Where things lie in the sums: each distance's deviation and its square come first, then each
  // coordinate's, then the correlation, then the Jaccard coefficients.
  private final int coordinatesAt;
  private final int correlationAt;

  private Bootstrap(CohortMatrices cohort, Layout layout, int draws, long seed) {
    this.layout = layout;
    this.draws = draws;
    this.seed = seed;
    participants = cohort.size();

    meanDistance = Summary.mean(layout.distances());
    distanceSquares = Math.pow(Summary.sd(layout.distances()), 2) * (layout.distances().length - 1);
    fowlkesMallows = new double[layout.mostClusters() + 1][];
    Arrays.setAll(fowlkesMallows, k -> new double[k < 2 ? 1 : draws]);
    coordinatesAt = 2 * layout.distances().length;
    correlationAt = coordinatesAt + 2 * layout.dimensions() * layout.size();
  }

  /** Resamples a cohort, whose mean gave the layout, at least twice. */
  static Spread run(CohortMatrices cohort, Layout layout, Settings settings, Context context) {
    int draws = settings.get(GeometryOptions.BOOTSTRAP);
    Bootstrap own = new Bootstrap(cohort, layout, draws, settings.get(CommonOptions.SEED));
    ResampledMaps maps = layout.resampling(cohort.values(), layout.connectivity().pairs(), 1);
    int length = own.jaccardAt(layout.mostClusters() + 1);
    try (Progress.Stage stage = context.stage("bootstrap", draws)) {
      return own.summarise(
          maps.draw(
              draws,
              own::choose,
              () -> own.new Drawer(),
              length,
              context.workers(),
              stage::advance));
    }
  }

  /** The random numbers of a draw, less its first few. */
  private SplitMix numbers(int draw, int skipped) {
    return new SplitMix(seed, (long) draw * (participants + layout.size()) + skipped);
  }

  private void choose(int draw, double[][] counts) {
    SplitMix random = numbers(draw, 0);
    for (int p = 0; p < participants; p++) {
      counts[0][random.nextIndex(participants)]++;
    }
  }

  private int jaccardAt(int clusters) {
    return correlationAt + 1 + clusters * (clusters - 1) / 2;
  }

  private Spread summarise(double[] sums) {
    double[][] coordinateSds = new double[layout.dimensions()][];
    Arrays.setAll(
        coordinateSds, d -> sds(sums, coordinatesAt + 2 * d * layout.size(), layout.size()));
    List<StabilityRow> stability = new ArrayList<>();
    for (int k = 2; k < fowlkesMallows.length; k++) {
      double median = Ranks.median(fowlkesMallows[k]);
      for (int c = 0; c < k; c++) {
        stability.add(
            new StabilityRow(Finding.GROUP, k, c + 1, sums[jaccardAt(k) + c] / draws, median));
      }
    }
    return new Spread(
        coordinateSds,
        sds(sums, 0, layout.distances().length),
        sums[correlationAt] / draws,
        stability);
  }

  private double[] sds(double[] sums, int from, int count) {
    double[] sds = new double[count];
    for (int i = 0; i < count; i++) {
      double sum = sums[from + 2 * i];
      sds[i] = Math.sqrt(Math.max(sums[from + 2 * i + 1] - sum * sum / draws, 0) / (draws - 1));
    }
    return sds;
  }

  /** Sums deviations from the full sample, which keeps the variance clear of cancellation. */
  private static void addDeviations(double[] drawn, double[] full, double[] sums, int from) {
    for (int i = 0; i < drawn.length; i++) {
      double deviation = drawn[i] - full[i];
      sums[from + 2 * i] += deviation;
      sums[from + 2 * i + 1] += deviation * deviation;
    }
  }

  private final class Drawer implements ResampledMaps.Observer {

    private final Ward ward = new Ward(layout.size());
    private final double[][] basis = layout.basis();
    private final double[] distances = new double[layout.distances().length];
    private final int[] unshuffled = IntStream.range(0, layout.size()).toArray();
    private final Contingency[] tables =
        IntStream.rangeClosed(2, layout.mostClusters())
            .mapToObj(k -> new Contingency(layout.clusters()[k], k))
            .toArray(Contingency[]::new);

    @Override
    public void observe(int draw, IntFunction<DiffusionMap> maps, double[] sums) {
      addPositions(maps.apply(0), sums);
      addClusters(draw, numbers(draw, participants).nextPermutation(layout.size()), sums);
    }

    private void addPositions(DiffusionMap map, double[] sums) {
      double[][] mapped = map.mapInto(basis);
      for (int d = 0; d < mapped.length; d++) {
        int from = coordinatesAt + 2 * d * layout.size();
        addDeviations(mapped[d], layout.coordinates()[d], sums, from);
      }
      Pairs.fillDistances(map.coordinates(), distances);
      addDeviations(distances, layout.distances(), sums, 0);
      sums[correlationAt] += correlation();
    }

    /** Pearson's r with the layout's distances in one pass, about the layout's mean. */
    private double correlation() {
      double[] full = layout.distances();
      double sum = 0;
      double squares = 0;
      double products = 0;
      for (int pair = 0; pair < full.length; pair++) {
        double drawn = distances[pair] - meanDistance;
        sum += drawn;
        squares += drawn * drawn;
        products += drawn * (full[pair] - meanDistance);
      }
      return products / Math.sqrt((squares - sum * sum / full.length) * distanceSquares);
    }

    private void addClusters(int draw, int[] shuffle, double[] sums) {
      int[][] drawn = ward.cluster(distances).cuts(layout.mostClusters());
      for (int k = 2; k < drawn.length; k++) {
        Contingency table = tables[k - 2];
        table.count(drawn[k], unshuffled);
        fowlkesMallows[k][draw] = table.fowlkesMallows();
        addJaccard(table, k, 1, sums);
        table.count(drawn[k], shuffle);
        addJaccard(table, k, -1, sums);
      }
    }

    private void addJaccard(Contingency table, int clusters, int sign, double[] sums) {
      for (int cluster = 0; cluster < clusters; cluster++) {
        sums[jaccardAt(clusters) + cluster] += sign * table.bestJaccard(cluster);
      }
    }
  }
}
