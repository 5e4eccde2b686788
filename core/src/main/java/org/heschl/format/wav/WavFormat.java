package org.heschl.format.wav;

import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.List;
import org.heschl.format.BinaryFile;
import org.heschl.format.RecordingFormat;
import org.heschl.recording.Recording;

/**
 * Reads uncompressed WAV: integers of 8 to 32 bits and floats of 32 or 64, plain or extensible, in
 * RIFF, RIFX or RF64. Channels are named "1", "2" and so on, and full scale is 1.
 *
 * <p>The JDK's own reader is not used, since it needs the module {@code java.desktop}, cannot seek,
 * and knows neither RF64 nor extensible floats.
 */
public final class WavFormat implements RecordingFormat {
  @Override
  public String name() {
    return "WAV";
  }

  @Override
  public List<String> extensions() {
    return List.of(".wav");
  }

  @Override
  public Recording open(Path path) {
    return BinaryFile.parse(path, ByteOrder.LITTLE_ENDIAN, WavRecording::new);
  }
}
