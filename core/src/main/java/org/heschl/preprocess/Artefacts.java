package org.heschl.preprocess;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.statistics.distribution.PoissonDistribution;
import org.heschl.parallel.Workers;
import org.heschl.recording.Event;
import org.heschl.recording.Span;
import org.heschl.stats.Ranks;

/**
 * Step 6: finds each channel's spikes and jumps. Its sharpness at a time is how far it lies from
 * the mean of its values 24 ms before and after. A peak of sharpness counts if it stands far out of
 * the surrounding seconds, stands alone, as no wave of a rhythm does, and does not keep following
 * the events at one latency, as a response does.
 */
final class Artefacts {
  /** Samples are first averaged over about this time, which is the unit of the next two. */
  private static final double CELL_S = 0.004;

  private static final double ARM_S = 0.024;
  private static final double PIECE_S = 20;

  /** In robust standard deviations of the sharpness in its piece. */
  private static final double LEAST_SD = 9;

  /**
   * A peak is the largest within this time, and is compared with the rest of the second round it.
   */
  private static final double OWN_S = 0.12;

  private static final double NEAR_S = 0.5;
  private static final double ALONE = 2;

  /** What is marked round a peak: an epileptic spike is followed by a slow wave. */
  private static final double BEFORE_S = 0.1;

  private static final double AFTER_S = 0.3;

  private static final double LATEST_RESPONSE_S = 1;
  private static final double JITTER_S = 0.025;
  private static final double LOCKED_P = 1e-4;

  private record Peak(long sample, Loss.Kind kind) {}

  private final PreparedRun run;
  private final double rateHz;
  private final int cell;

  private Artefacts(PreparedRun run) {
    this.run = run;
    this.rateHz = run.signal().samplingRateHz();
    this.cell = (int) Math.max(1, Math.round(CELL_S * rateHz));
  }

  /** The artefacts of the channels whose index passes a test, channel by channel. */
  static List<Loss> of(PreparedRun run, IntPredicate judged, Workers workers) {
    Artefacts search = new Artefacts(run);
    int[] channels = IntStream.range(0, run.means().length).filter(judged).toArray();
    List<Span> stretches = run.breaks().cleanStretches();
    List<Span> pieces = run.breaks().cleanPieces(search.cell * (long) search.cells(PIECE_S));
    List<List<List<Peak>>> found =
        workers.map(
            channels.length == 0 ? 0 : pieces.size(),
            p -> search.search(channels, pieces.get(p), stretches));
    long[] events =
        run.signal().events().stream()
            .filter(Event::isStimulus)
            .mapToLong(event -> Stimuli.sample(event, run.signal()))
            .distinct()
            .toArray();
    long searched = stretches.stream().mapToLong(Span::length).sum();
    List<Loss> losses = new ArrayList<>();
    for (int c = 0; c < channels.length; c++) {
      int row = c;
      String name = run.signal().channels().get(channels[c]).name();
      for (Peak peak :
          search.unlocked(
              found.stream().flatMap(piece -> piece.get(row).stream()).toList(),
              events,
              searched)) {
        Span marked =
            new Span(
                Math.max(0, peak.sample - Math.round(BEFORE_S * search.rateHz)),
                Math.min(
                    run.signal().sampleCount(), peak.sample + Math.round(AFTER_S * search.rateHz)));
        losses.add(new Loss(name, marked, peak.kind));
      }
    }
    return losses;
  }

  private int cells(double seconds) {
    return (int) Math.max(1, Math.round(seconds * rateHz / cell));
  }

  /** Each channel's peaks within a piece, which is read with some of its stretch on either side. */
  private List<List<Peak>> search(int[] channels, Span piece, List<Span> stretches) {
    Span stretch =
        stretches.stream().filter(each -> each.end() >= piece.end()).findFirst().orElseThrow();
    long margin = cell * (long) cells(2 * NEAR_S);
    // A short last piece takes its scale from what lies before it too.
    long from =
        Math.max(
            stretch.start(),
            Math.min(piece.start(), piece.end() - cell * (long) cells(PIECE_S / 2)) - margin);
    int count = (int) ((Math.min(stretch.end(), piece.end() + margin) - from) / cell);
    float[][] means = new float[channels.length][count];
    int atOnce = Math.max(1, 1024 / cell);
    float[][] samples = new float[channels.length][atOnce * cell];
    for (int done = 0; done < count; done += atOnce) {
      int some = Math.min(atOnce, count - done);
      run.signal().read(channels, from + (long) done * cell, some * cell, samples, 0);
      for (int c = 0; c < channels.length; c++) {
        average(samples[c], means[c], done, some);
      }
    }
    return Stream.of(means)
        .map(
            own ->
                peaks(own, from).stream()
                    .filter(peak -> piece.start() <= peak.sample && peak.sample < piece.end())
                    .toList())
        .toList();
  }

