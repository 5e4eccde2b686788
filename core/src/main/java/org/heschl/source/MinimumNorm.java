package org.heschl.source;

import static org.heschl.source.Gain.TILE;

import java.util.Arrays;
import org.heschl.parallel.Workers;
import org.heschl.stats.linalg.Matrix;
import org.heschl.stats.linalg.SymmetricEigen.Eigenpairs;

/**
 * Internal. The depth-weighted minimum-norm inverse (Lin et al.) for dipoles along their normals:
 * {@code R L' (L R L' + I/9)^-1 W P}, where P is the projection, W whitens the noise, L is W P
 * times the gain along the normals, and R is the sources' prior variance.
 *
 * <p>The gain is never held. It is passed over twice: for R, which depends on the strongest source,
 * and then for the sum {@code L R L'}.
 */
public final class MinimumNorm {
  /** One over the square of the assumed signal-to-noise ratio, 3. */
  private static final double REGULARISATION = 1.0 / 9;

  /** Added to the noise's eigenvalues, whose mean is 1. */
  private static final double NOISE_FLOOR = 0.1;

  /** Smaller eigenvalues, against the largest, are directions that the data do not have. */
  private static final double RANK_TOLERANCE = 1e-10;

  /** No source's gain counts as less than the strongest's over this. */
  private static final double DEPTH_LIMIT = 100;

  /** Partial sums are taken over the same tiles for any number of threads. */
  private static final int PARTS = 16;

  private final Gain gain;
  private final Projection projection;
  private final Workers workers;
  private final int sourceCount;
  private final int tileCount;

  /** Prepares the inverse of a gain, for data that will be projected. */
  public MinimumNorm(Gain gain, Projection projection, Workers workers) {
    this.gain = gain;
    this.projection = projection;
    this.workers = workers;
    this.sourceCount = gain.sources().count();
    this.tileCount = (sourceCount + TILE - 1) / TILE;
  }

  /**
   * The rows of the inverse for some sources, shaped [site][sensor], in A m per unit of the sensor.
   * They take signals that are not yet projected.
   *
   * @param noise the sensors' covariance, not yet projected; it may be of reduced rank
   * @param sites source numbers, rising
   */
  public Matrix rows(Matrix noise, SensorTypes types, int[] sites) {
    int n = noise.rows();
    double[] priorSd = priorSd();
    Matrix siteLeads = new Matrix(sites.length, n);
    Matrix spread = new Matrix(n, n);
    workers.map(PARTS, part -> sumLeads(part, priorSd, sites, siteLeads)).forEach(spread::add);

    Matrix whitener = projection.after(whitener(noise, types));
    Eigenpairs signal = whitener.times(spread.mirrored()).times(whitener.transposed()).eigenpairs();
    int rank = whitener.rows();
    double scale = rank / Arrays.stream(signal.values()).sum();
    Matrix turned = Matrix.of(rank, rank, (k, i) -> signal.vectors()[i][k]).times(whitener);
    Matrix shrunk =
        Matrix.of(
            n,
            rank,
            (i, k) -> turned.at(k, i) * scale / (scale * signal.values()[k] + REGULARISATION));
    return siteLeads.times(shrunk.times(turned));
  }

  private Matrix whitener(Matrix noise, SensorTypes types) {
    int n = noise.rows();
    Matrix projected = projection.after(noise);
    projection.apply(projected);
    double[] scales = types.scales(projected);
    Eigenpairs pairs =
        Matrix.of(n, n, (i, j) -> projected.at(i, j) * scales[i] * scales[j]).eigenpairs();
    double[] values = pairs.values();
    int rank = (int) Arrays.stream(values).filter(v -> v > RANK_TOLERANCE * values[0]).count();
    return Matrix.of(
        rank, n, (k, i) -> pairs.vectors()[i][k] * scales[i] / Math.sqrt(values[k] + NOISE_FLOOR));
  }

  /** The root of R, up to a factor; 0 past the last source. */
  private double[] priorSd() {
    double[] power = new double[tileCount * TILE];
    workers.forEach(
        tileCount, gain::tiles, (tiles, t) -> addPower(tiles.read(t * TILE), power, t * TILE));
    double least = Arrays.stream(power, 0, sourceCount).max().orElseThrow() / DEPTH_LIMIT;
    Arrays.setAll(
        power, s -> s < sourceCount ? 1 / Math.sqrt(Math.sqrt(Math.max(power[s], least))) : 0);
    return power;
  }

  private void addPower(Matrix tile, double[] power, int first) {
    projection.apply(tile);
    double[] values = tile.values();
    for (int at = 0; at < values.length; at += TILE) {
      for (int s = 0; s < TILE; s++) {
        power[first + s] += values[at + s] * values[at + s];
      }
    }
  }

  /**
   * Sums the lower half of {@code R g g'} over some tiles, g being a gain along a normal; keeps R g
   * of the sites.
   */
  private Matrix sumLeads(int part, double[] priorSd, int[] sites, Matrix siteLeads) {
    int n = siteLeads.columns();
    Gain.Tiles tiles = gain.tiles();
    Matrix leads = new Matrix(n, TILE);
    Matrix turned = new Matrix(TILE, n);
    Matrix sum = new Matrix(n, n);
    for (int first = part * TILE; first < sourceCount; first += PARTS * TILE) {
      gain.sources().alongNormals(tiles.read(first), first, priorSd, leads);
      leads.transposeInto(turned);
      sum.addLowerSquare(leads, turned);
      int found = Arrays.binarySearch(sites, first);
      for (int k = found < 0 ? -found - 1 : found;
          k < sites.length && sites[k] < first + TILE;
          k++) {
        for (int i = 0; i < n; i++) {
          siteLeads.values()[k * n + i] = priorSd[sites[k]] * turned.at(sites[k] - first, i);
        }
      }
    }
    return sum;
  }
}
