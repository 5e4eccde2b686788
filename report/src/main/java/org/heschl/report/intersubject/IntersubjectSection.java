package org.heschl.report.intersubject;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.heschl.analysis.Results;
import org.heschl.analysis.intersubject.IntersubjectMethod;
import org.heschl.analysis.intersubject.IntersubjectOptions;
import org.heschl.analysis.intersubject.IntersubjectTables;
import org.heschl.analysis.intersubject.IntersubjectTables.IscPair;
import org.heschl.recording.NumericArray;
import org.heschl.recording.Table;
import org.heschl.report.Page;
import org.heschl.report.Rows;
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
    List<IscPair> pairs =
        IntersubjectTables.ISC.rows(results.table("isc").where("condition", "task"));
    new Findings(results, pairs).sentences().forEach(page::finding);
    new Methods(results, page).write();
    page.tables(
            "electrodes",
            "isc_summary",
            "shared_sites",
            "clocks",
            "spectrum",
            "isc_means",
            "isc_evidence",
            "coupling",
            "coupling_lags",
            "coupling_fits",
            "flow_summary",
            "within_summary")
        .arrays("courses", "cortex_evidence");
    page.value(
        "band_edges",
        IntersubjectMethod.bands(results.provenance()).stream()
            .map(
                band ->
                    new TreeMap<>(
                        Map.of("name", band.name(), "from", band.lowHz(), "to", band.highHz())))
            .toList());
    page.value("time_series", results.provenance().get(IntersubjectOptions.TIME_SERIES));
    page.value("from_first_release", !results.tables().containsKey("shared_sites"));

    Table isc = results.table("isc");
    Table flow = results.table("flow");
    Table within = results.table("within");
    double[] calibrated = within.numbers("significant");
    double[] published = within.numbers("significant_published");
    Table passing = within.where(row -> calibrated[row] == 1 || published[row] == 1);
    page.value(
        "rows",
        new TreeMap<>(
            Map.of("isc", isc.rowCount(), "flow", flow.rowCount(), "within", passing.rowCount())));
    page.table("isc", Excerpts.strongest(isc, MOST_PAIRS, "band", "condition"))
        .table("flow", Excerpts.strongest(flow, MOST_LINKS, "condition"))
        .table("within", Excerpts.strongest(passing, MOST_LINKS, "participant"));
    if (isc.rowCount() > MOST_PAIRS) {
      page.table("isc_sample", Excerpts.sample(isc, MOST_PAIRS / 2));
    }
    if (flow.rowCount() > MOST_LINKS) {
      page.table("flow_sample", Excerpts.sample(flow, MOST_LINKS / 2));
    }
    if (within.rowCount() > 0 && within.rowCount() <= MOST_SAMPLES) {
      double[] task = within.numbers("excess_task");
      double[] rest = within.numbers("excess_rest");
      float[] change = new float[task.length];
      for (int row = 0; row < change.length; row++) {
        change[row] = (float) (task[row] - rest[row]);
      }
      page.array("within_change", NumericArray.of(change, change.length));
    }
    addEnvelopes(results, pairs, page);
  }

  /** The envelopes of as many electrodes as fit, those in the strongest pairs first. */
  private static void addEnvelopes(Results results, List<IscPair> pairs, Page page) {
    NumericArray all = results.array("envelopes");
    int bands = all.shape()[0];
    int electrodes = all.shape()[1];
    int length = all.shape()[2];
    int[] shown = Rows.lowest(bestP(results, pairs), Math.max(2, MOST_SAMPLES / (bands * length)));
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
  private static double[] bestP(Results results, List<IscPair> pairs) {
    Map<List<String>, Double> best = new HashMap<>();
    for (IscPair pair : pairs) {
      best.merge(List.of(pair.participant(), pair.channel()), pair.test().pCalibrated(), Math::min);
      best.merge(
          List.of(pair.participantB(), pair.channelB()), pair.test().pCalibrated(), Math::min);
    }
    return IntersubjectTables.ELECTRODES.rows(results).stream()
        .mapToDouble(row -> best.getOrDefault(List.of(row.participant(), row.channel()), 1.0))
        .toArray();
  }
}
