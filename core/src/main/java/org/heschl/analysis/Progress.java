package org.heschl.analysis;

/** Hears how far the work has come. It may be called from any thread. */
@FunctionalInterface
public interface Progress {
  /** Hears nothing. */
  Progress SILENT = (name, steps) -> done -> {};

  /** Announces a stage of so many steps, which is then to be advanced and closed. */
  Stage begin(String name, long steps);

  /** A stage of work under way. */
  @FunctionalInterface
  interface Stage extends AutoCloseable {
    /** Counts further steps as done. */
    void advance(long steps);

    @Override
    default void close() {}
  }
}
