package org.heschl.preprocess;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.heschl.analysis.Context;
import org.heschl.analysis.Progress;
import org.heschl.analysis.Settings;
import org.heschl.parallel.Workers;
import org.heschl.recording.ArrayRecording;
import org.heschl.recording.Channel;
import org.heschl.recording.ChannelType;
import org.heschl.recording.Event;
import org.heschl.recording.Recording;
import org.heschl.signal.Noise;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Bad channels, artefacts and mains, planted in 1/f noise beside what must not be taken for them.
 */
class CleaningTest {
  private static final int RATE = 1024;
  private static final int LENGTH = 120 * RATE;
  private static final Preparation CHAIN = Preparation.of(Sensors.BRAIN, Reference.NONE);

  private final Context context = new Context("n/a", new Workers(2), Progress.SILENT);
  private final float[][] x =
      IntStream.range(0, 12)
          .mapToObj(c -> new Noise(5, c).pink(LENGTH, RATE, 50))
          .toArray(float[][]::new);
  private final List<Event> clicks =
      IntStream.range(0, 90)
          .mapToObj(i -> new Event(3 + 1.25 * i + 0.011 * (i * i % 23), 0, "click"))
          .toList();

  private Recording recording() {
    List<Channel> channels =
        IntStream.range(0, x.length)
            .mapToObj(c -> new Channel("A" + c, ChannelType.SEEG, "V"))
            .toList();
    return new ArrayRecording(x, RATE, channels, clicks);
  }

  private Inspection inspect(Settings settings) {
    return Inspection.of(
        List.of(recording()),
        ChannelChoice.names(recording().channels()),
        Extent.WHOLE,
        settings,
        context);
  }

  private void add(int channel, DoubleUnaryOperator ofTime) {
    for (int i = 0; i < LENGTH; i++) {
      x[channel][i] += (float) ofTime.applyAsDouble((double) i / RATE);
    }
  }

  private void addBump(int channel, double atS, double height, double sdS) {
    for (int i = (int) ((atS - 5 * sdS) * RATE); i < (atS + 5 * sdS) * RATE; i++) {
      x[channel][i] +=
          (float) (height * Math.exp(-Math.pow(((double) i / RATE - atS) / sdS, 2) / 2));
    }
  }

  private static DoubleUnaryOperator sine(double hz, double amplitude) {
    return t -> amplitude * Math.sin(2 * Math.PI * hz * t);
  }

  @ParameterizedTest
  @ValueSource(ints = {50, 60})
  void badChannelsAreFoundAndRhythmsAndResponsesStay(int mainsHz) {
    Random random = new Random(1);
    IntStream.range(0, x.length).forEach(c -> add(c, sine(mainsHz, 8)));
    add(0, t -> 500 * random.nextGaussian());
    add(1, sine(mainsHz, 900));
    Arrays.fill(x[2], 0);
    add(2, t -> 0.1 * random.nextGaussian());
    add(3, sine(10, 900));
    add(4, sine(80, 500));
    clicks.forEach(click -> addBump(5, click.onsetS() + 0.05, 2000, 0.01));
    add(6, t -> t % 1.25 < 0.3 ? 400 * random.nextGaussian() : 0);
    assertThat(inspect(Settings.DEFAULTS).badChannels())
        .isEqualTo(
            Map.of("A0", BadChannels.NOISY, "A1", BadChannels.HUMMING, "A2", BadChannels.FAINT));
    assertThat(
            inspect(
                    Settings.DEFAULTS.with(
                        PreparationOptions.BAD_CHANNELS, PreparationOptions.Judging.MARKED))
                .badChannels())
        .isEmpty();
  }

  @Test
  void amongAlikeChannelsSevenTimesTheSizeIsNoiseAndFourTimesIsNot() {
    for (int i = 0; i < LENGTH; i++) {
      x[0][i] *= 7;
      x[1][i] *= 4;
    }
    assertThat(inspect(Settings.DEFAULTS).badChannels()).isEqualTo(Map.of("A0", BadChannels.NOISY));
  }

  @Test
  void spikesAndJumpsAreMarkedAndLargeResponsesAndBurstsStay() {
    double[] spikes =
        IntStream.range(0, 25).mapToDouble(i -> 2 + 4.37 * i + 0.1 * (i * i % 7)).toArray();
    DoubleStream.of(spikes).forEach(at -> addBump(0, at, -900, 0.012));
    add(1, t -> t > 40.003 ? 3000 : 0);
    clicks.forEach(click -> addBump(2, click.onsetS() + 0.05, 2000, 0.01));
    add(3, t -> 800 * Math.exp(-Math.pow((t % 9 - 4) / 0.5, 2)) * Math.sin(2 * Math.PI * 13 * t));
    add(4, t -> t % 0.2 < 0.08 ? 1500 : 0); // A calibration signal, up to both ends.
    List<Loss> losses =
        inspect(
                Settings.DEFAULTS.with(
                    PreparationOptions.ARTEFACTS, PreparationOptions.Search.AUTO))
            .losses()
            .get(0);
    assertThat(losses.stream().map(loss -> loss.channel() + " " + loss.kind()).distinct())
        .containsExactly("A0 SPIKE", "A1 JUMP");
    double[] marked =
        losses.stream().mapToDouble(loss -> (double) loss.span().start() / RATE + 0.1).toArray();
    assertThat(marked)
        .containsExactly(
            DoubleStream.concat(DoubleStream.of(spikes), DoubleStream.of(40)).toArray(),
            within(0.03));
  }

  @ParameterizedTest
  @ValueSource(ints = {50, 60})
  void theNotchFindsTheMainsAndRemovesItsHarmonicsAlone(int mainsHz) {
    assertThat(Mains.find(recording(), Workers.ONE)).isEmpty();
    IntStream.range(1, x.length).forEach(c -> add(c, sine(mainsHz, 8)));
    Arrays.fill(x[0], 1000);
    Stream.of(
            sine(mainsHz + 0.05, 100), sine(3 * mainsHz, 30), sine(20, 10), sine(mainsHz + 25, 10))
        .forEach(wave -> add(0, wave));
    Settings settings =
        Settings.DEFAULTS
            .with(PreparationOptions.NOTCH, Mains.Notch.AUTO)
            .with(PreparationOptions.BAD_CHANNELS, PreparationOptions.Judging.MARKED);
    Recording notched =
        CHAIN.prepare(List.of(recording()), Extent.WHOLE, settings, context).runs().get(0).signal();
    float[] whole = notched.read(new int[] {0}, 0, LENGTH)[0];
    double worst =
        IntStream.range(3 * RATE, LENGTH - 3 * RATE)
            .mapToDouble(
                i ->
                    Math.abs(
                        whole[i]
                            - 1000
                            - sine(20, 10).applyAsDouble((double) i / RATE)
                            - sine(mainsHz + 25, 10).applyAsDouble((double) i / RATE)))
            .max()
            .orElseThrow();
    assertThat(worst).isLessThan(0.01);
    assertThat(notched.read(new int[] {3, 0}, 10_000, 700)[1])
        .containsExactly(Arrays.copyOfRange(whole, 10_000, 10_700));
    assertThat(context.journal().preparation())
        .anyMatch(sentence -> sentence.startsWith("Mains at " + mainsHz + " Hz"));
  }
}
