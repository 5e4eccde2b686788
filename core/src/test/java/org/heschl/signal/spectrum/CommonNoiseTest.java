package org.heschl.signal.spectrum;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.heschl.parallel.Workers;
import org.heschl.signal.Noise;
import org.junit.jupiter.api.Test;

class CommonNoiseTest {
  private static final int SAMPLES = 5000;

  /** Channels that are 99% one noise, with gains from 1 to 5; small whole numbers sum exactly. */
  private static float[][] channels(int count) {
    Noise noise = new Noise(2);
    double[] common = IntStream.range(0, SAMPLES).mapToDouble(i -> noise.normal()).toArray();
    float[][] rows = new float[count][SAMPLES];
    for (int c = 0; c < count; c++) {
      for (int i = 0; i < SAMPLES; i++) {
        double gain = 1 + 4.0 * c / (count - 1);
        rows[c][i] =
            (float) Math.rint(30 * gain * (Math.sqrt(0.99) * common[i] + 0.1 * noise.normal()));
      }
    }
    return rows;
  }

  private static double[][] filtered(float[][] rows, int[] kept) {
    CommonNoise noise = new CommonNoise(rows.length);
    noise.add(rows, SAMPLES, new Workers(2));
    double[][] data = widened(rows, kept);
    noise.filter(kept).apply(data);
    return data;
  }

  private static double[][] widened(float[][] rows, int[] kept) {
    return Arrays.stream(kept)
        .mapToObj(c -> IntStream.range(0, SAMPLES).mapToDouble(i -> rows[c][i]).toArray())
        .toArray(double[][]::new);
  }

  @Test
  void leavesAHundredthOfChannelsThatAreAlmostAllCommonNoise() {
    float[][] rows = channels(20);
    int[] all = IntStream.range(0, 20).toArray();
    double left =
        MatrixUtils.createRealMatrix(filtered(rows, all)).getFrobeniusNorm()
            / MatrixUtils.createRealMatrix(widened(rows, all)).getFrobeniusNorm();
    assertThat(left * left).isCloseTo(0.01, within(0.002));
  }

  /** The paper prints S (I - u u') S^-1, which multiplies samples x channels from the right. */
  @Test
  void isThePrintedFormulaOnTheKeptChannels() {
    float[][] rows = channels(37);
    int[] kept = IntStream.range(0, 37).filter(c -> c != 4).toArray();
    RealMatrix y = MatrixUtils.createRealMatrix(widened(rows, kept));
    RealMatrix q = y.multiply(y.transpose());
    RealMatrix s =
        MatrixUtils.createRealDiagonalMatrix(
            IntStream.range(0, 36).mapToDouble(c -> Math.pow(q.getEntry(c, c), -0.5)).toArray());
    RealVector u = new EigenDecomposition(s.multiply(q).multiply(s)).getEigenvector(0);
    RealMatrix printed =
        s.multiply(MatrixUtils.createRealIdentityMatrix(36).subtract(u.outerProduct(u)))
            .multiply(MatrixUtils.inverse(s));
    RealMatrix actual = MatrixUtils.createRealMatrix(filtered(rows, kept)).transpose();
    assertThat(y.transpose().multiply(printed).subtract(actual).getNorm()).isLessThan(1e-7);
  }
}
