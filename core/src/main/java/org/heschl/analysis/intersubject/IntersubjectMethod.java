package org.heschl.analysis.intersubject;

import static org.heschl.analysis.intersubject.IntersubjectOptions.ALPHA;
import static org.heschl.analysis.intersubject.IntersubjectOptions.AREA_COLUMN;
import static org.heschl.analysis.intersubject.IntersubjectOptions.BANDS;
import static org.heschl.analysis.intersubject.IntersubjectOptions.ORDER;
import static org.heschl.analysis.intersubject.IntersubjectOptions.SIGNAL;
import static org.heschl.analysis.intersubject.IntersubjectOptions.WINDOW_ORDER;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.heschl.analysis.CommonOptions;
import org.heschl.analysis.Context;
import org.heschl.analysis.Progress;
import org.heschl.analysis.Provenance;
import org.heschl.analysis.Settings;
import org.heschl.analysis.intersubject.IntersubjectOptions.NamedBand;
import org.heschl.analysis.intersubject.IntersubjectOptions.Part;
import org.heschl.analysis.intersubject.IntersubjectTables.Condition;
import org.heschl.analysis.intersubject.Listening.Envelopes;
import org.heschl.analysis.intersubject.ParticipantSeries.Contact;
import org.heschl.anatomy.Space;
import org.heschl.evidence.PersonEffect;
import org.heschl.pipeline.Outputs;
import org.heschl.preprocess.Prepared;
import org.heschl.recording.Channel;
import org.heschl.recording.Numbers;
import org.heschl.recording.Position;
import org.heschl.recording.Table;
import org.heschl.recording.TemplatePlace;
import org.heschl.stats.timeseries.SeriesPair;
import org.jspecify.annotations.Nullable;

/**
 * Internal. The method of Schalk (2012), and of the manuscript by Potes et al. within that report.
 * The steps are numbered as in docs/intersubject.md. Steps 2 to 4 are the tests that the later ones
 * use: {@link org.heschl.stats.timeseries.Granger}, {@link org.heschl.stats.timeseries.Spearman}
 * and {@link org.heschl.stats.timeseries.Lead}.
 */
public final class IntersubjectMethod {
  /** Words that the warning holds where pairs pass and no site does. */
  public static final String PAIRS_ALONE = "may rest on two people";

  /** Words that the warning holds where nearly every site passes. */
  public static final String EVERYWHERE =
      "A common reference can carry a response into silent contacts";

  /** From this interval on, a lag says more about blood flow or filters than about neurons. */
  private static final double SLOW_INTERVAL_S = 0.5;

  private IntersubjectMethod() {}

  /** The bands that some results were computed in. */
  public static List<NamedBand> bands(Provenance provenance) {
    return IntersubjectOptions.bands(
        Settings.DEFAULTS.with(BANDS, provenance.get(BANDS)).with(SIGNAL, provenance.get(SIGNAL)));
  }

  /**
   * From one participant's runs to envelopes, and to the links within that brain. There may be no
   * rest.
   */
  public static ParticipantSeries listen(
      List<Passage> task, List<Passage> rest, Sound sound, Settings settings, Context context) {
    boolean within = !rest.isEmpty() && IntersubjectOptions.runs(Part.WITHIN, settings);
    Listening listening = new Listening(task, rest, within, settings, context);
    listening.warnOfLeaks(sound);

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
        prepared.channels().stream()
            .map(
                c ->
                    new Contact(
                        c.name(),
                        comparable(c),
                        c.type().isIntracranial(),
                        c.label(settings.get(AREA_COLUMN)).orElse(Table.MISSING)))
            .toList();
    return new ParticipantSeries(
        context.participant(),
        prepared.rateHz(),
        contacts,
        during.slow(),
        control.slow(),
        links,
        listening.power());
  }

