package org.heschl.analysis.networks.simulation;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.heschl.analysis.Context;
import org.heschl.analysis.Settings;
import org.heschl.format.bids.BidsWriter;
import org.heschl.parallel.Workers;
import org.heschl.pipeline.Simulation;
import org.heschl.recording.ArrayRecording;
import org.heschl.recording.Channel;
import org.heschl.recording.ChannelType;
import org.heschl.recording.Event;
import org.heschl.recording.Numbers;
import org.heschl.recording.Position;
import org.heschl.recording.Recording;
import org.heschl.recording.Table;
import org.heschl.signal.Band;
import org.heschl.signal.Noise;

/**
 * Internal. Simulates one participant of a hear-and-repeat task: a grid of electrodes and a
 * microphone. Each electrode has 1/f noise, mains and the noise of a shared reference. It also
 * belongs to one of four networks, whose activity waxes and wanes by itself and scales two bands of
 * all its members. In the half second after voice onset, one network is planted to be more active
 * in every trial, and another to tell the first vowel from the second.
 */
public final class NetworkSimulator {
  /** The name of the microphone channel. */
  public static final String MICROPHONE = "MIC";

  /** The columns that {@link #describe} fills. */
  public static final List<String> TRUTH_COLUMNS =
      List.of("participant", "channel", "network", "planted", "rising_hz", "falling_hz");

  /** How long the planted activity lasts from voice onset. */
  public static final double EFFECT_S = 0.5;

  /**
   * The size of a study.
   *
   * @param rateHz at least 400
   * @param trials those that are answered; each run has one more that is not
   * @param vowels how many trial types, from 2 to 4
   */
  public record Design(int electrodes, double rateHz, int trials, int vowels, boolean planted) {}

  /** A network raises the amplitude of one band as it lowers that of another. */
  private record Network(String name, Band rising, Band falling) {}

  private record Word(double onsetS, int vowel, double delayS) {}

  private static final List<Network> NETWORKS =
      List.of(
          new Network("speech", new Band(70, 150), new Band(20, 35)),
          new Network("vowel", new Band(45, 80), new Band(110, 170)),
          new Network("spontaneous-1", new Band(8, 14), new Band(60, 110)),
          new Network("spontaneous-2", new Band(25, 50), new Band(90, 160)));
  private static final List<String> VOWELS = List.of("bat", "beet", "bet", "boot");

  private static final int MOST_TRIALS_PER_RUN = 72;
  private static final double MARGIN_S = 6;
  private static final double MICROVOLT = 1e-6;
  private static final double ACTIVITY_TIME_S = 0.15;

  /** In standard deviations of the spontaneous activity. */
  private static final double SPEECH_DRIVE = 1.3;

  private static final double VOWEL_DRIVE = 1.3;

  /** Log amplitude per unit of activity, times the root of the number of electrodes. */
  private static final double DEPTH = 0.8;

  /** Keeps the random streams apart. */
  private enum Stream {
    MEMBERS,
    WORDS,
    ACTIVITY,
    REFERENCE,
    ELECTRODE,
    MICROPHONE
  }

  private final Design design;
  private final long seed;
  private final int participant;
  private final int[] networkOf;

  /** Draws which electrode belongs to which network. */
  public NetworkSimulator(Design design, long seed, int participant) {
    this.design = design;
    this.seed = seed;
    this.participant = participant;
    networkOf = dealt(design.electrodes, 0, NETWORKS.size(), noise(Stream.MEMBERS, 0, 0));
  }

  /** Writes a data set into an empty folder. */
  public static void write(Path folder, String task, Settings settings, Context context) {
    Simulation study = new Simulation(folder, "Simulated hear-and-repeat task", settings, context);
    Design design =
        new Design(
            study.count(Simulation.CHANNEL_COUNT, study.sized(24, 64)),
            study.sized(600, 1200),
            study.sized(108, 216) * study.lengthFactor(),
            study.sized(2, 4),
            study.isPlanted());
    Table.Builder truth = Table.builder(TRUTH_COLUMNS);
    study.forEachParticipant(
        1,
        (label, p) -> {
          NetworkSimulator simulator = new NetworkSimulator(design, study.seed(), p);
          simulator.describe(label, truth);
          for (int run = 0; run < simulator.runCount(); run++) {
            String name = task + "_run-" + number(run + 1, simulator.runCount());
            Recording recording = simulator.run(run, context.workers());
            study.writer().run(label, name, recording, BidsWriter.Storage.IEEE_FLOAT_32);
          }
        });
    study.writer().truth("networks", truth.build());
  }

