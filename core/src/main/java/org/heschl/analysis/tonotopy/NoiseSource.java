package org.heschl.analysis.tonotopy;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.heschl.analysis.Context;
import org.heschl.recording.Channel;
import org.heschl.recording.InputException;
import org.heschl.recording.MegSensors;
import org.heschl.recording.MegSensors.Sensor;
import org.heschl.recording.NoiseCovariance;
import org.heschl.recording.Numbers;
import org.heschl.recording.Recording;
import org.heschl.recording.Words;
import org.heschl.source.Matrix;
import org.heschl.source.ReferenceMix;
import org.heschl.source.SensorSignals;
import org.heschl.source.Xyz;

/** Internal. Where the covariance of the sensors' noise comes from: a recording, or a file. */
public abstract class NoiseSource {
  private static final String WHERE = " in the noise";

  /** Further apart than this, two sensors of one name belong to different helmets. */
  private static final double SAME_PLACE_M = 0.01;

  private static final double SHORT_S = 10;

  /** The covariance of the sensors that are usable in the noise. */
  record Covariance(List<Channel> sensors, Matrix values) {
    /** That of some of them. */
    Matrix of(List<Channel> some) {
      List<String> names = Picks.names(sensors);
      int[] at = Picks.names(some).stream().mapToInt(names::indexOf).toArray();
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
      List<Channel> sensors, MegSensors helmet, int grade, Filtering filtering, Context context);

  final void requireAll(List<Channel> sensors, List<String> present) {
    List<String> missing = Picks.names(sensors).stream().filter(s -> !present.contains(s)).toList();
    if (!missing.isEmpty()) {
      throw otherSensors(
          "it lacks "
              + Words.count(missing.size(), "sensor")
              + " of the recording: "
              + Words.list(missing));
    }
  }

  final InputException otherSensors(String cause) {
    return new InputException(
        name,
        cause,
        "Give --noise an empty-room recording or a covariance from the same MEG system; if only a"
            + " few sensors differ, mark them bad.");
  }

  /** The sensors that pass a test; the others are left out for a reason. */
  final List<Channel> keep(
      List<Channel> sensors, Predicate<String> test, String reason, Context context) {
    List<Channel> kept = sensors.stream().filter(c -> test.test(c.name())).toList();
    if (kept.isEmpty()) {
      throw otherSensors("every sensor is " + reason);
    }
    context.leaveOutChannels(
        Picks.names(sensors).stream().filter(test.negate()).toList(), reason + WHERE);
    return kept;
  }

  private static final class Recorded extends NoiseSource {
    private final Recording recording;

    Recorded(Recording recording) {
      super(recording.name());
      this.recording = recording;
    }

    @Override
    Covariance covariance(
        List<Channel> sensors, MegSensors helmet, int grade, Filtering filtering, Context context) {
      requireAll(sensors, Picks.names(recording.channels()));
      recording.detail(MegSensors.class).ifPresent(own -> requireSamePlaces(sensors, helmet, own));
      List<String> bad = Picks.names(recording.channels().stream().filter(Channel::bad).toList());
      List<Channel> good = keep(sensors, sensor -> !bad.contains(sensor), "marked bad", context);
      FilteredChannels filtered =
          FilteredChannels.read(recording, good, grade, filtering, WHERE, context);
      SensorSignals signals = filtered.together();
      double seconds = signals.cleanCount() / signals.rateHz();
      if (signals.cleanCount() < 2) {
        throw new InputException(
            recording.name(), "it has no usable time", "Give --noise another recording.");
      }
      if (seconds < SHORT_S) {
        context.warn(
            "The noise recording has only "
                + Numbers.brief(seconds)
                + " s of usable time, so its covariance is rough; two minutes are usual.");
      }
      return new Covariance(filtered.channels(), signals.covariance(context.workers()));
    }

    private void requireSamePlaces(List<Channel> sensors, MegSensors helmet, MegSensors own) {
      for (Channel channel : sensors) {
        Optional<double[]> here = place(own, channel);
        Optional<double[]> there = place(helmet, channel);
        if (here.isPresent()
            && there.isPresent()
            && Xyz.length(Xyz.minus(here.get(), there.get())) > SAME_PLACE_M) {
          throw otherSensors(
              "its sensor " + channel.name() + " lies elsewhere than the recording's");
        }
      }
    }

    private static Optional<double[]> place(MegSensors meg, Channel channel) {
      return Optional.ofNullable(meg.sensors().get(channel.name()))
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
        List<Channel> sensors, MegSensors helmet, int grade, Filtering filtering, Context context) {
      List<Channel> good =
          keep(sensors, sensor -> !stored.badChannels().contains(sensor), "marked bad", context);
      requireAll(good, stored.channels());
      List<Channel> live = keep(good, this::varies, "flat or without data", context);
      if (ReferenceMix.preferredGrade(helmet) != 0) {
        context.note("The noise covariance is taken to have compensation of order " + grade + ".");
      }
      int[] at = Picks.names(live).stream().mapToInt(stored.channels()::indexOf).toArray();
      Matrix values = Matrix.of(at.length, at.length, (i, j) -> stored.values()[at[i]][at[j]]);
      for (double value : values.values()) {
        if (!Double.isFinite(value)) {
          throw otherSensors("its covariance holds NaN or infinity");
        }
      }
      return new Covariance(live, values);
    }

    private boolean varies(String sensor) {
      int i = stored.channels().indexOf(sensor);
      return stored.values()[i][i] > 0;
    }
  }
}
