package org.heschl.analysis.tonotopy.simulation;

import static org.heschl.analysis.tonotopy.simulation.SimulatedRecording.SLOW_HZ;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.heschl.analysis.tonotopy.ToneTrain;
import org.heschl.analysis.tonotopy.ToneTrain.Tone;
import org.heschl.analysis.tonotopy.simulation.SimulatedRecording.Signals;
import org.heschl.anatomy.Hemisphere;
import org.heschl.anatomy.Surface;
import org.heschl.anatomy.Transform;
import org.heschl.recording.Channel;
import org.heschl.recording.ChannelType;
import org.heschl.recording.Event;
import org.heschl.recording.MegSensors;
import org.heschl.recording.Recording;
import org.heschl.recording.Table;
import org.heschl.signal.Noise;
import org.heschl.signal.strf.Tones;
import org.heschl.source.Gain;
import org.heschl.source.Helmet;
import org.heschl.source.SourceSpace;
import org.heschl.source.Xyz;
import org.heschl.stats.linalg.Matrix;

/**
 * A simulated MEG participant: the planted maps of two {@link SimulatedCortex}, the left one
 * weaker; background activity all over the cortex; heartbeats, blinks and the room's noise.
 *
 * <p>Fields are computed in one sphere, so the analysis does not meet its own head model.
 */
public final class SimulatedMeg {
  private static final double BANDWIDTH_OCT = 1;
  private static final double LATENCY_S = 0.1;
  private static final double RESPONSE_SD_S = 0.012;

  /** About the moment of the whole right map, were all of it to answer one tone. */
  private static final double MAP_A_M = 110e-9;

  /** In a varied participant, the values above hold at this frequency, and change by the octave. */
  private static final double MIDDLE_HZ = 1131;

  private static final double LATENCY_S_PER_OCT = -0.004;
  private static final double BANDWIDTH_PER_OCT = -0.15;
  private static final double MUSCLE_T = 2e-12;

  private static final double LEFT_GAIN = 0.6;
  private static final double VARIED_LEFT_GAIN = 0.45;
  private static final int BACKGROUND_SOURCES = 60;
  private static final double BACKGROUND_A_M = 4e-9;
  private static final double SENSOR_T_PER_ROOT_HZ = 5e-15;
  private static final double ROOM_T = 100e-15;
  private static final double LEAD_V_PER_ROOT_HZ = 0.5e-6;

  /** A pattern over all channels, and the slow time course that scales it. */
  private record Component(double[] pattern, float[] course) {}

  private final SimulatedDesign design;
  private final int participant;
  private final boolean varied;
  private final MegSensors meg;
  private final List<String> names;
  private final List<SimulatedCortex> cortices;

  /** Lays out participant 0, 1, ..., whose head has nodded from its usual place in the helmet. */
  public SimulatedMeg(SimulatedDesign design, int participant, double nodRadians) {
    this(design, participant, nodRadians, false);
  }

  /**
   * The same; a {@code varied} one also has muscle and a weaker left side, and answers low tones
   * later and more broadly.
   */
  public SimulatedMeg(SimulatedDesign design, int participant, double nodRadians, boolean varied) {
    this.varied = varied;
    this.design = design;
    this.participant = participant;
    this.meg = SimulatedHelmet.of(design.channelCount(), nodRadians);
    this.names = List.copyOf(meg.sensors().keySet());
    this.cortices =
        Hemisphere.BOTH.stream()
            .map(side -> new SimulatedCortex(side, design.vertexCount() / 2))
            .toList();
  }

  /** The left hemisphere and the right. */
  public List<SimulatedCortex> cortices() {
    return cortices;
  }

  /** Where the cortex lies in the head frame. */
  public Transform mriToHead() {
    return SimulatedHelmet.MRI_TO_HEAD;
  }

  /** The run with the tones. */
  public Recording record() {
    Noise random = new Noise(design.seed(), participant);
    int count = SimulatedRecording.slowCount(design.durationS());
    ToneTrain train = new ToneTrain(design.durationS(), random.index(Integer.MAX_VALUE));
    List<Component> components = room(count, random);
    components.add(heart(count, random));
    components.add(blinks(count, random));
    for (SimulatedCortex cortex : cortices) {
      components.addAll(background(cortex, count, random));
    }
    if (varied) {
      components.add(muscle(count, random));
    }
    if (design.planted()) {
      components.addAll(responses(train, count));
    }
    return mix(components, design.durationS(), train.events(), random);
  }

