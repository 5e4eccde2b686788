package org.heschl.signal.filter;

import static org.heschl.kernel.fft.LaneFft.LANES;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongConsumer;
import org.heschl.parallel.Workers;
import org.heschl.recording.Recording;
import org.heschl.recording.Span;
import org.heschl.signal.Breaks;
import org.heschl.stats.Groups;
import org.jspecify.annotations.Nullable;

/**
 * Filters channels while streaming their file, and keeps samples 0, q, 2q, ... Each clean stretch
 * is a signal of its own: its mean is subtracted, and it is padded with zeros. Samples in breaks
 * come out as 0.
 */
public final class Decimator {
  /** A thread reads no more than this at once, which bounds its memory at high rates. */
  private static final int MOST_READ_VALUES = 12 << 20;

  /** More threads would add buffers, and then wait for the memory bus. */
  private static final int MOST_THREADS = 8;

  private static final int TASKS_PER_THREAD = 8;

  /**
   * One filtered channel.
   *
   * @param holes its own stretches of NaN or infinity, in samples of the recording
   * @param flat whether it has no two different values
   */
  public record Filtered(float[] samples, List<Span> holes, boolean flat) {}

  /**
   * Outputs {@code first} to {@code first + count - 1} of a stretch.
   *
   * @param own the samples that this block, and not its neighbours, accounts for
   */
  private record Block(Span stretch, int first, int count, Span own) {}

  /** Some unbroken samples of one channel, which were filtered less their {@code level}. */
  private record Part(Span own, float level, double sum, boolean varies) {}

  /** What a block holds of one channel: one part, unless there are holes. */
  private record Tally(List<Part> parts, List<Span> holes) {}

  /**
   * A clean stretch of a channel that has holes in a block's input.
   *
   * @param reach as much of it as lies in that input
   * @param own as much as the block accounts for
   */
  private record Piece(float[] input, Span reach, Span own, float[] output, Tally tally) {}

  private final Recording recording;
  private final Breaks shared;
  private final int step;
  private final PolyphaseFir fir;

  /** Entry i is the sum of the first i taps. */
  private final double[] tapSums;

  /** Takes an odd number of taps, centred, and the q by which the rate is divided. */
  public Decimator(Recording recording, double[] taps, int step) {
    this.recording = recording;
    this.shared = Breaks.of(recording);
    this.step = step;
    long longest = shared.longestStretch();
    this.fir = new PolyphaseFir(taps, step, outputAt(longest) + 1);
    this.tapSums = new double[taps.length + 1];
    for (int i = 0; i < taps.length; i++) {
      tapSums[i + 1] = tapSums[i] + taps[i];
    }
  }

  /** How many samples are kept. */
  public int sampleCount() {
    return outputAt(recording.sampleCount());
  }

  /** The rate of the kept samples. */
  public double rateHz() {
    return recording.samplingRateHz() / step;
  }

  /** The recording's breaks and some holes, in kept samples. */
  public Breaks breaks(List<Span> holes) {
    return new Breaks(
        sampleCount(),
        shared.plus(holes).spans().stream()
            .map(span -> new Span(outputAt(span.start()), outputAt(span.end())))
            .toList());
  }

  /** The first output at or after a sample. */
  private int outputAt(long sample) {
    return Math.toIntExact((sample + step - 1) / step);
  }

  /** Filters some channels; {@code progress} hears of each further count of kept samples. */
  public List<Filtered> filter(int[] channels, Workers workers, LongConsumer progress) {
    List<Block> blocks = blocks();
    float[][] outputs = new float[channels.length][sampleCount()];
    Tally[][] tallies = new Tally[channels.length][blocks.size()];
    int threads = Math.min(workers.threads(), MOST_THREADS);
    // Blocks overlap, and a thread that takes adjoining ones reads the overlap once.
    int adjoining = Math.max(1, blocks.size() / (TASKS_PER_THREAD * threads));
    new Workers(threads)
        .forEachPart(
            blocks.size(),
            adjoining,
            () -> new BlockFilter(channels, outputs),
            (filter, from, to) -> {
              for (int b = from; b < to; b++) {
                List<Tally> found = filter.run(blocks.get(b));
                for (int c = 0; c < channels.length; c++) {
                  tallies[c][b] = found.get(c);
                }
                progress.accept(blocks.get(b).count);
              }
            });
    return workers.map(channels.length, c -> finish(outputs[c], List.of(tallies[c])));
  }

