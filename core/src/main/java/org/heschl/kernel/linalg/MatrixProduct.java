package org.heschl.kernel.linalg;

import java.util.function.IntFunction;
import org.heschl.kernel.Twins;

/**
 * Adds a matrix product to a matrix, on the calling thread: {@code C += A B}, with A of m x k, B of
 * k x n and C of m x n. Each entry is summed in the order of k, so its value does not depend on how
 * a caller shares the rows or columns among threads. It is fastest with n a multiple of 32 and m a
 * large multiple of 6.
 */
public final class MatrixProduct {
  /** A panel of this depth stays in the first-level cache, and so many rows of A in the second. */
  private static final int PANEL_DEPTH = 192;

  private static final int BLOCK_ROWS = 60 * Tiles.ROWS;

  private static final Tiles KERNEL = Twins.choose(Tiles.class, new ScalarTiles()).fitted();
  private static final Blocking<float[]> FLOATS =
      new Blocking<>(KERNEL.floatColumns(), float[]::new, MatrixProduct::copyRows, KERNEL::add);
  private static final Blocking<double[]> DOUBLES =
      new Blocking<>(
          KERNEL.floatColumns() / 2, double[]::new, MatrixProduct::copyRows, KERNEL::add);

  private MatrixProduct() {}

  /**
   * Part of a {@code float[]} or {@code double[]} as a matrix: entry (i, j) is {@code values[offset
   * + i * stride + j]}. The rows of A or B may overlap, as the lags of a series do.
   */
  public record View<A>(A values, int offset, int stride) {
    int at(int row, int column) {
      return offset + row * stride + column;
    }
  }

  /** Multiplies whole row-major matrices. */
  public static void add(int m, int n, int k, float[] a, float[] b, float[] c) {
    addFloats(m, n, k, new View<>(a, 0, k), new View<>(b, 0, n), new View<>(c, 0, n));
  }

  /** Multiplies whole row-major matrices. */
  public static void add(int m, int n, int k, double[] a, double[] b, double[] c) {
    addDoubles(m, n, k, new View<>(a, 0, k), new View<>(b, 0, n), new View<>(c, 0, n));
  }

  /** Multiplies parts of arrays. */
  public static void addFloats(
      int m, int n, int k, View<float[]> a, View<float[]> b, View<float[]> c) {
    FLOATS.add(m, n, k, a, b, c);
  }

  /** Multiplies parts of arrays. */
  public static void addDoubles(
      int m, int n, int k, View<double[]> a, View<double[]> b, View<double[]> c) {
    DOUBLES.add(m, n, k, a, b, c);
  }

  private static void copyRows(
      float[] from, int at, int stride, float[] to, int toAt, int toStride, int rows, int columns) {
    for (int r = 0; r < rows; r++) {
      System.arraycopy(from, at + r * stride, to, toAt + r * toStride, columns);
    }
  }

  private static void copyRows(
      double[] from,
      int at,
      int stride,
      double[] to,
      int toAt,
      int toStride,
      int rows,
      int columns) {
    for (int r = 0; r < rows; r++) {
      System.arraycopy(from, at + r * stride, to, toAt + r * toStride, columns);
    }
  }

  /** There is one for each type, since a short copy between arrays of unknown type is slow. */
  private interface Copier<A> {
    void copy(A from, int at, int stride, A to, int toAt, int toStride, int rows, int columns);
  }

  private interface Tile<A> {
    void add(int depth, A a, int aAt, int aStride, A panel, A c, int cAt, int cStride);
  }

  /**
   * Cuts a product into tiles. One that overhangs C is computed on copies, and its surplus dropped.
   */
  private static final class Blocking<A> {
    private final int width;
    private final Copier<A> copier;
    private final Tile<A> tile;
    private final ThreadLocal<Buffers<A>> buffers;

    private record Buffers<A>(View<A> panel, View<A> edgeA, View<A> edgeC) {}

    Blocking(int width, IntFunction<A> newArray, Copier<A> copier, Tile<A> tile) {
      this.copier = copier;
      this.width = width;
      this.tile = tile;
      this.buffers =
          ThreadLocal.withInitial(
              () ->
                  new Buffers<>(
                      new View<>(newArray.apply(PANEL_DEPTH * width), 0, width),
                      new View<>(newArray.apply(Tiles.ROWS * PANEL_DEPTH), 0, PANEL_DEPTH),
                      new View<>(newArray.apply(Tiles.ROWS * width), 0, width)));
    }

    void add(int m, int n, int k, View<A> a, View<A> b, View<A> c) {
      Buffers<A> work = buffers.get();
      for (int top = 0; top < m; top += BLOCK_ROWS) {
        int bottom = Math.min(m, top + BLOCK_ROWS);
        int whole = bottom - (bottom - top) % Tiles.ROWS;
        for (int inner = 0; inner < k; inner += PANEL_DEPTH) {
          int depth = Math.min(PANEL_DEPTH, k - inner);
          copy(a, whole, inner, work.edgeA, 0, 0, bottom - whole, depth);
          for (int left = 0; left < n; left += width) {
            int columns = Math.min(width, n - left);
            copy(b, inner, left, work.panel, 0, 0, depth, columns);
            addRows(a, top, whole, inner, depth, c, left, columns, work);
            if (whole < bottom) {
              addOverhanging(work.edgeA, 0, depth, c, whole, left, bottom - whole, columns, work);
            }
          }
        }
      }
    }

    private void addRows(
        View<A> a,
        int top,
        int bottom,
        int inner,
        int depth,
        View<A> c,
        int left,
        int columns,
        Buffers<A> work) {
      for (int row = top; row < bottom; row += Tiles.ROWS) {
        if (columns == width) {
          tile.add(
              depth,
              a.values,
              a.at(row, inner),
              a.stride,
              work.panel.values,
              c.values,
              c.at(row, left),
              c.stride);
        } else {
          addOverhanging(a, a.at(row, inner), depth, c, row, left, Tiles.ROWS, columns, work);
        }
      }
    }

    private void addOverhanging(
        View<A> a,
        int aAt,
        int depth,
        View<A> c,
        int row,
        int left,
        int rows,
        int columns,
        Buffers<A> work) {
      copy(c, row, left, work.edgeC, 0, 0, rows, columns);
      tile.add(depth, a.values, aAt, a.stride, work.panel.values, work.edgeC.values, 0, width);
      copy(work.edgeC, 0, 0, c, row, left, rows, columns);
    }

    private void copy(
        View<A> from,
        int fromRow,
        int fromColumn,
        View<A> to,
        int toRow,
        int toColumn,
        int rows,
        int columns) {
      copier.copy(
          from.values,
          from.at(fromRow, fromColumn),
          from.stride,
          to.values,
          to.at(toRow, toColumn),
          to.stride,
          rows,
          columns);
    }
  }
}
