package org.heschl.study;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.stream.IntStream;
import org.heschl.analysis.Progress;
import org.heschl.format.json.Json;
import org.heschl.format.npy.NpyWriter;
import org.heschl.recording.Channel;
import org.heschl.recording.InputException;
import org.heschl.recording.Recording;
import org.heschl.recording.Table;

/** Writes a recording as a NumPy array and two tables, holding one block of it at a time. */
public final class Export {
  private static final String SIGNALS = "signals.npy";

  /** Samples of all channels in a block: 16 MiB. */
  private static final int BLOCK_VALUES = 1 << 22;

  private Export() {}

  /**
   * Writes {@code signals.npy}, {@code signals.json}, {@code channels.tsv} and {@code events.tsv}.
   */
  public static void write(Recording recording, Path folder, Progress progress) {
    try (ResultFolder results = ResultFolder.open(folder, "export")) {
      Table.Builder channels = Table.builder("name", "type", "unit");
      recording
          .channels()
          .forEach(c -> channels.row(new Table.Word(c.name()), c.type().name(), c.unit()));
      results.writeTable("channels.tsv", channels.build());
      Table.Builder events = Table.builder("onset", "duration", "label");
      recording
          .events()
          .forEach(e -> events.row(e.onsetS(), e.durationS(), new Table.Word(e.label())));
      results.writeTable("events.tsv", events.build());
      results.writeText("signals.json", description(recording));
      try (Progress.Stage stage = progress.begin("exporting", recording.sampleCount())) {
        writeSignals(recording, results.staging(), stage);
      } catch (IOException e) {
        throw InputException.unwritable(folder.resolve(SIGNALS), e);
      }
      results.commit(recording.files());
    }
  }

  private static String description(Recording recording) {
    return Json.write(
        Json.object(
            "axes", List.of("row of channels.tsv", "sample"),
            "sampling_rate", recording.samplingRateHz(),
            "bad_channels",
                recording.channels().stream().filter(Channel::bad).map(Channel::name).toList(),
            "gaps",
                recording.gaps().stream().map(gap -> List.of(gap.start(), gap.end())).toList()));
  }

  /**
   * The array is channel after channel, so each block goes to as many places as it has channels.
   */
  private static void writeSignals(Recording recording, Path staging, Progress.Stage stage)
      throws IOException {
    int[] all = IntStream.range(0, recording.channels().size()).toArray();
    long length = recording.sampleCount();
    long bytes = Float.BYTES * length * all.length;
    if (bytes > Files.getFileStore(staging).getUsableSpace()) {
      throw new IOException("it takes " + (bytes >> 20) + " MiB, more than the disk has free");
    }
    byte[] header = NpyWriter.header(true, all.length, length);
    int blockSamples = (int) Math.min(length, Math.max(1, BLOCK_VALUES / all.length));
    float[][] block = new float[all.length][blockSamples];
    ByteBuffer row =
        ByteBuffer.allocateDirect(Float.BYTES * blockSamples).order(ByteOrder.LITTLE_ENDIAN);
    try (FileChannel out =
        FileChannel.open(
            staging.resolve(SIGNALS), StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
      writeAt(out, 0, ByteBuffer.wrap(header));
      for (long start = 0; start < length; start += blockSamples) {
        int count = (int) Math.min(blockSamples, length - start);
        recording.read(all, start, count, block, 0);
        for (int c : all) {
          row.clear().asFloatBuffer().put(block[c], 0, count);
          writeAt(
              out,
              header.length + Float.BYTES * (c * length + start),
              row.limit(Float.BYTES * count));
        }
        stage.advance(count);
      }
    }
  }

  private static void writeAt(FileChannel out, long position, ByteBuffer bytes) throws IOException {
    while (bytes.hasRemaining()) {
      out.write(bytes, position + bytes.position());
    }
  }
}