  private List<Block> blocks() {
    List<Block> blocks = new ArrayList<>();
    for (Span stretch : shared.cleanStretches()) {
      int end = outputAt(stretch.end());
      long start = stretch.start();
      for (int first = outputAt(start); first < end; first += fir.blockOutputs()) {
        int count = Math.min(fir.blockOutputs(), end - first);
        Span own = new Span(start, Math.min(stretch.end(), (long) (first + count) * step));
        blocks.add(new Block(stretch, first, count, own));
        start = own.end();
      }
    }
    return blocks;
  }

  /** Makes up for the difference between each part's level and the mean of its stretch. */
  private Filtered finish(float[] output, List<Tally> tallies) {
    List<Span> holes = tallies.stream().flatMap(tally -> tally.holes.stream()).toList();
    List<Part> parts = tallies.stream().flatMap(tally -> tally.parts.stream()).toList();
    int to = 0;
    for (Span stretch : shared.plus(holes).cleanStretches()) {
      int from = to;
      double sum = 0;
      for (; to < parts.size() && parts.get(to).own.start() < stretch.end(); to++) {
        sum += parts.get(to).sum;
      }
      for (Part part : parts.subList(from, to)) {
        addConstant(part.level - sum / stretch.length(), stretch, part.own, output);
      }
    }
    return new Filtered(
        output,
        new Breaks(recording.sampleCount(), holes).spans(),
        parts.stream().noneMatch(Part::varies));
  }

  /** Adds, within some samples of a stretch, what the filter makes of a constant that fills it. */
  private void addConstant(double value, Span stretch, Span samples, float[] output) {
    int taps = tapSums.length - 1;
    int first = outputAt(samples.start());
    int end = outputAt(samples.end());
    long firstTap = (long) first * step - taps / 2;
    long lastTap = (end - 1L) * step + taps / 2;
    if (firstTap >= stretch.start() && lastTap < stretch.end()) {
      float leak = (float) (value * tapSums[taps]);
      for (int m = first; m < end; m++) {
        output[m] += leak;
      }
      return;
    }
    for (int m = first; m < end; m++, firstTap += step) {
      int from = (int) Math.max(0, stretch.start() - firstTap);
      int to = (int) Math.min(taps, stretch.end() - firstTap);
      output[m] += (float) (value * (tapSums[to] - tapSums[from]));
    }
  }

  /** One thread's reading and filtering. */
  private final class BlockFilter {
    private final int[] channels;
    private final float[][] outputs;
    private final float[][] inputs;
    private final PolyphaseFir.Lanes lanes = fir.new Lanes();

    /** The block that {@link #inputs} holds, if it holds all channels. */
    private @Nullable Block held;

    BlockFilter(int[] channels, float[][] outputs) {
      this.channels = channels;
      this.outputs = outputs;
      int perRead = Math.max(1, MOST_READ_VALUES / fir.blockInputs() / LANES) * LANES;
      this.inputs = new float[Math.min(perRead, channels.length)][fir.blockInputs()];
    }

    List<Tally> run(Block block) {
      long origin = fir.firstInput(block.first);
      int from = (int) Math.max(0, block.stretch.start() - origin);
      int to = (int) Math.min(fir.blockInputs(), block.stretch.end() - origin);
      int unread = Math.max(from, keepOverlap(block));
      lanes.pad(from, to);
      List<Tally> tallies = new ArrayList<>();
      for (int first = 0; first < channels.length; first += inputs.length) {
        int count = Math.min(inputs.length, channels.length - first);
        int[] some = Arrays.copyOfRange(channels, first, first + count);
        if (unread < to) {
          recording.read(some, origin + unread, to - unread, inputs, unread);
        }
        List<Piece> pieces = new ArrayList<>();
        for (int lane = 0; lane < count; lane += LANES) {
          int end = Math.min(count, lane + LANES);
          float[][] into = Arrays.copyOfRange(outputs, first + lane, first + end);
          tallies.addAll(
              filterWhole(Arrays.copyOfRange(inputs, lane, end), from, to, block, into, pieces));
        }
        Groups.ofSize(pieces, LANES).forEach(group -> filterPieces(group, block));
      }
      return tallies;
    }

