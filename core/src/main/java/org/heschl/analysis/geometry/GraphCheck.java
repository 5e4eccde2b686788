package org.heschl.analysis.geometry;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.heschl.recording.Numbers;
import org.heschl.recording.Words;
import org.heschl.stats.Pairs;
import org.heschl.stats.embedding.Embedding;

/** Finds a graph that falls apart, or nearly, so that an axis merely separates its pieces. */
final class GraphCheck {
  /** How many pieces there are, and the nodes outside the largest. */
  private record Pieces(int count, List<String> cutOff) {
    String describe() {
      return count + " pieces, cutting off " + Words.list(cutOff);
    }
  }

  private static final String EFFECT = ", so the first axes merely separate the pieces. ";

  private GraphCheck() {}

  /** What is wrong with a layout's graph, and what mends it. */
  static Optional<String> warning(Layout layout) {
    double[] pairs = layout.connectivity().pairs();
    Embedding embedding = layout.embedding();
    String raise =
        "Raise --threshold above "
            + Numbers.brief(embedding.parameters().keptFraction())
            + " to keep more edges";
    Pieces positive = pieces(layout, pair -> pairs[pair] > 0);
    if (positive.count > 1) {
      return Optional.of(
          "the graph has split: it falls apart into "
              + positive.describe()
              + EFFECT
              + "No --threshold joins them, as no positive value does; analyse one piece with"
              + " --channels.");
    }
    Pieces strong = pieces(layout, pair -> embedding.strong()[pair] && pairs[pair] > 0);
    if (strong.count > 1) {
      return Optional.of(
          "the graph has nearly split: without its spanning tree it falls apart into "
              + strong.describe()
              + EFFECT
              + raise
              + ".");
    }
    if (embedding.eigenvalues()[0] > 1 - 1e-9) {
      int size = layout.size();
      Pieces similar = pieces(layout, (a, b) -> embedding.diffusion()[a * size + b] > 1e-12);
      return Optional.of(
          "the graph has split: nodes that share neighbours form "
              + similar.describe()
              + EFFECT
              + raise
              + ".");
    }
    return Optional.empty();
  }

  private interface Edges {
    boolean join(int a, int b);
  }

  private static Pieces pieces(Layout layout, IntPredicate pairs) {
    return pieces(layout, (a, b) -> pairs.test(Pairs.index(layout.size(), a, b)));
  }

  private static Pieces pieces(Layout layout, Edges edges) {
    int[] piece = new int[layout.size()];
    Arrays.fill(piece, -1);
    int count = 0;
    int largest = 0;
    int largestSize = 0;
    for (int start = 0; start < piece.length; start++) {
      if (piece[start] < 0) {
        int size = flood(start, count, piece, edges);
        if (size > largestSize) {
          largest = count;
          largestSize = size;
        }
        count++;
      }
    }
    int main = largest;
    return new Pieces(
        count,
        IntStream.range(0, piece.length)
            .filter(i -> piece[i] != main)
            .mapToObj(layout.nodes()::get)
            .toList());
  }

  /** Labels all that can be reached from a node, and counts it. */
  private static int flood(int start, int label, int[] piece, Edges edges) {
    Deque<Integer> open = new ArrayDeque<>(List.of(start));
    piece[start] = label;
    int size = 0;
    for (; !open.isEmpty(); size++) {
      int node = open.pop();
      for (int other = 0; other < piece.length; other++) {
        if (piece[other] < 0 && edges.join(node, other)) {
          piece[other] = label;
          open.push(other);
        }
      }
    }
    return size;
  }
}
