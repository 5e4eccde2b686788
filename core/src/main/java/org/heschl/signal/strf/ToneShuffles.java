package org.heschl.signal.strf;

import static org.heschl.signal.strf.Activations.BATCH;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.heschl.kernel.linalg.Multiples;
import org.heschl.stats.Summary;

/**
 * Whether the responses of a batch of traces depend on frequency. The tones keep their times and
 * trade their frequencies, so a trace that answers all of them alike has the same score in every
 * draw, however strongly it answers. One thread reuses it.
 */
final class ToneShuffles {
  /** Neighbouring frequencies are pooled by a Gaussian of this SD: most curves are no narrower. */
  private static final double POOLING_OCT = 0.35;

  private static final double POOLING_REACH_SD = 3;
  private static final double SLOT_S = 0.25;

  private final double[] onsetsS;
  private final Lags window;
  private final ToneBlocks blocks;
  private final int[][] drawnRows;

  /** Shaped [frequency][frequency]. */
  private final float[][] pooling;

  /** The SD that chance gives each pooled sum of responses of unit variance. */
  private final double[] spreads;

  /** Shaped [block][span of lags * BATCH + trace]; like them, the next three hold such cells. */
  private final float[][] responses;

  private final float[][] byRow;
  private final float[] pooled;
  private final float[] best;

  ToneShuffles(Tones tones, Lags window, int draws, long seed) {
    this.onsetsS = tones.onsetsS();
    this.window = window;
    this.blocks = new ToneBlocks(tones);
    this.drawnRows = new int[draws][];
    Arrays.setAll(drawnRows, draw -> blocks.shuffledRows(seed, draw));
    double[] axisHz = tones.axisHz();
    pooling = new float[axisHz.length][axisHz.length];
    for (int row = 0; row < axisHz.length; row++) {
      for (int other = 0; other < axisHz.length; other++) {
        double away = Tones.octave(axisHz[other] / axisHz[row]) / POOLING_OCT;
        pooling[row][other] =
            Math.abs(away) < POOLING_REACH_SD ? (float) StrictMath.exp(-away * away / 2) : 0;
      }
    }
    spreads =
        Arrays.stream(pooling)
            .map(weights -> Arrays.stream(blocks.rows()).mapToDouble(row -> weights[row]).toArray())
            .mapToDouble(weights -> Summary.sd(weights) * Math.sqrt(weights.length))
            .toArray();
    int cells = LagSums.spanCount(window) * BATCH;
    responses = new float[blocks.count()][cells];
    byRow = new float[axisHz.length][cells];
    pooled = new float[cells];
    best = new float[cells];
  }

  /** Takes the next batch: each block's mean response, less that of its stretch, in SDs. */
  void load(LagSums sums) {
    for (int b = 0; b < responses.length; b++) {
      Arrays.fill(responses[b], 0);
      int first = blocks.firstTone(b);
      int end = blocks.firstTone(b + 1);
      for (int k = first; k < end; k++) {
        sums.addResponse(onsetsS[k], window, 1f / (end - first), responses[b]);
      }
    }
    for (int stretch = 0; stretch < blocks.stretchCount(); stretch++) {
      centre(blocks.firstBlock(stretch), blocks.firstBlock(stretch + 1));
    }
    standardise();
  }

  private void centre(int first, int end) {
    Arrays.fill(pooled, 0);
    for (int b = first; b < end; b++) {
      Multiples.add(1f / (end - first), responses[b], pooled);
    }
    for (int b = first; b < end; b++) {
      Multiples.add(-1f, pooled, responses[b]);
    }
  }

  private void standardise() {
    float[] scales = new float[pooled.length];
    for (float[] response : responses) {
      for (int i = 0; i < scales.length; i++) {
        scales[i] += response[i] * response[i];
      }
    }
    for (int i = 0; i < scales.length; i++) {
      scales[i] = scales[i] > 0 ? (float) Math.sqrt(responses.length / scales[i]) : 0;
    }
    for (float[] response : responses) {
      for (int i = 0; i < scales.length; i++) {
        response[i] *= scales[i];
      }
    }
  }

  /** Each trace's z in one draw. */
  double[] scores(int draw) {
    search(drawnRows[draw]);
    double[] scores = new double[BATCH];
    Arrays.setAll(scores, trace -> best[bestCell(trace)]);
    return scores;
  }

  /** What the first so many traces make of the tones as they were played. */
  Preference[] preferences(int count) {
    search(blocks.rows());
    return IntStream.range(0, count)
        .map(this::bestCell)
        .mapToObj(cell -> preference(best[cell], cell))
        .toArray(Preference[]::new);
  }

  /** Sets each cell of {@link #best} to its largest z at any frequency. */
  private void search(int[] rows) {
    Arrays.stream(byRow).forEach(sums -> Arrays.fill(sums, 0));
    for (int b = 0; b < rows.length; b++) {
      Multiples.add(1f, responses[b], byRow[rows[b]]);
    }
    Arrays.fill(best, Float.NEGATIVE_INFINITY);
    for (int row = 0; row < byRow.length; row++) {
      Arrays.fill(pooled, 0);
      for (int other = 0; other < byRow.length; other++) {
        if (pooling[row][other] > 0) {
          Multiples.add((float) (pooling[row][other] / spreads[row]), byRow[other], pooled);
        }
      }
      keepLargest(pooled, best);
    }
  }

  private static void keepLargest(float[] values, float[] largest) {
    for (int i = 0; i < values.length; i++) {
      largest[i] = Math.max(largest[i], values[i]);
    }
  }

  private int bestCell(int trace) {
    int cell = trace;
    for (int other = trace; other < best.length; other += BATCH) {
      cell = best[other] > best[cell] ? other : cell;
    }
    return cell;
  }

  /** The blocks of each frequency go to the two halves in turn. */
  private Preference preference(double z, int cell) {
    int[] rows = blocks.rows();
    double[][] sums = new double[2][byRow.length];
    int[][] counts = new int[2][byRow.length];
    for (int b = 0; b < rows.length; b++) {
      int half = counts[0][rows[b]] - counts[1][rows[b]];
      sums[half][rows[b]] += responses[b][cell];
      counts[half][rows[b]]++;
    }
    float[] noise = new float[Preference.SLOTS];
    for (int b = 0; b < rows.length; b++) {
      float mean = byRow[rows[b]][cell] / (counts[0][rows[b]] + counts[1][rows[b]]);
      noise[(int) (onsetsS[blocks.firstTone(b)] / SLOT_S) % noise.length] +=
          responses[b][cell] - mean;
    }
    return new Preference(
        z, new double[][] {curve(sums[0], counts[0]), curve(sums[1], counts[1])}, noise);
  }

  private double[] curve(double[] sums, int[] counts) {
    double[] curve = new double[sums.length];
    for (int row = 0; row < curve.length; row++) {
      double sum = 0;
      double weight = 0;
      for (int other = 0; other < curve.length; other++) {
        sum += pooling[row][other] * sums[other];
        weight += (double) pooling[row][other] * counts[other];
      }
      curve[row] = weight > 0 ? sum / weight : 0;
    }
    return curve;
  }
}