  private void average(float[] samples, float[] means, int at, int count) {
    for (int i = 0; i < count; i++) {
      float sum = 0;
      for (int j = 0; j < cell; j++) {
        sum += samples[i * cell + j];
      }
      means[at + i] = sum / cell;
    }
  }

  private List<Peak> peaks(float[] x, long firstSample) {
    int arm = cells(ARM_S);
    float[] sharpness = new float[x.length];
    for (int i = arm; i < x.length - arm; i++) {
      sharpness[i] = Math.abs(x[i] - (x[i - arm] + x[i + arm]) / 2);
    }
    double sd =
        1.4826
            * Ranks.median(
                IntStream.iterate(arm, i -> i < x.length - arm, i -> i + 7)
                    .mapToDouble(i -> sharpness[i])
                    .filter(Double::isFinite)
                    .toArray());
    int own = cells(OWN_S);
    int near = cells(NEAR_S);
    List<Peak> peaks = new ArrayList<>();
    for (int i = 0; i < x.length && sd > 0; i++) {
      if (sharpness[i] > LEAST_SD * sd
          && sharpness[i] > largest(sharpness, i - own, i)
          && sharpness[i] >= largest(sharpness, i + 1, i + own + 1)
          && sharpness[i] > ALONE * quieterSide(sharpness, i, own, near)) {
        // Before a spike and after its slow wave the signal is at one level, but not round a jump.
        double step =
            Math.abs(x[Math.min(x.length - 1, i + 2 * arm)] - x[Math.max(0, i - 2 * arm)]);
        peaks.add(
            new Peak(
                firstSample + (long) i * cell + cell / 2,
                step > sharpness[i] ? Loss.Kind.JUMP : Loss.Kind.SPIKE));
      }
    }
    return peaks;
  }

  /**
   * The largest value on a peak's quieter side. A side that the signal's end cuts short is not
   * known to be quiet.
   */
  private static float quieterSide(float[] sharpness, int peak, int own, int near) {
    float before = largest(sharpness, peak - near, peak - own);
    float after = largest(sharpness, peak + own, peak + near);
    return peak < near || peak + near > sharpness.length
        ? Math.max(before, after)
        : Math.min(before, after);
  }

  private static float largest(float[] values, int from, int to) {
    float largest = 0;
    for (int i = Math.max(0, from); i < Math.min(values.length, to); i++) {
      largest = values[i] > largest ? values[i] : largest;
    }
    return largest;
  }

  /** Those peaks that share their latency after an event with no more others than chance gives. */
  private List<Peak> unlocked(List<Peak> peaks, long[] events, long searched) {
    if (peaks.isEmpty() || events.length == 0) {
      return peaks;
    }
    long jitter = Math.round(JITTER_S * rateHz);
    double[] all =
        peaks.stream().flatMapToDouble(peak -> latencies(peak, events)).sorted().toArray();
    double expected = (double) peaks.size() * events.length * (2 * jitter + 1) / searched;
    int most = Math.max(2, PoissonDistribution.of(expected).inverseSurvivalProbability(LOCKED_P));
    return peaks.stream()
        .filter(
            peak ->
                latencies(peak, events)
                    .noneMatch(
                        latency ->
                            rank(all, latency + jitter + 0.5) - rank(all, latency - jitter - 0.5)
                                > most))
        .toList();
  }

  private DoubleStream latencies(Peak peak, long[] events) {
    int found = Arrays.binarySearch(events, peak.sample);
    return IntStream.iterate(
            found < 0 ? -found - 2 : found,
            e -> e >= 0 && peak.sample - events[e] <= LATEST_RESPONSE_S * rateHz,
            e -> e - 1)
        .mapToDouble(e -> (double) (peak.sample - events[e]));
  }

  /** How many of some whole numbers lie below a value between two. */
  private static int rank(double[] sorted, double value) {
    return -Arrays.binarySearch(sorted, value) - 1;
  }
}
