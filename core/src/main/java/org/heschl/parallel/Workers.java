package org.heschl.parallel;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.BiFunction;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Runs numbered tasks on several threads. Results do not depend on the thread count as long as the
 * work is cut into the same tasks for any count, and sums over tasks are taken in task order.
 *
 * <p>Threads live for one call, so a task should take well over 0.1 ms. If tasks fail, the failure
 * of the lowest-numbered one is thrown.
 */
public record Workers(int threads) {
  /** The calling thread alone. */
  public static final Workers ONE = new Workers(1);

  /** Internal. Work on the items from {@code from} up to, and without, {@code to}. */
  @FunctionalInterface
  public interface Part {
    void run(int from, int to);
  }

  /** Internal. The same, with the work space of the thread that takes it. */
  @FunctionalInterface
  public interface PartIn<S> {
    void run(S workSpace, int from, int to);
  }

  public Workers {
    if (threads < 1) {
      throw new IllegalArgumentException("at least 1 thread is needed, not " + threads);
    }
  }

  /** One thread for each core. */
  public static Workers allCores() {
    return new Workers(Runtime.getRuntime().availableProcessors());
  }

  /** Runs tasks 0 to {@code count - 1}. */
  public void forEach(int count, IntConsumer task) {
    forEach(count, () -> task, IntConsumer::accept);
  }

  /** Runs tasks 0 to {@code count - 1}, each with the work space of the thread that takes it. */
  public <S> void forEach(int count, Supplier<S> workSpace, ObjIntConsumer<S> task) {
    Batch<S> batch = new Batch<>(count, workSpace, task);
    List<Thread> others = new ArrayList<>();
    for (int t = 1; t < Math.min(threads, count); t++) {
      Thread thread = new Thread(batch, "heschl-worker-" + t);
      thread.setDaemon(true);
      thread.start();
      others.add(thread);
    }
    batch.run();
    others.forEach(Workers::join);
    batch.rethrow();
  }

  /** Runs tasks 0 to {@code count - 1} and returns their results in that order. */
  public <T> List<T> map(int count, IntFunction<T> task) {
    AtomicReferenceArray<T> results = new AtomicReferenceArray<>(count);
    forEach(count, i -> results.set(i, task.apply(i)));
    return IntStream.range(0, count).mapToObj(results::get).toList();
  }

  /** Internal. Cuts {@code count} items into parts of {@code size}, each of which is a task. */
  public void forEachPart(int count, int size, Part part) {
    forEachPart(count, size, () -> part, Part::run);
  }

  /** Internal. The same, with a work space for each thread. */
  public <S> void forEachPart(int count, int size, Supplier<S> workSpace, PartIn<S> part) {
    forEach(
        (count + size - 1) / size,
        workSpace,
        (space, i) -> part.run(space, i * size, Math.min(count, (i + 1) * size)));
  }

  /** Internal. The results of such parts, in order; each is given its start and its end. */
  public <T> List<T> mapParts(int count, int size, BiFunction<Integer, Integer, T> part) {
    return map(
        (count + size - 1) / size, i -> part.apply(i * size, Math.min(count, (i + 1) * size)));
  }

  private static void join(Thread thread) {
    try {
      thread.join();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException("interrupted while waiting for " + thread.getName(), e);
    }
  }

  private static final class Batch<S> implements Runnable {
    private final AtomicInteger next = new AtomicInteger();
    private final int count;
    private final Supplier<S> workSpace;
    private final ObjIntConsumer<S> task;
    private int failedTask = Integer.MAX_VALUE;
    private @Nullable Throwable failure;

    Batch(int count, Supplier<S> workSpace, ObjIntConsumer<S> task) {
      this.count = count;
      this.workSpace = workSpace;
      this.task = task;
    }

    @Override
    public void run() {
      int i = next.getAndIncrement();
      if (i >= count) {
        return;
      }
      try {
        for (S space = workSpace.get(); i < count; i = next.getAndIncrement()) {
          task.accept(space, i);
        }
      } catch (RuntimeException | Error e) {
        fail(i, e);
      }
    }

    private synchronized void fail(int i, Throwable e) {
      next.set(count);
      if (i < failedTask) {
        failedTask = i;
        failure = e;
      }
    }

    synchronized void rethrow() {
      if (failure instanceof RuntimeException e) {
        throw e;
      }
      if (failure instanceof Error e) {
        throw e;
      }
    }
  }
}
