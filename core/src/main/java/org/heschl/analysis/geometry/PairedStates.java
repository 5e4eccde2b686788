package org.heschl.analysis.geometry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.heschl.analysis.CommonOptions;
import org.heschl.analysis.Context;
import org.heschl.analysis.Settings;
import org.heschl.analysis.geometry.EvidenceTables.StateRow;
import org.heschl.analysis.geometry.TwoLevels.Member;
import org.heschl.pipeline.Finding;
import org.heschl.pipeline.Outputs;
import org.heschl.pipeline.States;
import org.heschl.recording.InputException;
import org.heschl.recording.Numbers;
import org.heschl.recording.Table;
import org.heschl.recording.Words;
import org.heschl.stats.Groups;
import org.heschl.stats.Summary;

/**
 * Compares the same people in two states. Each person gives only the sites and pairs that both
 * states have, so that a channel lost in one of them is no difference.
 */
final class PairedStates {
  /** Twice the power is where a change of signal over noise starts to show in connectivity. */
  private static final double POWER_STEP_DB = 3;

  /**
   * One person in one state, on the nodes that both have.
   *
   * @param signals if there were any
   */
  private record Side(
      String person, int level, Connectivity nodes, Optional<ParticipantGeometry> signals) {
    /** The places of the nodes among the sites of the signals. */
    int[] sites(ParticipantGeometry own) {
      return own.connectivity().placesOf(nodes.nodes());
    }

    List<String> regions() {
      return signals
          .filter(own -> !own.regions().contains(Table.MISSING))
          .map(own -> Arrays.stream(sites(own)).mapToObj(own.regions()::get).toList())
          .orElse(nodes.nodes());
    }

    double[] powersDb() {
      return signals
          .map(own -> Arrays.stream(sites(own)).mapToDouble(s -> own.powersDb()[s]).toArray())
          .orElse(new double[0]);
    }
  }

  private final List<String> levels;
  private final List<Side> sides = new ArrayList<>();
  private final Settings settings;
  private final Context context;

  private PairedStates(Settings settings, Context context) {
    this.settings = settings;
    this.context = context;
    levels =
        settings.get(GeometryOptions.PAIRED).map(States::names).orElse(List.of("first", "second"));
  }

  /** Compares two inputs if {@code --paired} asks for it, or if they name the same people. */
  static void run(
      Networks first, Networks second, Settings settings, Outputs outputs, Context context) {
    boolean asked = settings.get(GeometryOptions.PAIRED).isPresent();
    PairedStates own = new PairedStates(settings, context);
    List<String> unmatched = own.match(first, second);
    if (asked && own.sides.isEmpty()) {
      throw new InputException(
          "--paired",
          "nobody has both states: %s has %s, and %s has %s"
              .formatted(
                  own.levels.get(0),
                  Words.list(first.members()),
                  own.levels.get(1),
                  Words.list(second.members())),
          "Name each person alike in both, with one file or set of runs in each state.");
    }
    if (asked || own.sides.size() > 2) {
      if (!unmatched.isEmpty()) {
        context.warn(
            "Not paired, for want of one match in the other state: " + Words.list(unmatched) + ".");
      }
      own.compare(first.label(), outputs);
    }
  }

  /** Finds the pairs, and returns who has none. */
  private List<String> match(Networks first, Networks second) {
    Map<String, List<String>> matches = first.matches(second);
    matches.forEach((person, both) -> add(person, first, both.get(0), second, both.get(1)));
    return Stream.concat(first.members().stream(), second.members().stream())
        .map(Grouping::person)
        .distinct()
        .filter(person -> !matches.containsKey(person))
        .toList();
  }

