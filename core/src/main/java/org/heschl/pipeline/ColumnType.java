package org.heschl.pipeline;

import java.lang.reflect.RecordComponent;
import java.util.Locale;
import java.util.Map;
import org.heschl.format.json.Json;

/**
 * What a {@link Column} declares.
 *
 * @param name with a {@code *} if it stands for several columns
 * @param unit such as "Hz"; empty if it has none
 */
public record ColumnType(String name, Kind kind, String unit, String meaning) {
  /** What its cells are. A boolean is written as 1 or 0. */
  public enum Kind {
    TEXT,
    NUMBER,
    INTEGER,
    BOOLEAN
  }

  private static final Map<String, String> UNIT_BY_ENDING =
      Map.of(
          "hz", "Hz", "ms", "ms", "s", "s", "mm", "mm", "uv", "µV", "db", "dB", "deg", "degrees",
          "oct", "octaves");

  static ColumnType of(RecordComponent component, Column declared) {
    String name = declared.name().isEmpty() ? underscored(component.getName()) : declared.name();
    String ending = name.contains("_") ? name.substring(name.lastIndexOf('_') + 1) : "";
    String unit =
        declared.unit().isEmpty() ? UNIT_BY_ENDING.getOrDefault(ending, "") : declared.unit();
    return new ColumnType(name, kindOf(Cells.unboxed(component.getType())), unit, declared.value());
  }

  private static String underscored(String camelCase) {
    return camelCase.replaceAll("(?=[A-Z])", "_").toLowerCase(Locale.ROOT);
  }

  private static Kind kindOf(Class<?> type) {
    if (type == String.class || type.isEnum()) {
      return Kind.TEXT;
    } else if (type == int.class || type == long.class) {
      return Kind.INTEGER;
    }
    return type == boolean.class ? Kind.BOOLEAN : Kind.NUMBER;
  }

  /** Its entry in a table's JSON sidecar, with the keys that BIDS uses. */
  public Map<String, Object> description() {
    Map<String, Object> entry = Json.object("Description", meaning, "Type", Cells.word(kind));
    if (!unit.isEmpty()) {
      entry.put("Units", unit);
    }
    return entry;
  }
}
