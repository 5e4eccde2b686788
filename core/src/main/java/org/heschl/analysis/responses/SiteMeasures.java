package org.heschl.analysis.responses;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.heschl.analysis.Context;
import org.heschl.analysis.responses.ParticipantResponses.Course;
import org.heschl.analysis.responses.ParticipantResponses.Response;
import org.heschl.analysis.responses.ResponseTables.Intervals;
import org.heschl.analysis.responses.ResponseTables.SiteKey;
import org.heschl.analysis.responses.ResponseTables.SiteRow;
import org.heschl.anatomy.Hemisphere;
import org.heschl.recording.Channel;
import org.heschl.recording.Table;
import org.heschl.response.Responsiveness;
import org.heschl.response.Responsiveness.Verdict;
import org.heschl.stats.Summary;

/** The size and time of one response, before its participant's other sites are known. */
final class SiteMeasures {
  static final int PICTURE_ROWS = 40;

  /** So many of a participant's responses keep their picture. */
  private static final int PICTURES = 16;

  private final Channel channel;
  private final Verdict verdict;
  private final int trialCount;
  private final String unit;
  private final Peak peak;
  private final double meanAmplitude;
  private final double reliability;
  private final Intervals intervals;
  private final Course course;
  private final float[][] picture;

  SiteMeasures(Channel channel, Verdict verdict, Changes trials, TimeAxis axis, long seed) {
    this.channel = channel;
    this.verdict = verdict;
    double[] mean = trials.windowMean();
    trialCount = trials.count();
    unit = trials.unit();
    peak = Peak.of(mean, trials);
    meanAmplitude = Summary.mean(mean);
    reliability =
        Summary.correlation(
            trials.where(t -> t % 2 == 0).windowMean(), trials.where(t -> t % 2 == 1).windowMean());
    intervals = verdict.p() <= Responsiveness.ALPHA ? peak.intervals(trials, seed) : Intervals.NONE;
    course = trials.course(axis);
    picture = trials.picture(PICTURE_ROWS, axis);
  }

  void recordOutliers(Context context) {
    context.leaveOutTrials(channel.name(), verdict.trials() - trialCount, Outliers.REASON);
  }

  /** One participant's responses, with their verdicts corrected over all of them. */
  static List<Response> corrected(List<SiteMeasures> all, String participant) {
    List<Verdict> verdicts =
        Responsiveness.corrected(all.stream().map(each -> each.verdict).toList());
    List<SiteMeasures> clearest =
        all.stream()
            .sorted(Comparator.comparingDouble(each -> each.verdict.p()))
            .limit(PICTURES)
            .toList();
    return IntStream.range(0, all.size())
        .mapToObj(
            i -> all.get(i).response(participant, verdicts.get(i), clearest.contains(all.get(i))))
        .toList();
  }

  private Response response(String participant, Verdict corrected, boolean pictured) {
    return new Response(
        new SiteRow(
            new SiteKey(participant, channel.name(), verdict.signal().name()),
            channel.label("hemisphere").flatMap(Hemisphere::parse).orElse(Hemisphere.UNKNOWN),
            channel.label("roi").orElse(Table.MISSING),
            trialCount,
            peak.amplitude(),
            unit,
            peak.ms(),
            corrected.responsive() ? peak.onsetMs() : Double.NaN,
            reliability,
            corrected.p(),
            corrected.q(),
            corrected.responsive(),
            corrected.t(),
            meanAmplitude,
            corrected.responsive() ? intervals : Intervals.NONE,
            1000 * verdict.signal().smearS()),
        GroupLevel.region(channel),
        course,
        pictured ? picture : new float[0][]);
  }
}
