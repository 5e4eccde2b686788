package org.heschl.analysis.timescales;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.heschl.analysis.CommonOptions;
import org.heschl.analysis.Context;
import org.heschl.analysis.Option;
import org.heschl.analysis.Settings;
import org.heschl.analysis.timescales.TimescaleTables.ChannelRow;
import org.heschl.analysis.timescales.TimescaleTables.PeakRow;
import org.heschl.pipeline.Outputs;
import org.heschl.pipeline.States;
import org.heschl.pipeline.Subset;
import org.heschl.preprocess.PreparationOptions;
import org.heschl.recording.InputException;
import org.heschl.recording.Numbers;
import org.heschl.recording.Table;
import org.heschl.recording.Words;

/** Reads the tables by which a user enters the analysis half-way: spectra, or peaks. */
final class InputTables {
  /** Frequencies that were written to 7 digits still count as one grid. */
  private static final double GRID_TOLERANCE = 1e-5;

  /** Spectra on one grid. */
  record Spectra(List<Spectrum> list, Frequencies frequencies) {}

  private InputTables() {}

  /** Enters the method with a table of spectra, or of peaks. */
  static Outputs analyse(Table given, Settings settings, Context context) {
    if (!given.has("peak1_hz") && !given.has("itpc")) {
      throw new InputException(
          given.source(),
          "it has neither an itpc nor a peak1_hz column; its columns are "
              + Words.list(given.columns()),
          "Give a recording, a BIDS root, or a table laid out as spectra.tsv or peaks.tsv.");
    }
    TimescaleMethod method = new TimescaleMethod(settings, context);
    if (settings.get(States.PAIRED).isPresent()) {
      throw new InputException(
          given.source(), "a table holds one state", "Give --paired the recordings of both.");
    }
    Table table = chosen(Subset.rows(given, settings), settings);
    if (!table.has("itpc")) {
      return method.comparePeaks(peaks(table, context), new Comparisons(), new Outputs());
    }
    Spectra spectra = spectra(table, settings, context);
    double none = Double.NaN;
    List<ChannelRow> channels =
        spectra.list.stream()
            .map(
                each ->
                    new ChannelRow(
                        each.key(),
                        each.trials(),
                        each.best(),
                        null,
                        null,
                        none,
                        none,
                        none,
                        none,
                        null,
                        null))
            .toList();
    return method.compareSpectra(
        spectra.list, spectra.frequencies, new Outputs().table(TimescaleTables.CHANNELS, channels));
  }

  /** The rows of the chosen participants and channels. */
  private static Table chosen(Table table, Settings settings) {
    table.require("participant", "hemisphere", "roi", "channel");
    Table rows =
        keep(
            table,
            "participant",
            CommonOptions.PARTICIPANT_LABEL,
            label -> label.replaceFirst("^sub-", ""),
            settings);
    rows = keep(rows, "channel", CommonOptions.CHANNELS, name -> name, settings);
    List<String> excluded = settings.get(PreparationOptions.EXCLUDE);
    List<String> names = rows.texts("channel");
    rows = rows.where(row -> !excluded.contains(names.get(row)));
    if (rows.rowCount() == 0) {
      throw new InputException(
          table.source(), "it has no rows", "Give a table with a row under its header.");
    }
    return rows;
  }

  private static Table keep(
      Table table,
      String column,
      Option<List<String>> option,
      UnaryOperator<String> plain,
      Settings settings) {
    List<String> wanted = settings.get(option).stream().map(plain).toList();
    if (wanted.isEmpty()) {
      return table;
    }
    List<String> present = table.texts(column).stream().distinct().map(plain).toList();
    for (String name : wanted) {
      if (!present.contains(name)) {
        throw new InputException(
            table.source(),
            "it has no " + column + " '" + name + "'; it has " + Words.list(present),
            Words.suggestion(name, present) + "Correct " + option.flag() + ".");
      }
    }
    return table.where(row -> wanted.contains(plain.apply(table.text(row, column))));
  }

  static List<PeakRow> peaks(Table table, Context context) {
    table.require("peak1_hz", "peak2_hz");
    return IntStream.range(0, table.rowCount())
        .mapToObj(
            row ->
                new PeakRow(
                    site(table, row, context),
                    !table.has("best") || isBest(table, row),
                    peakHz(table, row, "peak1_hz"),
                    peakHz(table, row, "peak2_hz"),
                    optional(table, row, "peak1_itpc"),
                    optional(table, row, "peak2_itpc")))
        .toList();
  }

