package org.heschl.evidence;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.heschl.Heschl;
import org.heschl.analysis.Context;
import org.heschl.analysis.Progress;
import org.heschl.analysis.Settings;
import org.heschl.parallel.Workers;
import org.heschl.preprocess.Epochs;
import org.heschl.preprocess.Extent;
import org.heschl.preprocess.Preparation;
import org.heschl.preprocess.Prepared;
import org.heschl.preprocess.Reference;
import org.heschl.preprocess.Sensors;
import org.heschl.preprocess.Stimuli;
import org.heschl.recording.Channel;
import org.heschl.recording.ChannelType;
import org.heschl.recording.Event;
import org.heschl.recording.Recording;
import org.heschl.signal.Noise;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SoundLeakTest {
  private static final int RATE = 1000;
  private static final int SECONDS = 130;
  private static final List<Event> EVENTS =
      IntStream.range(1, 60).mapToObj(i -> new Event(2 * i + 0.1 * (i % 7), 0.6, "word")).toList();

  private final Context context = new Context("n/a", Workers.ONE, Progress.SILENT);

  /** A voice of three harmonics, whose pitch differs from word to word. */
  private static float[] voice(int rate, double lateS) {
    float[] voice = new float[SECONDS * rate];
    for (Event event : EVENTS) {
      double hz = 105 + 37 * event.onsetS() % 30;
      for (int i = 0; i < 0.6 * rate; i++) {
        for (int harmonic = 1; harmonic <= 3; harmonic++) {
          voice[(int) Math.round((event.onsetS() + lateS) * rate) + i] +=
              (float) Math.sin(2 * Math.PI * harmonic * hz * i / rate);
        }
      }
    }
    return voice;
  }

  private static Recording wrap(int rate, List<String> names, float[]... samples) {
    return Heschl.wrap(
        samples,
        rate,
        names.stream().map(n -> new Channel(n, ChannelType.ECOG, "V")).toList(),
        EVENTS);
  }

  /** Every channel hums. One swells with each word, and one holds what is given. */
  private Prepared brain(long seed, float[] leak) {
    Noise noise = new Noise(seed);
    float[][] x =
        Stream.generate(() -> noise.pink(SECONDS * RATE, RATE, 1)).limit(3).toArray(float[][]::new);
    float[] voice = voice(RATE, 0);
    for (int i = 0; i < leak.length; i++) {
      x[1][i] += voice[i] == 0 ? 0 : (float) noise.normal();
      x[2][i] += leak[i] * 0.1f;
    }
    Stream.of(x).forEach(channel -> noise.addSine(channel, RATE, 100, 0.5));
    return Preparation.of(Sensors.BRAIN, Reference.NONE)
        .prepare(
            List.of(wrap(RATE, List.of("quiet", "swells", "leaks"), x)),
            Extent.WHOLE,
            Settings.DEFAULTS,
            context);
  }

  @ParameterizedTest
  @ValueSource(ints = {1000, 8000, 44100})
  void aWaveformIsFoundDespiteALateClockAndNeitherPowerNorHumIs(int soundRate) {
    float[] microphone = voice(soundRate, 0);
    new Noise(1).addSine(microphone, soundRate, 100, 0.5);
    SoundLeak.Track track =
        new SoundLeak.Track(
            brain(soundRate, voice(RATE, 0.02)).runs().get(0),
            wrap(soundRate, List.of("mic"), microphone),
            0);
    assertThat(SoundLeak.warnOfWaveform(List.of(track), context)).containsExactly("leaks");
    assertThat(context.journal().warnings()).anyMatch(w -> w.contains("may leak into leaks"));
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 15})
  void onlyAResponseBefore8MsIsTooSoon(int ms) {
    float[] clicks = new float[SECONDS * RATE];
    EVENTS.forEach(event -> clicks[(int) Math.round(event.onsetS() * RATE) + ms] = 30);
    Epochs epochs = new Epochs(brain(ms, clicks), new Stimuli(List.of(EVENTS)));
    assertThat(SoundLeak.warnOfInstantResponse(epochs, context))
        .isEqualTo(ms < 8 ? List.of("leaks") : List.of());
  }
}
