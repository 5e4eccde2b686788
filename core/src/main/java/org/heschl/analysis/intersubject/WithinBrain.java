package org.heschl.analysis.intersubject;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.heschl.analysis.Context;
import org.heschl.analysis.Progress;
import org.heschl.analysis.intersubject.BeyondSound.Verdict;
import org.heschl.analysis.intersubject.IntersubjectTables.WithinLink;
import org.heschl.pipeline.Finding;
import org.heschl.recording.Table;
import org.heschl.stats.timeseries.Series;
import org.heschl.stats.timeseries.SeriesPair;
import org.heschl.stats.timeseries.WindowedGranger;

/** The part {@code within}: which Granger links of one brain differ between task and rest. */
final class WithinBrain {
  /** One condition, by {@code source * channels + target}. */
  private record Links(WindowMean[] g, WindowMean[] excess) {}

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
                  links.gTask()[i] = during.g[i].mean();
                  links.gRest()[i] = control.g[i].mean();
                  links.t()[i] = during.g[i].welchT(control.g[i]);
                  links.pPublished()[i] = during.g[i].welchP(control.g[i]);
                  links.excessTask()[i] = during.excess[i].mean();
                  links.excessRest()[i] = control.excess[i].mean();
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
    Links links =
        new Links(new WindowMean[channels * channels], new WindowMean[channels * channels]);
    Arrays.fill(links.g, WindowMean.NONE);
    Arrays.fill(links.excess, WindowMean.NONE);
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
    links.g[at] = WindowMean.of(link.inPlace(), false);
    links.excess[at] = WindowMean.of(excess, true);
  }

  /**
   * {@code within.tsv}. Each participant's ordered pairs are a family of tests, and the whole
   * study's are the family for the claim that a link goes beyond the sound.
   *
   * @param beyond is asked for once if any link is significant
   */
  static List<WithinLink> rows(
      List<ParticipantSeries> people, double alpha, Supplier<BeyondSound> beyond, Context context) {
    long studyPairs =
        people.stream().filter(p -> p.within() != null).mapToLong(WithinBrain::pairCount).sum();
    List<WithinLink> rows = new ArrayList<>();
    BeyondSound second = null;
    for (int owner = 0; owner < people.size(); owner++) {
      ParticipantSeries person = people.get(owner);
      WithinLinks links = person.within();
      if (links == null) {
        continue;
      }
      int channels = person.contacts().size();
      double threshold = alpha / pairCount(person);
      int[] passed =
          IntStream.range(0, channels * channels)
              .filter(i -> links.pCalibrated()[i] < threshold)
              .toArray();
      Verdict[] verdicts = new Verdict[channels * channels];
      Arrays.fill(verdicts, Verdict.NONE);
      if (passed.length > 0) {
        second = Objects.requireNonNullElseGet(second, beyond);
        boolean[] rose = new boolean[passed.length];
        List<SeriesPair> pairs = new ArrayList<>();
        for (int i : passed) {
          rose[pairs.size()] = links.excessTask()[i] > links.excessRest()[i];
          pairs.add(new SeriesPair(i / channels, i % channels));
        }
        List<Verdict> tested = second.test(owner, pairs, rose);
        IntStream.range(0, passed.length).forEach(l -> verdicts[passed[l]] = tested.get(l));
      }
      rows.addAll(rows(person, links, verdicts, threshold, Finding.ALPHA / studyPairs, context));
    }
    return rows;
  }

  private static long pairCount(ParticipantSeries person) {
    return person.contacts().size() * (person.contacts().size() - 1L);
  }

  private static List<WithinLink> rows(
      ParticipantSeries person,
      WithinLinks links,
      Verdict[] beyond,
      double threshold,
      double studyThreshold,
      Context context) {
    int channels = person.contacts().size();
    List<WithinLink> rows = new ArrayList<>();
    List<String> unfitted = new ArrayList<>();
    for (int i = 0; i < channels * channels; i++) {
      if (i / channels != i % channels) {
        String source = person.contacts().get(i / channels).name();
        String target = person.contacts().get(i % channels).name();
        Significance verdict =
            Significance.of(links.pPublished()[i], links.pCalibrated()[i], threshold);
        double p = Math.max(verdict.pCalibrated(), beyond[i].p());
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
                verdict,
                beyond[i].leadChange(),
                p,
                Double.isNaN(p) ? null : p <= studyThreshold));
        if (!verdict.isComplete()) {
          unfitted.add(source + " to " + target);
        }
      }
    }
    String whose = person.participant().equals(Table.MISSING) ? "the brain" : person.participant();
    Significance.warnUnfitted("within " + whose, unfitted, context);
    return rows;
  }
}
