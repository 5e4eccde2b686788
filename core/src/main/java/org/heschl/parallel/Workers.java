package org.heschl.parallel;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;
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
