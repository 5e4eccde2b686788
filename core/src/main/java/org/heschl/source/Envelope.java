package org.heschl.source;

import java.util.Arrays;
import java.util.List;
import org.heschl.parallel.Workers;

/**
 * The convex envelope of the cortex, 3 mm out, which stands for the inner skull; and the sphere
 * that best replaces it for each sensor (Huang, Mosher and Leahy's overlapping spheres).
 */
final class Envelope {
  private static final int DIRECTIONS = 1000;
  private static final double MARGIN_M = 0.003;

  /** The weights fall with the square of the distance, so nearer points would swamp the fit. */
  private static final double NEAREST_M = 0.05;

  private static final int MOST_STEPS = 30;
  private static final double SETTLED_M = 1e-12;
  private static final int SOURCES_PER_TASK = 4096;

  private final double[] middle;
  private final double[][] directions = new double[DIRECTIONS][];

  /** How far the bounding plane that faces each direction lies from the middle. */
  private final double[] reach = new double[DIRECTIONS];

  private final double[][] points = new double[DIRECTIONS][];
  private final double[][] normals = new double[DIRECTIONS][];

  Envelope(double[] sourcesM, Workers workers) {
    middle = Xyz.mean(sourcesM);
    Arrays.setAll(directions, k -> Xyz.spiral(k, DIRECTIONS));
    List<double[]> parts =
        workers.mapParts(
            sourcesM.length / 3, SOURCES_PER_TASK, (from, to) -> farthest(sourcesM, from, to));
    Arrays.fill(reach, Double.NEGATIVE_INFINITY);
    for (double[] part : parts) {
      for (int j = 0; j < DIRECTIONS; j++) {
        reach[j] = Math.max(reach[j], part[j] - Xyz.dot(directions[j], middle) + MARGIN_M);
      }
    }
    for (int k = 0; k < DIRECTIONS; k++) {
      castRay(k);
    }
  }

  /** How far some of the sources reach in each direction. */
  private double[] farthest(double[] sources, int from, int to) {
    return Arrays.stream(directions)
        .mapToDouble(u -> farthest(sources, 3 * from, 3 * to, u))
        .toArray();
  }

  private static double farthest(double[] sources, int from, int to, double[] u) {
    double most = Double.NEGATIVE_INFINITY;
    for (int i = from; i < to; i += 3) {
      double along = sources[i] * u[0] + sources[i + 1] * u[1] + sources[i + 2] * u[2];
      if (along > most) {
        most = along;
      }
    }
    return most;
  }

  /** Finds where the ray from the middle along direction k first meets a bounding plane. */
  private void castRay(int k) {
    double nearest = Double.POSITIVE_INFINITY;
    for (int j = 0; j < DIRECTIONS; j++) {
      double cosine = Xyz.dot(directions[k], directions[j]);
      if (cosine > 0 && reach[j] / cosine < nearest) {
        nearest = reach[j] / cosine;
        normals[k] = directions[j];
      }
    }
    points[k] = Xyz.plus(middle, nearest, directions[k]);
  }

  /** How far a point lies outside the cortex's convex hull; negative inside. */
  double clearanceM(double[] point) {
    double[] fromMiddle = Xyz.minus(point, middle);
    double most = Double.NEGATIVE_INFINITY;
    for (int j = 0; j < DIRECTIONS; j++) {
      most = Math.max(most, Xyz.dot(fromMiddle, directions[j]) - reach[j] + MARGIN_M);
    }
    return most;
  }

  /** The centre of a sensor's sphere; NaN if the envelope is too small to give one. */
  double[] sphereCentre(Coil coil) {
    double[] weights = new double[DIRECTIONS];
    Arrays.setAll(weights, k -> influence(coil, k));
    double total = Arrays.stream(weights).sum();
    Arrays.setAll(weights, k -> weights[k] / total);
    double[][] spokes = new double[DIRECTIONS][4];
    double[] centre = middle;
    for (int n = 0; n < MOST_STEPS; n++) {
      double[] step = gaussNewtonStep(centre, weights, spokes);
      centre = Xyz.plus(centre, 1, step);
      if (Xyz.length(step) < SETTLED_M) {
        break;
      }
    }
    return centre;
  }

  /** How much the volume currents at point k of the envelope add to a sensor's reading. */
  private double influence(Coil coil, int k) {
    double[] across = Xyz.cross(coil.facing(), normals[k]);
    double sum = 0;
    for (int i = 0; i < coil.weights().length; i++) {
      double[] d = Xyz.minus(coil.pointsM()[i], points[k]);
      double distance = Xyz.length(d);
      if (distance >= NEAREST_M) {
        sum += coil.weights()[i] * Xyz.dot(across, d) / (distance * distance * distance);
      }
    }
    return Math.abs(sum);
  }

  /**
   * One step toward the least {@code sum (w_k (b_k - sum w b))²}, b being the distances from the
   * centre.
   *
   * @param spokes work space for the unit vector to each point, and then its distance
   */
  private double[] gaussNewtonStep(double[] centre, double[] weights, double[][] spokes) {
    double[] mean = new double[4];
    for (int k = 0; k < DIRECTIONS; k++) {
      findSpoke(centre, points[k], spokes[k]);
      addSpoke(weights[k], spokes[k], mean);
    }
    double[][] normal = new double[3][4];
    for (int k = 0; k < DIRECTIONS; k++) {
      double[] spoke = spokes[k];
      addSpoke(-1, mean, spoke);
      double weight = weights[k] * weights[k];
      addSpoke(weight * spoke[0], spoke, normal[0]);
      addSpoke(weight * spoke[1], spoke, normal[1]);
      addSpoke(weight * spoke[2], spoke, normal[2]);
    }
    return solve(normal);
  }

  private static void findSpoke(double[] centre, double[] point, double[] spoke) {
    double x = point[0] - centre[0];
    double y = point[1] - centre[1];
    double z = point[2] - centre[2];
    spoke[3] = Math.sqrt(x * x + y * y + z * z);
    double shrink = 1 / spoke[3];
    spoke[0] = x * shrink;
    spoke[1] = y * shrink;
    spoke[2] = z * shrink;
  }

  private static void addSpoke(double factor, double[] spoke, double[] sums) {
    sums[0] += factor * spoke[0];
    sums[1] += factor * spoke[1];
    sums[2] += factor * spoke[2];
    sums[3] += factor * spoke[3];
  }

  /** Solves three equations, each row ending in its right-hand side, by Cramer's rule. */
  private static double[] solve(double[][] rows) {
    double[] x = Xyz.times(Xyz.cross(rows[1], rows[2]), rows[0][3]);
    x = Xyz.plus(x, rows[1][3], Xyz.cross(rows[2], rows[0]));
    x = Xyz.plus(x, rows[2][3], Xyz.cross(rows[0], rows[1]));
    return Xyz.times(x, 1 / Xyz.dot(rows[0], Xyz.cross(rows[1], rows[2])));
  }
}
