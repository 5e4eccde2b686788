package org.heschl.format.ctf;

import java.nio.ByteBuffer;
import java.util.Locale;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.heschl.anatomy.Transform;
import org.heschl.format.Scale;
import org.heschl.recording.Channel;
import org.heschl.recording.ChannelType;
import org.heschl.recording.MegSensors.Sensor;
import org.heschl.recording.Position;
import org.heschl.recording.Table;
import org.jspecify.annotations.Nullable;

/**
 * A channel's record in the header.
 *
 * @param kind CTF's number for what it measures
 * @param gain what a stored count is multiplied by
 * @param grade its order of compensation
 * @param sensor null unless it is an MEG or reference sensor that has a place
 */
record CtfChannel(String name, int kind, double gain, int grade, @Nullable Sensor sensor) {
  static final int RECORD_BYTES = 1328;

  private static final int REFERENCE_MAGNETOMETER = 0;
  private static final int REFERENCE_GRADIOMETER = 1;
  private static final int GRADIOMETER = 5;
  private static final int EEG_REFERENCE = 8;
  private static final int EEG = 9;
  private static final int STIMULUS = 11;
  private static final int HEAD_POSITION = 13;
  private static final int DAC = 14;
  private static final int CLOCK = 17;
  private static final int ADC_VOLTS = 18;
  private static final int ANALOGUE_TRIGGER = 19;
  private static final int DIGITAL_TRIGGER = 20;
  private static final int EEG_BIPOLAR = 21;

  private static final int COIL_GRADIOMETER = 5001;
  private static final int COIL_REFERENCE_MAGNETOMETER = 5002;
  private static final int COIL_REFERENCE_AXIAL = 5003;
  private static final int COIL_REFERENCE_PLANAR = 5004;

  private static final int FIRST_LOOP = 48;
  private static final int LOOP_BYTES = 80;

  static CtfChannel read(String name, ByteBuffer bytes) {
    int kind = bytes.getShort(0);
    // As in MNE, the third gain (at 24) is left out: it trims EEG amplifiers by under 1 %.
    double gain = 1 / (bytes.getDouble(8) * bytes.getDouble(16));
    Sensor sensor = measuresField(kind) ? sensor(kind, bytes) : null;
    return new CtfChannel(name, kind, gain, bytes.getShort(42), sensor);
  }

  boolean measuresField() {
    return measuresField(kind);
  }

  private static boolean measuresField(int kind) {
    return kind == GRADIOMETER || kind == REFERENCE_MAGNETOMETER || kind == REFERENCE_GRADIOMETER;
  }

  /** A channel that has no gain is read as it is stored. */
  Scale scale() {
    return Double.isFinite(gain) ? new Scale(gain, 0) : Scale.NONE;
  }

  boolean isClock() {
    return kind == CLOCK || name.startsWith("SCLK");
  }

  /** The name without the number of the installation: "MLC11" for "MLC11-4304". */
  String shortName() {
    return name.replaceFirst("-\\d+$", "");
  }

  ChannelType type() {
    if (sensor != null) {
      return switch (sensor.coilType()) {
        case COIL_GRADIOMETER -> ChannelType.MEGGRADAXIAL;
        case COIL_REFERENCE_MAGNETOMETER -> ChannelType.MEGREFMAG;
        case COIL_REFERENCE_AXIAL -> ChannelType.MEGREFGRADAXIAL;
        default -> ChannelType.MEGREFGRADPLANAR;
      };
    }
    return switch (kind) {
      case EEG, EEG_REFERENCE, EEG_BIPOLAR -> electrodeType();
      case STIMULUS, ANALOGUE_TRIGGER, DIGITAL_TRIGGER -> ChannelType.TRIG;
      default -> ChannelType.MISC;
    };
  }

  /** Heart and eye leads go through the EEG amplifier, and only their names tell them apart. */
  private ChannelType electrodeType() {
    String upper = name.toUpperCase(Locale.ROOT).replace("EKG", "ECG");
    for (String type : new String[] {"VEOG", "HEOG", "EOG", "ECG", "EMG"}) {
      if (upper.startsWith(type)) {
        return ChannelType.valueOf(type);
      }
    }
    return ChannelType.EEG;
  }

  Channel toChannel(boolean bad) {
    String unit =
        switch (kind) {
          case GRADIOMETER, REFERENCE_MAGNETOMETER, REFERENCE_GRADIOMETER -> "T";
          case EEG, EEG_REFERENCE, EEG_BIPOLAR, DAC, ADC_VOLTS -> "V";
          case HEAD_POSITION -> "m";
          case CLOCK -> "s";
          default -> Table.MISSING;
        };
    Position position = null;
    if (sensor != null) {
      double[] m = sensor.location();
      position = new Position(1000 * m[0], 1000 * m[1], 1000 * m[2], "device", false);
    }
    return new Channel(
        name, type(), Double.isFinite(gain) ? unit : Table.MISSING, bad, position, Map.of());
  }

  /** Gives the sensor the frame that MNE gives it, which its coil definitions assume. */
  private static @Nullable Sensor sensor(int kind, ByteBuffer bytes) {
    Point centre = point(bytes, FIRST_LOOP).times(0.01);
    Point normal = point(bytes, FIRST_LOOP + 32);
    if (!(centre.length() >= 1e-3 && normal.length() >= 1e-3)
        || !Double.isFinite(centre.length() + normal.length())) {
      return null;
    }
    Point z =
        normal.unit().times(bytes.getDouble(8) > 0 ? -1 : 1); // The gain's sign is the wiring's.
    if (kind != REFERENCE_GRADIOMETER) {
      int coil = kind == GRADIOMETER ? COIL_GRADIOMETER : COIL_REFERENCE_MAGNETOMETER;
      return inDeviceFrame(coil, centre, anyAxisAcross(z), z);
    }
    Point baseline = centre.minus(point(bytes, FIRST_LOOP + LOOP_BYTES).times(0.01));
    return Math.abs(baseline.unit().dot(z)) < 1e-3
        ? inDeviceFrame(
            COIL_REFERENCE_PLANAR, centre.minus(baseline.times(0.5)), baseline.unit(), z)
        : inDeviceFrame(COIL_REFERENCE_AXIAL, centre, anyAxisAcross(z), z);
  }

  /** A round loop has no x of its own. Like MNE, start from the axis of z's lowest component. */
  private static Point anyAxisAcross(Point z) {
    double lowest = Math.min(z.y(), z.z());
    Point start =
        z.x() < lowest || Math.abs(z.z()) > 1 - 1e-5
            ? new Point(1, 0, 0)
            : z.y() < z.z() ? new Point(0, 1, 0) : new Point(0, 0, 1);
    if (start.across(z).length() < 1e-6) { // z points down the very axis that was chosen.
      start = new Point(0, 0, 1);
    }
    return start.across(z).unit();
  }

  private static Sensor inDeviceFrame(int coilType, Point centre, Point x, Point z) {
    Point y = z.cross(x);
    Transform move = HeadCoils.DEWAR_TO_DEVICE;
    double[] place = move.movePoints(centre.x(), centre.y(), centre.z());
    double[] axes =
        move.turnDirections(x.x(), x.y(), x.z(), y.x(), y.y(), y.z(), z.x(), z.y(), z.z());
    return new Sensor(
        coilType, DoubleStream.concat(DoubleStream.of(place), DoubleStream.of(axes)).toArray());
  }

  private static Point point(ByteBuffer bytes, int at) {
    return new Point(bytes.getDouble(at), bytes.getDouble(at + 8), bytes.getDouble(at + 16));
  }
}
