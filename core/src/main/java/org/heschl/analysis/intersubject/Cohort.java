package org.heschl.analysis.intersubject;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.heschl.analysis.Context;
import org.heschl.parallel.Workers;
import org.heschl.recording.Numbers;
import org.heschl.recording.Position;
import org.heschl.recording.Table;
import org.heschl.stats.timeseries.Series;
import org.jspecify.annotations.Nullable;

/** All participants' electrodes in one list, with their series cut to one length and detrended. */
final class Cohort {
  enum Condition {
    TASK,
    REST;

    String label() {
      return name().toLowerCase(Locale.ROOT);
    }

    double[][][] of(Listener listener) {
      return this == TASK ? listener.task() : listener.rest();
    }
  }

  /**
   * One electrode.
   *
   * @param owner its participant's index
   */
  record Electrode(
      int owner, String participant, String name, @Nullable Position position, boolean hasRest) {
    boolean has(Condition condition) {
      return condition == Condition.TASK || hasRest;
    }

    /** Whether it has a position from which distances can be taken. */
    boolean isPlaced() {
      return position != null && !position.inPixels();
    }

    /** NaN unless both have positions in millimetres in one space. */
    double distanceMm(Electrode other) {
      return position != null
              && other.position != null
              && isPlaced()
              && other.isPlaced()
              && position.space().equalsIgnoreCase(other.position.space())
          ? position.distanceTo(other.position)
          : Double.NaN;
    }

    /**
     * The x, y and z of the point half-way to another electrode; NaN where there is no distance.
     */
    List<Double> midpointMm(Electrode other) {
      Position a = position;
      Position b = other.position;
      return a == null || b == null || Double.isNaN(distanceMm(other))
          ? List.of(Double.NaN, Double.NaN, Double.NaN)
          : List.of((a.x() + b.x()) / 2, (a.y() + b.y()) / 2, (a.z() + b.z()) / 2);
    }

    List<String> key() {
      return List.of(participant, name);
    }

    String fullName() {
      return participant.equals(Table.MISSING) ? name : participant + " " + name;
    }
  }

  final List<String> bands;
  final double intervalS;
  final List<Electrode> electrodes = new ArrayList<>();
  private final List<Listener> listeners;
  private final Workers workers;

  /** The length of the shortest series, for the conditions that anybody has. */
  private final Map<Condition, Integer> shortest = new EnumMap<>(Condition.class);

  Cohort(List<Listener> listeners, List<String> bands, double intervalS, Context context) {
    this.listeners = listeners;
    this.workers = context.workers();
    this.bands = bands;
    this.intervalS = intervalS;
    for (int owner = 0; owner < listeners.size(); owner++) {
      Listener listener = listeners.get(owner);
      for (Listener.Site site : listener.sites()) {
        electrodes.add(
            new Electrode(
                owner,
                listener.participant(),
                site.name(),
                site.position(),
                listener.rest().length > 0));
      }
    }
    for (Condition condition : Condition.values()) {
      IntSummaryStatistics lengths =
          listeners.stream()
              .map(condition::of)
              .filter(held -> held.length > 0)
              .mapToInt(held -> held[0][0].length)
              .summaryStatistics();
      if (lengths.getCount() > 0) {
        shortest.put(condition, lengths.getMin());
      }
      if (lengths.getMin() < lengths.getMax()) {
        context.note(
            "The participants' "
                + condition.label()
                + " series last from "
                + Numbers.brief(lengths.getMin() * intervalS)
                + " to "
                + Numbers.brief(lengths.getMax() * intervalS)
                + " s. They are taken to start together, and were cut to the shortest.");
      }
    }
  }

  /** The conditions that anybody has. */
  List<Condition> conditions() {
    return List.copyOf(shortest.keySet());
  }

  /**
   * Shaped [electrode][sample]; NaN where a sample, or a participant's whole rest, is missing. They
   * are made anew each time, since keeping them would double what a study holds.
   */
  double[][] series(Condition condition, int band) {
    int length = Objects.requireNonNull(shortest.get(condition));
    double[] absent = new double[length];
    Arrays.fill(absent, Double.NaN);
    List<double[]> whole = new ArrayList<>();
    for (Listener listener : listeners) {
      double[][][] held = condition.of(listener);
      for (int site = 0; site < listener.sites().size(); site++) {
        whole.add(held.length == 0 ? absent : held[band][site]);
      }
    }
    return workers
        .map(whole.size(), e -> Series.detrended(whole.get(e), length))
        .toArray(double[][]::new);
  }

  /** Samples in a series of the task. */
  int taskLength() {
    return Objects.requireNonNull(shortest.get(Condition.TASK));
  }

  double milliseconds(double samples) {
    return 1000 * intervalS * samples;
  }
}
