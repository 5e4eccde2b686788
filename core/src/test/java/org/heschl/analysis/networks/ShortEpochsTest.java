package org.heschl.analysis.networks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.heschl.analysis.Context;
import org.heschl.analysis.Settings;
import org.heschl.preprocess.Epochs;
import org.heschl.preprocess.Extent;
import org.heschl.preprocess.Prepared;
import org.heschl.preprocess.Stimuli;
import org.heschl.recording.ArrayRecording;
import org.heschl.recording.Channel;
import org.heschl.recording.ChannelType;
import org.heschl.recording.Epoched;
import org.heschl.recording.Event;
import org.heschl.recording.ForwardingRecording;
import org.heschl.recording.InputException;
import org.heschl.recording.Recording;
import org.heschl.recording.Span;
import org.heschl.signal.Noise;
import org.junit.jupiter.api.Test;

/** Files of 30 epochs of noise, each as long as MNE-Python's default. */
class ShortEpochsTest {
  private static final int RATE_HZ = 500;
  private static final int LENGTH = 351;
  private static final int EPOCHS = 30;
  private static final Settings SETTINGS =
      Settings.DEFAULTS
          .with(NetworkOptions.ALIGN, NetworkOptions.Alignment.STIMULUS)
          .with(NetworkOptions.PERMUTATIONS, 40);

  private final Context context = Studies.context();

  private static List<Recording> epochsFrom(double firstS) {
    float[][] samples = new float[4][EPOCHS * LENGTH];
    IntStream.range(0, 4).forEach(c -> new Noise(1, c).addWhite(samples[c], 1e-5));
    List<Channel> channels =
        IntStream.range(0, 4).mapToObj(c -> new Channel("G" + c, ChannelType.ECOG, "V")).toList();
    List<Event> events =
        IntStream.range(0, EPOCHS)
            .mapToObj(e -> new Event((double) e * LENGTH / RATE_HZ - firstS, 0, "word"))
            .toList();
    return List.of(
        new ForwardingRecording(new ArrayRecording(samples, RATE_HZ, channels, events)) {
          @Override
          public List<Span> gaps() {
            return LongStream.range(1, EPOCHS)
                .mapToObj(e -> new Span(e * LENGTH, e * LENGTH))
                .toList();
          }

          @Override
          public <T> Optional<T> detail(Class<T> kind) {
            return Optional.of(new Epoched(firstS, firstS + 0.7))
                .filter(kind::isInstance)
                .map(kind::cast);
          }
        });
  }

  @Test
  void whatFitsIsAnalysedAndAWarningSaysWhat() {
    NetworkResult result = NetworkMethod.analyse(epochsFrom(-0.2), SETTINGS, context);
    // Half of the 0.2 s before the stimulus is margin: 0.75 of 4 cycles at 30 Hz.
    assertThat(result.frequenciesHz()[0]).isBetween(30.0, 32.1);
    assertThat(result.timesS())
        .containsExactly(new double[] {0, 1 / 12.0, 2 / 12.0, 3 / 12.0}, within(1e-9));
    assertThat(result.comparisons()).hasSize(1);
    assertThat(context.journal().warnings())
        .singleElement()
        .asString()
        .contains("too short", "a rest of 0.1 s");
  }

  @Test
  void epochsThatStartAfterTheStimulusHoldNoRest() {
    assertThatThrownBy(() -> NetworkMethod.analyse(epochsFrom(0.02), SETTINGS, context))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("hold no rest");
  }

  @Test
  void anEventBeforeTheFirstEpochIsStillItsTrial() {
    List<Recording> runs = epochsFrom(0.02);
    Prepared prepared = NetworkOptions.PREPARATION.prepare(runs, Extent.WHOLE, SETTINGS, context);
    assertThat(
            new Epochs(prepared, Stimuli.of(runs, SETTINGS))
                .requiring(new Span(10, 10 + LENGTH))
                .used())
        .hasSize(EPOCHS);
  }
}
