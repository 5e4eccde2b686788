package org.heschl.analysis.geometry;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.heschl.analysis.CommonOptions;
import org.heschl.analysis.Context;
import org.heschl.analysis.Settings;
import org.heschl.analysis.geometry.GeometryTables.ResponseRow;
import org.heschl.analysis.geometry.GeometryTables.ResponsiveRow;
import org.heschl.analysis.geometry.GeometryTables.SiteRow;
import org.heschl.analysis.geometry.GeometryTables.Status;
import org.heschl.evidence.SoundLeak;
import org.heschl.pipeline.Finding;
import org.heschl.pipeline.Outputs;
import org.heschl.preprocess.Epochs;
import org.heschl.preprocess.Epochs.Trial;
import org.heschl.preprocess.Prepared;
import org.heschl.preprocess.Sensors;
import org.heschl.preprocess.Stimuli;
import org.heschl.recording.InputException;
import org.heschl.recording.Numbers;
import org.heschl.recording.Recording;
import org.heschl.recording.Span;
import org.heschl.recording.Table;
import org.heschl.response.Responsiveness;
import org.heschl.response.Responsiveness.Verdict;
import org.heschl.response.Signal;
import org.heschl.response.TraceReader;
import org.heschl.response.Window;
import org.heschl.signal.Band;
import org.heschl.signal.filter.Butterworth;
import org.heschl.stats.test.Fdr;
import org.heschl.stats.test.MannWhitney;

/**
 * Tests whether each site's high gamma responds early and late after a sound. The shared test
 * decides. The paper's is made too; it ranks windows of unequal length, and so passes noise.
 */
final class SiteResponses {
  /** The baseline, the early and the late window: each from one time up to another. */
  private static final double[][] WINDOWS_S = {{-0.2, -0.1}, {0.05, 0.35}, {0.35, 0.65}};

  /** Over this time the filter forgets all but 1e-7, so a trial need not be filtered with more. */
  private static final double MARGIN_S = 0.5;

  private static final int ORDER = 4;
  private static final int PADDING_SAMPLES = 3 * (2 * ORDER + 1);

  private final double rateHz;
  private final Butterworth filter;
  private final Span lags;

  private SiteResponses(Prepared signals) {
    Band band = NamedBand.HIGH_GAMMA.band();
    rateHz = signals.rateHz();
    if (band.highHz() >= rateHz / 2) {
      throw new InputException(
          signals.name(),
          "at " + Numbers.brief(rateHz) + " Hz it cannot hold " + band + " Hz",
          "Leave --response-task out.");
    }
    filter = Butterworth.bandPass(ORDER, band, rateHz);
    lags = new Span(lag(WINDOWS_S[0][0]), lag(WINDOWS_S[2][1]));
  }

  /**
   * Tests the kept sites that have trials in these runs, with FDR over sites and both windows.
   *
   * @param bad the channels that were left out at rest, and so enter no reference here
   */
  static List<ResponseRow> test(
      List<Recording> runs,
      List<SiteRow> sites,
      Set<String> bad,
      Settings settings,
      Context context) {
    Stimuli stimuli = Stimuli.of(runs, settings).pooled(settings, context);

    // What these runs lose is not lost to the resting analysis, and is told apart.
    Context own = new Context(Table.MISSING, context.workers(), context::stage);
    Prepared signals =
        GeometryOptions.PREPARATION
            .choosing(Sensors.ELECTRODES.and(channel -> !bad.contains(channel.name())))
            .prepare(
                runs,
                stimuli.extent(WINDOWS_S[2][1]),
                GeometryOptions.forPreparation(settings),
                own);
    own.journal().warnings().forEach(warning -> context.warn("--response-task: " + warning));

    SiteResponses power = new SiteResponses(signals);
    Epochs epochs = new Epochs(signals, stimuli).requiring(power.lags);
    List<Trial> trials = epochs.used();
    List<double[][]> powers = context.workers().map(trials.size(), t -> power.in(trials.get(t)));
    Map<SiteRow, List<double[]>> tested = new LinkedHashMap<>();
    for (SiteRow site : sites) {
      int c = signals.names().indexOf(site.channel());
      for (int t = 0; c >= 0 && site.status() == Status.KEPT && t < trials.size(); t++) {
        if (Double.isFinite(powers.get(t)[c][0])) {
          tested.computeIfAbsent(site, key -> new ArrayList<>()).add(powers.get(t)[c]);
        } else {
          int index = trials.get(t).index();
          epochs.drop(c, trial -> trial.index() == index, Epochs.IN_A_HOLE);
        }
      }
    }
    epochs.record(context);
    SoundLeak.warnOfInstantResponse(epochs, context);
    if (tested.isEmpty()) {
      throw new InputException(
          signals.name(),
          "it has no trial at the analysed sites with 0.2 s before and 0.65 s after its onset",
          "Check its events.tsv and --conditions, or name another --response-task.");
    }
    double[] q =
        Fdr.adjust(
            tested.values().stream()
                .flatMapToDouble(all -> DoubleStream.of(p(all, 1), p(all, 2)))
                .toArray());
    List<Verdict> verdicts = sharedTests(signals, stimuli, tested.keySet(), settings, context);
    List<ResponseRow> rows = new ArrayList<>();
    tested.forEach(
        (site, all) -> {
          int at = rows.size();
          Verdict early = verdicts.get(at);
          Verdict late = verdicts.get(tested.size() + at);
          rows.add(
              new ResponseRow(
                  site.participant(),
                  site.channel(),
                  site.roi(),
                  all.size(),
                  early.q(),
                  late.q(),
                  early.p(),
                  late.p(),
                  q[2 * at],
                  q[2 * at + 1]));
        });
    return rows;
  }

