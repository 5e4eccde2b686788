package org.heschl.stats.discriminant;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.heschl.parallel.Workers;
import org.heschl.stats.discriminant.AmplitudeResponse.BestBand;
import org.heschl.stats.discriminant.Labellings.Statistic;
import org.heschl.stats.permutation.PValues;
import org.junit.jupiter.api.Test;

class AmplitudeSearchTest {
  private static final int CHANNELS = 3;
  private static final int WIDTH = 23;
  private static final int WINDOWS = 2;
  private static final int DRAWS = 70;

  /** Contrasts that share sides, labellings, both or neither, on bands of up to all frequencies. */
  @Test
  void matchesAPlainSearchOfEveryLabelling() {
    Features features = new Features(spectra(47 * (WINDOWS + 1)), CHANNELS, WIDTH, Workers.ONE);
    List<Samples> contrasts =
        List.of(
            new Samples(side(0, 1, true), side(0, 1, false), WINDOWS),
            new Samples(side(0, 4, true), side(1, 4, true), WINDOWS),
            new Samples(side(0, 4, true), side(2, 4, true), WINDOWS),
            new Samples(side(1, 4, true), side(2, 4, true), WINDOWS),
            new Samples(side(1, 4, true), side(3, 4, true), WINDOWS),
            new Samples(side(0, 4, true), side(0, 4, false), WINDOWS));
    Labellings labellings = new Labellings(DRAWS, 0);

    List<List<BestBand>> found =
        ComponentsAndBands.of(features, 1, contrasts, labellings, Workers.ONE, done -> {})
            .bands()
            .stream()
            .map(AmplitudeResponse.Bands::windows)
            .toList();

    for (int c = 0; c < contrasts.size(); c++) {
      Samples samples = contrasts.get(c);
      List<Statistic> plain = new ArrayList<>();
      for (int w = 0; w < WINDOWS; w++) {
        int[] rows = samples.rows(w);
        plain.add(
            labellings.statistic(
                Arrays.stream(labellings.of(samples.design()))
                    .mapToDouble(saysA -> plainSearch(features, rows, saysA))
                    .toArray()));
      }
      for (int w = 0; w < WINDOWS; w++) {
        BestBand band = found.get(c).get(w);
        Statistic r2 = plain.get(w);
        assertThat(band.r2()).isCloseTo(r2.observed(), within(1e-6));
        assertThat(band.pShuffled()).isEqualTo(PValues.of(r2.observed(), r2.shuffled()));
        assertThat(band.pFamilyWise()).isEqualTo(Statistic.familyWise(plain)[w]);
      }
    }
  }

  /** The windows, or else the rests, of every so many of 47 trials. */
  private static Samples.Side side(int first, int step, boolean moves) {
    return new Samples.Side(
        Stream.iterate(first, t -> t < 47, t -> t + step)
            .map(t -> t * (WINDOWS + 1) + (moves ? 0 : WINDOWS))
            .toList(),
        moves);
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
