package org.heschl.signal.spectrum;

import static org.heschl.kernel.fft.LaneFft.LANES;
import static org.heschl.kernel.fft.LaneFft.POINT;

import java.util.Arrays;
import org.heschl.recording.Span;

/**
 * Real signals that are 0 outside a span, from which blocks are cut for a {@link RealTransform}.
 */
interface LaneSignal {
  /** The points that need not be 0. */
  Span span();

  /** Fills the buffers of transforms, each with 16 channels, from one block. */
  @FunctionalInterface
  interface Block {
    /** Puts the channels from {@code LANES * group} on into a buffer. */
    void put(int group, float[] buffer);
  }

  /**
   * The block of a transform's length from a point on.
   *
   * @param scratch a row of that length for each channel, which the block may use while it lives
   */
  default Block block(long start, RealTransform transform, float[][] scratch) {
    int length = transform.length();
    int from = (int) Math.max(0, Math.min(length, span().start() - start));
    int to = (int) Math.max(0, Math.min(length, span().end() - start));
    Block inside = part(start, from, to, transform.places(), scratch);
    return (group, buffer) -> {
      if (to - from < length) {
        Arrays.fill(buffer, 0);
      }
      inside.put(group, buffer);
    };
  }

  /** Points {@code from} to {@code to - 1} of such a block, which lie in the span. */
  Block part(long start, int from, int to, int[] places, float[][] scratch);

  /** A span of a source, which is read only as blocks are asked for. */
  record Streamed(GaborBank.Source source, Span span) implements LaneSignal {
    @Override
    public Block part(long start, int from, int to, int[] places, float[][] scratch) {
      if (from < to) {
        source.read(start + from, to - from, scratch, from);
      }
      return (group, buffer) -> {
        float[][] rows = new float[LANES][];
        // A lane without a channel repeats the last one.
        Arrays.setAll(rows, lane -> scratch[Math.min(group * LANES + lane, scratch.length - 1)]);
        for (int i = from; i < to; i++) {
          gather(rows, i, buffer, places[i]);
        }
      };
    }

    private static void gather(float[][] rows, int column, float[] into, int at) {
      for (int lane = 0; lane < LANES; lane++) {
        into[at + lane] = rows[lane][column];
      }
    }
  }

  /**
   * Signals in memory.
   *
   * @param groups shaped [group][point * LANES + lane]
   * @param firstPoint where in those the span begins
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Stored(Span span, float[][] groups, int firstPoint) implements LaneSignal {
    private int at(long point) {
      return (firstPoint + (int) (point - span.start())) * LANES;
    }

    /** Keeps the real parts of a transform's output, whose point 0 is point {@code origin}. */
    void store(int group, float[] output, long origin, Span points) {
      int from = (int) (points.start() - origin);
      int at = at(points.start());
      for (int i = 0, count = (int) points.length(); i < count; i++) {
        System.arraycopy(output, (from + i) * POINT, groups[group], at + i * LANES, LANES);
      }
    }

    @Override
    public Block part(long start, int from, int to, int[] places, float[][] scratch) {
      int at = at(start);
      return (group, buffer) -> {
        for (int i = from; i < to; i++) {
          System.arraycopy(groups[group], at + i * LANES, buffer, places[i], LANES);
        }
      };
    }
  }
}
