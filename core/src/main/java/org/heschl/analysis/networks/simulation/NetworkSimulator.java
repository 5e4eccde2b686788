package org.heschl.analysis.networks.simulation;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.heschl.analysis.Context;
import org.heschl.analysis.Option;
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
 *
 * <p>A group study also has two faint networks that take in every electrode. One rises slowly round
 * the voice, and the other likewise by an amount that depends on the vowel.
 */
public final class NetworkSimulator {
  /** The study in which the paper's results over people can be found. */
  public static final Option<Boolean> GROUP =
      Option.flag(
          "group",
          "Six people and three vowels, with faint activity at every electrode that starts before the voice and outlasts it, and with results of electrical stimulation.");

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
   * @param group whether it has the faint networks and the results of stimulation
   */
  public record Design(
      int electrodes, double rateHz, int trials, int vowels, boolean planted, boolean group) {
    public Design(int electrodes, double rateHz, int trials, int vowels, boolean planted) {
      this(electrodes, rateHz, trials, vowels, planted, false);
    }
  }

  /** A network raises the amplitude of one band as it lowers that of another. */
  private record Network(String name, Band rising, Band falling) {}

  private record Word(double onsetS, int vowel, double delayS) {}

  private static final List<Network> NETWORKS =
      List.of(
          new Network("speech", new Band(70, 150), new Band(20, 35)),
          new Network("vowel", new Band(45, 80), new Band(110, 170)),
          new Network("spontaneous-1", new Band(8, 14), new Band(60, 110)),
          new Network("spontaneous-2", new Band(25, 50), new Band(90, 160)));
  private static final List<Network> FAINT =
      List.of(
          new Network("speech", new Band(55, 130), new Band(8, 25)),
          new Network("vowel", new Band(25, 55), new Band(3, 8)));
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

  /** The faint networks' drive is a triangle that peaks mid-word, and reaches so far each way. */
  private static final double FAINT_REACH_S = 1.25;

  private static final double FAINT_DRIVE = 8;
  private static final double FAINT_DEPTH = 0.06;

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
    boolean group = settings.get(GROUP);
    Design design =
        new Design(
            study.count(Simulation.CHANNEL_COUNT, study.sized(24, 64)),
            study.sized(group ? 400 : 600, 1200),
            study.sized(108, 216) * study.lengthFactor(),
            study.sized(group ? 3 : 2, 4),
            study.isPlanted(),
            group);
    Table.Builder truth = Table.builder(TRUTH_COLUMNS);
    study.forEachParticipant(
        group ? 6 : 1,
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
    if (group && study.isPlanted()) {
      Table.Builder faint = Table.builder("network", "rising_hz", "falling_hz", "from_s", "to_s");
      for (Network network : FAINT) {
        faint.row(
            network.name,
            network.rising,
            network.falling,
            EFFECT_S / 2 - FAINT_REACH_S,
            EFFECT_S / 2 + FAINT_REACH_S);
      }
      study.writer().truth("faint_networks", faint.build());
    }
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
    List<float[]> gains =
        workers.map(
            NETWORKS.size() + (design.group ? FAINT.size() : 0), n -> gain(n, run, words, count));
    Noise shared = noise(Stream.REFERENCE, run, 0);
    float[] reference = shared.pink(count, design.rateHz, 20 * MICROVOLT);
    List<float[]> signals =
        new ArrayList<>(workers.map(design.electrodes, e -> signal(e, run, gains, reference)));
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
    int faint = network - NETWORKS.size();
    for (Word word : words) {
      if (design.planted && !Double.isNaN(word.delayS)) {
        int voice = sample(word.onsetS + word.delayS);
        if (faint < 0) {
          for (int i = voice; i < voice + sample(EFFECT_S); i++) {
            activity[i] += (float) drive(network, word.vowel);
          }
        } else {
          double height = FAINT_DRIVE * (faint == 0 ? 1 : word.vowel - (design.vowels - 1) / 2.0);
          addTriangle(activity, voice + sample(EFFECT_S / 2), height);
        }
      }
    }
    double depth = (faint < 0 ? DEPTH : FAINT_DEPTH) / Math.sqrt(design.electrodes);
    for (int i = 0; i < count; i++) {
      activity[i] = (float) Math.exp(depth * activity[i]);
    }
    return activity;
  }

  private void addTriangle(float[] activity, int peak, double height) {
    int reach = sample(FAINT_REACH_S);
    for (int i = -reach; i <= reach; i++) {
      activity[peak + i] += (float) (height * (reach - Math.abs(i)) / reach);
    }
  }

  private static double drive(int network, int vowel) {
    if (network == 1 && vowel < 2) {
      return vowel == 0 ? VOWEL_DRIVE : -VOWEL_DRIVE;
    }
    return network == 0 ? SPEECH_DRIVE : 0;
  }

  private float[] signal(int electrode, int run, List<float[]> gains, float[] reference) {
    Noise noise = noise(Stream.ELECTRODE, run, electrode);
    float[] signal = noise.pink(reference.length, design.rateHz, 40 * MICROVOLT);
    for (int n = NETWORKS.size(); n < gains.size(); n++) {
      modulate(signal, FAINT.get(n - NETWORKS.size()), gains.get(n), new float[signal.length]);
    }
    modulate(
        signal, NETWORKS.get(networkOf[electrode]), gains.get(networkOf[electrode]), reference);
    noise.addSine(signal, design.rateHz, 50, noise.uniform(1, 4) * MICROVOLT);
    return signal;
  }

  /** Scales a network's two bands of a signal, and adds another to it. */
  private void modulate(float[] signal, Network network, float[] gain, float[] added) {
    float[] rising = inBand(signal, network.rising);
    float[] falling = inBand(signal, network.falling);
    for (int i = 0; i < signal.length; i++) {
      signal[i] += (gain[i] - 1) * rising[i] + (1 / gain[i] - 1) * falling[i] + added[i];
    }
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
    Map<String, String> labels =
        design.group ? Map.of("stimulation", networkOf[index] == 0 ? "speech" : "none") : Map.of();
    return new Channel("G" + (index + 1), ChannelType.ECOG, "V", false, position, labels);
  }
}
