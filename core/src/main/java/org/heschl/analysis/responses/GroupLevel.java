package org.heschl.analysis.responses;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.TDistribution;
import org.heschl.analysis.responses.ParticipantResponses.Course;
import org.heschl.analysis.responses.ResponseTables.GroupKey;
import org.heschl.analysis.responses.ResponseTables.GroupRow;
import org.heschl.analysis.responses.ResponseTables.SiteKey;
import org.heschl.evidence.PersonEffect;
import org.heschl.parallel.Workers;
import org.heschl.pipeline.Outputs;
import org.heschl.preprocess.Sensors;
import org.heschl.recording.Channel;
import org.heschl.recording.Table;
import org.heschl.response.Responsiveness;
import org.heschl.response.Window;
import org.heschl.stats.Ranks;
import org.heschl.stats.Summary;
import org.heschl.stats.permutation.SignFlipTest;
import org.heschl.stats.test.Fdr;

/**
 * Step 5: each person's mean over a region, then sign flips over people. Every site enters, since
 * choosing the responsive ones would decide the answer.
 */
final class GroupLevel {
  /** With five, flipping every sign or none is already one draw in 16. */
  static final int FEWEST_PEOPLE = 6;

  private record Tested(GroupKey key, int people, Course course, int peak, double t, double p) {}

  private final TimeAxis axis;
  private final Window window;
  private final Map<GroupKey, Map<String, List<float[]>>> coursesByPerson = new LinkedHashMap<>();

  GroupLevel(TimeAxis axis, Window window) {
    this.axis = axis;
    this.window = window;
  }

  /** What a site stands for. Contacts in two heads have nothing in common but a region. */
  static String region(Channel channel) {
    return Sensors.isIntracranial(channel)
        ? channel.label("roi").orElse(Table.MISSING)
        : channel.name();
  }

  /** Takes in a site's response, with "n/a" as the contrast, or one of its differences. */
  void add(SiteKey site, String region, String contrast, String unit, Course course) {
    if (!region.equals(Table.MISSING)) {
      coursesByPerson
          .computeIfAbsent(
              new GroupKey(region, site.signal(), contrast, unit), key -> new LinkedHashMap<>())
          .computeIfAbsent(site.participant(), person -> new ArrayList<>())
          .add(course.mean());
    }
  }

  /** Adds the group's tables and courses, for what two or more people have. */
  void write(Outputs outputs, long seed, Workers workers) {
    List<GroupKey> keys =
        coursesByPerson.keySet().stream()
            .filter(key -> people(key).size() > 1 && times(key).length > 0)
            .toList();
    if (keys.isEmpty()) {
      return;
    }
    List<Tested> tests =
        workers.map(
            keys.size(), k -> test(keys.get(k), Responsiveness.drawsFor(keys.size()), seed));
    double[] ofResponses = corrected(tests, true);
    double[] ofContrasts = corrected(tests, false);
    List<GroupRow> rows = new ArrayList<>();
    List<PersonEffect> people = new ArrayList<>();
    for (Tested test : tests) {
      double q = (isResponse(test.key) ? ofResponses : ofContrasts)[rows.size()];
      double amplitude = test.course.mean()[test.peak];
      double half =
          test.course.error()[test.peak]
              * TDistribution.of(test.people - 1).inverseSurvivalProbability(0.025);
      rows.add(
          new GroupRow(
              test.key,
              test.people,
              amplitude,
              amplitude - half,
              amplitude + half,
              axis.ms()[test.peak],
              test.t,
              test.p,
              q,
              q <= Responsiveness.ALPHA));
      people(test.key)
          .forEach(
              (who, sites) ->
                  people.add(
                      new PersonEffect(
                          ResponseFindings.claim(test.key),
                          ResponseFindings.scope(test.key),
                          who,
                          average(sites).mean()[test.peak],
                          test.key.unit())));
    }
    outputs
        .table(ResponseTables.GROUP, rows)
        .table(PersonEffect.TABLE, people)
        .array("group_courses", axis.courses(tests.stream().map(Tested::course).toList(), "group"));
  }

  static boolean isResponse(GroupKey key) {
    return key.contrast().equals(Table.MISSING);
  }

  private static double[] corrected(List<Tested> tests, boolean responses) {
    return Fdr.adjust(
        tests.stream()
            .mapToDouble(test -> isResponse(test.key) == responses ? test.p : Double.NaN)
            .toArray());
  }

  private Map<String, List<float[]>> people(GroupKey key) {
    return coursesByPerson.getOrDefault(key, Map.of());
  }

  /** The times of the window that everyone has. */
  private int[] times(GroupKey key) {
    return IntStream.range(0, axis.ms().length)
        .filter(i -> axis.ms()[i] >= 1000 * window.fromS() - 1e-6)
        .filter(
            i -> people(key).values().stream().allMatch(sites -> Float.isFinite(sites.get(0)[i])))
        .toArray();
  }

  private Tested test(GroupKey key, int draws, long seed) {
    List<float[]> means =
        people(key).values().stream().map(sites -> average(sites).mean()).toList();
    Course course = average(means);
    int[] times = times(key);
    int peak =
        times[
            Ranks.largest(
                IntStream.of(times).mapToDouble(i -> Math.abs(course.mean()[i])).toArray())];
    if (means.size() < FEWEST_PEOPLE) {
      return new Tested(key, means.size(), course, peak, Double.NaN, Double.NaN);
    }
    SignFlipTest flips =
        SignFlipTest.of(
            means.stream()
                .map(mean -> Arrays.copyOfRange(mean, times[0], times[0] + times.length))
                .toArray(float[][]::new),
            draws,
            seed);
    return new Tested(key, means.size(), course, peak, flips.t(), flips.p());
  }

  private Course average(List<float[]> courses) {
    Course average = new Course(new float[axis.ms().length], new float[axis.ms().length]);
    double[] values = new double[courses.size()];
    for (int i = 0; i < axis.ms().length; i++) {
      for (int c = 0; c < values.length; c++) {
        values[c] = courses.get(c)[i];
      }
      average.mean()[i] = (float) Summary.mean(values);
      average.error()[i] = (float) (Summary.sd(values) / Math.sqrt(values.length));
    }
    return average;
  }
}
