package org.heschl.stats.discriminant;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.heschl.parallel.Workers;
import org.heschl.stats.Ranks;
import org.heschl.stats.test.PairedT;

/**
 * Whether several electrodes decode a contrast's held-out trials better than the best one does.
 *
 * <p>Each electrode has a discriminant of its own over all its bands, and a network adds up the
 * scores of those that separate the sides by themselves. So it has no band that the single
 * electrode lacks, and cannot use a silent electrode to cancel noise. The electrodes, their weights
 * and the window are all chosen without the fold that they are judged on.
 */
public final class Contest {
  /**
   * How one of the two did.
   *
   * @param window with {@code electrodes}, what it chooses on all trials
   * @param dPrime on held-out trials; unlike the accuracy, it has no ceiling
   */
  public record Entrant(int window, List<Integer> electrodes, double dPrime, double accuracy) {}

  /**
   * What came of it.
   *
   * @param margin half the 95 % interval of the network's gain in d'
   * @param p the larger of two: that the network gains, and that it still decodes without the best
   *     electrode. The second fails where it only gains by being surer to include that one.
   */
  public record Outcome(Entrant network, Entrant single, double margin, double p) {}

  /** The share of a window's {@link #informative} electrodes that may be so by chance. */
  public static final double FALSE_DISCOVERIES = ElectrodeRules.FALSE_DISCOVERIES;

  private record Choice(int window, List<Integer> electrodes) {}

  private final Samples samples;
  private final int folds;
  private final List<ElectrodeRules> windows;

  /** Fits every electrode in every window. The sides need 10 samples each. */
  public Contest(Features features, Samples samples, int folds, Workers workers) {
    this.samples = samples;
    this.folds = Math.min(folds, Math.max(samples.a().count(), samples.b().count()));
    windows =
        workers.map(samples.windows(), w -> new ElectrodeRules(features, samples, w, this.folds));
  }

  /** The electrodes that each separate the sides in a window, on all trials. */
  public List<Integer> informative(int window) {
    return IntStream.of(windows.get(window).informative(folds)).boxed().toList();
  }

  /** Judges both on each fold in turn. */
  public Outcome outcome() {
    Choice best = single(folds);
    HeldOutScores together = new HeldOutScores(samples, folds);
    HeldOutScores alone = new HeldOutScores(samples, folds);
    HeldOutScores others = new HeldOutScores(samples, folds);
    for (int fold = 0; fold < folds; fold++) {
      Choice network = network(fold);
      List<Integer> rest =
          network.electrodes.stream().filter(e -> !best.electrodes.contains(e)).toList();
      together.keep(fold, scores(fold, network));
      alone.keep(fold, scores(fold, single(fold)));
      others.keep(fold, scores(fold, new Choice(network.window, rest)));
    }
    double[] gains = together.pseudovalues();
    double[] less = alone.pseudovalues();
    Arrays.setAll(gains, trial -> gains[trial] - less[trial]);
    PairedT gain = PairedT.of(gains);
    return new Outcome(
        entrant(network(folds), together),
        entrant(best, alone),
        gain.high95() - gain.mean(),
        Math.max(pAboveZero(gain), pAboveZero(PairedT.of(others.pseudovalues()))));
  }

  private Choice single(int fold) {
    return inBestWindow(fold, rules -> new int[] {rules.best(fold)});
  }

  /** Where no electrode is informative, the best one stands in. */
  private Choice network(int fold) {
    return inBestWindow(
        fold,
        rules -> {
          int[] members = rules.informative(fold);
          return members.length > 0 ? members : new int[] {rules.best(fold)};
        });
  }

  private Choice inBestWindow(int fold, Function<ElectrodeRules, int[]> choose) {
    int window =
        Ranks.largest(
            windows.stream().mapToDouble(w -> w.promise(fold, choose.apply(w))).toArray());
    return new Choice(window, IntStream.of(choose.apply(windows.get(window))).boxed().toList());
  }

  private double[] scores(int fold, Choice choice) {
    return windows
        .get(choice.window)
        .scores(fold, choice.electrodes.stream().mapToInt(e -> e).toArray());
  }

  private static Entrant entrant(Choice choice, HeldOutScores scores) {
    return new Entrant(choice.window, choice.electrodes, scores.dPrime(), scores.accuracy());
  }

  private static double pAboveZero(PairedT test) {
    if (Double.isNaN(test.t())) {
      return 1;
    }
    return test.t() > 0 ? test.pTwoSided() / 2 : 1 - test.pTwoSided() / 2;
  }
}
