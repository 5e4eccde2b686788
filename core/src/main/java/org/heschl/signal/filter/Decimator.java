package org.heschl.signal.filter;

import static org.heschl.kernel.fft.LaneFft.LANES;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongConsumer;
import org.heschl.parallel.Workers;
import org.heschl.recording.Recording;
import org.heschl.recording.Span;
import org.heschl.signal.Breaks;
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
    long longest = shared.cleanStretches().stream().mapToLong(Span::length).max().orElse(0);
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
    List<Filtered> all = new ArrayList<>(pass(channels, shared, workers, progress));
    // Holes are rare, and unknown until read: only the channels that have some are done again.
    Map<List<Span>, List<Integer>> byHoles = new LinkedHashMap<>();
    for (int c = 0; c < channels.length; c++) {
      byHoles.computeIfAbsent(all.get(c).holes, holes -> new ArrayList<>()).add(c);
    }
    byHoles.remove(List.<Span>of());
    byHoles.forEach(
        (holes, members) -> {
          int[] again = members.stream().mapToInt(c -> channels[c]).toArray();
          List<Filtered> redone = pass(again, shared.plus(holes), workers, done -> {});
          for (int i = 0; i < again.length; i++) {
            all.set(members.get(i), new Filtered(redone.get(i).samples, holes, redone.get(i).flat));
          }
        });
    return all;
  }

  private List<Filtered> pass(int[] channels, Breaks breaks, Workers workers, LongConsumer done) {
    List<Block> blocks = new ArrayList<>();
    for (Span stretch : breaks.cleanStretches()) {
      int end = outputAt(stretch.end());
      for (int first = outputAt(stretch.start()); first < end; first += fir.blockOutputs()) {
        blocks.add(new Block(stretch, first, Math.min(fir.blockOutputs(), end - first)));
      }
    }
    float[][] outputs = new float[channels.length][sampleCount()];
    Tally[][] tallies = new Tally[channels.length][blocks.size()];
    int threads = Math.min(workers.threads(), MOST_THREADS);
    // Blocks overlap, and a thread that takes adjoining ones reads the overlap once.
    int adjoining = Math.max(1, blocks.size() / (TASKS_PER_THREAD * threads));
    new Workers(threads)
        .forEach(
            (blocks.size() + adjoining - 1) / adjoining,
            () -> new BlockFilter(channels, outputs),
            (filter, task) -> {
              int end = Math.min(blocks.size(), (task + 1) * adjoining);
              for (int b = task * adjoining; b < end; b++) {
                List<Tally> found = filter.run(blocks.get(b));
                for (int c = 0; c < channels.length; c++) {
                  tallies[c][b] = found.get(c);
                }
                done.accept(blocks.get(b).count);
              }
            });
    return workers.map(channels.length, c -> finish(outputs[c], blocks, tallies[c]));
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
      // The samples that this block, and not its neighbours, accounts for.
      long origin = fir.firstInput(block.first);
      boolean opens = block.first == outputAt(block.stretch.start());
      int ownFrom = opens ? from : (int) ((long) block.first * step - origin);
      int ownTo = (int) Math.min(to, (long) (block.first + block.count) * step - origin);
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

  private static boolean varies(float[] x, int from, int to) {
    int same = from;
    while (same < to && x[same] == x[from]) {
      same++;
    }
    return same < to;
  }
}