    /** Moves to the front what the last block shares with this one, and returns where that ends. */
    private int keepOverlap(Block block) {
      boolean follows =
          held != null
              && held.stretch.equals(block.stretch)
              && held.first + fir.blockOutputs() == block.first;
      held = inputs.length == channels.length ? block : null;
      int shift = fir.blockOutputs() * step;
      int kept = follows ? fir.blockInputs() - shift : 0;
      for (float[] row : inputs) {
        System.arraycopy(row, shift, row, 0, kept);
      }
      return kept;
    }

    /**
     * Filters each channel less its first sample: the mean is not known yet, and an offset far
     * larger than the signal would use up single precision.
     *
     * @param pieces receives those of the channels that turn out to have holes
     */
    private List<Tally> filterWhole(
        float[][] rows, int from, int to, Block block, float[][] into, List<Piece> pieces) {
      float[] levels = new float[rows.length];
      for (int c = 0; c < rows.length; c++) {
        levels[c] = rows[c][from];
      }
      int ownFrom = place(block.own.start(), block);
      int ownTo = place(block.own.end(), block);
      double[] before = lanes.load(rows, levels, from, ownFrom);
      double[] sums = lanes.load(rows, levels, ownFrom, ownTo);
      double[] after = lanes.load(rows, levels, ownTo, to);
      lanes.filter(into, block.first, block.count);
      List<Tally> tallies = new ArrayList<>();
      for (int c = 0; c < rows.length; c++) {
        double sum = sums[c] + (double) levels[c] * (ownTo - ownFrom);
        Part whole = new Part(block.own, levels[c], sum, varies(rows[c], from, to));
        tallies.add(
            Double.isFinite(before[c] + sum + after[c])
                ? new Tally(List.of(whole), List.of())
                : split(rows[c], from, to, block, into[c], pieces));
      }
      return tallies;
    }

    /** Clears a channel's outputs in a block, and adds the pieces that lie between its holes. */
    private Tally split(
        float[] input, int from, int to, Block block, float[] output, List<Piece> pieces) {
      Arrays.fill(output, block.first, block.first + block.count, 0);
      long origin = fir.firstInput(block.first);
      Tally tally =
          new Tally(
              new ArrayList<>(),
              Breaks.nonFinite(Arrays.copyOfRange(input, from, to), to - from, origin + from));
      Breaks breaks =
          new Breaks(origin + to, tally.holes).plus(List.of(new Span(0, origin + from)));
      for (Span reach : breaks.cleanStretches()) {
        long start = Math.max(reach.start(), block.own.start());
        long end = Math.min(reach.end(), block.own.end());
        if (start < end) {
          pieces.add(new Piece(input, reach, new Span(start, end), output, tally));
        }
      }
      return tally;
    }

    /** Gives each piece a lane of its own, so that nothing reaches across a hole. */
    private void filterPieces(List<Piece> pieces, Block block) {
      lanes.pad(0, 0);
      for (int lane = 0; lane < pieces.size(); lane++) {
        Piece piece = pieces.get(lane);
        int from = place(piece.reach.start(), block);
        int ownFrom = place(piece.own.start(), block);
        int ownTo = place(piece.own.end(), block);
        int to = place(piece.reach.end(), block);
        float level = piece.input[from];
        lanes.load(piece.input, level, from, ownFrom, lane);
        double sum = lanes.load(piece.input, level, ownFrom, ownTo, lane);
        lanes.load(piece.input, level, ownTo, to, lane);
        sum += (double) level * (ownTo - ownFrom);
        piece.tally.parts.add(new Part(piece.own, level, sum, varies(piece.input, from, to)));
      }
      float[][] filtered = new float[pieces.size()][block.count];
      lanes.filter(filtered, 0, block.count);
      for (int lane = 0; lane < pieces.size(); lane++) {
        Piece piece = pieces.get(lane);
        int first = outputAt(piece.own.start());
        System.arraycopy(
            filtered[lane],
            first - block.first,
            piece.output,
            first,
            outputAt(piece.own.end()) - first);
      }
    }

    /** Where a sample of the recording lies in a block's input. */
    private int place(long sample, Block block) {
      return (int) (sample - fir.firstInput(block.first));
    }
  }

  private static boolean varies(float[] x, int from, int to) {
    int same = from;
    while (same < to && x[same] == x[from]) {
      same++;
    }
    return same < to;
  }
}
