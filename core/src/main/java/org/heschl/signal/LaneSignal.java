package org.heschl.signal;

import static org.heschl.kernel.LaneFft.LANES;
import static org.heschl.kernel.LaneFft.POINT;

import java.util.Arrays;
import org.heschl.kernel.LaneFft;
import org.heschl.recording.Span;

/** Real signals that are 0 outside a span, from which blocks are cut for a {@link LaneFft}. */
interface LaneSignal {
  /** The points that need not be 0. */
  Span span();

  /** Fills the buffers of transforms, each with 16 channels, from one block. */
  @FunctionalInterface
  interface Block {
    /** Puts the channels from {@code LANES * group} on into a buffer of zeros. */
    void put(int group, float[] buffer);
  }

  /**
   * The block of a transform's length from a point on.
   *
   * @param scratch a row of that length for each channel, which the block may use while it lives
   */
  Block block(long start, LaneFft fft, float[][] scratch);

  /** A span of a source, which is read only as blocks are asked for. */
  static LaneSignal of(GaborBank.Source source, Span span) {
    return new Streamed(source, span);
  }

  private static int clamp(long index, LaneFft fft) {
    return (int) Math.max(0, Math.min(fft.length(), index));
  }

  /** See {@link #of}. */
  record Streamed(GaborBank.Source source, Span span) implements LaneSignal {
    @Override
    public Block block(long start, LaneFft fft, float[][] scratch) {
      int from = clamp(span.start() - start, fft);
      int to = clamp(span.end() - start, fft);
      if (from < to) {
        source.read(start + from, to - from, scratch, from);
      }
      return (group, buffer) -> {
        float[][] rows =
            Arrays.copyOfRange(
                scratch, group * LANES, Math.min(scratch.length, (group + 1) * LANES));
        for (int i = from; i < to; i++) {
          gather(rows, i, buffer, fft.inputAt(i));
        }
      };
    }

    private static void gather(float[][] rows, int column, float[] into, int at) {
      for (int lane = 0; lane < rows.length; lane++) {
        into[at + lane] = rows[lane][column];
      }
    }
  }

  /** Signals in memory, shaped [group][point * LANES + lane]. */
  final class Stored implements LaneSignal {
    private final Span span;
    private final float[][] groups;

    Stored(Span span, int groupCount) {
      this.span = span;
      groups = new float[groupCount][Math.toIntExact(span.length() * LANES)];
    }

    @Override
    public Span span() {
      return span;
    }

    /** Keeps the real parts of a transform's output, whose point 0 is point {@code origin}. */
    void store(int group, float[] output, long origin, Span points) {
      for (long point = points.start(); point < points.end(); point++) {
        System.arraycopy(
            output,
            (int) (point - origin) * POINT,
            groups[group],
            (int) (point - span.start()) * LANES,
            LANES);
      }
    }

    @Override
    public Block block(long start, LaneFft fft, float[][] scratch) {
      return (group, buffer) -> {
        for (int i = clamp(span.start() - start, fft); i < clamp(span.end() - start, fft); i++) {
          int at = (int) (start + i - span.start()) * LANES;
          System.arraycopy(groups[group], at, buffer, fft.inputAt(i), LANES);
        }
      };
    }
  }
}
