package org.heschl.evidence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.statistics.inference.TTest;
import org.heschl.pipeline.Finding;
import org.junit.jupiter.api.Test;

class PeopleTest {
  private static Stream<PersonEffect> rows(String level, int firstPerson, double... values) {
    return IntStream.range(0, values.length)
        .mapToObj(
            i -> new PersonEffect("f", "all", "p" + (firstPerson + i), level, values[i], "Hz"));
  }

  private static Finding leftLessRight(Stream<PersonEffect> left, Stream<PersonEffect> right) {
    return People.differ(Stream.concat(left, right).toList(), "L", "R", 1).get(0);
  }

  /** The interval is 3.5 ± 2.5706 × 1.8708 / √6. */
  @Test
  void sixWhoAgreeGiveTheExactLeastPAndStudentsInterval() {
    Finding found = People.awayFromZero(rows("n/a", 0, 1, 2, 3, 4, 5, 6).toList(), 1).get(0);
    assertThat(found.isFound()).isTrue();
    assertThat(found.p()).isEqualTo(2.0 / 64);
    assertThat(found.size().ciLow()).isCloseTo(1.5367, within(1e-4));
    assertThat(found.size().ciHigh()).isCloseTo(5.4633, within(1e-4));
  }

  @Test
  void fiveSufficeForOneSideOnlyAndKeepTheirEffect() {
    List<PersonEffect> five = rows("n/a", 0, 1, 2, 3, 4, 5).toList();
    assertThat(People.aboveZero(five, 1).get(0).p()).isEqualTo(1.0 / 32);
    Finding either = People.awayFromZero(five, 1).get(0);
    assertThat(either.isTested()).isFalse();
    assertThat(either.reason()).contains("too few people (5)");
    assertThat(either.effect()).isEqualTo(3);
  }

  @Test
  void somebodyWithBothSidesCountsOnce() {
    Finding finding = leftLessRight(rows("L", 0, 11, 12, 13, 14), rows("R", 0, 1, 2, 4, 3));
    assertThat(finding.n()).isEqualTo(4);
    assertThat(finding.isTested()).isFalse();
    assertThat(finding.effect()).isEqualTo(10);
    assertThat(finding.unit()).isEqualTo("Hz, L less R");
  }

  /** Two of the 70 ways to deal 4 and 4 part them wholly. */
  @Test
  void twoGroupsAreShuffled() {
    Finding finding = leftLessRight(rows("L", 0, 11, 12, 13, 14), rows("R", 4, 1, 2, 4, 3));
    assertThat(finding.n()).isEqualTo(8);
    assertThat(finding.p()).isCloseTo(2.0 / 70, within(0.005));
  }

  @Test
  void theIntervalOfTwoGroupsEndsWhereWelchsTestTurns() {
    double[] left = {11, 12, 19, 14, 8};
    double[] right = {1, 2, 4};
    double low = leftLessRight(rows("L", 0, left), rows("R", 5, right)).size().ciLow();
    assertThat(TTest.withDefaults().withMu(low).test(left, right).getPValue())
        .isCloseTo(0.05, within(1e-9));
  }

  @Test
  void oneExtremePersonMakesNoFinding() {
    assertThat(People.aboveZero(rows("n/a", 0, 1000, 1, -1, 2, -2, 1, -1, 0).toList(), 1))
        .noneMatch(Finding::isFound);
  }

  /** Of 300 studies 15 are expected, with a standard error of 3.8. */
  @Test
  void aMixedStudyWithHolesKeepsItsLevelOverScopes() {
    int found = 0;
    for (int study = 0; study < 300; study++) {
      Random random = new Random(study);
      List<PersonEffect> effects = new ArrayList<>();
      for (int person = 0; person < 12; person++) {
        double own = 2 * random.nextGaussian();
        for (String side : person < 4 ? List.of("L", "R") : List.of(person < 7 ? "L" : "R")) {
          for (String scope : List.of("a", "b", "c")) {
            double value = random.nextInt(6) == 0 ? Double.NaN : own + random.nextGaussian();
            effects.add(new PersonEffect("f", scope, "p" + person, side, value, "Hz"));
          }
        }
      }
      found += People.differ(effects, "L", "R", study).stream().anyMatch(Finding::isFound) ? 1 : 0;
    }
    assertThat(found).isBetween(5, 25);
  }
}
