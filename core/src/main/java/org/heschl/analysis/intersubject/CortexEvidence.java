package org.heschl.analysis.intersubject;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.heschl.analysis.Results;
import org.heschl.analysis.intersubject.IntersubjectTables.Condition;
import org.heschl.analysis.intersubject.IntersubjectTables.IscPair;
import org.heschl.analysis.intersubject.IntersubjectTables.Point;
import org.heschl.location.Brain;
import org.heschl.pipeline.CommonTables;
import org.heschl.pipeline.Outputs;
import org.heschl.recording.NumericArray;

/**
 * The significant pairs' -log10 p, accumulated on the template that the report draws. A pair counts
 * in full at the vertex nearest to its midpoint, and ever less out to {@link #REACH_MM}.
 */
final class CortexEvidence {
  /** The spacing of a clinical grid, so that neighbouring pairs merge. */
  private static final double REACH_MM = 10;

  /** A pair that is further from the surface says nothing about it. */
  private static final double FURTHEST_MM = 20;

  private static final int NOWHERE = -1;

  /** The x, y and z of each vertex, of one hemisphere after the other. */
  private final double[] vertices;

  private final Map<Point, Integer> nearest = new HashMap<>();

  private CortexEvidence(double[] vertices) {
    this.vertices = vertices;
  }

  /** Adds {@code cortex_evidence.npy}, if there is a surface and pairs have places. */
  static void add(Results results, List<IscPair> all, Outputs outputs) {
    Map<String, NumericArray> sides = new TreeMap<>();
    for (String side : List.of("L", "R")) {
      NumericArray own = results.arrays().get("hemi-" + side + "_brain_vertices");
      if (own != null) {
        sides.put(side, own);
      }
    }
    if (sides.isEmpty()
        && CommonTables.POSITIONS.rows(results).stream()
            .anyMatch(place -> !Double.isNaN(place.completed().mni305XMm()))) {
      Brain.schematic().forEach(brain -> sides.put(brain.side().toString(), brain.vertices()));
    }
    List<IscPair> pairs = all.stream().filter(pair -> !Double.isNaN(pair.distanceMm())).toList();
    if (sides.isEmpty() || pairs.isEmpty()) {
      return;
    }
    CortexEvidence cortex =
        new CortexEvidence(
            sides.values().stream()
                .flatMapToDouble(side -> IntStream.range(0, side.size()).mapToDouble(side::get))
                .toArray());
    List<String> bands = pairs.stream().map(IscPair::band).distinct().toList();
    List<Condition> conditions = pairs.stream().map(IscPair::condition).distinct().toList();
    List<float[]> maps = new ArrayList<>();
    for (String test : Summaries.TESTS) {
      for (String band : bands) {
        for (Condition condition : conditions) {
          maps.add(
              cortex.map(
                  test,
                  pairs.stream()
                      .filter(pair -> pair.band().equals(band) && pair.condition() == condition)
                      .toList()));
        }
      }
    }
    int count = maps.get(0).length;
    float[] values = new float[maps.size() * count];
    for (int m = 0; m < maps.size(); m++) {
      System.arraycopy(maps.get(m), 0, values, m * count, count);
    }
    outputs.array(
        "cortex_evidence",
        NumericArray.of(values, Summaries.TESTS.size(), bands.size(), conditions.size(), count)
            .withAxes("test", "band", "condition", "vertex")
            .with("test", Summaries.TESTS)
            .with("band", bands)
            .with("condition", conditions.stream().map(Condition::toString).toList())
            .with(
                "vertex",
                "the rows of hemi-L_brain_vertices.npy, then those of hemi-R; without them, the vertices of the schematic brain"));
  }

  private float[] map(String test, List<IscPair> pairs) {
    Map<Integer, Double> byVertex = new TreeMap<>();
    for (IscPair pair : pairs) {
      double weight = Summaries.weight(pair, test);
      if (weight > 0) {
        byVertex.merge(
            nearest.computeIfAbsent(pair.midpoint(), this::nearestTo), weight, Double::sum);
      }
    }
    byVertex.remove(NOWHERE);
    float[] sums = new float[vertices.length / 3];
    byVertex.forEach(
        (centre, weight) -> {
          Point at =
              new Point(vertices[3 * centre], vertices[3 * centre + 1], vertices[3 * centre + 2]);
          for (int v = 0; v < sums.length; v++) {
            double squared = squaredDistance(at, v);
            if (squared < REACH_MM * REACH_MM) {
              sums[v] += (float) (weight * (1 - Math.sqrt(squared) / REACH_MM));
            }
          }
        });
    return sums;
  }

  private int nearestTo(Point point) {
    int best = NOWHERE;
    double least = FURTHEST_MM * FURTHEST_MM;
    for (int v = 0; v < vertices.length / 3; v++) {
      double squared = squaredDistance(point, v);
      if (squared < least) {
        best = v;
        least = squared;
      }
    }
    return best;
  }

  private double squaredDistance(Point point, int vertex) {
    double x = vertices[3 * vertex] - point.xMm();
    double y = vertices[3 * vertex + 1] - point.yMm();
    double z = vertices[3 * vertex + 2] - point.zMm();
    return x * x + y * y + z * z;
  }
}
