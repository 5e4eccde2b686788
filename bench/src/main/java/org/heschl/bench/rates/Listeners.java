package org.heschl.bench.rates;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.heschl.Analysis;
import org.heschl.Heschl;
import org.heschl.Run;
import org.heschl.analysis.Results;
import org.heschl.analysis.intersubject.IntersubjectOptions;
import org.heschl.analysis.intersubject.IntersubjectOptions.Part;
import org.heschl.analysis.intersubject.simulation.SimulatedBackground;
import org.heschl.format.wav.WavWriter;
import org.heschl.recording.Channel;
import org.heschl.recording.ChannelType;
import org.heschl.recording.Position;
import org.heschl.signal.Noise;

/**
 * A small simulated study of patients who hear one sound and then rest, each with a strip of
 * contacts at the same places. Every contact drifts and bursts by itself; the rest is added to the
 * task. Levels are logarithms of an amplitude, at 100 Hz.
 */
final class Listeners {
  static final int PEOPLE = 4;
  static final int CONTACTS = 6;

  /** So many of each person's contacts follow a drive. */
  static final int FOLLOWERS = 4;

  private static final int SECONDS = 100;
  private static final int LEVEL_HZ = 100;
  private static final int LEVELS = SECONDS * LEVEL_HZ;

  /** With gamma from 40 to 95 Hz, this halves the work that the usual band would take. */
  private static final int RATE_HZ = 200;

  private static final String[] BANDS = {"gamma=40-95", "alpha=8-12"};
  private static final int HOLD = RATE_HZ / LEVEL_HZ;

  /** A number for each person's each contact. */
  interface BySite {
    double of(int person, int contact);
  }

  /** Changes a person's signals in the task or at rest, shaped [contact][sample]. */
  interface Fault {
    void apply(float[][] signals, boolean listening);
  }

  final Noise noise;

  /** The level of the sound. */
  final double[] sound;

  private final double[][][] gamma = new double[PEOPLE][CONTACTS][LEVELS];
  private final double[][][] alpha = new double[PEOPLE][CONTACTS][LEVELS];
  private final float[] carrier = new float[SECONDS * RATE_HZ];
  private final List<Fault> faults = new ArrayList<>();
  private boolean hasAlpha;
  private Analysis analysis =
      Heschl.analysis("intersubject").withThreads(1).with("reference", "none");

  Listeners(String study, int draw) {
    noise = new Noise(draw, study.hashCode());
    sound = drive(6);
    noise.addWhite(carrier, 1);
  }

  /** A new level of SD 1, with changes up to a frequency. */
  double[] drive(double highestHz) {
    return SimulatedBackground.smoothNoise(LEVELS, highestHz, noise);
  }

  /** A level that is a function of time. */
  static double[] course(IntToDoubleFunction ofCentiseconds) {
    return IntStream.range(0, LEVELS).mapToDouble(ofCentiseconds).toArray();
  }

  /** Lets gamma at the followers follow a drive. */
  Listeners following(double[] drive, BySite depth, BySite lagMs) {
    addToFollowers(gamma, drive, depth, lagMs);
    return this;
  }

  /** The same for alpha, which is otherwise left out of the study. */
  Listeners alphaFollowing(double[] drive, double depth, double lagMs) {
    hasAlpha = true;
    addToFollowers(alpha, drive, (p, c) -> depth, (p, c) -> lagMs);
    return this;
  }

  /** In each brain, lets one contact drive another 40 ms later with a signal of its own. */
  Listeners linking(int source, int target, double depth) {
    for (double[][] own : gamma) {
      double[] signal = drive(15);
      add(own[source], signal, depth, 0);
      add(own[target], signal, depth, 40);
    }
    return this;
  }

  Listeners with(Fault fault) {
    faults.add(fault);
    return this;
  }

  Listeners with(String option, String... words) {
    analysis = analysis.with(option, words);
    return this;
  }

  /** The sound's waveform. */
  float[] waveform() {
    float[] waveform = carrier.clone();
    for (int i = 0; i < waveform.length; i++) {
      waveform[i] *= (float) (0.02 * Math.exp(0.4 * sound[i / HOLD]));
    }
    return waveform;
  }

  private static void addToFollowers(
      double[][][] levels, double[] drive, BySite depth, BySite lagMs) {
    for (int p = 0; p < PEOPLE; p++) {
      for (int c = 0; c < FOLLOWERS; c++) {
        add(levels[p][c], drive, depth.of(p, c), lagMs.of(p, c));
      }
    }
  }

