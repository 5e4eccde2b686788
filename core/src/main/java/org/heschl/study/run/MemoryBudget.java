package org.heschl.study.run;

import java.util.concurrent.Semaphore;
import java.util.function.Supplier;

/** Holds a step back until the steps that are running leave enough memory for it. */
final class MemoryBudget {
  /** Of this JVM. The rest of the heap is for results being stored, and the collector's needs. */
  static final MemoryBudget HEAP = new MemoryBudget(Runtime.getRuntime().maxMemory() / 10 * 6);

  private final int totalMib;
  private final Semaphore freeMib;

  MemoryBudget(long bytes) {
    this.totalMib = (int) Math.max(1, Math.min(bytes >> 20, Integer.MAX_VALUE));
    this.freeMib = new Semaphore(totalMib, true);
  }

  /** How many steps of a size may run at once. One always may, as its size is only an estimate. */
  int room(long bytes) {
    return totalMib / mib(bytes);
  }

  /** Runs a step when there is room; if memory runs out all the same, once more and alone. */
  <T> T run(long bytes, Supplier<T> step) {
    try {
      return holding(mib(bytes), step);
    } catch (OutOfMemoryError e) {
      if (mib(bytes) == totalMib) {
        throw e;
      }
      return holding(totalMib, step);
    }
  }

  private <T> T holding(int mib, Supplier<T> step) {
    freeMib.acquireUninterruptibly(mib);
    try {
      return step.get();
    } finally {
      freeMib.release(mib);
    }
  }

  private int mib(long bytes) {
    return (int) Math.max(1, Math.min(bytes >> 20, totalMib));
  }
}
