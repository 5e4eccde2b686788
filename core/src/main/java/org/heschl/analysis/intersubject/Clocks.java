package org.heschl.analysis.intersubject;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.apache.commons.statistics.distribution.TDistribution;
import org.heschl.analysis.intersubject.IntersubjectTables.ClockOffset;
import org.heschl.analysis.intersubject.IntersubjectTables.Condition;
import org.heschl.parallel.Workers;
import org.heschl.pipeline.Finding;
import org.heschl.stats.Groups;
import org.heschl.stats.Ranks;
import org.heschl.stats.test.Paired;
import org.heschl.stats.timeseries.Delay;
import org.heschl.stats.timeseries.Lead;
import org.heschl.stats.timeseries.SeriesPair;
import org.heschl.stats.timeseries.Spearman;

/**
 * How late each person's clock makes them. Sites that lie at one place in two brains should answer
 * the sound at one time, so the lag that such sites share is taken to be the clocks'.
 */
final class Clocks {
  /** Each moves everybody to where their partners put them; a few dozen would do. */
  private static final int SWEEPS = 200;

  /** In samples: delays are drawn this far towards whole samples, however many sites there are. */
  private static final double FINEST = 0.02;

  /** With few witnesses the doubt rests on their own errors, which are well known. */
  private static final int LEAST_FREEDOM = 8;

  /** Two matched electrodes that share a response, with their owners. */
  private record Witness(SeriesPair electrodes, SeriesPair people, Delay delay) {}

  /** The median delay of the witnesses between two people, as one of them sees it. */
  private record Tie(int partner, double partnerIsLater, int witnesses) {}

  private final Cohort cohort;
  private final List<Witness> witnesses = new ArrayList<>();

  /** By person, in samples from the median of their circle; NaN for somebody without a witness. */
  private final double[] offsets;

  /** By person: the first of those to whom a chain of witnesses leads. */
  private final int[] circles;

  /** The witnesses' electrodes, less one for each offset. */
  private final int freedom;

  /** How far, in samples, the lag between two matched sites strays from that of the clocks. */
  private final double doubt;

  Clocks(Cohort cohort, List<SeriesPair> matched, Workers workers) {
    this.cohort = cohort;
    if (!matched.isEmpty()) {
      findWitnesses(matched, workers);
    }
    int people = cohort.people.size();
    List<List<Tie>> ties = ties();
    circles = new int[people];
    Arrays.fill(circles, -1);
    IntStream.range(0, people).forEach(person -> join(person, person, ties));
    offsets = fit(ties);
    freedom =
        SeriesPair.members(witnesses.stream().map(Witness::electrodes).toList()).length
            - (int) Arrays.stream(offsets).filter(Double::isFinite).count();
    doubt = doubt();
  }

  /** An offset may hide a shared response at no lag, so each pair is judged at its best lag. */
  private void findWitnesses(List<SeriesPair> matched, Workers workers) {
    double[][] series = cohort.series(Condition.TASK, cohort.flowBand);
    List<Spearman> correlations = Spearman.of(series, matched, workers);
    List<Delay> delays = Delay.of(series, matched, workers);
    double level = Finding.ALPHA / matched.size() / (2 * Lead.FURTHEST_LAG + 1);
    int[] owners = cohort.owners();
    for (int p = 0; p < matched.size(); p++) {
      Delay delay = delays.get(p);
      double samples = correlations.get(p).effectiveSamples();
      SeriesPair pair = matched.get(p);
      if (delay.rho() > 0
          && Double.isFinite(delay.error() + samples)
          && Paired.pOfCorrelation(delay.rho(), samples) < level) {
        witnesses.add(
            new Witness(pair, new SeriesPair(owners[pair.first()], owners[pair.second()]), delay));
      }
    }
  }

  private List<List<Tie>> ties() {
    List<List<Tie>> ties = new ArrayList<>();
    cohort.people.forEach(person -> ties.add(new ArrayList<>()));
    Groups.of(witnesses.stream(), Witness::people)
        .forEach(
            (two, own) -> {
              double delay =
                  Ranks.median(own.stream().mapToDouble(w -> w.delay.samples()).toArray());
              ties.get(two.first()).add(new Tie(two.second(), delay, own.size()));
              ties.get(two.second()).add(new Tie(two.first(), -delay, own.size()));
            });
    return ties;
  }

