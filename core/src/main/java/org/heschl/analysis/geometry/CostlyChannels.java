package org.heschl.analysis.geometry;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * Trades channels against time, since a cell that any kept channel marks is lost to all. Channels
 * share the blame for a cell, so that a few that misbehave together go together.
 */
final class CostlyChannels {
  private CostlyChannels() {}

  /**
   * Removes the most blamed channel again and again, up to half of them, and keeps the earliest
   * stage with the most channels x unmarked cells.
   *
   * @return the places among {@code marks} of the channels removed by then
   */
  static List<Integer> find(List<BitSet> marks, int cells) {
    int[][] marked = marks.stream().map(set -> set.stream().toArray()).toArray(int[][]::new);
    int[] markers = new int[cells];
    long unmarked = cells;
    for (int[] channel : marked) {
      for (int cell : channel) {
        unmarked -= markers[cell]++ == 0 ? 1 : 0;
      }
    }
    List<Integer> removed = new ArrayList<>();
    long most = marked.length * unmarked;
    int bestStage = 0;
    while (unmarked < cells && removed.size() < marked.length / 2) {
      int worst = mostBlamed(marked, markers);
      for (int cell : marked[worst]) {
        unmarked += --markers[cell] == 0 ? 1 : 0;
      }
      marked[worst] = new int[0];
      removed.add(worst);
      if ((marked.length - removed.size()) * unmarked > most) {
        most = (marked.length - removed.size()) * unmarked;
        bestStage = removed.size();
      }
    }
    return removed.subList(0, bestStage);
  }

  private static int mostBlamed(int[][] marked, int[] markers) {
    int worst = 0;
    double most = 0;
    for (int channel = 0; channel < marked.length; channel++) {
      double blame = 0;
      for (int cell : marked[channel]) {
        blame += 1.0 / markers[cell];
      }
      if (blame > most + 1e-9) { // A tie goes to the lower index, however the sums round.
        most = blame;
        worst = channel;
      }
    }
    return worst;
  }
}
