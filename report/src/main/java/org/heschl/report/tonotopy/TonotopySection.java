package org.heschl.report.tonotopy;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import org.heschl.analysis.Results;
import org.heschl.analysis.tonotopy.TonotopyOptions;
import org.heschl.analysis.tonotopy.TonotopyTables;
import org.heschl.analysis.tonotopy.TonotopyTables.Feature;
import org.heschl.report.Page;
import org.heschl.report.Section;

/** The report of {@code heschl tonotopy}. Its figures are in {@code web/tonotopy}. */
public final class TonotopySection implements Section {
  @Override
  public String title() {
    return "Receptive fields and tonotopic maps";
  }

  @Override
  public void write(Results results, Page page) {
    List<List<Feature>> participants =
        List.copyOf(
            TonotopyTables.FEATURES.rows(results).stream()
                .collect(
                    Collectors.groupingBy(
                        Feature::participant, LinkedHashMap::new, Collectors.toList()))
                .values());
    Findings findings = new Findings(results);
    findings.sentences().forEach(page::finding);
    new Methods(results, page).write(findings.isTested(), findings.isTuningTested());
    page.tables(
        "overview",
        "hemispheres",
        "reversals",
        "profiles",
        "lateralization",
        "shares",
        "gradients",
        "signals",
        "sample",
        "template_map",
        "bands");
    page.arrays(TonotopyTables.TIME_FREQUENCY);
    page.value("threshold", results.provenance().get(TonotopyOptions.THRESHOLD));
    page.value("tested", findings.isTested());
    page.value("verdict", findings.isTuningTested() ? "tuned" : "significant");
    new Histograms(participants, page).write();
    new Details(results, page).write(participants);
  }
}
