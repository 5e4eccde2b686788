package org.heschl.study.cache;

import java.lang.reflect.Array;
import java.nio.ByteBuffer;

/** The element type of a stored array. Its code is the letter that NumPy has for it. */
enum Element {
  BOOLEAN(boolean.class, '?', 1),
  INT8(byte.class, 'b', 1),
  INT16(short.class, 'h', 2),
  UINT16(char.class, 'H', 2),
  INT32(int.class, 'i', 4),
  INT64(long.class, 'q', 8),
  FLOAT32(float.class, 'f', 4),
  FLOAT64(double.class, 'd', 8);

  private final Class<?> primitive;
  private final byte code;
  private final int bytes;

  Element(Class<?> primitive, char code, int bytes) {
    this.primitive = primitive;
    this.code = (byte) code;
    this.bytes = bytes;
  }

  static Element of(Class<?> primitive) {
    for (Element element : values()) {
      if (element.primitive == primitive) {
        return element;
      }
    }
    throw new IllegalArgumentException(primitive + " is not a primitive type");
  }

  byte code() {
    return code;
  }

  int bytes() {
    return bytes;
  }

  /** Appends part of an array of this type to a buffer. */
  void put(ByteBuffer into, Object array, int from, int count) {
    int start = into.position();
    switch (this) {
      case BOOLEAN -> {
        for (int i = 0; i < count; i++) {
          into.put((byte) (((boolean[]) array)[from + i] ? 1 : 0));
        }
      }
      case INT8 -> into.put((byte[]) array, from, count);
      case INT16 -> into.asShortBuffer().put((short[]) array, from, count);
      case UINT16 -> into.asCharBuffer().put((char[]) array, from, count);
      case INT32 -> into.asIntBuffer().put((int[]) array, from, count);
      case INT64 -> into.asLongBuffer().put((long[]) array, from, count);
      case FLOAT32 -> into.asFloatBuffer().put((float[]) array, from, count);
      case FLOAT64 -> into.asDoubleBuffer().put((double[]) array, from, count);
    }
    into.position(start + count * bytes);
  }

  /** Takes a new array of this type from a buffer. */
  Object get(ByteBuffer from, int count) {
    Object array = Array.newInstance(primitive, count);
    int start = from.position();
    switch (this) {
      case BOOLEAN -> {
        for (int i = 0; i < count; i++) {
          ((boolean[]) array)[i] = from.get() != 0;
        }
      }
      case INT8 -> from.get((byte[]) array);
      case INT16 -> from.asShortBuffer().get((short[]) array);
      case UINT16 -> from.asCharBuffer().get((char[]) array);
      case INT32 -> from.asIntBuffer().get((int[]) array);
      case INT64 -> from.asLongBuffer().get((long[]) array);
      case FLOAT32 -> from.asFloatBuffer().get((float[]) array);
      case FLOAT64 -> from.asDoubleBuffer().get((double[]) array);
    }
    from.position(start + count * bytes);
    return array;
  }
}
