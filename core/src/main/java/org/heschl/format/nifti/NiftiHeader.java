package org.heschl.format.nifti;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.heschl.format.Limits;
import org.heschl.format.SampleType;
import org.heschl.format.Scale;
import org.heschl.recording.InputException;
import org.heschl.recording.Numbers;
import org.heschl.recording.Table;

/**
 * The header of a single-file NIfTI image. Versions 1 and 2 have the same fields, at other places
 * and in other widths.
 *
 * @param dataStart the byte of the first voxel, in the file once it is decompressed
 */
record NiftiHeader(
    VoxelGrid grid,
    int volumes,
    SampleType type,
    ByteOrder order,
    Scale scale,
    long dataStart,
    String space) {

  static final int LONGEST_BYTES = 540;

  /** Where one version keeps its fields. The sform's code follows the qform's. */
  private enum Version {
    ONE(348, 344, 70, 40, 76, 108, 112, 252, 256, 280),
    TWO(540, 4, 12, 16, 104, 168, 176, 344, 352, 400);

    final int size;
    final int magic;
    final int datatype;
    final int dim;
    final int pixdim;
    final int voxOffset;
    final int slope;
    final int qformCode;
    final int quaternion;
    final int srow;

    Version(
        int size,
        int magic,
        int datatype,
        int dim,
        int pixdim,
        int voxOffset,
        int slope,
        int qformCode,
        int quaternion,
        int srow) {
      this.size = size;
      this.magic = magic;
      this.datatype = datatype;
      this.dim = dim;
      this.pixdim = pixdim;
      this.voxOffset = voxOffset;
      this.slope = slope;
      this.qformCode = qformCode;
      this.quaternion = quaternion;
      this.srow = srow;
    }
  }

  /** Parses the first bytes of a file. The header's size tells its version and byte order. */
  static NiftiHeader parse(Path file, byte[] start) {
    for (Version version : Version.values()) {
      for (ByteOrder order : List.of(ByteOrder.LITTLE_ENDIAN, ByteOrder.BIG_ENDIAN)) {
        ByteBuffer bytes = ByteBuffer.wrap(start).order(order);
        if (start.length >= version.size && bytes.getInt(0) == version.size) {
          return new Fields(file, bytes, version).header();
        }
      }
    }
    throw fault(file, "it does not start with a whole NIfTI-1 or NIfTI-2 header");
  }

  static InputException fault(Path file, String cause) {
    return new InputException(
        file, cause, "Copy it again, or save it as one .nii or .nii.gz file, as nibabel does.");
  }

  private record Fields(Path file, ByteBuffer bytes, Version version) {
    NiftiHeader header() {
      if (bytes.get(version.magic) != 'n' || bytes.get(version.magic + 1) != '+') {
        throw fault(file, "its header is that of an Analyze image, or of an .hdr and .img pair");
      }
      long[] dims = dims();
      int code = bytes.getShort(version.datatype);
      SampleType type =
          switch (code) {
            case 2 -> SampleType.UINT8;
            case 4 -> SampleType.INT16;
            case 8 -> SampleType.INT32;
            case 16 -> SampleType.FLOAT32;
            case 64 -> SampleType.FLOAT64;
            case 256 -> SampleType.INT8;
            case 512 -> SampleType.UINT16;
            case 768 -> SampleType.UINT32;
            case 1024 -> SampleType.INT64;
            case 1280 -> SampleType.UINT64;
            default -> throw fault(file, "its voxels, of type " + code + ", are no real numbers");
          };
      int[] shape = {(int) dims[1], (int) dims[2], (int) dims[3]};
      return new NiftiHeader(
          grid(shape), (int) dims[4], type, bytes.order(), scale(), dataStart(), space());
    }

    /** Many programs write "scanner" or "aligned" whatever the space, so only templates count. */
    private String space() {
      return switch (formCode(formCode(1) > 0 ? 1 : 0)) {
        case 3 -> "Talairach";
        case 4 -> "MNI";
        default -> Table.MISSING;
      };
    }

    private boolean isWide() {
      return version == Version.TWO;
    }

    private double real(int at, int index) {
      return isWide() ? bytes.getDouble(at + 8 * index) : bytes.getFloat(at + 4 * index);
    }

    private long dim(int axis) {
      return isWide()
          ? bytes.getLong(version.dim + 8 * axis)
          : bytes.getShort(version.dim + 2 * axis);
    }

    private int formCode(int index) {
      int at = version.qformCode;
      return isWide() ? bytes.getInt(at + 4 * index) : bytes.getShort(at + 2 * index);
    }

    /** The lengths of axes 1 to 4; those past the image's rank have length 1. */
    private long[] dims() {
      long rank = dim(0);
      if (rank < 1 || rank > 7) {
        throw fault(file, "its header gives it " + rank + " dimensions");
      }
      long[] dims = new long[8];
      for (int axis = 1; axis < dims.length; axis++) {
        dims[axis] = axis <= rank ? dim(axis) : 1;
        if (dims[axis] < 1 || (axis > 4 && dims[axis] > 1)) {
          throw fault(
              file, "it is no 3-D or 4-D image: its axis " + axis + " has length " + dims[axis]);
        }
      }
      long voxels = (long) ((double) dims[1] * (double) dims[2] * (double) dims[3]);
      Limits.require(file, voxels, Limits.DECOMPRESSED_BYTES / Double.BYTES, "voxels in a volume");
      Limits.require(file, dims[4], Limits.EVENTS, "volumes");
      return dims;
    }

    /** A slope of 0 or NaN says that the values are not scaled. */
    private Scale scale() {
      double slope = real(version.slope, 0);
      double intercept = real(version.slope, 1);
      return slope == 0 || !Double.isFinite(slope)
          ? Scale.NONE
          : new Scale(slope, Double.isFinite(intercept) ? intercept : 0);
    }

    /** Data cannot start before the 4 bytes that follow the header, though some files say 0. */
    private long dataStart() {
      double offset =
          isWide() ? (double) bytes.getLong(version.voxOffset) : real(version.voxOffset, 0);
      if (!(offset >= 0 && offset <= Limits.DECOMPRESSED_BYTES)) {
        throw fault(file, "its header puts the voxels at byte " + Numbers.brief(offset));
      }
      return Math.max((long) offset, version.size + 4);
    }

    /** The sform goes before the qform, as in nibabel, FSL and SPM. */
    private VoxelGrid grid(int[] shape) {
      double[] affine = new double[12];
      if (formCode(1) > 0) {
        Arrays.setAll(affine, i -> real(version.srow, i));
      } else {
        fillFromQuaternion(affine);
      }
      int unit = (isWide() ? bytes.getInt(500) : bytes.get(123)) & 7;
      double toMm = unit == 1 ? 1000 : unit == 3 ? 0.001 : 1; // Metres, micrometres, millimetres.
      Arrays.setAll(affine, i -> affine[i] * toMm);
      if (!Arrays.stream(affine).allMatch(Double::isFinite)) {
        throw fault(file, "its qform or sform holds values that are not numbers");
      }
      return new VoxelGrid(shape, affine, formCode(0) > 0 || formCode(1) > 0);
    }

    /** Without a qform there is no rotation and no offset. */
    private void fillFromQuaternion(double[] affine) {
      double[] q = new double[6];
      Arrays.setAll(q, i -> formCode(0) > 0 ? real(version.quaternion, i) : 0);
      double squares = q[0] * q[0] + q[1] * q[1] + q[2] * q[2];
      // Rounding can leave a half-turn's a^2 a little above or below 0.
      double a = squares < 1 - 1e-7 ? Math.sqrt(1 - squares) : 0;
      double norm = Math.sqrt(a * a + squares);
      double b = q[0] / norm;
      double c = q[1] / norm;
      double d = q[2] / norm;
      double[][] rotation = {
        {a * a + b * b - c * c - d * d, 2 * (b * c - a * d), 2 * (b * d + a * c)},
        {2 * (b * c + a * d), a * a + c * c - b * b - d * d, 2 * (c * d - a * b)},
        {2 * (b * d - a * c), 2 * (c * d + a * b), a * a + d * d - b * b - c * c}
      };
      double handedness = formCode(0) > 0 && real(version.pixdim, 0) < 0 ? -1 : 1;
      for (int row = 0; row < 3; row++) {
        for (int axis = 0; axis < 3; axis++) {
          double step = Math.abs(real(version.pixdim, axis + 1)) * (axis == 2 ? handedness : 1);
          affine[4 * row + axis] = rotation[row][axis] * step;
        }
        affine[4 * row + 3] = q[3 + row];
      }
    }
  }
}
