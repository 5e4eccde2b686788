package org.heschl.format.neuralynx;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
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

  /**
   * The text that the system gives a change of a port, up to its value; converters leave it empty.
   */
  private static final Pattern PORT = Pattern.compile("(?is)(.*\\bTTL\\b.*value|$).*");

  private NevFile() {}

  /** The events from {@code originUs} on and before {@code durationS} has passed. */
  static List<Event> events(Path path, long originUs, double durationS, Warnings warnings) {
    List<Event> events = new ArrayList<>();
    Map<String, TtlPort> ports = new TreeMap<>();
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
        int state = Short.toUnsignedInt(bytes.getShort(TTL_AT));
        String code = Integer.toString(state);
        String text = FixedText.read(bytes, TEXT_AT, RECORD_BYTES - TEXT_AT).strip();
        Event event = new Event(onsetS, 0, text.isEmpty() ? code : text, Map.of("value", code));
        Matcher port = PORT.matcher(text);
        if (port.matches()) {
          ports.computeIfAbsent(port.group(1), name -> new TtlPort()).add(event, state);
        } else if (!NOTICES.contains(text)) {
          events.add(event);
        }
      }
    }
    ports.values().forEach(port -> events.addAll(port.triggers()));
    if (events.removeIf(event -> event.onsetS() < 0 || event.onsetS() >= durationS)) {
      warnings.add(path, "has events from before or after the signal, which were left out");
    }
    return events;
  }
}
