package org.heschl.analysis.timescales.simulation;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.heschl.analysis.Context;
import org.heschl.analysis.Option;
import org.heschl.analysis.Settings;
import org.heschl.analysis.timescales.Localiser;
import org.heschl.anatomy.Hemisphere;
import org.heschl.format.bids.BidsWriter;
import org.heschl.parallel.Workers;
import org.heschl.pipeline.SimulatedSubject;
import org.heschl.pipeline.Simulation;
import org.heschl.recording.ArrayRecording;
import org.heschl.recording.Channel;
import org.heschl.recording.ChannelType;
import org.heschl.recording.Event;
import org.heschl.recording.Position;
import org.heschl.recording.Recording;
import org.heschl.recording.Relabelled;
import org.heschl.recording.Table;
import org.heschl.signal.Noise;

/**
 * Internal. A simulated patient with depth electrodes in one hemisphere, who hears clicks. Every
 * contact has 1/f noise and mains, and some have spikes. In each auditory region a click starts two
 * bursts: near 6 and 40 Hz, but near 3.5 and 17 Hz in right association cortex, as in the paper.
 */
public final class SimulatedListener {
  /**
   * The size of a recording.
   *
   * @param shafts the contacts of each; the first three shafts lie in PAC, SAC and AAC
   */
  public record Design(List<Integer> shafts, int trials) {
    /** A minute of 16 contacts. */
    public static final Design SMALL = new Design(List.of(4, 5, 7), 60);

    /** 138 contacts, which make 126 pairs, and 220 trials. */
    public static final Design PAPER =
        new Design(List.of(12, 12, 12, 12, 12, 12, 11, 11, 11, 11, 11, 11), 220);

    /**
     * This design with more trials and, unless the count is 0, so many contacts on shafts of up to
     * 12.
     */
    public Design resized(int lengthFactor, int contacts) {
      int count = Math.max(Localiser.REGIONS.size(), (contacts + 11) / 12);
      List<Integer> even =
          IntStream.range(0, count).mapToObj(shaft -> (contacts + shaft) / count).toList();
      return new Design(contacts == 0 ? shafts : even, trials * lengthFactor);
    }
  }

  /** The second task of {@link #AS_PUBLISHED}. */
  public static final String SYLLABLES = "syllables";

  public static final Option<Boolean> AS_PUBLISHED =
      Option.flag(
          "as-published",
          "Add what else the paper's study had: a task with syllables, a last patient with both sides implanted, a column of language dominance, and an MRI in place of typed regions.");

  /**
   * In the schematic brain, the innermost contact in PAC, SAC and AAC, and the step to the next.
   */
  private static final double[][] AUDITORY_SHAFTS = {
    {38, -26, 10, 2.8, 2, -0.9}, {45, -35, 10, 3.5, 0, 0}, {36, -2, -6, 3.5, 0, 0}
  };

  /** A syllable locks the phase alike everywhere, and at low frequencies. */
  private static final Rhythm OF_SYLLABLES = new Rhythm(4, 18);

  /** The columns of {@link #addTruth}. */
  private static final List<String> TRUTH_COLUMNS =
      List.of("participant", "hemisphere", "roi", "channel", "peak1_hz", "peak2_hz");

  /** Five a side are the fewest with which a rank test has room below 0.05. */
  private static final int SMALL_STUDY = 10;

  private static final double RATE_HZ = 1000;
  private static final String SHAFT_NAMES = "HPTABCDEFGIJ";
  private static final double MARGIN_S = 3.5;
  private static final double NOISE_V = 40e-6;
  private static final double MAINS_V = 8e-6;
  private static final double SPIKE_V = 900e-6;
  private static final double SLOW_BURST_V = 44e-6;
  private static final double FAST_BURST_V = 30e-6;

  // These keep the streams of random numbers apart.
  private static final int LISTENER = 0;
  private static final int CONTACT = 1;
  private static final int RHYTHM = 2;
  private static final int OTHER_TASK = 3;

  private record Rhythm(double slowHz, double fastHz) {}

  private record Contact(Channel channel, int shaft, double gain) {}

  private final long seed;
  private final int index;
  private final int task;
  private final boolean planted;
  private final Hemisphere hemisphere;
  private final List<Event> events = new ArrayList<>();
  private final List<Rhythm> rhythms = new ArrayList<>();
  private final List<Contact> contacts = new ArrayList<>();

  /** Makes participant 0, 1, ..., who are implanted on the left and the right in turn. */
  public SimulatedListener(Design design, int index, boolean planted, long seed) {
    this(design, index, index, planted, false, seed);
  }

