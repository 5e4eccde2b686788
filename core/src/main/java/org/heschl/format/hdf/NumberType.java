package org.heschl.format.hdf;

import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.datatype.FloatingPoint;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Optional;
import org.heschl.format.SampleType;
import org.heschl.format.Scale;

/** How the numbers of a data set are stored. */
record NumberType(int bytes, boolean floating, boolean signed, ByteOrder order) {
  /** Empty unless the type is an integer or a float that fills its 1, 2, 4 or 8 bytes. */
  static Optional<NumberType> of(DataType type) {
    int bytes = type.getSize();
    if (type instanceof FloatingPoint real && (bytes == 4 || bytes == 8)) {
      return Optional.of(new NumberType(bytes, true, true, real.getByteOrder()));
    }
    if (type instanceof FixedPoint whole
        && Integer.bitCount(bytes) == 1
        && bytes <= 8
        && whole.getBitPrecision() == 8 * bytes) {
      return Optional.of(new NumberType(bytes, false, whole.isSigned(), whole.getByteOrder()));
    }
    return Optional.empty();
  }

  double get(ByteBuffer from, int at) {
    if (floating) {
      return bytes == 4 ? from.getFloat(at) : from.getDouble(at);
    }
    long value =
        switch (bytes) {
          case 1 -> from.get(at);
          case 2 -> from.getShort(at);
          case 4 -> from.getInt(at);
          default -> from.getLong(at);
        };
    return (double) value + (signed || value >= 0 ? 0 : Math.scalb(1.0, 8 * bytes));
  }

  /** As {@link SampleType#decode}, whose loops serve the usual types. */
  void decode(
      ByteBuffer from, int first, int stride, Scale scale, float[] into, int start, int end) {
    if (floating || (signed && bytes == 2)) {
      SampleType usual =
          bytes == 2 ? SampleType.INT16 : bytes == 4 ? SampleType.FLOAT32 : SampleType.FLOAT64;
      usual.decode(from, first, stride, scale, into, start, end);
      return;
    }
    for (int i = start, at = first; i < end; i++, at += stride) {
      into[i] = (float) (get(from, at) * scale.gain() + scale.offset());
    }
  }
}
