package org.heschl.preprocess.events;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.heschl.stats.Ranks;

/**
 * Lays the times of a log over those of triggers, on a clock with another origin and nearly the
 * same speed. Each of a few rows is tried on every trigger; where its neighbours then fall on
 * triggers too, the match is grown outwards while offset and drift are fitted.
 */
final class ClockMatch {
  /** How far a trigger may lie from its row: three frames of a screen, or a sound card's buffer. */
  private static final double TOLERANCE_S = 0.05;

  private static final int ANCHORS = 24;
  private static final int NEIGHBOURS = 6;
  private static final int MOST_GROWN = 2000;

  /** Holds the drift near 0 until the matched rows span more than a few seconds; in s². */
  private static final double DRIFT_PRIOR = 25;

  /** A good match pairs this share of the rows or of the triggers, where both have times. */
  private static final double LEAST_SHARE = 0.8;

  /**
   * One way to lay the log over the triggers.
   *
   * @param triggerOfRow the index of each row's trigger, or -1
   * @param residualS the root mean square of the pairs' distances from the fitted line
   */
  record Match(Line clock, int[] triggerOfRow, int pairs, double residualS) {}

  /** The recording's time as a function of the log's. */
  record Line(double logS, double recordingS, double slope) {
    double at(double timeS) {
      return recordingS + slope * (timeS - logS);
    }
  }

  /** A row on a trigger, and how far its neighbours then lie from triggers. */
  private record Seed(int row, int trigger, double misfitS) {}

  private final double[] logS;
  private final double[] triggersS;
  private final double toleranceS;

  /** Both lists rise strictly, and hold two times or more. */
  ClockMatch(double[] logS, double[] triggersS) {
    this.logS = logS;
    this.triggersS = triggersS;
    this.toleranceS =
        Math.min(TOLERANCE_S, Math.min(usualInterval(logS), usualInterval(triggersS)) / 4);
  }

  /**
   * The best of the good matches: none, one, or several that cannot be told apart. A match beats
   * another by half the residual, and else by more pairs.
   *
   * @param resolutionS differences of residual under this mean nothing
   */
  List<Match> best(double resolutionS) {
    List<Match> good = goodMatches();
    int most = good.stream().mapToInt(Match::pairs).max().orElse(0);
    List<Match> rivals = good.stream().filter(match -> match.pairs >= LEAST_SHARE * most).toList();
    double leastS = rivals.stream().mapToDouble(Match::residualS).min().orElse(0);
    List<Match> close =
        rivals.stream().filter(match -> match.residualS <= 2 * leastS + resolutionS).toList();
    int pairs = close.stream().mapToInt(Match::pairs).max().orElse(0);
    return close.stream().filter(match -> match.pairs == pairs).toList();
  }

  private List<Match> goodMatches() {
    List<Match> good = new ArrayList<>();
    int most = 0;
    int grown = 0;
    for (Seed seed : seeds()) {
      if (reach(seed) < LEAST_SHARE * most
          || good.stream().anyMatch(match -> match.triggerOfRow[seed.row] == seed.trigger)) {
        continue;
      }
      Match match = pair(grow(seed));
      if (isGood(match) && good.stream().noneMatch(other -> isSame(match, other))) {
        good.add(match);
        most = Math.max(most, match.pairs);
      }
      if (++grown == MOST_GROWN) {
        break;
      }
    }
    return good;
  }

  /** Each anchor's closest fit first, then the others by how much could overlap. */
  private List<Seed> seeds() {
    List<Seed> closest = new ArrayList<>();
    List<Seed> all = new ArrayList<>();
    int anchors = Math.min(ANCHORS, logS.length);
    for (int a = 0; a < anchors; a++) {
      int row = (int) ((a + 0.5) * logS.length / anchors);
      List<Seed> fitting =
          IntStream.range(0, triggersS.length)
              .mapToObj(trigger -> new Seed(row, trigger, misfitS(row, trigger)))
              .filter(seed -> seed.misfitS < toleranceS)
              .toList();
      fitting.stream().min(Comparator.comparingDouble(Seed::misfitS)).ifPresent(closest::add);
      all.addAll(fitting);
    }
    all.sort(Comparator.comparingInt(seed -> -reach(seed)));
    closest.addAll(all);
    return closest;
  }

  /**
   * The mean distance of a row's neighbours from triggers; the tolerance if under a third are near.
   */
  private double misfitS(int row, int trigger) {
    int from = Math.max(0, row - NEIGHBOURS);
    int to = Math.min(logS.length, row + NEIGHBOURS + 1);
    int near = -1;
    double sumS = 0;
    for (int r = from; r < to; r++) {
      double timeS = triggersS[trigger] + logS[r] - logS[row];
      double distanceS = Math.abs(triggersS[nearest(timeS)] - timeS);
      near += distanceS <= toleranceS ? 1 : 0;
      sumS += Math.min(distanceS, toleranceS);
    }
    return 3 * near < to - from - 1 ? toleranceS : sumS / (to - from);
  }

