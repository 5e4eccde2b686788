package org.heschl.bench;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.heschl.analysis.Results;
import org.heschl.bench.rates.GeometryScenarios;
import org.heschl.bench.rates.IntersubjectScenarios;
import org.heschl.bench.rates.NetworkScenarios;
import org.heschl.bench.rates.ResponseScenarios;
import org.heschl.bench.rates.Scenario;
import org.heschl.bench.rates.Scenario.Check;
import org.heschl.bench.rates.Scenario.Truth;
import org.heschl.bench.rates.TimescaleScenarios;
import org.heschl.bench.rates.TonotopyScenarios;
import org.heschl.parallel.Workers;
import org.heschl.pipeline.Finding;
import org.heschl.stats.Groups;

/**
 * Prints the table of docs/validation.md: how often each finding is claimed on noise, under each
 * confound, and where it is planted. It fails if a rate of false claims is beyond sampling error.
 *
 * <p>Usage: {@code bench/run ErrorRates [ANALYSIS [DRAWS [PART OF A STUDY'S NAME]]]}.
 */
public final class ErrorRates {
  private static final int DRAWS = 100;

  /** The table has over a hundred rates, so one in a thousand is what chance may not pass. */
  private static final double BY_CHANCE = 0.001;

  private static final List<Map.Entry<String, Supplier<List<Scenario>>>> ANALYSES =
      List.of(
          Map.entry("responses", ResponseScenarios::all),
          Map.entry("timescales", TimescaleScenarios::all),
          Map.entry("geometry", GeometryScenarios::all),
          Map.entry("tonotopy", TonotopyScenarios::all),
          Map.entry("intersubject", IntersubjectScenarios::all),
          Map.entry("networks", NetworkScenarios::all));

  /** In how many studies a claim was made, and in how many of those without its warning. */
  record Rate(String study, Check check, int draws, int claimed, int unwarned) {
    boolean isTooHigh() {
      return check.truth() != Truth.EFFECT
          && BinomialDistribution.of(draws, Finding.ALPHA).survivalProbability(unwarned - 1)
              < BY_CHANCE;
    }

    String cell() {
      String warned =
          check.warning().isEmpty()
              ? ""
              : " (and " + percent(claimed - unwarned) + " with a warning)";
      return study + ": **" + percent(unwarned) + "**" + warned;
    }

    private long percent(int count) {
      return Math.round(100.0 * count / draws);
    }
  }

  private record Outcome(boolean claimed, boolean warned) {}

  private ErrorRates() {}

  public static void main(String[] args) {
    int draws = args.length > 1 ? Integer.parseInt(args[1]) : DRAWS;
    System.out.println("| Finding | On noise | Under a confound | Power |");
    System.out.println("| --- | --- | --- | --- |");
    List<Rate> all = new ArrayList<>();
    for (Map.Entry<String, Supplier<List<Scenario>>> analysis : ANALYSES) {
      if (args.length == 0 || args[0].equals(analysis.getKey())) {
        List<Rate> rates =
            analysis.getValue().get().stream()
                .filter(scenario -> args.length < 3 || scenario.name().contains(args[2]))
                .flatMap(scenario -> measure(scenario, draws).stream())
                .toList();
        Groups.of(rates.stream(), rate -> rate.check.finding())
            .forEach((finding, own) -> System.out.println(row(analysis.getKey(), finding, own)));
        all.addAll(rates);
      }
    }
    List<Rate> high = all.stream().filter(Rate::isTooHigh).toList();
    high.forEach(
        rate -> System.err.println("Too high: " + rate.check.finding() + ", " + rate.cell()));
    System.exit(all.isEmpty() || !high.isEmpty() ? 1 : 0);
  }

  static List<Rate> measure(Scenario scenario, int draws) {
    long start = System.nanoTime();
    List<List<Outcome>> studies = Workers.allCores().map(draws, draw -> outcomes(scenario, draw));
    List<Rate> rates = new ArrayList<>();
    for (int c : IntStream.range(0, scenario.checks().size()).toArray()) {
      List<Outcome> claims = studies.stream().map(s -> s.get(c)).filter(Outcome::claimed).toList();
      int unwarned = (int) claims.stream().filter(claim -> !claim.warned).count();
      rates.add(
          new Rate(scenario.name(), scenario.checks().get(c), draws, claims.size(), unwarned));
    }
    System.err.printf("%s: %.0f s%n", scenario.name(), (System.nanoTime() - start) / 1e9);
    return rates;
  }

  private static List<Outcome> outcomes(Scenario scenario, int draw) {
    Results results = scenario.study().apply(draw);
    return scenario.checks().stream()
        .map(check -> new Outcome(check.claims().test(results), check.isWarned(results)))
        .toList();
  }

  private static String row(String analysis, String finding, List<Rate> rates) {
    return Stream.of(Truth.values())
        .map(
            truth ->
                rates.stream()
                    .filter(rate -> rate.check.truth() == truth)
                    .map(Rate::cell)
                    .collect(joining("<br>")))
        .collect(joining(" | ", "| " + analysis + " `" + finding + "` | ", " |"));
  }
}
