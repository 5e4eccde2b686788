package org.heschl.analysis.responses;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.heschl.analysis.Context;
import org.heschl.analysis.responses.ParticipantResponses.Course;
import org.heschl.analysis.responses.ParticipantResponses.Difference;
import org.heschl.analysis.responses.ResponseTables.ContrastRow;
import org.heschl.analysis.responses.ResponseTables.SiteKey;
import org.heschl.preprocess.Contrast;
import org.heschl.recording.Channel;
import org.heschl.response.Responsiveness;
import org.heschl.response.Signal;
import org.heschl.response.TraceReader;
import org.heschl.response.Traces;
import org.heschl.stats.permutation.ClusterTest;
import org.heschl.stats.permutation.ClusterTest.Cluster;
import org.heschl.stats.test.Fdr;
import org.jspecify.annotations.Nullable;

/** One contrast at one signal of one site, before its participant's other sites are known. */
final class Comparison {
  /** Every comparison gets so many shuffles, and the heaviest get more. */
  private static final int FIRST_DRAWS = 960;

  private final Channel channel;
  private final Signal signal;
  private final Contrast contrast;
  private final int countA;
  private final int countB;
  private final String unit;
  private final Cluster cluster;
  private final double effect;
  private final double fromMs;
  private final double toMs;
  private final Course course;
  private final double firstP;

  /** Kept only while more draws would change p. */
  private final @Nullable ClusterTest unsettled;

  private Comparison(
      Channel channel,
      Signal signal,
      Contrast contrast,
      Changes a,
      Changes b,
      TimeAxis axis,
      long seed) {
    this.channel = channel;
    this.signal = signal;
    this.contrast = contrast;
    countA = a.count();
    countB = b.count();
    unit = a.unit();
    ClusterTest test = new ClusterTest(a.window(), b.window());
    cluster = test.heaviest();
    firstP = test.p(FIRST_DRAWS, seed);
    unsettled = ClusterTest.isRough(firstP, FIRST_DRAWS) ? test : null;
    double[] meanA = a.windowMean();
    double[] meanB = b.windowMean();
    boolean none = cluster.mass() == 0;
    effect =
        IntStream.range(cluster.from(), none ? meanA.length : cluster.to())
            .mapToDouble(i -> meanA[i] - meanB[i])
            .average()
            .orElseThrow();
    fromMs = none ? Double.NaN : a.ms(cluster.from());
    toMs = none ? Double.NaN : a.ms(cluster.to() - 1);
    course = less(a.course(axis), b.course(axis));
  }

  /** Compares the two sides; empty if the site has too few trials of one. */
  static Optional<Comparison> of(
      Contrast contrast, Channel channel, Traces traces, Changes trials, TimeAxis axis, long seed) {
    Changes a = trials.where(t -> contrast.a().contains(traces.label(t)));
    Changes b = trials.where(t -> contrast.b().contains(traces.label(t)));
    return Math.min(a.count(), b.count()) < TraceReader.FEWEST_TRIALS
        ? Optional.empty()
        : Optional.of(new Comparison(channel, traces.signal(), contrast, a, b, axis, seed));
  }

  private static Course less(Course a, Course b) {
    Course difference = new Course(a.mean().clone(), a.error().clone());
    for (int i = 0; i < a.mean().length; i++) {
      difference.mean()[i] -= b.mean()[i];
      difference.error()[i] = (float) Math.hypot(a.error()[i], b.error()[i]);
    }
    return difference;
  }

  /**
   * One participant's differences, corrected over all of them. Benjamini-Hochberg holds the kth
   * smallest p against k times the level of the first, so the kth needs a kth of the draws.
   */
  static List<Difference> corrected(List<Comparison> all, long seed, Context context) {
    List<Comparison> byStrength =
        all.stream()
            .sorted(
                Comparator.<Comparison>comparingDouble(each -> each.firstP)
                    .thenComparingDouble(each -> -Math.abs(each.cluster.mass())))
            .toList();
    int most = Responsiveness.drawsFor(all.size());
    double[] p =
        context
            .workers()
            .map(all.size(), i -> all.get(i).p(most / (1 + byStrength.indexOf(all.get(i))), seed))
            .stream()
            .mapToDouble(value -> value)
            .toArray();
    double[] q = Fdr.adjust(p);
    return IntStream.range(0, p.length)
        .mapToObj(i -> all.get(i).difference(context.participant(), p[i], q[i]))
        .toList();
  }

  private double p(int draws, long seed) {
    return unsettled == null || draws <= FIRST_DRAWS ? firstP : unsettled.p(draws, seed);
  }

  private Difference difference(String participant, double p, double q) {
    return new Difference(
        new ContrastRow(
            new SiteKey(participant, channel.name(), signal.name()),
            contrast.name(),
            countA,
            countB,
            effect,
            unit,
            fromMs,
            toMs,
            p,
            q,
            q <= Responsiveness.ALPHA,
            cluster.mass()),
        GroupLevel.region(channel),
        course);
  }
}
