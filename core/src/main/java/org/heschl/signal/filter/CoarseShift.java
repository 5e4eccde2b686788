package org.heschl.signal.filter;

import static org.heschl.kernel.fft.LaneFft.LANES;
import static org.heschl.kernel.fft.LaneFft.POINT;
import static org.heschl.kernel.filter.LaneFilters.NODES;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.heschl.kernel.fft.HalfShift;
import org.heschl.kernel.filter.LaneFilters;

/**
 * The {@link HalfShift} of slow signals z, from every D-th of their M points. A plan is immutable.
 *
 * <p>But for a factor of i M, that shift is the circular convolution with k(u) = cot(pi u / M) / M
 * at u = 1/2, 3/2, .... Since k is smooth except near 0, the points can be spread onto a coarse
 * grid by Lagrange's weights, convolved there, and interpolated back by the same weights. This errs
 * only between points that lie near each other, by a short kernel that is known.
 *
 * <p>Wherever z is smooth, spreading it is the same as picking every D-th point, and the short
 * kernel finds nothing. So both are worked out only around the two ends, where z breaks off.
 */
final class CoarseShift {
  /** Hears of the results in the order of time. */
  interface Drain {
    /**
     * Takes the points from {@code from} up to {@code to}, which {@code shifted} holds from its
     * start.
     */
    void points(float[] shifted, int from, int to);
  }

  private static final int LONGEST_STEP = 8;
  private static final int FEWEST_NODES = 64;

  /** The error allowed for a sine of amplitude 1 before its filter: about a float's rounding. */
  private static final double TOLERANCE = 6e-8;

  /** Interpolation misses a sine by at most this times (2 sin(pi cycles per node))^12. */
  private static final double LAGRANGE_ERROR = 2.3e-4;

  /** From one frequency at which that is checked to the next. */
  private static final double PROBE_RATIO = 1.02;

  /** The coarse steps that are interpolated at a time, into the L1 cache. */
  private static final int STRIP = 16;

  private final int points;
  private final int end;
  private final int step;
  private final int nodes;
  private final HalfShift shift;

  /**
   * Node b lies at point {@code step b - lead}, so that the points of step a need nodes a to a +
   * 11.
   */
  private final int lead;

  /** By point of a step: the weights of its nodes. */
  private final float[] interpolation;

  /** The weights of the points around a node. */
  private final double[] spreading;

  /** By point of a step: the short kernel, over the points around it. */
  private final double[][] near;

  /** The points that the short kernel reaches from either end, rising. */
  private final int[] edgePoints;

  private CoarseShift(int points, int end, int step) {
    this.points = points;
    this.end = end;
    this.step = step;
    this.nodes = points / step;
    this.shift = new HalfShift(nodes);
    this.lead = (NODES / 2 - 1) * step + step / 2;
    this.interpolation = new float[step * NODES];
    for (int i = 0; i < interpolation.length; i++) {
      interpolation[i] = (float) lagrange(target(i / NODES) - i % NODES);
    }
    this.spreading = new double[NODES * step + 1];
    Arrays.setAll(spreading, i -> lagrange((double) i / step - NODES / 2.0) / step);
    this.near = new double[step][];
    Arrays.setAll(near, this::shortKernel);
    int reach = NODES * step + 1;
    this.edgePoints =
        IntStream.rangeClosed(-reach, reach)
            .flatMap(away -> IntStream.of(away, end + away))
            .map(point -> Math.floorMod(point, points))
            .distinct()
            .sorted()
            .toArray();
  }

  /**
   * The plan with the longest step that is exact to rounding, if there is one.
   *
   * @param end the point after which the signals are 0
   * @param filter what they have passed, at two samples to a point
   */
  static Optional<CoarseShift> plan(int points, int end, Butterworth filter) {
    for (int step = LONGEST_STEP; step > 1; step--) {
      if (points % step == 0 && points / step >= FEWEST_NODES && isExact(step, filter)) {
        return Optional.of(new CoarseShift(points, end, step));
      }
    }
    return Optional.empty();
  }

  /**
   * Checks from the top of the band on. Counting the gain there as 1 covers all that lies below.
   */
  private static boolean isExact(int step, Butterworth filter) {
    for (double cycles = filter.highestCycles(); cycles < 0.5; cycles *= PROBE_RATIO) {
      double perNode = 2 * step * cycles;
      double error =
          perNode < 0.5 ? LAGRANGE_ERROR * Math.pow(2 * Math.sin(Math.PI * perNode), NODES) : 2;
      if (error * 2 * filter.gain(cycles) > TOLERANCE) {
        return false;
      }
    }
    return true;
  }

