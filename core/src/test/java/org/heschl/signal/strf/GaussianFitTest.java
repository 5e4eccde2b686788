package org.heschl.signal.strf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.heschl.format.Content;
import org.heschl.format.npy.NpyWriter;
import org.heschl.recording.NumericArray;
import org.heschl.stats.linalg.Matrix;
import org.heschl.testkit.Python;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GaussianFitTest {
  private static final double[] OCTAVES =
      IntStream.range(0, 32).mapToDouble(k -> Tones.octave(100) + k / 4.0).toArray();

  @Test
  void recoversAShearedGaussian() {
    GaussianFit fit = fit(field(1e-9));
    assertThat(fit.frequencyHz()).isCloseTo(1000, withinPercentage(1e-3));
    assertThat(fit.latencyMs()).isCloseTo(103, withinPercentage(1e-3));
    assertThat(fit.bandwidthOct()).isCloseTo(2.35482 * 0.7, withinPercentage(1e-3));
    assertThat(fit.widthMs()).isCloseTo(2.35482 * 9, withinPercentage(1e-3));
    assertThat(fit.r2()).isCloseTo(1, withinPercentage(1e-6));
  }

  @Test
  void findsScipysWidthsInNoise(@TempDir Path folder) throws IOException {
    float[] cells = field(0.1);
    Content npy = out -> NpyWriter.write(NumericArray.of(cells, 32, 125), out);
    npy.writeTo(folder.resolve("field.npy"));

    String[] widths =
        Python.run("core/src/test/python/gaussian_scipy.py", folder.resolve("field.npy"))
            .strip()
            .split(" ", -1);

    assertThat(fit(cells).bandwidthOct())
        .isCloseTo(Double.parseDouble(widths[0]), withinPercentage(0.01));
    assertThat(fit(cells).widthMs())
        .isCloseTo(Double.parseDouble(widths[1]), withinPercentage(0.01));
  }

  private static float[] field(double noise) {
    Random random = new Random(1);
    return Matrix.of(
            32,
            125,
            (row, bin) -> {
              double df = OCTAVES[row] - Tones.octave(1000);
              double v = (Lags.centreMs(bin) - 103 + 6 * df) / 9;
              return Math.exp(-(df * df / 0.49 + v * v) / 2) + noise * random.nextGaussian();
            })
        .singles();
  }

  private static GaussianFit fit(float[] cells) {
    ReceptiveField field = new ReceptiveField(cells, 0, 32);
    return GaussianFit.of(
        field,
        field.peak(Lags.M100).orElseThrow(),
        Lags.M100,
        Arrays.stream(OCTAVES).map(octave -> Math.pow(2, octave)).toArray());
  }
}
