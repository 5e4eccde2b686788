package org.heschl.signal.spectrum;

import static org.heschl.kernel.fft.PreciseFft.LANES;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.heschl.parallel.Workers;
import org.heschl.recording.Unscaled;
import org.heschl.signal.Band;
import org.heschl.signal.Breaks;
import org.heschl.signal.spectrum.SegmentSpectra.Moments;
import org.jspecify.annotations.Nullable;

/**
 * One pass over equal segments of a signal. Each channel of a segment is transformed once, from the
 * numbers that its file stores and in double precision, and all that is wanted is taken from that
 * spectrum.
 */
public final class SegmentScan {
  /**
   * A segment of a run.
   *
   * @param holes what each channel has lost of it, counted from its start
   */
  public record Segment(Unscaled run, long start, List<Breaks> holes) {}

  /**
   * What to take from the spectra. Every band lies below half the rate.
   *
   * @param kept the bands whose bins a {@link BandTransform} will need; at least one
   * @param summed the bands whose power is wanted
   * @param bySecond a band whose power is wanted for each second
   * @param noiseAboveHz where the {@link CommonNoise} is learnt; infinite for nowhere
   */
  public record Wanted(
      List<Band> kept, List<Band> summed, Optional<Band> bySecond, double noiseAboveHz) {}

  /**
   * What is kept of one channel in one segment.
   *
   * @param moments of the samples outside the holes, in the channel's unit
   * @param extremes as {@link SegmentSpectra.Lanes#extremes} gives them, in stored numbers
   * @param bins the real and imaginary parts of the kept bins
   */
  public record Piece(
      Moments moments, float[] extremes, double[] powers, double[] powerBySecond, double[] bins) {}

  /**
   * What the pass found.
   *
   * @param pieces shaped [segment][channel]
   * @param firstBin the bin that each piece's bins start with
   */
  public record Spectra(Piece[][] pieces, int firstBin, Optional<CommonNoise> commonNoise) {}

  private static final int READ_SAMPLES = 8192;

  private final int length;
  private final double durationS;
  private final SegmentSpectra plan;
  private final List<Band> summed;
  private final @Nullable BandTransform bursts;
  private final @Nullable CommonNoise commonNoise;
  private final int firstBin;
  private final int lastBin;
  private final int lastLowBin;

  /** One segment's samples, shaped [channel][sample], and later its high bins in their place. */
  private final float[][] rows;

  private final Queue<Desk> desks = new ConcurrentLinkedQueue<>();

  /** Prepares for segments of so many channels and samples. */
  public SegmentScan(int channels, int length, double rateHz, Wanted wanted) {
    this.length = length;
    durationS = length / rateHz;
    summed = wanted.summed;
    bursts = wanted.bySecond.map(band -> new BandTransform(band, durationS)).orElse(null);
    commonNoise = Double.isFinite(wanted.noiseAboveHz) ? new CommonNoise(channels) : null;
    firstBin =
        wanted.kept.stream()
            .mapToInt(b -> new BandTransform(b, durationS).firstBin())
            .min()
            .orElseThrow();
    lastBin = lastBin(wanted.kept.stream());
    lastLowBin =
        Math.max(lastBin, lastBin(Stream.concat(summed.stream(), wanted.bySecond.stream())));
    int firstHighBin = (commonNoise == null ? length / 2 : bin(wanted.noiseAboveHz)) + 1;
    plan = new SegmentSpectra(length, lastLowBin, firstHighBin);
    rows = new float[channels][length];
  }

  /** About how much memory a pass takes, for segments of so many samples and so many kept bins. */
  public static double memoryBytes(int channels, double samples, double bins) {
    return samples * (4.0 * channels + 128.0 * Workers.allCores().threads()) + 16 * bins * channels;
  }

  private int bin(double frequencyHz) {
    return (int) Math.round(frequencyHz * durationS);
  }

  private int lastBin(Stream<Band> bands) {
    return (int)
        Math.min(
            length / 2, bands.mapToLong(b -> BandTransform.lastBin(b, durationS)).max().orElse(0));
  }

