package org.heschl.analysis.locate.simulation;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.heschl.analysis.Context;
import org.heschl.analysis.Settings;
import org.heschl.anatomy.Schematic;
import org.heschl.format.bids.BidsWriter;
import org.heschl.pipeline.SimulatedSubject;
import org.heschl.pipeline.Simulation;
import org.heschl.recording.ArrayRecording;
import org.heschl.recording.Channel;
import org.heschl.recording.ChannelType;
import org.heschl.recording.Table;
import org.heschl.signal.Noise;

/**
 * Internal. Simulated patients with their anatomy, three depth electrodes and a grid, on the left
 * and the right in turn. Their table has positions alone, and their recording is ten seconds of
 * noise.
 */
public final class SimulatedContacts {
  private static final double RATE_HZ = 256;

  /** The innermost contact of each shaft and the step to the next, in the right hemisphere. */
  private static final Map<String, double[]> SHAFTS =
      new TreeMap<>(
          Map.of(
              "H", new double[] {36, -27, 10, 2.8, 2, -0.9},
              "T", new double[] {36, -2, -7, 3.5, 0, 0},
              "F", new double[] {16, 24, 24, 3.2, 0.4, 1.2}));

  private SimulatedContacts() {}

  /** Writes a data set of such patients into an empty folder. */
  public static void write(Path folder, Settings settings, Context context) {
    Simulation study = new Simulation(folder, "Simulated implants", settings, context);
    Table.Builder truth =
        Table.builder("participant", "name", "hemisphere", "region", "x", "y", "z");
    study.forEachParticipant(
        2,
        (label, p) -> {
          SimulatedSubject subject = new SimulatedSubject(study.seed(), p);
          List<Channel> channels = new ArrayList<>();
          places()
              .forEach(
                  (name, at) -> {
                    double x = p % 2 == 0 ? -at[0] : at[0];
                    ChannelType type = name.startsWith("G") ? ChannelType.ECOG : ChannelType.SEEG;
                    channels.add(
                        new Channel(name, type, "V", false, subject.at(x, at[1], at[2]), Map.of()));
                    truth.row(
                        label,
                        name,
                        x < 0 ? "L" : "R",
                        Schematic.region(x, at[1], at[2]),
                        x,
                        at[1],
                        at[2]);
                  });
          Noise noise = new Noise(study.seed(), p);
          float[][] signals =
              Stream.generate(() -> noise.pink((int) (10 * RATE_HZ), RATE_HZ, 40e-6))
                  .limit(channels.size())
                  .toArray(float[][]::new);
          study
              .writer()
              .run(
                  label,
                  "check",
                  new ArrayRecording(signals, RATE_HZ, channels, List.of()),
                  BidsWriter.Storage.INT_16);
          subject.write(study.writer(), label);
        });
    study.writer().truth("contacts", truth.build());
  }

  private static Map<String, double[]> places() {
    Map<String, double[]> places = new LinkedHashMap<>();
    SHAFTS.forEach(
        (shaft, line) -> {
          for (int n = 0; n < 9; n++) {
            places.put(
                shaft + (n + 1),
                new double[] {line[0] + n * line[3], line[1] + n * line[4], line[2] + n * line[5]});
          }
        });
    for (int n = 0; n < 32; n++) {
      int row = n / 8;
      double y = 8 - 9.2 * (n % 8) + 3.9 * row;
      double z = -22 + 3.9 * (n % 8) + 9.2 * row;
      double x = 75;
      // A contact bridges the fissure, so the brain is felt for above and below it too.
      while (x > 30
          && Math.max(Schematic.depthMm(x, y, z - 4), Schematic.depthMm(x, y, z + 4)) < 1) {
        x -= 0.5;
      }
      places.put("G" + (n + 1), new double[] {x, y, z});
    }
    return places;
  }
}
