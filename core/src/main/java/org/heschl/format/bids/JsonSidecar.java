package org.heschl.format.bids;

import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.heschl.format.Limits;
import org.heschl.format.Text;
import org.heschl.format.json.Json;

/** Reads the plain values of a JSON sidecar. */
final class JsonSidecar {
  /** The most that a parsed document takes, as when it is a list of empty objects. */
  private static final long BYTES_PER_CHARACTER = 32;

  private JsonSidecar() {}

  /** The top-level strings, numbers and booleans as text; of a list, its first. */
  static Map<String, String> read(Path file, Consumer<String> warnings) {
    Map<String, String> values = new TreeMap<>();
    String json = Text.read(file, Limits.HEADER_BYTES, warnings);
    Limits.requireMemory(file, BYTES_PER_CHARACTER * json.length());
    Json.parse(json, file)
        .members()
        .forEach(
            (key, value) ->
                value
                    .text()
                    .or(() -> value.texts().stream().findFirst())
                    .ifPresent(text -> values.put(key, text)));
    return values;
  }
}
