package org.heschl.report.intersubject;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.heschl.analysis.Results;
import org.heschl.analysis.intersubject.IntersubjectOptions;
import org.heschl.recording.NumericArray;
import org.heschl.recording.Table;
import org.heschl.report.Page;
import org.heschl.report.Section;

/** The report of {@code heschl intersubject}. Its figures are in {@code web/intersubject}. */
public final class IntersubjectSection implements Section {
  /** With these limits a study of any size gives a page of a few megabytes. */
  private static final int MOST_PAIRS = 30_000;

  private static final int MOST_LINKS = 10_000;
  private static final int MOST_SAMPLES = 750_000;

  @Override
  public String title() {
    return "Where different brains follow the same sound";
  }

  @Override
  public void write(Results results, Page page) {
    new Findings(results).sentences().forEach(page::finding);
    new Methods(results, page).write();
    page.tables("electrodes", "isc_summary", "coupling", "flow_summary").arrays("courses");
    page.value("time_series", results.provenance().get(IntersubjectOptions.TIME_SERIES));

    Table isc = results.table("isc");
    Table flow = results.table("flow");
    Table within = results.table("within");
    int published = within.where("significant_published", "1").rowCount();
    page.value(
        "within_counts", new int[] {within.rowCount(), published, Findings.significant(within)});
    page.value("within_participants", within.texts("participant").stream().distinct().toList());
    Table passing =
        within.where(
            row ->
                within.number(row, "significant") == 1
                    || within.number(row, "significant_published") == 1);
    page.value(
        "rows",
        Map.of("isc", isc.rowCount(), "flow", flow.rowCount(), "within", passing.rowCount()));
    page.table("isc", strongest(isc, MOST_PAIRS))
        .table("flow", strongest(flow, MOST_LINKS))
        .table("within", strongest(passing, MOST_LINKS));
    if (within.rowCount() > 0 && within.rowCount() <= MOST_SAMPLES) {
      float[] change = new float[within.rowCount()];
      for (int row = 0; row < change.length; row++) {
        change[row] =
            (float) (within.number(row, "excess_task") - within.number(row, "excess_rest"));
      }
      page.array("within_change", NumericArray.of(change, change.length));
    }
    addEnvelopes(results, page);
  }

  /** At most so many rows, in their order: those with the smallest p of either test. */
  private static Table strongest(Table table, int most) {
    if (table.rowCount() <= most) {
      return table;
    }
    double[] p = table.numbers("p_calibrated");
    double[] published = table.numbers("p_published");
    Arrays.setAll(p, row -> Math.min(p[row], published[row]));
    int[] kept = lowest(p, most);
    return table.where(row -> Arrays.binarySearch(kept, row) >= 0);
  }

  /** The indices of the lowest values, rising. */
  private static int[] lowest(double[] values, int count) {
    return IntStream.range(0, values.length)
        .boxed()
        .sorted(Comparator.comparingDouble(i -> values[i]))
        .limit(count)
        .mapToInt(i -> i)
        .sorted()
        .toArray();
  }

  /** The envelopes of as many electrodes as fit, those in the strongest pairs first. */
  private static void addEnvelopes(Results results, Page page) {
    NumericArray all = results.array("envelopes");
    int bands = all.shape()[0];
    int electrodes = all.shape()[1];
    int length = all.shape()[2];
    int[] shown = lowest(bestP(results), Math.max(2, MOST_SAMPLES / (bands * length)));
    float[] values = new float[bands * shown.length * length];
    int at = 0;
    for (int band = 0; band < bands; band++) {
      for (int electrode : shown) {
        for (int t = 0; t < length; t++) {
          values[at++] = (float) all.get((band * electrodes + electrode) * length + t);
        }
      }
    }
    NumericArray envelopes =
        NumericArray.of(values, bands, shown.length, length).with("rows", shown);
    for (Map.Entry<String, Object> entry : all.description().entrySet()) {
      envelopes = envelopes.with(entry.getKey(), entry.getValue());
    }
    page.array("envelopes", envelopes);
  }

  /** By electrode, the smallest calibrated p of its pairs in the task. */
  private static double[] bestP(Results results) {
    Table pairs = results.table("isc").where("condition", "task");
    Map<List<String>, Double> best = new HashMap<>();
    for (int row = 0; row < pairs.rowCount(); row++) {
      for (String side : List.of("", "_b")) {
        best.merge(
            List.of(pairs.text(row, "participant" + side), pairs.text(row, "channel" + side)),
            pairs.number(row, "p_calibrated"),
            Math::min);
      }
    }
    Table electrodes = results.table("electrodes");
    return IntStream.range(0, electrodes.rowCount())
        .mapToDouble(
            row ->
                best.getOrDefault(
                    List.of(electrodes.text(row, "participant"), electrodes.text(row, "channel")),
                    1.0))
        .toArray();
  }
}
