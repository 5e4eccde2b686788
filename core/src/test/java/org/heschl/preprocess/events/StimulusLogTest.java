package org.heschl.preprocess.events;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.heschl.preprocess.events.StimulusLog.Placed;
import org.heschl.recording.ArrayRecording;
import org.heschl.recording.Channel;
import org.heschl.recording.ChannelType;
import org.heschl.recording.Event;
import org.heschl.recording.Recording;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StimulusLogTest {
  private static final Recording TEN_MINUTES =
      new ArrayRecording(
          new float[1][600_000], 1000, List.of(new Channel("A", ChannelType.EEG, "V")), List.of());

  private final Random random = new Random(3);
  private final List<String> warnings = new ArrayList<>();

  private static double clock(double s) {
    return 1.7e9 + 1.0003 * s;
  }

  private double[] onsets(int count, double intervalS, double jitterS) {
    return DoubleStream.iterate(10, s -> s + intervalS + jitterS * random.nextDouble())
        .limit(count)
        .toArray();
  }

  private static double[] without(double[] timesS, Integer... indexes) {
    return IntStream.range(0, timesS.length)
        .filter(i -> !List.of(indexes).contains(i))
        .mapToDouble(i -> timesS[i])
        .toArray();
  }

  private Placed place(double[] playedS, DoubleUnaryOperator clock, double[] triggersS) {
    List<Event> rows =
        IntStream.range(0, playedS.length)
            .mapToObj(i -> new Event(clock.applyAsDouble(playedS[i]), 0, "sound " + i))
            .toList();
    List<Event> triggers =
        Arrays.stream(triggersS)
            .mapToObj(s -> new Event(Math.rint(1000 * s) / 1000, 0, "1"))
            .toList();
    return new StimulusLog("log.csv", rows).place(triggers, TEN_MINUTES, warnings::add);
  }

  private static void assertOnsets(Placed placed, double[] expectedS, double toleranceS) {
    assertThat(placed.events().stream().mapToDouble(Event::onsetS).toArray())
        .containsExactly(expectedS, within(toleranceS));
  }

  @Test
  void timesEveryRowDespiteMissingAndSpuriousTriggers() {
    double[] played = onsets(300, 1, 0.4);
    double[] triggers =
        DoubleStream.concat(
                Arrays.stream(without(played, 0, 1, 77, 299)),
                DoubleStream.of(2, played[50] + 0.3, 590))
            .toArray();
    Placed placed = place(played, StimulusLogTest::clock, triggers);
    assertOnsets(placed, played, 0.00051);
    assertThat(placed.events().get(77).label()).isEqualTo("sound 77");
    // Rounding to 1 ms leaves 1/√12 of it.
    assertThat(placed.summary())
        .contains("296 of 299 triggers", "300 ppm fast", "4 rows without")
        .containsPattern("residual of 0\\.(2[789]|3) ms");
    assertThat(warnings).isEmpty();
  }

  @Test
  void aRowTakesTheTimeOfItsTriggerWhenTheLogJitters() {
    double[] played = onsets(200, 1, 0.4);
    assertOnsets(
        place(played, s -> 500 + s + 0.008 * random.nextGaussian(), played), played, 0.00051);
  }

  @ParameterizedTest
  @CsvSource({"0.4", "0.01"})
  void eitherListMayCoverAPartOfTheOther(double jitterS) {
    double[] played = onsets(1000, 1, jitterS);
    double[] recorded = Arrays.stream(played).filter(s -> s < 600).toArray();
    double[] part = Arrays.copyOfRange(played, 100, 160);
    assertOnsets(place(part, StimulusLogTest::clock, without(recorded, 120)), part, 0.00051);
    assertOnsets(place(played, StimulusLogTest::clock, recorded), recorded, 0.00051);
    assertThat(warnings)
        .singleElement()
        .asString()
        .contains(1000 - recorded.length + " rows from before or after");
  }

  @Test
  void aFixedIntervalNeedsBothEnds() {
    double[] played = onsets(2000, 0.25, 0);
    assertOnsets(
        place(played, StimulusLogTest::clock, without(played, 30, 31, 900)), played, 0.00051);
    assertThatThrownBy(() -> place(played, StimulusLogTest::clock, without(played, 0)))
        .hasMessageContaining("equally well");
  }

  @Test
  void aFewBlocksSuffice() {
    double[] played = {20, 150, 310};
    assertOnsets(place(played, s -> 1.00005 * s + 77, played), played, 1e-9);
  }

  @ParameterizedTest
  @CsvSource({"4, 200", "15, 200", "30, 30", "200, 200"})
  void refusesTheLogOfAnotherSession(int rows, int triggers) {
    for (int attempt = 0; attempt < 50; attempt++) {
      assertThatThrownBy(
              () -> place(onsets(rows, 1, 0.4), StimulusLogTest::clock, onsets(triggers, 1, 0.4)))
          .hasMessageContaining("do not match");
    }
  }

  @Test
  void namesMillisecondsAndAPausedClock() {
    double[] played = onsets(200, 1, 0.4);
    assertThatThrownBy(() -> place(played, s -> 1000 * s + 123456, played))
        .hasMessageContaining("only if they are in milliseconds");
    assertThatThrownBy(() -> place(played, s -> s > played[184] ? s + 0.4 : s, played))
        .hasMessageContaining("one clock was paused");
  }
}
