package org.heschl.stats.linalg;

import java.util.Arrays;
import org.heschl.kernel.linalg.MatrixProduct;
import org.heschl.kernel.linalg.MatrixProduct.View;
import org.heschl.kernel.linalg.Multiples;
import org.heschl.stats.linalg.SymmetricEigen.Eigenpairs;

/** Internal. A dense matrix, whose entry (i, j) is {@code values[i * columns + j]}. */
public record Matrix(int rows, int columns, double[] values) {
  /** Samples that are turned into a flat array at once. */
  private static final int BLOCK_SAMPLES = 480;

  /** A multiple of both sides of the product's tiles. */
  private static final int STRIP_COLUMNS = 48;

  /** Gives an entry from its place. */
  @FunctionalInterface
  public interface Entries {
    /** The entry of a row and a column. */
    double at(int row, int column);
  }

  /** A matrix of zeros. */
  public Matrix(int rows, int columns) {
    this(rows, columns, new double[Math.multiplyExact(rows, columns)]);
  }

  /** A matrix with the given entries. */
  public static Matrix of(int rows, int columns, Entries entries) {
    Matrix matrix = new Matrix(rows, columns);
    for (int i = 0; i < rows; i++) {
      for (int j = 0; j < columns; j++) {
        matrix.values[i * columns + j] = entries.at(i, j);
      }
    }
    return matrix;
  }

  /** One entry. */
  public double at(int row, int column) {
    return values[row * columns + column];
  }

  /** The transpose. */
  public Matrix transposed() {
    Matrix turned = new Matrix(columns, rows);
    transposeInto(turned);
    return turned;
  }

  public void transposeInto(Matrix turned) {
    for (int j = 0; j < columns; j++) {
      copyColumn(j, turned.values, j * rows);
    }
  }

  private void copyColumn(int column, double[] into, int at) {
    for (int i = 0; i < rows; i++) {
      into[at + i] = values[i * columns + column];
    }
  }

  /** This matrix times another. */
  public Matrix times(Matrix right) {
    Matrix product = new Matrix(rows, right.columns);
    product.addProduct(this, right);
    return product;
  }

  /** Adds {@code left right} to this matrix. */
  public void addProduct(Matrix left, Matrix right) {
    MatrixProduct.add(rows, columns, left.columns, left.values, right.values, values);
  }

  /**
   * Adds {@code x x'} on and below the diagonal, at half the cost of the whole; what lies above is
   * of no use until {@link #mirrored}.
   *
   * @param turned the transpose of x
   */
  public void addLowerSquare(Matrix x, Matrix turned) {
    for (int left = 0; left < columns; left += STRIP_COLUMNS) {
      MatrixProduct.addDoubles(
          rows - left,
          Math.min(STRIP_COLUMNS, columns - left),
          x.columns,
          new View<>(x.values, left * x.columns, x.columns),
          new View<>(turned.values, left, columns),
          new View<>(values, left * (columns + 1), columns));
    }
  }

  /** The symmetric matrix that has this one's lower triangle. */
  public Matrix mirrored() {
    return of(rows, columns, (i, j) -> at(Math.max(i, j), Math.min(i, j)));
  }

  /** Adds another matrix to this one. */
  public void add(Matrix other) {
    Multiples.add(1, other.values, values);
  }

  /** All eigenvalues of a symmetric matrix, falling, and their vectors. */
  public Eigenpairs eigenpairs() {
    return leading(rows);
  }

  /** The largest eigenvalues of a symmetric matrix, and their vectors. */
  public Eigenpairs leading(int count) {
    double[][] square = new double[rows][];
    Arrays.setAll(square, i -> Arrays.copyOfRange(values, i * columns, (i + 1) * columns));
    return SymmetricEigen.leading(square, count);
  }

  /** The entries in single precision. */
  public float[] singles() {
    float[] singles = new float[values.length];
    for (int i = 0; i < values.length; i++) {
      singles[i] = (float) values[i];
    }
    return singles;
  }

  /** Adds this matrix times some signals to others, in single precision; a signal is a row. */
  public void addMixed(float[][] inputs, float[][] outputs) {
    float[] weights = singles();
    View<float[]> in = new View<>(new float[columns * BLOCK_SAMPLES], 0, BLOCK_SAMPLES);
    View<float[]> out = new View<>(new float[rows * BLOCK_SAMPLES], 0, BLOCK_SAMPLES);
    int length = rows == 0 || columns == 0 ? 0 : inputs[0].length;
    for (int from = 0; from < length; from += BLOCK_SAMPLES) {
      int count = Math.min(BLOCK_SAMPLES, length - from);
      for (int j = 0; j < columns; j++) {
        System.arraycopy(inputs[j], from, in.values(), j * BLOCK_SAMPLES, count);
      }
      for (int i = 0; i < rows; i++) {
        System.arraycopy(outputs[i], from, out.values(), i * BLOCK_SAMPLES, count);
      }
      MatrixProduct.addFloats(rows, count, columns, new View<>(weights, 0, columns), in, out);
      for (int i = 0; i < rows; i++) {
        System.arraycopy(out.values(), i * BLOCK_SAMPLES, outputs[i], from, count);
      }
    }
  }
}
