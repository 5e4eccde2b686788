package org.heschl.analysis.responses;

import java.util.List;
import org.heschl.analysis.responses.ResponseTables.ContrastRow;
import org.heschl.analysis.responses.ResponseTables.SiteRow;

/** Internal. The result of one participant's step. Its courses lie on the {@link TimeAxis}. */
public record ParticipantResponses(List<Response> responses, List<Difference> differences) {
  /** A mean at each time, and its standard error. */
  public record Course(float[] mean, float[] error) {}

  /**
   * A row of sites.tsv, and what is drawn of it.
   *
   * @param region what the site stands for in the group, or "n/a"
   * @param picture means of successive trials, shaped [row][time]; only the clearest sites have
   *     rows
   */
  public record Response(SiteRow row, String region, Course course, float[][] picture) {}

  /** A row of contrasts.tsv, with the course of A less B. */
  public record Difference(ContrastRow row, String region, Course course) {}
}
