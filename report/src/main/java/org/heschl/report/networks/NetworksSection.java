package org.heschl.report.networks;

import java.util.List;
import org.heschl.analysis.Results;
import org.heschl.analysis.networks.NetworkOptions;
import org.heschl.analysis.networks.StoredWindow;
import org.heschl.report.Page;
import org.heschl.report.Section;

/** The report of {@code heschl networks}. Its figures are in {@code web/networks}. */
public final class NetworksSection implements Section {
  @Override
  public String title() {
    return "Functional spectral networks";
  }

  @Override
  public void write(Results results, Page page) {
    List<StoredWindow> windows = StoredWindow.all(results);
    new Findings(results, windows).sentences().forEach(page::finding);
    new Methods(results, windows, page).write();
    page.tables("windows", "contrasts", "sites", "trials", "accuracy", "stimulation");
    page.tables("summaries", "pseudospectra", "pseudospectrograms");
    page.value("alignment", Findings.alignment(results));
    page.value("alpha", results.provenance().get(NetworkOptions.ALPHA));
    new WindowData(results, windows).addTo(page);
  }
}
