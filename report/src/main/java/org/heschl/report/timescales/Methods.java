package org.heschl.report.timescales;

import java.util.List;
import org.heschl.analysis.Results;
import org.heschl.report.Citation;
import org.heschl.report.Page;

/** The methods paragraph of a timescales report. */
record Methods(Results results, Page page) {
  private static final Citation GIROUD =
      new Citation(
          List.of(
              "Giroud, Jérémy",
              "Trébuchon, Agnès",
              "Schön, Daniele",
              "Marquis, Patrick",
              "Liégeois-Chauvel, Catherine",
              "Poeppel, David",
              "Morillon, Benjamin"),
          2020,
          "Asymmetric sampling in human auditory cortex reveals spectral processing hierarchy",
          "PLoS Biology",
          "18",
          "e3000207",
          "10.1371/journal.pbio.3000207");

  void write() {
    page.method(
        "Spectra of inter-trial phase coherence (ITPC) were analysed after "
            + page.cite(GIROUD)
            + ".");
    page.departure("P values are two-sided; the paper's Mann-Whitney p values are one-sided.");
  }
}
