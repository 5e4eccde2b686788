package org.heschl.report.geometry;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.heschl.analysis.Results;
import org.heschl.analysis.geometry.EvidenceTables;
import org.heschl.analysis.geometry.EvidenceTables.Comparison;
import org.heschl.analysis.geometry.GeometryFindings;
import org.heschl.analysis.geometry.GeometryOptions;
import org.heschl.analysis.geometry.GeometryTables;
import org.heschl.analysis.geometry.GeometryTables.ContrastRow;
import org.heschl.analysis.geometry.GeometryTables.SummaryRow;
import org.heschl.pipeline.Finding;
import org.heschl.recording.NumericArray;
import org.heschl.recording.Table;
import org.heschl.report.Page;
import org.heschl.report.Section;

/** The report of {@code heschl geometry}. Its figures are in {@code web/geometry}. */
public final class GeometrySection implements Section {
  /** Participants' own matrices go into the page until they hold so many values. */
  private static final int MOST_SITE_PAIRS = 1_000_000;

  /** Of the pairs of a larger network, the page gets an even sample. */
  private static final int MOST_DOTS = 5_000;

  @Override
  public String title() {
    return "Functional geometry of resting networks";
  }

  @Override
  public void write(Results results, Page page) {
    Findings findings = new Findings(results);
    findings.sentences().forEach(page::finding);
    new Methods(results, page).write();
    page.value("main", findings.overview().participant());
    page.tables("summary", "overview", "nodes", "eigenvalues", "linkage", "stability", "coverage");
    page.tables("sites", "segments", "artifacts", "reliability", "swap", "anatomy");
    page.tables("responsiveness", "sensitivity", "comparison", "comparison_embedding");
    page.tables("shuffles", "state_data");
    page.tables("denoising", "comparison_bands", "comparison_people");
    page.tables("variant_linkage", "variant_stability");
    page.arrays("diffusion");
    page.arrays(
        results.arrays().keySet().stream()
            .filter(name -> name.contains("_parcel_"))
            .toArray(String[]::new));
    addLayouts(results, findings.overview().participant(), page);
    page.value("clusters", findings.overview().nClusters());
    page.value("most_clusters", results.provenance().get(GeometryOptions.MAX_CLUSTERS));
    page.value("segment_s", results.provenance().get(GeometryOptions.SEGMENT));
    Map<String, Table> tables = results.tables();
    Optional.ofNullable(tables.get("variants"))
        .ifPresent(all -> page.table("variants", all.where("n_clusters", "2")));
    addComparison(EvidenceTables.OF_GROUPS, results, page);
    addComparison(EvidenceTables.OF_STATES, results, page);
    page.value("subset", results.provenance().get(GeometryOptions.SUBSET));
    Optional.ofNullable(tables.get("comparison_pairs"))
        .ifPresent(all -> page.table("comparison_pairs", sample(all, all.rowCount())));
  }

  /** The long tables go in as one array for each row of the summary, which is far smaller. */
  private static void addLayouts(Results results, String main, Page page) {
    List<SummaryRow> summary = GeometryTables.SUMMARY.rows(results);
    Table pairs = results.table("pairs");
    Table embedding = results.table("embedding");
    int firstPair = 0;
    int firstPoint = 0;
    for (int row = 0; row < summary.size(); row++) {
      int nodes = summary.get(row).nNodes();
      int dimensions = summary.get(row).nDimensions();
      int count = nodes * (nodes - 1) / 2;
      if (firstPair + count > pairs.rowCount()
          || firstPoint + nodes * dimensions > embedding.rowCount()) {
        throw new IllegalArgumentException("summary has more nodes than pairs or embedding");
      }
      boolean isMain = summary.get(row).participant().equals(main);
      if (isMain || firstPair + count <= MOST_SITE_PAIRS) {
        page.array("connectivity_" + row, slice(pairs, "connectivity", firstPair, count, 1));
      }
      if (isMain) {
        page.array("distance_sd_" + row, slice(pairs, "distance_sd", firstPair, count, 1));
        page.array("sd_" + row, slice(embedding, "coordinate_sd", firstPoint, nodes, dimensions));
      }
      page.array("place_" + row, slice(embedding, "coordinate", firstPoint, nodes, dimensions));
      firstPair += count;
      firstPoint += nodes * dimensions;
    }
  }

  private static NumericArray slice(Table table, String name, int first, int rows, int columns) {
    int column = table.require(name).columns().indexOf(name);
    float[] values = new float[rows * columns];
    for (int i = 0; i < values.length; i++) {
      values[i] = (float) table.number(first + i, column);
    }
    return columns == 1 ? NumericArray.of(values, rows) : NumericArray.of(values, rows, columns);
  }

  /** Of the pairs' tests, the page gets those that pass in either way. */
  private static void addComparison(Comparison names, Results results, Page page) {
    List<ContrastRow> tests = names.tests().rows(results);
    if (!tests.isEmpty()) {
      IntPredicate passes =
          row ->
              !tests.get(row).statistic().equals("difference")
                  || tests.get(row).q() < GeometryFindings.ALPHA
                  || tests.get(row).pCorrected() <= Finding.ALPHA;
      page.table(names.tests().name(), results.table(names.tests().name()).where(passes));
      Table distances = results.table(names.distances().name());
      page.table(names.distances().name(), sample(distances, distances.rowCount() / 2));
      page.tables(names.places().name());
    }
  }

  /** The same rows out of each block of a table. */
  private static Table sample(Table table, int block) {
    int step = (block + MOST_DOTS - 1) / MOST_DOTS;
    return table.where(row -> row % block % step == 0);
  }
}
