package org.heschl.signal.spectrum;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.heschl.parallel.Workers;
import org.heschl.signal.Band;
import org.heschl.signal.Noise;
import org.heschl.stats.Pairs;
import org.heschl.stats.Summary;
import org.jtransforms.fft.DoubleFFT_1D;
import org.junit.jupiter.api.Test;

/** Checks the band transform and both measures against their definitions, written out plainly. */
class BandCouplingTest {
  private static final Band GAMMA = new Band(30, 50);
  private static final int SECONDS = 10;
  private static final int BINS = 100;

  /** Some bins are masked, the first among them. */
  private static final int[] CLEAN =
      IntStream.range(3, BINS).filter(j -> j < 40 || j > 52).toArray();

  private final BandTransform transform = new BandTransform(GAMMA, SECONDS);
  private final double[][] spectra = whiteSpectra(3, SECONDS);

  private static double[][] whiteSpectra(int channels, int seconds) {
    Noise noise = new Noise(1);
    double[][] spectra = new double[channels][2 * 60 * seconds];
    Arrays.stream(spectra).forEach(row -> Arrays.setAll(row, i -> noise.normal()));
    return spectra;
  }

  /** Sub-band f at time bin j: w is 50 bins, and the first centre is bin 325. */
  private Complex coefficient(int channel, int f, int j) {
    Complex sum = Complex.ZERO;
    for (int k = -50; k < 50; k++) {
      int bin = 325 + 50 * f + k;
      Complex y = new Complex(spectra[channel][2 * bin], spectra[channel][2 * bin + 1]);
      Complex turn = new Complex(0, 2 * Math.PI * k * j / BINS).exp();
      sum = sum.add(y.multiply(Math.cos(Math.PI * k / 100)).multiply(turn));
    }
    return sum;
  }

  private Complex[] scaled(int channel, int f) {
    List<Complex> z = Arrays.stream(CLEAN).mapToObj(j -> coefficient(channel, f, j)).toList();
    double size = Math.sqrt(z.stream().mapToDouble(c -> c.abs() * c.abs()).average().orElseThrow());
    return z.stream().map(c -> c.divide(size)).toArray(Complex[]::new);
  }

  @Test
  void theTransformIsItsDefiningSum() {
    double[][][] z = new double[3][8][CLEAN.length];
    transform.transform(spectra, 0, CLEAN, transform.newBuffer(), z);
    for (int t = 0; t < CLEAN.length; t += 7) {
      Complex actual = new Complex(z[2][6][t], z[2][7][t]);
      assertThat(actual.subtract(coefficient(2, 3, CLEAN[t])).abs()).isLessThan(1e-12);
    }
  }

  @Test
  void envelopesCorrelateAsIfFilteredInTime() {
    double[] own = new double[CLEAN.length];
    double[] orthogonal = new double[CLEAN.length];
    for (int f = 0; f < 4; f++) {
      Complex[] x = scaled(0, f);
      Complex[] y = scaled(2, f);
      for (int t = 0; t < CLEAN.length; t++) {
        own[t] += Math.log(Math.pow(x[t].abs(), 2));
        orthogonal[t] +=
            Math.log(Math.pow(y[t].multiply(x[t].conjugate()).getImaginary() / x[t].abs(), 2));
      }
    }
    assertThat(coupling().envelopeCorrelation(SECONDS)[0][2])
        .isCloseTo(Summary.correlation(bandPassed(own), bandPassed(orthogonal)), within(1e-6));
  }

  private static double[] bandPassed(double[] known) {
    double[] data = new double[2 * BINS];
    for (int t = 0; t < CLEAN.length; t++) {
      data[2 * CLEAN[t]] = known[t] - Summary.mean(known);
    }
    new DoubleFFT_1D(BINS).complexForward(data);
    Arrays.setAll(data, i -> i / 2 >= 2 && i / 2 <= 10 ? data[i] : 0);
    new DoubleFFT_1D(BINS).complexInverse(data, true);
    return IntStream.range(0, BINS).mapToDouble(j -> data[2 * j]).toArray();
  }

  /** The debiased index is a ratio of sums over pairs of different time bins. */
  @Test
  void thePhaseLagIndexIsItsSumOverPairs() {
    double expected = 0;
    for (int f = 0; f < 4; f++) {
      Complex[] x = scaled(0, f);
      Complex[] y = scaled(1, f);
      double[] lags = new double[x.length];
      Arrays.setAll(lags, t -> x[t].multiply(y[t].conjugate()).getImaginary());
      double[] products = new double[Pairs.count(lags.length)];
      Pairs.forEach(lags.length, (a, b, pair) -> products[pair] = lags[a] * lags[b]);
      expected += Arrays.stream(products).sum() / Arrays.stream(products).map(Math::abs).sum() / 4;
    }
    assertThat(coupling().phaseLagIndex()[1][0]).isCloseTo(expected, within(1e-12));
  }

  @Test
  void aCopyIsNotCoupledToItsOriginal() {
    Arrays.setAll(spectra[1], i -> -3 * spectra[0][i]);
    assertThat(coupling().envelopeCorrelation(SECONDS)[0][1]).isZero();
    assertThat(coupling().phaseLagIndex()[0][1]).isZero();
  }

  private BandCoupling coupling() {
    return new BandCoupling(transform, spectra, 0, CLEAN, Workers.ONE);
  }

  @Test
  void whiteNoiseIsCoupledByChanceAlone() {
    int[] all = IntStream.range(0, 600).toArray();
    BandCoupling noise =
        new BandCoupling(new BandTransform(GAMMA, 60), whiteSpectra(60, 60), 0, all, Workers.ONE);
    double[] envelope = pairs(noise.envelopeCorrelation(60));
    assertThat(Summary.mean(envelope)).isCloseTo(0, within(0.01));
    assertThat(Summary.sd(envelope)).isCloseTo(0.084, within(0.01));
    assertThat(Summary.mean(pairs(noise.phaseLagIndex()))).isCloseTo(0.002, within(0.01));
  }

  private static double[] pairs(double[][] square) {
    double[] pairs = new double[Pairs.count(square.length)];
    Pairs.forEach(square.length, (a, b, pair) -> pairs[pair] = (square[a][b] + square[b][a]) / 2);
    return pairs;
  }
}
