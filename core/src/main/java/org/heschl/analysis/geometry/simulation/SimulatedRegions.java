package org.heschl.analysis.geometry.simulation;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.heschl.analysis.geometry.Connectivity;
import org.heschl.recording.Position;
import org.heschl.recording.Table;
import org.heschl.signal.Noise;
import org.heschl.stats.Pairs;

/**
 * The planted network of a simulated study. Each region's slow power follows its community's and,
 * more or less, the next community's; the hub follows all alike. In the matrices of participants
 * with a right-hemisphere implant, one region has moved to the next community.
 */
final class SimulatedRegions {
  /** The name of the region that belongs to no community. */
  private static final String HUB = "junction";

  private static final List<String> COMMUNITIES =
      List.of("auditory", "frontal", "parietal", "limbic", "visual");
  private static final double[][] CENTRES_MM = {
    {52, -20, 4}, {40, 32, 20}, {42, -46, 46}, {26, -6, -22}, {24, -84, 4}
  };
  private static final double[] HUB_MM = {44, -8, 24};

  /** The share of a region's slow variance that the communities explain. */
  private static final double SHARED = 0.75;

  private final int regions;
  private final int communities;
  private final boolean planted;
  private final long seed;

  /** Takes the number of regions with the hub, and of communities, at most 5. */
  SimulatedRegions(int regions, int communities, boolean planted, long seed) {
    this.regions = regions;
    this.communities = communities;
    this.planted = planted;
    this.seed = seed;
  }

  int regionCount() {
    return regions;
  }

  int communityCount() {
    return communities;
  }

  long seed() {
    return seed;
  }

  /** Whether a participant, counted from 0, has the implant on the right. */
  static boolean isRight(int participant) {
    return participant % 2 == 1;
  }

  private boolean isHub(int region) {
    return region == regions - 1;
  }

  String name(int region) {
    return isHub(region)
        ? HUB
        : COMMUNITIES.get(region % communities) + "-" + (region / communities + 1);
  }

  private boolean differsBetweenGroups(int region) {
    return planted && region == 1;
  }

  /** Whether a region answers sounds early, and whether late. */
  boolean responds(int region, boolean late) {
    return planted
        && !isHub(region)
        && region % communities == 0
        && (!late || region / communities % 2 == 0);
  }

  /** How strongly a region follows each community; the squares sum to at most 1. */
  double[] loadings(int region, boolean moved) {
    double[] loadings = new double[communities];
    if (planted && isHub(region)) {
      Arrays.fill(loadings, Math.sqrt(0.95 / communities));
    } else if (planted) {
      int rank = region / communities;
      double lean = 0.3 * rank * communities / regions;
      lean += differsBetweenGroups(region) && moved ? 1.2 : 0;
      loadings[region % communities] = Math.sqrt(SHARED) * Math.cos(lean);
      loadings[(region + 1) % communities] = Math.sqrt(SHARED) * Math.sin(lean);
    }
    return loadings;
  }

  /** The middle of a region, on the right. */
  double[] centreMm(int region) {
    double[] centre = isHub(region) ? HUB_MM : CENTRES_MM[region % communities];
    Noise own = new Noise(seed, -1, region);
    return Arrays.stream(centre).map(mm -> mm + own.uniform(-14, 14)).toArray();
  }

  /** Somewhere in a region. */
  Position site(int region, int participant, Noise noise) {
    double[] mm =
        Arrays.stream(centreMm(region)).map(at -> Math.rint(at + noise.uniform(-4, 4))).toArray();
    return new Position(isRight(participant) ? mm[0] : -mm[0], mm[1], mm[2], "ACPC", false);
  }

  /** A participant's matrix of envelope correlations, with noise, on some of the regions. */
  Connectivity matrix(int participant) {
    Noise noise = new Noise(seed, -2, participant);
    int[] covered = IntStream.range(0, regions).filter(r -> noise.uniform(0, 1) < 0.8).toArray();
    double[] pairs = new double[Pairs.count(covered.length)];
    Pairs.forEach(
        covered.length,
        (a, b, pair) -> {
          double[] first = loadings(covered[a], isRight(participant));
          double[] second = loadings(covered[b], isRight(participant));
          double shared =
              IntStream.range(0, communities).mapToDouble(c -> first[c] * second[c]).sum();
          pairs[pair] = 0.05 + 0.3 * shared + 0.06 * noise.normal();
        });
    return new Connectivity(Arrays.stream(covered).mapToObj(this::name).toList(), pairs);
  }

  /** What was planted in each region. */
  Table truth() {
    Table.Builder table =
        Table.builder("node", "community", "hub", "moves_in_matrices", "early", "late");
    for (int r = 0; r < regions; r++) {
      String community = planted && !isHub(r) ? COMMUNITIES.get(r % communities) : null;
      table.row(
          name(r),
          community,
          planted && isHub(r),
          differsBetweenGroups(r),
          responds(r, false),
          responds(r, true));
    }
    return table.build();
  }
}