  /** One hemisphere, left if {@code index} is even, that hears the sounds of some participant. */
  private SimulatedListener(
      Design design, int index, int participant, boolean planted, boolean syllables, long seed) {
    this.seed = seed;
    this.index = index;
    this.task = syllables ? OTHER_TASK : 0;
    this.planted = planted;
    this.hemisphere = index % 2 == 0 ? Hemisphere.LEFT : Hemisphere.RIGHT;
    Noise random = new Noise(seed, LISTENER, participant);
    double onsetS = MARGIN_S;
    for (int t = 0; t < design.trials(); t++, onsetS += random.uniform(0.83, 1.23)) {
      events.add(
          new Event(Math.rint(onsetS * RATE_HZ) / RATE_HZ, 0.03, syllables ? "ba" : "click"));
    }
    // A left and a right participant share their jitter, so that PAC and SAC differ in nothing.
    Noise jitter = new Noise(seed, RHYTHM, index / 2);
    for (String roi : Localiser.REGIONS) {
      boolean slow = roi.equals("AAC") && hemisphere == Hemisphere.RIGHT;
      Rhythm usual = syllables ? OF_SYLLABLES : slow ? new Rhythm(3.5, 17) : new Rhythm(6, 40);
      rhythms.add(
          new Rhythm(
              usual.slowHz * jitter.uniform(0.9, 1.1), usual.fastHz * jitter.uniform(0.9, 1.1)));
    }
    for (int shaft = 0; shaft < design.shafts().size(); shaft++) {
      addShaft(shaft, design.shafts().get(shaft), random);
    }
  }

  /** Writes a data set of such patients into an empty folder. */
  public static void write(Path folder, String task, Settings settings, Context context) {
    Simulation study = new Simulation(folder, "Simulated responses to clicks", settings, context);
    Design design =
        study
            .sized(Design.SMALL, Design.PAPER)
            .resized(study.lengthFactor(), settings.get(Simulation.CHANNEL_COUNT));
    Table.Builder truth = Table.builder(TRUTH_COLUMNS);
    boolean asPublished = settings.get(AS_PUBLISHED);
    int count =
        study.count(
            Simulation.PARTICIPANTS, study.sized(asPublished ? SMALL_STUDY + 1 : SMALL_STUDY, 1));
    Table.Builder people = Table.builder("participant_id", "language");
    study.forEachParticipant(
        count,
        (label, p) -> {
          int sides = asPublished && p == count - 1 ? 2 : 1;
          for (String name : asPublished ? List.of(task, SYLLABLES) : List.of(task)) {
            List<SimulatedListener> halves =
                IntStream.range(p, p + sides)
                    .mapToObj(
                        half ->
                            new SimulatedListener(
                                design,
                                half,
                                p,
                                study.isPlanted(),
                                !name.equals(task),
                                study.seed()))
                    .toList();
            Recording run = record(halves, context.workers());
            study
                .writer()
                .run(
                    label,
                    name,
                    asPublished ? inMri(run, new SimulatedSubject(study.seed(), p)) : run,
                    BidsWriter.Storage.INT_16);
            if (name.equals(task)) {
              halves.forEach(half -> half.addTruth(label, truth));
            }
          }
          if (asPublished) {
            new SimulatedSubject(study.seed(), p).write(study.writer(), label);
          }
          people.row(label, p % 6 == 4 ? "bilateral" : "left");
        });
    if (asPublished) {
      study.writer().table("participants.tsv", people.build());
    }
    study.writer().truth("peaks", truth.build());
  }

  /** A run whose contacts have a place in the person's MRI, and no typed region or side. */
  private static Recording inMri(Recording run, SimulatedSubject subject) {
    List<Channel> channels = new ArrayList<>();
    for (Channel own : run.channels()) {
      Position at = Objects.requireNonNull(own.position());
      double[] xyz = {Math.abs(at.x()), at.y(), at.z()};
      int steps = Integer.parseInt(own.name().replaceAll("\\D", "")) - 1;
      own.label("roi")
          .map(roi -> AUDITORY_SHAFTS[Localiser.REGIONS.indexOf(roi)])
          .ifPresent(line -> Arrays.setAll(xyz, axis -> line[axis] + steps * line[3 + axis]));
      channels.add(
          new Channel(
              own.name(),
              own.type(),
              own.unit(),
              false,
              subject.at(Math.signum(at.x()) * xyz[0], xyz[1], xyz[2]),
              Map.of()));
    }
    return new Relabelled(run, channels, run::events, List.of(), List.of());
  }

