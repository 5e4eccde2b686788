package org.heschl.analysis.geometry;

import java.util.Arrays;
import java.util.List;
import org.heschl.analysis.Settings;
import org.heschl.recording.InputException;
import org.heschl.recording.Words;
import org.heschl.stats.Pairs;
import org.heschl.stats.Ranks;
import org.heschl.stats.Summary;
import org.heschl.stats.cluster.Dendrogram;
import org.heschl.stats.cluster.Ward;
import org.heschl.stats.embedding.DiffusionMap;
import org.heschl.stats.embedding.Embedding;
import org.heschl.stats.embedding.ResampledMaps;

/**
 * Where the nodes of one matrix lie in the leading dimensions of its embedding.
 *
 * @param coordinates shaped [dimension][node]
 * @param distances as {@link Pairs}
 * @param clusters row k holds each node's cluster out of k, from 0
 */
record Layout(
    Connectivity connectivity,
    Embedding embedding,
    double[][] coordinates,
    double[] distances,
    Dendrogram tree,
    int[][] clusters) {

  /** Embeds a matrix; {@code subject} is what a message calls it. */
  static Layout of(String subject, Connectivity connectivity, Settings settings) {
    int size = connectivity.size();
    int asked = settings.get(GeometryOptions.DIMENSIONS);
    if (size < Connectivity.LEAST_NODES) {
      throw new InputException(
          subject,
          "an embedding needs at least 4 nodes, and it has " + size,
          "Give more nodes, or name more in --channels.");
    }
    if (asked >= size) {
      throw new InputException(
          "--dimensions",
          Words.count(size, "node") + " (" + subject + ") have at most " + (size - 1) + " of them",
          "Give --dimensions " + (size - 1) + " or less, or leave it out for the elbow.");
    }
    Embedding embedding =
        DiffusionMap.embed(connectivity.pairs(), size, GeometryOptions.diffusion(settings));
    double[][] coordinates = embedding.coordinates(asked > 0 ? asked : embedding.elbow());
    double[] distances = Pairs.distances(coordinates);
    Dendrogram tree = new Ward(size).cluster(distances);
    int[][] clusters = tree.cuts(Math.min(settings.get(GeometryOptions.MAX_CLUSTERS), size - 1));
    return new Layout(connectivity, embedding, coordinates, distances, tree, clusters);
  }

  /** From a node among some coordinates to a node among others of the same space. */
  static double distance(double[][] one, int from, double[][] other, int to) {
    double squares = 0;
    for (int d = 0; d < one.length; d++) {
      squares += (one[d][from] - other[d][to]) * (one[d][from] - other[d][to]);
    }
    return Math.sqrt(squares);
  }

  List<String> nodes() {
    return connectivity.nodes();
  }

  int size() {
    return connectivity.size();
  }

  int dimensions() {
    return coordinates.length;
  }

  int mostClusters() {
    return clusters.length - 1;
  }

  /** The vectors that span this layout's space. */
  double[][] basis() {
    return embedding.basis(dimensions());
  }

  /** A work space that embeds about so many other matrices of these nodes as this one was. */
  DiffusionMap newMap(int uses) {
    return embedding.newMap(dimensions(), uses);
  }

  /** Another matrix of these nodes, mapped into this layout's space. */
  double[][] place(Connectivity other) {
    DiffusionMap map = newMap(1);
    map.connect(other.pairs());
    return map.mapInto(basis());
  }

  /** Other values of these pairs, with this layout's in place of any that are missing. */
  double[] completed(double[] pairs) {
    double[] whole = new double[pairs.length];
    Arrays.setAll(whole, i -> Double.isNaN(pairs[i]) ? connectivity.pairs()[i] : pairs[i]);
    return whole;
  }

  /** The maps of the means that draws take of some members; see {@link ResampledMaps}. */
  ResampledMaps resampling(double[][] members, double[] fallback, int groups) {
    return new ResampledMaps(embedding, dimensions(), members, fallback, groups);
  }

  /** Each node's distance to the centroid: the nearest are the hubs. */
  double[] centreDistances() {
    double[] distances = new double[size()];
    for (double[] axis : coordinates) {
      double centre = Summary.mean(axis);
      for (int i = 0; i < axis.length; i++) {
        distances[i] += (axis[i] - centre) * (axis[i] - centre);
      }
    }
    return Arrays.stream(distances).map(Math::sqrt).toArray();
  }

  /** Those distances over their median. */
  double[] centreDistanceRatios() {
    double median = Ranks.median(centreDistances());
    return Arrays.stream(centreDistances()).map(distance -> distance / median).toArray();
  }
}
