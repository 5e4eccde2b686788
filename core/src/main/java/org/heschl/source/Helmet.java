package org.heschl.source;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.heschl.anatomy.Transform;
import org.heschl.parallel.Workers;
import org.heschl.recording.InputException;
import org.heschl.recording.MegSensors;
import org.heschl.recording.MegSensors.Sensor;
import org.heschl.source.SphereGain.Centred;
import org.heschl.stats.Ranks;
import org.heschl.stats.linalg.Matrix;

/** Internal. Some sensors of a recording, placed round the head; the maker of their gain. */
public final class Helmet {
  /** The median sensor of an adult lies about 40 mm from the cortex's hull. */
  private static final double DOUBTFUL_MEDIAN_M = 0.065;

  private static final double IMPOSSIBLE_MEDIAN_M = 0.09;

  private static final String PLACING_MEND =
      "Check that the transform is this participant's, and look at the co-registration, as with"
          + " mne.viz.plot_alignment.";

  private final List<String> names;
  private final List<Coil> sensors;
  private final List<Coil> references;
  private final Matrix compensation;

  /**
   * Places sensors whose signals have the given order of gradient compensation.
   *
   * @throws InputException if the recording, called {@code source}, does not locate the head or has
   *     a coil that is unknown
   */
  public Helmet(MegSensors meg, List<String> names, int grade, String source) {
    Transform deviceToHead = meg.deviceToHead();
    if (deviceToHead == null) {
      throw new InputException(
          source,
          "it does not say where the head was in the helmet",
          "Use a recording with head coils measured, or analyse the sensors with --sites channels.");
    }
    ReferenceMix mix = ReferenceMix.between(meg, names, 0, grade, source);
    this.names = names;
    this.sensors = names.stream().map(name -> coil(meg, name, deviceToHead, source)).toList();
    this.references =
        mix.references().stream().map(name -> coil(meg, name, deviceToHead, source)).toList();
    this.compensation = mix.weights();
  }

  private static Coil coil(MegSensors meg, String name, Transform deviceToHead, String source) {
    Sensor sensor = meg.sensors().get(name);
    if (sensor == null
        || !Arrays.stream(sensor.location()).allMatch(Double::isFinite)
        || !(Math.abs(Xyz.length(Xyz.at(sensor.location(), 3)) - 1) < 0.1)) {
      throw new InputException(
          source,
          "it gives no position and direction for the sensor " + name,
          "Mark that channel bad, or analyse the sensors with --sites channels.");
    }
    return Coil.of(sensor, deviceToHead)
        .orElseThrow(
            () ->
                new InputException(
                    source,
                    "its sensor " + name + " has the unknown coil type " + sensor.coilType(),
                    "Give a forward solution from MNE with --forward, or analyse the sensors with"
                        + " --sites channels."));
  }

  /** The gain in one sphere, centred in the head frame. */
  public Gain inOneSphere(SourceSpace sources, double... centreM) {
    return gain(sources, Collections.nCopies(sensors.size(), centreM));
  }

  /**
   * The gain in overlapping spheres.
   *
   * @param placedBy names the transform, which is blamed if the head is not in the helmet
   */
  public Gain inOverlappingSpheres(
      SourceSpace sources, String placedBy, Workers workers, Consumer<String> warnings) {
    Envelope envelope = new Envelope(sources.positionsM(), workers);
    requireHeadInside(envelope, placedBy, warnings);
    List<double[]> centres =
        workers.map(sensors.size(), s -> envelope.sphereCentre(sensors.get(s)));
    if (!centres.stream().allMatch(centre -> Double.isFinite(Xyz.length(centre)))) {
      throw new InputException(
          placedBy,
          "no sphere fits the cortex that it places, which is too small or too flat",
          "Give the whole surfaces of both hemispheres, in millimetres.");
    }
    return gain(sources, centres);
  }

  private void requireHeadInside(Envelope envelope, String placedBy, Consumer<String> warnings) {
    double[] gaps =
        sensors.stream().mapToDouble(c -> envelope.clearanceM(c.pointsM()[0])).toArray();
    for (int s = 0; s < gaps.length; s++) {
      if (gaps[s] <= 0) {
        throw new InputException(
            placedBy,
            "it puts the head partly outside the helmet: sensor "
                + names.get(s)
                + " would lie inside the brain",
            PLACING_MEND);
      }
    }
    double medianM = Ranks.median(gaps);
    String distance =
        "half of the sensors lie over "
            + Math.round(1000 * medianM)
            + " mm from the cortex, where about 40 mm is usual";
    if (medianM > IMPOSSIBLE_MEDIAN_M) {
      throw new InputException(
          placedBy, "it puts the head outside the helmet: " + distance, PLACING_MEND);
    }
    if (medianM > DOUBTFUL_MEDIAN_M) {
      warnings.accept("By " + placedBy + ", " + distance + ". " + PLACING_MEND);
    }
  }

  private Gain gain(SourceSpace sources, List<double[]> centres) {
    double[] mean = Xyz.mean(centres.stream().flatMapToDouble(Arrays::stream).toArray());
    return new SphereGain(
        sources,
        IntStream.range(0, sensors.size())
            .mapToObj(s -> Centred.of(sensors.get(s), centres.get(s)))
            .toList(),
        references.stream().map(coil -> Centred.of(coil, mean)).toList(),
        compensation);
  }
}