  private static void add(double[] level, double[] drive, double depth, double lagMs) {
    double lag = lagMs * LEVEL_HZ / 1000;
    int whole = (int) Math.floor(lag);
    double part = lag - whole;
    for (int t = 0; t < LEVELS; t++) {
      double later = drive[Math.floorMod(t - whole, LEVELS)];
      level[t] += depth * (later + part * (drive[Math.floorMod(t - whole - 1, LEVELS)] - later));
    }
  }

  /** Records and analyses the study. */
  Results analyse() {
    List<Channel> strip =
        IntStream.range(0, CONTACTS)
            .mapToObj(
                c ->
                    new Channel(
                        "G" + (c + 1),
                        ChannelType.ECOG,
                        "V",
                        false,
                        new Position(-60, 12 * c - 40, 10, "MNI305", false),
                        Map.of()))
            .toList();
    boolean rests = analysis.settings().get(IntersubjectOptions.PARTS).contains(Part.WITHIN);
    List<Run> runs = new ArrayList<>();
    for (int p = 0; p < PEOPLE; p++) {
      for (boolean listening : rests ? List.of(true, false) : List.of(true)) {
        float[][] signals = new float[CONTACTS][];
        for (int c = 0; c < CONTACTS; c++) {
          signals[c] = record(p, c, listening);
        }
        faults.forEach(fault -> fault.apply(signals, listening));
        runs.add(
            new Run(
                "sub-" + (p + 1),
                listening ? "music" : "rest",
                Heschl.wrap(signals, RATE_HZ, strip, List.of())));
      }
    }
    try {
      Path file = Files.createTempFile("heschl-sound", ".wav");
      try {
        WavWriter.write(file, RATE_HZ, waveform());
        return analysis
            .with("bands", Arrays.copyOf(BANDS, hasAlpha ? 2 : 1))
            .with("stimulus", file.toString())
            .run(runs);
      } finally {
        Files.delete(file);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private float[] record(int person, int contact, boolean listening) {
    double[] background = background();
    double[] none = new double[LEVELS];
    float[] signal = fast(background, listening ? gamma[person][contact] : none);
    if (hasAlpha) {
      double[] level = listening ? alpha[person][contact] : none;
      // A resonance at 10 Hz that is some 6 Hz wide.
      double feedback = 2 * 0.9 * Math.cos(2 * Math.PI * 10 / RATE_HZ);
      double last = 0;
      double before = 0;
      for (int t = 0; t < LEVELS; t++) {
        double gain = 2e-6 * Math.exp(background[t] + level[t]);
        for (int i = t * HOLD; i < (t + 1) * HOLD; i++) {
          double now = feedback * last - 0.9 * 0.9 * before + noise.uniform(-1, 1);
          signal[i] += (float) (gain * now);
          before = last;
          last = now;
        }
      }
    }
    return signal;
  }

  /** A drift of about a tenth that forgets in 3 s, and up to four brief surges a minute. */
  private double[] background() {
    double[] level = new double[LEVELS];
    double drift = 0.1 * noise.normal();
    for (int t = 0; t < LEVELS; t++) {
      drift += noise.uniform(-0.014, 0.014) - drift / (3 * LEVEL_HZ);
      level[t] = drift;
    }
    for (int surges = noise.index(1 + 4 * SECONDS / 60); surges > 0; surges--) {
      int start = noise.index(LEVELS - LEVEL_HZ);
      for (int t = 0; t < LEVEL_HZ / 5; t++) {
        level[start + t] += 1.6 * Math.pow(Math.sin(5 * Math.PI * t / LEVEL_HZ), 2);
      }
    }
    return level;
  }

  /** Fast activity of some 10 µV, whose level is the sum of two. */
  float[] fast(double[] level, double[] more) {
    float[] signal = new float[SECONDS * RATE_HZ];
    double last = 0;
    for (int t = 0; t < LEVELS; t++) {
      double gain = 1e-5 * Math.exp(level[t] + more[t]);
      for (int i = t * HOLD; i < (t + 1) * HOLD; i++) {
        double now = noise.uniform(-1, 1);
        signal[i] = (float) (gain * (now - last));
        last = now;
      }
    }
    return signal;
  }

  /** Adds some of one signal to another. */
  static void mix(float[] signal, double share, float[] into) {
    for (int i = 0; i < into.length; i++) {
      into[i] += (float) (share * signal[i]);
    }
  }

  /** Adds a course to the sound's level. */
  Listeners soundAlso(double[] course) {
    Arrays.setAll(sound, t -> sound[t] + course[t]);
    return this;
  }
}
