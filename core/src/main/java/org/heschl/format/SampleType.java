package org.heschl.format;

import java.nio.ByteBuffer;

/**
 * How one sample is stored. Each type has its own loop, so that the compiler sees one kind of load
 * in it. Scaling is done in double precision and rounded once.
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
  UINT16(2) {
    @Override
    public void decode(
        ByteBuffer bytes, int first, int stride, Scale scale, float[] into, int from, int to) {
      for (int i = from, at = first; i < to; i++, at += stride) {
        into[i] = (float) ((bytes.getShort(at) & 0xffff) * scale.gain() + scale.offset());
      }
    }
  },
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
  public abstract void decode(
      ByteBuffer bytes, int first, int stride, Scale scale, float[] into, int from, int to);
}
