package org.heschl.signal.filter;

import java.lang.ref.WeakReference;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

/**
 * Large arrays that one task or participant leaves to the next, who then neither clears new ones
 * nor fills the heap with them. They are held weakly, so a full collection takes them. Thread-safe.
 */
final class SpareArrays {
  private static final Queue<WeakReference<float[]>> SPARE = new ConcurrentLinkedQueue<>();

  private SpareArrays() {}

  /** An array of at least this length, with any content. Shorter ones that it meets are dropped. */
  static float[] take(int length) {
    for (WeakReference<float[]> next = SPARE.poll(); next != null; next = SPARE.poll()) {
      float[] array = next.get();
      if (array != null && array.length >= length) {
        return array;
      }
    }
    return new float[length];
  }

  /** Offers an array that the caller will not use again. */
  static void leave(float[] array) {
    SPARE.add(new WeakReference<>(array));
  }
}
