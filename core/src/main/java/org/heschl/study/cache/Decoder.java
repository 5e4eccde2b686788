package org.heschl.study.cache;

import java.lang.invoke.MethodType;
import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.lang.reflect.GenericArrayType;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Reads what {@link Encoder} wrote. The caller's type decides what is built, so a file can name no
 * class, and no length is believed that exceeds the bytes left.
 */
final class Decoder {
  private final ByteBuffer in;

  Decoder(ByteBuffer in) {
    this.in = in.order(ByteOrder.LITTLE_ENDIAN);
  }

  /** Reads the next value. */
  <T extends Record> T next(Class<T> type) throws UnusableFileException {
    try {
      return type.cast(record(type));
    } catch (BufferUnderflowException | IllegalArgumentException | ReflectiveOperationException e) {
      throw new UnusableFileException("it does not hold a " + type.getSimpleName(), e);
    }
  }

  private @Nullable Object value(Type type) throws ReflectiveOperationException {
    if (take(Encoder.NULL)) {
      return null;
    }
    if (type instanceof ParameterizedType generic && generic.getRawType() == List.class) {
      return Collections.unmodifiableList(list(generic.getActualTypeArguments()[0]));
    }
    if (type instanceof ParameterizedType generic && generic.getRawType() == Map.class) {
      return map(generic.getActualTypeArguments()[1]);
    }
    if (type instanceof GenericArrayType array) {
      return array(array.getGenericComponentType());
    }
    if (!(type instanceof Class<?> plain)) {
      throw new IllegalArgumentException("a " + type + " cannot be stored");
    }
    if (plain.isArray()) {
      return array(plain.getComponentType());
    }
    if (plain.isRecord()) {
      return record(plain);
    }
    return plain.isEnum() ? constant(plain) : scalar(plain);
  }

  private Object scalar(Class<?> declared) {
    Class<?> type = MethodType.methodType(declared).unwrap().returnType();
    if (type == String.class) {
      return string();
    }
    if (type == boolean.class) {
      boolean yes = take(Encoder.TRUE);
      require(yes || take(Encoder.FALSE));
      return yes;
    }
    if (type == double.class || type == float.class) {
      require(take(Encoder.REAL));
      return type == double.class ? (Object) in.getDouble() : (Object) (float) in.getDouble();
    }
    require(take(Encoder.INTEGER));
    long whole = in.getLong();
    return switch (Element.of(type)) {
      case INT8 -> (Object) (byte) whole;
      case INT16 -> (Object) (short) whole;
      case UINT16 -> (Object) (char) whole;
      case INT32 -> (Object) (int) whole;
      default -> (Object) whole;
    };
  }

  private Object constant(Class<?> type) {
    String name = string();
    for (Object constant : type.getEnumConstants()) {
      if (((Enum<?>) constant).name().equals(name)) {
        return constant;
      }
    }
    throw new IllegalArgumentException(name + " is no " + type.getSimpleName());
  }

  private Object record(Class<?> type) throws ReflectiveOperationException {
    RecordComponent[] components = type.getRecordComponents();
    require(take(Encoder.MAP) && length(1) == components.length);
    Class<?>[] types = new Class<?>[components.length];
    @Nullable Object[] values = new Object[components.length];
    for (int i = 0; i < components.length; i++) {
      require(string().equals(components[i].getName()));
      types[i] = components[i].getType();
      values[i] = value(components[i].getGenericType());
    }
    Constructor<?> canonical = type.getDeclaredConstructor(types);
    canonical.setAccessible(true);
    return canonical.newInstance(values);
  }

  private List<@Nullable Object> list(Type itemType) throws ReflectiveOperationException {
    require(take(Encoder.LIST));
    int length = length(1);
    List<@Nullable Object> items = new ArrayList<>(length);
    for (int i = 0; i < length; i++) {
      items.add(value(itemType));
    }
    return items;
  }

  private Object map(Type valueType) throws ReflectiveOperationException {
    require(take(Encoder.MAP));
    Map<String, @Nullable Object> entries = new LinkedHashMap<>();
    for (int left = length(1); left > 0; left--) {
      entries.put(string(), value(valueType));
    }
    return Collections.unmodifiableMap(entries);
  }

  private Object array(Type itemType) throws ReflectiveOperationException {
    Class<?> erased = erase(itemType);
    if (!erased.isPrimitive()) {
      return list(itemType).toArray((Object[]) Array.newInstance(erased, 0));
    }
    Element element = Element.of(erased);
    require(take(Encoder.ARRAY) && take(element.code()));
    return element.get(in, length(element.bytes()));
  }

  private static Class<?> erase(Type type) {
    if (type instanceof GenericArrayType array) {
      return erase(array.getGenericComponentType()).arrayType();
    }
    return (Class<?>) (type instanceof ParameterizedType generic ? generic.getRawType() : type);
  }

  private String string() {
    require(take(Encoder.STRING));
    return new String((byte[]) Element.INT8.get(in, length(1)), StandardCharsets.UTF_8);
  }

  private int length(int leastBytesEach) {
    int length = in.getInt();
    require(0 <= length && length <= in.remaining() / leastBytesEach);
    return length;
  }

  /** Passes over the next byte if it is this one. */
  private boolean take(byte tag) {
    if (in.get() == tag) {
      return true;
    }
    in.position(in.position() - 1);
    return false;
  }

  private void require(boolean condition) {
    if (!condition) {
      throw new IllegalArgumentException("unexpected content before byte " + in.position());
    }
  }
}
