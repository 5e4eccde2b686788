package org.heschl.analysis.tonotopy;

import static java.lang.Double.NaN;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.heschl.anatomy.Hemisphere;
import org.heschl.recording.Position;
import org.heschl.signal.strf.Preference;
import org.heschl.source.Xyz;
import org.heschl.stats.Ranks;
import org.heschl.stats.linalg.Matrix;
import org.heschl.stats.linalg.SymmetricEigen;
import org.heschl.stats.linalg.Vectors;
import org.heschl.stats.permutation.Swaps;

/**
 * Whether the best frequencies of one hemisphere's tuned sites lie in order.
 *
 * <p>The measure is the share of their variance that a parabola explains, along the best of twelve
 * directions: a slope and a mirrored map both fit one. Any blurred map has some such order. So the
 * chance maps hold the same frequencies, laid out by the sites' own noise with its signs flipped at
 * random in time, which volume conduction has blurred as it has the responses.
 *
 * <p>Sources get no chance maps. An inverse leaves so few independent patches that, in simulation,
 * frequencies in no order fit a parabola as well as a planted map does.
 *
 * @param r2 NaN if there are too few sites, or they have one curve between them
 * @param drawn the r2 of each chance map
 * @param slope the correlation of log best frequency with y, from back to front
 * @param mirror that with y², freed of y: positive for high, low, high
 */
