package org.heschl.format;

import java.nio.ByteBuffer;
import java.util.List;

/** Decodes the two usual layouts of a binary file, a block at a time. It is thread-safe. */
public final class SampleReader {
  /**
   * Frames transposed at once: their cache lines stay in the first level from channel to channel.
   */
  private static final int TILE_FRAMES = 256;

  private final BinaryFile file;
  private final SampleType type;
  private final Scale[] scales;

  /** Takes the scale of each channel of the file. */
  public SampleReader(BinaryFile file, SampleType type, List<Scale> scales) {
    this.file = file;
    this.type = type;
    this.scales = scales.toArray(Scale[]::new);
  }

  /** A decoder of a file whose frames follow each other from a position on. */
  public Timeline.Decoder frames(long position, int frameBytes) {
    return (channels, start, count, into, offset) ->
        readFrames(position + start * frameBytes, frameBytes, channels, count, into, offset);
  }

  /**
   * Reads multiplexed samples: frames that each start with one sample of every channel.
   *
   * @param position of the first frame wanted
   * @param into receives frame i of {@code channels[c]} at {@code [c][offset + i]}
   */
  public void readFrames(
      long position, int frameBytes, int[] channels, int count, float[][] into, int offset) {
    int blockFrames = Math.max(1, Math.min(BinaryFile.BLOCK_BYTES / frameBytes, count));
    try (BinaryFile.Block block = file.block()) {
      for (int done = 0; done < count; done += blockFrames) {
        int frames = Math.min(blockFrames, count - done);
        ByteBuffer bytes = block.read(position + (long) done * frameBytes, frames * frameBytes);
        transpose(bytes, frameBytes, channels, frames, into, offset + done);
      }
    }
  }

  private void transpose(
      ByteBuffer bytes, int frameBytes, int[] channels, int frames, float[][] into, int offset) {
    for (int from = 0; from < frames; from += TILE_FRAMES) {
      int to = Math.min(frames, from + TILE_FRAMES);
      for (int c = 0; c < channels.length; c++) {
        int first = from * frameBytes + channels[c] * type.bytes();
        type.decode(
            bytes, first, frameBytes, scales[channels[c]], into[c], offset + from, offset + to);
      }
    }
  }

  /** Reads samples of one channel that lie one after another from {@code position}. */
  public void readRun(long position, int channel, int count, float[] into, int offset) {
    int size = type.bytes();
    int blockSamples = BinaryFile.BLOCK_BYTES / size;
    try (BinaryFile.Block block = file.block()) {
      for (int done = 0; done < count; done += blockSamples) {
        int samples = Math.min(blockSamples, count - done);
        ByteBuffer bytes = block.read(position + (long) done * size, samples * size);
        type.decode(bytes, 0, size, scales[channel], into, offset + done, offset + done + samples);
      }
    }
  }
}
