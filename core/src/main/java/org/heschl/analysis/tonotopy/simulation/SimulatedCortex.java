package org.heschl.analysis.tonotopy.simulation;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.heschl.analysis.tonotopy.Anatomy;
import org.heschl.anatomy.Hemisphere;
import org.heschl.anatomy.Parcellation;
import org.heschl.anatomy.Surface;

/**
 * A simulated hemisphere: a stack of coronal outlines with a lateral fissure, on whose lower bank
 * lie Heschl's gyrus and a planted map that runs high, low, high across that gyrus.
 */
public final class SimulatedCortex {
  /** The frequency at the planted reversal, and at either end of the map. */
  static final double LOWEST_HZ = 283;

  static final double HIGHEST_HZ = 4525;

  /** Where along y the reversal lies, and how far from it the ends. */
  private static final double REVERSAL_Y_MM = -18;

  private static final double HALF_MAP_MM = 30;
  private static final double GYRUS_Y_MM = 2;
  private static final double GYRUS_HALF_WIDTH_MM = 10;
  private static final double CENTRE_Y_MM = -18;
  private static final double HALF_LENGTH_MM = 84;
  private static final double[] CENTRE_XZ_MM = {24, 18};

  /** The corners of the right hemisphere's widest outline as x and z in mm, from the vertex on. */
  private static final double[][] OUTLINE = {
    {6, 72}, {28, 70}, {48, 56}, {61, 36}, {65, 19}, {56, 16}, {44, 16}, {32, 15}, {32, 8}, {44, 7},
    {56, 7}, {68, 5}, {68, -10}, {58, -27}, {38, -32}, {20, -18}, {3, 0}, {2, 30}, {2, 58}
  };

  /** The corners that the fissure pulls in, and those between which lie the labels. */
  private static final int FISSURE_FIRST = 5;

  private static final int FISSURE_LAST = 10;
  private static final double BANK_FROM = 8;
  private static final double BANK_TO = 10.9;
  private static final double LIP_TO = 12.2;

  /** Vertices lie closer there, so that 44,000 give the paper's 3,000 sites. */
  private static final double TEMPORAL_DENSITY = 1.45;

  private static final int STEPS_PER_CORNER = 40;
  private static final List<String> REGIONS =
      List.of("unknown", Anatomy.SUPERIOR_TEMPORAL, Anatomy.GYRUS);

  private final int rings;
  private final int spokes;
  private final double mirror;
  private final double[] xyz;
  private final int[] regions;
  private final boolean[] onBank;

  /** Makes the left or the right hemisphere, with about so many vertices. */
  public SimulatedCortex(Hemisphere side, int vertexCount) {
    rings = (int) Math.round(Math.sqrt(vertexCount / 1.5));
    spokes = vertexCount / rings;
    mirror = side == Hemisphere.LEFT ? -1 : 1;
    int count = rings * spokes + 2;
    xyz = new double[3 * count];
    regions = new int[count];
    onBank = new boolean[count];
    for (int ring = 0; ring < rings; ring++) {
      placeRing(ring);
    }
    place(count - 2, CENTRE_XZ_MM[0], CENTRE_Y_MM - HALF_LENGTH_MM, CENTRE_XZ_MM[1]);
    place(count - 1, CENTRE_XZ_MM[0], CENTRE_Y_MM + HALF_LENGTH_MM, CENTRE_XZ_MM[1]);
  }

  private void place(int vertex, double x, double y, double z) {
    // Rounded as a FreeSurfer file rounds them, so that the truth holds for what is read back.
    xyz[3 * vertex] = (float) (mirror * x);
    xyz[3 * vertex + 1] = (float) y;
    xyz[3 * vertex + 2] = (float) z;
  }

  /** Spaces one ring's vertices along its outline. */
  private void placeRing(int ring) {
    double u = 2.0 * (ring + 1) / (rings + 1) - 1;
    double along = 0.8 * u + 0.2 * StrictMath.sin(u * Math.PI / 2);
    double y = CENTRE_Y_MM + HALF_LENGTH_MM * along;
    double scale = StrictMath.pow(1 - along * along, 0.42);
    double depth = StrictMath.exp(-StrictMath.pow((y - REVERSAL_Y_MM) / 50, 8));
    double[] arc = new double[OUTLINE.length * STEPS_PER_CORNER + 1];
    for (int i = 1; i < arc.length; i++) {
      double[] a = outline((i - 1.0) / STEPS_PER_CORNER, depth);
      double[] b = outline((double) i / STEPS_PER_CORNER, depth);
      boolean temporal = i >= BANK_FROM * STEPS_PER_CORNER && i <= LIP_TO * STEPS_PER_CORNER;
      arc[i] =
          arc[i - 1]
              + (temporal ? TEMPORAL_DENSITY : 1) * StrictMath.hypot(a[0] - b[0], a[1] - b[1]);
    }
    for (int spoke = 0, i = 0; spoke < spokes; spoke++) {
      double target = arc[arc.length - 1] * spoke / spokes;
      while (arc[i + 1] < target) {
        i++;
      }
      double corner = (i + (target - arc[i]) / (arc[i + 1] - arc[i])) / STEPS_PER_CORNER;
      placeVertex(ring * spokes + spoke, outline(corner, depth), corner, y, scale);
    }
  }

