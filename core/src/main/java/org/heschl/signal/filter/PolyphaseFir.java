package org.heschl.signal.filter;

import static org.heschl.kernel.fft.LaneFft.LANES;
import static org.heschl.kernel.fft.LaneFft.POINT;

import java.util.Arrays;
import org.heschl.kernel.fft.LaneFft;
import org.heschl.kernel.filter.SpectrumSum;

/**
 * Applies a centred filter to a block of 16 channels, and computes only every q-th output: {@code
 * y[m] = sum over n of h[n] x[m q + n]}.
 *
 * <p>With x dealt into its q phases, {@code x_p[i] = x[i q + p]}, that is a sum of q convolutions
 * at the low rate. So all transforms are short whatever q is, and only one is inverted. Two phases
 * share a transform, since the real part of {@code (a + ib) * (g - ih)} is {@code a * g + b * h}.
 * Channels never share one: the rounding error of a large one would leak into its partner.
 */
final class PolyphaseFir {
  private static final int SHORTEST_TRANSFORM = 256;

  /** So many points of all lanes stay in the first-level cache. */
  private static final int TILE_POINTS = 64;

  private static final int TILE_SAMPLES = 4 * TILE_POINTS;

  private final int step;
  private final int margin;
  private final LaneFft fft;

  /** One for each pair of phases. */
  private final float[][] responses;

  /** Plans for an odd number of taps, and for stretches of up to {@code mostOutputs} outputs. */
  PolyphaseFir(double[] taps, int step, int mostOutputs) {
    this.step = step;
    this.margin = (taps.length / 2 + step - 1) / step;
    // Three quarters of a block are output; a longer one would leave the second-level cache.
    int wanted = Math.max(SHORTEST_TRANSFORM, 2 * margin + Math.min(6 * margin, mostOutputs));
    int power = Integer.highestOneBit(wanted - 1);
    this.fft = new LaneFft(wanted <= power * 3 / 2 ? power * 3 / 2 : power * 2);
    this.responses = new float[(step + 1) / 2][];
    Arrays.setAll(responses, pair -> response(taps, 2 * pair));
  }

  private float[] response(double[] taps, int phase) {
    int length = fft.length();
    float[] data = fft.newBuffer();
    for (int d = 0; d <= 2 * margin; d++) {
      int at = fft.inputAt((length - d) % length);
      int n = (d - margin) * step + phase;
      data[at] = (float) (tap(taps, n) / length);
      data[at + LANES] = phase + 1 < step ? (float) (-tap(taps, n + 1) / length) : 0;
    }
    fft.forward(data);
    float[] response = new float[2 * length];
    for (int k = 0; k < length; k++) {
      response[2 * k] = data[k * POINT];
      response[2 * k + 1] = data[k * POINT + LANES];
    }
    return response;
  }

  private static double tap(double[] taps, int n) {
    return Math.abs(n) <= taps.length / 2 ? taps[taps.length / 2 + n] : 0;
  }

  /** How many outputs a block gives. */
  int blockOutputs() {
    return fft.length() - 2 * margin;
  }

  /** How many samples a block takes. */
  int blockInputs() {
    return fft.length() * step;
  }

  /** The first sample of the block whose first output is this one. */
  long firstInput(int output) {
    return (long) (output - margin) * step;
  }

  /** One thread's work space: {@link #load} a block of up to 16 channels, then {@link #filter}. */
  final class Lanes {
    /**
     * Sample s of each lane from {@code s * LANES}, so that two phases side by side are one point.
     * A last phase without a partner takes the next sample, whose filter is zero.
     */
    private final float[] block = new float[(blockInputs() + 1) * LANES];

    private final float[] data = fft.newBuffer();
    private final float[] sum = fft.newBuffer();

    /** Sets the samples before {@code from}, and those from {@code to} on, to zero. */
    void pad(int from, int to) {
      Arrays.fill(block, 0, from * LANES, 0);
      Arrays.fill(block, to * LANES, block.length, 0);
    }

    /** Takes some samples of each channel, less its level, and returns their sums. */
    double[] load(float[][] inputs, float[] levels, int from, int to) {
      double[] sums = new double[inputs.length];
      for (int start = from; start < to; start += TILE_SAMPLES) {
        int end = Math.min(to, start + TILE_SAMPLES);
        for (int lane = 0; lane < inputs.length; lane++) {
          sums[lane] += loadLane(inputs[lane], levels[lane], start, end, lane);
        }
      }
      return sums;
    }

    /** The same for one channel, into a lane of choice. */
    double load(float[] x, float level, int from, int to, int lane) {
      double sum = 0;
      for (int start = from; start < to; start += TILE_SAMPLES) {
        sum += loadLane(x, level, start, Math.min(to, start + TILE_SAMPLES), lane);
      }
      return sum;
    }

    private float loadLane(float[] x, float level, int from, int to, int lane) {
      float total = 0;
      int s = from;
      for (; s < to - 3; s += 4) { // Four at once, since each addition waits for the one before.
        total +=
            (put(x[s] - level, s, lane) + put(x[s + 1] - level, s + 1, lane))
                + (put(x[s + 2] - level, s + 2, lane) + put(x[s + 3] - level, s + 3, lane));
      }
      for (; s < to; s++) {
        total += put(x[s] - level, s, lane);
      }
      return total;
    }

    private float put(float value, int sample, int lane) {
      block[sample * LANES + lane] = value;
      return value;
    }

    /** Filters the block, and writes {@code count} outputs of each lane from index {@code at}. */
    void filter(float[][] outputs, int at, int count) {
      int length = fft.length();
      Arrays.fill(sum, 0);
      for (int pair = 0; pair < responses.length; pair++) {
        reorder(block, 2 * pair * LANES, step * LANES);
        fft.forward(data);
        for (int from = 0; from < length; from += TILE_POINTS) {
          SpectrumSum.BEST.add(data, responses[pair], from, from + TILE_POINTS, sum);
        }
      }
      reorder(sum, 0, POINT);
      fft.inverse(data);
      for (int from = 0; from < count; from += TILE_POINTS) {
        collect(from, Math.min(count, from + TILE_POINTS), outputs, at);
      }
    }

    /** Makes the transform's input of evenly spaced points. */
    private void reorder(float[] points, int first, int stride) {
      for (int i = 0; i < fft.length(); i++) {
        System.arraycopy(points, first + i * stride, data, fft.inputAt(i), POINT);
      }
    }

    private void collect(int from, int to, float[][] outputs, int at) {
      for (int lane = 0; lane < outputs.length; lane++) {
        float[] y = outputs[lane];
        for (int j = from; j < to; j++) {
          y[at + j] = data[j * POINT + lane];
        }
      }
    }
  }
}