  /** Pads with zeros, so that name order is the order of the runs. */
  private static String number(int run, int runs) {
    return "0".repeat(Integer.toString(runs).length() - Integer.toString(run).length()) + run;
  }

  @SuppressWarnings("EnumOrdinal") // Any distinct numbers serve.
  private Noise noise(Stream stream, int run, int item) {
    return new Noise(seed, participant, stream.ordinal(), run, item);
  }

  /** The numbers below {@code kinds} in turn, from {@code first} on, and then shuffled. */
  private static int[] dealt(int count, int first, int kinds, Noise noise) {
    int[] cards = new int[count];
    for (int i = 0; i < count; i++) {
      int j = noise.index(i + 1);
      cards[i] = cards[j];
      cards[j] = (first + i) % kinds;
    }
    return cards;
  }

  /** How many runs the trials are spread over. */
  public int runCount() {
    return (design.trials + MOST_TRIALS_PER_RUN - 1) / MOST_TRIALS_PER_RUN;
  }

  /** Adds a row for each electrode. */
  public void describe(String label, Table.Builder truth) {
    for (int e = 0; e < design.electrodes; e++) {
      Network network = NETWORKS.get(networkOf[e]);
      boolean planted = design.planted && networkOf[e] < 2;
      truth.row(label, electrode(e).name(), network.name, planted, network.rising, network.falling);
    }
  }

  /** Simulates a run, counted from 0. */
  public Recording run(int run, Workers workers) {
    List<Word> words = words(run);
    int count = sample(words.get(words.size() - 1).onsetS + MARGIN_S);
    List<float[]> gains = workers.map(NETWORKS.size(), n -> gain(n, run, words, count));
    Noise shared = noise(Stream.REFERENCE, run, 0);
    float[] reference = shared.pink(count, design.rateHz, 20 * MICROVOLT);
    List<float[]> signals =
        new ArrayList<>(
            workers.map(
                design.electrodes, e -> signal(e, run, gains.get(networkOf[e]), reference)));
    signals.add(microphone(run, words, count));
    List<Channel> channels =
        new ArrayList<>(IntStream.range(0, design.electrodes).mapToObj(this::electrode).toList());
    channels.add(new Channel(MICROPHONE, ChannelType.AUDIO, "V"));
    List<Event> events = words.stream().map(NetworkSimulator::event).toList();
    return new ArrayRecording(signals.toArray(float[][]::new), design.rateHz, channels, events);
  }

  private int sample(double timeS) {
    return (int) Math.round(timeS * design.rateHz);
  }

  private List<Word> words(int run) {
    Noise noise = noise(Stream.WORDS, run, 0);
    int first = run * design.trials / runCount();
    int[] vowels =
        dealt((run + 1) * design.trials / runCount() - first, first, design.vowels, noise);
    int unanswered = noise.index(vowels.length + 1);
    List<Word> words = new ArrayList<>();
    double onsetS = MARGIN_S;
    for (int i = 0; i <= vowels.length; i++) {
      double delayS = Math.rint(1000 * noise.uniform(0.6, 1.3)) / 1000;
      words.add(
          i == unanswered
              ? new Word(onsetS, noise.index(design.vowels), Double.NaN)
              : new Word(onsetS, vowels[i < unanswered ? i : i - 1], delayS));
      onsetS = Math.rint(1000 * (onsetS + noise.uniform(4.5, 6.5))) / 1000;
    }
    return words;
  }

  private static Event event(Word word) {
    Map<String, String> columns =
        Double.isNaN(word.delayS) ? Map.of() : Map.of("response_time", Numbers.format(word.delayS));
    return new Event(word.onsetS, 0.5, VOWELS.get(word.vowel), columns);
  }

