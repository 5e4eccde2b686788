package org.heschl.analysis.intersubject;

import static org.heschl.analysis.intersubject.IntersubjectOptions.INTERVAL;
import static org.heschl.analysis.intersubject.IntersubjectOptions.TIME_SERIES;
import static org.heschl.analysis.intersubject.IntersubjectOptions.TRIM;

import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.heschl.analysis.Context;
import org.heschl.analysis.Settings;
import org.heschl.analysis.intersubject.IntersubjectTables.Condition;
import org.heschl.analysis.intersubject.IntersubjectTables.Point;
import org.heschl.analysis.intersubject.ParticipantSeries.Contact;
import org.heschl.analysis.intersubject.ParticipantSeries.RunSeries;
import org.heschl.analysis.intersubject.Timeline.Stretch;
import org.heschl.anatomy.Space;
import org.heschl.parallel.Workers;
import org.heschl.recording.Numbers;
import org.heschl.recording.NumericArray;
import org.heschl.recording.Position;
import org.heschl.recording.Table;
import org.heschl.recording.Words;
import org.heschl.stats.timeseries.Series;
import org.jspecify.annotations.Nullable;

/**
 * All participants' electrodes in one list, with their series on one clock, and each run detrended.
 */
final class Cohort {
  /**
   * One electrode.
   *
   * @param owner its participant's index
   * @param index its place among that participant's
   */
  record Electrode(
      int owner,
      int index,
      String participant,
      String name,
      @Nullable Position position,
      boolean intracranial,
      String area,
      boolean hasRest) {
    boolean has(Condition condition) {
      return condition == Condition.TASK || hasRest;
    }

    /** Whether it has a position from which distances can be taken. */
    boolean isPlaced() {
      return position != null && !position.inPixels();
    }

    /**
     * Whether its coordinates are those of its person's own brain, and so mean nothing in another.
     */
    boolean isInOwnSpace() {
      return position != null
          && intracranial
          && (Space.of(position.space()).isOwnBrain()
              || position.space().equalsIgnoreCase("Other"));
    }

    /** NaN unless both have positions in millimetres in one space. */
    double distanceMm(Electrode other) {
      return position != null
              && other.position != null
              && isPlaced()
              && other.isPlaced()
              && (owner == other.owner || !isInOwnSpace())
              && position.space().equalsIgnoreCase(other.position.space())
          ? position.distanceTo(other.position)
          : Double.NaN;
    }

    /**
     * The x, y and z of the point half-way to another electrode; NaN where there is no distance.
     */
    Point midpointMm(Electrode other) {
      Position a = position;
      Position b = other.position;
      return a == null || b == null || Double.isNaN(distanceMm(other))
          ? new Point(Double.NaN, Double.NaN, Double.NaN)
          : new Point((a.x() + b.x()) / 2, (a.y() + b.y()) / 2, (a.z() + b.z()) / 2);
    }

    String fullName() {
      return participant.equals(Table.MISSING) ? name : participant + " " + name;
    }
  }

  /** The paper's, for the sound's intensity. */
  private static final double INTENSITY_HZ = 0.5;

  /** The answer to the start of a sound is over by then, even in fMRI. */
  private static final double LONGEST_ONSET_S = 30;

  private static final double ONSET_SHARE = 0.1;

  /** It follows whatever rises and falls no more than twice in a run. */
  private static final int DRIFT_DEGREE = 5;

  final List<ParticipantSeries> people;
  final List<String> bands;
  final int flowBand;
  final double intervalS;
  final List<Electrode> electrodes = new ArrayList<>();

  private final double startS;
  private final Workers workers;

  /** For the conditions that anybody has. */
  private final Map<Condition, Timeline> timelines = new EnumMap<>(Condition.class);

  Cohort(List<ParticipantSeries> people, Settings settings, Context context) {
    this.people = people;
    boolean tables = settings.get(TIME_SERIES);
    bands = tables ? List.of(Table.MISSING) : IntersubjectOptions.bandNames(settings);
    flowBand = tables ? 0 : IntersubjectOptions.flowBand(settings);
    startS = tables ? 0 : settings.get(TRIM);
    intervalS =
        tables ? settings.get(INTERVAL).orElseThrow() : 1 / IntersubjectOptions.rateHz(settings);
    workers = context.workers();
    for (int owner = 0; owner < people.size(); owner++) {
      ParticipantSeries person = people.get(owner);
      for (int c = 0; c < person.contacts().size(); c++) {
        Contact contact = person.contacts().get(c);
        electrodes.add(
            new Electrode(
                owner,
                c,
                person.participant(),
                contact.name(),
                contact.position(),
                contact.intracranial(),
                contact.area(),
                !person.rest().isEmpty()));
      }
    }
    for (Condition condition : Condition.values()) {
      List<List<RunSeries>> runs =
          people.stream().map(p -> condition == Condition.TASK ? p.task() : p.rest()).toList();
      if (!runs.stream().allMatch(List::isEmpty)) {
        boolean oneSound =
            condition == Condition.TASK && settings.get(IntersubjectOptions.STIMULUS).isPresent();
        timelines.put(
            condition, new Timeline(runs, condition.toString(), oneSound, intervalS, context));
      }
    }
    describe(context);
  }

