package org.heschl.analysis.geometry;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.heschl.analysis.CommonOptions;
import org.heschl.analysis.Context;
import org.heschl.analysis.Progress;
import org.heschl.analysis.Settings;
import org.heschl.parallel.Workers;
import org.heschl.pipeline.Outputs;
import org.heschl.recording.Numbers;
import org.heschl.recording.Table;
import org.heschl.signal.Noise;
import org.heschl.stats.Pairs;
import org.junit.jupiter.api.Test;

/** The false-positive rates of the two permutation tests, which this prints. */
class GeometryNullTest {
  private static final int COHORTS = 300;
  private static final int PARTICIPANTS = 12;
  private static final int REGIONS = 12;
  private static final List<String> NAMES =
      IntStream.range(0, REGIONS).mapToObj(r -> "r" + (char) ('a' + r)).toList();

  /**
   * Three blocks, in which regions are alike; all participants are alike, and some lack a region.
   */
  private static Connectivity participant(Noise noise) {
    double[] pairs = new double[Pairs.count(REGIONS)];
    Pairs.forEach(
        REGIONS,
        (a, b, pair) -> pairs[pair] = (a / 4 == b / 4 ? 0.4 : 0.2) + 0.15 * noise.normal());
    List<String> covered = new ArrayList<>(NAMES);
    if (noise.index(4) == 0) {
      covered.remove(noise.index(REGIONS));
    }
    return new Connectivity(NAMES, pairs).on(covered);
  }

  private static Outputs analyse(int cohort) {
    Map<String, Connectivity> members = new LinkedHashMap<>();
    Table.Builder table = Table.builder("participant_id", "group");
    for (int p = 0; p < PARTICIPANTS; p++) {
      members.put("sub-" + p, participant(new Noise(7, cohort, p)));
      table.row("sub-" + p, p % 2);
    }
    Settings settings =
        Settings.DEFAULTS
            .with(CommonOptions.SEED, (long) cohort)
            .with(GeometryOptions.BOOTSTRAP, 0)
            .with(GeometryOptions.PERMUTATIONS, 99)
            .with(GeometryOptions.SWAP, List.of("ra", "rb"))
            .with(GeometryOptions.TARGETS, List.of("rc", "rd", "re"))
            .with(GeometryOptions.SUBSET, NAMES.subList(2, 7));
    Context context = new Context(Table.MISSING, Workers.ONE, Progress.SILENT);
    Networks networks = Networks.ofMatrices("null", members);
    Layout layout = Layout.of("null", networks.cohort().mean(), settings);
    Outputs outputs = new Outputs();
    new TwoGroups(networks, new Grouping(table.build(), "group"), settings, context)
        .test(List.of(), outputs, context);
    return outputs.table(
        GeometryTables.SWAP,
        List.of(new RegionSwap(layout, settings).test(networks.cohort(), context)));
  }

  @Test
  void theTestsRejectAboutOneNullInTwenty() {
    Map<String, List<Double>> pValues = new TreeMap<>();
    for (int cohort = 0; cohort < COHORTS; cohort++) {
      Map<String, Table> tables = analyse(cohort).tables();
      pValues
          .computeIfAbsent("swap", key -> new ArrayList<>())
          .add(tables.get("swap").number(0, "p"));
      Table groups = tables.get("groups");
      for (int row = 0; row < groups.rowCount(); row++) {
        if (!groups.isMissing(row, "p")) {
          pValues
              .computeIfAbsent(groups.text(row, "statistic"), key -> new ArrayList<>())
              .add(groups.number(row, "p"));
        }
      }
    }
    assertThat(pValues)
        .containsOnlyKeys("swap", "connectivity", "shift", "difference", "scale", "subset_scale");
    pValues.forEach(
        (statistic, all) -> {
          double rate = (double) all.stream().filter(p -> p <= 0.05).count() / all.size();
          System.out.println(statistic + ": p <= 0.05 in " + Numbers.format(rate, 2));
          assertThat(rate).as(statistic).isBetween(0.02, 0.09);
        });
  }
}
