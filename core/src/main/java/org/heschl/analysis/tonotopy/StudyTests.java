package org.heschl.analysis.tonotopy;

import static java.lang.Double.NaN;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.heschl.analysis.tonotopy.TonotopyResult.Strongest;
import org.heschl.analysis.tonotopy.TonotopyTables.OrderTest;
import org.heschl.analysis.tonotopy.TonotopyTables.StudyTest;
import org.heschl.stats.Ranks;
import org.heschl.stats.permutation.Maxima;
import org.heschl.stats.permutation.PValues;
import org.heschl.stats.permutation.Tail;

/** Corrects each participant's tests for the whole study, by the largest score in each draw. */
final class StudyTests {
  /** Keeps the score of a perfect fit finite. */
  private static final double LEAST_RESIDUAL = 1e-6;

  private StudyTests() {}

  static List<StudyTest> ofSites(List<TonotopyResult> results) {
    double[] response = corrected(results, TonotopyResult::response);
    double[] tuning = corrected(results, TonotopyResult::tuning);
    return IntStream.range(0, results.size())
        .mapToObj(
            i -> {
              TonotopyResult own = results.get(i);
              return new StudyTest(
                  own.overview().participant(),
                  own.response().p(),
                  response[i],
                  own.tuning().p(),
                  tuning[i]);
            })
        .toList();
  }

  private static double[] corrected(
      List<TonotopyResult> results, Function<TonotopyResult, Strongest> test) {
    List<Strongest> all = results.stream().map(test).toList();
    Maxima maxima = new Maxima(all.get(0).drawn().length, Tail.UPPER);
    all.forEach(own -> maxima.addMember(own.drawn()));
    return all.stream().mapToDouble(own -> maxima.p(own.z())).toArray();
  }

  static List<OrderTest> ofMaps(List<TonotopyResult> results) {
    List<MapOrder> tested =
        results.stream().flatMap(own -> own.orders().stream()).filter(MapOrder::isTested).toList();
    double[] corrected =
        PValues.familyWise(
            tested.stream().mapToDouble(map -> score(map.r2())).toArray(),
            tested.stream()
                .map(map -> Arrays.stream(map.drawn()).map(StudyTests::score).toArray())
                .toArray(double[][]::new));
    List<OrderTest> rows = new ArrayList<>();
    int next = 0;
    for (TonotopyResult result : results) {
      for (MapOrder map : result.orders()) {
        rows.add(
            new OrderTest(
                result.overview().participant(),
                map.side(),
                map.siteCount(),
                map.likeness(),
                map.r2(),
                Ranks.median(map.drawn()),
                PValues.of(map.r2(), map.drawn()),
                map.isTested() ? corrected[next++] : NaN,
                map.slope(),
                map.mirror()));
      }
    }
    return rows;
  }

  /** Fisher's z of the fit, whose chance values have much the same shape in every map. */
  private static double score(double r2) {
    double r = Math.sqrt(r2);
    return StrictMath.log((1 + r) / Math.max(LEAST_RESIDUAL, 1 - r));
  }
}
