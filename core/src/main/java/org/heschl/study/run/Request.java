package org.heschl.study.run;

import java.nio.file.Path;
import java.util.List;

/**
 * One call of {@code heschl run}.
 *
 * @param labels the participants that the call names; if none, those of the config
 * @param dryRun whether to say what would be done, and write nothing
 */
public record Request(
    Path dataSet, Path output, Level level, Config config, List<String> labels, boolean dryRun) {

  /** Which steps to run, as BIDS Apps name them. */
  public enum Level {
    /** Fill the cache. */
    PARTICIPANT,
    /** Make tables and reports of what the cache holds. */
    GROUP,
    /** One after the other. */
    BOTH
  }

  Request with(Config other) {
    return new Request(dataSet, output, level, other, labels, dryRun);
  }
}
