package org.heschl.preprocess;

import org.heschl.recording.ForwardingRecording;
import org.heschl.recording.Recording;

/** A step of preparation: a recording that is computed from another as it is read. */
abstract class Step extends ForwardingRecording {
  /** The values of all channels that a step works on at once: they stay in the cache. */
  private static final int PIECE_VALUES = 1 << 17;

  /** Each reading thread has room for a piece of the source's channels. */
  private final ThreadLocal<float[][]> room = ThreadLocal.withInitial(() -> new float[0][]);

  Step(Recording source) {
    super(source);
  }

  /** Work on the first {@code count} samples of a piece, which starts {@code done} into a read. */
  interface PieceWork {
    void accept(float[][] piece, int done, int count);
  }

  /** Reads a span of the source a piece at a time. A piece has at least {@code spare} more rows. */
  final void forEachPiece(int[] channels, int spare, long start, int count, PieceWork work) {
    int length = Math.max(512, PIECE_VALUES / source.channels().size());
    if (room.get().length < channels.length + spare) {
      room.set(new float[channels.length + spare][length]);
    }
    float[][] piece = room.get();
    for (int done = 0; done < count; done += length) {
      source.read(channels, start + done, Math.min(length, count - done), piece, 0);
      work.accept(piece, done, Math.min(length, count - done));
    }
  }
}
