package org.heschl.analysis.geometry;

import static java.lang.Double.NaN;
import static org.heschl.recording.Table.MISSING;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.heschl.analysis.CommonOptions;
import org.heschl.analysis.Context;
import org.heschl.analysis.Settings;
import org.heschl.analysis.geometry.EvidenceTables.Comparison;
import org.heschl.analysis.geometry.EvidenceTables.LevelPlaceRow;
import org.heschl.analysis.geometry.GeometryTables.ContrastRow;
import org.heschl.analysis.geometry.GeometryTables.GroupDistanceRow;
import org.heschl.analysis.geometry.TwoLevels.Member;
import org.heschl.evidence.PersonEffect;
import org.heschl.parallel.Workers;
import org.heschl.pipeline.Outputs;
import org.heschl.stats.Groups;
import org.heschl.stats.Pairs;
import org.heschl.stats.Summary;
import org.heschl.stats.linalg.Vectors;
import org.heschl.stats.test.Fdr;
import org.heschl.stats.timeseries.Series;

/** Compares the layouts of two groups or states, each mapped into the space of their joint mean. */
final class LevelComparison {
  private final String who;
  private final List<String> levels;
  private final TwoLevels design;
  private final Settings settings;
  private final Layout layout;
  private final int[] subsetPairs;
  private final Contrast contrast;

  /** Shaped [level][dimension][node]. */
  private final double[][][] places;

  private final double[] observed;

  /** Takes members whose values are the pairs of some regions. An unknown subset is refused. */
  LevelComparison(
      String who, List<String> levels, List<String> regions, TwoLevels design, Settings settings) {
    this.who = who;
    this.levels = levels;
    this.design = design;
    this.settings = settings;
    List<double[]> all = design.members().stream().map(Member::values).toList();
    layout =
        Layout.of(
            design.paired() ? "the two states" : "the two groups",
            new Connectivity(regions, Series.meanOf(Pairs.count(regions.size()), all)),
            settings);
    int[] subset = layout.connectivity().find("--subset", settings.get(GeometryOptions.SUBSET));
    subsetPairs = new int[Pairs.count(subset.length)];
    Pairs.forEach(
        subset.length,
        (a, b, i) -> subsetPairs[i] = Pairs.index(layout.size(), subset[a], subset[b]));
    contrast = new Contrast(layout.size(), subsetPairs);
    places = new double[][][] {place(design.at(0)), place(design.at(1))};
    observed = contrast.measure(places[0], places[1]).clone();
  }

  List<String> nodes() {
    return layout.nodes();
  }

  double[] shifts() {
    return Arrays.copyOf(observed, layout.size());
  }

  /** Where the mean of some matrices lies; a pair that none has takes everybody's value. */
  private double[][] place(List<double[]> matrices) {
    double[] mean = Series.meanOf(layout.distances().length, matrices);
    return layout.place(new Connectivity(layout.nodes(), layout.completed(mean)));
  }

  /** Tests with so many draws, and adds the tables. */
  void write(Comparison tables, int draws, Outputs outputs, Context context) {
    List<ContrastRow> tests = tests(draws, context);
    List<ContrastRow> rows = outputs.rows(tables.tests());
    rows.addAll(tests);
    double[] x = Pairs.distances(places[0]);
    double[] y = Pairs.distances(places[1]);
    rows.add(overall(who, "r", Summary.correlation(x, y), NaN));
    rows.add(overall(who, "slope", Vectors.dot(x, y) / Vectors.dot(x, x), NaN));
    IntStream.range(0, 2).forEach(level -> addLevel(level, tables, outputs));
    if (design.people() > 1) {
      addPeople(tables.finding(), tests, outputs.rows(PersonEffect.TABLE));
    }
  }

  /** A row about no region in particular, and outside the family. */
  static ContrastRow overall(String who, String statistic, double value, double p) {
    return new ContrastRow(who, statistic, MISSING, MISSING, value, p, NaN, NaN, NaN, NaN, NaN);
  }

  private List<ContrastRow> tests(int draws, Context context) {
    long seed = settings.get(CommonOptions.SEED);
    double[] none = Arrays.stream(observed).map(value -> NaN).toArray();
    ContrastDraws.Result result =
        draws > 0 && design.people() > 1
            ? new ContrastDraws(design, layout, subsetPairs, context).run(observed, draws, seed)
            : new ContrastDraws.Result(none, none);
    double pMeans =
        draws > 0 && TwoLevels.areEnough(design.at(0).size(), design.at(1).size(), design.paired())
            ? MeanDifference.ofMatrices(design, layout.size(), seed, context.workers())
            : NaN;
    double[] reach =
        reaches(
            observed.length,
            others ->
                new Contrast(layout.size(), subsetPairs)
                    .measure(place(others.at(0)), place(others.at(1))),
            context.workers());
    Arrays.fill(reach, 0, layout.size(), NaN); // A shift is a length, which noise keeps above 0.

    List<List<String>> names = new ArrayList<>();
    nodes().forEach(node -> names.add(List.of(node, MISSING)));
    Pairs.forEach(layout.size(), (a, b, i) -> names.add(List.of(nodes().get(a), nodes().get(b))));
    List<ContrastRow> rows = new ArrayList<>();
    for (int kind = 0; kind < contrast.kinds(); kind++) {
      int start = contrast.start(kind);
      double[] q = Fdr.adjust(Arrays.copyOfRange(result.p(), start, contrast.start(kind + 1)));
      for (int i = start; i < start + q.length; i++) {
        boolean ofRegions = i < names.size();
        rows.add(
            new ContrastRow(
                who,
                Contrast.KINDS.get(kind),
                ofRegions ? names.get(i).get(0) : MISSING,
                ofRegions ? names.get(i).get(1) : MISSING,
                observed[i],
                result.p()[i],
                ofRegions ? q[i - start] : NaN,
                observed[i] - reach[i],
                observed[i] + reach[i],
                pMeans,
                Math.max(result.corrected()[i], pMeans)));
      }
    }
    rows.add(ofMeans(pMeans));
    return rows;
  }

