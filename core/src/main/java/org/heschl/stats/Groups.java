package org.heschl.stats;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Sorts items into groups. Groups come in order of appearance, and so do the items of each. */
public final class Groups {
  private Groups() {}

  /** The items that have each key. */
  public static <K, T> Map<K, List<T>> of(Stream<T> items, Function<T, K> key) {
    return items.collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()));
  }

  /** The same for the numbers 0 to {@code count - 1}. */
  public static <K> Map<K, List<Integer>> ofIndices(int count, IntFunction<K> key) {
    return of(IntStream.range(0, count).boxed(), key::apply);
  }

  /** Adjoining items, so many at a time; the last group may have fewer. */
  public static <T> List<List<T>> ofSize(List<T> items, int size) {
    return IntStream.iterate(0, from -> from < items.size(), from -> from + size)
        .mapToObj(from -> items.subList(from, Math.min(items.size(), from + size)))
        .toList();
  }
}
