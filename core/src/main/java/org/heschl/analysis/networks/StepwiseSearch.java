package org.heschl.analysis.networks;

import java.util.Arrays;
import java.util.List;
import org.heschl.analysis.networks.NetworkResult.Network;
import org.heschl.stats.Ranks;
import org.heschl.stats.cluster.AffinityPropagation;
import org.heschl.stats.discriminant.Discriminant;
import org.heschl.stats.discriminant.Features;
import org.heschl.stats.discriminant.Samples;
import org.heschl.stats.discriminant.Similarity;
import org.heschl.stats.discriminant.Trace;
import org.heschl.stats.permutation.PValues;

/** The published way from a discriminant's pattern to a network: steps 5 and 6 of the method. */
record StepwiseSearch(Features features, Samples samples, double alpha) {
  Network search(int window, Discriminant.Fit fit) {
    // 5. Electrodes are clustered by the shape of their weights.
    float[] pattern = fit.pattern();
    int channels = features.channels();
    AffinityPropagation.Clusters clusters =
        new AffinityPropagation(channels).cluster(Similarity.of(pattern, channels));
    // 6. Clusters are merged, best first, until they separate the sides.
    Trace[] traces = Trace.of(features, samples, window, pattern, clusters.labels());
    double[] alone = Arrays.stream(traces).mapToDouble(Trace::r2).toArray();
    List<Integer> order = Ranks.order(traces.length, cluster -> -alone[cluster]);
    double[] merged = new double[traces.length];
    Trace union = new Trace(samples);
    for (int rank = 0; rank < merged.length; rank++) {
      union.add(traces[order.get(rank)]);
      merged[rank] = union.r2();
    }
    int last = lastMerged(merged, fit.traceR2().shuffled());
    return new Network(
        pattern,
        Arrays.stream(clusters.labels()).map(cluster -> order.indexOf(cluster) + 1).toArray(),
        order.stream().mapToInt(cluster -> clusters.exemplars()[cluster]).toArray(),
        order.stream().mapToDouble(cluster -> alone[cluster]).toArray(),
        clusters.converged(),
        last + 1,
        merged[last],
        PValues.of(merged[last], fit.traceR2().shuffled()));
  }

  /** The first union that is significant; if there is none, the one with the largest r^2. */
  private int lastMerged(double[] merged, double[] nullR2) {

    for (int rank = 0; rank < merged.length; rank++) {
      if (PValues.of(merged[rank], nullR2) < alpha) {
        return rank;
      }
    }
    return Ranks.largest(merged);
  }
}