record MapOrder(
    Hemisphere side,
    int siteCount,
    double likeness,
    double r2,
    double[] drawn,
    double slope,
    double mirror) {
  static final int FEWEST_SITES = 6;

  /** A blurred map gains nothing from more. */
  private static final int MOST_SITES = 200;

  private static final int DIRECTIONS = 12;
  private static final int DRAWS = 999;

  /** Places, or their squares, that vary less than this only show rounding. */
  private static final double LEAST_SPREAD = 1e-3;

  /** Tests sites that all have places. */
  static MapOrder of(Hemisphere side, TunedSites all, long seed) {
    double likeness = all.likeness();
    int count = Math.min(all.count(), MOST_SITES);
    int[] chosen = IntStream.range(0, count).map(s -> s * all.count() / count).toArray();
    double[] everyOctave = all.octaves();
    double[] octaves = Arrays.stream(chosen).mapToDouble(s -> everyOctave[s]).toArray();
    if (count < FEWEST_SITES
        || likeness >= TunedSites.ONE_CURVE
        || Arrays.stream(octaves).distinct().count() < 2) {
      return new MapOrder(side, all.count(), likeness, NaN, new double[0], NaN, NaN);
    }
    List<Position> places =
        Arrays.stream(chosen)
            .mapToObj(s -> Objects.requireNonNull(all.sites().get(s).place()))
            .toList();
    double[] xyz =
        places.stream()
            .flatMapToDouble(p -> Arrays.stream(new double[] {p.x(), p.y(), p.z()}))
            .toArray();
    List<List<double[]>> parabolas = parabolas(xyz);
    double[] map = TunedSites.shape(octaves);
    double[] drawn = new double[all.sites().get(0).vertex() == null ? DRAWS : 0];
    if (drawn.length > 0) {
      Matrix noise =
          chanceValues(Arrays.stream(chosen).mapToObj(all.preferences()::get).toList(), seed);
      double[] rising = Arrays.stream(map).sorted().toArray();
      Arrays.setAll(drawn, draw -> explained(laidOut(rising, noise, draw), parabolas));
    }
    List<double[]> alongY =
        places.get(0).inPixels() ? List.of() : parabola(xyz, new double[] {0, 1, 0});
    return new MapOrder(
        side,
        all.count(),
        likeness,
        explained(map, parabolas),
        drawn,
        alongY.isEmpty() ? NaN : Vectors.dot(map, alongY.get(0)),
        alongY.size() < 2 ? NaN : Vectors.dot(map, alongY.get(1)));
  }

  /** For each direction in the plane that fits the sites best, its {@link #parabola}. */
  private static List<List<double[]>> parabolas(double[] xyz) {
    double[][] axes = SymmetricEigen.leading(Gradient.scatter(xyz), 2).vectors();
    List<List<double[]>> parabolas = new ArrayList<>();
    for (int d = 0; d < DIRECTIONS; d++) {
      double cos = StrictMath.cos(Math.PI * d / DIRECTIONS);
      double sin = StrictMath.sin(Math.PI * d / DIRECTIONS);
      parabolas.add(
          parabola(xyz, Arrays.stream(axes).mapToDouble(a -> cos * a[0] + sin * a[1]).toArray()));
    }
    return parabolas;
  }

  /** The sites' places along a direction and their squares, orthonormal, as far as they vary. */
  private static List<double[]> parabola(double[] xyz, double[] direction) {
    double[] centre = Xyz.mean(xyz);
    double[] along = new double[xyz.length / 3];
    Arrays.setAll(along, s -> Xyz.dot(Xyz.minus(Xyz.at(xyz, s), centre), direction));
    if (Math.sqrt(Vectors.dot(along, along)) < LEAST_SPREAD) {
      return List.of();
    }
    double[] line = Vectors.unit(along);
    double[] squares = Arrays.stream(line).map(t -> t * t - 1.0 / line.length).toArray();
    double shared = Vectors.dot(squares, line);
    Arrays.setAll(squares, s -> squares[s] - shared * line[s]);
    return Math.sqrt(Vectors.dot(squares, squares)) < LEAST_SPREAD
        ? List.of(line)
        : List.of(line, Vectors.unit(squares));
  }

  private static double explained(double[] map, List<List<double[]>> parabolas) {
    double most = 0;
    for (List<double[]> terms : parabolas) {
      double share = 0;
      for (double[] term : terms) {
        double r = Vectors.dot(map, term);
        share += r * r;
      }
      most = Math.max(most, share);
    }
    return most;
  }

  /**
   * Shaped [draw][site]. Activations are less correlated than the signals in which they were found,
   * so the noise is blurred once more, by its own correlations.
   */
  private static Matrix chanceValues(List<Preference> sites, long seed) {
    Swaps swaps = Swaps.random(Preference.SLOTS, DRAWS, seed);
    List<boolean[]> flips = IntStream.range(0, DRAWS).mapToObj(swaps::swapped).toList();
    List<double[]> noises =
        sites.stream()
            .map(site -> IntStream.range(0, Preference.SLOTS).mapToDouble(t -> site.noise()[t]))
            .map(noise -> Vectors.unit(noise.toArray()))
            .toList();
    Matrix unit = Matrix.of(sites.size(), Preference.SLOTS, (s, t) -> noises.get(s)[t]);
    Matrix blurred = unit.times(unit.transposed()).times(unit);
    List<double[]> rows =
        IntStream.range(0, sites.size())
            .mapToObj(
                s ->
                    Arrays.copyOfRange(
                        blurred.values(), s * Preference.SLOTS, (s + 1) * Preference.SLOTS))
            .map(Vectors::unit)
            .toList();
    return Matrix.of(DRAWS, Preference.SLOTS, (draw, t) -> flips.get(draw)[t] ? -1 : 1)
        .times(Matrix.of(Preference.SLOTS, sites.size(), (t, s) -> rows.get(s)[t]));
  }

  /** Some rising values, dealt to the sites in the order of one draw's. */
  private static double[] laidOut(double[] rising, Matrix values, int draw) {
    List<Integer> order = Ranks.order(rising.length, site -> values.at(draw, site));
    double[] map = new double[rising.length];
    for (int rank = 0; rank < map.length; rank++) {
      map[order.get(rank)] = rising[rank];
    }
    return map;
  }

  /** Whether there are enough sites, with curves that differ, to make a map. */
  boolean isMap() {
    return !Double.isNaN(r2);
  }

  boolean isTested() {
    return drawn.length > 0;
  }
}