  private void add(String person, Networks first, String ours, Networks second, String theirs) {
    Optional<ParticipantGeometry> one = first.signalsOf(ours);
    Optional<ParticipantGeometry> two = second.signalsOf(theirs);
    // Two implants, or two kinds of input, have only their regions in common.
    boolean bySite = one.isPresent() && two.isPresent() && one.get().agreesOnRegions(two.get());
    Connectivity a = bySite ? one.get().connectivity() : first.matrixOf(ours);
    Connectivity b = bySite ? two.get().connectivity() : second.matrixOf(theirs);
    List<String> shared = a.nodes().stream().filter(b.nodes()::contains).toList();
    a = a.on(shared);
    b = b.on(shared);
    for (int pair = 0; pair < a.pairs().length; pair++) {
      if (Double.isNaN(a.pairs()[pair] + b.pairs()[pair])) {
        a.pairs()[pair] = Double.NaN;
        b.pairs()[pair] = Double.NaN;
      }
    }
    sides.add(new Side(person, 0, a, one.filter(own -> bySite)));
    sides.add(new Side(person, 1, b, two.filter(own -> bySite)));
  }

  private void compare(String who, Outputs outputs) {
    CohortMatrices all =
        CohortMatrices.of(sides.stream().map(s -> s.nodes.pooled(s.regions())).toList());
    int people = sides.size() / 2;
    CohortMatrices cohort =
        all.pruned(
            all.only(m -> m % 2 == 0).coverage(),
            Math.min(settings.get(GeometryOptions.MIN_PARTICIPANTS), people));
    List<Member> members = new ArrayList<>();
    sides.forEach(s -> members.add(new Member(s.person, s.level, cohort.values()[members.size()])));
    new LevelComparison(
            people > 1 ? Finding.GROUP : who,
            levels,
            cohort.regions(),
            new TwoLevels(members, true),
            settings)
        .write(
            EvidenceTables.OF_STATES,
            Math.min(settings.get(GeometryOptions.PERMUTATIONS), ContrastDraws.FAMILY_DRAWS),
            outputs,
            context);
    outputs.table(EvidenceTables.STATE_DATA, sides.stream().map(this::row).toList());
    warnOfPower();
    if (people == 1 && sides.get(0).signals.isPresent()) {
      outputs.table(
          EvidenceTables.RECORDINGS,
          List.of(
              new TwoRecordings(segments(sides.get(0)), segments(sides.get(1)))
                  .test(sides.get(0).person, settings.get(CommonOptions.SEED))));
      context.warn(
          "One person's two blocks cannot tell state from time: drowsiness, drying electrodes or"
              + " anything else that changed between them would differ too. Alternate the states,"
              + " or record more people.");
    }
  }

  private static List<double[]> segments(Side side) {
    ParticipantGeometry own = side.signals.orElseThrow();
    return Arrays.stream(own.segmentMatrices().values())
        .map(pairs -> new Connectivity(own.connectivity().nodes(), pairs).on(side.nodes.nodes()))
        .map(Connectivity::pairs)
        .toList();
  }

  private StateRow row(Side side) {
    return new StateRow(
        side.person,
        levels.get(side.level),
        side.nodes.size(),
        side.signals.map(own -> own.bySegment().length).orElse(0),
        Arrays.stream(side.nodes.pairs()).filter(Double::isFinite).average().orElse(Double.NaN),
        Arrays.stream(side.powersDb()).average().orElse(Double.NaN));
  }

  /** Names the regions whose power changes, in the mean over their sites and people. */
  private void warnOfPower() {
    record Change(String region, double db) {}
    List<Change> changes = new ArrayList<>();
    for (int s = 0; s < sides.size(); s += 2) {
      List<String> regions = sides.get(s).regions();
      double[] one = sides.get(s).powersDb();
      double[] two = sides.get(s + 1).powersDb();
      IntStream.range(0, one.length)
          .forEach(i -> changes.add(new Change(regions.get(i), one[i] - two[i])));
    }
    List<Change> large =
        Groups.of(changes.stream(), Change::region).entrySet().stream()
            .map(
                own ->
                    new Change(
                        own.getKey(),
                        Math.abs(
                            Summary.mean(
                                own.getValue().stream().mapToDouble(Change::db).toArray()))))
            .filter(change -> change.db > POWER_STEP_DB)
            .toList();
    if (!large.isEmpty()) {
      context.warn(
          "Power in the band differs between the states, by up to %s dB, in %s. A signal that stands further above the noise seems more connected, so connectivity may differ where coupling does not."
              .formatted(
                  Numbers.format(large.stream().mapToDouble(Change::db).max().orElseThrow(), 2),
                  Words.list(large.stream().map(Change::region).toList())));
    }
  }
}