  /** A run of the same sensors with nobody there. */
  public Recording emptyRoom(double durationS) {
    Noise random = new Noise(design.seed(), -1);
    return mix(room(SimulatedRecording.slowCount(durationS), random), durationS, List.of(), random);
  }

  private Recording mix(
      List<Component> components, double durationS, List<Event> events, Noise random) {
    List<Channel> channels = new ArrayList<>();
    names.forEach(name -> channels.add(new Channel(name, ChannelType.MEGGRADAXIAL, "T")));
    channels.add(new Channel("ECG", ChannelType.ECG, "V"));
    channels.add(new Channel("VEOG", ChannelType.VEOG, "V"));
    float[][] slow = new float[channels.size()][SimulatedRecording.slowCount(durationS)];
    Matrix.of(channels.size(), components.size(), (c, k) -> components.get(k).pattern[c])
        .addMixed(components.stream().map(Component::course).toArray(float[][]::new), slow);
    double[] white = new double[channels.size()];
    Arrays.setAll(white, c -> c < names.size() ? SENSOR_T_PER_ROOT_HZ : LEAD_V_PER_ROOT_HZ);
    Signals signals = new Signals(slow, white, random.index(Integer.MAX_VALUE));
    return new SimulatedRecording(
        design.rateHz(), design.sampleCount(durationS), channels, events, signals, meg);
  }

  /** A value for each sensor, and then those of the ECG and the VEOG. */
  private double[] pattern(IntToDoubleFunction field, double ecgV, double veogV) {
    double[] pattern = new double[names.size() + 2];
    Arrays.setAll(
        pattern, c -> c < names.size() ? field.applyAsDouble(c) : c == names.size() ? ecgV : veogV);
    return pattern;
  }

  /** Entry k of a sensor's location: 0 to 2 are its place, and 9 to 11 its facing. */
  private double location(int sensor, int k) {
    return Objects.requireNonNull(meg.sensors().get(names.get(sensor))).location()[k];
  }

  /** Three far sources, which every sensor sees by the way it faces. */
  private List<Component> room(int count, Noise random) {
    List<Component> room = new ArrayList<>();
    IntStream.range(9, 12)
        .forEach(
            k ->
                room.add(
                    new Component(
                        pattern(c -> location(c, k), 0, 0), random.pink(count, SLOW_HZ, ROOM_T))));
    return room;
  }

  private Component heart(int count, Noise random) {
    float[] beats = new float[count];
    for (double atS = 0.5; atS < design.durationS(); atS += random.uniform(0.8, 1)) {
      SimulatedRecording.addBump(beats, atS, 0.01, 1);
    }
    // Opposite on the two sides, and strongest at the rim.
    return new Component(
        pattern(c -> 1.5e-12 * location(c, 9) * (1 - location(c, 11)), 1e-3, 0), beats);
  }

  private Component blinks(int count, Noise random) {
    float[] blinks = new float[count];
    for (double atS = 2; atS < design.durationS(); atS += random.uniform(2, 7)) {
      SimulatedRecording.addBump(blinks, atS, 0.06, 1);
    }
    IntToDoubleFunction frontal =
        c -> 8e-12 * location(c, 9) * StrictMath.exp(6 * (location(c, 10) - 1));
    return new Component(pattern(frontal, 0, 200e-6), blinks);
  }

  /** Bursts of white noise in the right jaw. */
  private Component muscle(int count, Noise random) {
    float[] bursts = new float[count];
    for (double atS = 5; atS < design.durationS(); atS += random.uniform(5, 15)) {
      SimulatedRecording.addBump(bursts, atS, 0.3, 1);
    }
    for (int i = 0; i < count; i++) {
      bursts[i] *= (float) random.normal();
    }
    IntToDoubleFunction temporal =
        c ->
            MUSCLE_T
                * location(c, 10)
                * StrictMath.exp(8 * (location(c, 9) - 1) - 6 * location(c, 11));
    return new Component(pattern(temporal, 0, 0), bursts);
  }

  private double latencyS(double hz) {
    return LATENCY_S + (varied ? LATENCY_S_PER_OCT * Tones.octave(hz / MIDDLE_HZ) : 0);
  }

