package org.heschl.analysis.geometry;

import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.heschl.analysis.Context;
import org.heschl.recording.Numbers;
import org.heschl.recording.Words;
import org.heschl.stats.Groups;
import org.heschl.stats.Pairs;
import org.heschl.stats.embedding.Embedding;

/** Finds a graph that falls apart, or nearly, so that an axis merely separates its pieces. */
final class GraphCheck {
  private static final String EFFECT = ", so the first axes merely separate the pieces. ";

  private interface Edges {
    boolean join(int a, int b, int pair);
  }

  private GraphCheck() {}

  /** Warns of what is wrong with a layout's graph, and says what mends it. */
  static void warn(String subject, Layout layout, Context context) {
    double[] pairs = layout.connectivity().pairs();
    Embedding map = layout.embedding();
    String raise =
        EFFECT
            + "Raise --threshold above %s to keep more edges."
                .formatted(Numbers.brief(map.parameters().keptFraction()));
    String apart =
        EFFECT
            + "No --threshold joins them, as no positive value does; analyse one piece with --channels.";
    Edges similar =
        (a, b, i) ->
            map.eigenvalues()[0] <= 1 - 1e-9 || map.diffusion()[a * layout.size() + b] > 1e-12;
    pieces(layout, (a, b, i) -> pairs[i] > 0)
        .map(pieces -> "split: it falls apart into " + pieces + apart)
        .or(
            () ->
                pieces(layout, (a, b, i) -> map.strong()[i] && pairs[i] > 0)
                    .map(
                        pieces ->
                            "nearly split: without its spanning tree it falls apart into "
                                + pieces
                                + raise))
        .or(
            () ->
                pieces(layout, similar)
                    .map(pieces -> "split: nodes that share neighbours form " + pieces + raise))
        .ifPresent(fault -> context.warn(subject + ": the graph has " + fault));
  }

  /** If there are several pieces, how many, and the nodes outside the largest. */
  private static Optional<String> pieces(Layout layout, Edges edges) {
    int[] piece = IntStream.range(0, layout.size()).toArray(); // Each is named by its first node.
    Pairs.forEach(
        piece.length,
        (a, b, pair) -> {
          if (piece[a] != piece[b] && edges.join(a, b, pair)) {
            int kept = Math.min(piece[a], piece[b]);
            int gone = Math.max(piece[a], piece[b]);
            Arrays.setAll(piece, node -> piece[node] == gone ? kept : piece[node]);
          }
        });
    Collection<List<Integer>> all = Groups.ofIndices(piece.length, node -> piece[node]).values();
    int largest = Collections.max(all, Comparator.comparingInt(List::size)).get(0);
    List<String> cutOff =
        IntStream.range(0, piece.length)
            .filter(node -> piece[node] != largest)
            .mapToObj(layout.nodes()::get)
            .toList();
    return cutOff.isEmpty()
        ? Optional.empty()
        : Optional.of(all.size() + " pieces, cutting off " + Words.list(cutOff));
  }
}
