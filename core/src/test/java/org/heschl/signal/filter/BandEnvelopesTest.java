package org.heschl.signal.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.heschl.parallel.Workers;
import org.heschl.recording.ArrayRecording;
import org.heschl.recording.Channel;
import org.heschl.recording.ChannelType;
import org.heschl.recording.Event;
import org.heschl.recording.Recording;
import org.heschl.signal.Band;
import org.heschl.signal.Breaks;
import org.heschl.signal.Noise;
import org.heschl.signal.filter.BandEnvelopes.Wanted;
import org.junit.jupiter.api.Test;

class BandEnvelopesTest {
  private static final int RATE_HZ = 1200;

  private static double[][] gamma(float[][] samples, long batchBytes, Event... events) {
    List<Channel> channels =
        IntStream.range(0, samples.length)
            .mapToObj(c -> new Channel("E" + c, ChannelType.ECOG, "V"))
            .toList();
    Recording signal = new ArrayRecording(samples, RATE_HZ, channels, List.of(events));
    Wanted wanted = new Wanted(new Band(70, 170), Sampling.regular(signal, 10, 5));
    return new BandEnvelopes(new Workers(2), batchBytes)
        .of(signal, c -> Breaks.of(signal), List.of(wanted), done -> {})[0];
  }

  @Test
  void theEnvelopeOfAModulatedToneIsItsModulation() {
    float[][] tone = new float[1][30 * RATE_HZ];
    for (int i = 0; i < tone[0].length; i++) {
      tone[0][i] =
          (float)
              ((1 + 0.5 * Math.sin(2 * Math.PI * i / RATE_HZ))
                  * Math.sin(2 * Math.PI * 110 * i / RATE_HZ));
    }

    double[] modulation =
        IntStream.range(0, 200)
            .mapToDouble(k -> 1 + 0.5 * Math.sin(2 * Math.PI * k / 10))
            .toArray();
    assertThat(gamma(tone, 1 << 30)[0]).containsExactly(modulation, within(1e-5));
  }

  @Test
  void channelsReadInBatchesGiveWhatTheyDoWhenHeldTogether() {
    float[][] noise = new float[35][20 * RATE_HZ];
    IntStream.range(0, noise.length).forEach(c -> new Noise(1, c).addWhite(noise[c], 1));
    Event bad = new Event(10, 3, "BAD_movement");

    assertThat(gamma(noise, 0, bad)).isEqualTo(gamma(noise, 1 << 30, bad));
  }
}
