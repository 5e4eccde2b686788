package org.heschl.analysis.tonotopy;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.heschl.analysis.Context;
import org.heschl.analysis.Progress;
import org.heschl.analysis.Settings;
import org.heschl.analysis.tonotopy.NoiseSource.Covariance;
import org.heschl.analysis.tonotopy.ToneRuns.Head;
import org.heschl.preprocess.Prepared;
import org.heschl.preprocess.PreparedRun;
import org.heschl.recording.ForwardSolution;
import org.heschl.recording.InputException;
import org.heschl.recording.MegSensors;
import org.heschl.recording.Words;
import org.heschl.source.Gain;
import org.heschl.source.Helmet;
import org.heschl.source.MinimumNorm;
import org.heschl.source.Projection;
import org.heschl.source.ReferenceMix;
import org.heschl.source.SensorTypes;
import org.heschl.source.Xyz;
import org.heschl.stats.linalg.Matrix;

/**
 * The way from one participant's sensors to the sites on the cortex. Each run has its own inverse.
 */
final class SourceModel {
  /** A head has moved if the helmet's side, front or top has shifted against it by more. */
  private static final double MOVED_MM = 5;

  private final Head head;
  private final Context context;
  private final int grade;
  private final Map<NoiseSource, Covariance> noises = new HashMap<>();
  private final Prepared sensors;

  /** Measures the noise, and leaves out the sensors that are unusable in it. */
  SourceModel(Head head, Prepared meg, Filtering filtering, Settings settings, Context context) {
    this.head = head;
    this.context = context;
    ForwardSolution forward = head.anatomy().forward();
    this.grade =
        forward == null ? ReferenceMix.preferredGrade(helmet(meg.runs().get(0))) : forward.grade();
    Prepared usable = meg;
    for (int r = 0; r < meg.runs().size(); r++) {
      List<String> names = usable.names();
      MegSensors helmet = helmet(meg.runs().get(r));
      Covariance noise =
          noises.computeIfAbsent(
              head.noises().get(r),
              source -> source.covariance(names, helmet, grade, filtering, settings, context));
      usable = usable.where(c -> noise.sensors().contains(names.get(c)));
    }
    this.sensors = usable;
  }

  private static MegSensors helmet(PreparedRun run) {
    return FilteredRun.helmet(run)
        .orElseThrow(
            () ->
                new InputException(
                    run.stored().name(),
                    "sources need MEG sensors and their positions, which only FIF and CTF give",
                    "Use the original MEG file, or analyse the channels with --sites channels."));
  }

  List<Cortex> cortices() {
    return head.anatomy().hemispheres();
  }

  /** The order of compensation that its gain has. */
  int grade() {
    return grade;
  }

  /** The runs, with the sensors that the model uses. */
  Prepared sensors() {
    return sensors;
  }

  /** The rows of a run's inverse, shaped [site][sensor]; they apply the projection too. */
  Matrix inverse(int run, Projection projection) {
    List<String> names = sensors.names();
    String file = sensors.runs().get(run).stored().name();
    if (projection.patternCount() >= names.size()) {
      throw new InputException(
          file,
          "its projectors leave nothing of the " + Words.count(names.size(), "sensor") + " in use",
          "Analyse more sensors.");
    }
    Anatomy anatomy = head.anatomy();
    ForwardSolution forward = anatomy.forward();
    try (Progress.Stage stage = context.stage("source model", 1)) {
      Gain gain =
          forward != null
              ? Gain.of(forward, names, anatomy.inHeadFrame(), anatomy.placedBy())
              : new Helmet(helmet(sensors.runs().get(run)), names, grade, file)
                  .inOverlappingSpheres(
                      anatomy.inHeadFrame(), anatomy.placedBy(), context.workers(), context::warn);
      Matrix noise = Objects.requireNonNull(noises.get(head.noises().get(run))).of(names);
      Matrix inverse =
          new MinimumNorm(gain, projection, context.workers())
              .rows(noise, new SensorTypes(sensors.channels()), anatomy.sites());
      stage.advance(1);
      return inverse;
    }
  }

  /** Warns if the head moved between runs, for sites that cannot follow it. */
  static void warnOfMovement(Prepared meg, Context context) {
    List<double[]> places =
        meg.runs().stream()
            .flatMap(run -> FilteredRun.helmet(run).map(MegSensors::deviceToHead).stream())
            .map(toHead -> toHead.movePoints(0.1, 0, 0, 0, 0.1, 0, 0, 0, 0.1))
            .toList();
    double movedMm = 0;
    for (double[] own : places) {
      for (int p = 0; p < 3; p++) {
        movedMm =
            Math.max(
                movedMm, 1000 * Xyz.length(Xyz.minus(Xyz.at(own, p), Xyz.at(places.get(0), p))));
      }
    }
    if (movedMm > MOVED_MM) {
      context.warn(
          "The head moved by up to %s mm between runs, which blurs the fields. Sources from --freesurfer and --trans, without --forward, follow it."
              .formatted(Math.round(movedMm)));
    }
  }
}
