package org.heschl.analysis.tonotopy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.heschl.source.Xyz;
import org.heschl.stats.Peaks;
import org.heschl.stats.Ranks;
import org.heschl.stats.linalg.SymmetricEigen;

/**
 * The main direction of one hemisphere's best-frequency map, and the map's course along it.
 *
 * @param axis a unit vector in surface coordinates, with y positive
 * @param angleDeg to the long axis of Heschl's gyrus: 90 is across it; NaN if that is not known
 * @param profile the bins that hold a vertex of the map, from back to front
 */
record Gradient(double[] axis, double angleDeg, List<Bin> profile) {
  private static final int FEWEST_TRIANGLES = 10;
  private static final int SMOOTHING_PASSES = 5;
  private static final int BRIDGING_PASSES = 2;
  private static final double BIN_MM = 2;
  private static final double PROMINENCE_OCT = 0.5;

  /** The median smoothed best frequency, in log2 Hz, at a distance from the gyrus's centre. */
  record Bin(double positionMm, double octave, int vertexCount) {
    double frequencyHz() {
      return StrictMath.pow(2, octave);
    }
  }

  /**
   * Measures a map; empty if too little of it is joined up, or it is the same everywhere.
   *
   * @param octaves log2 of each mesh vertex's best frequency; NaN unless it enters the map
   */
  static Optional<Gradient> of(Cortex cortex, double[] octaves) {
    double[] xyz = cortex.mesh().verticesMm();
    int[] corners = cortex.mesh().triangles();
    List<int[]> triangles = new ArrayList<>();
    for (int t = 0; t < corners.length; t += 3) {
      if (!Double.isNaN(octaves[corners[t]] + octaves[corners[t + 1]] + octaves[corners[t + 2]])) {
        triangles.add(Arrays.copyOfRange(corners, t, t + 3));
      }
    }
    triangles.removeIf(triangle -> Xyz.length(normal(xyz, triangle)) == 0);
    long levels =
        triangles.stream()
            .flatMapToInt(Arrays::stream)
            .mapToDouble(v -> octaves[v])
            .distinct()
            .count();
    if (triangles.size() < FEWEST_TRIANGLES || levels < 2) {
      return Optional.empty();
    }
    double[] smooth = smoothed(octaves, triangles);
    double[][] tensor = structureTensor(xyz, smooth, triangles);
    double trace = tensor[0][0] + tensor[1][1] + tensor[2][2];
    if (!(trace > 0)) {
      return Optional.empty();
    }
    double[] top = principalAxis(tensor);
    double[] axis = Xyz.times(top, top[1] < 0 ? -1 : 1);
    boolean hasGyrus = cortex.gyrus().length >= 2;
    double[] landmark = cortex.positionsMm(hasGyrus ? cortex.gyrus() : cortex.sites());
    double[] along = principalAxis(scatter(landmark));
    double share =
        IntStream.range(0, 3).mapToDouble(i -> along[i] * Xyz.dot(tensor[i], along)).sum() / trace;
    double angleDeg = Math.toDegrees(StrictMath.acos(Math.sqrt(Math.max(0, Math.min(1, share)))));
    return Optional.of(
        new Gradient(
            axis,
            hasGyrus ? angleDeg : Double.NaN,
            profile(xyz, smooth, Xyz.mean(landmark), axis)));
  }

  /**
   * A map with its narrow gaps closed: a site without a value takes its neighbours' mean. Between
   * two patches an inverse gives curves with two peaks, which are not tuned, and without them the
   * step from one patch to the next would be missing from the gradient.
   */
  static double[] bridged(Cortex cortex, double[] octaves) {
    int[] corners = cortex.mesh().triangles();
    double[] values = octaves.clone();
    for (int pass = 0; pass < BRIDGING_PASSES; pass++) {
      double[] sums = new double[values.length];
      int[] counts = new int[values.length];
      for (int i = 0; i < corners.length; i++) {
        double next = values[corners[i - i % 3 + (i + 1) % 3]];
        if (!Double.isNaN(next)) {
          sums[corners[i]] += next;
          counts[corners[i]]++;
        }
      }
      Arrays.stream(cortex.sites())
          .filter(v -> Double.isNaN(values[v]) && counts[v] >= 2)
          .forEach(v -> values[v] = sums[v] / counts[v]);
    }
    return values;
  }

