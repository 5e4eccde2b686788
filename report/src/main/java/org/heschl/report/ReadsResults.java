package org.heschl.report;

import org.heschl.analysis.Option;
import org.heschl.analysis.Results;
import org.heschl.recording.Numbers;

/** For a part of a {@link Section} whose words depend on how the analysis was run. */
public interface ReadsResults {
  Results results();

  /** Whether a table was written, and so its step ran. */
  default boolean has(String table) {
    return results().tables().containsKey(table);
  }

  /** The value that an option had. */
  default <T> T get(Option<T> option) {
    return results().provenance().get(option);
  }

  /** That value as it would be typed. */
  default String number(Option<Double> option) {
    return Numbers.format(get(option));
  }
}
