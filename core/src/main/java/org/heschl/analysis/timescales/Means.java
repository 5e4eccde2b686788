package org.heschl.analysis.timescales;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.heschl.analysis.Results;
import org.heschl.analysis.timescales.TimescaleTables.MeanRow;
import org.heschl.analysis.timescales.TimescaleTables.PeakRow;
import org.heschl.analysis.timescales.TimescaleTables.SpectrumRow;
import org.heschl.analysis.timescales.TimescaleTables.WeightRow;
import org.heschl.pipeline.Finding;
import org.heschl.pipeline.Outputs;
import org.heschl.recording.NumericArray;
import org.heschl.recording.Table;
import org.heschl.stats.Groups;
import org.heschl.stats.Summary;
import org.jspecify.annotations.Nullable;

/** The means that the report draws: over the best channels of each region and side. */
final class Means {
  private static final double NONE = Double.NaN;

  private final List<MeanRow> rows = new ArrayList<>();

  private Means() {}

  /** Adds the table under a name with this prefix, and the mean maps if there are any. */
  static void write(Results results, String prefix, Outputs outputs) {
    List<PeakRow> peaks = TimescaleTables.PEAKS.rows(results);
    Map<ChannelKey, List<Integer>> groups =
        Groups.of(
            IntStream.range(0, peaks.size()).filter(c -> peaks.get(c).standsForASide()).boxed(),
            c -> groupOf(peaks.get(c).key()));
    Means means = new Means();
    List<List<SpectrumRow>> spectra = TimescaleTables.spectraByChannel(results);
    NumericArray aep = results.arrays().get("aep");
    groups.forEach(
        (group, best) -> {
          means.add("peak1_hz", group, NONE, NONE, null, best, c -> peaks.get(c).peak1Hz());
          means.add("peak2_hz", group, NONE, NONE, null, best, c -> peaks.get(c).peak2Hz());
          if (!spectra.isEmpty()) {
            means.addSpectra(group, best.stream().map(spectra::get).toList());
          }
          if (aep != null) {
            means.addPotentials(group, best, aep);
          }
        });
    Groups.of(
            TimescaleTables.WEIGHTS.rows(results).stream(),
            row -> Map.entry(groupOf(row.key()), row.component()))
        .forEach(
            (key, own) ->
                means.add(
                    "weight", key.getKey(), NONE, NONE, key.getValue(), own, WeightRow::weight));
    outputs.table(TimescaleTables.MEANS.renamed(prefix + TimescaleTables.MEANS.name()), means.rows);
    Optional.ofNullable(
            results.arrays().getOrDefault("itpc_planes", results.arrays().get("itpc_maps")))
        .filter(maps -> !groups.isEmpty())
        .ifPresent(maps -> outputs.array("itpc_mean_maps", meanMaps(maps, groups)));
  }

  private void addSpectra(ChannelKey group, List<List<SpectrumRow>> spectra) {
    for (int f = 0; f < spectra.get(0).size(); f++) {
      int at = f;
      double hz = spectra.get(0).get(f).frequencyHz();
      add("itpc_norm", group, hz, NONE, null, spectra, own -> own.get(at).itpcNorm());
    }
  }

  private void addPotentials(ChannelKey group, List<Integer> channels, NumericArray aep) {
    int times = aep.shape()[1];
    for (int t = 0; t < times; t++) {
      int at = t;
      add(
          "aep",
          group,
          NONE,
          TrialWindow.FIRST_MS + t,
          null,
          channels,
          c -> aep.get(c * times + at));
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
        .withAxes("group", "frequency_hz of the channels' maps", "time_ms of those")
        .with(
            "group",
            groups.keySet().stream().map(key -> key.hemisphere() + " " + key.roi()).toList());
  }

  private <T> void add(
      String measure,
      ChannelKey group,
      double hz,
      double ms,
      @Nullable Integer component,
      List<T> members,
      ToDoubleFunction<T> value) {
    double[] values = members.stream().mapToDouble(value).filter(Double::isFinite).toArray();
    rows.add(
        new MeanRow(
            measure,
            group.roi(),
            group.hemisphere(),
            hz,
            ms,
            component,
            values.length,
            Summary.mean(values),
            Summary.standardError(values)));
  }

  private static ChannelKey groupOf(ChannelKey key) {
    return new ChannelKey(Finding.GROUP, key.hemisphere(), key.roi(), Table.MISSING);
  }
}
