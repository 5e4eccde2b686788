package org.heschl.format;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import org.heschl.recording.ArrayRecording;
import org.heschl.recording.Channel;
import org.heschl.recording.ChannelType;
import org.heschl.recording.Event;
import org.heschl.recording.ForwardingRecording;
import org.heschl.recording.Recording;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TriggersTest {
  /** A line at 100 Hz, spelt as code x samples. */
  private static Recording line(String holds) {
    float[] samples = new float[0];
    for (String hold : holds.split(" ", -1)) {
      String[] parts = hold.split("x", -1);
      int start = samples.length;
      samples = Arrays.copyOf(samples, start + Integer.parseInt(parts[1]));
      Arrays.fill(samples, start, samples.length, Float.parseFloat(parts[0]));
    }
    return new ArrayRecording(
        new float[][] {samples},
        100,
        List.of(new Channel("STI", ChannelType.TRIG, "n/a")),
        List.of());
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "pulses, 0x10 1x5 0x5 2x1 0x9, 1@10 2@20",
    "rests high, 65280x20 65482x5 65280x25 65281x5 65280x5, 65482@20 65281@50",
    "rests high between padding, 0x1 65280x19 65482x5 65280x25 0x10, 65482@20",
    "stuck bits under long codes, 128x5 129x10 128x5 130x10 128x5, 129@5 130@20",
    "wires that fall, 255x20 254x2 255x28 253x2 255x8, 254@20 253@50",
    "pulses down to 0, 1x30 0x2 1x28 0x2 1x28 0x2 1x28, 0@30 0@60 0@90",
    "codes as long as their stimuli, 1x8 0x2 1x8 0x2 1x8 0x2 1x8, 1@10 1@20 1@30",
    "long blocks, 0x2 1x98 0x2 1x98 0x2, 1@2 1@102",
    "one block to the end, 0x2 5x98, 5@2",
    "constant, 65280x50, ''",
    "constant and then padding, 65280x50 0x5, ''",
    "a button during a sound, 0x10 1x10 257x5 1x5 0x40, 1@10 257@20",
    "a button that outlasts it, 0x10 1x10 257x5 256x5 0x40, 1@10 257@20",
    "a lower code at once, 0x10 5x10 2x10 0x40, 5@10 2@20",
    "wires a sample apart, 0x10 1x1 5x9 4x1 0x9 2x9 3x1 0x40, 5@11 2@30",
    "the same at a high rest, 256x10 257x1 261x9 260x1 256x40, 261@11",
    "one sample on a longer pulse, 0x10 1x10 3x1 1x9 0x40, 1@10 3@20",
    "states, 1x10 3x10 1x10 2x10, 1@0 3@10 1@20 2@30",
    "states after a start at 0, 0x5 4x15 3x10 1x10, 4@5 3@20 1@30",
    "under way at the start or after a gap, 1x5 0x10 NaNx5 2x5 0x5 3x5 0x20, 3@30",
    "flags of the device, 0x10 65536x10 65537x5 0x20, 1@20"
  })
  void eventsOfADigitalLine(String kind, String holds, String expected) {
    assertThat(
            Triggers.events(line(holds), 0).stream()
                .map(event -> event.label() + "@" + Math.round(100 * event.onsetS()))
                .collect(joining(" ")))
        .isEqualTo(expected);
  }

  @Test
  void theBackPanelOfCtfGivesTheCodesOfMne() {
    Recording ctf =
        new ForwardingRecording(line("0x10 65536x5 0x5 131072x5 0x10")) {
          @Override
          public String format() {
            return "CTF";
          }
        };
    assertThat(Triggers.events(ctf, 0))
        .containsExactly(new Event(0.1, 0, "65536"), new Event(0.2, 0, "131072"));
  }

  @ParameterizedTest
  @CsvSource({
    "7x5 0x10 1x5 0x20, true",
    "0x10 1x5 0x20, false",
    "1x10 3x10 1x10 2x10, false",
    "65280x20 65482x5 65280x25, false",
    "5x40, false"
  })
  void aPulseAtTheFirstSampleIsToldFromARestOrAState(String holds, boolean expected) {
    assertThat(Triggers.startsInPulse(line(holds), 0)).isEqualTo(expected);
  }
}
