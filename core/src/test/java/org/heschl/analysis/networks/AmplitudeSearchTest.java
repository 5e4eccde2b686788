package org.heschl.analysis.networks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.heschl.analysis.Settings;
import org.heschl.analysis.networks.NetworkResult.Comparison;
import org.heschl.analysis.networks.NetworkResult.Response;
import org.heschl.parallel.Workers;
import org.junit.jupiter.api.Test;

class AmplitudeSearchTest {
  private static final int CHANNELS = 3;
  private static final int WIDTH = 23;
  private static final int WINDOWS = 2;
  private static final int DRAWS = 70;

  /** Contrasts that share sides, labellings, both or neither, on bands of up to all frequencies. */
  @Test
  void matchesAPlainSearchOfEveryLabelling() {
    List<String> types = List.of("a", "b", "c", "d");
    List<Trial> trials =
        IntStream.range(0, 47).mapToObj(t -> new Trial(1, t, types.get(t % 4), t, t, "")).toList();
    Features features = new Features(spectra(47 * (WINDOWS + 1)), CHANNELS, WIDTH, Workers.ONE);
    List<String> names = List.of("all:rest", "a:b", "a:c", "b:c", "b:d", "a:rest");
    List<Samples> contrasts =
        names.stream()
            .map(name -> Samples.of(Contrast.parse(name, types, ""), trials, WINDOWS))
            .toList();
    Settings settings = Settings.DEFAULTS.with(NetworkOptions.PERMUTATIONS, DRAWS);

    List<Comparison> found =
        new Comparisons(features, settings, Studies.context()).of(names, contrasts);

    for (int c = 0; c < names.size(); c++) {
      Samples samples = contrasts.get(c);
      Labellings labellings = new Labellings(samples.design(), DRAWS, 0);
      boolean[][] saysA = Labellings.draw(samples.design(), DRAWS, 0);
      double[][] plain = new double[WINDOWS][labellings.rowCount()];
      for (int w = 0; w < WINDOWS; w++) {
        int[] rows = samples.rows(w);
        Arrays.setAll(plain[w], l -> plainSearch(features, rows, saysA[l]));
      }
      double[] calibrated =
          PValues.familyWise(
              Arrays.stream(plain).map(labellings::withCalibratedNull).toArray(double[][]::new));
      for (int w = 0; w < WINDOWS; w++) {
        Response response = found.get(c).windows().get(w).response();
        assertThat(response.r2()).isCloseTo(plain[w][0], within(1e-6));
        assertThat(response.pPublished()).isEqualTo(PValues.p(labellings.withShuffles(plain[w])));
        assertThat(response.pCalibrated()).isEqualTo(calibrated[w]);
      }
    }
  }

  /** The frequencies of channel 0 move almost as one, and those of channel 2 apart. */
  private static float[] spectra(int rows) {
    Random random = new Random(3);
    float[] values = new float[rows * CHANNELS * WIDTH];
    for (int part = 0; part < rows * CHANNELS; part++) {
      double common = new double[] {6, 1, 0}[part % CHANNELS] * random.nextGaussian();
      for (int f = 0; f < WIDTH; f++) {
        values[part * WIDTH + f] = (float) (common + random.nextGaussian());
      }
    }
    return values;
  }

  private static double plainSearch(Features features, int[] rows, boolean[] saysA) {
    double best = 0;
    for (int channel = 0; channel < CHANNELS; channel++) {
      double[] marks = new double[WIDTH + 1];
      for (int f = 0; f < WIDTH; f++) {
        SimpleRegression fit = regress(features, rows, channel, f, f + 1, saysA);
        marks[f] = fit.getSignificance() < 0.05 ? Math.signum(fit.getR()) : 0;
      }
      for (int low = 0, end = 1; end <= WIDTH; end++) {
        if (marks[end] != marks[low]) {
          if (marks[low] != 0) {
            best = Math.max(best, regress(features, rows, channel, low, end, saysA).getRSquare());
          }
          low = end;
        }
      }
    }
    return best;
  }

  private static SimpleRegression regress(
      Features features, int[] rows, int channel, int low, int end, boolean[] saysA) {
    SimpleRegression regression = new SimpleRegression();
    for (int i = 0; i < rows.length; i++) {
      double sum = 0;
      for (int f = low; f < end; f++) {
        sum += features.values()[features.at(rows[i], channel) + f];
      }
      regression.addData(sum, saysA[i] ? 1 : -1);
    }
    return regression;
  }
}
