package org.heschl.analysis.intersubject;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.heschl.analysis.Context;
import org.heschl.analysis.intersubject.Cohort.Electrode;
import org.heschl.analysis.intersubject.IntersubjectTables.Condition;
import org.heschl.analysis.intersubject.IntersubjectTables.FlowCount;
import org.heschl.analysis.intersubject.IntersubjectTables.FlowLink;
import org.heschl.evidence.PersonEffect;
import org.heschl.pipeline.Finding;
import org.heschl.pipeline.Outputs;
import org.heschl.recording.NumericArray;
import org.heschl.stats.Ranks;
import org.heschl.stats.timeseries.Granger;
import org.heschl.stats.timeseries.Lead;
import org.heschl.stats.timeseries.SeriesPair;
import org.heschl.stats.timeseries.Whitening;

/** The part {@code flow}: Granger tests from each electrode to those of all other participants. */
final class Flow {
  static final String FINDING = "directed_flow";

  private final Cohort cohort;
  private final List<Electrode> electrodes;
  private final Clocks clocks;
  private final int order;
  private final double alpha;
  private final Context context;
  private final List<FlowLink> rows = new ArrayList<>();
  private final List<FlowCount> summary = new ArrayList<>();

  Flow(Cohort cohort, Clocks clocks, int order, double alpha, Context context) {
    this.cohort = cohort;
    this.electrodes = cohort.electrodes;
    this.clocks = clocks;
    this.order = order;
    this.alpha = alpha;
    this.context = context;
  }

  /**
   * Tests these conditions, and adds {@code flow.tsv}, {@code flow_summary.tsv} and the matrices.
   *
   * @return the directed links of the task
   */
  List<SeriesPair> run(List<Condition> conditions, Outputs outputs) {
    List<SeriesPair> arrows = new ArrayList<>();
    for (Condition condition : conditions) {
      long pairs = pairCount(condition);
      if (pairs > 0) {
        List<SeriesPair> directed =
            test(condition, cohort.series(condition, cohort.flowBand), pairs, outputs);
        arrows.addAll(condition == Condition.TASK ? directed : List.of());
      }
    }
    outputs.table(IntersubjectTables.FLOW, rows).table(IntersubjectTables.FLOW_SUMMARY, summary);
    outputs
        .rows(PersonEffect.TABLE)
        .addAll(
            personEffects(
                rows.stream()
                    .filter(link -> link.directed() && link.condition() == Condition.TASK)
                    .toList()));
    return arrows;
  }

  /** The median lag of some links, less the offsets of the clocks. */
  static double medianLagMs(List<FlowLink> arrows) {
    return Ranks.median(
        arrows.stream().mapToDouble(link -> link.lagMs() - link.offsetMs()).toArray());
  }

  /** For each person, that of the links which start or end in their brain. */
  static List<PersonEffect> personEffects(List<FlowLink> arrows) {
    Map<String, List<FlowLink>> own = new TreeMap<>();
    for (FlowLink link : arrows) {
      Stream.of(link.participant(), link.participantB())
          .forEach(person -> own.computeIfAbsent(person, name -> new ArrayList<>()).add(link));
    }
    return own.entrySet().stream()
        .map(
            each ->
                new PersonEffect(
                    FINDING, Finding.ALL, each.getKey(), medianLagMs(each.getValue()), "ms"))
        .toList();
  }

  private boolean isPair(int source, int target, Condition condition) {
    Electrode a = electrodes.get(source);
    Electrode b = electrodes.get(target);
    return a.owner() != b.owner() && a.has(condition) && b.has(condition);
  }

  private long pairCount(Condition condition) {
    long[] byOwner = new long[electrodes.get(electrodes.size() - 1).owner() + 1];
    electrodes.stream().filter(e -> e.has(condition)).forEach(e -> byOwner[e.owner()]++);
    long all = 0;
    long pairs = 0;
    for (long own : byOwner) {
      pairs += 2 * all * own;
      all += own;
    }
    return pairs;
  }

  private List<SeriesPair> test(
      Condition condition, double[][] series, long pairs, Outputs outputs) {
    int[] owners = cohort.owners();
    Granger published = Granger.between(series, owners, order, context.workers());
    Granger calibrated =
        Granger.between(Whitening.of(series, context.workers()), owners, order, context.workers());
    outputs.array("flow_g_" + condition, matrix(published));
    warnOfUnfitted(published, calibrated, condition);

    double threshold = alpha / pairs;
    List<SeriesPair> links = passing(published.at(threshold), calibrated.at(threshold));
    List<Lead> leads = Lead.of(series, links, context.workers());
    double[] aligned = clocks.leads(series, links, context.workers());
    double leastLead = Significance.leastLead(Math.min(alpha, Finding.ALPHA / pairs));
    List<Significance> verdicts = new ArrayList<>();
    List<SeriesPair> directed = new ArrayList<>();
    for (int l = 0; l < links.size(); l++) {
      int x = links.get(l).first();
      int y = links.get(l).second();
      Significance verdict = Significance.of(published.p(x, y), calibrated.p(x, y), threshold);
      boolean arrow = verdict.passes() && aligned[l] > leastLead;
      Electrode a = electrodes.get(x);
      Electrode b = electrodes.get(y);
      rows.add(
          new FlowLink(
              condition,
              a.participant(),
              a.name(),
              b.participant(),
              b.name(),
              a.distanceMm(b),
              published.g(x, y),
              cohort.milliseconds(leads.get(l).lagSamples()),
              leads.get(l).z(),
              arrow,
              verdict,
              cohort.milliseconds(clocks.between(a.owner(), b.owner())),
              aligned[l]));
      verdicts.add(verdict);
      if (arrow) {
        directed.add(links.get(l));
      }
    }
    summary.add(
        new FlowCount(
            condition,
            pairs,
            verdicts.stream().filter(Significance::passesAsPublished).count(),
            verdicts.stream().filter(Significance::passes).count(),
            directed.size()));
    return directed;
  }

  private List<SeriesPair> passing(Granger.Verdicts published, Granger.Verdicts calibrated) {
    List<SeriesPair> links = new ArrayList<>();
    for (int x = 0; x < electrodes.size(); x++) {
      for (int y = 0; y < electrodes.size(); y++) {
        if (published.passes(x, y) || calibrated.passes(x, y)) {
          links.add(new SeriesPair(x, y));
        }
      }
    }
    return links;
  }

  private NumericArray matrix(Granger tests) {
    int count = electrodes.size();
    return NumericArray.of(tests.matrix(), count, count)
        .withAxes("source", "target")
        .with("order", "the rows of electrodes.tsv");
  }

  /** Names the electrodes in links that have no result, those with the most first. */
  private void warnOfUnfitted(Granger published, Granger calibrated, Condition condition) {
    int[] failures = new int[electrodes.size()];
    for (int x = 0; x < failures.length; x++) {
      for (int y = 0; y < failures.length; y++) {
        if (Double.isNaN(published.g(x, y) + calibrated.g(x, y)) && isPair(x, y, condition)) {
          failures[x]++;
          failures[y]++;
        }
      }
    }
    List<String> names =
        Ranks.order(failures.length, e -> -failures[e]).stream()
            .filter(e -> failures[e] > 0)
            .map(e -> electrodes.get(e).fullName() + " (" + failures[e] + " links)")
            .toList();
    Significance.warnUnfitted("to the flow in the " + condition, names, context);
  }
}
