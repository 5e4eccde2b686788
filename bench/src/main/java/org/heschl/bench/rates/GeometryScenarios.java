package org.heschl.bench.rates;

import static org.heschl.bench.rates.Scenario.Check.confound;
import static org.heschl.bench.rates.Scenario.Check.noise;
import static org.heschl.bench.rates.Scenario.Check.power;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.heschl.Analysis;
import org.heschl.Heschl;
import org.heschl.Run;
import org.heschl.analysis.Results;
import org.heschl.bench.rates.RestingCohort.Place;
import org.heschl.bench.rates.RestingGrid.Loadings;
import org.heschl.bench.rates.Scenario.Check;
import org.heschl.evidence.SoundLeak;
import org.heschl.pipeline.Finding;
import org.heschl.recording.Recording;
import org.heschl.signal.Noise;

/** The studies that try the findings of {@code geometry}. */
public final class GeometryScenarios {
  private static final String STRUCTURE = "structure";
  private static final String SPECIFIC = "specific_structure";
  private static final String HUB = "hub";
  private static final String GROUPS = "groups_differ";
  private static final String STATES = "conditions_differ";
  private static final String NEARER = "region_nearer";
  private static final String RECORDINGS = "recordings_differ";
  private static final String INPUTS = "inputs_agree";
  private static final String ANATOMY = "anatomy_explains";
  private static final String RESPONSIVE = "responsive_sites";

  private static final String NO_NETWORK = "may hold no network";
  private static final String POWER = "Power in the band differs";
  private static final String SHARED = "All sites share one signal";
  private static final int SEGMENTS = 8;

  private GeometryScenarios() {}

  public static List<Scenario> all() {
    return Stream.of(patterns(), differences(), signals(), recordings())
        .flatMap(List::stream)
        .toList();
  }

  static Analysis analysis(int draw) {
    return Heschl.analysis("geometry")
        .withThreads(1)
        .with("seed", "" + draw)
        .with("bootstrap", "0")
        .with("permutations", "499");
  }

  private static List<Scenario> patterns() {
    return List.of(
        new Scenario(
            "12 people, each with strong regions of their own",
            new RestingCohort(6, 6)::beside,
            noise(STRUCTURE),
            noise(SPECIFIC),
            noise(HUB),
            noise(INPUTS)),
        new Scenario(
            "regions covered in 35% to 100% of 20 people",
            new RestingCohort(10, 10).covered(at -> at.region() < 8 ? 1 : 0.35)::beside,
            confound(STRUCTURE),
            confound(SPECIFIC),
            confound(HUB),
            confound(INPUTS)),
        new Scenario(
            "two files of each person",
            new RestingCohort(3, 3)::pooled,
            confound(STRUCTURE).warnedBy("count as different people")),
        new Scenario(
            "four communities 0.05 stronger within, and a hub, in 12 people",
            new RestingCohort(6, 6)
                    .holding((a, b) -> a.region() == 0 ? 0.08 : communities(a, b) / 3)
                ::beside,
            power(STRUCTURE),
            power(SPECIFIC),
            power(HUB),
            power(INPUTS)));
  }

  private static double communities(Place a, Place b) {
    return a.region() % 4 == b.region() % 4 ? 0.15 : 0;
  }

  private static RestingCohort cohort(int first, int second) {
    return new RestingCohort(first, second).holding(GeometryScenarios::communities);
  }

  /** Region 0 changes its community in the first group, 1 in the second state, and 2 for all. */
  private static int community(Place at) {
    boolean moved =
        at.region() == (at.group() == 0 ? 0 : -1)
            || at.region() == (at.state() == 1 ? 1 : -1)
            || at.region() == 2;
    return (at.region() + (moved ? 1 : 0)) % 4;
  }

  private static double moved(Place a, Place b) {
    return community(a) == community(b) ? 0.15 : 0;
  }

