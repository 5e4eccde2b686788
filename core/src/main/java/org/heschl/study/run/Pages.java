package org.heschl.study.run;

import java.util.List;
import org.heschl.analysis.Results;

/** Draws the HTML of a study, which the library cannot do by itself. */
public interface Pages {
  /** Changes whenever the same results could be drawn differently. */
  String version();

  /** The content of an analysis's {@code report.html}. */
  byte[] report(Results results);

  /** The sentences that open that report. */
  List<String> findings(Results results);

  /** The content of {@code index.html}. */
  String index(String dataSet, List<Summary> analyses);
}
