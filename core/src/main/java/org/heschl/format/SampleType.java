package org.heschl.format;

import java.nio.ByteBuffer;

/**
 * How one number is stored. Each common type of sample has its own loop, so that the compiler sees
 * one kind of load in it. Scaling is done in double precision and rounded once.
 */
public enum SampleType {
  INT16(2) {
    @Override
    public void decode(
        ByteBuffer bytes, int first, int stride, Scale scale, float[] into, int from, int to) {
      double gain = scale.gain();
      double offset = scale.offset();
      for (int i = from, at = first; i < to; i++, at += stride) {
        into[i] = (float) (bytes.getShort(at) * gain + offset);
      }
    }
  },
  INT8(1),
  UINT8(1),
  UINT16(2),
  UINT32(4),
  INT64(8),
  UINT64(8),
  /** Three bytes, in a little-endian buffer only. */
  INT24(3) {
    @Override
    public void decode(
        ByteBuffer bytes, int first, int stride, Scale scale, float[] into, int from, int to) {
      double gain = scale.gain();
      double offset = scale.offset();
      for (int i = from, at = first; i < to; i++, at += stride) {
        into[i] =
            (float) ((bytes.get(at + 2) << 16 | (bytes.getShort(at) & 0xffff)) * gain + offset);
      }
    }
  },
  INT32(4) {
    @Override
    public void decode(
        ByteBuffer bytes, int first, int stride, Scale scale, float[] into, int from, int to) {
      for (int i = from, at = first; i < to; i++, at += stride) {
        into[i] = (float) (bytes.getInt(at) * scale.gain() + scale.offset());
      }
    }
  },
  FLOAT32(4) {
    @Override
    public void decode(
        ByteBuffer bytes, int first, int stride, Scale scale, float[] into, int from, int to) {
      double gain = scale.gain();
      double offset = scale.offset();
      for (int i = from, at = first; i < to; i++, at += stride) {
        into[i] = (float) (bytes.getFloat(at) * gain + offset);
      }
    }
  },
  FLOAT64(8) {
    @Override
    public void decode(
        ByteBuffer bytes, int first, int stride, Scale scale, float[] into, int from, int to) {
      for (int i = from, at = first; i < to; i++, at += stride) {
        into[i] = (float) (bytes.getDouble(at) * scale.gain() + scale.offset());
      }
    }
  };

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
   * @param first the index of the first sample's first byte
   * @param stride bytes from one sample to the next
   */
  public void decode(
      ByteBuffer bytes, int first, int stride, Scale scale, float[] into, int from, int to) {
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
