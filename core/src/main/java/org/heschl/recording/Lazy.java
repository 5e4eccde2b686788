package org.heschl.recording;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Internal. A value that is made once, when it is first asked for. It is thread-safe. */
public final class Lazy<T> implements Supplier<T> {
  private final Supplier<T> maker;
  private @Nullable T value;

  /** Keeps the way to make the value. */
  public Lazy(Supplier<T> maker) {
    this.maker = maker;
  }

  @Override
  public synchronized T get() {
    if (value == null) {
      value = maker.get();
    }
    return value;
  }
}
