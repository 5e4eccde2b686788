package org.heschl.report;

import org.heschl.analysis.Results;

/**
 * What one analysis puts on the page. Its words and data come from here, and its figures from its
 * script, {@code web/NAME/section.js}. Quality, parameters and provenance are added for it. It lies
 * in the package {@code report.NAME}, and is listed under {@code META-INF/services}.
 */
public interface Section {
  /** The page's heading, such as "Timescales of auditory cortex". */
  String title();

  /** Adds the findings, the data that the script reads, and the methods. */
  void write(Results results, Page page);
}
