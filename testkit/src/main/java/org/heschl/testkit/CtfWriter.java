package org.heschl.testkit;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.LongToDoubleFunction;

/**
 * Lays out a CTF data set for a test. A signal gives a channel's value in teslas or volts at each
 * sample, counted over all trials. Places are in metres, in MNE's device frame; the head coils put
 * the head frame there too.
 */
public final class CtfWriter {
  /** One count is about 0.3 fT, as on a real sensor, so fields up to 600 nT fit. */
  private static final double COUNTS_PER_TESLA = 3e15;

  private static final double COUNTS_PER_VOLT = 1e8;
  private static final double CLOCK_HZ = 12_000;
  private static final double DEWAR_HEIGHT_M = 0.19;
  private static final double[] NOWHERE = new double[3];
  private static final int CHANNEL_BYTES = 1328;
  private static final int COEFFICIENT_BYTES = 1992;

  private record Channel(
      String name, int type, double gain, double[] place, double[] up, LongToDoubleFunction at) {}

  private record Coefficients(int grade, String sensor, Map<String, Double> byReference) {}

  private final double rateHz;
  private final int samplesPerTrial;
  private final int trials;
  private final List<Channel> channels = new ArrayList<>();
  private final List<Coefficients> coefficients = new ArrayList<>();
  private final Map<String, List<String>> markers = new LinkedHashMap<>();
  private int trialsPerPart = Integer.MAX_VALUE;
  private int samplesBeforeTrigger;
  private int grade;

  /** Starts a data set without channels. */
  public CtfWriter(double rateHz, int samplesPerTrial, int trials) {
    this.rateHz = rateHz;
    this.samplesPerTrial = samplesPerTrial;
    this.trials = trials;
  }

  /** Adds an axial gradiometer (coil 5001) that faces along a unit vector. */
  public CtfWriter sensor(String name, double[] placeM, double[] facing, LongToDoubleFunction at) {
    channels.add(new Channel(name, 5, COUNTS_PER_TESLA, placeM, facing, at));
    return this;
  }

  /** Adds a reference magnetometer (coil 5002). */
  public CtfWriter reference(
      String name, double[] placeM, double[] facing, LongToDoubleFunction at) {
    channels.add(new Channel(name, 0, COUNTS_PER_TESLA / 16, placeM, facing, at));
    return this;
  }

  /** Adds a channel of the EEG amplifier, where ECG and EOG are recorded too. */
  public CtfWriter electrode(String name, LongToDoubleFunction at) {
    channels.add(new Channel(name, 9, COUNTS_PER_VOLT, NOWHERE, NOWHERE, at));
    return this;
  }

  /** Adds a trigger channel. */
  public CtfWriter trigger(String name, LongToDoubleFunction at) {
    channels.add(new Channel(name, 11, 1, NOWHERE, NOWHERE, at));
    return this;
  }

  /** Adds the system clock, in seconds; it reads 0 where the acquisition had stopped. */
  public CtfWriter clock(LongToDoubleFunction at) {
    channels.add(new Channel("SCLK01-177", 17, CLOCK_HZ, NOWHERE, NOWHERE, at));
    return this;
  }

  /** Gives a sensor's coefficients of one order, in teslas per tesla, by reference sensor. */
  public CtfWriter coefficients(int order, String sensor, Map<String, Double> byReference) {
    coefficients.add(new Coefficients(order, sensor, byReference));
    return this;
  }

  /** Says that the signals have this order of compensation. */
  public CtfWriter grade(int order) {
    grade = order;
    return this;
  }

  /** Adds a marker, timed from the trigger of a trial that is counted from 0. */
  public CtfWriter marker(String name, int trial, double timeS) {
    markers.computeIfAbsent(name, unused -> new ArrayList<>()).add(trial + "\t\t" + timeS);
    return this;
  }

  /** Puts each trial's trigger this many samples after its start. */
  public CtfWriter samplesBeforeTrigger(int count) {
    samplesBeforeTrigger = count;
    return this;
  }

  /** Continues the samples in {@code .1_meg4}, {@code .2_meg4} and so on. */
  public CtfWriter trialsPerPart(int count) {
    trialsPerPart = count;
    return this;
  }

