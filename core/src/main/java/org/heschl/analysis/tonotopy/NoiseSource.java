package org.heschl.analysis.tonotopy;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.heschl.analysis.CommonOptions;
import org.heschl.analysis.Context;
import org.heschl.analysis.Journal;
import org.heschl.analysis.Progress;
import org.heschl.analysis.Settings;
import org.heschl.preprocess.ChannelChoice;
import org.heschl.preprocess.Extent;
import org.heschl.preprocess.Prepared;
import org.heschl.preprocess.PreparedRun;
import org.heschl.recording.InputException;
import org.heschl.recording.MegSensors;
import org.heschl.recording.MegSensors.Sensor;
import org.heschl.recording.NoiseCovariance;
import org.heschl.recording.Numbers;
import org.heschl.recording.Recording;
import org.heschl.recording.Words;
import org.heschl.source.ReferenceMix;
import org.heschl.source.SensorSignals;
import org.heschl.source.Xyz;
import org.heschl.stats.linalg.Matrix;

/** Internal. Where the covariance of the sensors' noise comes from: a recording, or a file. */
public abstract class NoiseSource {
  private static final String WHERE = " in the noise";

  /** Further apart than this, two sensors of one name belong to different helmets. */
  private static final double SAME_PLACE_M = 0.01;

  private static final double SHORT_S = 10;

  /** The covariance of the sensors that are usable in the noise. */
  record Covariance(List<String> sensors, Matrix.Entries values) {
    /** That of some of them. */
    Matrix of(List<String> some) {
      int[] at = some.stream().mapToInt(sensors::indexOf).toArray();
      return Matrix.of(at.length, at.length, (i, j) -> values.at(at[i], at[j]));
    }
  }

  private final String name;

  private NoiseSource(String name) {
    this.name = name;
  }

  /** An empty-room recording, which the caller closes. */
  public static NoiseSource of(Recording recording) {
    return new Recorded(recording);
  }

  /** A covariance as it was read from a file. */
  public static NoiseSource of(NoiseCovariance covariance, String file) {
    return new Stored(covariance, file);
  }

  /** Finds the covariance of some sensors of a helmet, at an order of compensation. */
  abstract Covariance covariance(
      List<String> sensors,
      MegSensors helmet,
      int grade,
      Filtering filtering,
      Settings settings,
      Context context);

  final void requireAll(List<String> sensors, List<String> present) {
    List<String> missing = sensors.stream().filter(s -> !present.contains(s)).toList();
    if (!missing.isEmpty()) {
      throw otherSensors(
          "it lacks %s of the recording: %s"
              .formatted(Words.count(missing.size(), "sensor"), Words.list(missing)));
    }
  }

  final InputException otherSensors(String cause) {
    return new InputException(
        name,
        cause,
        "Give --noise an empty-room recording or a covariance from the same MEG system; if only a few sensors differ, mark them bad.");
  }

  private static final class Recorded extends NoiseSource {
    private final Recording recording;

    Recorded(Recording recording) {
      super(recording.name());
      this.recording = recording;
    }

    @Override
    Covariance covariance(
        List<String> sensors,
        MegSensors helmet,
        int grade,
        Filtering filtering,
        Settings settings,
        Context context) {
      requireAll(sensors, ChannelChoice.names(recording.channels()));
      recording.detail(MegSensors.class).ifPresent(own -> requireSamePlaces(sensors, helmet, own));
      // What the noise loses is told apart from what the task's runs lose.
      Context aside = new Context(context.participant(), context.workers(), Progress.SILENT);
      Prepared noise =
          TonotopyOptions.OF_MEG.prepare(
              List.of(recording),
              Extent.WHOLE,
              settings.with(CommonOptions.CHANNELS, sensors),
              aside);
      for (Journal.Exclusion lost : aside.journal().exclusions()) {
        if (lost.kind().equals("channel")) {
          context.leaveOutChannels(List.of(lost.channel()), lost.reason() + WHERE);
        } else {
          context.leaveOutTime(lost.channel(), lost.amount(), lost.reason() + WHERE);
        }
      }
      noise = FilteredRun.withoutPatchy(noise, WHERE, context);
      PreparedRun run = noise.runs().get(0);
      SensorSignals signals =
          new FilteredRun(run, Extent.WHOLE.of(0, run.signal()), grade, filtering, context)
              .together();
      double seconds = signals.breaks().cleanSamples() / signals.rateHz();
      if (signals.breaks().cleanSamples() < 2) {
        throw new InputException(
            recording.name(), "it has no usable time", "Give --noise another recording.");
      } else if (seconds < SHORT_S) {
        context.warn(
            "The noise recording has only %s s of usable time, so its covariance is rough; two minutes are usual."
                .formatted(Numbers.brief(seconds)));
      }
      return new Covariance(noise.names(), signals.covariance(context.workers())::at);
    }

    private void requireSamePlaces(List<String> sensors, MegSensors helmet, MegSensors own) {
      for (String sensor : sensors) {
        Optional<double[]> apart =
            place(own, sensor)
                .flatMap(here -> place(helmet, sensor).map(there -> Xyz.minus(here, there)));
        if (apart.map(Xyz::length).orElse(0.0) > SAME_PLACE_M) {
          throw otherSensors("its sensor " + sensor + " lies elsewhere than the recording's");
        }
      }
    }

    private static Optional<double[]> place(MegSensors meg, String sensor) {
      return Optional.ofNullable(meg.sensors().get(sensor))
          .map(Sensor::location)
          .filter(location -> Xyz.length(location) > 0);
    }
  }

  private static final class Stored extends NoiseSource {
    private final NoiseCovariance stored;

    Stored(NoiseCovariance stored, String file) {
      super(file);
      this.stored = stored;
    }

    @Override
    Covariance covariance(
        List<String> sensors,
        MegSensors helmet,
        int grade,
        Filtering filtering,
        Settings settings,
        Context context) {
      Covariance all = new Covariance(stored.channels(), (i, j) -> stored.values()[i][j]);
      List<String> good = without(sensors, stored.badChannels()::contains, "marked bad", context);
      requireAll(good, stored.channels());
      List<String> live =
          without(good, s -> !(all.of(List.of(s)).at(0, 0) > 0), "flat or without data", context);
      if (ReferenceMix.preferredGrade(helmet) != 0) {
        context.note("The noise covariance is taken to have compensation of order " + grade + ".");
      }
      Matrix values = all.of(live);
      if (!Arrays.stream(values.values()).allMatch(Double::isFinite)) {
        throw otherSensors("its covariance holds NaN or infinity");
      }
      return new Covariance(live, values::at);
    }

    private List<String> without(
        List<String> sensors, Predicate<String> test, String reason, Context context) {
      if (sensors.stream().allMatch(test)) {
        throw otherSensors("every sensor is " + reason);
      }
      context.leaveOutChannels(sensors.stream().filter(test).toList(), reason + WHERE);
      return sensors.stream().filter(test.negate()).toList();
    }
  }
}
