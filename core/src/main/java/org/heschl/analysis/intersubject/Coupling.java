package org.heschl.analysis.intersubject;

import static org.heschl.analysis.intersubject.IntersubjectTables.SOUND;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.heschl.analysis.Context;
import org.heschl.analysis.intersubject.IntersubjectTables.Condition;
import org.heschl.analysis.intersubject.IntersubjectTables.CoupledPair;
import org.heschl.evidence.PersonEffect;
import org.heschl.parallel.Workers;
import org.heschl.stats.Groups;
import org.heschl.stats.test.Paired;
import org.heschl.stats.timeseries.Autoregression;
import org.heschl.stats.timeseries.Delay;
import org.heschl.stats.timeseries.Granger;
import org.heschl.stats.timeseries.Lead;
import org.heschl.stats.timeseries.Series;
import org.heschl.stats.timeseries.SeriesPair;
import org.heschl.stats.timeseries.Spearman;
import org.heschl.stats.timeseries.Whitening;

/** How the shared time courses of the bands, and the sound's intensity, relate to each other. */
final class Coupling {
  static final String FOLLOWS_SOUND = "follows_sound";
  static final String BAND_LEADS = "band_leads";

  private final Cohort cohort;

  /** By band, and then the sound's intensity if it is known. */
  final Map<String, double[]> courses = new LinkedHashMap<>();

  /** By band and participant, the mean over that person's shared electrodes. */
  private final Map<String, Map<String, double[]>> ownCourses = new LinkedHashMap<>();

  /** Takes, by band, the electrodes that share a response. */
  Coupling(Cohort cohort, Map<String, int[]> shared, Sound sound, Context context) {
    this.cohort = cohort;
    shared.forEach(
        (band, members) -> {
          double[][] series = cohort.series(Condition.TASK, cohort.bands.indexOf(band));
          List<Integer> all = Arrays.stream(members).boxed().toList();
          courses.put(band, meanCourse(series, all));
          Map<String, double[]> own = new LinkedHashMap<>();
          Groups.of(all.stream(), e -> cohort.electrodes.get(e).participant())
              .forEach((person, some) -> own.put(person, meanCourse(series, some)));
          ownCourses.put(band, own);
        });
    if (!shared.isEmpty()) {
      cohort.intensity(sound, context).ifPresent(intensity -> courses.put(SOUND, intensity));
    }
  }

  /** The mean of the standardised series, at each time over those that have it. */
  private static double[] meanCourse(double[][] series, List<Integer> members) {
    return Series.meanOf(
        series[0].length, members.stream().map(m -> Series.standardised(series[m])).toList());
  }

  /** Each person's correlation with the sound, and each person's lags between bands. */
  List<PersonEffect> personEffects() {
    List<PersonEffect> effects = new ArrayList<>();
    double[] sound = courses.get(SOUND);
    ownCourses.forEach(
        (band, people) ->
            people.forEach(
                (person, course) -> {
                  if (sound != null) {
                    double rho = Paired.complete(sound, course).ranked().correlation();
                    effects.add(
                        new PersonEffect(
                            FOLLOWS_SOUND, IntersubjectFindings.scope(band), person, rho, "rho"));
                  }
                  addLags(band, person, course, effects);
                }));
    return effects;
  }

  private void addLags(String band, String person, double[] course, List<PersonEffect> effects) {
    ownCourses.forEach(
        (other, people) -> {
          double[] later = people.get(person);
          if (later != null && !other.equals(band)) {
            Lead lead =
                Lead.of(new double[][] {course, later}, List.of(new SeriesPair(0, 1)), Workers.ONE)
                    .get(0);
            effects.add(
                new PersonEffect(
                    BAND_LEADS,
                    band + " to " + other,
                    person,
                    cohort.milliseconds(lead.lagSamples()),
                    "ms"));
          }
        });
  }

  /**
   * {@code coupling.tsv}. The sound gets no Granger test: after its low-pass it is almost perfectly
   * predictable from itself.
   */
  List<CoupledPair> rows(int order, double alpha, Context context) {
    List<CoupledPair> rows = new ArrayList<>();
    if (courses.size() < 2) {
      return rows;
    }
    List<String> names = List.copyOf(courses.keySet());
    double[][] series = courses.values().toArray(double[][]::new);
    List<SeriesPair> pairs = bothWays(names.size());
    List<Spearman> correlations = Spearman.of(series, pairs, Workers.ONE);
    List<Lead> leads = Lead.of(series, pairs, Workers.ONE);
    List<Delay> delays = Delay.of(series, pairs, Workers.ONE);
    int[] owners = IntStream.range(0, series.length).toArray();
    Granger published = Granger.between(series, owners, order, Workers.ONE);
    Granger calibrated =
        Granger.between(Whitening.of(series, Workers.ONE), owners, order, Workers.ONE);
    List<String> unfitted = new ArrayList<>();
    for (int p = 0; p < pairs.size(); p++) {
      int x = pairs.get(p).first();
      int y = pairs.get(p).second();
      Spearman rank = correlations.get(p);
      Lead lead = leads.get(p);
      double error = delays.get(p).error();
      boolean bands = !names.get(x).equals(SOUND) && !names.get(y).equals(SOUND);
      Significance verdict =
          bands ? Significance.of(published.p(x, y), calibrated.p(x, y), alpha) : Significance.NONE;
      OptionalInt bic =
          bands
              ? new Autoregression(Whitening.ORDER, series[x], series[y]).bicOrder()
              : OptionalInt.empty();
      rows.add(
          new CoupledPair(
              names.get(x),
              names.get(y),
              rank.rho(),
              rank.p(),
              rank.effectiveSamples(),
              rank.calibratedP(),
              cohort.milliseconds(lead.lagSamples()),
              lead.z(),
              bic.isPresent() ? bic.getAsInt() : null,
              bands ? published.g(x, y) : Double.NaN,
              bands ? verdict.passes() && lead.z() > Significance.leastLead(alpha) : null,
              verdict,
              Double.isFinite(error) ? cohort.milliseconds(error) : Double.NaN));
      if (bands && !verdict.isComplete()) {
        unfitted.add(names.get(x) + " to " + names.get(y));
      }
    }
    Significance.warnUnfitted("between the bands", unfitted, context);
    return rows;
  }

  private static List<SeriesPair> bothWays(int count) {
    List<SeriesPair> pairs = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      for (int j = i + 1; j < count; j++) {
        pairs.add(new SeriesPair(i, j));
        pairs.add(new SeriesPair(j, i));
      }
    }
    return pairs;
  }
}
