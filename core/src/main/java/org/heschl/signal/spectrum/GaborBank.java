package org.heschl.signal.spectrum;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import org.heschl.parallel.Workers;
import org.heschl.recording.Recording;
import org.heschl.recording.Span;
import org.heschl.signal.Breaks;

/**
 * Mean log amplitudes of Gabor wavelets over windows of many channels. The wavelet at f multiplies
 * the spectrum by 2 exp(-(v - f)^2 / (2 sigma^2)) at positive v within 6 sigma of f, so a sine of
 * amplitude a gives ln a. The amplitude is taken on a grid: at samples 0, D, 2 D and so on.
 *
 * <p>Each unbroken stretch of signal is filtered by itself, as if zeros lay around it. The work is
 * done by {@linkplain GaborStage stages}, each of which hands the next a signal at a lower rate.
 */
public final class GaborBank {
  /** A Gaussian is taken as 0 beyond so many standard deviations, in frequency and in time. */
  static final double REACH = 6;

  /** Reads a span of all channels, to {@code into[channel][offset]} and after, on any thread. */
  @FunctionalInterface
  public interface Source {
    void read(long start, int count, float[][] into, int offset);

    /** A recording's channels less their means, which would be a step at each end of a stretch. */
    static Source centred(Recording signal, double[] means) {
      int[] all = IntStream.range(0, means.length).toArray();
      return (start, count, into, offset) -> {
        signal.read(all, start, count, into, offset);
        for (int c : all) {
          subtract((float) means[c], into[c], offset, offset + count);
        }
      };
    }

    private static void subtract(float mean, float[] samples, int from, int to) {
      for (int i = from; i < to; i++) {
        samples[i] -= mean;
      }
    }
  }

  /** So many points of the grid, from the first that is not before sample {@code start}. */
  public record Window(long start, int points) {}

  /** A recording's signals, and windows that each start in a clean stretch of it. */
  public record Run(Source source, Breaks breaks, List<Window> windows) {}

  private final double rateHz;
  private final double[] frequenciesHz;
  private final double cycles;
  private final int gridStep;

  /**
   * Describes the wavelets.
   *
   * @param frequenciesHz rising
   * @param cycles the width of a wavelet at half its height
   * @param gridStep D, in samples
   */
  public GaborBank(double rateHz, double[] frequenciesHz, double cycles, int gridStep) {
    this.rateHz = rateHz;
    this.frequenciesHz = frequenciesHz.clone();
    this.cycles = cycles;
    this.gridStep = gridStep;
  }

  double rateHz() {
    return rateHz;
  }

  int gridStep() {
    return gridStep;
  }

  int frequencyCount() {
    return frequenciesHz.length;
  }

  double frequencyHz(int index) {
    return frequenciesHz[index];
  }

  double sigmaHz(int index) {
    return frequenciesHz[index] * Math.sqrt(8 * Math.log(2)) / (2 * Math.PI * cycles);
  }

  /** How far a wavelet reaches to either side, in samples. */
  double reachSamples(int index) {
    return REACH * rateHz / (2 * Math.PI * sigmaHz(index));
  }

  /** What a wavelet multiplies the spectrum by, at a frequency above 0. */
  double gain(int index, double atHz) {
    double distance = (atHz - frequenciesHz[index]) / sigmaHz(index);
    return Math.abs(distance) > REACH ? 0 : 2 * Math.exp(-distance * distance / 2);
  }

  /**
   * Measures the windows of all runs. Signal that no wavelet reaches from a window is not read.
   *
   * @param progress is told of each further window and frequency that is done
   * @return shaped [window, run after run][channel][frequency]
   */
  public float[] measure(List<Run> runs, int channels, Workers workers, LongConsumer progress) {
    List<Window> all = runs.stream().flatMap(run -> run.windows.stream()).toList();
    int longest = all.stream().mapToInt(Window::points).max().orElse(1);
    int size = Math.multiplyExact(all.size(), channels * frequenciesHz.length);
    float[][] values = new float[1][];
    List<GaborStage> stages = new ArrayList<>();
    // Clearing so much memory takes as long as planning.
    List<Runnable> preparations =
        List.of(() -> values[0] = new float[size], () -> stages.addAll(plan(longest, channels)));
    workers.forEach(preparations.size(), task -> preparations.get(task).run());
    int row = 0;
    for (Run run : runs) {
      List<GaborStage.Piece> pieces = cut(run, row, (long) longest * gridStep);
      for (GaborStage stage : stages) {
        pieces = stage.run(pieces, values[0], workers, progress);
      }
      row += run.windows.size();
    }
    return values[0];
  }

  private List<GaborStage> plan(int longestWindow, int channels) {
    List<GaborStage> stages = new ArrayList<>();
    for (int stride = 1, remaining = frequenciesHz.length; remaining > 0; stride *= 2) {
      GaborStage stage = new GaborStage(this, stride, remaining, longestWindow, channels);
      stages.add(stage);
      remaining = stage.lowestFrequency();
    }
    return stages;
  }

  /** Groups the windows into pieces of signal that can be filtered apart from each other. */
  private List<GaborStage.Piece> cut(Run run, int firstRow, long longestSamples) {
    long reach = (long) Math.ceil(reachSamples(0)) + longestSamples + gridStep;
    List<GaborStage.Slot> slots =
        IntStream.range(0, run.windows.size())
            .mapToObj(w -> new GaborStage.Slot(firstRow + w, run.windows.get(w), gridStep))
            .sorted(Comparator.comparingLong(GaborStage.Slot::startSample))
            .toList();
    List<GaborStage.Piece> pieces = new ArrayList<>();
    int next = 0;
    for (Span stretch : run.breaks.cleanStretches()) {
      while (next < slots.size() && slots.get(next).startSample() < stretch.end()) {
        int first = next;
        long start = Math.max(stretch.start(), slots.get(first).startSample() - reach);
        long end;
        do {
          end = Math.min(stretch.end(), slots.get(next++).startSample() + reach);
        } while (next < slots.size()
            && slots.get(next).startSample() < Math.min(stretch.end(), end + reach));
        pieces.add(
            new GaborStage.Piece(
                new LaneSignal.Streamed(run.source, new Span(start, end)),
                slots.subList(first, next)));
      }
    }
    return pieces;
  }
}