  /** Every site's verdict in the early window, and then in the late. */
  private static List<Verdict> sharedTests(
      Prepared signals, Stimuli stimuli, Set<SiteRow> sites, Settings settings, Context context) {
    Signal band = Signal.parse(NamedBand.HIGH_GAMMA.band().toString());
    List<Verdict> verdicts = new ArrayList<>();
    for (int w = 1; w < WINDOWS_S.length; w++) {
      TraceReader reader =
          new TraceReader(
              signals, stimuli, new Window(WINDOWS_S[w][0], WINDOWS_S[w][1]), List.of(band));
      Map<Integer, Verdict> byChannel =
          reader
              .map(context, new Responsiveness(reader, settings.get(CommonOptions.SEED))::test)
              .stream()
              .collect(Collectors.toMap(Verdict::channel, verdict -> verdict));
      for (SiteRow site : sites) {
        int c = signals.names().indexOf(site.channel());
        verdicts.add(
            byChannel.getOrDefault(c, new Verdict(c, band, 0, Double.NaN, Double.NaN, Double.NaN)));
      }
    }
    return Responsiveness.corrected(verdicts);
  }

  private static double p(List<double[]> trials, int window) {
    IntFunction<double[]> power = w -> trials.stream().mapToDouble(trial -> trial[w]).toArray();
    return MannWhitney.test(power.apply(window), power.apply(0)).pGreater();
  }

  /** The first sample at or after a time from the onset. */
  private long lag(double timeS) {
    return (long) Math.ceil(timeS * rateHz - 1e-6);
  }

  /** Shaped [channel][window]; NaN for a channel with a hole in or near the trial. */
  private double[][] in(Trial trial) {
    long end = trial.at(lags).end();
    Span clean =
        trial.run().breaks().cleanStretches().stream()
            .filter(s -> s.end() >= end)
            .findFirst()
            .orElseThrow();
    long from = Math.max(clean.start() - trial.sample(), lags.start() - lag(MARGIN_S));
    long to = Math.min(clean.end() - trial.sample(), lags.end() + lag(MARGIN_S));
    float[][] rows = new float[trial.run().holes().size()][(int) (to - from)];
    trial.read(new Span(from, to), rows);
    filter.filter(rows, PADDING_SAMPLES);
    double[][] means = new double[rows.length][WINDOWS_S.length];
    for (int w = 0; w < WINDOWS_S.length; w++) {
      int first = (int) (lag(WINDOWS_S[w][0]) - from);
      int count = (int) (lag(WINDOWS_S[w][1]) - from) - first;
      for (int c = 0; c < rows.length; c++) {
        for (int i = first; i < first + count; i++) {
          means[c][w] += (double) rows[c][i] * rows[c][i] / count;
        }
      }
    }
    return means;
  }

  /** The share of a region's sites, pooled over participants, that respond; NaN if it has none. */
  static ResponsiveRow inRegion(String region, List<ResponseRow> all) {
    List<ResponseRow> own = all.stream().filter(site -> site.roi().equals(region)).toList();
    return new ResponsiveRow(
        Finding.GROUP,
        region,
        own.size(),
        percent(own, ResponseRow::earlyQ),
        percent(own, ResponseRow::lateQ),
        percent(own, ResponseRow::earlyQPublished),
        percent(own, ResponseRow::lateQPublished));
  }

  private static double percent(List<ResponseRow> sites, ToDoubleFunction<ResponseRow> q) {
    return 100.0 * GeometryFindings.discoveries(sites, q) / sites.size();
  }

  /** Adds the table of sites and that of some regions, if any site was tested. */
  static void write(Networks networks, List<String> regions, Outputs outputs) {
    List<ResponseRow> all = networks.responses();
    if (!all.isEmpty()) {
      outputs.table(GeometryTables.RESPONSES, all);
      regions.forEach(r -> outputs.rows(GeometryTables.RESPONSIVENESS).add(inRegion(r, all)));
    }
  }
}
