package org.heschl.analysis.timescales;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.heschl.analysis.Context;
import org.heschl.analysis.timescales.Comparisons.Sides;
import org.heschl.analysis.timescales.TimescaleTables.SimilarityRow;
import org.heschl.anatomy.Hemisphere;
import org.heschl.pipeline.Outputs;

/** Step 11: how like each hemisphere's mean spectrum each best channel is, itself left out. */
final class Similarity {
  private Similarity() {}

  static void compare(
      List<Spectrum> region,
      String roi,
      Comparisons comparisons,
      Outputs outputs,
      Context context) {
    List<Spectrum> best =
        region.stream()
            .filter(each -> each.best() && each.key().hemisphere() != Hemisphere.UNKNOWN)
            .toList();
    List<ChannelKey> sites = best.stream().map(Spectrum::key).toList();
    if (!Sides.of(sites, new double[sites.size()]).canBeTested()) {
      context.note(
          "Similarity was skipped: it takes two best channels of " + roi + " in each hemisphere.");
      return;
    }
    double[] left =
        IntStream.range(0, best.size())
            .mapToDouble(i -> similarity(best, i, Hemisphere.LEFT))
            .toArray();
    double[] right =
        IntStream.range(0, best.size())
            .mapToDouble(i -> similarity(best, i, Hemisphere.RIGHT))
            .toArray();
    List<SimilarityRow> rows = new ArrayList<>();
    int correct = 0;
    for (int i = 0; i < best.size(); i++) {
      Hemisphere predicted = left[i] > right[i] ? Hemisphere.LEFT : Hemisphere.RIGHT;
      rows.add(new SimilarityRow(sites.get(i), left[i], right[i], predicted));
      correct += predicted == sites.get(i).hemisphere() ? 1 : 0;
    }
    outputs.table(TimescaleTables.SIMILARITY, rows);
    // As in the paper, each test takes one hemisphere's channels, and sets their similarity to the
    // left pattern against their similarity to the right one.
    Sides toLeft = Sides.of(sites, left);
    Sides toRight = Sides.of(sites, right);
    comparisons.mannWhitney("similarity_left", roi, new Sides(toLeft.left(), toRight.left()));
    comparisons.mannWhitney("similarity_right", roi, new Sides(toLeft.right(), toRight.right()));
    comparisons.summarise("similarity_correct", correct);
    comparisons.summarise("similarity_total", best.size());
  }

  /** One over the Euclidean distance to the mean of the hemisphere's other channels. */
  private static double similarity(List<Spectrum> best, int index, Hemisphere hemisphere) {
    double[] own = best.get(index).scaled();
    double[] sum = new double[own.length];
    int others = 0;
    for (int i = 0; i < best.size(); i++) {
      if (i != index && best.get(i).key().hemisphere() == hemisphere) {
        others++;
        for (int f = 0; f < sum.length; f++) {
          sum[f] += best.get(i).scaled()[f];
        }
      }
    }
    double squares = 0;
    for (int f = 0; f < sum.length; f++) {
      squares += Math.pow(own[f] - sum[f] / others, 2);
    }
    return 1 / Math.sqrt(squares);
  }
}
