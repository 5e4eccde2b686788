package org.heschl.signal.spectrum;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.heschl.signal.Noise;
import org.heschl.signal.spectrum.SegmentSpectra.Moments;
import org.heschl.stats.Summary;
import org.jtransforms.fft.DoubleFFT_1D;
import org.junit.jupiter.api.Test;

class SegmentSpectraTest {
  private static final double[] GAINS = {1, -2, 0.5};

  /** Even and odd lengths, fast and slow, with the edge on either side of a quarter of the rate. */
  @Test
  void givesTheBinsOfTheLevelledSegments() {
    for (int[] design :
        new int[][] {{600, 40, 61}, {600, 300, 241}, {602, 90, 31}, {2375, 9, 400}}) {
      check(design[0], design[1], design[2]);
    }
  }

  private static void check(int length, int lastLow, int firstHigh) {
    float[][] rows = new float[GAINS.length][length];
    Noise noise = new Noise(length);
    Arrays.stream(rows).forEach(row -> noise.addWhite(row, 1));
    double[][] expected = new double[rows.length][];
    Arrays.setAll(expected, c -> spectrum(rows[c], GAINS[c]));
    SegmentSpectra plan = new SegmentSpectra(length, lastLow, firstHigh);
    SegmentSpectra.Lanes lanes = plan.new Lanes();
    Moments moments = lanes.load(rows)[2];
    double[][] low = new double[rows.length][2 * lastLow + 2];
    float[][] high = new float[rows.length][plan.highCount()];
    lanes.transform(GAINS, low, high);

    assertThat(Arrays.copyOfRange(low[1], 2, low[1].length))
        .containsExactly(Arrays.copyOfRange(expected[1], 2, low[1].length), within(1e-9));
    double cross =
        IntStream.range(2 * firstHigh, 2 * (length / 2 + 1))
            .mapToDouble(i -> expected[0][i] * expected[1][i])
            .sum();
    assertThat(
            IntStream.range(0, high[0].length)
                .mapToDouble(i -> (double) high[0][i] * high[1][i])
                .sum())
        .isCloseTo(cross, within(1e-5 * Math.abs(cross)));
    double[] samples = IntStream.range(0, length).mapToDouble(i -> rows[2][i]).toArray();
    assertThat(moments.max()).isEqualTo(Arrays.stream(samples).max().orElseThrow());
    assertThat(moments.mean()).isCloseTo(Summary.mean(samples), within(1e-12));
    assertThat(Math.sqrt(moments.squares() / (length - 1)))
        .isCloseTo(Summary.sd(samples), within(1e-12));
  }

  private static double[] spectrum(float[] row, double gain) {
    int n = row.length;
    double[] data = new double[2 * n];
    for (int i = 0; i < n; i++) {
      data[2 * i] = gain * (row[i] - ((double) row[n - 1] - row[0]) * i / (n - 1));
    }
    new DoubleFFT_1D(n).complexForward(data);
    return data;
  }
}
