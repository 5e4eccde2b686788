package org.heschl.analysis.geometry;

import static org.heschl.kernel.fft.PreciseFft.LANES;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.IntStream;
import org.heschl.analysis.Context;
import org.heschl.analysis.Progress;
import org.heschl.analysis.geometry.Segments.Segment;
import org.heschl.parallel.Workers;
import org.heschl.recording.Span;
import org.heschl.signal.Band;
import org.heschl.signal.Breaks;
import org.heschl.signal.spectrum.BandTransform;
import org.heschl.signal.spectrum.SegmentSpectra;
import org.heschl.signal.spectrum.SegmentSpectra.Moments;
import org.jspecify.annotations.Nullable;

/**
 * The one pass over the signal. A segment is read, each of its channels is transformed once, and
 * all that the later steps need is taken from that spectrum.
 */
final class SpectralPass {
  /**
   * What is kept of one channel in one segment.
   *
   * @param moments of the samples outside the holes, in the channel's unit
   * @param extremes as {@link SegmentSpectra.Lanes#extremes} gives them, in stored numbers
   * @param holes the spans that are marked bad or hold no number
   * @param powers in each named band below half the rate; none without cleaning
   * @param highGamma the power of each second; none without cleaning, or at a low rate
   * @param bins the real and imaginary parts of the bins that the analysed bands take
   */
  record Piece(
      Moments moments,
      float[] extremes,
      List<Span> holes,
      double[] powers,
      double[] highGamma,
      double[] bins) {}

  /**
   * What the pass found.
   *
   * @param pieces shaped [segment][channel]
   * @param firstBin the bin that each piece's bins start with
   */
  record Spectra(Piece[][] pieces, int firstBin, Optional<CommonNoise> commonNoise) {}

  private static final double LEAST_RATE_FOR_BURSTS_HZ = 250;
  private static final double LEAST_RATE_FOR_FILTER_HZ = 500;

  /** The spatial filter is learnt above this frequency. */
  private static final double NOISE_ONLY_HZ = 200;

  private static final int READ_SAMPLES = 8192;

  private final Segments segments;
  private final SegmentSpectra plan;
  private final List<Band> screened;
  private final @Nullable BandTransform bursts;
  private final @Nullable CommonNoise commonNoise;
  private final int firstBin;
  private final int lastBin;
  private final int lastLowBin;

  /** One segment's samples, shaped [channel][sample], and later its high bins in their place. */
  private final float[][] rows;

  private final Queue<Desk> desks = new ConcurrentLinkedQueue<>();

  /** Prepares to keep the bins of some bands, all of which lie below half the rate. */
  SpectralPass(Segments segments, List<Band> bands, boolean cleans, boolean filters) {
    this.segments = segments;
    double seconds = segments.durationS();
    double rateHz = segments.rateHz();
    screened =
        Arrays.stream(NamedBand.values())
            .map(NamedBand::band)
            .filter(band -> cleans && band.highHz() < rateHz / 2)
            .toList();
    bursts =
        cleans && rateHz >= LEAST_RATE_FOR_BURSTS_HZ
            ? new BandTransform(NamedBand.HIGH_GAMMA.band(), seconds)
            : null;
    commonNoise =
        filters && rateHz >= LEAST_RATE_FOR_FILTER_HZ
            ? new CommonNoise(segments.channelCount())
            : null;
    firstBin =
        bands.stream().mapToInt(b -> new BandTransform(b, seconds).firstBin()).min().orElseThrow();
    lastBin =
        (int) bands.stream().mapToLong(b -> BandTransform.lastBin(b, seconds)).max().orElseThrow();
    int half = segments.length() / 2;
    long screenedTo = cleans ? BandTransform.lastBin(NamedBand.HIGH_GAMMA.band(), seconds) : 0;
    lastLowBin = (int) Math.max(lastBin, Math.min(screenedTo, half));
    int firstHighBin = (commonNoise == null ? half : segments.bin(NOISE_ONLY_HZ)) + 1;
    plan = new SegmentSpectra(segments.length(), lastLowBin, firstHighBin);
    rows = new float[segments.channelCount()][segments.length()];
  }

  Spectra run(Context context) {
    Piece[][] pieces = new Piece[segments.count()][];
    try (Progress.Stage stage = context.stage("spectra", pieces.length)) {
      for (int s = 0; s < pieces.length; s++) {
        pieces[s] = analyse(segments.all().get(s), context.workers());
        stage.advance(1);
      }
    }
    return new Spectra(pieces, firstBin, Optional.ofNullable(commonNoise));
  }

  private Piece[] analyse(Segment segment, Workers workers) {
    int length = segments.length();
    int[] channels = segments.allChannels();
    workers.forEach(
        (length + READ_SAMPLES - 1) / READ_SAMPLES,
        task -> {
          int from = task * READ_SAMPLES;
          int count = Math.min(READ_SAMPLES, length - from);
          segment.run().samples().read(channels, segment.start() + from, count, rows, from);
        });
    Piece[] pieces = new Piece[rows.length];
    workers.forEach(
        (rows.length + LANES - 1) / LANES,
        group -> {
          Desk spare = desks.poll();
          Desk desk = spare != null ? spare : new Desk();
          desk.analyse(segment, group * LANES, pieces);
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

    void analyse(Segment segment, int first, Piece[] pieces) {
      int end = Math.min(rows.length, first + LANES);
      float[][] own = Arrays.copyOfRange(rows, first, end);
      double[] gains = Arrays.copyOfRange(segment.run().gains(), first, end);
      Moments[] moments = lanes.load(own);
      List<List<Span>> holes = mend(own, segment.bad(), moments);
      lanes.transform(gains, spectra, own);
      if (bursts != null) {
        bursts.transform(spectra, 0, burstTimes, burstBuffer, burstSignals);
      }
      for (int lane = 0; lane < own.length; lane++) {
        pieces[first + lane] =
            new Piece(
                scaled(moments[lane], gains[lane], segment.run().offsets()[first + lane]),
                lanes.extremes(lane),
                holes.get(lane),
                powers(spectra[lane]),
                powerBySecond(burstSignals[lane]),
                Arrays.copyOfRange(spectra[lane], 2 * firstBin, 2 * lastBin + 2));
      }
    }

    /** Finds each lane's holes; if there are any, bridges them and loads the lanes again. */
    private List<List<Span>> mend(float[][] own, List<Span> bad, Moments[] moments) {
      List<List<Span>> holes = new ArrayList<>();
      for (int lane = 0; lane < own.length; lane++) {
        if (bad.isEmpty() && Double.isFinite(moments[lane].mean())) {
          holes.add(List.of());
        } else {
          Breaks breaks = Holes.find(own[lane], bad);
          moments[lane] = Holes.momentsAround(own[lane], breaks);
          Holes.bridge(own[lane], breaks);
          holes.add(breaks.spans());
        }
      }
      if (holes.stream().anyMatch(spans -> !spans.isEmpty())) {
        lanes.load(own);
      }
      return holes;
    }

    private double[] powers(double[] spectrum) {
      double[] powers = new double[screened.size()];
      for (int b = 0; b < powers.length; b++) {
        Band band = screened.get(b);
        powers[b] =
            squares(spectrum, 2 * segments.bin(band.lowHz()), 2 * segments.bin(band.highHz()));
      }
      return powers;
    }

    private double[] powerBySecond(double[][] signal) {
      double[] powers = new double[signal.length == 0 ? 0 : segments.seconds()];
      int bins = burstTimes.length / segments.seconds();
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
