package org.heschl.study.cache;

import java.io.IOException;
import java.io.OutputStream;
import java.lang.reflect.Array;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Writes values in the tagged form that docs/study.md describes. Numbers keep every bit, so a
 * stored result gives the same tables as a fresh one. JSON would take three times the space and
 * Java serialisation would tie the files to class names.
 */
final class Encoder {
  static final byte NULL = 'N';
  static final byte FALSE = 'F';
  static final byte TRUE = 'T';
  static final byte INTEGER = 'I';
  static final byte REAL = 'R';
  static final byte STRING = 'S';
  static final byte LIST = 'L';
  static final byte MAP = 'M';
  static final byte ARRAY = 'A';

  private final OutputStream out;
  private final ByteBuffer buffer = ByteBuffer.allocate(1 << 16).order(ByteOrder.LITTLE_ENDIAN);

  private Encoder(OutputStream out) {
    this.out = out;
  }

  /** Writes values one after another; {@link IllegalArgumentException} if a type is not allowed. */
  static void write(OutputStream out, Record... values) throws IOException {
    Encoder encoder = new Encoder(out);
    for (Record value : values) {
      encoder.value(value);
    }
    encoder.drain();
  }

  private void value(@Nullable Object value) throws IOException {
    if (value == null) {
      tag(NULL);
    } else if (value instanceof Boolean yes) {
      tag(yes ? TRUE : FALSE);
    } else if (value instanceof Double || value instanceof Float) {
      tag(REAL).putDouble(((Number) value).doubleValue());
    } else if (value instanceof Long
        || value instanceof Integer
        || value instanceof Short
        || value instanceof Byte) {
      tag(INTEGER).putLong(((Number) value).longValue());
    } else if (value instanceof Character letter) {
      tag(INTEGER).putLong(letter);
    } else if (value instanceof String text) {
      string(text);
    } else if (value instanceof Enum<?> constant) {
      string(constant.name());
    } else {
      container(value);
    }
  }

  private void container(Object value) throws IOException {
    if (value instanceof Record fields) {
      record(fields);
    } else if (value instanceof List<?> items) {
      list(items);
    } else if (value instanceof Object[] items) {
      list(Arrays.asList(items));
    } else if (value instanceof Map<?, ?> entries) {
      map(entries);
    } else if (value.getClass().isArray()) {
      Element element = Element.of(value.getClass().getComponentType());
      tag(ARRAY).put(element.code());
      elements(element, value);
    } else {
      throw new IllegalArgumentException("a " + value.getClass().getName() + " cannot be stored");
    }
  }

  private void record(Record value) throws IOException {
    RecordComponent[] components = value.getClass().getRecordComponents();
    tag(MAP).putInt(components.length);
    for (RecordComponent component : components) {
      string(component.getName());
      Method accessor = component.getAccessor();
      accessor.setAccessible(true);
      try {
        value(accessor.invoke(value));
      } catch (ReflectiveOperationException e) {
        throw new IllegalArgumentException(accessor + " cannot be read", e);
      }
    }
  }

  private void list(List<?> items) throws IOException {
    tag(LIST).putInt(items.size());
    for (Object item : items) {
      value(item);
    }
  }

  private void map(Map<?, ?> entries) throws IOException {
    tag(MAP).putInt(entries.size());
    for (Map.Entry<?, ?> entry : entries.entrySet()) {
      if (!(entry.getKey() instanceof String key)) {
        throw new IllegalArgumentException("the key " + entry.getKey() + " is not a string");
      }
      string(key);
      value(entry.getValue());
    }
  }

  private void string(String text) throws IOException {
    tag(STRING);
    elements(Element.INT8, text.getBytes(StandardCharsets.UTF_8));
  }

  private void elements(Element element, Object array) throws IOException {
    int length = Array.getLength(array);
    buffer.putInt(length);
    for (int done = 0; done < length; ) {
      if (buffer.remaining() < element.bytes()) {
        drain();
      }
      int count = Math.min(length - done, buffer.remaining() / element.bytes());
      element.put(buffer, array, done, count);
      done += count;
    }
  }

  /** Writes a tag, and leaves room for the 8 bytes that at most follow it directly. */
  private ByteBuffer tag(byte tag) throws IOException {
    if (buffer.remaining() < 1 + Long.BYTES) {
      drain();
    }
    return buffer.put(tag);
  }

  private void drain() throws IOException {
    out.write(buffer.array(), 0, buffer.position());
    buffer.clear();
  }
}
