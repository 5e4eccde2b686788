package org.heschl.report.timescales;

import java.util.Arrays;
import java.util.stream.Stream;
import org.heschl.analysis.Results;
import org.heschl.analysis.timescales.TwoStates;
import org.heschl.pipeline.States;
import org.heschl.recording.NumericArray;
import org.heschl.recording.Table;
import org.heschl.report.Page;
import org.heschl.report.Section;

/** The report of {@code heschl timescales}. Its figures are in {@code web/timescales}. */
public final class TimescalesSection implements Section {
  @Override
  public String title() {
    return "Timescales of the evoked response";
  }

  @Override
  public void write(Results results, Page page) {
    new Findings(results).sentences().forEach(page::finding);
    new Methods(results, page).write();
    page.tables("channels", "peaks", "similarity", "components", "component_peaks");
    page.tables(
            "weights",
            "dominance",
            "tests",
            "summary",
            "locking",
            "means",
            "contrasts",
            "contrast_spectra")
        .arrays("aep", "itpc_mean_maps");
    if (results.tables().containsKey("spectra")) {
      int channels = results.table("channels").rowCount();
      if (results.table("peaks").rowCount() != channels) {
        throw new IllegalArgumentException("peaks and channels differ in their rows");
      }
      addSpectra(results.table("spectra"), channels, page);
    }
    // Results from a table have no maps, and nor have those that an older build wrote.
    Stream.of("itpc_planes", "itpc_maps")
        .filter(results.arrays()::containsKey)
        .findFirst()
        .ifPresent(name -> Maps.addTo(page, results.array(name), results.table("peaks")));
    Stream.of(
            "peaks",
            "means",
            "components",
            "component_peaks",
            "weights",
            "dominance",
            "tests",
            "summary")
        .forEach(name -> page.tables(TwoStates.SECOND + name));
    results
        .provenance()
        .get(States.PAIRED)
        .ifPresent(both -> page.value("states", States.names(both)));
  }

  /** The long table goes in as arrays of channel × frequency, which are far smaller. */
  private static void addSpectra(Table spectra, int channels, Page page) {
    int frequencies = spectra.rowCount() / channels;
    page.value("frequency_hz", Arrays.copyOf(spectra.numbers("frequency_hz"), frequencies));
    page.array("itpc", NumericArray.of(spectra.numbers("itpc"), channels, frequencies));
    if (spectra.has("itpc_before")) {
      page.array(
          "itpc_before", NumericArray.of(spectra.numbers("itpc_before"), channels, frequencies));
    }
    page.array("itpc_norm", NumericArray.of(spectra.numbers("itpc_norm"), channels, frequencies));
  }
}
