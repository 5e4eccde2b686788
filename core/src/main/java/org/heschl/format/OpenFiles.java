package org.heschl.format;

import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.heschl.recording.ForwardingRecording;
import org.heschl.recording.Recording;
import org.heschl.recording.Unscaled;

/** The files of a recording that has several. They are closed together, also if opening fails. */
public final class OpenFiles implements AutoCloseable {
  private final List<BinaryFile> files = new ArrayList<>();

  private OpenFiles() {}

  /** Runs a parser whose result then owns what it opened. */
  public static Recording parse(Function<OpenFiles, Recording> parser) {
    OpenFiles files = new OpenFiles();
    try {
      return parser.apply(files);
    } catch (RuntimeException e) {
      files.close();
      throw e;
    }
  }

  /** Opens one more file. */
  public BinaryFile open(Path path, ByteOrder order) {
    return keep(BinaryFile.open(path, order));
  }

  /** Takes over a file that is open. */
  public BinaryFile keep(BinaryFile file) {
    files.add(file);
    return file;
  }

  /** The recording that these files hold, of which there must be one or more. */
  public Recording recording(FileRecording.Contents contents, Timeline.Decoder decoder) {
    return owning(new FileRecording(contents, files.get(0), decoder));
  }

  /** The same, as {@link FileRecording#scaled} makes it. */
  public Recording recording(
      FileRecording.Contents contents,
      List<Scale> scales,
      Function<List<Scale>, Timeline.Decoder> decoders) {
    return owning(FileRecording.scaled(contents, files.get(0), scales, decoders));
  }

  private Recording owning(Recording recording) {
    return new ForwardingRecording(recording) {
      @Override
      public Unscaled unscaled() {
        return source.unscaled();
      }

      @Override
      public void close() {
        OpenFiles.this.close();
      }
    };
  }

  @Override
  public void close() {
    files.forEach(BinaryFile::close);
  }
}
