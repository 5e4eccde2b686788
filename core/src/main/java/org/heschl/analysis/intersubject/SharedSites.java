package org.heschl.analysis.intersubject;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.heschl.analysis.Context;
import org.heschl.analysis.intersubject.Cohort.Electrode;
import org.heschl.analysis.intersubject.IntersubjectTables.SharedSite;
import org.heschl.evidence.PersonEffect;
import org.heschl.pipeline.Finding;
import org.heschl.pipeline.Outputs;
import org.heschl.recording.Table;
import org.heschl.stats.timeseries.Agreement;
import org.heschl.stats.timeseries.ShiftedPeople;
import org.heschl.stats.timeseries.ShiftedPeople.Result;
import org.heschl.stats.timeseries.ShiftedPeople.Site;

/** Whether people share a response at each site, with the person as the unit. */
final class SharedSites {
  static final String FINDING = "shared_response";

  /** Up to so many named sites get a finding each. Of more, the table alone tells. */
  private static final int MOST_FINDINGS = 32;

  private static final double NEARLY_ALL = 0.75;

  /** The strongest first; a site with too few people to test comes after those that have a z. */
  private static final Comparator<SharedSite> BY_STRENGTH =
      Comparator.<SharedSite, Boolean>comparing(site -> site.significant() == null)
          .thenComparingDouble(site -> -site.z())
          .thenComparingDouble(site -> -site.rho());

  private final Cohort cohort;
  private final List<Site> sites;

  /** By band and then by site, as the rows are. */
  private final List<Result> results = new ArrayList<>();

  private final List<SharedSite> rows = new ArrayList<>();

  SharedSites(Cohort cohort, List<Site> sites, long seed, Context context) {
    this.cohort = cohort;
    this.sites = sites;
    if (sites.isEmpty()) {
      return;
    }
    ShiftedPeople test = new ShiftedPeople(cohort.people.size(), cohort.length(), seed);
    for (int band = 0; band < cohort.bands.size(); band++) {
      results.addAll(
          test.test(cohort.steadySeries(band), cohort.owners(), sites, context.workers()));
    }
    for (Result result : results) {
      rows.add(row(rows.size(), result, test.correctedP(result.z())));
    }
    cohort.bands.forEach(band -> warnIfEverywhere(band, context));
  }

  /** On the scalp that is to be expected; inside the skull it is not. */
  private void warnIfEverywhere(String band, Context context) {
    List<SharedSite> own =
        IntStream.range(0, rows.size())
            .filter(row -> cohort.electrodes.get(siteOf(row).members()[0]).intracranial())
            .mapToObj(rows::get)
            .filter(row -> row.band().equals(band) && row.significant() != null)
            .toList();
    long passed = own.stream().filter(SharedSite::passes).count();
    if (passed > NEARLY_ALL * own.size()) {
      context.warn(
          "In %s, %s of %s intracranial sites share a response. %s; compare with --reference bipolar before saying where it lies."
              .formatted(band, passed, own.size(), IntersubjectMethod.EVERYWHERE));
    }
  }

  private SharedSite row(int index, Result result, double correctedP) {
    Site site = siteOf(index);
    Electrode first = cohort.electrodes.get(site.members()[0]);
    Agreement agreement = result.agreement();
    return new SharedSite(
        cohort.bands.get(index / sites.size()),
        site.aboutFirst() ? first.participant() : Finding.GROUP,
        first.name(),
        site.members().length,
        agreement.mean(),
        agreement.low(),
        agreement.high(),
        result.z(),
        result.p(),
        correctedP,
        Double.isNaN(correctedP) ? null : correctedP <= Finding.ALPHA);
  }

  private Site siteOf(int row) {
    return sites.get(row % sites.size());
  }

  /** Adds {@code shared_sites.tsv}, and each person's value at the sites that have a finding. */
  void addTo(Outputs outputs) {
    outputs.table(IntersubjectTables.SHARED_SITES, rows);
    List<PersonEffect> effects = outputs.rows(PersonEffect.TABLE);
    claims(rows)
        .forEach(
            (scope, site) -> {
              int row = rows.indexOf(site);
              int[] members = siteOf(row).members();
              for (int m = 0; m < members.length; m++) {
                effects.add(
                    new PersonEffect(
                        FINDING,
                        scope,
                        cohort.electrodes.get(members[m]).participant(),
                        results.get(row).agreement().each()[m],
                        "rho with the mean of the others"));
              }
            });
  }

  /** The electrodes at a band's strongest site, if that passed. */
  Optional<int[]> strongest(String band) {
    return IntStream.range(0, rows.size())
        .filter(row -> rows.get(row).band().equals(band) && rows.get(row).passes())
        .boxed()
        .min(Comparator.comparing(rows::get, BY_STRENGTH))
        .map(row -> siteOf(row).members());
  }

  /** By the scope of each finding, its site: the strongest of each band, then the named ones. */
  static Map<String, SharedSite> claims(List<SharedSite> sites) {
    Map<String, SharedSite> claims = new LinkedHashMap<>();
    for (SharedSite site : sites) {
      claims.merge(
          IntersubjectFindings.scope(site.band()),
          site,
          (best, next) -> BY_STRENGTH.compare(next, best) < 0 ? next : best);
    }
    sites.stream()
        .filter(site -> site.isNamed() && sites.size() <= MOST_FINDINGS)
        .forEach(
            site ->
                claims.putIfAbsent(
                    (site.band().equals(Table.MISSING) ? "" : site.band() + " ") + site.channel(),
                    site));
    return claims;
  }
}