  private double bandwidthOct(double bestHz) {
    return BANDWIDTH_OCT + (varied ? BANDWIDTH_PER_OCT * Tones.octave(bestHz / MIDDLE_HZ) : 0);
  }

  private List<Component> background(SimulatedCortex cortex, int count, Noise random) {
    Surface surface = cortex.surface();
    int[] vertices =
        IntStream.generate(() -> random.index(surface.vertexCount()))
            .limit(BACKGROUND_SOURCES / 2)
            .toArray();
    Matrix fields = fields(surface, vertices);
    return IntStream.range(0, vertices.length)
        .mapToObj(
            k ->
                new Component(
                    pattern(c -> fields.at(c, k), 0, 0),
                    random.pink(count, SLOW_HZ, BACKGROUND_A_M)))
        .toList();
  }

  /** One component for each frequency: the field of all that it drives, after each of its tones. */
  private List<Component> responses(ToneTrain train, int count) {
    Matrix patterns = mapFields(cortices.get(0), varied ? VARIED_LEFT_GAIN : LEFT_GAIN);
    patterns.add(mapFields(cortices.get(1), 1));
    float[][] courses = new float[ToneTrain.FREQUENCY_COUNT][count];
    for (Tone tone : train.tones()) {
      SimulatedRecording.addBump(
          courses[tone.step()],
          tone.onsetS() + latencyS(ToneTrain.frequencyHz(tone.step())),
          RESPONSE_SD_S,
          -1);
    }
    return IntStream.range(0, courses.length)
        .mapToObj(f -> new Component(pattern(c -> patterns.at(c, f), 0, 0), courses[f]))
        .toList();
  }

  /** The field of one map, shaped [sensor][frequency]. */
  private Matrix mapFields(SimulatedCortex cortex, double gain) {
    double[] bestHz = cortex.bestFrequenciesHz();
    int[] vertices =
        IntStream.range(0, bestHz.length).filter(v -> !Double.isNaN(bestHz[v])).toArray();
    double moment = gain * MAP_A_M / vertices.length;
    Matrix currents =
        Matrix.of(
            vertices.length,
            ToneTrain.FREQUENCY_COUNT,
            (k, f) ->
                moment
                    * strength(bestHz[vertices[k]])
                    * SimulatedRecording.tuning(
                        ToneTrain.frequencyHz(f),
                        bestHz[vertices[k]],
                        bandwidthOct(bestHz[vertices[k]])));
    return fields(cortex.surface(), vertices).times(currents);
  }

  /**
   * The two limbs of the map meet at the reversal, where MEG cannot tell them apart and sees their
   * sum. So the cortex is made to answer twice as strongly at the far ends.
   */
  private static double strength(double bestHz) {
    return 1
        + Tones.octave(bestHz / SimulatedCortex.LOWEST_HZ)
            / Tones.octave(SimulatedCortex.HIGHEST_HZ / SimulatedCortex.LOWEST_HZ);
  }

  /** The fields of unit dipoles along some vertices' normals, shaped [sensor][dipole]. */
  private Matrix fields(Surface surface, int[] vertices) {
    SourceSpace sources =
        SourceSpace.of(
            Xyz.pick(surface.verticesMm(), vertices),
            Xyz.pick(surface.normals(), vertices),
            mriToHead());
    Gain gain =
        new Helmet(meg, names, 0, "the simulated helmet")
            .inOneSphere(sources, SimulatedHelmet.CENTRE_M);
    return gain.alongNormals(names.size());
  }

  /** Adds a row of {@link SimulatedDesign#TRUTH_COLUMNS} for each vertex that responds. */
  public void addTruth(String label, Table.Builder truth) {
    for (int h = 0; h < cortices.size() && design.planted(); h++) {
      String side = Hemisphere.BOTH.get(h).toString();
      double[] bestHz = cortices.get(h).bestFrequenciesHz();
      IntStream.range(0, bestHz.length)
          .filter(v -> !Double.isNaN(bestHz[v]))
          .forEach(
              v ->
                  truth.row(
                      label,
                      side + v,
                      side,
                      bestHz[v],
                      bandwidthOct(bestHz[v]),
                      1000 * latencyS(bestHz[v])));
    }
  }
}
