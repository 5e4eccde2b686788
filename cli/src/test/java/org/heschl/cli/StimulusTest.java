package org.heschl.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.stream.IntStream;
import org.heschl.format.wav.WavFormat;
import org.heschl.recording.Recording;
import org.heschl.testkit.Tsv;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StimulusTest {
  @Test
  void theSoundIsTheSumOfTheTonesInItsTable(@TempDir Path out) {
    Cli.ok("stimulus", "--out", out, "--duration", 20);

    Tsv events = Tsv.read(out.resolve("events.tsv"));
    assertThat(events.columns()).containsExactly("onset", "duration", "trial_type", "frequency_hz");
    double[] expected = new double[20 * 48_000];
    double[] onsets = events.numbers("onset");
    for (int k = 0; k < onsets.length; k++) {
      assertThat(onsets[k] * 48_000).isCloseTo(Math.rint(onsets[k] * 48_000), within(1e-4));
      double steps = Math.rint(4 * Math.log(events.numbers("frequency_hz")[k] / 100) / Math.log(2));
      addTone(expected, (int) Math.round(onsets[k] * 48_000), 100 * Math.pow(2, steps / 4));
    }
    double peak =
        IntStream.range(0, expected.length)
            .mapToDouble(i -> Math.abs(expected[i]))
            .max()
            .orElseThrow();
    try (Recording wav = new WavFormat().open(out.resolve("tones.wav"))) {
      float[][] sound = wav.read(new int[] {0, 1}, 0, expected.length);
      assertThat(wav.samplingRateHz()).isEqualTo(48_000);
      assertThat(sound[1]).isEqualTo(sound[0]);
      assertThat(
              IntStream.range(0, expected.length)
                  .mapToDouble(i -> Math.abs(sound[0][i] - 0.9 * expected[i] / peak))
                  .max()
                  .orElseThrow())
          .isLessThan(1.0 / 16_384);
    }
  }

  private static void addTone(double[] sound, int start, double f) {
    double weighting =
        Math.pow(f, 4)
            / ((f * f + 20.6 * 20.6)
                * (f * f + 12194.0 * 12194)
                * Math.hypot(f, 107.7)
                * Math.hypot(f, 737.9));
    for (int i = 0; i < 2400; i++) {
      double ramp = Math.pow(Math.sin(Math.PI / 2 * Math.min(1, Math.min(i, 2400 - i) / 240.0)), 2);
      sound[start + i] += ramp * Math.sin(2 * Math.PI * f * i / 48_000) / weighting;
    }
  }
}