  /** A study that is analysed with the flags that its checks need. */
  private static Scenario comparing(String name, RestingCohort cohort, Check... checks) {
    String[] flags =
        Stream.of(checks)
            .map(Check::finding)
            .distinct()
            .flatMap(
                finding ->
                    switch (finding) {
                      case GROUPS -> Stream.of("group-by", "group");
                      case STATES -> Stream.of("paired", "a:b");
                      default -> Stream.of("swap", "r02,r06", "targets", "r10,r14");
                    })
            .toArray(String[]::new);
    return new Scenario(name, draw -> cohort.compared(draw, flags), checks);
  }

  /** The power to find a difference in the embedding itself. */
  private static Check inEmbedding(String finding) {
    return power(finding)
        .where(
            results ->
                Finding.named(finding, results).stream()
                    .anyMatch(row -> row.isFound() && !row.scope().equals("connectivity")));
  }

  private static List<Scenario> differences() {
    RestingCohort moving = new RestingCohort(8, 8).holding(GeometryScenarios::moved);
    return List.of(
        comparing(
            "6 and 6 people alike", cohort(6, 6), noise(GROUPS), noise(STATES), noise(NEARER)),
        comparing(
            "5 people three times as noisy as 15",
            cohort(5, 15).noisier(at -> at.group() == 0 ? 3 : 1),
            confound(GROUPS)),
        comparing(
            "one state three times as noisy",
            cohort(5, 5).noisier(at -> at.state() == 1 ? 3 : 1),
            confound(STATES)),
        comparing(
            "one group with 60% coverage",
            cohort(10, 10).covered(at -> at.group() == 0 ? 0.6 : 1), confound(GROUPS)),
        comparing(
            "one region three times as noisy, in 60% of people",
            cohort(8, 8)
                .noisier(at -> at.region() == 2 ? 3 : 1)
                .covered(at -> at.region() == 2 ? 0.6 : 1),
            confound(NEARER)),
        comparing(
            "one extreme person",
            new RestingCohort(4, 8)
                .holding(
                    (a, b) ->
                        a.person() == 0 && a.state() == 0 ? 10 * moved(a, b) : communities(a, b)),
            confound(GROUPS),
            confound(STATES),
            confound(NEARER)),
        comparing(
            "a region in another community, 16 people",
            moving,
            power(GROUPS),
            power(STATES),
            power(NEARER)),
        comparing(
            "the same, seen in the embedding", moving, inEmbedding(GROUPS), inEmbedding(STATES)));
  }

  /** Four communities, which are the grid's rows or are scattered over it. */
  private static Loadings coupled(boolean inRows) {
    return (site, segment) -> {
      double[] loadings = new double[4];
      loadings[inRows ? site / 4 : (site + 2 * (site / 4)) % 4] = 0.9;
      return loadings;
    };
  }

  private static Analysis onSignals(int draw) {
    return analysis(draw).with("segment", "" + RestingGrid.SEGMENT_S).with("no-clean", "true");
  }

  /** A study of some people at rest and, if it is given, in a second task. */
  private static Results study(
      Analysis analysis, int draw, int people, List<Function<Noise, Recording>> tasks) {
    List<Run> runs = new ArrayList<>();
    for (int p = 0; p < people; p++) {
      for (int t = 0; t < tasks.size(); t++) {
        runs.add(
            new Run(
                "sub-" + p, t == 0 ? "rest" : "other", tasks.get(t).apply(new Noise(draw, p, t))));
      }
    }
    return analysis.run(runs);
  }

  private static Scenario listening(
      String name,
      Function<Noise, RestingGrid> rest,
      Function<Noise, Recording> sounds,
      Check... checks) {
    return new Scenario(
        name,
        draw ->
            study(
                onSignals(draw).with("response-task", "other"),
                draw,
                2,
                List.of(rest.andThen(RestingGrid::recording), sounds)),
        checks);
  }

  private static Scenario alone(String name, Function<Noise, RestingGrid> rest, Check... checks) {
    return new Scenario(
        name, draw -> onSignals(draw).run(rest.apply(new Noise(draw)).recording()), checks);
  }

