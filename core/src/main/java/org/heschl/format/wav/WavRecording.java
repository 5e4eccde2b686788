package org.heschl.format.wav;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.heschl.format.BinaryFile;
import org.heschl.format.wav.WavHeader.Layout;
import org.heschl.recording.Channel;
import org.heschl.recording.ChannelType;
import org.heschl.recording.Event;
import org.heschl.recording.Recording;
import org.heschl.recording.Table;

/** An open WAV file. */
final class WavRecording implements Recording {
  private final BinaryFile file;
  private final WavHeader header;
  private final Layout layout;
  private final List<Channel> channels;

  WavRecording(BinaryFile file) {
    this.file = file;
    this.header = WavHeader.read(file);
    this.layout = header.layout();
    this.channels =
        IntStream.rangeClosed(1, layout.channels())
            .mapToObj(
                number -> new Channel(Integer.toString(number), ChannelType.AUDIO, Table.MISSING))
            .toList();
  }

  @Override
  public String format() {
    return "WAV";
  }

  @Override
  public double samplingRateHz() {
    return (double) layout.rateHz();
  }

  @Override
  public long sampleCount() {
    return header.frameCount();
  }

  @Override
  public List<Channel> channels() {
    return channels;
  }

  @Override
  public List<Event> events() {
    return List.of();
  }

  @Override
  public List<Path> files() {
    return List.of(file.path());
  }

  @Override
  public List<String> warnings() {
    return header.warnings();
  }

  @Override
  public void read(int[] chosen, long start, int count, float[][] into, int offset) {
    Objects.checkFromIndexSize(start, count, sampleCount());
    int frameBytes = layout.frameBytes();
    int blockFrames = BinaryFile.BLOCK_BYTES / frameBytes;
    for (int done = 0; done < count; done += blockFrames) {
      int frames = Math.min(blockFrames, count - done);
      ByteBuffer block =
          file.read(header.dataStart() + (start + done) * frameBytes, frames * frameBytes)
              .order(layout.order());
      for (int c = 0; c < chosen.length; c++) {
        int at = Objects.checkIndex(chosen[c], layout.channels()) * layout.sampleBytes();
        for (int i = 0; i < frames; i++) {
          into[c][offset + done + i] = sample(block, at + i * frameBytes);
        }
      }
    }
  }

  private float sample(ByteBuffer block, int at) {
    return switch (layout.sampleBytes()) {
      case 1 -> (Byte.toUnsignedInt(block.get(at)) - 128) * 0x1p-7f;
      case 2 -> block.getShort(at) * 0x1p-15f;
      case 4 -> layout.floating() ? block.getFloat(at) : block.getInt(at) * 0x1p-31f;
      default ->
          layout.floating() ? (float) block.getDouble(at) : leftAligned(block, at) * 0x1p-63f;
    };
  }

  /** An integer of any width, as the highest bytes of a long. */
  private long leftAligned(ByteBuffer block, int at) {
    int width = layout.sampleBytes();
    long value = 0;
    for (int b = 0; b < width; b++) {
      int index = layout.order() == ByteOrder.LITTLE_ENDIAN ? b : width - 1 - b;
      value = value >>> 8 | (long) block.get(at + index) << 56;
    }
    return value;
  }

  @Override
  public void close() {
    file.close();
  }
}
