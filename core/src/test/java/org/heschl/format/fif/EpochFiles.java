package org.heschl.format.fif;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.heschl.format.fif.Fiff.Blocks;
import org.heschl.format.fif.Fiff.Kind;
import org.heschl.format.fif.Fiff.Types;

/** Writes small files of epochs without MNE. */
public final class EpochFiles {
  private EpochFiles() {}

  /**
   * Three epochs of two channels at 100 Hz that start 2 samples before their events, with metadata
   * and bad time.
   */
  public static Path write(Path file, int length) throws IOException {
    try (TagWriter out = new TagWriter(file)) {
      out.start(Blocks.INFO);
      out.integer(Kind.CHANNEL_COUNT, 2);
      out.floats(Kind.SAMPLING_RATE, 100);
      for (String name : List.of("a", "b")) {
        out.tag(
            Kind.CHANNEL,
            Types.CHANNEL,
            new FifChannel(name, 2, 100, 2, 1, new double[12], 107).toRecord(1));
      }
      out.end(Blocks.INFO);
      out.start(Blocks.EPOCHS);
      out.start(Blocks.ANNOTATIONS);
      out.floats(Kind.ANNOTATION_STARTS, 1);
      out.floats(Kind.ANNOTATION_ENDS, 1.5);
      out.text(Kind.COMMENT, "bad");
      out.text(Kind.ANNOTATION_CHANNELS, "[[\"b\"]]");
      out.end(Blocks.ANNOTATIONS);
      out.start(Blocks.EVENTS);
      out.floats(Kind.EVENT_LIST, 100, 0, 1, 200, 0, 2, 300, 0, 1);
      out.text(Kind.COMMENT, "left:1;right:2");
      out.end(Blocks.EVENTS);
      out.start(Blocks.METADATA);
      out.text(Kind.COMMENT, "[{\"hz\": 1}, {\"hz\": null}, {}]");
      out.end(Blocks.METADATA);
      out.integer(Kind.FIRST_SAMPLE, -2);
      out.integer(Kind.LAST_SAMPLE, length - 3);
      ByteBuffer samples =
          TagWriter.putFloats(
              ByteBuffer.allocate(24 * length + 16), new Random(1).doubles(6L * length).toArray());
      out.tag(
          Kind.EPOCH,
          Types.DENSE_MATRIX | Types.FLOAT,
          samples.putInt(length).putInt(2).putInt(3).putInt(3));
      out.end(Blocks.EPOCHS);
    }
    return file;
  }
}
