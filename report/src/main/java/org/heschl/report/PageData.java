package org.heschl.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonFactoryBuilder;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.SerializableString;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.io.CharacterEscapes;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.heschl.pipeline.ColumnType;
import org.heschl.pipeline.TableType;
import org.heschl.recording.NumericArray;
import org.heschl.recording.Table;
import org.jspecify.annotations.Nullable;

/** The tables, arrays and values of a page, written as one block of JSON for its scripts. */
final class PageData {
  /** Undeclared columns of names, which stay text even where every name is a number, as "01" is. */
  private static final Pattern NAMES =
      Pattern.compile(
          "(participant|hemisphere|channel|node|site|roi|source|target|contrast|condition|band|variant"
              + "|trial_type|space|amplitude_channel)(_[ab])?");

  private static final Pattern NUMBER = Pattern.compile("n/a|-?(inf|\\d+(\\.\\d+)?(e-?\\d+)?)");

  private static final JsonFactory JSON =
      new JsonFactoryBuilder()
          .characterEscapes(new NoMarkup())
          .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
          .build();

  private interface Fields {
    void writeTo(JsonGenerator json) throws IOException;
  }

  private record Array(int[] shape, Map<String, ?> about, Fields numbers) {}

  private record Typed(Table table, Optional<TableType<?>> type) {}

  private final Map<String, Typed> tables = new TreeMap<>();
  private final Map<String, Array> arrays = new TreeMap<>();
  private final Map<String, Object> values = new TreeMap<>();

  void add(String name, Table table, Optional<TableType<?>> type) {
    tables.put(name, new Typed(table, type));
  }

  void add(String name, NumericArray array) {
    arrays.put(
        name,
        new Array(array.shape(), array.description(), json -> Packing.writeArray(json, array)));
  }

  void add(String name, Steps steps, int rows, Map<String, ?> about) {
    int[] shape = {rows, steps.count() / Math.max(1, rows)};
    arrays.put(
        name, new Array(shape, new TreeMap<>(about), json -> Packing.writeSteps(json, steps)));
  }

  void addValue(String name, Object value) {
    values.put(name, value);
  }

  void writeTo(OutputStream out) throws IOException {
    out.write("<script type=\"application/json\" id=\"data\">".getBytes(UTF_8));
    try (JsonGenerator json = JSON.createGenerator(out)) {
      json.writeStartObject();
      json.writeObjectFieldStart("tables");
      for (Map.Entry<String, Typed> table : tables.entrySet()) {
        json.writeFieldName(table.getKey());
        writeTable(json, table.getValue().table, table.getValue().type);
      }
      json.writeEndObject();
      json.writeObjectFieldStart("arrays");
      for (Map.Entry<String, Array> array : arrays.entrySet()) {
        json.writeFieldName(array.getKey());
        writeArray(json, array.getValue());
      }
      json.writeEndObject();
      json.writeFieldName("values");
      writeValue(json, values);
      json.writeEndObject();
    }
    out.write("</script>\n".getBytes(UTF_8));
  }

  private static void writeTable(JsonGenerator json, Table table, Optional<TableType<?>> type)
      throws IOException {
    json.writeStartArray();
    for (int column = 0; column < table.columns().size(); column++) {
      String name = table.columns().get(column);
      json.writeStartObject();
      json.writeStringField("name", name);
      Optional<ColumnType> declared = type.flatMap(known -> known.column(name));
      if (declared.isPresent()) {
        json.writeStringField("meaning", declared.get().meaning());
        json.writeStringField("unit", declared.get().unit());
      }
      boolean isText =
          declared
              .map(known -> known.kind() == ColumnType.Kind.TEXT)
              .orElseGet(() -> NAMES.matcher(name).matches());
      double[] numbers = isText ? null : numbersOf(table, column);
      if (numbers != null) {
        Packing.writeColumn(json, numbers);
      } else {
        writeTexts(json, table, column);
      }
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  /** A column's numbers, or null if it holds any other text. */
  private static double @Nullable [] numbersOf(Table table, int column) {
    Matcher number = NUMBER.matcher("");
    double[] numbers = new double[table.rowCount()];
    for (int row = 0; row < numbers.length; row++) {
      if (!table.holdsNumber(row, column) && !number.reset(table.text(row, column)).matches()) {
        return null;
      }
      numbers[row] = table.number(row, column);
    }
    return numbers;
  }

  /** Writes each distinct text once, and the column as indexes into those. */
  private static void writeTexts(JsonGenerator json, Table table, int column) throws IOException {
    Map<String, Integer> indexByText = new LinkedHashMap<>();
    Function<String, Integer> next = text -> indexByText.size();
    double[] indexes = new double[table.rowCount()];
    for (int row = 0; row < indexes.length; row++) {
      indexes[row] = indexByText.computeIfAbsent(table.text(row, column), next);
    }
    json.writeFieldName("texts");
    writeValue(json, List.copyOf(indexByText.keySet()));
    Packing.writeColumn(json, indexes);
  }

  private static void writeArray(JsonGenerator json, Array array) throws IOException {
    json.writeStartObject();
    json.writeFieldName("shape");
    writeValue(json, array.shape);
    json.writeFieldName("about");
    writeValue(json, array.about);
    array.numbers.writeTo(json);
    json.writeEndObject();
  }

  private static void writeValue(JsonGenerator json, @Nullable Object value) throws IOException {
    if (value instanceof Map<?, ?> map) {
      json.writeStartObject();
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        json.writeFieldName(String.valueOf(entry.getKey()));
        writeValue(json, entry.getValue());
      }
      json.writeEndObject();
    } else if (value instanceof List<?> list) {
      json.writeStartArray();
      for (Object item : list) {
        writeValue(json, item);
      }
      json.writeEndArray();
    } else if (value instanceof double[] numbers) {
      writeValue(json, Arrays.stream(numbers).boxed().toList());
    } else if (value instanceof int[] numbers) {
      json.writeArray(numbers, 0, numbers.length);
    } else if (value instanceof Number number && !Double.isFinite(number.doubleValue())) {
      json.writeNull();
    } else if (value == null || value instanceof Number || value instanceof Boolean) {
      json.writeObject(value);
    } else {
      json.writeString(value.toString());
    }
  }

  /** Escapes "&lt;", so that no text can end the script element that holds it. */
  private static final class NoMarkup extends CharacterEscapes {
    private static final long serialVersionUID = 1;

    @Override
    public int[] getEscapeCodesForAscii() {
      int[] codes = standardAsciiEscapesForJSON();
      codes['<'] = ESCAPE_STANDARD;
      return codes;
    }

    @Override
    public @Nullable SerializableString getEscapeSequence(int character) {
      return null;
    }
  }
}
