package org.heschl.format.edf;

import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.List;
import org.heschl.format.BinaryFile;
import org.heschl.format.RecordingFormat;
import org.heschl.recording.Recording;

/** EDF and BDF, plain or with annotations. The content, not the extension, tells them apart. */
public final class EdfFormat implements RecordingFormat {
  @Override
  public String name() {
    return "EDF or BDF";
  }

  @Override
  public List<String> extensions() {
    return List.of(".edf", ".bdf", ".rec");
  }

  @Override
  public Recording open(Path path) {
    return BinaryFile.parse(path, ByteOrder.LITTLE_ENDIAN, EdfRecording::open);
  }
}