  /** What a network multiplies its rising band by, and divides its falling band by. */
  private float[] gain(int network, int run, List<Word> words, int count) {
    Noise noise = noise(Stream.ACTIVITY, run, network);
    float[] activity = new float[count];
    double memory = Math.exp(-1 / (ACTIVITY_TIME_S * design.rateHz));
    double state = noise.normal();
    for (int i = 0; i < count; i++) {
      state = memory * state + Math.sqrt(1 - memory * memory) * noise.normal();
      activity[i] = (float) state;
    }
    for (Word word : words) {
      if (design.planted && !Double.isNaN(word.delayS)) {
        int voice = sample(word.onsetS + word.delayS);
        for (int i = voice; i < voice + sample(EFFECT_S); i++) {
          activity[i] += (float) drive(network, word.vowel);
        }
      }
    }
    double depth = DEPTH / Math.sqrt(design.electrodes);
    for (int i = 0; i < count; i++) {
      activity[i] = (float) Math.exp(depth * activity[i]);
    }
    return activity;
  }

  private static double drive(int network, int vowel) {
    if (network == 1 && vowel < 2) {
      return vowel == 0 ? VOWEL_DRIVE : -VOWEL_DRIVE;
    }
    return network == 0 ? SPEECH_DRIVE : 0;
  }

  private float[] signal(int electrode, int run, float[] gain, float[] reference) {
    Noise noise = noise(Stream.ELECTRODE, run, electrode);
    Network network = NETWORKS.get(networkOf[electrode]);
    float[] signal = noise.pink(gain.length, design.rateHz, 40 * MICROVOLT);
    float[] rising = inBand(signal, network.rising);
    float[] falling = inBand(signal, network.falling);
    for (int i = 0; i < signal.length; i++) {
      signal[i] += (gain[i] - 1) * rising[i] + (1 / gain[i] - 1) * falling[i] + reference[i];
    }
    noise.addSine(signal, design.rateHz, 50, noise.uniform(1, 4) * MICROVOLT);
    return signal;
  }

  /**
   * The part of a signal in a band, by a resonator run forwards and back so that no phase shifts.
   */
  private float[] inBand(float[] signal, Band band) {
    double low = Math.tan(Math.PI * band.lowHz() / design.rateHz);
    double high = Math.tan(Math.PI * band.highHz() / design.rateHz);
    double scale = 1 / (1 + high - low + low * high);
    double input = (high - low) * scale;
    double first = 2 * (low * high - 1) * scale;
    double second = (1 - high + low + low * high) * scale;
    float[] part = signal.clone();
    for (int direction = 1; direction >= -1; direction -= 2) {
      double last = 0;
      double beforeLast = 0;
      for (int i = direction > 0 ? 0 : part.length - 1; i >= 0 && i < part.length; i += direction) {
        double state = part[i] - second * beforeLast - first * last;
        part[i] = (float) (input * (state - beforeLast));
        beforeLast = last;
        last = state;
      }
    }
    return part;
  }

  private float[] microphone(int run, List<Word> words, int count) {
    Noise noise = noise(Stream.MICROPHONE, run, 0);
    float[] sound = new float[count];
    noise.addWhite(sound, 5 * MICROVOLT);
    for (Word word : words) {
      if (!Double.isNaN(word.delayS)) {
        double pitchHz = noise.uniform(110, 150);
        int voice = (int) Math.ceil((word.onsetS + word.delayS) * design.rateHz);
        int length = sample(noise.uniform(0.35, 0.45));
        for (int i = 0; i < length; i++) {
          sound[voice + i] +=
              (float) (800 * MICROVOLT * Math.cos(2 * Math.PI * pitchHz * i / design.rateHz));
        }
      }
    }
    return sound;
  }

  /** A grid of at most 7 cm a side, bent over the left Sylvian fissure. */
  private Channel electrode(int index) {
    int columns = 2 * (int) Math.ceil(Math.sqrt(design.electrodes) / 2);
    int rows = (design.electrodes + columns - 1) / columns;
    int row = index / columns;
    double pitchMm = Math.min(10, 70.0 / (columns - 1));
    double y = -15 - pitchMm * (index % columns - (columns - 1) / 2.0);
    double z = 15 - pitchMm * (row - (rows - 1) / 2.0);
    double x = -68 * Math.sqrt(1 - Math.pow((y + 20) / 90, 2) - Math.pow((z - 5) / 72, 2));
    Position position = new Position(Math.rint(10 * x) / 10, y, z, "MNI305", false);
    return new Channel("G" + (index + 1), ChannelType.ECOG, "V", false, position, Map.of());
  }
}