  /** A triangle's normal, as long as twice its area. */
  private static double[] normal(double[] xyz, int[] triangle) {
    double[] a = Xyz.at(xyz, triangle[0]);
    return Xyz.cross(
        Xyz.minus(Xyz.at(xyz, triangle[1]), a), Xyz.minus(Xyz.at(xyz, triangle[2]), a));
  }

  /** Repeatedly replaces each value by its mean over the vertex and its neighbours. */
  private static double[] smoothed(double[] octaves, List<int[]> triangles) {
    int count = octaves.length;
    long[] edges =
        triangles.stream()
            .flatMapToLong(
                t ->
                    IntStream.range(0, 3)
                        .mapToLong(
                            k ->
                                (long) Math.min(t[k], t[(k + 1) % 3]) * count
                                    + Math.max(t[k], t[(k + 1) % 3])))
            .sorted()
            .distinct()
            .toArray();
    double[] values = octaves;
    for (int pass = 0; pass < SMOOTHING_PASSES; pass++) {
      double[] sums = values.clone();
      int[] neighbours = new int[count];
      for (long edge : edges) {
        int a = (int) (edge / count);
        int b = (int) (edge % count);
        sums[a] += values[b];
        sums[b] += values[a];
        neighbours[a]++;
        neighbours[b]++;
      }
      Arrays.setAll(sums, v -> sums[v] / (neighbours[v] + 1));
      values = sums;
    }
    return values;
  }

  /** The sum of {@code area g g'} over the triangles' gradients g, in which mirrored slopes add. */
  private static double[][] structureTensor(double[] xyz, double[] values, List<int[]> triangles) {
    double[][] tensor = new double[3][3];
    for (int[] triangle : triangles) {
      double[] normal = normal(xyz, triangle);
      double twiceArea = Xyz.length(normal);
      double[] slope = new double[3];
      for (int k = 0; k < 3; k++) {
        double[] opposite =
            Xyz.minus(Xyz.at(xyz, triangle[(k + 2) % 3]), Xyz.at(xyz, triangle[(k + 1) % 3]));
        slope =
            Xyz.plus(
                slope, values[triangle[k]] / (twiceArea * twiceArea), Xyz.cross(normal, opposite));
      }
      addOuter(tensor, twiceArea / 2, slope);
    }
    return tensor;
  }

  /** The sum of the outer products of some points, measured from their centre. */
  static double[][] scatter(double[] points) {
    double[] centre = Xyz.mean(points);
    double[][] scatter = new double[3][3];
    for (int p = 0; p < points.length / 3; p++) {
      addOuter(scatter, 1, Xyz.minus(Xyz.at(points, p), centre));
    }
    return scatter;
  }

  private static void addOuter(double[][] tensor, double weight, double[] v) {
    Arrays.setAll(tensor, i -> Xyz.plus(tensor[i], weight * v[i], v));
  }

  private static double[] principalAxis(double[][] tensor) {
    return Arrays.stream(SymmetricEigen.leading(tensor, 1).vectors())
        .mapToDouble(row -> row[0])
        .toArray();
  }

  private static List<Bin> profile(double[] xyz, double[] values, double[] origin, double[] axis) {
    Map<Long, List<Double>> bins = new TreeMap<>();
    for (int v = 0; v < values.length; v++) {
      if (!Double.isNaN(values[v])) {
        double alongMm = Xyz.dot(Xyz.minus(Xyz.at(xyz, v), origin), axis);
        bins.computeIfAbsent((long) Math.floor(alongMm / BIN_MM), bin -> new ArrayList<>())
            .add(values[v]);
      }
    }
    List<Bin> profile = new ArrayList<>();
    bins.forEach(
        (bin, members) -> {
          double median = Ranks.median(members.stream().mapToDouble(value -> value).toArray());
          profile.add(new Bin(BIN_MM * (bin + 0.5), median, members.size()));
        });
    return profile;
  }

  /** Where the profile turns at a low frequency, or at a high one. */
  List<Bin> turns(TonotopyTables.Turn kind) {
    int sign = kind == TonotopyTables.Turn.LOW ? -1 : 1;
    double[] values = profile.stream().mapToDouble(bin -> sign * bin.octave).toArray();
    return Arrays.stream(Peaks.find(values, 1, PROMINENCE_OCT)).mapToObj(profile::get).toList();
  }
}
