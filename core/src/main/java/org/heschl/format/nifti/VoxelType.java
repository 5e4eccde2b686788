package org.heschl.format.nifti;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Optional;

/** The real types of a voxel, with their codes in the header. */
enum VoxelType {
  UINT8(2, 1),
  INT16(4, 2),
  INT32(8, 4),
  FLOAT32(16, 4),
  FLOAT64(64, 8),
  INT8(256, 1),
  UINT16(512, 2),
  UINT32(768, 4),
  INT64(1024, 8),
  UINT64(1280, 8);

  private final int code;
  final int bytes;

  VoxelType(int code, int bytes) {
    this.code = code;
    this.bytes = bytes;
  }

  static Optional<VoxelType> of(int code) {
    return Arrays.stream(values()).filter(type -> type.code == code).findFirst();
  }

  double get(ByteBuffer block, int index) {
    int at = index * bytes;
    return switch (this) {
      case UINT8 -> Byte.toUnsignedInt(block.get(at));
      case INT8 -> block.get(at);
      case UINT16 -> block.getChar(at);
      case INT16 -> block.getShort(at);
      case UINT32 -> (double) Integer.toUnsignedLong(block.getInt(at));
      case INT32 -> block.getInt(at);
      case UINT64 -> (double) block.getLong(at) + (block.getLong(at) < 0 ? 0x1p64 : 0);
      case INT64 -> (double) block.getLong(at);
      case FLOAT32 -> block.getFloat(at);
      case FLOAT64 -> block.getDouble(at);
    };
  }
}
