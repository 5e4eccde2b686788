package org.heschl.analysis.geometry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.heschl.analysis.CommonOptions;
import org.heschl.analysis.Context;
import org.heschl.analysis.Settings;
import org.heschl.analysis.geometry.ParticipantGeometry.Response;
import org.heschl.analysis.geometry.ParticipantGeometry.Site;
import org.heschl.recording.Event;
import org.heschl.recording.InputException;
import org.heschl.recording.Numbers;
import org.heschl.recording.Recording;
import org.heschl.recording.Span;
import org.heschl.recording.Table;
import org.heschl.signal.Band;
import org.heschl.signal.Breaks;
import org.heschl.signal.filter.Butterworth;
import org.heschl.stats.test.Fdr;
import org.heschl.stats.test.MannWhitney;

/** Tests at each site whether high-gamma power after a sound exceeds that before it. */
final class SiteResponses {
  /** The baseline, the early and the late window: each from one time up to another. */
  private static final double[][] WINDOWS_S = {{-0.2, -0.1}, {0.05, 0.35}, {0.35, 0.65}};

  /** Over this time the filter forgets all but 1e-7, so a trial need not be filtered with more. */
  private static final double MARGIN_S = 0.5;

  private static final int ORDER = 4;
  private static final int PADDING_SAMPLES = 3 * (2 * ORDER + 1);

  private final List<Site> sites;
  private final Context context;

  /** For each site and trial, the power in each window. */
  private final List<List<double[]>> powers = new ArrayList<>();

  private SiteResponses(List<Site> sites, Context context) {
    this.sites = sites;
    this.context = context;
    sites.forEach(site -> powers.add(new ArrayList<>()));
  }

  /** Tests the sites that have trials in these runs. */
  static List<Response> run(
      List<Recording> runs, List<Site> sites, Settings settings, Context context) {
    SiteResponses test = new SiteResponses(sites, context);
    runs.forEach(run -> test.collect(run, settings.get(CommonOptions.CONDITIONS)));
    List<Response> responses = test.responses();
    if (!runs.isEmpty() && responses.isEmpty()) {
      throw new InputException(
          runs.get(0).name(),
          "it has no trial at the analysed sites with 0.2 s before and 0.65 s after its onset",
          "Check its events.tsv and --conditions, or name another --response-task.");
    }
    return responses;
  }

  private void collect(Recording whole, List<String> conditions) {
    List<String> good = SiteChoice.names(whole.channels().stream().filter(c -> !c.bad()).toList());
    int[] present =
        IntStream.range(0, sites.size()).filter(i -> good.contains(channel(i))).toArray();
    if (present.length == 0) {
      return;
    }
    List<String> all = SiteChoice.names(whole.channels());
    Recording run =
        whole.select(Arrays.stream(present).map(i -> all.indexOf(channel(i))).toArray());
    Trials trials = new Trials(run);
    List<Event> events =
        run.events().stream()
            .filter(e -> conditions.isEmpty() ? e.isStimulus() : conditions.contains(e.label()))
            .toList();
    long[] onsets =
        events.stream()
            .mapToLong(event -> Math.round(event.onsetS() * run.samplingRateHz()))
            .filter(trials::fits)
            .toArray();
    context.leaveOutTrials(
        Table.MISSING,
        events.size() - onsets.length,
        "response trials that meet a break or an end");
    List<double[][]> measured = context.workers().map(onsets.length, t -> trials.power(onsets[t]));
    for (int c = 0; c < present.length; c++) {
      int row = c;
      List<double[]> own =
          measured.stream().map(trial -> trial[row]).filter(p -> p.length > 0).toList();
      powers.get(present[c]).addAll(own);
      context.leaveOutTrials(channel(present[c]), onsets.length - own.size(), "NaN");
    }
  }

  private String channel(int site) {
    return sites.get(site).channel();
  }

  private List<Response> responses() {
    int[] tested = IntStream.range(0, sites.size()).filter(i -> !powers.get(i).isEmpty()).toArray();
    double[] p = new double[2 * tested.length];
    Arrays.setAll(
        p,
        i ->
            MannWhitney.test(window(tested[i / 2], 1 + i % 2), window(tested[i / 2], 0))
                .pGreater());
    double[] q = Fdr.adjust(p);
    List<Response> responses = new ArrayList<>();
    for (int i = 0; i < tested.length; i++) {
      Site site = sites.get(tested[i]);
      int trials = powers.get(tested[i]).size();
      responses.add(new Response(site.channel(), site.region(), trials, q[2 * i], q[2 * i + 1]));
    }
    return responses;
  }

  private double[] window(int site, int window) {
    return powers.get(site).stream().mapToDouble(trial -> trial[window]).toArray();
  }

  /** Measures the trials of one run. */
  private static final class Trials {
    private final Recording run;
    private final Breaks breaks;
    private final List<Span> stretches;
    private final Butterworth filter;

    Trials(Recording run) {
      Band band = NamedBand.HIGH_GAMMA.band();
      if (band.highHz() >= run.samplingRateHz() / 2) {
        throw new InputException(
            run.name(),
            "at " + Numbers.brief(run.samplingRateHz()) + " Hz it cannot hold " + band + " Hz",
            "Leave --response-task out.");
      }
      this.run = run;
      breaks = Breaks.of(run);
      stretches = breaks.cleanStretches();
      filter = Butterworth.bandPass(ORDER, band, run.samplingRateHz());
    }

    /** The first sample at or after a time from the onset. */
    private long offset(double timeS) {
      return (long) Math.ceil(timeS * run.samplingRateHz() - 1e-6);
    }

    private Span trial(long onset) {
      return new Span(onset + offset(WINDOWS_S[0][0]), onset + offset(WINDOWS_S[2][1]));
    }

    boolean fits(long onset) {
      return breaks.isClean(trial(onset).start(), trial(onset).end());
    }

    /** Shaped [channel][window]; empty for a channel with NaN in or near the trial. */
    double[][] power(long onset) {
      Span trial = trial(onset);
      Span stretch =
          stretches.stream().filter(s -> s.end() >= trial.end()).findFirst().orElseThrow();
      long from = Math.max(stretch.start(), trial.start() - offset(MARGIN_S));
      int count = (int) (Math.min(stretch.end(), trial.end() + offset(MARGIN_S)) - from);
      float[][] rows = run.read(IntStream.range(0, run.channels().size()).toArray(), from, count);
      Arrays.setAll(
          rows, c -> Breaks.nonFinite(rows[c], count, 0).isEmpty() ? rows[c] : new float[0]);
      filter.filter(
          Arrays.stream(rows).filter(row -> row.length > 0).toArray(float[][]::new),
          PADDING_SAMPLES);
      double[][] powers = new double[rows.length][];
      Arrays.setAll(
          powers, c -> rows[c].length == 0 ? new double[0] : means(rows[c], onset - from));
      return powers;
    }

    private double[] means(float[] filtered, long onset) {
      double[] means = new double[WINDOWS_S.length];
      for (int w = 0; w < means.length; w++) {
        int first = (int) (onset + offset(WINDOWS_S[w][0]));
        int end = (int) (onset + offset(WINDOWS_S[w][1]));
        for (int i = first; i < end; i++) {
          means[w] += (double) filtered[i] * filtered[i] / (end - first);
        }
      }
      return means;
    }
  }
}
