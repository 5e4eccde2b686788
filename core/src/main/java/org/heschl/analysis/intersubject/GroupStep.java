package org.heschl.analysis.intersubject;

import static org.heschl.analysis.intersubject.IntersubjectOptions.ALPHA;
import static org.heschl.analysis.intersubject.IntersubjectOptions.INTERVAL;
import static org.heschl.analysis.intersubject.IntersubjectOptions.ORDER;
import static org.heschl.analysis.intersubject.IntersubjectOptions.PARTS;
import static org.heschl.analysis.intersubject.IntersubjectOptions.TIME_SERIES;
import static org.heschl.analysis.intersubject.IntersubjectOptions.TRIM;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.heschl.analysis.Context;
import org.heschl.analysis.Progress;
import org.heschl.analysis.Settings;
import org.heschl.analysis.intersubject.Cohort.Condition;
import org.heschl.analysis.intersubject.IntersubjectOptions.Part;
import org.heschl.pipeline.Outputs;
import org.heschl.recording.Numbers;
import org.heschl.recording.NumericArray;
import org.heschl.recording.Table;
import org.heschl.recording.Words;
import org.heschl.stats.timeseries.SeriesPair;
import org.jspecify.annotations.Nullable;

/** Internal. From the participants' series to all the tables. */
public final class GroupStep {
  /** From this interval on, a lag says more about blood flow or filters than about neurons. */
  private static final double SLOW_INTERVAL_S = 0.5;

  private final Settings settings;
  private final Context context;
  private final boolean tables;
  private final double startS;
  private final double intervalS;

  /** Prepares the step. */
  public GroupStep(Settings settings, Context context) {
    this.settings = settings;
    this.context = context;
    this.tables = settings.get(TIME_SERIES);
    this.startS = tables ? 0 : settings.get(TRIM);
    this.intervalS = tables ? settings.get(INTERVAL).orElseThrow() : 1 / Envelopes.RATE_HZ;
  }

  /** Runs the step on one participant or more; {@code sound} is null if none is known. */
  public Outputs run(List<Listener> listeners, @Nullable Sound sound) {
    Cohort cohort =
        new Cohort(
            listeners,
            tables ? List.of(Table.MISSING) : IntersubjectOptions.bandNames(settings),
            intervalS,
            context);
    int flowBand = tables ? 0 : IntersubjectOptions.flowBand(settings);
    boolean correlate = listeners.size() > 1 && settings.get(PARTS).contains(Part.ISC);
    boolean flow = listeners.size() > 1 && settings.get(PARTS).contains(Part.FLOW);
    double alpha = settings.get(ALPHA);
    int order = settings.get(ORDER);
    describe(listeners, flow);

    Outputs outputs = new Outputs().table("within", WithinBrain.table(listeners, alpha, context));
    try (Progress.Stage stage = context.stage("between brains", 3)) {
      List<SeriesPair> pairs =
          correlate ? Pairing.of(cohort.electrodes, settings, context) : List.of();
      Map<String, double[]> courses = new Correlation(cohort, alpha, context).run(pairs, outputs);
      if (sound != null && !courses.isEmpty()) {
        sound
            .intensity(startS, intervalS, cohort.taskLength(), context)
            .ifPresent(intensity -> addSound(intensity, courses));
      } else if (sound != null && correlate) {
        context.note(
            "No pair is significant, so there is no shared time course to compare with the sound.");
      }
      outputs.table("coupling", Coupling.table(courses, cohort, order, alpha, context));
      stage.advance(1);
      List<SeriesPair> arrows =
          new Flow(cohort, order, alpha, context)
              .run(flow ? cohort.conditions() : List.of(), flowBand, outputs);
      stage.advance(1);
      outputs.table("electrodes", Checks.table(cohort, flowBand, order, arrows, context));
      stage.advance(1);
      return outputs
          .array("envelopes", envelopes(cohort, flowBand))
          .array("courses", courses(courses, cohort.taskLength()));
    }
  }

  private void describe(List<Listener> listeners, boolean flow) {
    if (listeners.size() == 1) {
      context.note(
          "With one participant there is nothing to compare between brains, so isc and flow did not run.");
    }
    List<String> rates =
        listeners.stream()
            .map(Listener::sourceHz)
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
    List<String> sounds =
        listeners.stream()
            .map(Listener::stimulus)
            .filter(name -> !name.equals(Table.MISSING))
            .distinct()
            .toList();
    if (sounds.size() > 1) {
      context.warn(
          "The participants' events name different sounds ("
              + Words.list(sounds)
              + "), and the analysis takes all to have heard the same.");
    }
    if (flow && intervalS >= SLOW_INTERVAL_S) {
      context.warn(
          "Samples "
              + Numbers.brief(intervalS)
              + " s apart are too slow to show neural flow: in fMRI, a lead may be a difference in blood flow.");
    }
  }

  private void addSound(double[] intensity, Map<String, double[]> courses) {
    if (Arrays.stream(intensity).filter(Double::isFinite).distinct().limit(2).count() < 2) {
      context.warn("The sound's intensity is constant, so it was left out.");
    } else {
      courses.put(Coupling.SOUND, intensity);
    }
  }

  private NumericArray envelopes(Cohort cohort, int flowBand) {
    int length = cohort.taskLength();
    double[] values =
        new double[Math.multiplyExact(cohort.bands.size() * cohort.electrodes.size(), length)];
    int at = 0;
    for (int band = 0; band < cohort.bands.size(); band++) {
      for (double[] series : cohort.series(Condition.TASK, band)) {
        System.arraycopy(series, 0, values, at, length);
        at += length;
      }
    }
    return timed(NumericArray.of(values, cohort.bands.size(), cohort.electrodes.size(), length))
        .withAxes("band", "electrode", "time")
        .with("band", cohort.bands)
        .with("flow_band", cohort.bands.get(flowBand))
        .with("electrode", "the rows of electrodes.tsv");
  }

  private NumericArray courses(Map<String, double[]> courses, int length) {
    double[] values = courses.values().stream().flatMapToDouble(Arrays::stream).toArray();
    return timed(NumericArray.of(values, courses.size(), length))
        .withAxes("series", "time")
        .with("series", List.copyOf(courses.keySet()));
  }

  private NumericArray timed(NumericArray array) {
    return array.with("start_s", startS).with("interval_s", intervalS);
  }
}
