package org.heschl.analysis.timescales;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.heschl.analysis.Results;
import org.heschl.analysis.timescales.TimescaleTables.LockingRow;
import org.heschl.analysis.timescales.TimescaleTables.MeanRow;
import org.heschl.analysis.timescales.TimescaleTables.PeakRow;
import org.heschl.analysis.timescales.TimescaleTables.SimilarityRow;
import org.heschl.analysis.timescales.TimescaleTables.SpectrumRow;
import org.heschl.analysis.timescales.TimescaleTables.TestRow;
import org.heschl.analysis.timescales.TimescaleTables.WeightRow;
import org.heschl.anatomy.Hemisphere;
import org.heschl.evidence.SiteTest;
import org.heschl.pipeline.Finding;
import org.heschl.pipeline.Outputs;
import org.heschl.recording.NumericArray;
import org.heschl.recording.Table;
import org.heschl.stats.Summary;
import org.heschl.stats.permutation.SignFlipTest;
import org.heschl.stats.test.Rayleigh;
import org.jspecify.annotations.Nullable;

/** Internal. What the report claims, and the means that it draws, from the tables alone. */
public final class TimescaleFindings {
  public static final String PHASE_LOCKING = "phase_locking";
  public static final String HEMISPHERES_DIFFER = "hemispheres_differ";
  public static final String BALANCE_DIFFERS = "balance_differs";
  public static final String HEMISPHERE_PREDICTED = "hemisphere_predicted";

  public static final String RESPONSIVE_SITES = "responsive_sites";
  public static final String CONDITIONS_DIFFER = "conditions_differ";

  static final double ALPHA = 0.05;

  private final Results results;
  private final String who;
  private final List<PeakRow> peaks;
  private final List<SpectrumRow> spectra;
  private final List<MeanRow> means = new ArrayList<>();
  private final List<Finding> findings = new ArrayList<>();

  private TimescaleFindings(Results results) {
    this.results = results;
    this.peaks = TimescaleTables.PEAKS.rows(results);
    this.spectra = TimescaleTables.SPECTRA.rows(results);
    this.who =
        peaks.stream().map(row -> row.key().participant()).distinct().count() > 1
            ? Finding.GROUP
            : peaks.get(0).key().participant();
  }

  static void conclude(Results results, Outputs outputs) {
    TimescaleFindings found = new TimescaleFindings(results);
    found.average(outputs);
    found.testLocking(outputs);
    found.compareHemispheres();
    found.testSites();
    outputs.table(TimescaleTables.MEANS, found.means).table(Finding.TABLE, found.findings);
  }

  /** Spectra from a table may be on any scale, so they are not held against chance. */
  private void testLocking(Outputs outputs) {
    Finding locking = Finding.of(PHASE_LOCKING, who, Finding.ALL);
    if (!results.arrays().containsKey("aep")) {
      findings.add(locking.notTested("the input was a table"));
      return;
    }
    List<LockingRow> rows = new ArrayList<>();
    for (int c = 0; c < peaks.size(); c++) {
      SpectrumRow top = Collections.max(spectrum(c), Comparator.comparingDouble(SpectrumRow::itpc));
      double level = Rayleigh.coherenceAt(ALPHA / spectra.size(), top.nTrials());
      rows.add(
          new LockingRow(
              top.key(),
              top.frequencyHz(),
              top.itpc(),
              level,
              Rayleigh.p(top.itpc(), top.nTrials()),
              top.itpc() > level));
    }
    outputs.table(TimescaleTables.LOCKING, rows);
    double p = rows.stream().mapToDouble(LockingRow::p).min().orElseThrow();
    int locked = (int) rows.stream().filter(LockingRow::locked).count();
    findings.add(
        locking
            .withEffect(locked, "channels", rows.size())
            .withP(
                p, Math.min(1, p * spectra.size()), "all frequencies of all channels (Bonferroni)")
            .foundIf(locked > 0));
  }

  private void compareHemispheres() {
    boolean onlyNoise = findings.get(0).verdict() == Finding.Verdict.NOT_FOUND;
    for (TestRow test : TimescaleTables.TESTS.rows(results)) {
      int n = test.nLeft() + test.nRight();
      Finding finding;
      if (test.test().startsWith("peak")) {
        double effect = mean(test, Hemisphere.LEFT) - mean(test, Hemisphere.RIGHT);
        finding =
            Finding.of(HEMISPHERES_DIFFER, who, test.roi() + " " + test.test())
                .withEffect(effect, "Hz, left less right", n);
      } else if (test.test().equals("interaction_participants")) {
        finding =
            Finding.of(BALANCE_DIFFERS, who, test.roi())
                .withEffect(test.statistic(), "t, left less right", n);
      } else {
        continue;
      }
      finding = finding.withP(test.pTwoSided(), Double.NaN, "none");
      findings.add(
          onlyNoise
              ? finding.notTested("no channel is phase-locked")
              : finding.foundIf(test.pTwoSided() < ALPHA));
    }
    if (findings.stream().noneMatch(finding -> finding.finding().equals(HEMISPHERES_DIFFER))) {
      findings.add(
          Finding.of(HEMISPHERES_DIFFER, who, Finding.ALL)
              .notTested("no region has two best channels on each side"));
    }
    List<SimilarityRow> similar = TimescaleTables.SIMILARITY.rows(results);
    if (!similar.isEmpty()) {
      int right =
          (int) similar.stream().filter(row -> row.predicted() == row.key().hemisphere()).count();
      findings.add(
          Finding.of(HEMISPHERE_PREDICTED, who, similar.get(0).key().roi())
              .withEffect(right, "channels", similar.size())
              .notTested("the count has no test"));
    }
  }

