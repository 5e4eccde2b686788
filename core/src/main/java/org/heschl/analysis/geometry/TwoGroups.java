package org.heschl.analysis.geometry;

import static org.heschl.pipeline.Finding.GROUP;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.heschl.analysis.Context;
import org.heschl.analysis.Settings;
import org.heschl.analysis.geometry.GeometryTables.ContrastRow;
import org.heschl.analysis.geometry.GeometryTables.ResponseRow;
import org.heschl.analysis.geometry.GeometryTables.ResponsiveRow;
import org.heschl.analysis.geometry.TwoLevels.Member;
import org.heschl.pipeline.Outputs;
import org.heschl.recording.Words;
import org.heschl.stats.test.Paired;

/** Compares the two groups of {@code --group-by}, on the regions that both cover. */
final class TwoGroups {
  private final Settings settings;
  private final LevelComparison comparison;

  /** Forms the groups and finds those regions, or refuses the settings. */
  TwoGroups(Networks networks, Grouping grouping, Settings settings, Context context) {
    this.settings = settings;
    List<String> people = networks.members();
    List<String> levels = grouping.levels(people);
    int[] groupOf = grouping.levelsOf(people).stream().mapToInt(levels::indexOf).toArray();
    CohortMatrices cohort = covered(networks.cohort(), groupOf);
    List<Member> members = new ArrayList<>();
    List<String> others = new ArrayList<>();
    for (int p = 0; p < groupOf.length; p++) {
      if (groupOf[p] < 0) {
        others.add(people.get(p));
      } else {
        members.add(new Member(people.get(p), groupOf[p], cohort.values()[p]));
      }
    }
    TwoLevels design = new TwoLevels(members, false);
    comparison = new LevelComparison(GROUP, levels, cohort.regions(), design, settings);
    context.note(
        "Group 1 is %s (%s) and group 2 is %s (%s); both cover %s."
            .formatted(
                levels.get(0),
                Words.count(design.at(0).size(), "participant"),
                levels.get(1),
                Words.count(design.at(1).size(), "participant"),
                Words.count(cohort.regions().size(), "region")));
    if (!others.isEmpty()) {
      context.warn("In neither group, for want of a level: " + Words.list(others) + ".");
    }
  }

  private CohortMatrices covered(CohortMatrices all, int[] groupOf) {
    CohortMatrices first = all.only(p -> groupOf[p] == 0);
    CohortMatrices second = all.only(p -> groupOf[p] == 1);
    int[] lesser = first.coverage();
    int[] other = second.coverage();
    Arrays.setAll(lesser, pair -> Math.min(lesser[pair], other[pair]));
    int smaller = Math.min(first.size(), second.size());
    return all.pruned(lesser, Math.min(settings.get(GeometryOptions.MIN_PARTICIPANTS), smaller));
  }

  /** Tests the groups, and relates the shifts to the regions' responses if there are any. */
  void test(List<ResponseRow> responses, Outputs outputs, Context context) {
    comparison.write(
        EvidenceTables.OF_GROUPS, settings.get(GeometryOptions.PERMUTATIONS), outputs, context);
    if (!responses.isEmpty()) {
      List<ResponsiveRow> regions =
          comparison.nodes().stream().map(node -> SiteResponses.inRegion(node, responses)).toList();
      List<ContrastRow> rows = outputs.rows(GeometryTables.GROUPS);
      rows.add(rho("rho_early", regions, ResponsiveRow::earlyPercent));
      rows.add(rho("rho_late", regions, ResponsiveRow::latePercent));
      rows.add(rho("rho_early_published", regions, ResponsiveRow::earlyPercentPublished));
      rows.add(rho("rho_late_published", regions, ResponsiveRow::latePercentPublished));
    }
  }

  private ContrastRow rho(
      String name, List<ResponsiveRow> regions, ToDoubleFunction<ResponsiveRow> percent) {
    Paired ranks =
        Paired.complete(comparison.shifts(), regions.stream().mapToDouble(percent).toArray())
            .ranked();
    return LevelComparison.overall(GROUP, name, ranks.correlation(), ranks.pValue());
  }
}
