package org.heschl.format.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.lang.reflect.Array;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.heschl.format.Limits;
import org.heschl.recording.InputException;
import org.heschl.recording.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * A JSON value, and the writing of JSON. Asking a value for what it is not gives nothing, so paths
 * into a document need no checks on the way. Only Jackson's streaming core is used: its object
 * mapper loads hundreds of classes at start-up.
 */
public final class Json {
  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS, JsonReadFeature.ALLOW_TRAILING_COMMA)
          .streamReadConstraints(
              StreamReadConstraints.builder()
                  .maxNestingDepth(Limits.NESTING)
                  .maxTokenCount(Limits.NODES)
                  .build())
          .build();
  private static final Json ABSENT = new Json(null);

  /** A map, list, string, double or boolean. */
  private final @Nullable Object value;

  private Json(@Nullable Object value) {
    this.value = value;
  }

  /** Parses the text of a file; an {@link InputException} names the line of a fault. */
  public static Json parse(String text, Path file) {
    try (JsonParser parser =
        FACTORY.createParser(text.startsWith("\uFEFF") ? text.substring(1) : text)) {
      if (parser.nextToken() == null) {
        throw new InputException(file, "it is empty", "Write a JSON object in it, or remove it.");
      }
      Json document = new Json(read(parser));
      if (parser.nextToken() != null) {
        throw new InputException(
            file, "it holds more than one JSON value", "Join them into one object.");
      }
      return document;
    } catch (StreamConstraintsException e) {
      throw Limits.passed(
          file,
          "it passes the limit of %d levels of nesting, or of %d values"
              .formatted(Limits.NESTING, Limits.NODES));
    } catch (JsonProcessingException e) {
      String where = e.getLocation() == null ? "" : " at line " + e.getLocation().getLineNr();
      String what = e.getOriginalMessage().lines().findFirst().orElse("").split(": | \\(", 2)[0];
      throw new InputException(
              file,
              "it is not valid JSON" + where + " (" + what + ")",
              "Correct it in a text editor.")
          .causedBy(e);
    } catch (IOException e) {
      throw InputException.unreadable(file, e);
    }
  }

  private static @Nullable Object read(JsonParser parser) throws IOException {
    switch (parser.currentToken()) {
      case START_OBJECT -> {
        Map<String, @Nullable Object> members = new LinkedHashMap<>();
        while (parser.nextToken() != JsonToken.END_OBJECT) {
          String key = parser.currentName();
          parser.nextToken();
          members.put(key, read(parser));
        }
        return members;
      }
      case START_ARRAY -> {
        List<@Nullable Object> items = new ArrayList<>();
        while (parser.nextToken() != JsonToken.END_ARRAY) {
          items.add(read(parser));
        }
        return items;
      }
      case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> {
        return parser.getDoubleValue();
      }
      case VALUE_TRUE, VALUE_FALSE -> {
        return parser.getBooleanValue();
      }
      case VALUE_NULL -> {
        return null;
      }
      default -> {
        return parser.getText();
      }
    }
  }

  /** A member of this object; an absent value if there is none. */
  public Json get(String key) {
    return value instanceof Map<?, ?> members ? new Json(members.get(key)) : ABSENT;
  }

  /** The members of this object, in order. */
  public Map<String, Json> members() {
    Map<String, Json> wrapped = new LinkedHashMap<>();
    if (value instanceof Map<?, ?> members) {
      members.forEach((key, member) -> wrapped.put(String.valueOf(key), new Json(member)));
    }
    return wrapped;
  }

  /** The items of this array. */
  public List<Json> items() {
    return value instanceof List<?> items ? items.stream().map(Json::new).toList() : List.of();
  }

  /** This string, number or boolean as text. */
  public Optional<String> text() {
    if (value instanceof Double number) {
      return Optional.of(Numbers.format(number, 15));
    }
    return value instanceof String || value instanceof Boolean
        ? Optional.of(value.toString())
        : Optional.empty();
  }

  /** The strings, numbers and booleans of this array as text. */
  public List<String> texts() {
    return items().stream().flatMap(item -> item.text().stream()).toList();
  }

  /** This number; NaN if it is none. */
  public double number() {
    return value instanceof Double number ? number : Double.NaN;
  }

  /** This value as maps, lists, strings, doubles and booleans; empty if it is absent or null. */
  public Optional<Object> plain() {
    return Optional.ofNullable(value);
  }

  /**
   * Writes maps, lists, arrays, strings, numbers and booleans, indented and with a final line end.
   * NaN and infinity become null. A map's keys keep its order, so use {@link #object}.
   */
  public static String write(Object value) {
    StringWriter text = new StringWriter();
    try (JsonGenerator out = FACTORY.createGenerator(text)) {
      out.setPrettyPrinter(
          new DefaultPrettyPrinter(
                  Separators.createDefaultInstance()
                      .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
                      .withArrayEmptySeparator(""))
              .withObjectIndenter(new DefaultIndenter("  ", "\n")));
      write(value, out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text + "\n";
  }

  /** An object that keeps its order, from keys and values in turn. */
  public static Map<String, Object> object(Object... keysAndValues) {
    Map<String, Object> members = new LinkedHashMap<>();
    for (int i = 0; i < keysAndValues.length; i += 2) {
      members.put((String) keysAndValues[i], keysAndValues[i + 1]);
    }
    return members;
  }

  private static void write(@Nullable Object value, JsonGenerator out) throws IOException {
    if (value == null
        || (value instanceof Number number && !Double.isFinite(number.doubleValue()))) {
      out.writeNull();
    } else if (value instanceof Map<?, ?> members) {
      out.writeStartObject();
      for (Map.Entry<?, ?> member : members.entrySet()) {
        out.writeFieldName(String.valueOf(member.getKey()));
        write(member.getValue(), out);
      }
      out.writeEndObject();
    } else if (value instanceof List<?> items) {
      write(items.toArray(), out);
    } else if (value.getClass().isArray()) {
      out.writeStartArray();
      for (int i = 0; i < Array.getLength(value); i++) {
        write(Array.get(value, i), out);
      }
      out.writeEndArray();
    } else if (value instanceof Double || value instanceof Float) {
      out.writeNumber(
          Numbers.format(((Number) value).doubleValue(), value instanceof Float ? 8 : 15));
    } else if (value instanceof Number whole) {
      out.writeNumber(whole.longValue());
    } else if (value instanceof Boolean truth) {
      out.writeBoolean(truth);
    } else {
      out.writeString(value.toString());
    }
  }
}
