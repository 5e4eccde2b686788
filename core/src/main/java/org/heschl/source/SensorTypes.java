package org.heschl.source;

import java.util.Arrays;
import java.util.List;
import org.heschl.recording.Channel;
import org.heschl.stats.linalg.Matrix;

/** Internal. Sorts MEG sensors by their unit, since teslas cannot be weighed against T/m. */
public final class SensorTypes {
  /** Magnetometers with axial gradiometers, and planar gradiometers. */
  static final int COUNT = 2;

  private final int[] types;

  /** Sorts these sensors. */
  public SensorTypes(List<Channel> sensors) {
    types = sensors.stream().mapToInt(sensor -> sensor.unit().equals("T/m") ? 1 : 0).toArray();
  }

  /** Sets the rows of all other types to 0. */
  void keepRows(int type, Matrix matrix) {
    for (int i = 0; i < types.length; i++) {
      if (types[i] != type) {
        Arrays.fill(matrix.values(), i * matrix.columns(), (i + 1) * matrix.columns(), 0);
      }
    }
  }

  /** For each sensor, one over the root of its type's mean variance. */
  double[] scales(Matrix covariance) {
    double[] sums = new double[COUNT];
    int[] counts = new int[COUNT];
    for (int i = 0; i < types.length; i++) {
      sums[types[i]] += covariance.at(i, i);
      counts[types[i]]++;
    }
    return Arrays.stream(types)
        .mapToDouble(type -> sums[type] > 0 ? Math.sqrt(counts[type] / sums[type]) : 0)
        .toArray();
  }
}