  private void describe(Context context) {
    if (people.size() == 1) {
      context.note(
          "With one participant there is nothing to compare between brains, so isc and flow did not run.");
    }
    List<String> rates =
        people.stream()
            .map(ParticipantSeries::sourceHz)
            .distinct()
            .sorted()
            .map(Numbers::format)
            .toList();
    if (rates.size() > 1) {
      context.note(
          "The recordings have different sampling rates ("
              + Words.list(rates)
              + " Hz). Each was filtered at its own, and the envelopes share one clock.");
    }
    for (Stretch run : timeline(Condition.TASK).stretches) {
      if (run.sounds().size() > 1) {
        context.warn(
            "The participants' events name different sounds ("
                + Words.list(run.sounds())
                + "), and the analysis takes all to have heard the same.");
      }
    }
  }

  /** The conditions that anybody has. */
  List<Condition> conditions() {
    return List.copyOf(timelines.keySet());
  }

  private Timeline timeline(Condition condition) {
    return Objects.requireNonNull(timelines.get(condition));
  }

  /**
   * Shaped [electrode][sample]; NaN where a sample, a run or a participant's whole rest is missing.
   * They are made anew each time, since keeping them would double what a study holds.
   */
  double[][] series(Condition condition, int band) {
    return series(condition, band, Series::detrended);
  }

  /**
   * The task's series without what any two recordings may share whatever was heard: each run's
   * start is missing, and its slow drift is taken out.
   */
  double[][] steadySeries(int band) {
    return series(
        Condition.TASK,
        band,
        run -> {
          int onset = (int) Math.min(ONSET_SHARE * run.length, LONGEST_ONSET_S / intervalS);
          Arrays.fill(run, 0, onset, Double.NaN);
          return Series.detrended(run, DRIFT_DEGREE);
        });
  }

  private double[][] series(Condition condition, int band, UnaryOperator<double[]> eachRun) {
    return workers
        .map(
            electrodes.size(),
            e -> {
              Electrode at = electrodes.get(e);
              return timeline(condition)
                  .join(run -> run.mean(at.owner, own -> own.values()[band][at.index]), eachRun);
            })
        .toArray(double[][]::new);
  }

  /** By electrode, its participant's index. */
  int[] owners() {
    return electrodes.stream().mapToInt(Electrode::owner).toArray();
  }

  /** The runs of the task. */
  List<Stretch> stretches() {
    return timeline(Condition.TASK).stretches;
  }

  /** The samples in a series of the task. */
  int length() {
    return timeline(Condition.TASK).length();
  }

  /**
   * The intensity of each run's sound, on the task's clock; empty, after a warning, if it is of no
   * use.
   */
  Optional<double[]> intensity(Sound sound, Context context) {
    Timeline task = timeline(Condition.TASK);
    double cutoffHz = Math.min(INTENSITY_HZ, 0.5 / intervalS);
    // The envelopes have lost each run's level, so the sound must too.
    double[] intensity =
        task.join(
            run ->
                sound
                    .intensity(
                        run.sound(),
                        new Sound.Times(startS, intervalS, run.length(), cutoffHz),
                        context)
                    .orElse(new double[0]),
            task.stretches.size() > 1 ? Series::centred : UnaryOperator.identity());
    long levels = Arrays.stream(intensity).filter(Double::isFinite).distinct().limit(2).count();
    if (levels == 1) {
      context.warn("The sound's intensity is constant, so it was left out.");
    }
    return levels > 1 ? Optional.of(intensity) : Optional.empty();
  }

  /** The series of the task, as {@code envelopes.npy} holds them. */
  NumericArray envelopes() {
    int length = timeline(Condition.TASK).length();
    DoubleBuffer values =
        DoubleBuffer.allocate(Math.multiplyExact(bands.size() * electrodes.size(), length));
    for (int band = 0; band < bands.size(); band++) {
      Arrays.stream(series(Condition.TASK, band)).forEach(values::put);
    }
    return timed(NumericArray.of(values.array(), bands.size(), electrodes.size(), length))
        .withAxes("band", "electrode", "time")
        .with("band", bands)
        .with("flow_band", bands.get(flowBand))
        .with("electrode", "the rows of electrodes.tsv");
  }

  /** Some named series of the task, as {@code courses.npy} holds them. */
  NumericArray array(Map<String, double[]> courses) {
    double[] values = courses.values().stream().flatMapToDouble(Arrays::stream).toArray();
    return timed(NumericArray.of(values, courses.size(), timeline(Condition.TASK).length()))
        .withAxes("series", "time")
        .with("series", List.copyOf(courses.keySet()));
  }

  private NumericArray timed(NumericArray array) {
    Timeline task = timeline(Condition.TASK);
    NumericArray timed = array.with("start_s", startS).with("interval_s", intervalS);
    return task.stretches.size() == 1
        ? timed
        : timed.with("run_starts", task.starts()).with("task_s", task.heard() * intervalS);
  }

  double milliseconds(double samples) {
    return 1000 * intervalS * samples;
  }
}