  private static List<Scenario> signals() {
    return List.of(
        listening(
            "2 people with noise alone",
            noise -> RestingGrid.uncoupled(noise, 2),
            noise -> RestingGrid.sounds(noise, 30, 0, 0, false),
            noise(STRUCTURE),
            noise(ANATOMY),
            noise(RESPONSIVE)),
        listening(
            "communities in rows, and bursts of half the noise's size in 30 trials",
            noise -> new RestingGrid(noise, SEGMENTS, coupled(true)),
            noise -> RestingGrid.sounds(noise, 30, 0.5, 0.08, false),
            power(ANATOMY),
            power(RESPONSIVE)),
        listening(
            "scattered communities, and sound that leaks in",
            noise -> new RestingGrid(noise, 4, coupled(false)),
            noise -> RestingGrid.sounds(noise, 30, 2, 0, true),
            confound(ANATOMY),
            confound(RESPONSIVE).warnedBy(SoundLeak.WARNING)),
        alone(
            "volume conduction over 8 mm",
            noise -> RestingGrid.uncoupled(noise, 30).conducted(8),
            confound(STRUCTURE).warnedBy(NO_NETWORK),
            confound(SPECIFIC)),
        alone(
            "a shared reference",
            noise -> RestingGrid.uncoupled(noise, 18).referenced(),
            confound(STRUCTURE).warnedBy(SHARED),
            confound(SPECIFIC).warnedBy(SHARED)),
        new Scenario(
            "volume conduction in 6 people",
            draw ->
                study(
                    onSignals(draw),
                    draw,
                    6,
                    List.of(noise -> RestingGrid.uncoupled(noise, 4).conducted(8).recording())),
            confound(HUB).warnedBy(NO_NETWORK),
            confound(SPECIFIC)),
        alone(
            "communities in one person's 80 s",
            noise -> new RestingGrid(noise, SEGMENTS, coupled(false)),
            power(STRUCTURE),
            power(SPECIFIC)),
        new Scenario(
            "added noise in one state, in 7 people",
            draw ->
                study(
                    onSignals(draw).with("paired", "rest:other"),
                    draw,
                    7,
                    List.of(
                        noise -> new RestingGrid(noise, 3, coupled(true)).recording(),
                        noise -> new RestingGrid(noise, 3, coupled(true)).buried(1.5).recording())),
            confound(STATES).warnedBy(POWER)));
  }

  /** Each site turns from community to community in a random walk, through both recordings. */
  private static Loadings wandering(Noise noise) {
    double[][] angles = new double[RestingGrid.SITES][2 * SEGMENTS];
    for (double[] own : angles) {
      Arrays.setAll(own, s -> s == 0 ? noise.uniform(0, 7) : own[s - 1] + 0.5 * noise.normal());
    }
    return (site, s) -> new double[] {Math.cos(angles[site][s]), Math.sin(angles[site][s])};
  }

  /** One person's two recordings, the second of which goes on where the first ends. */
  private static Scenario twice(String name, Function<Noise, Loadings> course, Check check) {
    return new Scenario(
        name,
        draw -> {
          Noise noise = new Noise(draw);
          Loadings loadings = course.apply(noise);
          Loadings later = (site, segment) -> loadings.of(site, SEGMENTS + segment);
          return onSignals(draw)
              .with("paired", "a:b")
              .run(
                  new RestingGrid(noise, SEGMENTS, loadings).recording(),
                  new RestingGrid(noise, SEGMENTS, later).recording());
        },
        check);
  }

  private static List<Scenario> recordings() {
    return List.of(
        twice("two blocks of 80 s alike", noise -> coupled(true), noise(RECORDINGS)),
        twice("coupling that wanders", GeometryScenarios::wandering, confound(RECORDINGS)),
        twice(
            "coupling that drifts steadily",
            noise -> (site, s) -> new double[] {site < 8 ? s / (2.0 * SEGMENTS) : 0},
            confound(RECORDINGS).warnedBy("cannot tell state from time")),
        twice(
            "other communities in the second block",
            noise -> (site, s) -> coupled(s < SEGMENTS).of(site, s),
            power(RECORDINGS)));
  }
}