  /** The weight of a node in the polynomial through the 12 nodes around a place x nodes from it. */
  private static double lagrange(double x) {
    double weight = Math.abs(x) < NODES / 2.0 ? 1 : 0;
    int last = (int) Math.floor(x) + NODES / 2;
    for (int node = last - NODES + 1; node <= last; node++) {
      weight *= node == 0 ? 1 : 1 - x / node;
    }
    return weight;
  }

  /** Where a point's result lies among the coarse results; each is half its own step late. */
  private double target(int point) {
    return (point + 0.5 + lead) / step - 0.5;
  }

  private static double kernel(double apart, int period) {
    return 1 / (period * Math.tan(Math.PI * apart / period));
  }

  /** The true kernel, less what each point gives this one by way of the coarse grid. */
  private double[] shortKernel(int point) {
    int reach = NODES * step;
    double[] taps = new double[2 * reach + 1];
    Arrays.setAll(taps, i -> kernel(reach - i + 0.5, points));
    for (int node = -2 * NODES; node <= 3 * NODES; node++) {
      double coarse = 0;
      for (int n = 0; n < NODES; n++) {
        coarse += lagrange(target(point) - n) * kernel(n + 0.5 - node, nodes);
      }
      int first = step * node - lead - spreading.length / 2 - point + reach;
      for (int i = Math.max(0, -first); i < Math.min(spreading.length, taps.length - first); i++) {
        taps[first + i] -= coarse * spreading[i];
      }
    }
    return taps;
  }

  /** The results are {@link HalfShift}'s for so many points, and so that many times too large. */
  int nodes() {
    return nodes;
  }

  /** Shifts z, which {@code drain} may overwrite. */
  void apply(float[] z, float[] scratch, Drain drain) {
    float[] corrections = new float[edgePoints.length * POINT];
    for (int e = 0; e < edgePoints.length; e++) {
      weigh(near[edgePoints[e] % step], z, edgePoints[e], corrections, e);
    }
    shift.apply(scratch, (from, to) -> spread(z, from, to, scratch), (from, to) -> {});
    System.arraycopy(scratch, 0, scratch, nodes * POINT, NODES * POINT);
    float[] shifted = new float[STRIP * step * POINT];
    for (int first = 0, e = 0; first < nodes; first += STRIP) {
      int last = Math.min(nodes, first + STRIP);
      for (int node = first; node < last; node++) {
        LaneFilters.INSTANCE.interpolate(
            interpolation, scratch, node, shifted, (node - first) * step);
      }
      for (; e < edgePoints.length && edgePoints[e] < last * step; e++) {
        correct(shifted, (edgePoints[e] - first * step) * POINT, corrections, e * POINT);
      }
      drain.points(shifted, first * step, last * step);
    }
  }

  private void spread(float[] z, int from, int to, float[] coarse) {
    int reach = spreading.length / 2 + 1;
    for (int node = from; node < to; node++) {
      int point = step * node - lead;
      if (point > reach && point < points - reach && Math.abs(point - end) > reach) {
        System.arraycopy(z, point * POINT, coarse, node * POINT, POINT);
      } else {
        weigh(spreading, z, point, coarse, node);
      }
    }
  }

  /** Sets a point to the weighted sum of those around one of z. */
  private void weigh(double[] weights, float[] z, int centre, float[] into, int at) {
    double[] sums = new double[POINT];
    for (int i = 0; i < weights.length; i++) {
      addScaled(
          weights[i], z, Math.floorMod(centre - weights.length / 2 + i, points) * POINT, sums);
    }
    for (int lane = 0; lane < POINT; lane++) {
      into[at * POINT + lane] = (float) sums[lane];
    }
  }

  private static void addScaled(double weight, float[] z, int at, double[] sums) {
    for (int lane = 0; lane < POINT; lane++) {
      sums[lane] += weight * z[at + lane];
    }
  }

  /** Adds a correction, with the factor i M of the coarse shift. */
  private void correct(float[] shifted, int at, float[] corrections, int from) {
    for (int lane = 0; lane < LANES; lane++) {
      shifted[at + lane] -= nodes * corrections[from + LANES + lane];
      shifted[at + LANES + lane] += nodes * corrections[from + lane];
    }
  }
}
