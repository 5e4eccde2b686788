package org.heschl.format.freesurfer;

import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipException;
import org.heschl.anatomy.Transform;
import org.heschl.anatomy.Volume;
import org.heschl.format.Content;
import org.heschl.format.Gzip;
import org.heschl.format.Limits;
import org.heschl.format.SampleType;
import org.heschl.recording.InputException;

/**
 * FreeSurfer's volumes: {@code .mgh}, and {@code .mgz}, which is that under gzip. All is
 * big-endian. The header has seven whole numbers, a flag, the voxels' size, the direction of each
 * axis and the place of the centre; the voxels start at byte 284.
 */
public final class Mgz {
  private static final int HEADER_BYTES = 284;
  private static final int BLOCK_VOXELS = 1 << 14;
  private static final int TYPE_SHORT = 4;

  /** Four times the voxels of a scan of a whole head at 0.5 mm. */
  private static final long MOST_VOXELS = 1L << 29;

  private Mgz() {}

  /** Reads a volume, in the scanner's coordinates. */
  public static Volume read(Path file) {
    return read(file, true);
  }

  /** Reads where a volume lies, and none of its voxels. */
  public static Volume readHeader(Path file) {
    return read(file, false);
  }

  private static Volume read(Path file, boolean withVoxels) {
    try (DataInputStream in = new DataInputStream(Gzip.openIfCompressed(file))) {
      ByteBuffer header = ByteBuffer.allocate(HEADER_BYTES);
      in.readFully(header.array());
      FreeSurfer.require(header.getInt() == 1, "it does not open as a volume does");
      int[] shape = {header.getInt(), header.getInt(), header.getInt()};
      FreeSurfer.require(
          IntStream.of(shape).allMatch(length -> length > 0), "an axis has no voxels");
      FreeSurfer.require(header.getInt() == 1, "it holds several volumes, or none");
      SampleType type = type(header.getInt());
      header.getInt(); // Degrees of freedom.
      FreeSurfer.require(header.getShort() > 0, "it does not say where its voxels lie");
      Transform toMm = place(header, shape);
      long count = (long) ((double) shape[0] * shape[1] * shape[2]);
      Limits.require(file, count, MOST_VOXELS, "voxels");
      FreeSurfer.require(
          count * type.bytes() <= Files.size(file) * Limits.BEST_COMPRESSION, "it is cut short");
      Limits.requireMemory(file, withVoxels ? count * Float.BYTES : 0);
      return new Volume(shape, withVoxels ? voxels(in, type, (int) count) : new float[0], toMm);
    } catch (EOFException | ZipException e) {
      throw FreeSurfer.unsound(file, "volume", "it is cut short or damaged").causedBy(e);
    } catch (IllegalArgumentException e) {
      throw FreeSurfer.unsound(file, "volume", String.valueOf(e.getMessage())).causedBy(e);
    } catch (IOException e) {
      throw InputException.unreadable(file, e);
    }
  }

  private static SampleType type(int code) {
    return switch (code) {
      case 0 -> SampleType.UINT8;
      case 1 -> SampleType.INT32;
      case 3 -> SampleType.FLOAT32;
      case TYPE_SHORT -> SampleType.INT16;
      case 10 -> SampleType.UINT16;
      default -> throw new IllegalArgumentException("its voxels are of the unknown type " + code);
    };
  }

  private static Transform place(ByteBuffer header, int[] shape) {
    double[] size = {header.getFloat(), header.getFloat(), header.getFloat()};
    double[] matrix = new double[12];
    for (int axis = 0; axis < 3; axis++) {
      for (int row = 0; row < 3; row++) {
        matrix[4 * row + axis] = size[axis] * header.getFloat();
        matrix[4 * row + 3] -= matrix[4 * row + axis] * shape[axis] / 2;
      }
    }
    for (int row = 0; row < 3; row++) {
      matrix[4 * row + 3] += header.getFloat();
    }
    Transform toMm = Transform.affine(matrix);
    FreeSurfer.require(toMm.isInvertible(), "its voxels have no size or place");
    return toMm;
  }

  private static float[] voxels(DataInputStream in, SampleType type, int count) throws IOException {
    float[] values = new float[count];
    ByteBuffer block = ByteBuffer.allocate(BLOCK_VOXELS * type.bytes());
    for (int from = 0; from < count; from += BLOCK_VOXELS) {
      int length = Math.min(BLOCK_VOXELS, count - from);
      in.readFully(block.array(), 0, length * type.bytes());
      decode(block, type, values, from, length);
    }
    in.transferTo(OutputStream.nullOutputStream()); // Only at its end does gzip check its sum.
    return values;
  }

  /** Most of a volume is empty, and a run of zero bytes needs no decoding. */
  private static void decode(ByteBuffer block, SampleType type, float[] into, int from, int count) {
    int bytes = type.bytes();
    for (int i = 0; i < count; i++) {
      while (i + 8 <= count && block.getLong(i * bytes) == 0) {
        i += 8 / bytes;
      }
      if (i < count) {
        into[from + i] = (float) type.get(block, i * bytes);
      }
    }
  }

  /** What an {@code .mgz} file of a volume of whole numbers up to 32,767 holds. */
  public static Content content(Volume volume) {
    ByteBuffer bytes = ByteBuffer.allocate(HEADER_BYTES + 2 * volume.values().length);
    int[] shape = volume.shape();
    double[] size = volume.stepsMm();
    bytes.putInt(1).putInt(shape[0]).putInt(shape[1]).putInt(shape[2]);
    bytes.putInt(1).putInt(TYPE_SHORT).putInt(0).putShort((short) 1);
    DoubleStream.of(size).forEach(mm -> bytes.putFloat((float) mm));
    for (int i = 0; i < 9; i++) {
      bytes.putFloat((float) (volume.toMm().matrix()[4 * (i % 3) + i / 3] / size[i / 3]));
    }
    DoubleStream.of(volume.toMm().movePoints(shape[0] / 2.0, shape[1] / 2.0, shape[2] / 2.0))
        .forEach(mm -> bytes.putFloat((float) mm));
    bytes.position(HEADER_BYTES);
    for (float value : volume.values()) {
      bytes.putShort((short) value);
    }
    return out -> {
      GZIPOutputStream packed = new GZIPOutputStream(out, 1 << 16);
      packed.write(bytes.array());
      packed.finish();
    };
  }
}
