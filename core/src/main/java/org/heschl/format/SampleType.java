package org.heschl.format;

import static java.lang.invoke.MethodHandles.byteArrayViewVarHandle;
import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.ByteOrder.LITTLE_ENDIAN;

import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.util.Objects;

/**
 * How one number is stored. Each common type of sample has its own loop, so that the compiler sees
 * one kind of load in it. Scaling is done in double precision and rounded once.
 */
public enum SampleType {
  INT8(1),
  UINT8(1),
  INT16(2) {
    @Override
    void decode(
        byte[] in,
        boolean big,
        int first,
        int stride,
        Scale scale,
        float[] into,
        int from,
        int to) {
      double gain = scale.gain();
      double offset = scale.offset();
      for (int i = from, at = first; i < to; i++, at += stride) {
        short stored = (short) SHORTS.get(in, at);
        into[i] = (float) ((big ? Short.reverseBytes(stored) : stored) * gain + offset);
      }
    }
  },
  UINT16(2),
  /** Three bytes, in a little-endian buffer only. */
  INT24(3) {
    @Override
    void decode(
        byte[] in,
        boolean big,
        int first,
        int stride,
        Scale scale,
        float[] into,
        int from,
        int to) {
      double gain = scale.gain();
      double offset = scale.offset();
      for (int i = from, at = first; i < to; i++, at += stride) {
        int stored = in[at + 2] << 16 | ((short) SHORTS.get(in, at) & 0xffff);
        into[i] = (float) (stored * gain + offset);
      }
    }
  },
  INT32(4) {
    @Override
    void decode(
        byte[] in,
        boolean big,
        int first,
        int stride,
        Scale scale,
        float[] into,
        int from,
        int to) {
      double gain = scale.gain();
      double offset = scale.offset();
      for (int i = from, at = first; i < to; i++, at += stride) {
        int stored = (int) INTS.get(in, at);
        into[i] = (float) ((big ? Integer.reverseBytes(stored) : stored) * gain + offset);
      }
    }
  },
  UINT32(4),
  INT64(8),
  UINT64(8),
  FLOAT32(4) {
    @Override
    void decode(
        byte[] in,
        boolean big,
        int first,
        int stride,
        Scale scale,
        float[] into,
        int from,
        int to) {
      double gain = scale.gain();
      double offset = scale.offset();
      for (int i = from, at = first; i < to; i++, at += stride) {
        int bits = (int) INTS.get(in, at);
        into[i] =
            (float) (Float.intBitsToFloat(big ? Integer.reverseBytes(bits) : bits) * gain + offset);
      }
    }
  },
  FLOAT64(8) {
    @Override
    void decode(
        byte[] in,
        boolean big,
        int first,
        int stride,
        Scale scale,
        float[] into,
        int from,
        int to) {
      double gain = scale.gain();
      double offset = scale.offset();
      for (int i = from, at = first; i < to; i++, at += stride) {
        long bits = (long) LONGS.get(in, at);
        into[i] =
            (float) (Double.longBitsToDouble(big ? Long.reverseBytes(bits) : bits) * gain + offset);
      }
    }
  };

  // The loops read a buffer's array through these. JDK 17 often fails to inline the buffer's own
  // reads, which are then three times slower.
  private static final VarHandle SHORTS = byteArrayViewVarHandle(short[].class, LITTLE_ENDIAN);
  private static final VarHandle INTS = byteArrayViewVarHandle(int[].class, LITTLE_ENDIAN);
  private static final VarHandle LONGS = byteArrayViewVarHandle(long[].class, LITTLE_ENDIAN);

  private final int bytes;

  SampleType(int bytes) {
    this.bytes = bytes;
  }

  /** The size of one sample. */
  public int bytes() {
    return bytes;
  }

  /**
   * Fills {@code into[from]} to {@code into[to - 1]} with scaled samples.
   *
   * @param bytes a buffer that has an array
   * @param first the index of the first sample's first byte
   * @param stride bytes from one sample to the next
   */
  public void decode(
      ByteBuffer bytes, int first, int stride, Scale scale, float[] into, int from, int to) {
    if (from < to) {
      Objects.checkFromIndexSize(first + (to - from - 1) * stride, bytes(), bytes.limit());
      decode(
          bytes.array(),
          bytes.order() == BIG_ENDIAN,
          bytes.arrayOffset() + first,
          stride,
          scale,
          into,
          from,
          to);
    }
  }

  void decode(
      byte[] in, boolean big, int first, int stride, Scale scale, float[] into, int from, int to) {
    ByteBuffer bytes = ByteBuffer.wrap(in).order(big ? BIG_ENDIAN : LITTLE_ENDIAN);
    for (int i = from, at = first; i < to; i++, at += stride) {
      into[i] = (float) (get(bytes, at) * scale.gain() + scale.offset());
    }
  }

  /** The number whose first byte has this index. */
  public double get(ByteBuffer from, int at) {
    return switch (this) {
      case INT8 -> from.get(at);
      case UINT8 -> Byte.toUnsignedInt(from.get(at));
      case INT16 -> from.getShort(at);
      case UINT16 -> from.getChar(at);
      case INT24 -> from.get(at + 2) << 16 | from.getChar(at);
      case INT32 -> from.getInt(at);
      case UINT32 -> (double) Integer.toUnsignedLong(from.getInt(at));
      case INT64 -> (double) from.getLong(at);
      case UINT64 -> (double) from.getLong(at) + (from.getLong(at) < 0 ? 0x1p64 : 0);
      case FLOAT32 -> from.getFloat(at);
      case FLOAT64 -> from.getDouble(at);
    };
  }

  /** The integer type of 1, 2, 4 or 8 bytes. */
  public static SampleType integer(int bytes, boolean signed) {
    return valueOf((signed ? "INT" : "UINT") + 8 * bytes);
  }
}
