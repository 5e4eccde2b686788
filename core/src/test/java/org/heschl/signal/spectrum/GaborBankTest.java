package org.heschl.signal.spectrum;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.heschl.parallel.Workers;
import org.heschl.recording.Span;
import org.heschl.signal.Breaks;
import org.heschl.signal.Noise;
import org.heschl.signal.spectrum.GaborBank.Window;
import org.jtransforms.fft.DoubleFFT_1D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GaborBankTest {
  private static final double[] PUBLISHED_HZ =
      IntStream.range(0, 88).mapToDouble(k -> Math.pow(338, k / 87.0)).toArray();

  @Test
  void aSineGivesTheLogOfItsAmplitude() {
    float[] sine = new float[60 * 1200];
    for (int i = 0; i < sine.length; i++) {
      sine[i] = (float) (3 * Math.sin(2 * Math.PI * PUBLISHED_HZ[60] * i / 1200));
    }
    GaborBank bank = new GaborBank(1200, PUBLISHED_HZ, 4, 10);

    float[] features =
        measure(bank, new float[][] {sine}, List.of(), List.of(new Window(36_000, 20)), 1);

    assertThat(Arrays.copyOfRange(features, 59, 62))
        .containsExactly(new float[] {0.825698f, 1.098612f, 0.859891f}, within(1e-5f));
  }

  @Test
  void inDoublePrecisionItsGainsAreDirectConvolution() {
    float[] noise = noise(1, 24 * 1200)[0];
    GaborBank bank = new GaborBank(1200, PUBLISHED_HZ, 4, 10);
    int length = 40 * 1200;
    DoubleFFT_1D fft = new DoubleFFT_1D(length);
    double[] spectrum = new double[2 * length];
    Arrays.setAll(spectrum, i -> i % 2 == 0 && i / 2 < noise.length ? noise[i / 2] : 0);
    fft.complexForward(spectrum);
    Window window = new Window(12 * 1200, 20);

    for (int f : new int[] {0, 30, 60, 87}) {
      double[] z = new double[2 * length];
      Arrays.setAll(z, i -> i < length ? spectrum[i] * bank.gain(f, Math.floor(i / 2.0) / 40) : 0);
      fft.complexInverse(z, true);
      assertThat(meanLog(window, 10, t -> Math.hypot(z[2 * t], z[2 * t + 1])))
          .isCloseTo(direct(bank, 4, f, noise, new Span(0, noise.length), window), within(1e-7));
    }
  }

  /** The rates give grid steps that are even, prime and 1. Single precision sets the tolerance. */
  @ParameterizedTest
  @CsvSource({"1200, 10, 4", "2048, 17, 4", "160, 1, 4", "600, 1, 4", "500, 4, 7"})
  void matchesDirectConvolutionOnNoise(double rateHz, int gridStep, double cycles) {
    double[] frequencies =
        IntStream.range(0, 30)
            .mapToDouble(k -> PUBLISHED_HZ[3 * k])
            .filter(f -> f <= rateHz / 3)
            .toArray();
    GaborBank bank = new GaborBank(rateHz, frequencies, cycles, gridStep);
    int count = (int) (70 * rateHz);
    float[][] noise = noise(1, count);
    List<Window> windows =
        List.of(
            new Window(count - 20L * gridStep, 20),
            new Window(3, 20),
            new Window(count / 9 + 1, 30));

    float[] features = measure(bank, noise, List.of(), windows, 1);

    for (int i = 0; i < features.length; i++) {
      Window window = windows.get(i / frequencies.length);
      double expected =
          direct(bank, cycles, i % frequencies.length, noise[0], new Span(0, count), window);
      // Transforms in floats move an amplitude a by up to 1e-7, and so its log by 1e-7 / a.
      assertThat((double) features[i])
          .as("%s at %s Hz", window, frequencies[i % frequencies.length])
          .isCloseTo(expected, within(Math.max(1e-5, 1e-7 / Math.exp(expected))));
    }
  }

  @Test
  void noWaveletReachesAcrossABreakAndThreadsChangeNothing() {
    double[] frequencies = {2, 9, 40};
    GaborBank bank = new GaborBank(240, frequencies, 4, 2);
    float[][] noise = noise(19, 9000);
    Arrays.stream(noise).forEach(row -> Arrays.fill(row, 3000, 3100, Float.NaN));
    List<Span> breaks = List.of(new Span(3000, 3100), new Span(6001, 6001));
    List<Span> stretches = new Breaks(9000, breaks).cleanStretches();
    List<Window> windows =
        List.of(new Window(2960, 20), new Window(3100, 20), new Window(6001, 20));

    float[] features = measure(bank, noise, breaks, windows, 1);

    for (int i = 0; i < features.length; i++) {
      int w = i / (19 * 3);
      assertThat((double) features[i])
          .isCloseTo(
              direct(bank, 4, i % 3, noise[i / 3 % 19], stretches.get(w), windows.get(w)),
              within(1e-5));
    }
    assertThat(measure(bank, noise, breaks, windows, 3)).isEqualTo(features);
  }

  /** The second run finds the first one's signal in the buffers, and the third too little room. */
  @Test
  void runsThatAreMeasuredTogetherGiveWhatEachDoesAlone() {
    GaborBank bank = new GaborBank(240, new double[] {2, 9, 40}, 4, 2);
    List<GaborBank.Run> runs =
        IntStream.of(3000, 1500, 6000)
            .mapToObj(
                count ->
                    run(
                        noise(2, count),
                        List.of(),
                        List.of(new Window(100, 20), new Window(count - 40, 20))))
            .toList();

    float[] together = bank.measure(runs, 2, Workers.ONE, done -> {});

    for (int r = 0; r < runs.size(); r++) {
      float[] alone = bank.measure(runs.subList(r, r + 1), 2, Workers.ONE, done -> {});
      assertThat(Arrays.copyOfRange(together, r * alone.length, (r + 1) * alone.length))
          .isEqualTo(alone);
    }
  }

  private static float[][] noise(int channels, int count) {
    float[][] noise = new float[channels][count];
    IntStream.range(0, channels).forEach(c -> new Noise(7, c).addWhite(noise[c], 1));
    return noise;
  }

  private static float[] measure(
      GaborBank bank, float[][] signals, List<Span> breaks, List<Window> windows, int threads) {
    return bank.measure(
        List.of(run(signals, breaks, windows)), signals.length, new Workers(threads), done -> {});
  }

  private static GaborBank.Run run(float[][] signals, List<Span> breaks, List<Window> windows) {
    GaborBank.Source source =
        (start, count, into, offset) -> {
          for (int c = 0; c < signals.length; c++) {
            System.arraycopy(signals[c], (int) start, into[c], offset, count);
          }
        };
    return new GaborBank.Run(source, new Breaks(signals[0].length, breaks), windows);
  }

  /**
   * Convolves a stretch with a complex sine under a Gaussian that is so many cycles wide at half
   * height.
   */
  private static double direct(
      GaborBank bank, double cycles, int f, float[] signal, Span stretch, Window window) {
    double perSample = bank.frequencyHz(f) / bank.rateHz();
    double sigma = cycles / perSample / Math.sqrt(8 * Math.log(2));
    int reach = (int) (7 * sigma);
    double[] re = new double[2 * reach + 1];
    double[] im = new double[re.length];
    for (int lag = -reach; lag <= reach; lag++) {
      double height =
          2 * Math.exp(-0.5 * Math.pow(lag / sigma, 2)) / (sigma * Math.sqrt(2 * Math.PI));
      re[lag + reach] = height * Math.cos(2 * Math.PI * perSample * lag);
      im[lag + reach] = height * Math.sin(2 * Math.PI * perSample * lag);
    }
    return meanLog(
        window,
        bank.gridStep(),
        t -> {
          double real = 0;
          double imaginary = 0;
          for (int i = (int) Math.max(stretch.start(), t - reach);
              i < Math.min(stretch.end(), t + reach + 1);
              i++) {
            real += signal[i] * re[t - i + reach];
            imaginary += signal[i] * im[t - i + reach];
          }
          return Math.hypot(real, imaginary);
        });
  }

  private static double meanLog(Window window, int gridStep, IntToDoubleFunction amplitudeAt) {
    int first = (int) Math.ceil((double) window.start() / gridStep);
    return IntStream.range(first, first + window.points())
        .mapToDouble(point -> Math.log(amplitudeAt.applyAsDouble(point * gridStep)))
        .average()
        .orElseThrow();
  }
}
