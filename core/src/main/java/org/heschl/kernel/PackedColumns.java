package org.heschl.kernel;

import java.util.Arrays;

/**
 * The right-hand side B of many matrix products, cut once into the narrow panels that {@link
 * MatrixProduct} would cut anew for each. A product with one panel is small enough to be used up
 * before it leaves the first-level cache. It is immutable, and serves any number of threads.
 */
public final class PackedColumns {
  private static final Tiles KERNEL = Twins.choose(Tiles.class, new ScalarTiles());

  /** Columns per panel; the last panel is filled up with zeros. */
  public static final int WIDTH = KERNEL.floatColumns();

  /** Gives the entries of a matrix. */
  @FunctionalInterface
  public interface Entries {
    double at(int row, int column);
  }

  private final int depth;
  private final float[][] panels;

  /** Packs a matrix of {@code depth} rows. */
  public PackedColumns(int depth, int columns, Entries entries) {
    this.depth = depth;
    panels = new float[(columns + WIDTH - 1) / WIDTH][depth * WIDTH];
    for (int column = 0; column < columns; column++) {
      for (int row = 0; row < depth; row++) {
        panels[column / WIDTH][row * WIDTH + column % WIDTH] = (float) entries.at(row, column);
      }
    }
  }

  /** How many rows A and C must have room for, if so many are of interest. */
  public static int paddedRows(int rows) {
    return (rows + Tiles.ROWS - 1) / Tiles.ROWS * Tiles.ROWS;
  }

  /** How many panels there are. */
  public int panelCount() {
    return panels.length;
  }

  /** Sets C to A times one panel. Both are row-major, and C is {@link #WIDTH} wide. */
  public void multiply(float[] a, int rows, int panel, float[] c) {
    Arrays.fill(c, 0);
    for (int row = 0; row < rows; row += Tiles.ROWS) {
      KERNEL.add(depth, a, row * depth, depth, panels[panel], c, row * WIDTH, WIDTH);
    }
  }
}
