package org.heschl.recording;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.heschl.anatomy.Transform;
import org.jspecify.annotations.Nullable;

/**
 * What an MEG recording says of its sensors, reached by {@link Recording#detail}. Samples are read
 * as they are stored: neither the projectors nor a change of compensation is applied.
 *
 * @param sensors the MEG and reference sensors by channel name, in the file's order
 * @param deviceToHead null if the head was not located, as in most empty-room runs
 * @param grade the order of gradient compensation that the stored samples have, 0 for none
 * @param compensations the orders for which the file holds coefficients
 */
public record MegSensors(
    Map<String, Sensor> sensors,
    @Nullable Transform deviceToHead,
    List<Projector> projectors,
    int grade,
    List<Compensation> compensations) {

  public MegSensors {
    sensors = Collections.unmodifiableMap(new LinkedHashMap<>(sensors));
    projectors = List.copyOf(projectors);
    compensations = List.copyOf(compensations);
  }

  /** The coefficients of one order, if the file holds them. */
  public Optional<Compensation> compensation(int order) {
    return compensations.stream().filter(each -> each.grade() == order).findFirst();
  }

  /**
   * The kind and place of one sensor.
   *
   * @param coilType its number in MNE's {@code coil_def.dat}, such as 5001 or 3012
   * @param location 12 values in the device frame, like MNE's {@code loc}: the centre in metres,
   *     then the unit vectors of the coil's own x, y and z
   */
  public record Sensor(int coilType, double[] location) {
    public Sensor {
      if (location.length != 12) {
        throw new IllegalArgumentException("a location has 12 values, not " + location.length);
      }
    }
  }

  /**
   * One order of synthetic gradiometers. At this order a channel reads {@code x[row] - sum of
   * coefficient(row, column) * x[column]}, where x is the uncompensated signal in teslas.
   *
   * @param rows the channels that it changes
   * @param columns the reference sensors
   * @param coefficients shaped [row][column], calibrated for samples as they are read
   */
  public record Compensation(
      int grade, List<String> rows, List<String> columns, double[][] coefficients) {
    public Compensation {
      rows = List.copyOf(rows);
      columns = List.copyOf(columns);
    }
  }
}
