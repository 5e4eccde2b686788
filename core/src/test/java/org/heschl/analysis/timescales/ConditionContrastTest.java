package org.heschl.analysis.timescales;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.heschl.Heschl;
import org.heschl.Library;
import org.heschl.analysis.Context;
import org.heschl.analysis.Progress;
import org.heschl.analysis.Results;
import org.heschl.parallel.Workers;
import org.heschl.preprocess.Contrast;
import org.heschl.recording.Channel;
import org.heschl.recording.ChannelType;
import org.heschl.recording.Event;
import org.heschl.recording.Table;
import org.heschl.signal.Noise;
import org.junit.jupiter.api.Test;

/** 40 deviants among 200 standards, at intervals shorter than the longest wavelet. */
class ConditionContrastTest {
  private static final int RATE = 250;
  private static final int CHANNELS = 300;

  /** Every channel rings at 20 Hz after each sound; the first few also at 40 Hz after a deviant. */
  private static Results analyse(int differing, int threads) {
    List<Integer> order = new ArrayList<>(IntStream.range(0, 240).boxed().toList());
    Collections.shuffle(order, new Random(1));
    List<Event> events =
        IntStream.range(0, 240)
            .mapToObj(i -> new Event(3 + 0.6 * i, 0, order.get(i) < 40 ? "deviant" : "standard"))
            .toList();
    float[][] x =
        IntStream.range(0, CHANNELS)
            .mapToObj(c -> new Noise(3, c).pink(150 * RATE, RATE, 1e-5))
            .toArray(float[][]::new);
    for (int c = 0; c < CHANNELS; c++) {
      for (Event event : events) {
        for (int i = 0; i < RATE / 5; i++) {
          double own =
              c < differing && event.label().equals("deviant")
                  ? 2 * Math.sin(2 * Math.PI * 40 * i / RATE)
                  : 0;
          x[c][(int) Math.round(event.onsetS() * RATE) + i] +=
              (float) (3e-6 * (Math.sin(2 * Math.PI * 20 * i / RATE) + own));
        }
      }
    }
    List<Channel> channels =
        IntStream.range(0, CHANNELS)
            .mapToObj(c -> new Channel("E" + c, ChannelType.EEG, "V"))
            .toList();
    return Library.analysis(
            "timescales",
            "--contrast",
            "deviant:standard",
            "--fmin",
            5,
            "--n-frequencies",
            16,
            "--permutations",
            999,
            "--threads",
            threads)
        .run(Heschl.wrap(x, RATE, channels, events));
  }

  @Test
  void unequalCountsMakeNoDifferenceByThemselves() {
    Results results = analyse(0, 2);
    Table contrasts = results.table("contrasts");
    assertThat(contrasts.numbers("n_a")).isEqualTo(contrasts.numbers("n_b"));
    assertThat(contrasts.numbers("n_a")[0]).isBetween(38.0, 40.0);
    // 15 of 300 are expected, with a standard deviation of 3.8.
    assertThat(Arrays.stream(contrasts.numbers("p")).filter(p -> p <= 0.05).count())
        .isBetween(5L, 25L);
    assertThat(Arrays.stream(contrasts.numbers("effect")).filter(effect -> effect > 0).count())
        .isBetween(120L, 180L);
    assertThat(results.table("findings").where("finding", "conditions_differ").texts("verdict"))
        .containsExactly("not_found");
  }

  @Test
  void onlyBlocksDrawAWarning() {
    Contrast contrast = Contrast.parse("a:b", List.of("a", "b"), null, "");
    List<String> labels =
        new ArrayList<>(
            IntStream.range(0, 120).mapToObj(t -> t / 20 % 2 == 0 ? "a" : "b").toList());
    Context context = new Context("n/a", Workers.ONE, Progress.SILENT);
    contrast.warnIfBlocked(labels, context);
    assertThat(context.journal().warnings()).singleElement().asString().contains("in blocks");
    Collections.shuffle(labels, new Random(1));
    context = new Context("n/a", Workers.ONE, Progress.SILENT);
    contrast.warnIfBlocked(labels, context);
    assertThat(context.journal().warnings()).isEmpty();
  }

  @Test
  void aPlantedRhythmIsFoundAtItsFrequencyOnAnyThreads() {
    Results results = analyse(20, 2);
    Table contrasts = results.table("contrasts");
    Table planted = contrasts.where(row -> row < 20);
    assertThat(planted.texts("significant")).containsOnly("1");
    assertThat(DoubleStream.of(planted.numbers("frequency_hz"))).allMatch(hz -> 30 < hz && hz < 52);
    assertThat(DoubleStream.of(planted.numbers("effect"))).allMatch(effect -> effect > 0);
    assertThat(contrasts.where(row -> row >= 20).where("significant", "1").rowCount())
        .isLessThanOrEqualTo(3);
    assertThat(results.table("findings").where("finding", "conditions_differ").texts("verdict"))
        .containsExactly("found");
    assertThat(analyse(20, 1).table("contrasts").texts("p")).isEqualTo(contrasts.texts("p"));
  }
}
