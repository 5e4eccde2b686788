package org.heschl.stats.timeseries;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** Two series by their indices: x, then y. */
public record SeriesPair(int first, int second) {
  /** The series that occur in some pairs, rising and each once. */
  public static int[] members(List<SeriesPair> pairs) {
    BitSet members = new BitSet();
    for (SeriesPair pair : pairs) {
      members.set(pair.first);
      members.set(pair.second);
    }
    return members.stream().toArray();
  }

  /** This pair by its places among the {@link #members}. */
  SeriesPair within(int[] members) {
    return new SeriesPair(
        Arrays.binarySearch(members, first), Arrays.binarySearch(members, second));
  }
}
