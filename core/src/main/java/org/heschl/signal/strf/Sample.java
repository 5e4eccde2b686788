package org.heschl.signal.strf;

import static org.heschl.signal.strf.SiteReader.SPAN;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.heschl.signal.strf.Timeline.Piece;

/**
 * Ten seconds of one site, as its field is made from them. Times count from the first tone.
 *
 * @param z its rectified signal against the latest silence; NaN in breaks and before the first
 * @param startS the time of the first value of {@code z}
 */
public record Sample(
    Tones tones,
    float[] z,
    double startS,
    double rateHz,
    double[] activationsS,
    double[] activationZ) {
  private static final double SECONDS = 10;

  /** Takes them from the start of the first run. */
  public static Sample of(Hearing hearing, int site, double threshold) {
    Timeline run = hearing.runs().get(0).of(site);
    double zeroS = run.firstOnsetS();
    int first = run.sampleAt(zeroS);
    int end = Math.min(run.signals().sampleCount(), run.sampleAt(zeroS + SECONDS));
    float[] z = new float[end - first];
    Arrays.fill(z, Float.NaN);
    Activations found = new Activations();
    ActivationFinder finder = new ActivationFinder(run, 0, threshold, found, 0);
    SiteReader reader = new SiteReader(run.signals(), new int[] {site});
    int[] crests = new int[SPAN];
    for (List<Piece> block : run.pieces(SPAN - 2).subList(0, (end - 1) / (SPAN - 2) + 1)) {
      int from = Math.max(0, block.get(0).from() - 1);
      reader.moveTo(from, Math.min(SPAN, run.signals().sampleCount() - from));
      float[] x = reader.read(0, 1);
      for (Piece piece : block) {
        for (int i = Math.max(first, piece.from());
            piece.searched() && i < Math.min(end, piece.to());
            i++) {
          z[i - first] = (float) finder.score(Math.abs(x[i - from]));
        }
        finder.scan(List.of(piece), x, -from, crests);
      }
    }
    int count =
        (int)
            IntStream.range(0, found.size)
                .filter(a -> found.times[a] < (zeroS + SECONDS) * Lags.BINS_PER_S)
                .count();
    Tones usable = run.usableTones();
    Tones tones = usable.where(k -> usable.onsetsS()[k] < zeroS + SECONDS);
    double rateHz = run.signals().rateHz();
    return new Sample(
        new Tones(
            Arrays.stream(tones.onsetsS()).map(s -> s - zeroS).toArray(), tones.frequenciesHz()),
        z,
        first / rateHz - zeroS,
        rateHz,
        Arrays.stream(found.times, 0, count).map(bins -> bins / Lags.BINS_PER_S - zeroS).toArray(),
        IntStream.range(0, count).mapToDouble(a -> found.scores[a]).toArray());
  }
}
