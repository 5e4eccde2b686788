package org.heschl.format.neuralynx;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.heschl.format.BinaryFile;
import org.heschl.format.FixedText;
import org.heschl.format.Limits;
import org.heschl.format.Warnings;
import org.heschl.recording.Event;

/** A file of events: each has a time in microseconds, the state of the TTL lines, and a text. */
final class NevFile {
  private static final int RECORD_BYTES = 184;
  private static final int TIME_AT = 6;
  private static final int TTL_AT = 16;
  private static final int TEXT_AT = 56;

  /** What the system notes of itself; the time stamps of the samples say the same. */
  private static final Set<String> NOTICES = Set.of("Starting Recording", "Stopping Recording");

  private NevFile() {}

  /** The events from {@code originUs} on and before {@code durationS} has passed. */
  static List<Event> events(Path path, long originUs, double durationS, Warnings warnings) {
    List<Event> events = new ArrayList<>();
    try (BinaryFile file = BinaryFile.open(path, ByteOrder.LITTLE_ENDIAN);
        BinaryFile.Block block = file.block()) {
      Header.read(file, RECORD_BYTES);
      long count = (file.size() - Header.BYTES) / RECORD_BYTES;
      Limits.require(path, count, Limits.EVENTS, "events");
      if ((file.size() - Header.BYTES) % RECORD_BYTES != 0) {
        warnings.add(path, "ends within a record, which was left out");
      }
      for (long record = 0; record < count; record++) {
        ByteBuffer bytes = block.read(Header.BYTES + record * RECORD_BYTES, RECORD_BYTES);
        double onsetS = (bytes.getLong(TIME_AT) - originUs) / 1e6;
        String code = Integer.toString(Short.toUnsignedInt(bytes.getShort(TTL_AT)));
        String text = FixedText.read(bytes, TEXT_AT, RECORD_BYTES - TEXT_AT).strip();
        if (NOTICES.contains(text)) {
          continue;
        }
        if (onsetS >= 0 && onsetS < durationS) {
          events.add(new Event(onsetS, 0, text.isEmpty() ? code : text, Map.of("value", code)));
        } else {
          warnings.add(path, "has events from before or after the signal, which were left out");
        }
      }
    }
    return events;
  }
}
