package org.heschl.evidence;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.heschl.pipeline.Finding;
import org.heschl.recording.Table;
import org.heschl.recording.Words;
import org.heschl.stats.Groups;
import org.heschl.stats.permutation.LevelTest;
import org.heschl.stats.permutation.Tail;

/**
 * Claims about people, with the person as the unit. Each method takes the rows of one finding, and
 * gives a {@link Finding} for each scope, corrected over all of them. Several rows of one person,
 * scope and level are averaged, and values that are not finite are passed over. A scope with too
 * few people to pass is not tested, but keeps its effect.
 */
public final class People {
  private People() {}

  /** Whether people's values lie above zero, which takes 5 people. */
  public static List<Finding> aboveZero(List<PersonEffect> effects, long seed) {
    return test(effects, Table.MISSING, Table.MISSING, Tail.UPPER, seed);
  }

  /** Whether people's values lie on either side of zero, which takes 6 people. */
  public static List<Finding> awayFromZero(List<PersonEffect> effects, long seed) {
    return test(effects, Table.MISSING, Table.MISSING, Tail.BOTH, seed);
  }

  /**
   * Whether two levels differ; the effect is the first less the second. Somebody measured at both
   * is compared with themselves, and counts once.
   */
  public static List<Finding> differ(
      List<PersonEffect> effects, String first, String second, long seed) {
    return test(effects, first, second, Tail.BOTH, seed);
  }

  private static List<Finding> test(
      List<PersonEffect> effects, String first, String second, Tail tail, long seed) {
    List<PersonEffect> known = effects.stream().filter(e -> Double.isFinite(e.value())).toList();
    List<String> people = known.stream().map(PersonEffect::participant).distinct().toList();
    List<List<PersonEffect>> scopes =
        List.copyOf(Groups.of(known.stream(), PersonEffect::scope).values());
    boolean againstZero = first.equals(second);
    List<LevelTest.Member> members = new ArrayList<>();
    for (List<PersonEffect> scope : scopes) {
      double[] values = means(scope, first, people);
      members.add(
          againstZero
              ? LevelTest.Member.againstZero(values)
              : new LevelTest.Member(values, means(scope, second, people)));
    }
    List<LevelTest.Result> results = LevelTest.of(members, tail, Finding.ALPHA, seed);
    long tested = results.stream().filter(LevelTest.Result::isTested).count();
    String unit = againstZero ? "" : ", " + first + " less " + second;
    return IntStream.range(0, scopes.size())
        .mapToObj(s -> finding(scopes.get(s).get(0), unit, results.get(s), tested))
        .toList();
  }

  private static Finding finding(
      PersonEffect example, String afterUnit, LevelTest.Result result, long tested) {
    Finding finding =
        Finding.of(example.finding(), Finding.GROUP, example.scope())
            .withEffect(result.effect(), example.unit() + afterUnit, result.people())
            .withInterval(result.low(), result.high());
    return result.isTested()
        ? finding
            .withP(result.p(), result.pCorrected(), Words.count(tested, "test") + " over people")
            .foundIf(result.pCorrected() <= Finding.ALPHA)
        : finding.notTested(tooFew(result.people()));
  }

  /** Why a claim about so few people is not tested. */
  public static String tooFew(int people) {
    return "too few people (" + people + ") for any result to reach p = 0.05";
  }

  /** Each person's mean at one level; NaN for those who have none. */
  private static double[] means(List<PersonEffect> scope, String level, List<String> people) {
    Map<String, List<PersonEffect>> own =
        Groups.of(scope.stream().filter(e -> e.level().equals(level)), PersonEffect::participant);
    return people.stream()
        .mapToDouble(
            person ->
                own.getOrDefault(person, List.of()).stream()
                    .mapToDouble(PersonEffect::value)
                    .average()
                    .orElse(Double.NaN))
        .toArray();
  }
}