  private void placeVertex(int vertex, double[] point, double corner, double y, double scale) {
    boolean temporal =
        corner >= BANK_FROM && corner <= LIP_TO && y > REVERSAL_Y_MM - HALF_MAP_MM && y < 25;
    double fromGyrus = (y - GYRUS_Y_MM) / GYRUS_HALF_WIDTH_MM;
    onBank[vertex] = temporal && corner <= BANK_TO;
    regions[vertex] = !temporal ? 0 : onBank[vertex] && Math.abs(fromGyrus) < 1 ? 2 : 1;
    double nearBank = StrictMath.exp(-StrictMath.pow((corner - 9.5) / 1.6, 4));
    double ridge = 2.5 * nearBank * StrictMath.exp(-2 * fromGyrus * fromGyrus);
    double awayFromFissure = 1 - StrictMath.exp(-StrictMath.pow((corner - 8) / 4, 6));
    double wave =
        StrictMath.sin(y / 3.5 + 2 * StrictMath.sin(corner * 4 * Math.PI / OUTLINE.length));
    double folded = scale * (1 + 0.04 * awayFromFissure * wave);
    place(
        vertex,
        CENTRE_XZ_MM[0] + folded * (point[0] - CENTRE_XZ_MM[0]),
        y,
        CENTRE_XZ_MM[1] + folded * (point[1] - CENTRE_XZ_MM[1]) + ridge);
  }

  /** The point at a fractional corner of the quadratic B-spline round the outline. */
  private static double[] outline(double corner, double fissureDepth) {
    int nearest = (int) Math.round(corner);
    double t = corner - nearest;
    double[] weights = {(0.5 - t) * (0.5 - t) / 2, 0.75 - t * t, (0.5 + t) * (0.5 + t) / 2};
    double[] point = new double[2];
    for (int k = 0; k < 3; k++) {
      int index = Math.floorMod(nearest + k - 1, OUTLINE.length);
      double x = OUTLINE[index][0];
      boolean inFissure = index >= FISSURE_FIRST && index <= FISSURE_LAST;
      point[0] += weights[k] * (inFissure ? 66 + fissureDepth * (x - 66) : x);
      point[1] += weights[k] * OUTLINE[index][1];
    }
    return point;
  }

  /** Its surface. */
  public Surface surface() {
    IntStream.Builder corners = IntStream.builder();
    int back = rings * spokes;
    for (int spoke = 0; spoke < spokes; spoke++) {
      int next = (spoke + 1) % spokes;
      addTriangle(corners, back, next, spoke);
      addTriangle(corners, back + 1, back - spokes + spoke, back - spokes + next);
      for (int at = 0; at < back - spokes; at += spokes) {
        addTriangle(corners, at + spoke, at + next, at + spokes + spoke);
        addTriangle(corners, at + next, at + spokes + next, at + spokes + spoke);
      }
    }
    return new Surface(xyz, corners.build().toArray());
  }

  /** A mirror image turns the other way round. */
  private void addTriangle(IntStream.Builder corners, int a, int b, int c) {
    corners.add(a).add(mirror > 0 ? b : c).add(mirror > 0 ? c : b);
  }

  /** Its registration: each ring is a circle of latitude, however many rings there are. */
  public Surface sphere() {
    double[] onSphere = new double[xyz.length];
    for (int v = 0; v < rings * spokes; v++) {
      double along = Math.PI * (Math.floorDiv(v, spokes) + 1) / (rings + 1);
      double round = 2 * Math.PI * (v % spokes) / spokes;
      onSphere[3 * v] = mirror * 100 * StrictMath.sin(along) * StrictMath.sin(round);
      onSphere[3 * v + 1] = -100 * StrictMath.cos(along);
      onSphere[3 * v + 2] = 100 * StrictMath.sin(along) * StrictMath.cos(round);
    }
    onSphere[xyz.length - 5] = -100;
    onSphere[xyz.length - 2] = 100;
    return new Surface(onSphere, surface().triangles());
  }

  /** Its labels, named as in FreeSurfer's aparc. */
  public Parcellation parcellation() {
    return new Parcellation(REGIONS, regions);
  }

  /** The planted best frequency of each vertex; NaN where there is no response. */
  public double[] bestFrequenciesHz() {
    double[] planted = new double[onBank.length];
    Arrays.setAll(
        planted,
        v -> {
          double outward = Math.abs(xyz[3 * v + 1] - REVERSAL_Y_MM) / HALF_MAP_MM;
          return onBank[v] && outward <= 1
              ? LOWEST_HZ * StrictMath.pow(HIGHEST_HZ / LOWEST_HZ, outward)
              : Double.NaN;
        });
    return planted;
  }
}
