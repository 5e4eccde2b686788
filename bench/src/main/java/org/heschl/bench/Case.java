package org.heschl.bench;

import java.nio.file.Path;
import java.util.List;

/** One whole command, to be run beside its Python peer on the same simulated files. */
interface Case {
  /** The subcommand, and the name of the peer's script. */
  String analysis();

  /** Writes the input under an empty folder and returns its path. */
  default Path prepare(Path folder) {
    Measurement.heschl(
        List.of("simulate", analysis(), "--size", "paper", "--out", folder.toString()));
    return folder;
  }

  /** What follows {@code INPUT --out DIR} for Heschl. */
  default List<String> flags() {
    return List.of();
  }

  /** What follows it for the peer. */
  default List<String> peerFlags() {
    return flags();
  }

  /** Whether the peer shares its work among processes, each of which holds BLAS to one thread. */
  default boolean peerSetsItsOwnThreads() {
    return false;
  }

  /** Further flags, each set of which is timed for Heschl alone, beside the same peer run. */
  default List<List<String>> furtherRuns() {
    return List.of();
  }

  /** Throws {@link AssertionError} unless the tables agree, and says how closely they do. */
  String compare(Path ours, Path peers);
}
