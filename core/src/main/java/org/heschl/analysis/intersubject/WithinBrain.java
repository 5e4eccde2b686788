package org.heschl.analysis.intersubject;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.TDistribution;
import org.heschl.analysis.Context;
import org.heschl.analysis.Progress;
import org.heschl.analysis.intersubject.IntersubjectTables.WithinLink;
import org.heschl.recording.Table;
import org.heschl.stats.timeseries.Series;
import org.heschl.stats.timeseries.WindowedGranger;

/** The part {@code within}: which Granger links of one brain differ between task and rest. */
final class WithinBrain {
  static final int LEAST_WINDOWS = 4;
  private static final double HIGHEST_AUTOCORRELATION = 0.8;

  /**
   * A quantity over the windows that have it.
   *
   * @param count how many independent windows they are worth
   */
  private record Sample(double mean, double variance, double count) {
    static final Sample NONE = new Sample(Double.NaN, Double.NaN, 0);

    /** If {@code serial}, W windows with lag-1 autocorrelation r are worth W (1 - r) / (1 + r). */
    static Sample of(double[] values, boolean serial) {
      int count = 0;
      double sum = 0;
      for (double value : values) {
        if (!Double.isNaN(value)) {
          count++;
          sum += value;
        }
      }
      double mean = sum / count;
      double squares = 0;
      double products = 0;
      double last = 0;
      for (double value : values) {
        double deviation = Double.isNaN(value) ? 0 : value - mean;
        squares += deviation * deviation;
        products += deviation * last;
        last = deviation;
      }
      double r = serial ? Math.max(0, Math.min(HIGHEST_AUTOCORRELATION, products / squares)) : 0;
      return count < LEAST_WINDOWS
          ? NONE
          : new Sample(mean, squares / (count - 1), count * (1 - r) / (1 + r));
    }

    double squaredError() {
      return variance / count;
    }

    double welchT(Sample other) {
      return (mean - other.mean) / Math.sqrt(squaredError() + other.squaredError());
    }

    double welchP(Sample other) {
      double a = squaredError();
      double b = other.squaredError();
      double freedom = (a + b) * (a + b) / (a * a / (count - 1) + b * b / (other.count - 1));
      return count > 1 && other.count > 1 && freedom > 0
          ? 2 * TDistribution.of(freedom).survivalProbability(Math.abs(welchT(other)))
          : Double.NaN;
    }
  }

  /** One condition, by {@code source * channels + target}. */
  private record Links(Sample[] g, Sample[] excess) {}

  private WithinBrain() {}

  /** Compares runs of envelopes shaped [channel][sample], in windows of {@code size} samples. */
  static WithinLinks compare(
      List<double[][]> task, List<double[][]> rest, int size, int order, Context context) {
    int channels = task.get(0).length;
    int cells = channels * channels;
    WithinLinks links =
        new WithinLinks(
            new double[cells],
            new double[cells],
            new double[cells],
            new double[cells],
            new double[cells],
            new double[cells],
            new double[cells]);
    try (Progress.Stage stage =
        context.stage("links within the brain", (long) channels * (channels - 1))) {
      Links during = measure(task, size, order, context, stage);
      Links control = measure(rest, size, order, context, stage);
      context
          .workers()
          .forEach(
              channels,
              source -> {
                for (int i = source * channels; i < (source + 1) * channels; i++) {
                  links.gTask()[i] = during.g[i].mean;
                  links.gRest()[i] = control.g[i].mean;
                  links.t()[i] = during.g[i].welchT(control.g[i]);
                  links.pPublished()[i] = during.g[i].welchP(control.g[i]);
                  links.excessTask()[i] = during.excess[i].mean;
                  links.excessRest()[i] = control.excess[i].mean;
                  links.pCalibrated()[i] = during.excess[i].welchP(control.excess[i]);
                }
              });
    }
    return links;
  }

  private static Links measure(
      List<double[][]> runs, int size, int order, Context context, Progress.Stage stage) {
    int channels = runs.get(0).length;
    double[][] series =
        context.workers().map(channels, c -> wholeWindows(runs, c, size)).toArray(double[][]::new);
    Links links = new Links(new Sample[channels * channels], new Sample[channels * channels]);
    Arrays.fill(links.g, Sample.NONE);
    Arrays.fill(links.excess, Sample.NONE);
    new WindowedGranger(series, windowStarts(series, size), size, order, context.workers())
        .forEachLink(
            channels,
            context.workers(),
            stage::advance,
            (source, target, link) -> summarise(link, links, source * channels + target));
    return links;
  }

  /** A channel's runs, each less its line and cut to whole windows, so that none spans two runs. */
  private static double[] wholeWindows(List<double[][]> runs, int channel, int size) {
    return Series.joined(
        runs.stream()
            .map(
                run ->
                    Series.resized(
                        Series.detrended(run[channel]), run[channel].length / size * size))
            .toList(),
        0);
  }

  /** Adjoining windows, less those that no channel has whole. */
  private static int[] windowStarts(double[][] series, int size) {
    return IntStream.range(0, series[0].length / size)
        .map(window -> window * size)
        .filter(start -> Arrays.stream(series).anyMatch(row -> isWhole(row, start, size)))
        .toArray();
  }

  private static boolean isWhole(double[] series, int start, int size) {
    for (int t = start; t < start + size; t++) {
      if (Double.isNaN(series[t])) {
        return false;
      }
    }
    return true;
  }

  private static void summarise(WindowedGranger.Link link, Links links, int at) {
    double[] excess = link.displaced(); // The next pair overwrites it anyway.
    for (int w = 0; w < excess.length; w++) {
      excess[w] = link.inPlace()[w] - excess[w];
    }
    links.g[at] = Sample.of(link.inPlace(), false);
    links.excess[at] = Sample.of(excess, true);
  }

  /** {@code within.tsv}; each participant's ordered pairs are a family of tests. */
  static List<WithinLink> rows(List<ParticipantSeries> people, double alpha, Context context) {
    List<WithinLink> rows = new ArrayList<>();
    for (ParticipantSeries person : people) {
      WithinLinks links = person.within();
      int channels = person.contacts().size();
      List<String> unfitted = new ArrayList<>();
      for (int i = 0; links != null && i < channels * channels; i++) {
        if (i / channels != i % channels) {
          String source = person.contacts().get(i / channels).name();
          String target = person.contacts().get(i % channels).name();
          Significance verdict =
              Significance.of(
                  links.pPublished()[i],
                  links.pCalibrated()[i],
                  alpha / (channels * (channels - 1.0)));
          rows.add(
              new WithinLink(
                  person.participant(),
                  source,
                  target,
                  links.gTask()[i],
                  links.gRest()[i],
                  links.t()[i],
                  links.excessTask()[i],
                  links.excessRest()[i],
                  verdict));
          if (!verdict.isComplete()) {
            unfitted.add(source + " to " + target);
          }
        }
      }
      String whose =
          person.participant().equals(Table.MISSING) ? "the brain" : person.participant();
      Significance.warnUnfitted("within " + whose, unfitted, context);
    }
    return rows;
  }
}
