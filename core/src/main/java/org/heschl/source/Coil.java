package org.heschl.source;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.heschl.anatomy.Transform;
import org.heschl.recording.MegSensors.Sensor;

/**
 * A sensor as weighted points that all face one way. It reads the weighted sum of the field along
 * that direction.
 *
 * @param pointsM shaped [point][axis]
 */
record Coil(double[][] pointsM, double[] weights, double[] facing) {
  private static final double M_PER_MM = 1e-3;

  /**
   * Places a sensor in the head frame; empty if its type is unknown. The dimensions are the makers'
   * as MNE lists them, with the points of its "normal" accuracy.
   */
  static Optional<Coil> of(Sensor sensor, Transform deviceToHead) {
    double[][] shape = shape(sensor.coilType());
    if (shape.length == 0) {
      return Optional.empty();
    }
    double[] at = sensor.location();
    double[][] points = new double[shape.length][];
    for (int k = 0; k < shape.length; k++) {
      double[] own = shape[k];
      double[] device = new double[3];
      Arrays.setAll(
          device,
          i -> at[i] + M_PER_MM * (own[0] * at[3 + i] + own[1] * at[6 + i] + own[2] * at[9 + i]));
      points[k] = deviceToHead.movePoints(device);
    }
    double[] weights = Arrays.stream(shape).mapToDouble(point -> point[3]).toArray();
    return Optional.of(
        new Coil(points, weights, deviceToHead.turnDirections(at[9], at[10], at[11])));
  }

  /** Rows of x, y and z in mm and a weight, in the sensor's own frame. */
  private static double[][] shape(int type) {
    return switch (type) {
      case 2000 -> new double[][] {{0, 0, 0, 1}}; // a point magnetometer
      // Neuromag
      case 2 -> new double[][] {{8.1, 0, 0, 61.7284}, {-8.1, 0, 0, -61.7284}};
      case 3012, 3013, 3014, 3015 ->
          new double[][] {
            {8.4, 6.713, 0.3, 29.7619}, {8.4, -6.713, 0.3, 29.7619},
            {-8.4, 6.713, 0.3, -29.7619}, {-8.4, -6.713, 0.3, -29.7619}
          };
      case 3022, 3023 -> loop(6.45, 0, 0.3, 1);
      case 3024 -> loop(5.25, 0, 0.3, 1);
      case 3025 -> loop(7, 0, 0.3, 1);
      // Magnes
      case 4001 -> loop(5.75, 0, 0, 1);
      case 4002 -> axial(4.5, 50);
      case 4003 -> loop(7.5, 0, 0, 1);
      case 4004 -> axial(20, 135);
      case 4005 -> sideBySide(20, 67.5);
      // CTF
      case 5001 -> axial(4.5, 50);
      case 5002 -> loop(4, 0, 0, 1);
      case 5003 -> axial(8.6, 78.6);
      case 5004 -> sideBySide(8.5, 39.3);
      // KIT
      case 6001 -> axial(3.875, 50);
      case 6002 -> loop(3.875, 0, 0, 1);
      // BabySQUID, BabyMEG and Artemis
      case 7001 -> new double[][] {{0, 0, 0, 1}, {0, 0, 50, -1}};
      case 7002 -> loop(2.5, 0, 0, 1);
      case 7003, 7004 -> loop(5, 0, 0, 1);
      case 7501 -> axial(3.715, 57.4);
      case 7502 -> loop(3.712, 0, 0, 1);
      case 7503 -> axial(3.715, 30);
      // Optically pumped: QuSpin, FieldLine and Kernel
      case 8001, 8002, 8101 -> beam();
      case 8201 ->
          join(
              new double[][] {{0, 0, 0, 1.0 / 9}},
              join(loop(0.5, 0, -0.5, 4.0 / 9), loop(0.5, 0, 0.5, 4.0 / 9)));
      // KRISS and Compumedics
      case 9001 -> axial(5, 50);
      case 9101 -> axial(5.125, 50);
      case 9102 ->
          join(
              join(loop(4.15, 0, 0, 0.5), loop(4.15, 0, 1.5, 0.5)),
              join(loop(4.15, 0, 47, -0.5), loop(4.15, 0, 48.5, -0.5)));
      default -> new double[0][];
    };
  }

  private static double[][] loop(double a, double x, double z, double weight) {
    double w = weight / 4;
    return new double[][] {
      {x + a, a, z, w}, {x - a, a, z, w}, {x - a, -a, z, w}, {x + a, -a, z, w}
    };
  }

  private static double[][] axial(double a, double baseline) {
    return join(loop(a, 0, 0, 1), loop(a, 0, baseline, -1));
  }

  private static double[][] sideBySide(double a, double x) {
    return join(loop(a, x, 0, 1), loop(a, -x, 0, -1));
  }

  /** Six points along the laser beam of a vapour cell. */
  private static double[][] beam() {
    return IntStream.range(0, 6)
        .mapToObj(k -> new double[] {0.5 * k - 1.25, 0, 0, 1.0 / 6})
        .toArray(double[][]::new);
  }

  private static double[][] join(double[][] first, double[][] second) {
    double[][] both = Arrays.copyOf(first, first.length + second.length);
    System.arraycopy(second, 0, both, first.length, second.length);
    return both;
  }
}
