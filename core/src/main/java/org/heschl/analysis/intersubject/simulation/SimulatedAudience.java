package org.heschl.analysis.intersubject.simulation;

import static org.heschl.analysis.intersubject.simulation.SimulatedBackground.RATE_HZ;
import static org.heschl.analysis.intersubject.simulation.SimulatedBackground.smoothNoise;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.heschl.analysis.Context;
import org.heschl.analysis.Settings;
import org.heschl.format.bids.BidsWriter;
import org.heschl.format.wav.WavWriter;
import org.heschl.parallel.Workers;
import org.heschl.pipeline.Simulation;
import org.heschl.recording.ArrayRecording;
import org.heschl.recording.Channel;
import org.heschl.recording.ChannelType;
import org.heschl.recording.Event;
import org.heschl.recording.Position;
import org.heschl.recording.Recording;
import org.heschl.recording.Table;
import org.heschl.signal.Band;
import org.heschl.signal.Noise;
import org.heschl.signal.filter.Butterworth;

/**
 * Internal. Simulated people with a grid on the left hemisphere, who hear one sound and then rest.
 *
 * <p>During the sound, gamma in a temporal patch follows its intensity 100 ms later, and gamma in a
 * frontal patch another 200 ms later. In both, alpha falls 280 ms after gamma rises. In each brain
 * one further electrode drives another 40 ms later, with a signal that no other brain has. The
 * electrodes are labelled with functional areas, and lie on the surface under {@code
 * derivatives/template}.
 */
public final class SimulatedAudience {
  /** The size of a study; {@code electrodes} are each participant's. */
  public record Design(
      int participants, int electrodes, int rateHz, int seconds, SimulatedBackground background) {
    /** Written and analysed in a second or two. */
    public static final Design SMALL = new Design(4, 24, 400, 100, SimulatedBackground.BURSTS);

    /** As large as the published data: 588 electrodes in all. */
    public static final Design PAPER = new Design(7, 84, 1200, 190, SimulatedBackground.BURSTS);

    /** This design so many times as long and, unless that is 0, with so many electrodes. */
    public Design grown(int lengthFactor, int electrodeCount) {
      return new Design(
          participants,
          electrodeCount > 0 ? electrodeCount : electrodes,
          rateHz,
          seconds * lengthFactor,
          background);
    }

    /** A grid is longer than it is high, and long enough to reach both patches. */
    int columns() {
      return Math.max(8, (int) Math.ceil(Math.sqrt(1.7 * electrodes)));
    }

    int rows() {
      return (electrodes + columns() - 1) / columns();
    }

    /** Large grids are denser, so that they still fit a hemisphere. */
    double spacingMm() {
      return Math.min(10, 120.0 / columns());
    }
  }

  /** The file under {@code stimuli/} that the task's event names. */
  public static final String SOUND_FILE = "sound.wav";

  /** The sampling rate of {@link #sound}. */
  public static final int SOUND_HZ = 8000;

  /** The columns of {@link #addTruth}. */
  public static final List<String> TRUTH_COLUMNS =
      List.of("participant", "channel", "role", "gamma_lag_ms", "alpha_lag_ms");

  private static final int CHANNELS_PER_TASK = 16;
  private static final Band GAMMA = new Band(60, 180);
  private static final Band ALPHA = new Band(7, 13);

  private static final double PATCH_RADIUS_MM = 10;

  /** Recorded before each condition's event, and after it. */
  private static final int MARGIN_S = 1;

  private static final int ALPHA_BEHIND_MS = 280;
  private static final double GAMMA_DEPTH = 0.3;
  private static final double ALPHA_DEPTH = -0.6;
  private static final double LINK_DEPTH = 0.6;

  private enum Role {
    NONE(0),
    FIRST_PATCH(100),
    SECOND_PATCH(300),
    WITHIN_SOURCE(0),
    WITHIN_TARGET(40);

    /** Behind the sound, or behind the brain's own signal. */
    final int lagMs;

    Role(int lagMs) {
      this.lagMs = lagMs;
    }

    boolean isPatch() {
      return this == FIRST_PATCH || this == SECOND_PATCH;
    }
  }

  private final Design design;
  private final boolean planted;
  private final long seed;

