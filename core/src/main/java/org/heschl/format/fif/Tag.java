package org.heschl.format.fif;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import org.heschl.anatomy.Transform;
import org.heschl.format.FixedText;
import org.heschl.format.Limits;
import org.heschl.format.fif.Fiff.Types;
import org.heschl.format.json.Json;

/**
 * One item of a FIF file. Its content is read when it is asked for.
 *
 * @param position of the content, after the header
 */
record Tag(FifFile file, int kind, int type, long position, int size) {
  /** A matrix ends in its two lengths and the number 2. */
  static final int MATRIX_SHAPE_BYTES = 12;

  /** A dense matrix, left in the bytes of its tag. */
  record Matrix(int rows, int columns, int type, ByteBuffer bytes) {
    double get(int row, int column) {
      return number(bytes, type, row * columns + column);
    }

    /** All values, row after row. */
    double[] flat() {
      double[] values = new double[rows * columns];
      Arrays.setAll(values, i -> number(bytes, type, i));
      return values;
    }

    double[][] byRow() {
      double[][] values = new double[rows][columns];
      for (int row = 0; row < rows; row++) {
        for (int column = 0; column < columns; column++) {
          values[row][column] = get(row, column);
        }
      }
      return values;
    }
  }

  /** The content, which must have this many bytes or more. */
  ByteBuffer content(int leastBytes) {
    if (size < leastBytes) {
      throw file.damaged("tag " + kind + " is too short");
    }
    Limits.requireMemory(file.path(), 4L * size);
    return file.bytes().read(position, size);
  }

  int integer() {
    return (int) number();
  }

  double number() {
    return number(content(width(type)), type, 0);
  }

  double[] numbers() {
    ByteBuffer bytes = content(0);
    double[] values = new double[size / width(type)];
    Arrays.setAll(values, i -> number(bytes, type, i));
    return values;
  }

  String text() {
    Limits.require(file.path(), size, Limits.HEADER_BYTES, "bytes of text in one tag");
    return FixedText.read(content(0), 0, size);
  }

  Json json() {
    return Json.parse(FixedText.read(content(0), 0, size), file.path());
  }

  List<String> names() {
    String list = text();
    Limits.require(file.path(), list.chars().filter(c -> c == ':').count(), Limits.EVENTS, "names");
    return list.isEmpty()
        ? List.of()
        : Arrays.stream(list.split(":", -1))
            .map(name -> name.replace(Fiff.ESCAPED_COLON, ":"))
            .toList();
  }

  boolean isMatrix() {
    return (type & 0xFFFF0000) == Types.DENSE_MATRIX;
  }

  Matrix matrix() {
    ByteBuffer bytes = content(MATRIX_SHAPE_BYTES);
    int columns = bytes.getInt(size - 12);
    int rows = bytes.getInt(size - 8);
    int element = type & 0xFFFF;
    if (!isMatrix()
        || bytes.getInt(size - 4) != 2
        || Math.min(rows, columns) < 1
        || (long) rows * columns != (size - MATRIX_SHAPE_BYTES) / width(element)) {
      throw file.damaged("tag " + kind + " is not a dense matrix");
    }
    return new Matrix(rows, columns, element, bytes);
  }

  Matrix matrix(int rows, int columns) {
    Matrix matrix = matrix();
    if (matrix.rows != rows || matrix.columns != columns) {
      throw file.damaged("the matrix of tag " + kind + " has the wrong shape");
    }
    return matrix;
  }

  /** The two frames, the rotation row by row, then the shift. The stored inverse is not read. */
  Transform transform() {
    ByteBuffer bytes = content(56);
    double[] matrix = new double[12];
    for (int row = 0; row < 3; row++) {
      for (int column = 0; column < 3; column++) {
        matrix[4 * row + column] = bytes.getFloat(8 + 12 * row + 4 * column);
      }
      matrix[4 * row + 3] = bytes.getFloat(44 + 4 * row);
    }
    return new Transform(Fiff.frame(bytes.getInt(0)), Fiff.frame(bytes.getInt(4)), matrix);
  }

  private int width(int numberType) {
    return switch (numberType) {
      case Types.SHORT, Types.PACKED_SHORT -> 2;
      case Types.INT, Types.FLOAT -> 4;
      case Types.DOUBLE -> 8;
      default -> throw file.damaged("tag " + kind + " does not hold real numbers");
    };
  }

  private static double number(ByteBuffer bytes, int type, int index) {
    return switch (type) {
      case Types.INT -> bytes.getInt(4 * index);
      case Types.FLOAT -> bytes.getFloat(4 * index);
      case Types.DOUBLE -> bytes.getDouble(8 * index);
      default -> bytes.getShort(2 * index);
    };
  }
}