  /** From the series of one participant or more to all the tables. */
  static Outputs compare(
      List<ParticipantSeries> people, Sound sound, Settings settings, Context context) {
    double alpha = settings.get(ALPHA);
    int order = settings.get(ORDER);
    boolean correlate = people.size() > 1 && IntersubjectOptions.runs(Part.ISC, settings);
    boolean flow = people.size() > 1 && IntersubjectOptions.runs(Part.FLOW, settings);
    boolean envelopes = settings.get(SIGNAL).isEmpty();
    Cohort cohort = new Cohort(people, settings, context);
    if (flow && cohort.intervalS >= SLOW_INTERVAL_S) {
      context.warn(
          "Samples "
              + Numbers.brief(cohort.intervalS)
              + " s apart are too slow to show neural flow: in fMRI, a lead may be a difference in blood flow.");
    }
    String areas = settings.get(AREA_COLUMN);
    if (!areas.equals(AREA_COLUMN.defaultValue())
        && cohort.electrodes.stream().allMatch(e -> e.area().equals(Table.MISSING))) {
      context.warn("No electrode has a value in the column '" + areas + "', so no area is shaded.");
    }
    Outputs outputs =
        new Outputs()
            .table(
                IntersubjectTables.SPECTRUM,
                people.stream().flatMap(p -> p.power().rows(p.participant()).stream()).toList());
    try (Progress.Stage stage = context.stage("between brains", 4)) {
      // 5, continued. Which of the links within a brain the sound does not explain.
      outputs.table(
          IntersubjectTables.WITHIN,
          WithinBrain.rows(
              people, alpha, () -> new BeyondSound(cohort, sound, settings, context), context));
      stage.advance(1);

      // 6. Correlation at one place in different brains: pair by pair, and then over people.
      Pairing matched =
          correlate || flow ? Pairing.of(cohort.electrodes, settings, context) : Pairing.NONE;
      Pairing compared = correlate ? matched : Pairing.NONE;
      Map<String, int[]> paired =
          new Correlation(cohort, alpha, context).run(compared.pairs(), outputs);
      SharedSites sites =
          new SharedSites(cohort, compared.sites(), settings.get(CommonOptions.SEED), context);
      sites.addTo(outputs);

      // 7. The mean course of the shared sites in each band, against the other bands and the sound.
      // A waveform has nothing as slow as the sound's intensity.
      Coupling coupling =
          new Coupling(
              cohort,
              sharedElectrodes(cohort, paired, sites, envelopes, context),
              envelopes ? sound : Sound.UNKNOWN,
              context);
      outputs.table(IntersubjectTables.COUPLING, coupling.rows(order, alpha, context));
      outputs.rows(PersonEffect.TABLE).addAll(coupling.personEffects());
      stage.advance(1);

      // 8. Granger links from each electrode to those of all other brains; rest is the control.
      Clocks clocks = new Clocks(cohort, matched.pairs(), context.workers());
      outputs.table(IntersubjectTables.CLOCKS, clocks.rows());
      List<Condition> conditions = flow ? cohort.conditions() : List.of();
      List<SeriesPair> arrows =
          new Flow(cohort, clocks, order, alpha, context).run(conditions, outputs);
      stage.advance(1);

      // 9. Whether each electrode's series is what the published tests assume.
      outputs.table(
          IntersubjectTables.ELECTRODES, Checks.rows(cohort, order, arrows, envelopes, context));
      stage.advance(1);
      return outputs
          .array("envelopes", cohort.envelopes())
          .array("courses", cohort.array(coupling.courses));
    }
  }

  /**
   * By band, the electrodes in significant pairs, or failing those the strongest site's. Waveforms
   * change their sign from place to place, so they always take that one site.
   */
  private static Map<String, int[]> sharedElectrodes(
      Cohort cohort,
      Map<String, int[]> paired,
      SharedSites sites,
      boolean envelopes,
      Context context) {
    Map<String, int[]> shared = new LinkedHashMap<>();
    for (String band : cohort.bands) {
      Optional<int[]> site = sites.strongest(band);
      if (paired.containsKey(band) && site.isEmpty()) {
        context.warn(
            "Some pairs are correlated%s, but no site is shared over people. Such pairs %s, on the start of the sound or on slow drift."
                .formatted(band.equals(Table.MISSING) ? "" : " in " + band, PAIRS_ALONE));
      }
      Optional.ofNullable(envelopes ? paired.get(band) : null)
          .or(() -> site)
          .ifPresent(members -> shared.put(band, members));
    }
    return shared;
  }

  /** A position in the person's own brain is taken to the template, if anatomy gives the way. */
  private static @Nullable Position comparable(Channel channel) {
    Position own = channel.position();
    return own == null || Space.of(own.space()) == Space.TEMPLATE
        ? own
        : TemplatePlace.of(channel).orElse(own);
  }
}
