package org.heschl.preprocess;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.heschl.analysis.Context;
import org.heschl.recording.Projector;
import org.heschl.recording.Projectors;
import org.heschl.recording.Recording;
import org.heschl.recording.Span;
import org.heschl.recording.Words;
import org.heschl.signal.Breaks;
import org.heschl.source.Projection;

/** The signals less the patterns that their file asks to have projected out, as MNE does. */
final class Projected extends Step {
  private final Projection projection;
  private final int[] all;
  private final double[] means;

  private Projected(PreparedRun run, Projection projection) {
    super(run.signal());
    this.projection = projection;
    this.means = run.means();
    this.all = IntStream.range(0, means.length).toArray();
  }

  /**
   * A file's projectors that its samples do not have yet, and that concern one of some channels.
   */
  static List<Projector> pending(Recording stored, List<String> channels) {
    return stored.detail(Projectors.class).stream()
        .flatMap(held -> held.all().stream())
        .filter(
            projector ->
                !projector.applied() && !Collections.disjoint(projector.channels(), channels))
        .toList();
  }

  static PreparedRun apply(PreparedRun run, List<String> chosen, Context context) {
    List<Projector> pending = pending(run.stored(), chosen);
    List<String> good = run.signal().channels().stream().map(c -> c.bad() ? "" : c.name()).toList();
    Projection projection = Projection.of(pending, good);
    if (projection.patternCount() == 0) {
      return run;
    }
    context.prepared("The file's own projectors were applied.");
    context.note(
        "Applied the file's projectors: "
            + Words.list(pending.stream().map(Projector::description).toList())
            + ".");
    float[][] means =
        Arrays.stream(run.means())
            .mapToObj(mean -> new float[] {(float) mean})
            .toArray(float[][]::new);
    projection.apply(means);
    return run.through(
        new Projected(run, projection), Stream.of(means).mapToDouble(mean -> mean[0]).toArray());
  }

  /** In a hole a channel enters with its mean, so that it costs the others nothing. */
  @Override
  public void read(int[] wanted, long start, int count, float[][] into, int offset) {
    forEachPiece(
        all,
        0,
        start,
        count,
        (piece, done, length) -> {
          List<List<Span>> holes =
              IntStream.of(all).mapToObj(c -> Breaks.nonFinite(piece[c], length, 0)).toList();
          for (int c : all) {
            fill(piece[c], holes.get(c), (float) means[c]);
          }
          projection.apply(piece);
          for (int w = 0; w < wanted.length; w++) {
            fill(piece[wanted[w]], holes.get(wanted[w]), Float.NaN);
            System.arraycopy(piece[wanted[w]], 0, into[w], offset + done, length);
          }
        });
  }

  private static void fill(float[] samples, List<Span> holes, float value) {
    holes.forEach(hole -> Arrays.fill(samples, (int) hole.start(), (int) hole.end(), value));
  }
}
