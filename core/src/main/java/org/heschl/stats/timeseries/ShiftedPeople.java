package org.heschl.stats.timeseries;

import static org.heschl.kernel.fft.LaneFft.LANES;
import static org.heschl.kernel.fft.LaneFft.POINT;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.heschl.kernel.fft.LaneFft;
import org.heschl.parallel.Workers;
import org.heschl.stats.Groups;
import org.heschl.stats.SplitMix;
import org.heschl.stats.permutation.Maxima;
import org.heschl.stats.permutation.PValues;
import org.heschl.stats.permutation.Tail;

/**
 * Tests at many sites whether different people's series rise and fall together. A draw moves all of
 * a person's series round a circle by one random amount, which keeps their rhythms and their ties
 * to each other. Flipping signs would not do: people's correlations share their data.
 *
 * <p>Each pair's rank correlation is divided by its SD over all shifts, and a site's z is the sum
 * of these over the root of their number. The observed z is the least that remains when any one
 * person is left out, so that one pair of people cannot carry it.
 */
public final class ShiftedPeople {
  /** So many people leave a pair when one is left out. */
  public static final int FEWEST = 3;

  private static final int DRAWS = 1999;
  private static final int LEAST_SAMPLES = 10;

  /**
   * The series that stand for one place, each of another person.
   *
   * @param aboutFirst whether only the first is held against the others, and not all against all
   */
  public record Site(int[] members, boolean aboutFirst) {}

  /** What came of a site; {@code z} and {@code p} are NaN if it has too few people. */
  public record Result(Agreement agreement, double z, double p) {}

  private final LaneFft transform;

  /** Shaped [person][draw]. */
  private final int[][] shifts;

  private final Maxima maxima = new Maxima(DRAWS, Tail.UPPER);

  /** Starts a family of tests among series of this length. */
  public ShiftedPeople(int people, int length, long seed) {
    transform = new LaneFft(length);
    shifts = new int[people][DRAWS];
    SplitMix random = new SplitMix(seed, 0);
    for (int[] own : shifts) {
      Arrays.setAll(own, draw -> random.nextIndex(length));
    }
  }

  /**
   * Tests some sites, and adds them to the family.
   *
   * @param series NaN where a sample is missing; not modified
   * @param owners each series' person
   */
  public List<Result> test(double[][] series, int[] owners, List<Site> sites, Workers workers) {
    List<RankedSeries> ranked =
        RankedSeries.of(series.length, transform.length(), s -> series[s], workers);
    List<BitSet> present = Arrays.stream(series).map(Missing::present).toList();
    Result[] results = new Result[sites.size()];
    workers.forEach(
        sites.size(),
        transform::newBuffer,
        (buffer, s) -> {
          List<Member> members =
              Arrays.stream(sites.get(s).members)
                  .mapToObj(m -> new Member(ranked.get(m), present.get(m), shifts[owners[m]]))
                  .toList();
          results[s] = test(members, sites.get(s).aboutFirst, buffer);
        });
    return List.of(results);
  }

  /** The p of a site's z among all sites of the family, once they have all been tested. */
  public double correctedP(double z) {
    return maxima.p(z);
  }

  private record Member(RankedSeries ranks, BitSet present, int[] shifts) {}

  /** Two members by their places, with the sum of their products over so many samples. */
  private record Pair(int first, int second, double product, int samples) {}

  private Result test(List<Member> members, boolean aboutFirst, float[] buffer) {
    int n = members.size();
    double[][] r = new double[n][n];
    List<Pair> pairs = new ArrayList<>();
    for (int i = 0; i < n; i++) {
      r[i][i] = 1;
      for (int j = i + 1; j < n; j++) {
        int samples = Missing.common(members.get(i).present, members.get(j).present).cardinality();
        double product = members.get(i).ranks.crossProduct(members.get(j).ranks, 0);
        if (samples >= LEAST_SAMPLES && Double.isFinite(product)) {
          r[i][j] = product / samples;
          r[j][i] = product / samples;
          if (i == 0 || !aboutFirst) {
            pairs.add(new Pair(i, j, product, samples));
          }
        }
      }
    }
    double[] drawn = new double[DRAWS];
    double[] scores = new double[pairs.size()];
    int done = 0;
    for (List<Pair> batch : Groups.ofSize(pairs, LANES)) {
      crossProducts(batch, members, buffer);
      for (int lane = 0; lane < batch.size(); lane++) {
        scores[done++] = score(batch.get(lane), members, buffer, lane, drawn);
      }
    }
    double z =
        IntStream.range(aboutFirst ? 1 : 0, n)
            .mapToDouble(left -> without(left, pairs, scores))
            .min()
            .orElse(Double.NaN);
    if (!Double.isNaN(z)) {
      Arrays.setAll(drawn, draw -> drawn[draw] / Math.sqrt(pairs.size()));
      maxima.addMember(drawn);
    }
    return new Result(Agreement.of(r), z, PValues.of(z, drawn));
  }

  /** NaN if no pair is left. */
  private static double without(int member, List<Pair> pairs, double[] scores) {
    double sum = 0;
    int count = 0;
    for (int p = 0; p < scores.length; p++) {
      if (pairs.get(p).first != member && pairs.get(p).second != member) {
        sum += scores[p];
        count++;
      }
    }
    return sum / Math.sqrt(count);
  }

  /** Leaves in each lane a pair's sum of products at every shift. */
  private void crossProducts(List<Pair> batch, List<Member> members, float[] buffer) {
    Arrays.fill(buffer, 0);
    int length = transform.length();
    for (int lane = 0; lane < batch.size(); lane++) {
      RankedSeries x = members.get(batch.get(lane).first).ranks;
      RankedSeries y = members.get(batch.get(lane).second).ranks;
      for (int f = 1; f < length; f++) {
        int bin = Math.min(f, length - f);
        int at = transform.inputAt(f) + lane;
        buffer[at] = (float) (x.inPhase(y, bin) / length);
        buffer[at + LANES] = (float) ((f == bin ? -1 : 1) * x.ahead(y, bin) / length);
      }
    }
    transform.inverse(buffer);
  }

  /** Adds a pair's standard score in each draw to {@code drawn}, and returns the observed one. */
  private double score(Pair pair, List<Member> members, float[] buffer, int lane, double[] drawn) {
    int length = transform.length();
    double squares = 0;
    for (int shift = 0; shift < length; shift++) {
      squares += (double) buffer[shift * POINT + lane] * buffer[shift * POINT + lane];
    }
    double sd = Math.sqrt(squares / length);
    Member x = members.get(pair.first);
    Member y = members.get(pair.second);
    for (int draw = 0; draw < DRAWS; draw++) {
      int shift = y.shifts[draw] - x.shifts[draw];
      drawn[draw] += buffer[(shift < 0 ? shift + length : shift) * POINT + lane] / sd;
    }
    // Gaps that both have lie on each other until they are shifted, and then cost more samples.
    double usualSamples = (double) x.present.cardinality() * y.present.cardinality() / length;
    return pair.product / sd * Math.sqrt(usualSamples / pair.samples);
  }
}
