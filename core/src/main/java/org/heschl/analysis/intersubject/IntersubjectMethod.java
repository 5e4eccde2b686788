package org.heschl.analysis.intersubject;

import static org.heschl.analysis.intersubject.IntersubjectOptions.ALPHA;
import static org.heschl.analysis.intersubject.IntersubjectOptions.ORDER;
import static org.heschl.analysis.intersubject.IntersubjectOptions.PARTS;
import static org.heschl.analysis.intersubject.IntersubjectOptions.WINDOW_ORDER;

import java.util.List;
import java.util.Map;
import org.heschl.analysis.Context;
import org.heschl.analysis.Progress;
import org.heschl.analysis.Settings;
import org.heschl.analysis.intersubject.IntersubjectOptions.Part;
import org.heschl.analysis.intersubject.IntersubjectTables.Condition;
import org.heschl.analysis.intersubject.Listening.Envelopes;
import org.heschl.analysis.intersubject.ParticipantSeries.Contact;
import org.heschl.pipeline.Outputs;
import org.heschl.preprocess.Prepared;
import org.heschl.recording.Numbers;
import org.heschl.stats.timeseries.SeriesPair;
import org.jspecify.annotations.Nullable;

/**
 * Internal. The method of Schalk (2012), and of the manuscript by Potes et al. within that report.
 * The steps are numbered as in docs/intersubject.md. Steps 2 to 4 are the tests that the later ones
 * use: {@link org.heschl.stats.timeseries.Granger}, {@link org.heschl.stats.timeseries.Spearman}
 * and {@link org.heschl.stats.timeseries.Lead}.
 */
public final class IntersubjectMethod {
  /** The rate of the envelopes that are compared between participants. */
  static final double RATE_HZ = 10;

  /** From this interval on, a lag says more about blood flow or filters than about neurons. */
  private static final double SLOW_INTERVAL_S = 0.5;

  private IntersubjectMethod() {}

  /**
   * From one participant's runs to envelopes, and to the links within that brain. There may be no
   * rest.
   */
  public static ParticipantSeries listen(
      List<Passage> task, List<Passage> rest, Settings settings, Context context) {
    boolean within = !rest.isEmpty() && settings.get(PARTS).contains(Part.WITHIN);
    Listening listening = new Listening(task, rest, within, settings, context);

    // 1. Each run's envelopes: of every band, and a faster one of the flow band for step 5.
    List<Envelopes> envelopes = listening.envelopes();
    Envelopes during = envelopes.get(0);
    Envelopes control = rest.isEmpty() ? new Envelopes(List.of(), List.of()) : envelopes.get(1);

    // 5. Granger links within the brain, in windows of the task against windows of rest.
    WithinLinks links =
        within
            ? WithinBrain.compare(
                during.fast(),
                control.fast(),
                IntersubjectOptions.windowSamples(settings),
                settings.get(WINDOW_ORDER),
                context)
            : null;

    Prepared prepared = listening.prepared;
    List<Contact> contacts =
        prepared.channels().stream().map(c -> new Contact(c.name(), c.position())).toList();
    return new ParticipantSeries(
        context.participant(), prepared.rateHz(), contacts, during.slow(), control.slow(), links);
  }

  /**
   * From the series of one participant or more to all the tables; {@code sound} is null if none is
   * known.
   */
  static Outputs compare(
      List<ParticipantSeries> people, @Nullable Sound sound, Settings settings, Context context) {
    double alpha = settings.get(ALPHA);
    int order = settings.get(ORDER);
    boolean correlate = people.size() > 1 && settings.get(PARTS).contains(Part.ISC);
    boolean flow = people.size() > 1 && settings.get(PARTS).contains(Part.FLOW);
    Cohort cohort = new Cohort(people, settings, context);
    if (flow && cohort.intervalS >= SLOW_INTERVAL_S) {
      context.warn(
          "Samples "
              + Numbers.brief(cohort.intervalS)
              + " s apart are too slow to show neural flow: in fMRI, a lead may be a difference in blood flow.");
    }
    Outputs outputs =
        new Outputs().table(IntersubjectTables.WITHIN, WithinBrain.rows(people, alpha, context));
    try (Progress.Stage stage = context.stage("between brains", 3)) {
      // 6. Spearman's correlation between electrodes that lie at one place in different brains.
      List<SeriesPair> pairs =
          correlate ? Pairing.of(cohort.electrodes, settings, context) : List.of();
      Map<String, double[]> courses = new Correlation(cohort, alpha, context).run(pairs, outputs);

      // 7. The mean course of the shared sites in each band, against the other bands and the sound.
      if (sound != null && !courses.isEmpty()) {
        cohort
            .intensity(sound, context)
            .ifPresent(intensity -> courses.put(IntersubjectTables.SOUND, intensity));
      } else if (sound != null && correlate) {
        context.note(
            "No pair is significant, so there is no shared time course to compare with the sound.");
      }
      outputs.table(
          IntersubjectTables.COUPLING, Coupling.rows(courses, cohort, order, alpha, context));
      stage.advance(1);

      // 8. Granger links from each electrode to those of all other brains; rest is the control.
      List<Condition> conditions = flow ? cohort.conditions() : List.of();
      List<SeriesPair> arrows = new Flow(cohort, order, alpha, context).run(conditions, outputs);
      stage.advance(1);

      // 9. Whether each electrode's series is what the published tests assume.
      outputs.table(IntersubjectTables.ELECTRODES, Checks.rows(cohort, order, arrows, context));
      stage.advance(1);
      return outputs.array("envelopes", cohort.envelopes()).array("courses", cohort.array(courses));
    }
  }
}
