package org.heschl.signal.spectrum;

import static org.heschl.kernel.fft.LaneFft.LANES;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import org.heschl.kernel.fft.LaneFft;
import org.heschl.kernel.spectral.Envelopes;
import org.heschl.parallel.Workers;
import org.heschl.recording.Span;
import org.jspecify.annotations.Nullable;

/**
 * The wavelets of a {@link GaborBank} that are computed at every {@code stride}-th point of the
 * grid, in overlapping blocks. The first stage has stride 1 and reads the recording. Each stage
 * also low-passes its input down to its own output rate, for a next stage of twice the stride.
 * There a wavelet's output varies slowly enough to be interpolated to the grid with a relative
 * error of 1e-6.
 */
final class GaborStage {
  /** An interpolated wavelet's sigma may be this share of the output rate. */
  private static final double WIDEST_SIGMA = 0.0375;

  /** A stage needs its input intact up to this share of the input's rate. */
  private static final double PASS_BAND = 0.3125;

  /** How far the low-pass, and all those before it together, reach in points of the output. */
  private static final int LOW_PASS_REACH = 32;

  private static final int SHORTEST_FIRST_BLOCK = 1024;
  private static final int SHORTEST_BLOCK = 512;

  /** Room is made for one part in so many more than a run needs, as the next may be longer. */
  private static final int SPARE_ROOM = 16;

  /** A window: its row of the results, and its points on the grid. */
  record Slot(int row, long startSample, long first, int points) {
    Slot(int row, GaborBank.Window window, int gridStep) {
      this(row, window.start(), -Math.floorDiv(-window.start(), gridStep), window.points());
    }
  }

  /** A stretch of signal, and its windows in order of time. */
  record Piece(LaneSignal signal, List<Slot> slots) {}

  /**
   * The points of the output that one transform is there for, and the windows that start in them.
   */
  private record Block(LaneSignal input, Span points, List<Slot> slots, LaneSignal.Stored low) {}

  private final GaborBank bank;
  private final int stride;
  private final int decimation;
  private final int lowest;
  private final int margin;
  private final int hop;
  private final RealTransform forward;
  private final LaneFft inverse;
  private final List<FoldedFilter> wavelets;
  private final @Nullable FoldedFilter lowPass;
  private final float[] splineWeights;
  private final int channels;

  /** The workers' buffers and the low-passed signal serve one run after another. */
  private final Queue<Worker> idle = new ConcurrentLinkedQueue<>();

  private final float[][] lowered;

  /**
   * Takes those of the frequencies below index {@code end} that are too high for the next stage.
   */
  GaborStage(GaborBank bank, int stride, int end, int longestWindow, int channels) {
    this.channels = channels;
    this.bank = bank;
    this.stride = stride;
    decimation = stride == 1 ? bank.gridStep() : 2;
    int step = stride * bank.gridStep();
    double rateHz = bank.rateHz() / step;
    lowest = (int) IntStream.range(0, end).filter(f -> suitsNextStage(f, rateHz)).count();
    margin =
        Math.max(
            LOW_PASS_REACH,
            lowest < end ? (int) (bank.reachSamples(lowest) / step) + Envelopes.TAPS : 0);
    int overlap = 2 * margin + longestWindow / stride + 1;
    int length =
        Math.max(
            stride == 1 ? SHORTEST_FIRST_BLOCK : SHORTEST_BLOCK,
            Integer.highestOneBit(6 * overlap));
    hop = length - overlap;
    forward = new RealTransform(length * decimation);
    inverse = new LaneFft(length);
    wavelets = IntStream.range(lowest, end).mapToObj(f -> wavelet(f, rateHz / length)).toList();
    lowPass = lowest > 0 ? lowPass() : null;
    splineWeights = QuinticSpline.weights(stride);
    lowered = new float[(channels + LANES - 1) / LANES][0];
  }

  private boolean suitsNextStage(int f, double rateHz) {
    return bank.sigmaHz(f) <= WIDEST_SIGMA * rateHz / 2
        && bank.frequencyHz(f) + GaborBank.REACH * bank.sigmaHz(f) <= PASS_BAND * rateHz;
  }

  /** The index of its lowest frequency, which is how many are left for later stages. */
  int lowestFrequency() {
    return lowest;
  }

  private FoldedFilter wavelet(int f, double binHz) {
    double centre = bank.frequencyHz(f) / binHz;
    double reach = GaborBank.REACH * bank.sigmaHz(f) / binHz;
    int centreBin = (int) Math.round(centre);
    return new FoldedFilter(
        inverse,
        Math.max(1, (int) Math.ceil(centre - reach)),
        Math.min(forward.length() / 2, (int) (centre + reach)),
        centreBin,
        bin -> {
          double offset = (double) (bin - centreBin) / inverse.length();
          double damping = stride == 1 ? 1 : QuinticSpline.damping(offset);
          return bank.gain(f, bin * binHz) / (damping * forward.length() * RealTransform.SCALE);
        });
  }

