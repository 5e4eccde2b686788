package org.heschl.analysis.tonotopy.simulation;

import static org.heschl.analysis.tonotopy.simulation.SimulatedRecording.SLOW_HZ;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.heschl.analysis.tonotopy.ToneTrain;
import org.heschl.analysis.tonotopy.ToneTrain.Tone;
import org.heschl.analysis.tonotopy.simulation.SimulatedRecording.Signals;
import org.heschl.parallel.Workers;
import org.heschl.recording.Channel;
import org.heschl.recording.ChannelType;
import org.heschl.recording.Position;
import org.heschl.recording.Recording;
import org.heschl.recording.Table;
import org.heschl.signal.Noise;

/**
 * A simulated participant with a grid of electrodes on each superior temporal gyrus. Best frequency
 * runs high, low, high from back to front, and more electrodes respond on the right.
 */
public final class SimulatedEcog {
  private static final int COLUMNS = 8;
  private static final double GRID_LENGTH_MM = 42;
  private static final double BACKGROUND_V = 30e-6;
  private static final double WHITE_V_PER_ROOT_HZ = 0.2e-6;
  private static final double RESPONSE_V = 150e-6;
  private static final double RESPONSE_SD_S = 0.012;
  private static final double TUNED_LEFT = 0.45;
  private static final double TUNED_RIGHT = 0.8;

  /** What was planted in an electrode; all NaN if it does not respond. */
  private record Planted(double bestHz, double bandwidthOct, double latencyMs) {}

  private final SimulatedDesign design;
  private final int participant;
  private final List<Channel> channels = new ArrayList<>();
  private final List<Planted> planted = new ArrayList<>();

  /** Lays out participant 0, 1, ... */
  public SimulatedEcog(SimulatedDesign design, int participant) {
    this.design = design;
    this.participant = participant;
    Noise random = new Noise(design.seed(), participant);
    int leftCount = design.channelCount() / 2;
    for (int c = 0; c < design.channelCount(); c++) {
      boolean left = c < leftCount;
      addElectrode(left, left ? c : c - leftCount, random);
    }
  }

  private void addElectrode(boolean left, int number, Noise random) {
    double along = 2.0 * (number % COLUMNS) / (COLUMNS - 1) - 1;
    int row = number / COLUMNS;
    double pitchMm = Math.min(6, 400.0 / design.channelCount());
    Position at =
        new Position(
            (left ? -1 : 1) * (66 - 3 * along),
            -22 + along * GRID_LENGTH_MM / 2,
            10 - 6 * along - pitchMm * row,
            "MNI152NLin2009cAsym",
            false);
    String side = left ? "L" : "R";
    channels.add(
        new Channel(
            side + "G" + (number + 1),
            ChannelType.ECOG,
            "V",
            false,
            at,
            Map.of("hemisphere", side)));
    boolean tuned = random.uniform(0, 1) < (left ? TUNED_LEFT : TUNED_RIGHT) && design.planted();
    int step = (int) Math.round(4 + 18 * Math.abs(along) + random.uniform(-2, 2));
    Planted response =
        new Planted(
            (double) Math.round(ToneTrain.frequencyHz(step)),
            random.uniform(1, 2.5),
            random.uniform(88, 112));
    planted.add(tuned ? response : new Planted(Double.NaN, Double.NaN, Double.NaN));
  }

  /** The recording, with the tones as its events. */
  public Recording record(Workers workers) {
    long seed = new Noise(design.seed(), participant, -1).index(Integer.MAX_VALUE);
    ToneTrain train = new ToneTrain(design.durationS(), seed);
    float[][] slow = workers.map(channels.size(), c -> signal(c, train)).toArray(float[][]::new);
    double[] white = new double[channels.size()];
    Arrays.fill(white, WHITE_V_PER_ROOT_HZ);
    return new SimulatedRecording(
        design.rateHz(),
        design.sampleCount(design.durationS()),
        channels,
        train.events(),
        new Signals(slow, white, seed + 1),
        null);
  }

  private float[] signal(int channel, ToneTrain train) {
    int count = SimulatedRecording.slowCount(design.durationS());
    float[] slow =
        new Noise(design.seed(), participant, channel).pink(count, SLOW_HZ, BACKGROUND_V);
    Planted site = planted.get(channel);
    for (Tone tone : Double.isNaN(site.bestHz) ? List.<Tone>of() : train.tones()) {
      double gain =
          SimulatedRecording.tuning((double) tone.roundedHz(), site.bestHz, site.bandwidthOct);
      SimulatedRecording.addBump(
          slow, tone.onsetS() + site.latencyMs / 1000, RESPONSE_SD_S, -RESPONSE_V * gain);
    }
    return slow;
  }

  /** Adds a row of {@link SimulatedDesign#TRUTH_COLUMNS} for each electrode. */
  public void addTruth(String label, Table.Builder truth) {
    for (int c = 0; c < channels.size(); c++) {
      Channel channel = channels.get(c);
      Planted site = planted.get(c);
      truth.row(
          label,
          channel.name(),
          channel.label("hemisphere").orElseThrow(),
          site.bestHz,
          site.bandwidthOct,
          site.latencyMs);
    }
  }
}