  /** Writes the folder, whose name ends in ".ds", and returns it. */
  public Path write(Path folder) {
    String stem = String.valueOf(folder.getFileName()).replaceFirst("\\.ds$", ".");
    try {
      Files.createDirectories(folder);
      Files.write(folder.resolve(stem + "res4"), header());
      Files.writeString(folder.resolve(stem + "hc"), headCoils());
      if (!markers.isEmpty()) {
        Files.writeString(folder.resolve("MarkerFile.mrk"), markerFile());
      }
      for (int first = 0, part = 0; first < trials; first += trialsPerPart, part++) {
        Path file = folder.resolve(stem + (part == 0 ? "" : part + "_") + "meg4");
        writeTrials(file, first, Math.min(trials - first, trialsPerPart));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return folder;
  }

  private void writeTrials(Path file, int first, int count) throws IOException {
    ByteBuffer row = ByteBuffer.allocate(4 * samplesPerTrial);
    try (OutputStream out = Files.newOutputStream(file)) {
      out.write("MEG41CP\0".getBytes(ISO_8859_1));
      for (long trial = first; trial < first + count; trial++) {
        for (Channel channel : channels) {
          for (int i = 0; i < samplesPerTrial; i++) {
            double value = channel.at.applyAsDouble(trial * samplesPerTrial + i);
            row.putInt(4 * i, Math.toIntExact(Math.round(value * channel.gain)));
          }
          out.write(row.array());
        }
      }
    }
  }

  private byte[] header() {
    int names = 1846;
    int records = names + 32 * channels.size();
    int balancing = records + CHANNEL_BYTES * channels.size() + 2;
    byte[] header = new byte[balancing + COEFFICIENT_BYTES * coefficients.size()];
    ByteBuffer bytes = ByteBuffer.wrap(header);
    bytes.put(0, "MEG42RS".getBytes(ISO_8859_1));
    bytes.putInt(1288, samplesPerTrial).putShort(1292, (short) channels.size());
    bytes.putDouble(1296, rateHz).putDouble(1304, samplesPerTrial / rateHz * trials);
    bytes.putShort(1312, (short) trials).putInt(1316, samplesBeforeTrigger);
    for (int c = 0; c < channels.size(); c++) {
      bytes.put(names + 32 * c, channels.get(c).name.getBytes(ISO_8859_1));
      putChannel(bytes.slice(records + CHANNEL_BYTES * c, CHANNEL_BYTES), channels.get(c));
    }
    bytes.putShort(balancing - 2, (short) coefficients.size());
    for (int k = 0; k < coefficients.size(); k++) {
      ByteBuffer row = bytes.slice(balancing + COEFFICIENT_BYTES * k, COEFFICIENT_BYTES);
      putCoefficients(row, coefficients.get(k));
    }
    return header;
  }

  private void putChannel(ByteBuffer bytes, Channel channel) {
    bytes.putShort(0, (short) channel.type);
    bytes.putDouble(8, channel.gain).putDouble(16, 1).putDouble(24, 1);
    bytes.putShort(40, (short) 1).putShort(42, (short) (channel.type == 5 ? grade : 0));
    double[] placeCm = dewarCm(channel.place);
    double[] up = turn(channel.up);
    for (int axis = 0; axis < 3 && channel.type <= 5; axis++) {
      // With a positive gain the stored normal points away from where the sensor faces.
      bytes.putDouble(48 + 8 * axis, placeCm[axis]).putDouble(80 + 8 * axis, -up[axis]);
    }
  }

  private void putCoefficients(ByteBuffer bytes, Coefficients row) {
    bytes.put(0, row.sensor.getBytes(ISO_8859_1));
    bytes.put(32, ("G" + row.grade + "BR").getBytes(ISO_8859_1));
    List<String> references = row.byReference.keySet().stream().sorted().toList();
    bytes.putShort(40, (short) references.size());
    for (int k = 0; k < references.size(); k++) {
      String name = references.get(k);
      bytes.put(42 + 31 * k, name.getBytes(ISO_8859_1));
      double inCounts = row.byReference.getOrDefault(name, 0.0) * gain(row.sensor) / gain(name);
      bytes.putDouble(1592 + 8 * k, inCounts);
    }
  }

  private double gain(String name) {
    return channels.stream().filter(c -> c.name.equals(name)).findFirst().orElseThrow().gain;
  }

  /** The dewar's axes lie at 45 degrees to the device frame's. */
  private static double[] turn(double[] v) {
    return new double[] {(v[0] + v[1]) / Math.sqrt(2), (v[1] - v[0]) / Math.sqrt(2), v[2]};
  }

  private static double[] dewarCm(double... placeM) {
    double[] turned = turn(placeM);
    return new double[] {100 * turned[0], 100 * turned[1], 100 * (turned[2] - DEWAR_HEIGHT_M)};
  }

  private static String headCoils() {
    return coil("nasion", "dewar", dewarCm(0, 0.1, 0))
        + coil("left ear", "dewar", dewarCm(-0.08, 0, 0))
        + coil("right ear", "dewar", dewarCm(0.08, 0, 0))
        + coil("nasion", "head", 10, 0, 0)
        + coil("left ear", "head", 0, 8, 0)
        + coil("right ear", "head", 0, -8, 0);
  }

  private static String coil(String name, String frame, double... cm) {
    return String.format(
        Locale.ROOT,
        "measured %s coil position relative to %s (cm):\n\tx = %f\n\ty = %f\n\tz = %f\n",
        name,
        frame,
        cm[0],
        cm[1],
        cm[2]);
  }

  private String markerFile() {
    StringBuilder text = new StringBuilder("NUMBER OF MARKERS:\n" + markers.size() + "\n\n\n");
    markers.forEach(
        (name, rows) ->
            text.append("NAME:\n" + name + "\nNUMBER OF SAMPLES:\n" + rows.size())
                .append("\nLIST OF SAMPLES:\nTRIAL NUMBER\t\tTIME FROM SYNC POINT (in seconds)\n")
                .append(String.join("\n", rows) + "\n\n\n"));
    return text.toString();
  }
}