  private void testSites() {
    findings.addAll(
        SiteTest.findings(
            RESPONSIVE_SITES,
            TimescaleTables.RESPONSES.rows(results).stream()
                .map(TimescaleFindings::test)
                .toList()));
    findings.addAll(
        SiteTest.findings(
            CONDITIONS_DIFFER,
            TimescaleTables.CONTRASTS.rows(results).stream()
                .map(TimescaleFindings::test)
                .toList()));
  }

  private static SiteTest test(TimescaleTables.ResponseRow row) {
    return new SiteTest(
        row.key().participant(),
        Finding.ALL,
        row.key().channel(),
        row.nTrials(),
        SignFlipTest.leastP(row.nTrials()),
        row.p(),
        row.responsive());
  }

  private static SiteTest test(TimescaleTables.ContrastRow row) {
    double leastP = Double.isNaN(row.p()) ? 1 : SignFlipTest.leastP(row.nA());
    return new SiteTest(
        row.key().participant(),
        row.contrast(),
        row.key().channel(),
        row.nA() + row.nB(),
        leastP,
        row.p(),
        row.significant());
  }

  private double mean(TestRow test, Hemisphere side) {
    return means.stream()
        .filter(
            row ->
                row.measure().equals(test.test() + "_hz")
                    && row.roi().equals(test.roi())
                    && row.hemisphere() == side)
        .findFirst()
        .orElseThrow()
        .mean();
  }

  /** Means over the best channels of each region and side, and over all channels' weights. */
  private void average(Outputs outputs) {
    Map<ChannelKey, List<Integer>> groups =
        IntStream.range(0, peaks.size())
            .filter(
                c -> peaks.get(c).best() && peaks.get(c).key().hemisphere() != Hemisphere.UNKNOWN)
            .boxed()
            .collect(
                Collectors.groupingBy(
                    c -> groupOf(peaks.get(c).key()), LinkedHashMap::new, Collectors.toList()));
    NumericArray aep = results.arrays().get("aep");
    groups.forEach(
        (group, best) -> {
          add(
              "peak1_hz",
              group,
              Double.NaN,
              Double.NaN,
              null,
              values(best, c -> peaks.get(c).peak1Hz()));
          add(
              "peak2_hz",
              group,
              Double.NaN,
              Double.NaN,
              null,
              values(best, c -> peaks.get(c).peak2Hz()));
          IntStream.range(0, spectrum(0).size())
              .forEach(
                  f ->
                      add(
                          "itpc_norm",
                          group,
                          spectra.get(f).frequencyHz(),
                          Double.NaN,
                          null,
                          values(best, c -> spectrum(c).get(f).itpcNorm())));
          if (aep != null) {
            int times = aep.shape()[1];
            IntStream.range(0, times)
                .forEach(
                    t ->
                        add(
                            "aep",
                            group,
                            Double.NaN,
                            TrialWindow.FIRST_MS + t,
                            null,
                            values(best, c -> aep.get(c * times + t))));
          }
        });
    TimescaleTables.WEIGHTS.rows(results).stream()
        .collect(
            Collectors.groupingBy(
                row -> Map.entry(groupOf(row.key()), row.component()),
                LinkedHashMap::new,
                Collectors.toList()))
        .forEach(
            (group, rows) ->
                add(
                    "weight",
                    group.getKey(),
                    Double.NaN,
                    Double.NaN,
                    group.getValue(),
                    values(rows, WeightRow::weight)));
    NumericArray maps = results.arrays().get("itpc_maps");
    if (maps != null && !groups.isEmpty()) {
      outputs.array("itpc_mean_maps", meanMaps(maps, groups));
    }
  }

  private static NumericArray meanMaps(NumericArray maps, Map<ChannelKey, List<Integer>> groups) {
    int cells = maps.size() / maps.shape()[0];
    double[] means = new double[groups.size() * cells];
    List<List<Integer>> members = List.copyOf(groups.values());
    for (int i = 0; i < means.length; i++) {
      for (int c : members.get(i / cells)) {
        means[i] += maps.get(c * cells + i % cells) / members.get(i / cells).size();
      }
    }
    return NumericArray.of(means, groups.size(), maps.shape()[1], maps.shape()[2])
        .withAxes("group", "frequency_hz of itpc_maps", "time_ms of itpc_maps")
        .with(
            "group",
            groups.keySet().stream().map(key -> key.hemisphere() + " " + key.roi()).toList());
  }

  private void add(
      String measure,
      ChannelKey group,
      double hz,
      double ms,
      @Nullable Integer component,
      double[] values) {
    means.add(
        new MeanRow(
            measure,
            group.roi(),
            group.hemisphere(),
            hz,
            ms,
            component,
            values.length,
            Summary.mean(values),
            Summary.sd(values) / Math.sqrt(values.length)));
  }

  private static <T> double[] values(List<T> items, ToDoubleFunction<T> value) {
    return items.stream().mapToDouble(value).filter(Double::isFinite).toArray();
  }

  private static ChannelKey groupOf(ChannelKey key) {
    return new ChannelKey(Finding.GROUP, key.hemisphere(), key.roi(), Table.MISSING);
  }

  private List<SpectrumRow> spectrum(int channel) {
    int frequencies = spectra.size() / peaks.size();
    return spectra.subList(channel * frequencies, (channel + 1) * frequencies);
  }
}
