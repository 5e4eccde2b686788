package org.heschl.analysis.qc.simulation;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.heschl.analysis.Context;
import org.heschl.analysis.Settings;
import org.heschl.format.bids.BidsWriter;
import org.heschl.pipeline.Simulation;
import org.heschl.recording.ArrayRecording;
import org.heschl.recording.Channel;
import org.heschl.recording.ChannelType;
import org.heschl.recording.Event;
import org.heschl.recording.Table;
import org.heschl.signal.Noise;

/**
 * Simulated depth recordings with the faults of a ward: bad contacts, spikes, clipping and padding.
 * One contact responds strongly to the clicks, and one has a strong rhythm; neither is a fault.
 */
public final class SimulatedFaults {
  private static final double RATE_HZ = 1000;
  private static final double MAINS_HZ = 50;
  private static final int CONTACTS_OF_SHAFT = 8;
  private static final double NOISE_V = 40e-6;

  // The contacts that have something planted, by index.
  private static final int RESPONDING = 1;
  private static final int RHYTHMIC = 3;
  private static final int FLAT = 5;
  private static final int NOISY = 8;
  private static final int HUMMING = 10;
  private static final int SPIKING = 12;
  private static final int CLIPPING = 14;

  private final String participant;
  private final Noise random;
  private final int seconds;
  private final Table.Builder truth;
  private final List<Channel> channels = new ArrayList<>();
  private final List<Event> clicks = new ArrayList<>();
  private final float[][] signals;

  private SimulatedFaults(int index, Simulation study, Table.Builder truth) {
    int contacts = study.count(Simulation.CHANNEL_COUNT, study.sized(16, 128));
    this.participant = BidsWriter.label(index);
    this.random = new Noise(study.seed(), index);
    this.seconds = study.sized(60, 300) * study.lengthFactor();
    this.truth = truth;
    this.signals = new float[contacts + 1][sample(seconds)];
    for (int c = 0; c < contacts; c++) {
      int shaft = c / CONTACTS_OF_SHAFT;
      channels.add(
          new Channel(
              (char) ('A' + shaft % 26) + "x".repeat(shaft / 26) + (c % CONTACTS_OF_SHAFT + 1),
              ChannelType.SEEG,
              "V"));
      signals[c] = random.pink(sample(seconds), RATE_HZ, NOISE_V);
      random.addSine(signals[c], RATE_HZ, MAINS_HZ, NOISE_V / 5);
    }
    channels.add(new Channel("DC01", ChannelType.TRIG, "V"));
    random.addWhite(signals[contacts], 5e-6);
    for (double atS = 2; atS < seconds - 4; atS += random.uniform(0.9, 1.3)) {
      clicks.add(new Event(sample(atS) / RATE_HZ, 0, "click"));
      Arrays.fill(signals[contacts], sample(atS), sample(atS) + 30, 2e-3f);
      addWave(RESPONDING, atS + 0.05, 0.01, 600e-6);
    }
    random.addSine(signals[RHYTHMIC], RATE_HZ, 10, 5 * NOISE_V);
  }

  /** Writes a BIDS data set into an empty folder, with the faults as its truth. */
  public static void write(Path folder, Settings settings, Context context) {
    Simulation study =
        new Simulation(folder, "Simulated recordings with faults", settings, context);
    BidsWriter writer = study.writer();
    Table.Builder truth = Table.builder("participant", "channel", "fault", "time_s");
    study.forEachParticipant(
        1,
        (label, p) -> {
          SimulatedFaults patient = new SimulatedFaults(p, study, truth);
          if (study.isPlanted()) {
            patient.plantFaults();
          }
          writer.run(
              label,
              "clicks",
              new ArrayRecording(patient.signals, RATE_HZ, patient.channels, patient.clicks),
              BidsWriter.Storage.INT_16);
        });
    writer.truth("faults", truth.build());
  }

  private void plantFaults() {
    Arrays.fill(signals[FLAT], 0);
    record(FLAT, "flat", Double.NaN);
    random.addWhite(signals[NOISY], 10 * NOISE_V);
    record(NOISY, "noisy", Double.NaN);
    random.addSine(signals[HUMMING], RATE_HZ, MAINS_HZ, 20 * NOISE_V);
    record(HUMMING, "mains", Double.NaN);
    for (double atS = random.uniform(3, 6); atS < seconds - 4; atS += random.uniform(2, 7)) {
      addWave(SPIKING, atS, 0.011, -800e-6);
      addWave(SPIKING, atS + 0.13, 0.05, 250e-6);
      record(SPIKING, "spike", atS);
    }
    // The converter ends at 3.3 mV.
    addWave(CLIPPING, seconds / 3.0, 0.4, 6e-3);
    record(CLIPPING, "clipped", seconds / 3.0);
    for (float[] signal : signals) {
      Arrays.fill(signal, sample(seconds - 2), signal.length, 0);
    }
    truth.row(participant, Table.MISSING, "padding", seconds - 1);
  }

  private void record(int channel, String fault, double timeS) {
    truth.row(participant, channels.get(channel).name(), fault, timeS);
  }

  private void addWave(int channel, double atS, double sdS, double height) {
    for (int i = sample(atS - 5 * sdS); i < sample(atS + 5 * sdS); i++) {
      double away = (i / RATE_HZ - atS) / sdS;
      signals[channel][i] += (float) (height * StrictMath.exp(-away * away / 2));
    }
  }

  private static int sample(double timeS) {
    return (int) Math.round(timeS * RATE_HZ);
  }
}