  /** The most pairs that a seed can lead to. */
  private int reach(Seed seed) {
    return Math.min(seed.row, seed.trigger)
        + Math.min(logS.length - seed.row, triggersS.length - seed.trigger);
  }

  private Line grow(Seed seed) {
    Fit fit = new Fit();
    fit.add(logS[seed.row], triggersS[seed.trigger]);
    for (int below = seed.row - 1, above = seed.row + 1; below >= 0 || above < logS.length; ) {
      boolean down =
          above == logS.length
              || (below >= 0 && logS[seed.row] - logS[below] < logS[above] - logS[seed.row]);
      double rowS = logS[down ? below-- : above++];
      double timeS = fit.line().at(rowS);
      double triggerS = triggersS[nearest(timeS)];
      if (Math.abs(triggerS - timeS) <= toleranceS) {
        fit.add(rowS, triggerS);
      }
    }
    return fit.line();
  }

  /** Gives each trigger to the row nearest to it, and fits the line to those pairs. */
  private Match pair(Line clock) {
    int[] triggerOfRow = new int[logS.length];
    Arrays.fill(triggerOfRow, -1);
    int lastRow = -1;
    for (int row = 0; row < logS.length; row++) {
      int trigger = nearest(clock.at(logS[row]));
      double distanceS = Math.abs(triggersS[trigger] - clock.at(logS[row]));
      boolean isTaken = lastRow >= 0 && triggerOfRow[lastRow] == trigger;
      if (distanceS
          <= (isTaken ? Math.abs(triggersS[trigger] - clock.at(logS[lastRow])) : toleranceS)) {
        if (isTaken) {
          triggerOfRow[lastRow] = -1;
        }
        triggerOfRow[row] = trigger;
        lastRow = row;
      }
    }
    int[] rows = IntStream.range(0, logS.length).filter(row -> triggerOfRow[row] >= 0).toArray();
    Fit fit = new Fit();
    Arrays.stream(rows).forEach(row -> fit.add(logS[row], triggersS[triggerOfRow[row]]));
    Line fitted = fit.line();
    double meanSquare =
        Arrays.stream(rows)
            .mapToDouble(row -> Math.pow(triggersS[triggerOfRow[row]] - fitted.at(logS[row]), 2))
            .average()
            .orElse(0);
    return new Match(fitted, triggerOfRow, rows.length, Math.sqrt(meanSquare));
  }

  /** Chance pairs are spread evenly over the tolerance, so their residual is 0.58 of it. */
  private boolean isGood(Match match) {
    double fromS = Math.max(triggersS[0], match.clock.at(logS[0])) - toleranceS;
    double toS =
        Math.min(triggersS[triggersS.length - 1], match.clock.at(logS[logS.length - 1]))
            + toleranceS;
    long rows =
        Arrays.stream(logS).map(match.clock::at).filter(s -> s >= fromS && s <= toS).count();
    long triggers = Arrays.stream(triggersS).filter(s -> s >= fromS && s <= toS).count();
    int shorter = Math.min(logS.length, triggersS.length);
    // A few intervals can agree by chance with some stretch of a long list.
    int enough =
        logS.length == triggersS.length ? Math.min(shorter, 2 * NEIGHBOURS) : 2 * NEIGHBOURS;
    boolean isWhole =
        match.pairs == shorter && Math.max(logS.length, triggersS.length) <= 2 * shorter;
    return (match.pairs >= enough || isWhole)
        && 2 * match.pairs >= shorter
        && match.pairs >= LEAST_SHARE * Math.min(rows, triggers)
        && match.residualS <= 0.3 * toleranceS;
  }

  private boolean isSame(Match one, Match other) {
    return Math.abs(one.clock.recordingS - other.clock.at(one.clock.logS)) <= toleranceS;
  }

  private int nearest(double timeS) {
    int found = Arrays.binarySearch(triggersS, timeS);
    int after = Math.min(triggersS.length - 1, found >= 0 ? found : -found - 1);
    return after > 0 && timeS - triggersS[after - 1] < triggersS[after] - timeS ? after - 1 : after;
  }

  private static double usualInterval(double[] timesS) {
    return Ranks.median(
        IntStream.range(1, timesS.length).mapToDouble(i -> timesS[i] - timesS[i - 1]).toArray());
  }

  /** A straight line by least squares, with Welford's updates, which bear a clock at 1.7e9 s. */
  private static final class Fit {
    private int count;
    private double meanX;
    private double meanY;
    private double squares = DRIFT_PRIOR;
    private double products = DRIFT_PRIOR;

    void add(double x, double y) {
      double dx = x - meanX;
      meanX += dx / ++count;
      meanY += (y - meanY) / count;
      squares += dx * (x - meanX);
      products += dx * (y - meanY);
    }

    Line line() {
      return new Line(meanX, meanY, products / squares);
    }
  }
}
