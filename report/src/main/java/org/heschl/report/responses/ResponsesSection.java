package org.heschl.report.responses;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import org.heschl.analysis.Results;
import org.heschl.analysis.responses.ResponseFindings;
import org.heschl.analysis.responses.ResponseOptions;
import org.heschl.analysis.responses.ResponseTables;
import org.heschl.analysis.responses.ResponseTables.SiteRow;
import org.heschl.pipeline.Finding;
import org.heschl.report.Citation;
import org.heschl.report.Page;
import org.heschl.report.Prose;
import org.heschl.report.Section;
import org.heschl.response.Window;

/** The report of {@code heschl responses}. Its figures are in {@code web/responses}. */
public final class ResponsesSection implements Section {
  private static final Citation CLUSTERS =
      new Citation(
          List.of("Maris, Eric", "Oostenveld, Robert"),
          2007,
          "Nonparametric statistical testing of EEG- and MEG-data",
          "Journal of Neuroscience Methods",
          "164",
          "177–190",
          "10.1016/j.jneumeth.2007.03.024");
  private static final Citation FALSE_DISCOVERIES =
      new Citation(
          List.of("Benjamini, Yoav", "Hochberg, Yosef"),
          1995,
          "Controlling the false discovery rate: a practical and powerful approach to multiple testing",
          "Journal of the Royal Statistical Society B",
          "57",
          "289–300",
          "10.1111/j.2517-6161.1995.tb02031.x");

  @Override
  public String title() {
    return "Responses to events";
  }

  @Override
  public void write(Results results, Page page) {
    Window window = Window.parse(results.provenance().get(ResponseOptions.WINDOW));
    new Sentences(results).all().forEach(page::finding);
    ResponseTables.SITES.rows(results).stream()
        .collect(
            Collectors.toMap(
                row -> row.key().signal(),
                ResponsesSection::signal,
                (a, b) -> a,
                LinkedHashMap::new))
        .values()
        .forEach(page::method);
    page.method(
        "Responses were sought from %s to %s s after each event, and measured from the 0.2 s before it. Each moment was ranked among twelve others of its trial, in pairs equally far before and after it, and the largest t of these ranks was tested against sign flips of blocks of successive trials. A response also had to differ from the baseline and, where events were regular, to outlast the removal of a steady rhythm. The false discovery rate was held to 0.05 over each participant's sites and signals, after %s. The onset is the time at which the mean first reached half its peak, and intervals come from 960 resamples of the trials."
            .formatted(
                Prose.number(window.fromS()),
                Prose.number(window.toS()),
                page.credit(FALSE_DISCOVERIES)));
    double reject = results.provenance().get(ResponseOptions.REJECT);
    if (reject > 0
        && ResponseTables.SITES.rows(results).stream()
            .anyMatch(row -> row.key().signal().equals("evoked"))) {
      page.method(
          "Evoked means left out the trials whose range lay "
              + Prose.number(reject)
              + " robust standard deviations above the median.");
    }
    if (results.arrays().containsKey("differences")) {
      page.method(
          "Conditions were compared by the heaviest cluster of Welch's t over time, against shuffles of the trials' labels, after "
              + page.credit(CLUSTERS)
              + ", and corrected likewise.");
    }
    if (Finding.named(ResponseFindings.GROUP_RESPONSE, results).stream()
        .anyMatch(Finding::isTested)) {
      page.method(
          "For the group, each person's sites were averaged within a region, and the largest t over time was tested against sign flips of people, with the false discovery rate held over regions.");
    }
    page.tables("sites", "contrasts", "group")
        .arrays("courses", "trials", "differences", "group_courses")
        .value("window_ms", new double[] {1000 * window.fromS(), 1000 * window.toS()});
  }

  private static String signal(SiteRow row) {
    String smear =
        ", which spreads an instant by " + Math.round(row.smearMs()) + " ms to either side.";
    return switch (row.key().signal()) {
      case "evoked" -> "Evoked responses were low-passed at 40 Hz without delay" + smear;
      case "high_gamma" ->
          "High gamma was the mean amplitude in 70–99, 101–119 and 121–149 Hz (as far as the sampling rate allowed), each relative to its own level"
              + smear;
      case "stored" -> "The stored values were taken as they are.";
      default ->
          "The amplitude in "
              + row.key().signal()
              + " Hz was that of the band-passed analytic signal"
              + smear;
    };
  }
}
