package org.heschl.analysis.geometry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.heschl.evidence.People;
import org.heschl.evidence.PersonEffect;
import org.heschl.pipeline.Outputs;
import org.heschl.stats.Pairs;
import org.heschl.stats.Ranks;

/**
 * Tests whether the region nearest to the centre is a hub. Some region always lies nearest, and a
 * region that connects to nothing in particular lies there too. A hub must also connect more
 * strongly than the average, over people. The data chose it, so all regions form the family.
 */
final class Hubs {
  static final String FINDING = "hub";

  private Hubs() {}

  static void test(
      List<String> people, CohortMatrices cohort, Layout layout, long seed, Outputs outputs) {
    int size = layout.size();
    List<PersonEffect> effects = new ArrayList<>();
    for (int p = 0; p < cohort.size(); p++) {
      double[][] above = Pairs.toSquare(RegionShuffles.centred(cohort.values()[p]), size);
      for (int r = 0; r < size; r++) {
        above[r][r] = Double.NaN;
        String person = Grouping.person(people.get(p));
        String region = layout.nodes().get(r);
        Arrays.stream(above[r])
            .filter(Double::isFinite)
            .average()
            .ifPresent(
                mean ->
                    effects.add(
                        new PersonEffect(
                            FINDING, region, person, mean, "connectivity above the average")));
      }
    }
    outputs.table(EvidenceTables.HUBS, People.aboveZero(effects, seed));
    double[] centre = layout.centreDistances();
    String hub = layout.nodes().get(Ranks.order(size, r -> centre[r]).get(0));
    effects.stream()
        .filter(effect -> effect.scope().equals(hub))
        .forEach(outputs.rows(PersonEffect.TABLE)::add);
  }
}
