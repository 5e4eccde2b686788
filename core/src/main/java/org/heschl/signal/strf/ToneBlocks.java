package org.heschl.signal.strf;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.heschl.stats.permutation.Shuffles;

/**
 * A train of tones as the units whose frequencies may be exchanged. A block is an unbroken run of
 * one frequency, which in a random train is nearly always one tone. Blocks trade frequencies only
 * within a stretch of about 20 s, so that a slow drift of the signal cannot pass for tuning.
 */
public final class ToneBlocks {
  private static final int TONES_PER_STRETCH = 64;

  /** Where each block starts among the tones, and at last their number. */
  private final int[] firstTone;

  /** Where each stretch starts among the blocks, and at last their number. */
  private final int[] firstBlock;

  private final int[] stretchOfBlock;
  private final int[] rows;

  public ToneBlocks(Tones tones) {
    double[] hz = tones.frequenciesHz();
    double[] axisHz = tones.axisHz();
    firstTone =
        IntStream.rangeClosed(0, hz.length)
            .filter(k -> k == 0 || k == hz.length || hz[k] != hz[k - 1])
            .toArray();
    int count = firstTone.length - 1;
    rows =
        IntStream.range(0, count).map(b -> Arrays.binarySearch(axisHz, hz[firstTone[b]])).toArray();
    stretchOfBlock = IntStream.range(0, count).map(b -> firstTone[b] / TONES_PER_STRETCH).toArray();
    firstBlock = new int[stretchOfBlock[count - 1] + 2];
    Arrays.stream(stretchOfBlock).forEach(stretch -> firstBlock[stretch + 1]++);
    Arrays.parallelPrefix(firstBlock, Integer::sum);
  }

  public int count() {
    return rows.length;
  }

  /** The first tone of a block; for the one after the last, the number of tones. */
  int firstTone(int block) {
    return firstTone[block];
  }

  int stretchCount() {
    return firstBlock.length - 1;
  }

  /** The first block of a stretch; for the one after the last, the number of blocks. */
  int firstBlock(int stretch) {
    return firstBlock[stretch];
  }

  /** Each block's frequency, as a row of the field; not a copy. */
  int[] rows() {
    return rows;
  }

  /** The same in one draw. */
  int[] shuffledRows(long seed, int draw) {
    int[] next = firstBlock.clone();
    int[] shuffled = new int[count()];
    for (int block : new Shuffles(count(), seed).order(draw)) {
      shuffled[next[stretchOfBlock[block]]++] = rows[block];
    }
    return shuffled;
  }
}
