package org.heschl.analysis.tonotopy.simulation;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.heschl.anatomy.Transform;
import org.heschl.anatomy.Transform.Frame;
import org.heschl.recording.MegSensors;
import org.heschl.recording.MegSensors.Sensor;
import org.heschl.source.Xyz;

/** A helmet of CTF axial gradiometers, and a {@link SimulatedCortex}'s place in it. */
final class SimulatedHelmet {
  /** The device's origin in the head frame, and the centre of the head's sphere. */
  static final double[] CENTRE_M = {0, 0.004, 0.042};

  /** Both frames are tilted, as real ones are. */
  static final Transform MRI_TO_HEAD = tilted(Frame.MRI, 0.15, 0.001, 0.024, 0.033);

  private static final int CTF_GRADIOMETER = 5001;
  private static final double[] RADII_M = {0.098, 0.114, 0.098};

  /** The share of a whole ellipsoid that the helmet covers, from the top down. */
  private static final double COVERED = 0.72;

  private SimulatedHelmet() {}

  private static Transform tilted(Frame from, double radians, double x, double y, double z) {
    double cos = StrictMath.cos(radians);
    double sin = StrictMath.sin(radians);
    return new Transform(
        from, Frame.HEAD, new double[] {1, 0, 0, x, 0, cos, -sin, y, 0, sin, cos, z});
  }

  /** So many sensors, round a head that has nodded from its usual place. */
  static MegSensors of(int sensorCount, double nodRadians) {
    Map<String, Sensor> sensors = new LinkedHashMap<>();
    for (int k = 0; k < sensorCount; k++) {
      double[] direction = Xyz.spiral(k, (int) (sensorCount / COVERED));
      double[] place = new double[3];
      double[] outward = new double[3];
      Arrays.setAll(place, i -> direction[i] * RADII_M[i]);
      Arrays.setAll(outward, i -> direction[i] / RADII_M[i]);
      double[] z = unit(outward);
      double[] x = unit(Xyz.cross(new double[] {0, 0, 1}, z));
      double[] location =
          Stream.of(place, x, Xyz.cross(z, x), z).flatMapToDouble(Arrays::stream).toArray();
      sensors.put(
          String.format(Locale.ROOT, "MEG%03d", k + 1), new Sensor(CTF_GRADIOMETER, location));
    }
    return new MegSensors(
        sensors,
        tilted(Frame.DEVICE, 0.1 + nodRadians, CENTRE_M[0], CENTRE_M[1], CENTRE_M[2]),
        List.of(),
        0,
        List.of());
  }

  private static double[] unit(double[] vector) {
    return Xyz.times(vector, 1 / Xyz.length(vector));
  }
}