  static Spectra spectra(Table table, Settings settings, Context context) {
    table.require("frequency_hz", "itpc");
    double[] hz = finite(table, "frequency_hz");
    double[] itpc = finite(table, "itpc");
    double[] scaled = table.has("itpc_norm") ? finite(table, "itpc_norm") : itpc;
    Map<ChannelKey, List<Integer>> rowsOf = new LinkedHashMap<>();
    for (int row = 0; row < table.rowCount(); row++) {
      rowsOf.computeIfAbsent(site(table, row, context), site -> new ArrayList<>()).add(row);
    }
    rowsOf.values().forEach(rows -> rows.sort(Comparator.comparingDouble(row -> hz[row])));
    List<ChannelKey> sites = List.copyOf(rowsOf.keySet());
    List<List<Integer>> groups = List.copyOf(rowsOf.values());
    double[] grid = pick(hz, groups.get(0));
    IntStream.range(0, sites.size())
        .forEach(s -> requireGrid(table, sites.get(s), groups.get(s), hz, grid));
    boolean[] highest =
        Spectrum.best(
            sites,
            groups.stream().mapToDouble(rows -> Arrays.stream(pick(itpc, rows)).sum()).toArray());
    List<Spectrum> spectra =
        IntStream.range(0, sites.size())
            .mapToObj(
                s -> {
                  List<Integer> rows = groups.get(s);
                  double[] own = pick(itpc, rows);
                  return new Spectrum(
                      sites.get(s),
                      table.has("best") ? isBest(table, rows.get(0)) : highest[s],
                      optional(table, rows.get(0), "n_trials"),
                      own,
                      Spectrum.scale(
                          own, pick(scaled, rows), settings.get(TimescaleOptions.NORMALIZE)),
                      rows.stream()
                          .mapToDouble(row -> optional(table, row, "itpc_before"))
                          .toArray());
                })
            .toList();
    return new Spectra(spectra, new Frequencies(grid));
  }

  private static void requireGrid(
      Table table, ChannelKey site, List<Integer> rows, double[] hz, double[] grid) {
    for (int i = 0; i < rows.size(); i++) {
      int row = rows.get(i);
      if (hz[row] <= 0) {
        throw table.fault(
            row, "frequency_hz", "is not above 0", "Remove the rows of that frequency.");
      }
      if (i > 0 && hz[row] == hz[rows.get(i - 1)]) {
        throw table.fault(
            row,
            "frequency_hz",
            "comes twice for " + site.name(),
            "Give each channel a name of its own, and one row for each frequency.");
      }
      if (rows.size() == grid.length && Math.abs(hz[row] / grid[i] - 1) > GRID_TOLERANCE) {
        throw table.fault(
            row,
            "frequency_hz",
            "is " + Numbers.format(grid[i]) + " for the first channel",
            "Give every channel the same frequencies.");
      }
    }
    if (rows.size() != grid.length || grid.length < 2) {
      throw new InputException(
          table.source(),
          site.name()
              + " has "
              + Words.count(rows.size(), "row")
              + (rows.size() == grid.length ? "" : ", and the first channel " + grid.length),
          "Give every channel the same frequencies, at least two.");
    }
  }

  private static ChannelKey site(Table table, int row, Context context) {
    return ChannelKey.of(
        table.text(row, "participant"),
        table.text(row, "hemisphere"),
        table.text(row, "roi"),
        table.text(row, "channel"),
        context);
  }

  private static boolean isBest(Table table, int row) {
    String text = table.text(row, "best");
    if (text.equalsIgnoreCase("true") || text.equalsIgnoreCase("false")) {
      return Boolean.parseBoolean(text);
    }
    double flag = table.number(row, "best");
    if (flag != 0 && flag != 1) {
      throw table.fault(
          row,
          "best",
          "is neither 1 nor 0",
          "Write 1 for the best channel of a region, and 0 for the others.");
    }
    return flag == 1;
  }

  private static double peakHz(Table table, int row, String column) {
    double hz = table.number(row, column);
    if (hz <= 0 || Double.isInfinite(hz)) {
      throw table.fault(row, column, "is no frequency", "Write n/a where there is no peak.");
    }
    return hz;
  }

  private static double optional(Table table, int row, String column) {
    return table.has(column) ? table.number(row, column) : Double.NaN;
  }

  private static double[] finite(Table table, String column) {
    double[] values = table.numbers(column);
    for (int row = 0; row < values.length; row++) {
      if (!Double.isFinite(values[row])) {
        throw table.fault(
            row,
            column,
            "is not a finite number",
            "Fill it in, or remove all rows of that channel.");
      }
    }
    return values;
  }

  private static double[] pick(double[] values, List<Integer> rows) {
    return rows.stream().mapToDouble(row -> values[row]).toArray();
  }
}