  /** Makes the pass, one step of progress for each segment. */
  public Spectra run(List<Segment> segments, Workers workers, LongConsumer progress) {
    Piece[][] pieces = new Piece[segments.size()][];
    for (int s = 0; s < pieces.length; s++) {
      pieces[s] = analyse(segments.get(s), workers);
      progress.accept(1);
    }
    return new Spectra(pieces, firstBin, Optional.ofNullable(commonNoise));
  }

  private Piece[] analyse(Segment segment, Workers workers) {
    int[] channels = IntStream.range(0, rows.length).toArray();
    workers.forEachPart(
        length,
        READ_SAMPLES,
        (from, to) ->
            segment.run().samples().read(channels, segment.start() + from, to - from, rows, from));
    Piece[] pieces = new Piece[rows.length];
    workers.forEachPart(
        rows.length,
        LANES,
        (from, to) -> {
          Desk desk = Objects.requireNonNullElseGet(desks.poll(), Desk::new);
          desk.analyse(segment, from, to, pieces);
          desks.add(desk);
        });
    if (commonNoise != null) {
      commonNoise.add(rows, plan.highCount(), workers);
    }
    return pieces;
  }

  /** The work space of one thread, which is too large to make anew for each segment. */
  private final class Desk {
    private final SegmentSpectra.Lanes lanes = plan.new Lanes();
    private final double[][] spectra = new double[LANES][2 * lastLowBin + 2];
    private final double[] burstBuffer = bursts == null ? new double[0] : bursts.newBuffer();
    private final int[] burstTimes =
        IntStream.range(0, bursts == null ? 0 : bursts.timeBins()).toArray();
    private final double[][][] burstSignals =
        new double[LANES][bursts == null ? 0 : 2 * bursts.subBands()][burstTimes.length];

    void analyse(Segment segment, int first, int end, Piece[] pieces) {
      float[][] own = Arrays.copyOfRange(rows, first, end);
      double[] gains = Arrays.copyOfRange(segment.run().gains(), first, end);
      Moments[] moments = load(own, segment.holes.subList(first, end));
      lanes.transform(gains, spectra, own);
      if (bursts != null) {
        bursts.transform(spectra, 0, burstTimes, burstBuffer, burstSignals);
      }
      for (int lane = 0; lane < own.length; lane++) {
        pieces[first + lane] =
            new Piece(
                scaled(moments[lane], gains[lane], segment.run().offsets()[first + lane]),
                lanes.extremes(lane),
                powers(spectra[lane]),
                powerBySecond(burstSignals[lane]),
                Arrays.copyOfRange(spectra[lane], 2 * firstBin, 2 * lastBin + 2));
      }
    }

    /** Loads the lanes with their holes bridged, and measures what lies outside those. */
    private Moments[] load(float[][] own, List<Breaks> holes) {
      int[] holed =
          IntStream.range(0, own.length).filter(c -> !holes.get(c).spans().isEmpty()).toArray();
      Arrays.stream(holed).forEach(c -> Holes.bridge(own[c], holes.get(c)));
      Moments[] moments = lanes.load(own);
      Arrays.stream(holed).forEach(c -> moments[c] = Holes.momentsAround(own[c], holes.get(c)));
      return moments;
    }

    private double[] powers(double[] spectrum) {
      return summed.stream()
          .mapToDouble(band -> squares(spectrum, 2 * bin(band.lowHz()), 2 * bin(band.highHz())))
          .toArray();
    }

    private double[] powerBySecond(double[][] signal) {
      int seconds = (int) Math.round(durationS);
      double[] powers = new double[signal.length == 0 ? 0 : seconds];
      int bins = burstTimes.length / Math.max(1, seconds);
      for (double[] row : signal) {
        for (int second = 0; second < powers.length; second++) {
          powers[second] += squares(row, second * bins, (second + 1) * bins);
        }
      }
      return powers;
    }
  }

  private static double squares(double[] values, int from, int to) {
    double sum = 0;
    for (int i = from; i < to; i++) {
      sum += values[i] * values[i];
    }
    return sum;
  }

  private static Moments scaled(Moments stored, double gain, double offset) {
    return new Moments(
        stored.count(),
        Math.min(stored.min() * gain, stored.max() * gain) + offset,
        Math.max(stored.min() * gain, stored.max() * gain) + offset,
        stored.mean() * gain + offset,
        stored.squares() * gain * gain);
  }
}
