package org.heschl.signal.filter;

import static org.heschl.kernel.fft.LaneFft.LANES;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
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

  /** Outputs {@code first} to {@code first + count - 1} of a stretch. */
  private record Block(Span stretch, int first, int count) {}

  /** What a block holds of one channel, which is filtered less its {@code level}. */
  private record Tally(float level, double sum, boolean varies, List<Span> holes) {}

  /** Block number {@code index} of a channel that has holes, and so blocks of its own. */
  private record OwnBlock(int row, int index, Block block) {}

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
    Workers some = new Workers(Math.min(workers.threads(), MOST_THREADS));
    List<Filtered> all = new ArrayList<>(pass(channels, some, progress));
    // Holes are unknown until read: the channels that have some are done again, all in one pass.
    List<Integer> holed =
        IntStream.range(0, channels.length)
            .filter(c -> !all.get(c).holes.isEmpty())
            .boxed()
            .toList();
    for (List<Integer> turn : Groups.ofSize(holed, Math.max(1, channelsPerRead() / 2))) {
      List<Filtered> redone =
          passAroundHoles(
              turn.stream().mapToInt(c -> channels[c]).toArray(),
              turn.stream().map(all::get).toList(),
              some);
      IntStream.range(0, turn.size()).forEach(i -> all.set(turn.get(i), redone.get(i)));
    }
    return all;
  }

  private int channelsPerRead() {
    return Math.max(1, MOST_READ_VALUES / fir.blockInputs() / LANES) * LANES;
  }

  private List<Block> blocks(Breaks breaks) {
    List<Block> blocks = new ArrayList<>();
    for (Span stretch : breaks.cleanStretches()) {
      int end = outputAt(stretch.end());
      for (int first = outputAt(stretch.start()); first < end; first += fir.blockOutputs()) {
        blocks.add(new Block(stretch, first, Math.min(fir.blockOutputs(), end - first)));
      }
    }
    return blocks;
  }

  /** The places in a block's input that its stretch fills. */
  private Span filled(Block block) {
    long origin = fir.firstInput(block.first);
    return new Span(
        Math.max(0, block.stretch.start() - origin),
        Math.min(fir.blockInputs(), block.stretch.end() - origin));
  }

  /** Those of them that this block, and not its neighbours, accounts for. */
  private Span owned(Block block) {
    long origin = fir.firstInput(block.first);
    boolean opens = block.first == outputAt(block.stretch.start());
    return new Span(
        opens ? filled(block).start() : (long) block.first * step - origin,
        Math.min(filled(block).end(), (long) (block.first + block.count) * step - origin));
  }

  private List<Filtered> pass(int[] channels, Workers workers, LongConsumer done) {
    List<Block> blocks = blocks(shared);
    float[][] outputs = new float[channels.length][sampleCount()];
    Tally[][] tallies = new Tally[channels.length][blocks.size()];
    // Blocks overlap, and a thread that takes adjoining ones reads the overlap once.
    int adjoining = Math.max(1, blocks.size() / (TASKS_PER_THREAD * workers.threads()));
    workers.forEachPart(
        blocks.size(),
        adjoining,
        () -> new BlockFilter(channels, outputs),
        (filter, from, to) -> {
          for (int b = from; b < to; b++) {
            List<Tally> found = filter.run(blocks.get(b));
            for (int c = 0; c < channels.length; c++) {
              tallies[c][b] = found.get(c);
            }
            done.accept(blocks.get(b).count);
          }
        });
    return workers.map(channels.length, c -> finish(outputs[c], blocks, tallies[c]));
  }

  /** Overwrites what the first pass gave. Blocks that start near each other share a read. */
  private List<Filtered> passAroundHoles(int[] channels, List<Filtered> first, Workers workers) {
    List<List<Block>> blocks = first.stream().map(own -> blocks(shared.plus(own.holes))).toList();
    float[][] outputs = first.stream().map(Filtered::samples).toArray(float[][]::new);
    Tally[][] tallies = new Tally[channels.length][];
    List<OwnBlock> all = new ArrayList<>();
    for (int c = 0; c < channels.length; c++) {
      Arrays.fill(outputs[c], 0);
      tallies[c] = new Tally[blocks.get(c).size()];
      for (int b = 0; b < tallies[c].length; b++) {
        all.add(new OwnBlock(c, b, blocks.get(c).get(b)));
      }
    }
    List<List<OwnBlock>> near =
        List.copyOf(Groups.of(all.stream(), own -> own.block.first / fir.blockOutputs()).values());
    workers.forEach(
        near.size(),
        () -> new OwnBlockFilter(channels, outputs, tallies),
        (filter, n) -> filter.run(near.get(n)));
    return workers.map(
        channels.length,
        c ->
            new Filtered(
                outputs[c],
                first.get(c).holes,
                finish(outputs[c], blocks.get(c), tallies[c]).flat));
  }

  private Filtered finish(float[] output, List<Block> blocks, Tally[] tallies) {
    for (int from = 0, to = 0; from < blocks.size(); from = to) {
      Span stretch = blocks.get(from).stretch;
      double sum = 0;
      for (; to < blocks.size() && blocks.get(to).stretch.equals(stretch); to++) {
        sum += tallies[to].sum;
      }
      for (int b = from; b < to; b++) {
        addConstant(tallies[b].level - sum / stretch.length(), blocks.get(b), output);
      }
    }
    List<Span> holes = new ArrayList<>();
    boolean flat = true;
    for (Tally tally : tallies) {
      holes.addAll(tally.holes);
      flat &= !tally.varies;
    }
    return new Filtered(output, new Breaks(recording.sampleCount(), holes).spans(), flat);
  }

  /** Adds what the filter makes of a constant that fills the block's stretch. */
  private void addConstant(double value, Block block, float[] output) {
    int taps = tapSums.length - 1;
    long firstTap = (long) block.first * step - taps / 2;
    long lastTap = firstTap + (long) (block.count - 1) * step + taps - 1;
    int end = block.first + block.count;
    if (firstTap >= block.stretch.start() && lastTap < block.stretch.end()) {
      float leak = (float) (value * tapSums[taps]);
      for (int m = block.first; m < end; m++) {
        output[m] += leak;
      }
      return;
    }
    for (int m = block.first; m < end; m++, firstTap += step) {
      int from = (int) Math.max(0, block.stretch.start() - firstTap);
      int to = (int) Math.min(taps, block.stretch.end() - firstTap);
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
      this.inputs = new float[Math.min(channelsPerRead(), channels.length)][fir.blockInputs()];
    }

    List<Tally> run(Block block) {
      long origin = fir.firstInput(block.first);
      int from = (int) filled(block).start();
      int to = (int) filled(block).end();
      int unread = Math.max(from, keepOverlap(block));
      lanes.pad(from, to);
      List<Tally> tallies = new ArrayList<>();
      for (int first = 0; first < channels.length; first += inputs.length) {
        int count = Math.min(inputs.length, channels.length - first);
        int[] some = Arrays.copyOfRange(channels, first, first + count);
        if (unread < to) {
          recording.read(some, origin + unread, to - unread, inputs, unread);
        }
        for (int lane = 0; lane < count; lane += LANES) {
          int end = Math.min(count, lane + LANES);
          tallies.addAll(load(Arrays.copyOfRange(inputs, lane, end), from, to, block));
          lanes.filter(
              Arrays.copyOfRange(outputs, first + lane, first + end), block.first, block.count);
        }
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
     * Loads each channel less its first sample: the mean is not known yet, and an offset far larger
     * than the signal would use up single precision.
     */
    private List<Tally> load(float[][] rows, int from, int to, Block block) {
      float[] levels = new float[rows.length];
      for (int c = 0; c < rows.length; c++) {
        levels[c] = rows[c][from];
      }
      long origin = fir.firstInput(block.first);
      int ownFrom = (int) owned(block).start();
      int ownTo = (int) owned(block).end();
      lanes.load(rows, levels, from, ownFrom);
      double[] sums = lanes.load(rows, levels, ownFrom, ownTo);
      lanes.load(rows, levels, ownTo, to);
      List<Tally> tallies = new ArrayList<>();
      for (int c = 0; c < rows.length; c++) {
        double sum = sums[c] + (double) levels[c] * (ownTo - ownFrom);
        List<Span> holes =
            Double.isFinite(sum)
                ? List.of()
                : Breaks.nonFinite(
                    Arrays.copyOfRange(rows[c], ownFrom, ownTo), ownTo - ownFrom, origin + ownFrom);
        tallies.add(new Tally(levels[c], sum, varies(rows[c], from, to), holes));
      }
      return tallies;
    }
  }

  /** The same where each lane holds another block; it rounds just as {@link BlockFilter} does. */
  private final class OwnBlockFilter {
    private final int[] channels;
    private final float[][] outputs;
    private final Tally[][] tallies;
    private final float[][] inputs;
    private final float[] input = new float[fir.blockInputs()];
    private final float[][] filtered = new float[LANES][fir.blockOutputs()];
    private final PolyphaseFir.Lanes lanes = fir.new Lanes();

    OwnBlockFilter(int[] channels, float[][] outputs, Tally[][] tallies) {
      this.channels = channels;
      this.outputs = outputs;
      this.tallies = tallies;
      this.inputs = new float[channels.length][2 * fir.blockInputs()];
    }

    void run(List<OwnBlock> near) {
      Span read = near.stream().map(own -> samples(own.block)).reduce(Span::hull).orElseThrow();
      recording.read(channels, read.start(), (int) read.length(), inputs, 0);
      for (List<OwnBlock> group : Groups.ofSize(near, LANES)) {
        lanes.pad(0, 0);
        for (int lane = 0; lane < group.size(); lane++) {
          OwnBlock own = group.get(lane);
          tallies[own.row][own.index] = load(own, read.start(), lane);
        }
        lanes.filter(filtered, 0, fir.blockOutputs());
        for (int lane = 0; lane < group.size(); lane++) {
          OwnBlock own = group.get(lane);
          System.arraycopy(filtered[lane], 0, outputs[own.row], own.block.first, own.block.count);
        }
      }
    }

    private Span samples(Block block) {
      long origin = fir.firstInput(block.first);
      return new Span(origin + filled(block).start(), origin + filled(block).end());
    }

    private Tally load(OwnBlock own, long readFrom, int lane) {
      int from = (int) filled(own.block).start();
      int ownFrom = (int) owned(own.block).start();
      int ownTo = (int) owned(own.block).end();
      int to = (int) filled(own.block).end();
      System.arraycopy(
          inputs[own.row], (int) (samples(own.block).start() - readFrom), input, from, to - from);
      float level = input[from];
      lanes.load(input, level, from, ownFrom, lane);
      double sum = lanes.load(input, level, ownFrom, ownTo, lane);
      lanes.load(input, level, ownTo, to, lane);
      return new Tally(
          level, sum + (double) level * (ownTo - ownFrom), varies(input, from, to), List.of());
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