  /** The logarithm of the sound's amplitude, standardised, from the start of the recording. */
  private final double[] drive;

  /** Plants nothing but the background unless {@code planted}. */
  public SimulatedAudience(Design design, boolean planted, long seed) {
    this.design = design;
    this.planted = planted;
    this.seed = seed;
    this.drive = smoothNoise(amplitudeCount(), 2.5, new Noise(seed, -1));
  }

  /** Writes a data set into an empty folder, with a run of the task and one of rest for each. */
  public static void write(
      Path folder, String task, String rest, Settings settings, Context context) {
    Simulation study = new Simulation(folder, "Simulated listeners", settings, context);
    Design design =
        study
            .sized(Design.SMALL, Design.PAPER)
            .grown(study.lengthFactor(), settings.get(Simulation.CHANNEL_COUNT));
    SimulatedAudience audience = new SimulatedAudience(design, study.isPlanted(), study.seed());
    WavWriter.write(folder.resolve("stimuli").resolve(SOUND_FILE), SOUND_HZ, audience.sound());

    Table.Builder truth = Table.builder(TRUTH_COLUMNS);
    study.forEachParticipant(
        design.participants,
        (label, p) -> {
          for (String name : List.of(task, rest)) {
            Recording run = audience.record(p, name, name.equals(task), context.workers());
            study.writer().run(label, name, run, BidsWriter.Storage.INT_16);
          }
          audience.addTruth(p, label, truth);
        });
    study.writer().truth("electrodes", truth.build());
  }

  private int amplitudeCount() {
    return (design.seconds + 2 * MARGIN_S) * RATE_HZ + 1;
  }

  /** What was heard: a chord whose level follows the drive. */
  public float[] sound() {
    float[] sound = new float[design.seconds * SOUND_HZ];
    Noise noise = new Noise(seed, -2);
    for (double frequencyHz : new double[] {200, 300, 500}) {
      noise.addSine(sound, SOUND_HZ, frequencyHz, 0.05);
    }
    modulate(
        sound,
        SOUND_HZ,
        Arrays.stream(drive).skip(MARGIN_S * RATE_HZ).map(level -> GAMMA_DEPTH * level).toArray(),
        1);
    return sound;
  }

  private List<Channel> channels(int participant) {
    Noise noise = new Noise(seed, participant);
    double centreY = -8 + noise.uniform(-4, 4);
    double centreZ = 12 + noise.uniform(-4, 4);
    List<Channel> channels = new ArrayList<>();
    for (int c = 0; c < design.electrodes; c++) {
      int row = c / design.columns();
      double y =
          centreY + design.spacingMm() * (c % design.columns() - (design.columns() - 1) / 2.0);
      double z = centreZ + design.spacingMm() * (row - (design.rows() - 1) / 2.0);
      double x =
          -66 + Math.pow(y + 18, 2) / 220 + Math.pow(z - 10, 2) / 160; // Curved like a hemisphere.
      channels.add(
          new Channel(
              "G" + (c + 1),
              ChannelType.ECOG,
              "V",
              false,
              new Position(x, y, z, "MNI152NLin2009cAsym", false),
              area(y, z)));
    }
    return channels;
  }

  /** What stimulation would have shown: hearing around the first patch, and movement above. */
  private static Map<String, String> area(double y, double z) {
    if (Math.hypot(y + 28, z - 6) < 1.5 * PATCH_RADIUS_MM) {
      return Map.of("function", "auditory");
    }
    return Math.abs(y + 4) < PATCH_RADIUS_MM && z > 8
        ? Map.of("function", z < 20 ? "face motor" : "hand motor")
        : Map.of();
  }

  private Role role(List<Channel> channels, int c) {
    Position at = channels.get(c).position();
    if (!planted || at == null) {
      return Role.NONE;
    }
    if (Math.hypot(at.y() + 25, at.z() - 9) < PATCH_RADIUS_MM) {
      return Role.FIRST_PATCH;
    }
    if (Math.hypot(at.y() - 12, at.z() - 15) < PATCH_RADIUS_MM) {
      return Role.SECOND_PATCH;
    }
    return c == channels.size() - design.columns()
        ? Role.WITHIN_SOURCE
        : c == design.columns() - 1 ? Role.WITHIN_TARGET : Role.NONE;
  }

