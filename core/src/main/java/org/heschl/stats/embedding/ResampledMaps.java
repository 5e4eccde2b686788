package org.heschl.stats.embedding;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import org.heschl.kernel.linalg.PaddedRows;
import org.heschl.parallel.Workers;
import org.heschl.stats.permutation.Draws;

/**
 * The diffusion maps of the means of members' matrices, as many draws choose those members. A batch
 * of means is one matrix product, so that the matrices are fetched from memory once for all of
 * them.
 *
 * @param like the embedding whose nodes and parameters the maps have
 * @param matrices shaped [member][pair], NaN where missing
 * @param fallback the value of a pair that no chosen member has
 * @param groups how many means each draw takes, at most 8
 */
public record ResampledMaps(
    Embedding like, int dimensions, double[][] matrices, double[] fallback, int groups) {
  /** Whom the draws take. */
  public interface Choice {
    /** Counts how often a draw takes each member, in zeros shaped [group][member]. */
    void choose(int draw, double[][] counts);
  }

  /** What one thread does with its draws. */
  public interface Observer {
    /** Takes in a draw. The map of a group holds until that of another is asked for. */
    void observe(int draw, IntFunction<DiffusionMap> mapOfGroup, double[] sums);
  }

  private static final int BATCH = 8;

  /** Makes all draws, and returns the {@code length} sums to which the observers add. */
  public double[] draw(
      int count,
      Choice choice,
      Supplier<Observer> observers,
      int length,
      Workers workers,
      LongConsumer progress) {
    boolean complete =
        Arrays.stream(matrices).flatMapToDouble(Arrays::stream).noneMatch(Double::isNaN);
    double[][] values = PaddedRows.matrix(matrices.length, fallback.length);
    // 1 where a pair is present; one column stands for all if none is missing.
    double[][] present = PaddedRows.matrix(matrices.length, complete ? 1 : fallback.length);
    for (int m = 0; m < matrices.length; m++) {
      for (int pair = 0; pair < fallback.length; pair++) {
        if (!Double.isNaN(matrices[m][pair])) {
          values[m][pair] = matrices[m][pair];
          present[m][complete ? 0 : pair] = 1;
        }
      }
    }
    PaddedRows kernel = like.kernel(count);
    return new Draws(count, BATCH / groups, workers, progress)
        .sum(
            length,
            () -> {
              Observer observer = observers.get();
              DiffusionMap map = like.newMap(dimensions, count);
              double[][] weights = PaddedRows.matrix(BATCH, matrices.length);
              double[][] totals = PaddedRows.matrix(BATCH, fallback.length);
              double[][] counts = PaddedRows.matrix(BATCH, present[0].length);
              double[] mean = new double[fallback.length];
              return (first, some, sums) -> {
                Arrays.stream(weights).forEach(row -> Arrays.fill(row, 0));
                for (int d = 0; d < some; d++) {
                  choice.choose(
                      first + d, Arrays.copyOfRange(weights, d * groups, (d + 1) * groups));
                }
                kernel.multiply(weights, values, matrices.length, totals);
                kernel.multiply(weights, present, matrices.length, counts);
                for (int d = 0; d < some; d++) {
                  int slot = d * groups;
                  observer.observe(
                      first + d,
                      group -> {
                        divide(totals[slot + group], counts[slot + group], complete, mean);
                        map.connect(mean);
                        return map;
                      },
                      sums);
                }
              };
            });
  }

  private void divide(double[] total, double[] count, boolean complete, double[] mean) {
    for (int pair = 0; pair < mean.length; pair++) {
      mean[pair] = total[pair] / count[complete ? 0 : pair];
    }
    for (int pair = 0; !complete && pair < mean.length; pair++) {
      if (count[pair] == 0) {
        mean[pair] = fallback[pair];
      }
    }
  }
}
