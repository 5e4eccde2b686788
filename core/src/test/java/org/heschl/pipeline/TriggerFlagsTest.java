package org.heschl.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.heschl.preprocess.PreparationOptions.LOG;
import static org.heschl.preprocess.PreparationOptions.TRIGGER;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.heschl.analysis.Settings;
import org.heschl.format.bids.Notes;
import org.heschl.preprocess.Stimuli;
import org.heschl.recording.ArrayRecording;
import org.heschl.recording.Channel;
import org.heschl.recording.ChannelType;
import org.heschl.recording.Event;
import org.heschl.recording.ForwardingRecording;
import org.heschl.recording.Recording;
import org.heschl.testkit.EdfWriter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TriggerFlagsTest {
  private static final int RATE = 500;
  private static final int SECONDS = 30;
  private static final int[] STARTS =
      IntStream.range(0, 20).map(k -> 1000 + 600 * k + k * k * k % 211).toArray();

  @TempDir Path folder;

  private final Random random = new Random(0);

  /** A line on which sound 7 has no trigger; {@code shape} takes the samples since an onset. */
  private static int[] line(IntUnaryOperator shape) {
    int[] line = new int[RATE * SECONDS];
    for (int k = 0; k < STARTS.length; k++) {
      for (int i = 0; i < 25 && k != 7; i++) {
        line[STARTS[k] + i] = shape.applyAsInt(i);
      }
    }
    return line;
  }

  private Path edf(String channel, int[] line) throws IOException {
    return new EdfWriter(SECONDS, "1").signal(channel, "uV", line).write(folder.resolve("a.edf"));
  }

  private Path log() throws IOException {
    StringBuilder text = new StringBuilder("\ufeffOnset;trial_type\r\n");
    for (int k = 0; k < STARTS.length; k++) {
      text.append(
          String.format(Locale.GERMANY, "%.4f;sound %d\r\n", 812.3 + 1.0002 * STARTS[k] / RATE, k));
    }
    return Files.writeString(folder.resolve("log.csv"), text);
  }

  private static Settings naming(String channel) {
    return Settings.DEFAULTS.with(TRIGGER, Optional.of(channel));
  }

  private static Input.Run only(Input input) {
    return input.participants("n/a").get(0).runs().get(0);
  }

  private static void assertAllSounds(List<Event> events) {
    assertThat(
            events.stream()
                .filter(Event::isStimulus)
                .map(e -> e.label() + "@" + Math.round(e.onsetS() * RATE)))
        .containsExactlyElementsOf(
            IntStream.range(0, STARTS.length)
                .mapToObj(k -> "sound " + k + "@" + STARTS[k])
                .toList());
  }

  @ParameterizedTest
  @ValueSource(strings = {"DC01", "Trigger", "C3"})
  void aNoisyLineTimesTheLogAndIsNoChannelOfTheBrain(String channel) throws IOException {
    Path file =
        edf(channel, IntStream.of(line(i -> 9000)).map(v -> v + random.nextInt(61) - 30).toArray());
    Path log = log();
    try (Recording recording =
        only(Inputs.open(file, naming(channel).with(LOG, Optional.of(log)))).open()) {
      assertAllSounds(recording.events());
      assertThat(recording.files()).contains(log);
      assertThat(recording.channels().get(0).type()).isIn(ChannelType.TRIG, ChannelType.MISC);
      assertThat(String.join(" ", Notes.of(recording)))
          .contains("19 upward pulses", "19 of 19 triggers");
    }
  }

  @Test
  void aDigitalLineKeepsItsCodesAndNeedsNoFlagForALog() throws IOException {
    Path file = edf("Status", line(i -> 12));
    try (Recording recording = only(Inputs.open(file, naming("Status"))).open()) {
      assertThat(recording.events()).hasSize(19).extracting(Event::label).containsOnly("12");
    }
    try (Recording recording =
        only(Inputs.open(file, Settings.DEFAULTS.with(LOG, Optional.of(log())))).open()) {
      assertAllSounds(recording.events());
    }
  }

  @Test
  void inMemoryBadTimeStaysAndTheLineIsReadForTheFirstOpeningOnly() throws IOException {
    int[] sound = line(i -> (int) (900 * Math.cos(i)));
    float[][] samples = new float[1][sound.length];
    IntStream.range(0, sound.length).forEach(i -> samples[0][i] = sound[i]);
    Event bad = new Event(1, 0.5, "BAD_cough");
    AtomicInteger reads = new AtomicInteger();
    Recording counted =
        new ForwardingRecording(
            new ArrayRecording(
                samples,
                RATE,
                List.of(new Channel("Mic", ChannelType.AUDIO, "n/a")),
                List.of(bad, new Event(3, 0, "nurse")))) {
          @Override
          public void read(int[] channels, long start, int count, float[][] into, int offset) {
            reads.incrementAndGet();
            source.read(channels, start, count, into, offset);
          }
        };
    Input.Run run = only(Inputs.inMemory(counted, naming("Mic").with(LOG, Optional.of(log()))));
    assertThat(run.open().events()).startsWith(bad);
    assertThat(reads.getAndSet(0)).isPositive();
    assertAllSounds(run.open().events());
    assertThat(reads).hasValue(0);
  }

  @Test
  void messagesLeadToTheChannel() throws IOException {
    Path file = edf("DC01", line(i -> 9000));
    assertThatThrownBy(() -> only(Inputs.open(file, naming("DC1"))).open())
        .hasMessageContaining("Did you mean 'DC01'?");
    try (Recording recording = only(Inputs.open(file, Settings.DEFAULTS)).open()) {
      assertThatThrownBy(() -> Stimuli.of(List.of(recording), Settings.DEFAULTS))
          .hasMessageContaining("(DC01?), name it with --trigger");
    }
  }
}
