package org.heschl.analysis.responses.simulation;

import static org.heschl.analysis.responses.simulation.PlantedResponse.EVOKED;
import static org.heschl.analysis.responses.simulation.PlantedResponse.HIGH_GAMMA;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.heschl.analysis.Context;
import org.heschl.analysis.Settings;
import org.heschl.anatomy.Hemisphere;
import org.heschl.format.bids.BidsWriter;
import org.heschl.parallel.Workers;
import org.heschl.pipeline.Simulation;
import org.heschl.recording.ArrayRecording;
import org.heschl.recording.Channel;
import org.heschl.recording.ChannelType;
import org.heschl.recording.Event;
import org.heschl.recording.Position;
import org.heschl.recording.Recording;
import org.heschl.recording.Table;
import org.heschl.signal.Noise;

/**
 * A BIDS data set of simulated patients with a grid, who hear standard tones and rare deviant ones.
 * Only the grid's quarter over the superior temporal gyrus responds. Of each four contacts there,
 * one has an evoked potential, one high gamma, and two have both, three times as large to a
 * deviant.
 */
public final class SimulatedOddball {
  private record Design(int people, int channels, double rateHz, int trials) {}

  private static final Design SMALL = new Design(8, 16, 400, 120);
  private static final Design PAPER = new Design(1, 256, 2048, 500);

  private static final List<String> REGIONS = List.of("MTG", "STG", "precentral", "postcentral");
  private static final String DEVIANT = "deviant";
  private static final double DEVIANT_GAIN = 3;
  private static final double BACKGROUND_V = 40e-6;
  private static final double MAINS_V = 15e-6;
  private static final Map<PlantedResponse, Double> SIZES = Map.of(EVOKED, -35e-6, HIGH_GAMMA, 0.4);

  private final Design design;
  private final boolean planted;
  private final long seed;

  private SimulatedOddball(Simulation study) {
    Design usual = study.sized(SMALL, PAPER);
    design =
        new Design(
            usual.people,
            study.count(Simulation.CHANNEL_COUNT, usual.channels),
            usual.rateHz,
            usual.trials * study.lengthFactor());
    planted = study.isPlanted();
    seed = study.seed();
  }

  /** Writes it into an empty folder. */
  public static void write(Path folder, String task, Settings settings, Context context) {
    Simulation study =
        new Simulation(
            folder, "Simulated responses to standard and deviant tones", settings, context);
    SimulatedOddball grid = new SimulatedOddball(study);
    BidsWriter writer = study.writer();
    Table.Builder truth = Table.builder("participant", "site", "signal", "peak_ms", "differs");
    study.forEachParticipant(
        grid.design.people,
        (label, person) -> {
          writer.run(
              label, task, grid.record(person, context.workers()), BidsWriter.Storage.INT_16);
          for (int c = 0; c < grid.design.channels; c++) {
            for (PlantedResponse response : grid.responses(c)) {
              truth.row(
                  label,
                  name(c),
                  response.name().toLowerCase(Locale.ROOT),
                  response.peakMs(),
                  grid.differs(c));
            }
          }
        });
    writer.truth("sites", truth.build());
  }

  private Recording record(int person, Workers workers) {
    Noise timing = new Noise(seed, person);
    List<Event> events = new ArrayList<>();
    long sample = Math.round(2 * design.rateHz);
    for (int t = 0; t < design.trials; t++) {
      events.add(
          new Event(sample / design.rateHz, 0.05, timing.index(4) == 0 ? DEVIANT : "standard"));
      sample += Math.round(timing.uniform(1.0, 1.4) * design.rateHz);
    }
    int count = Math.toIntExact(sample + Math.round(design.rateHz));
    return new ArrayRecording(
        workers
            .map(design.channels, c -> signal(new Noise(seed, person, c), c, count, events))
            .toArray(float[][]::new),
        design.rateHz,
        IntStream.range(0, design.channels).mapToObj(c -> contact(person, c)).toList(),
        events);
  }

  private float[] signal(Noise noise, int channel, int count, List<Event> events) {
    float[] signal = noise.pink(count, design.rateHz, BACKGROUND_V);
    for (PlantedResponse response : responses(channel)) {
      double size = SIZES.getOrDefault(response, 0.0) * noise.uniform(0.8, 1.3);
      for (Event event : events) {
        boolean larger = differs(channel) && event.label().equals(DEVIANT);
        response.add(signal, design.rateHz, event.onsetS(), size * (larger ? DEVIANT_GAIN : 1));
      }
    }
    noise.addSine(signal, design.rateHz, 50, MAINS_V);
    return signal;
  }

  private List<PlantedResponse> responses(int channel) {
    if (!planted || !region(channel).equals("STG")) {
      return List.of();
    }
    return differs(channel)
        ? List.of(HIGH_GAMMA, EVOKED)
        : List.of(channel % 2 == 0 ? EVOKED : HIGH_GAMMA);
  }

  private boolean differs(int channel) {
    return channel % 4 >= 2;
  }

  private String region(int channel) {
    return REGIONS.get(channel * REGIONS.size() / design.channels);
  }

  private static String name(int channel) {
    return "G" + (channel + 1);
  }

  private Channel contact(int person, int channel) {
    Hemisphere side = Hemisphere.BOTH.get(person % 2);
    int perRow = (int) Math.ceil(Math.sqrt(design.channels));
    int row = channel / perRow;
    double y = -45 + 60.0 * (channel % perRow) / perRow + person % 8;
    double z = -12 + 64.0 * row / perRow - person % 3;
    double x = 68 - Math.pow(y + 22, 2) / 150 - z * z / 120;
    return new Channel(
        name(channel),
        ChannelType.ECOG,
        "V",
        false,
        new Position(side == Hemisphere.LEFT ? -x : x, y, z, "MNI152NLin2009cAsym", false),
        Map.of("hemisphere", side.toString(), "roi", region(channel)));
  }
}
