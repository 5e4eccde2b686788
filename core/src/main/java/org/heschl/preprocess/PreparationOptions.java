package org.heschl.preprocess;

import java.util.List;
import org.heschl.analysis.Option;

/**
 * The flags of preparation whose default is the same everywhere; {@link Preparation} has the rest.
 */
public final class PreparationOptions {
  public static final Option<List<String>> EXCLUDE =
      Option.list("exclude", "A,B", List.of(), name -> name, "Channels to leave out, by name.");

  /** Those that every command which reads signals takes. */
  public static final List<Option<?>> ALL = List.of(EXCLUDE);

  private PreparationOptions() {}
}
