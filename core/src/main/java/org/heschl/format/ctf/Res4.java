package org.heschl.format.ctf;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.heschl.format.BinaryFile;
import org.heschl.format.FixedText;
import org.heschl.format.Limits;
import org.heschl.format.Text;
import org.heschl.recording.InputException;
import org.heschl.recording.MegSensors.Compensation;

/**
 * The header of a data set. It is big-endian: fixed fields, the run's description, the filters, the
 * channels' names, their records, and the coefficients of compensation.
 *
 * @param samplesBeforeTrigger how far into each trial its time 0 lies; it may be negative
 */
record Res4(
    int samplesPerTrial,
    int trialCount,
    double samplingRateHz,
    int samplesBeforeTrigger,
    List<CtfChannel> channels,
    List<Compensation> compensations) {

  private static final int FIXED_BYTES = 1844;
  private static final int NAME_BYTES = 32;
  private static final int REFERENCE_NAME_BYTES = 31;
  private static final int MOST_REFERENCES = 50;
  private static final int COEFFICIENT_RECORD_BYTES = 1992;

  /** The real coefficients of orders 1 to 3. The ideal ones, such as "G3OI", are not used. */
  private static final List<String> ORDERS = List.of("G1BR", "G2BR", "G3BR");

  static Res4 read(Path path) {
    try (BinaryFile file = BinaryFile.open(path, ByteOrder.BIG_ENDIAN)) {
      Limits.require(path, file.size(), Limits.HEADER_BYTES, "bytes of header");
      if (!text(file.read(0, 8), 0, 8).matches("MEG4.RS")) {
        throw damaged(path, "it does not open with MEG41RS or MEG42RS");
      }
      ByteBuffer fixed = file.read(0, FIXED_BYTES);
      int samplesPerTrial = fixed.getInt(1288);
      int channelCount = fixed.getShort(1292);
      if (samplesPerTrial < 1 || channelCount < 1) {
        throw damaged(
            path, "it gives " + channelCount + " channels of " + samplesPerTrial + " samples");
      }
      long namesAt = afterFilters(file, FIXED_BYTES + Integer.toUnsignedLong(fixed.getInt(1836)));
      int channelBytes = channelCount * (NAME_BYTES + CtfChannel.RECORD_BYTES);
      List<CtfChannel> channels = channels(path, file.read(namesAt, channelBytes), channelCount);
      return new Res4(
          samplesPerTrial,
          Short.toUnsignedInt(fixed.getShort(1312)),
          Limits.requireRate(path, fixed.getDouble(1296)),
          fixed.getInt(1316),
          channels,
          compensations(file, namesAt + channelBytes, channels));
    }
  }

  static InputException damaged(Path path, String why) {
    return new InputException(
        path, "it is not a sound CTF file: " + why, "Copy the whole .ds folder again.");
  }

  /** Each filter is a frequency, a class, a type, and a counted list of parameters. */
  private static long afterFilters(BinaryFile file, long start) {
    long position = start + 2;
    for (int left = count(file, start); left > 0; left--) {
      position += 18 + 8L * count(file, position + 16);
    }
    return position;
  }

  private static int count(BinaryFile file, long position) {
    return Short.toUnsignedInt(file.read(position, 2).getShort());
  }

  private static List<CtfChannel> channels(Path path, ByteBuffer bytes, int count) {
    List<CtfChannel> channels = new ArrayList<>();
    for (int c = 0; c < count; c++) {
      int at = count * NAME_BYTES + c * CtfChannel.RECORD_BYTES;
      String name = text(bytes, c * NAME_BYTES, NAME_BYTES);
      CtfChannel channel = CtfChannel.read(name, bytes.slice(at, CtfChannel.RECORD_BYTES));
      if (channel.measuresField() && !Double.isFinite(channel.gain())) {
        throw damaged(path, "sensor " + Text.quoted(name) + " has no gain");
      }
      channels.add(channel);
    }
    return channels;
  }

  /** A record for each order and sensor: its name, the order, and named coefficients. */
  private static List<Compensation> compensations(
      BinaryFile file, long position, List<CtfChannel> channels) {
    int count = position == file.size() ? 0 : count(file, position);
    if (count == 0) {
      return List.of();
    }
    ByteBuffer bytes = file.read(position + 2, count * COEFFICIENT_RECORD_BYTES);
    Map<String, Double> gains = new HashMap<>();
    channels.forEach(channel -> gains.put(channel.name(), channel.gain()));
    List<Compensation> found = new ArrayList<>();
    for (String order : ORDERS) {
      Map<String, Map<String, Double>> rows = new LinkedHashMap<>();
      for (int at = 0; at < bytes.limit(); at += COEFFICIENT_RECORD_BYTES) {
        String sensor = text(bytes, at, NAME_BYTES);
        if (text(bytes, at + NAME_BYTES, 4).equals(order) && gains.containsKey(sensor)) {
          rows.put(sensor, coefficients(file.path(), bytes, at, gains.get(sensor), gains));
        }
      }
      if (!rows.isEmpty()) {
        found.add(matrix(file.path(), ORDERS.indexOf(order) + 1, rows));
      }
    }
    return found;
  }

  /** The stored coefficients relate counts; the ratio of the gains makes them relate teslas. */
  private static Map<String, Double> coefficients(
      Path path, ByteBuffer bytes, int at, double sensorGain, Map<String, Double> gains) {
    int count = bytes.getShort(at + 40);
    if (count < 0 || count > MOST_REFERENCES) {
      throw damaged(path, "a sensor has " + count + " coefficients");
    }
    int namesAt = at + 42;
    int valuesAt = namesAt + MOST_REFERENCES * REFERENCE_NAME_BYTES;
    Map<String, Double> row = new LinkedHashMap<>();
    for (int k = 0; k < count; k++) {
      String reference = text(bytes, namesAt + k * REFERENCE_NAME_BYTES, REFERENCE_NAME_BYTES);
      double stored = bytes.getDouble(valuesAt + 8 * k);
      if (stored != 0 || gains.containsKey(reference)) {
        row.put(reference, stored * sensorGain / gains.getOrDefault(reference, Double.NaN));
      }
    }
    return row;
  }

  private static Compensation matrix(Path path, int grade, Map<String, Map<String, Double>> rows) {
    List<String> columns =
        rows.values().stream().flatMap(row -> row.keySet().stream()).distinct().toList();
    Limits.require(path, columns.size(), 10 * MOST_REFERENCES, "reference sensors");
    double[][] values =
        rows.values().stream()
            .map(row -> columns.stream().mapToDouble(name -> row.getOrDefault(name, 0.0)).toArray())
            .toArray(double[][]::new);
    return new Compensation(grade, List.copyOf(rows.keySet()), columns, values);
  }

  static String text(ByteBuffer bytes, int at, int length) {
    return FixedText.read(bytes, at, length).strip();
  }
}
