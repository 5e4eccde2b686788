package org.heschl.preprocess.events;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.heschl.recording.ArrayRecording;
import org.heschl.recording.Channel;
import org.heschl.recording.ChannelType;
import org.heschl.recording.Event;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class AnalogueLineTest {
  private static final int RATE = 2000;
  private static final int SAMPLES = 60 * RATE;
  private static final int[] STARTS =
      IntStream.range(0, 40).map(k -> 5 * RATE + 2500 * k + k * k * 37 % 400).toArray();

  /** Lays the k-th shape, a function of seconds, at the k-th start. */
  private static double[] train(double lengthS, IntFunction<DoubleUnaryOperator> shape) {
    double[] line = new double[SAMPLES];
    for (int k = 0; k < STARTS.length; k++) {
      for (int i = 0; i < lengthS * RATE; i++) {
        line[STARTS[k] + i] = shape.apply(k).applyAsDouble((double) i / RATE);
      }
    }
    return line;
  }

  private static double[] pulses(double lengthS, double height) {
    return train(lengthS, k -> s -> height);
  }

  private static double[] highPassed(double[] line, double hz) {
    double kept = Math.exp(-2 * Math.PI * hz / RATE);
    double[] out = new double[SAMPLES];
    for (int i = 1; i < SAMPLES; i++) {
      out[i] = kept * (out[i - 1] + line[i] - line[i - 1]);
    }
    return out;
  }

  /** A symmetric low-pass at an eighth of the rate that rings, as a converter's does. */
  private static double[] ringing(double[] line) {
    double[] out = new double[SAMPLES];
    for (int i = 20; i < SAMPLES - 20; i++) {
      for (int lag = -20; lag <= 20; lag++) {
        out[i] += line[i + lag] * (lag == 0 ? 0.25 : Math.sin(Math.PI * lag / 4) / (Math.PI * lag));
      }
    }
    return out;
  }

  private static double[] plus(double[] line, DoubleUnaryOperator ofSeconds) {
    return IntStream.range(0, SAMPLES)
        .mapToDouble(i -> line[i] + ofSeconds.applyAsDouble((double) i / RATE))
        .toArray();
  }

  private static double[] noisy(double[] line) {
    Random random = new Random(1);
    return plus(
        line, s -> 0.01 + 0.005 * random.nextGaussian() + 0.005 * Math.sin(100 * Math.PI * s));
  }

  private static double tone(double s) {
    return Math.sin(2 * Math.PI * 310 * s);
  }

  private static List<Event> find(double[] line, Optional<Double> level) {
    float[] samples = new float[SAMPLES];
    IntStream.range(0, SAMPLES).forEach(i -> samples[i] = (float) line[i]);
    return AnalogueLine.find(
            new ArrayRecording(
                new float[][] {samples},
                RATE,
                List.of(new Channel("DC01", ChannelType.MISC, "V")),
                List.of()),
            level)
        .events();
  }

  private static void assertOnsets(List<Event> events) {
    assertThat(events.stream().mapToDouble(event -> event.onsetS() * RATE).toArray())
        .containsExactly(Arrays.stream(STARTS).asDoubleStream().toArray(), within(2.01));
  }

  static Stream<Arguments> lines() {
    double[] padded = noisy(plus(pulses(0.05, -5), s -> 5));
    Arrays.fill(padded, SAMPLES - 3 * RATE - 77, SAMPLES, 0);
    double[] cut = noisy(pulses(0.05, 3));
    Arrays.fill(cut, 0, 50, 3);
    Arrays.fill(cut, RATE, 2 * RATE, Double.NaN);
    Arrays.fill(cut, 2 * RATE, 2 * RATE + 50, 3);
    return Stream.of(
        Arguments.of("pulses", noisy(pulses(0.05, 3))),
        Arguments.of("without noise", pulses(0.05, 3.3)),
        Arguments.of("one sample long", noisy(pulses(1.0 / RATE, 3))),
        Arguments.of("high for most of the time", noisy(pulses(1, 3))),
        Arguments.of("inverted and padded", padded),
        Arguments.of("under way at the start and after a gap", cut),
        Arguments.of("drifting", noisy(plus(pulses(0.05, 1), s -> s / 30))),
        Arguments.of("ringing", noisy(ringing(pulses(0.05, 3)))),
        Arguments.of(
            "with crosstalk", noisy(plus(pulses(0.05, 3), s -> s % 0.7 < 0.02 ? 0.08 : 0))),
        Arguments.of("behind 5 Hz", noisy(highPassed(pulses(0.05, 3), 5))),
        Arguments.of("short behind 5 Hz", noisy(highPassed(pulses(0.005, 3), 5))),
        Arguments.of("long behind 5 Hz", noisy(highPassed(pulses(0.8, 3), 5))),
        Arguments.of("inverted behind 50 Hz", noisy(highPassed(pulses(0.1, -3), 50))),
        Arguments.of("behind two poles", noisy(highPassed(highPassed(pulses(0.3, 3), 5), 5))),
        Arguments.of("behind 0.3 Hz", noisy(highPassed(pulses(0.2, 3), 0.3))),
        Arguments.of("tones", noisy(train(0.05, k -> s -> (k % 2 == 0 ? 1 : -0.4) * tone(s)))),
        Arguments.of(
            "tones with ramps", noisy(train(0.2, k -> s -> 2 * Math.min(1, s / 0.01) * tone(s)))),
        Arguments.of("words", noisy(train(0.5, k -> s -> s > 0.2 && s < 0.3 ? 0 : tone(s)))),
        Arguments.of(
            "click trains", noisy(train(0.5, k -> s -> Math.round(s * RATE) % 50 < 2 ? 1 : 0))),
        Arguments.of("alternating clicks", noisy(train(0.001, k -> s -> k % 2 == 0 ? 1 : -1))));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("lines")
  void findsEachOnsetToTwoSamples(String kind, double[] line) {
    List<Event> events = find(line, Optional.empty());
    assertOnsets(events);
    assertThat(events).extracting(Event::label).containsOnly("1");
  }

  @Test
  void heightsBecomeLabels() {
    double[] line = train(0.03, k -> s -> 0.5 * (1 + k % 8));
    for (double[] stored : List.of(line, ringing(line), highPassed(line, 2))) {
      List<Event> events = find(noisy(stored), Optional.empty());
      assertOnsets(events);
      assertThat(events)
          .extracting(Event::label)
          .containsExactlyElementsOf(
              IntStream.range(0, 40).mapToObj(k -> "" + (1 + k % 8)).toList());
    }
  }

  @Test
  void aThresholdLeavesOutWhatDoesNotCrossIt() {
    double[] line = noisy(plus(pulses(0.05, -3), s -> s > 1 && s < 1.1 ? 4 : 5));
    assertThat(find(line, Optional.empty())).hasSize(41);
    assertOnsets(find(line, Optional.of(3.0)));
    assertThatThrownBy(() -> find(line, Optional.of(3000.0)))
        .hasMessageContaining("no pulse on it crosses 3000 V");
  }

  @Test
  void refusesALineWithoutPulses() {
    Random random = new Random(2);
    double[] brain = new double[SAMPLES];
    for (int i = 1; i < SAMPLES; i++) {
      brain[i] = 0.995 * brain[i - 1] + random.nextGaussian();
    }
    double[] padded = noisy(new double[SAMPLES]);
    Arrays.fill(padded, SAMPLES / 2, SAMPLES, 0);
    for (double[] line : List.of(noisy(new double[SAMPLES]), brain, padded)) {
      assertThatThrownBy(() -> find(line, Optional.empty()))
          .hasMessageContaining("stand clear of its noise");
    }
    assertThatThrownBy(() -> find(new double[SAMPLES], Optional.empty()))
        .hasMessageContaining("is flat");
  }
}