  /**
   * Flat over the pass band, and 0 from where aliases would land in it. Its edge is the running sum
   * of a Gaussian, so that it is short in time. The real part of its output is the filtered signal.
   */
  private FoldedFilter lowPass() {
    int length = inverse.length();
    double sigmaBins = (0.5 - PASS_BAND) * length / GaborBank.REACH;
    int lastBin = Math.min(forward.length() / 2, (int) ((1 - PASS_BAND) * length));
    double[] gains = new double[length + 1];
    for (int bin = length - 1; bin >= 0; bin--) {
      double distance = (bin - length / 2.0) / sigmaBins;
      gains[bin] = gains[bin + 1] + Math.exp(-distance * distance / 2);
    }
    return new FoldedFilter(
        inverse,
        0,
        lastBin,
        0,
        bin -> {
          boolean hasMirror = bin > 0 && 2 * bin < forward.length();
          double gain = decimation == 1 ? 1 : gains[bin] / gains[0];
          return (hasMirror ? 2 : 1) * gain / (forward.length() * RealTransform.SCALE);
        });
  }

  /** Measures the pieces' windows at its frequencies, and returns the next stage's pieces. */
  List<Piece> run(List<Piece> pieces, float[] values, Workers workers, LongConsumer progress) {
    List<Piece> next = new ArrayList<>();
    List<Block> blocks = new ArrayList<>();
    int points = 0;
    for (Piece piece : pieces) {
      Span input = piece.signal().span();
      Span output =
          new Span(
              Math.floorDiv(input.start(), decimation) - LOW_PASS_REACH,
              Math.floorDiv(input.end(), decimation) + LOW_PASS_REACH);
      LaneSignal.Stored low = new LaneSignal.Stored(output, lowered, points);
      points = Math.toIntExact(points + output.length());
      next.add(new Piece(low, piece.slots()));
      addBlocks(piece, low, blocks);
    }
    if (lowPass != null && lowered[0].length / LANES < points) {
      int room = Math.multiplyExact(points + points / SPARE_ROOM, LANES);
      Arrays.setAll(lowered, group -> new float[room]);
    }
    workers.forEach(
        blocks.size(),
        b -> {
          Worker worker = Objects.requireNonNullElseGet(idle.poll(), Worker::new);
          worker.process(blocks.get(b), values);
          idle.add(worker);
          progress.accept((long) blocks.get(b).slots().size() * wavelets.size());
        });
    return next;
  }

  private void addBlocks(Piece piece, LaneSignal.Stored low, List<Block> blocks) {
    List<Slot> slots = piece.slots();
    int next = 0;
    for (long start = low.span().start(); start < low.span().end(); start += hop) {
      Span points = new Span(start, Math.min(low.span().end(), start + hop));
      int first = next;
      while (next < slots.size() && slots.get(next).first() < points.end() * stride) {
        next++;
      }
      blocks.add(new Block(piece.signal(), points, slots.subList(first, next), low));
    }
  }

  /** One thread's buffers, and its work on a block. */
  private final class Worker {
    private final float[][] samples = new float[channels][stride == 1 ? forward.length() : 0];
    private final float[] spectrum = forward.newBuffer();
    private final float[] output = inverse.newBuffer();
    private final float[] power = new float[inverse.length() * stride * LANES];

    /** Shaped [window of the block][wavelet][lane]. */
    private float[] means = {};

    void process(Block block, float[] values) {
      long origin = block.points().start() - margin;
      Slot[] slots = block.slots().toArray(Slot[]::new);
      if (means.length < slots.length * wavelets.size() * LANES) {
        means = new float[slots.length * wavelets.size() * LANES];
      }
      LaneSignal.Block input = block.input().block(origin * decimation, forward, samples);
      for (int group = 0; group * LANES < channels; group++) {
        input.put(group, spectrum);
        forward.forward(spectrum);
        if (lowPass != null) {
          lowPass.apply(spectrum, output);
          block.low().store(group, output, origin, block.points());
        }
        for (int w = 0; w < wavelets.size() && slots.length > 0; w++) {
          wavelets.get(w).apply(spectrum, output);
          average(slots, origin * stride, w);
        }
        for (int s = 0; s < slots.length; s++) {
          deliver(s, slots[s].row(), group, values);
        }
      }
    }

    /** Takes the power once for each run of windows that overlap, and then each window's mean. */
    private void average(Slot[] slots, long originOnGrid, int wavelet) {
      for (int s = 0; s < slots.length; ) {
        long start = slots[s].first();
        long end = start;
        int after = s;
        for (; after < slots.length && slots[after].first() <= end; after++) {
          end = Math.max(end, slots[after].first() + slots[after].points());
        }
        findPower((int) (start - originOnGrid), (int) (end - start));
        for (; s < after; s++) {
          int at = (s * wavelets.size() + wavelet) * LANES;
          Envelopes.INSTANCE.meanLogAmplitude(
              power, (int) (slots[s].first() - start), slots[s].points(), means, at);
        }
      }
    }

    private void findPower(int first, int count) {
      if (stride == 1) {
        Envelopes.INSTANCE.power(output, first, count, power);
      } else {
        int firstTap = first - QuinticSpline.TAPS_BEFORE * stride;
        Envelopes.INSTANCE.powerBetween(output, splineWeights, firstTap, count, power);
      }
    }

    private void deliver(int slot, int row, int group, float[] values) {
      int count = wavelets.size();
      for (int lane = 0; lane < Math.min(LANES, channels - group * LANES); lane++) {
        int channel = row * channels + group * LANES + lane;
        int to = channel * bank.frequencyCount() + lowest;
        for (int w = 0; w < count; w++) {
          values[to + w] = means[(slot * count + w) * LANES + lane];
        }
      }
    }
  }
}
