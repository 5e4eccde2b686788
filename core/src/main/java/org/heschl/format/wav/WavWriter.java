package org.heschl.format.wav;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import org.heschl.recording.InputException;

/** Writes sound as 16-bit WAV, which every player reads. */
public final class WavWriter {
  private static final int HEADER_BYTES = 44;
  private static final int BLOCK_FRAMES = 1 << 14;

  private WavWriter() {}

  /**
   * Writes a file, and any folders that lead to it.
   *
   * @param channels of one length; full scale is 1, and what lies beyond is clipped
   */
  public static void write(Path path, int rateHz, float[]... channels) {
    int frameBytes = Short.BYTES * channels.length;
    int frames = channels[0].length;
    long dataBytes = (long) frames * frameBytes;
    if (dataBytes + HEADER_BYTES > 0xFFFF_FFFFL) {
      throw new InputException(
          path, "the sound is longer than the 4 GiB that a WAV file holds", "Make it shorter.");
    }
    try {
      Files.createDirectories(path.toAbsolutePath().getParent());
      try (OutputStream out = Files.newOutputStream(path)) {
        out.write(header(rateHz, channels.length, dataBytes));
        ByteBuffer block =
            ByteBuffer.allocate(BLOCK_FRAMES * frameBytes).order(ByteOrder.LITTLE_ENDIAN);
        for (int first = 0; first < frames; first += BLOCK_FRAMES) {
          block.clear();
          for (int i = first; i < Math.min(frames, first + BLOCK_FRAMES); i++) {
            for (float[] channel : channels) {
              block.putShort(
                  (short)
                      Math.max(
                          Short.MIN_VALUE,
                          Math.min(Short.MAX_VALUE, Math.round(channel[i] * 0x1p15f))));
            }
          }
          out.write(block.array(), 0, block.position());
        }
      }
    } catch (IOException e) {
      throw InputException.unwritable(path, e);
    }
  }

  private static byte[] header(int rateHz, int channels, long dataBytes) {
    int frameBytes = Short.BYTES * channels;
    ByteBuffer header = ByteBuffer.allocate(HEADER_BYTES).order(ByteOrder.LITTLE_ENDIAN);
    header.put("RIFF".getBytes(US_ASCII)).putInt((int) (dataBytes + HEADER_BYTES - 8));
    header
        .put("WAVEfmt ".getBytes(US_ASCII))
        .putInt(16)
        .putShort((short) 1)
        .putShort((short) channels);
    header
        .putInt(rateHz)
        .putInt(rateHz * frameBytes)
        .putShort((short) frameBytes)
        .putShort((short) Short.SIZE);
    return header.put("data".getBytes(US_ASCII)).putInt((int) dataBytes).array();
  }
}