  /** The size of the difference in connectivity. Its interval is that of the square, cut at 0. */
  private ContrastRow ofMeans(double p) {
    double square = MeanDifference.meanSquare(design);
    double reach =
        reaches(1, others -> new double[] {MeanDifference.meanSquare(others)}, Workers.ONE)[0];
    int region = MeanDifference.clearestRegion(design, layout.size());
    DoubleUnaryOperator root = value -> Math.sqrt(Math.max(0, value));
    return new ContrastRow(
        who,
        LevelFindings.MEANS,
        region < 0 ? MISSING : nodes().get(region),
        MISSING,
        root.applyAsDouble(square),
        p,
        NaN,
        root.applyAsDouble(square - reach),
        root.applyAsDouble(square + reach),
        p,
        p);
  }

  /** Half of the 95 % interval of each of so many statistics, by a jackknife over people. */
  private double[] reaches(int count, Function<TwoLevels, double[]> statistics, Workers workers) {
    int fewest = Math.min(design.at(0).size(), design.at(1).size());
    List<double[]> without =
        workers.map(fewest < 2 ? 0 : design.people(), p -> statistics.apply(design.without(p)));
    var strata =
        Groups.ofIndices(
            without.size(), p -> design.paired() ? 0 : design.members().get(p).level());
    double[] reaches = new double[count];
    for (List<Integer> people : strata.values()) {
      for (int i = 0; i < reaches.length; i++) {
        int at = i;
        reaches[i] +=
            Jackknife.variance(people.stream().mapToDouble(p -> without.get(p)[at]).toArray());
      }
    }
    double errors = Jackknife.reach(fewest);
    Arrays.setAll(reaches, i -> errors * Math.sqrt(reaches[i]));
    return reaches;
  }

  private void addLevel(int level, Comparison tables, Outputs outputs) {
    String name = levels.get(level);
    int count = design.at(level).size();
    double[] distances = Pairs.distances(places[level]);
    List<GroupDistanceRow> rows = outputs.rows(tables.distances());
    Pairs.forEach(
        layout.size(),
        (a, b, i) ->
            rows.add(
                new GroupDistanceRow(
                    who, name, count, nodes().get(a), nodes().get(b), distances[i])));
    List<LevelPlaceRow> coordinates = outputs.rows(tables.places());
    for (int i = 0; i < layout.size(); i++) {
      for (int d = 0; d < layout.dimensions(); d++) {
        coordinates.add(new LevelPlaceRow(who, name, nodes().get(i), d + 1, places[level][d][i]));
      }
    }
  }

  /** Each person's own value of each kind's clearest statistic, if the person has its regions. */
  private void addPeople(String finding, List<ContrastRow> tests, List<PersonEffect> effects) {
    List<ContrastRow> clearest = LevelFindings.clearest(tests);
    for (Member member : design.members()) {
      double[][] own = place(List.of(member.values()));
      for (ContrastRow test : clearest) {
        PersonEffect effect = effect(finding, test, member, own);
        if (Double.isFinite(effect.value())) {
          effects.add(effect);
        }
      }
    }
  }

  private PersonEffect effect(String finding, ContrastRow test, Member member, double[][] own) {
    record Part(double value, String unit) {}
    int a = nodes().indexOf(test.nodeA());
    double[] distances = Pairs.distances(own);
    double mean = Summary.mean(distances);
    Part part =
        switch (test.statistic()) {
          case "shift" ->
              new Part(alongShift(a, member, own), "place of " + test.nodeA() + " along its shift");
          case "difference" -> {
            int pair = Pairs.index(layout.size(), a, nodes().indexOf(test.nodeB()));
            yield new Part(
                Double.isNaN(member.values()[pair]) ? NaN : distances[pair] / mean,
                "relative distance of " + test.nodeA() + " and " + test.nodeB());
          }
          case "scale" -> new Part(Math.log(mean), "log mean distance");
          default ->
              new Part(
                  Math.log(contrast.subsetMean(distances) / mean),
                  "log relative distance in the subset");
        };
    return new PersonEffect(
        finding,
        test.statistic(),
        member.person(),
        levels.get(member.level()),
        part.value,
        part.unit);
  }

  private double alongShift(int region, Member member, double[][] own) {
    boolean has =
        IntStream.range(0, layout.size())
            .filter(other -> other != region)
            .anyMatch(b -> !Double.isNaN(member.values()[Pairs.index(layout.size(), region, b)]));
    double along = 0;
    for (int d = 0; d < own.length; d++) {
      along +=
          (own[d][region] - layout.coordinates()[d][region])
              * (places[0][d][region] - places[1][d][region]);
    }
    return has ? along / observed[region] : NaN;
  }
}