  /** Adds a row for each of a participant's electrodes. */
  public void addTruth(int participant, String label, Table.Builder truth) {
    List<Channel> channels = channels(participant);
    for (int c = 0; c < channels.size(); c++) {
      Role role = role(channels, c);
      truth.row(
          label,
          channels.get(c).name(),
          role.name().toLowerCase(Locale.ROOT),
          role == Role.NONE ? null : role.lagMs,
          role.isPatch() ? role.lagMs + ALPHA_BEHIND_MS : null);
    }
  }

  /** Records one condition, which an event of this label marks. */
  public Recording record(int participant, String label, boolean listening, Workers workers) {
    List<Channel> channels = channels(participant);
    int count = (design.seconds + 2 * MARGIN_S) * design.rateHz;
    int condition = listening ? 0 : 1;
    double[] own = smoothNoise(amplitudeCount(), 15, new Noise(seed, participant, condition));
    float[][] samples = new float[channels.size()][];
    workers.forEach(
        (samples.length + CHANNELS_PER_TASK - 1) / CHANNELS_PER_TASK,
        group -> {
          int first = group * CHANNELS_PER_TASK;
          List<Noise> noises =
              IntStream.range(first, Math.min(samples.length, first + CHANNELS_PER_TASK))
                  .mapToObj(c -> new Noise(seed, participant, condition, c))
                  .toList();
          float[][] gamma = carriers(noises, GAMMA, count);
          float[][] alpha = carriers(noises, ALPHA, count);
          for (int i = 0; i < noises.size(); i++) {
            Role role = listening ? role(channels, first + i) : Role.NONE;
            samples[first + i] = mix(role, gamma[i], alpha[i], own, noises.get(i));
          }
        });
    Event event =
        new Event(
            MARGIN_S,
            design.seconds,
            label,
            listening ? Map.of("stim_file", SOUND_FILE) : Map.of());
    return new ArrayRecording(samples, design.rateHz, channels, List.of(event));
  }

  /** Noise of SD about 1 in a band. */
  private float[][] carriers(List<Noise> noises, Band band, int count) {
    float[][] carriers = new float[noises.size()][count];
    for (int i = 0; i < carriers.length; i++) {
      noises
          .get(i)
          .addWhite(carriers[i], Math.sqrt(design.rateHz / 2.0 / (band.highHz() - band.lowHz())));
    }
    Butterworth.bandPass(2, band, design.rateHz).filter(carriers, design.rateHz);
    return carriers;
  }

  private float[] mix(Role role, float[] gamma, float[] alpha, double[] own, Noise noise) {
    double[] gammaLevel = design.background.logGain(own.length, noise);
    double[] alphaLevel = gammaLevel.clone();
    if (role.isPatch()) {
      addDelayed(gammaLevel, GAMMA_DEPTH, drive, role.lagMs);
      addDelayed(alphaLevel, ALPHA_DEPTH, drive, role.lagMs + ALPHA_BEHIND_MS);
    } else if (role != Role.NONE) {
      addDelayed(gammaLevel, LINK_DEPTH, own, role.lagMs);
    }
    modulate(gamma, design.rateHz, gammaLevel, 15e-6);
    modulate(alpha, design.rateHz, alphaLevel, 25e-6);
    float[] signal = noise.pink(gamma.length, design.rateHz, 15e-6);
    for (int i = 0; i < signal.length; i++) {
      signal[i] += gamma[i] + alpha[i];
    }
    return signal;
  }

  private static void addDelayed(double[] level, double depth, double[] source, int lagMs) {
    int lag = lagMs * RATE_HZ / 1000;
    for (int i = lag; i < level.length; i++) {
      level[i] += depth * source[i - lag];
    }
  }

  /**
   * Multiplies a signal by {@code size * exp(level)}, drawing straight lines between the levels.
   */
  private static void modulate(float[] signal, int rateHz, double[] level, double size) {
    double[] gain = Arrays.stream(level).map(value -> size * Math.exp(value)).toArray();
    double step = (double) RATE_HZ / rateHz;
    for (int i = 0; i < signal.length; i++) {
      int before = (int) (i * step);
      signal[i] *= (float) (gain[before] + (i * step - before) * (gain[before + 1] - gain[before]));
    }
  }
}