  private void join(int person, int circle, List<List<Tie>> ties) {
    if (circles[person] < 0) {
      circles[person] = circle;
      ties.get(person).forEach(tie -> join(tie.partner, circle, ties));
    }
  }

  /** Weighted least squares, by the method of Gauss and Seidel. */
  private double[] fit(List<List<Tie>> ties) {
    double[] fitted = new double[circles.length];
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      for (int person = 0; person < fitted.length; person++) {
        double sum = 0;
        int weight = 0;
        for (Tie tie : ties.get(person)) {
          sum += tie.witnesses * (fitted[tie.partner] - tie.partnerIsLater);
          weight += tie.witnesses;
        }
        fitted[person] = sum / weight;
      }
    }
    for (List<Integer> circle : Groups.ofIndices(fitted.length, p -> circles[p]).values()) {
      double middle = Ranks.median(circle.stream().mapToDouble(p -> fitted[p]).toArray());
      circle.forEach(p -> fitted[p] -= middle);
    }
    return fitted;
  }

  /** The scatter of the witnesses about the fit, or their own error where they are too few. */
  private double doubt() {
    double error = Ranks.median(witnesses.stream().mapToDouble(w -> w.delay.error()).toArray());
    if (freedom <= 0) {
      return error;
    }
    double[] strays =
        witnesses.stream()
            .mapToDouble(w -> w.delay.samples() - between(w.people.first(), w.people.second()))
            .toArray();
    long fitted = Arrays.stream(offsets).filter(Double::isFinite).count();
    return Math.max(error, Ranks.robustSd(strays) * Math.sqrt(1 + (double) fitted / freedom));
  }

  /** How many samples later the second person is than the first; NaN if nothing tells. */
  double between(int first, int second) {
    return circles[first] == circles[second] ? offsets[second] - offsets[first] : Double.NaN;
  }

  /**
   * Each link's z of the lead on one clock, or that of its lag against the scatter of the matched
   * sites if this is less. NaN where the two clocks cannot be compared.
   */
  double[] leads(double[][] series, List<SeriesPair> links, Workers workers) {
    int[] owners = cohort.owners();
    double[] byElectrode = Arrays.stream(owners).mapToDouble(owner -> offsets[owner]).toArray();
    List<Lead> leads = Lead.beyondOffsets(series, links, byElectrode, workers);
    TDistribution scatter = TDistribution.of(Math.max(LEAST_FREEDOM, freedom));
    NormalDistribution normal = NormalDistribution.of(0, 1);
    double[] z = new double[links.size()];
    workers.forEach(
        z.length,
        l -> {
          double lag = leads.get(l).lagSamples() / doubt;
          double offset = between(owners[links.get(l).first()], owners[links.get(l).second()]);
          z[l] =
              Double.isNaN(lag + offset)
                  ? Double.NaN
                  : Math.min(
                      leads.get(l).z(),
                      Math.signum(lag)
                          * normal.inverseSurvivalProbability(
                              scatter.survivalProbability(Math.abs(lag))));
        });
    return z;
  }

  /** {@code clocks.tsv}. */
  List<ClockOffset> rows() {
    int[] owners = cohort.owners();
    int[] sites = new int[offsets.length];
    for (int e : SeriesPair.members(witnesses.stream().map(Witness::electrodes).toList())) {
      sites[owners[e]]++;
    }
    // A median absolute deviation is worth about half the degrees of freedom of an SD.
    TDistribution t = TDistribution.of(Math.max(2, freedom / 2.0));
    return IntStream.range(0, offsets.length)
        .filter(person -> sites[person] > 0)
        .mapToObj(
            person -> {
              double offsetMs = cohort.milliseconds(offsets[person]);
              double errorMs =
                  cohort.milliseconds(Math.hypot(doubt / Math.sqrt(sites[person]), FINEST));
              double marginMs = t.inverseSurvivalProbability(0.025) * errorMs;
              return new ClockOffset(
                  cohort.people.get(person).participant(),
                  sites[person],
                  offsetMs,
                  offsetMs - marginMs,
                  offsetMs + marginMs,
                  offsetMs == 0 ? 1 : 2 * t.survivalProbability(Math.abs(offsetMs / errorMs)),
                  cohort.milliseconds(doubt));
            })
        .toList();
  }
}
