package org.heschl.source;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.heschl.kernel.field.SphereField;
import org.heschl.kernel.field.SphereField.Point;
import org.heschl.kernel.linalg.Tiles;
import org.heschl.stats.linalg.Matrix;

/** The gain of sensors that each see the head as a sphere, with gradient compensation. */
final class SphereGain implements Gain {
  /** mu0 / 4 pi. */
  private static final double MAGNETIC_CONSTANT = 1e-7;

  /** A sensor's points, measured from the centre of its sphere. */
  record Centred(double[] centreM, List<Point> points) {
    static Centred of(Coil coil, double[] centreM) {
      return new Centred(
          centreM,
          IntStream.range(0, coil.weights().length)
              .mapToObj(
                  k ->
                      Point.of(
                          Xyz.minus(coil.pointsM()[k], centreM),
                          coil.facing(),
                          MAGNETIC_CONSTANT * coil.weights()[k]))
              .toList());
    }
  }

  private final SourceSpace sources;
  private final List<Centred> sensors;
  private final List<Centred> references;
  private final Matrix compensation;

  SphereGain(
      SourceSpace sources, List<Centred> sensors, List<Centred> references, Matrix compensation) {
    this.sources = sources;
    this.sensors = sensors;
    this.references = references;
    this.compensation = compensation;
  }

  @Override
  public SourceSpace sources() {
    return sources;
  }

  @Override
  public Tiles tiles() {
    return new Calculator();
  }

  private final class Calculator implements Tiles {
    private final Matrix tile = new Matrix(sensors.size(), 3 * TILE);
    private final Matrix referenceTile = new Matrix(references.size(), 3 * TILE);
    private final double[][] positions = new double[3][TILE];
    private final double[][] centred = new double[3][TILE];
    private final double[][] sums = new double[3][TILE];
    private final double[] component = new double[TILE];

    @Override
    public Matrix read(int first) {
      for (int s = 0; s < TILE; s++) {
        int source = Math.min(first + s, sources.count() - 1);
        for (int axis = 0; axis < 3; axis++) {
          positions[axis][s] = sources.positionsM()[3 * source + axis];
        }
      }
      for (int row = 0; row < sensors.size(); row++) {
        fill(sensors.get(row), tile, row);
      }
      for (int row = 0; row < references.size(); row++) {
        fill(references.get(row), referenceTile, row);
      }
      tile.addProduct(compensation, referenceTile);
      return tile;
    }

    private void fill(Centred sensor, Matrix into, int row) {
      for (int axis = 0; axis < 3; axis++) {
        shift(positions[axis], sensor.centreM[axis], centred[axis]);
        Arrays.fill(sums[axis], 0);
      }
      for (Point point : sensor.points) {
        SphereField.BEST.add(point, centred, sums);
      }
      for (int axis = 0; axis < 3; axis++) {
        int i = (axis + 1) % 3;
        int j = (axis + 2) % 3;
        crossTerm(centred[i], sums[j], centred[j], sums[i], component);
        System.arraycopy(component, 0, into.values(), (3 * row + axis) * TILE, TILE);
      }
    }
  }

  private static void shift(double[] values, double origin, double[] into) {
    for (int s = 0; s < into.length; s++) {
      into[s] = values[s] - origin;
    }
  }

  private static void crossTerm(double[] a, double[] b, double[] c, double[] d, double[] into) {
    for (int s = 0; s < into.length; s++) {
      into[s] = a[s] * b[s] - c[s] * d[s];
    }
  }
}
