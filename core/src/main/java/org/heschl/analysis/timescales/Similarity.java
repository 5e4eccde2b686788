package org.heschl.analysis.timescales;

import java.util.List;
import java.util.stream.IntStream;
import org.heschl.analysis.Context;
import org.heschl.analysis.timescales.Comparisons.Sides;
import org.heschl.pipeline.Outputs;
import org.heschl.recording.Table;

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
            .filter(each -> each.best() && !each.site().hemisphere().equals(Table.MISSING))
            .toList();
    List<Site> sites = best.stream().map(Spectrum::site).toList();
    if (!Sides.of(sites, new double[sites.size()]).canBeTested()) {
      context.note(
          "Similarity was skipped: it takes two best channels of " + roi + " in each hemisphere.");
      return;
    }
    double[] left =
        IntStream.range(0, best.size()).mapToDouble(i -> similarity(best, i, Site.LEFT)).toArray();
    double[] right =
        IntStream.range(0, best.size()).mapToDouble(i -> similarity(best, i, Site.RIGHT)).toArray();
    Table.Builder table = Site.table("similarity_left", "similarity_right", "predicted");
    int correct = 0;
    for (int i = 0; i < best.size(); i++) {
      String predicted = left[i] > right[i] ? Site.LEFT : Site.RIGHT;
      table.row(sites.get(i).cells(), left[i], right[i], predicted);
      correct += predicted.equals(sites.get(i).hemisphere()) ? 1 : 0;
    }
    outputs.table("similarity", table.build());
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
  private static double similarity(List<Spectrum> best, int index, String hemisphere) {
    double[] own = best.get(index).scaled();
    double[] sum = new double[own.length];
    int others = 0;
    for (int i = 0; i < best.size(); i++) {
      if (i != index && best.get(i).site().hemisphere().equals(hemisphere)) {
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