  private void addShaft(int shaft, int count, Noise random) {
    boolean left = hemisphere == Hemisphere.LEFT;
    boolean auditory = shaft < rhythms.size();
    Map<String, String> labels =
        auditory
            ? Map.of("hemisphere", hemisphere.toString(), "roi", Localiser.REGIONS.get(shaft))
            : Map.of("hemisphere", hemisphere.toString());
    double y = -16 - 9 * (shaft % 4) + random.uniform(-3, 3);
    double z =
        (auditory ? 8 - 3 * shaft : -20 + 6 * (shaft % SHAFT_NAMES.length()))
            + random.uniform(-3, 3);
    double gain = 0;
    for (int n = 1; n <= count; n++) {
      Position at =
          new Position(
              (left ? -1 : 1) * (66 - 3.5 * (count - n)), y, z, "MNI152NLin2009cAsym", false);
      contacts.add(
          new Contact(
              new Channel(contactName(shaft, n), ChannelType.SEEG, "V", false, at, labels),
              shaft,
              auditory && planted ? gain : 0));
      gain -= 1 / (1 + 0.35 * Math.abs(n - 2)); // The pair 2-3 lies at the source, and has gain 1.
    }
  }

  /** A prime marks the left side, as is the custom in stereo-EEG. */
  private String contactName(int shaft, int number) {
    int letters = SHAFT_NAMES.length();
    return SHAFT_NAMES.charAt(shaft % letters)
        + "x".repeat(shaft / letters)
        + (hemisphere == Hemisphere.LEFT ? "'" : "")
        + number;
  }

  /** Adds a row for the pair at each source, with the planted frequencies. */
  private void addTruth(String participant, Table.Builder truth) {
    for (int shaft = 0; shaft < rhythms.size() && planted; shaft++) {
      truth.row(
          participant,
          hemisphere,
          Localiser.REGIONS.get(shaft),
          contactName(shaft, 2) + "-" + contactName(shaft, 3),
          rhythms.get(shaft).slowHz,
          rhythms.get(shaft).fastHz);
    }
  }

  /** Computes the signals. */
  public Recording record(Workers workers) {
    return record(List.of(this), workers);
  }

  private static Recording record(List<SimulatedListener> halves, Workers workers) {
    List<Event> events = halves.get(0).events;
    int samples = (int) ((events.get(events.size() - 1).onsetS() + MARGIN_S) * RATE_HZ);
    List<float[]> signals = new ArrayList<>();
    List<Channel> channels = new ArrayList<>();
    for (SimulatedListener half : halves) {
      signals.addAll(workers.map(half.contacts.size(), c -> half.signal(c, samples)));
      half.contacts.forEach(contact -> channels.add(contact.channel));
    }
    return new ArrayRecording(signals.toArray(float[][]::new), RATE_HZ, channels, events);
  }

  private float[] signal(int c, int samples) {
    Noise random = new Noise(seed, CONTACT + task, index, c);
    float[] signal = random.pink(samples, RATE_HZ, NOISE_V);
    random.addSine(signal, RATE_HZ, 50, MAINS_V);
    for (int spike = 0; c % 5 == 3 && spike < samples / 15_000; spike++) {
      add(signal, burst(20, 1.5, SPIKE_V), random.index(samples - (int) RATE_HZ), 1);
    }
    Contact contact = contacts.get(c);
    if (contact.gain != 0) {
      Rhythm rhythm = rhythms.get(contact.shaft);
      float[] slow = burst(rhythm.slowHz, 2.5, SLOW_BURST_V);
      float[] fast = burst(rhythm.fastHz, 5, FAST_BURST_V);
      for (Event event : events) {
        int at = (int) Math.round(event.onsetS() * RATE_HZ);
        add(signal, slow, at, contact.gain);
        add(signal, fast, at, contact.gain);
      }
    }
    return signal;
  }

  /** A sine under half a cycle of a slower one. */
  private static float[] burst(double hz, double cycles, double amplitude) {
    float[] burst = new float[(int) (cycles / hz * RATE_HZ)];
    for (int i = 0; i < burst.length; i++) {
      burst[i] =
          (float)
              (amplitude
                  * Math.sin(Math.PI * i / burst.length)
                  * Math.sin(2 * Math.PI * hz * i / RATE_HZ));
    }
    return burst;
  }

  private static void add(float[] signal, float[] burst, int at, double gain) {
    for (int i = 0; i < burst.length; i++) {
      signal[at + i] += (float) (gain * burst[i]);
    }
  }
}
