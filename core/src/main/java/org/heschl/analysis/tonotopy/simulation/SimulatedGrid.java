package org.heschl.analysis.tonotopy.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntUnaryOperator;
import org.heschl.analysis.tonotopy.ToneTrain;
import org.heschl.recording.ArrayRecording;
import org.heschl.recording.Channel;
import org.heschl.recording.ChannelType;
import org.heschl.recording.Event;
import org.heschl.recording.Position;
import org.heschl.recording.Recording;
import org.heschl.signal.Noise;
import org.heschl.stats.linalg.Matrix;

/**
 * A simulated patient's grids, into which responses and confounds are put one at a time: for
 * measuring how often each finding is claimed. Sizes are in SDs of the 1/f background.
 */
public final class SimulatedGrid {
  /** From back to front. */
  public static final int COLUMNS = 6;

  private static final double PITCH_MM = 6;
  private static final double BACKGROUND_V = 40e-6;
  private static final double RESPONSE_SD_S = 0.01;
  private static final double BANDWIDTH_OCT = 1.2;
  private static final double TONE_S = 0.05;

  private final Noise random;
  private final double rateHz;
  private final double[] onsetsS;
  private final double[] frequenciesHz;
  private final List<Channel> channels = new ArrayList<>();
  private float[][] samples;

  /**
   * Starts with noise, and the usual train of tones.
   *
   * @param sides "L" or "R" for each row of contacts
   */
  public SimulatedGrid(Noise random, double rateHz, double seconds, String... sides) {
    this.random = random;
    this.rateHz = rateHz;
    List<ToneTrain.Tone> tones =
        new ToneTrain(seconds - 1, random.index(Integer.MAX_VALUE)).tones();
    onsetsS = tones.stream().mapToDouble(ToneTrain.Tone::onsetS).toArray();
    frequenciesHz = tones.stream().mapToDouble(tone -> (double) tone.roundedHz()).toArray();
    samples = new float[sides.length * COLUMNS][];
    for (int c = 0; c < samples.length; c++) {
      int row = c / COLUMNS;
      Position at =
          new Position(
              sides[row].equals("L") ? -62 : 62,
              PITCH_MM * (c % COLUMNS),
              PITCH_MM * row,
              "ACPC",
              false);
      channels.add(
          new Channel(
              "G" + (c + 1), ChannelType.ECOG, "V", false, at, Map.of("hemisphere", sides[row])));
      samples[c] = random.pink((int) (seconds * rateHz), rateHz, BACKGROUND_V);
    }
  }

  public int contactCount() {
    return samples.length;
  }

  public int toneCount() {
    return onsetsS.length;
  }

  /** A tuning curve: of a tone's frequency, the size of the response. */
  public static DoubleUnaryOperator tunedTo(double bestHz, double size) {
    return hz -> size * SimulatedRecording.tuning(hz, bestHz, BANDWIDTH_OCT);
  }

  /** Gives each tone another frequency, in quarter octaves above 100 Hz. Call it first. */
  public void play(IntUnaryOperator stepOfTone) {
    for (int k = 0; k < onsetsS.length; k++) {
      frequenciesHz[k] = Math.rint(ToneTrain.frequencyHz(stepOfTone.applyAsInt(k)));
    }
  }

  /** Adds a deflection after each tone. */
  public void addEvoked(int contact, double latencyS, DoubleUnaryOperator curve) {
    addBumps(contact, latencyS, curve, false);
  }

  /** Adds a burst of 80 to 140 Hz after each tone, at a random phase. */
  public void addGamma(int contact, double latencyS, DoubleUnaryOperator curve) {
    addBumps(contact, latencyS, curve, true);
  }

  private void addBumps(int contact, double latencyS, DoubleUnaryOperator curve, boolean gamma) {
    for (int k = 0; k < onsetsS.length; k++) {
      double size = BACKGROUND_V * curve.applyAsDouble(frequenciesHz[k]);
      double radiansPerS = gamma ? 2 * Math.PI * random.uniform(80, 140) : 0;
      double phase = gamma ? random.uniform(0, 2 * Math.PI) : 0;
      add(
          contact,
          onsetsS[k] + latencyS - 4 * RESPONSE_SD_S,
          8 * RESPONSE_SD_S,
          s -> {
            double away = s / RESPONSE_SD_S - 4;
            return size * Math.exp(-away * away / 2) * Math.cos(radiansPerS * s + phase);
          });
    }
  }

  /** Adds the tones themselves, as far as the sampling rate holds them. */
  public void addSound(int contact, double size) {
    for (int k = 0; k < onsetsS.length; k++) {
      double hz = frequenciesHz[k];
      if (hz < rateHz / 2) {
        add(contact, onsetsS[k], TONE_S, s -> size * BACKGROUND_V * Math.sin(2 * Math.PI * hz * s));
      }
    }
  }

  private void add(int contact, double fromS, double lengthS, DoubleUnaryOperator wave) {
    for (int i = (int) Math.max(0, Math.ceil(fromS * rateHz));
        i < (fromS + lengthS) * rateHz;
        i++) {
      samples[contact][i] += (float) wave.applyAsDouble(i / rateHz - fromS);
    }
  }

  /** Adds a response to every tone that fades to nothing in the course of the recording. */
  public void addFading(int contact, double latencyS, double size) {
    int[] heard = {0};
    addEvoked(contact, latencyS, hz -> size * (1 - (double) heard[0]++ / onsetsS.length));
  }

  /** Volume conduction: each contact sees all that is there so far, with a Gaussian fall-off. */
  public void spread(double sdMm) {
    List<Position> places =
        channels.stream().map(Channel::position).map(Objects::requireNonNull).toList();
    float[][] mixed = new float[samples.length][samples[0].length];
    Matrix.of(
            samples.length,
            samples.length,
            (a, b) -> Math.exp(-Math.pow(places.get(a).distanceTo(places.get(b)) / sdMm, 2) / 2))
        .addMixed(samples, mixed);
    samples = mixed;
  }

  /** Subtracts the last contact from the others, which is then flat. */
  public void referToLast() {
    float[] reference = samples[samples.length - 1];
    for (float[] own : samples) {
      for (int i = 0; i < own.length; i++) {
        own[i] -= reference[i];
      }
    }
  }

  /** The recording, with the tones as its events. */
  public Recording recording() {
    List<Event> events = new ArrayList<>();
    for (int k = 0; k < onsetsS.length; k++) {
      events.add(
          new Event(
              onsetsS[k],
              TONE_S,
              "tone",
              Map.of("frequency_hz", Long.toString((long) frequenciesHz[k]))));
    }
    return new ArrayRecording(samples, rateHz, channels, events);
  }
}
