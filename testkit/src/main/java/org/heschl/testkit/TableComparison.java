package org.heschl.testkit;

import java.nio.file.Path;
import java.util.List;

/** Holds a table against a reference, row by row. Each check throws {@link AssertionError}. */
public final class TableComparison {
  private final String name;
  private final Tsv actual;
  private final Tsv expected;

  /** Checks that both have the same number of rows, and at least one. */
  public TableComparison(String name, Tsv actual, Tsv expected) {
    this.name = name;
    this.actual = actual;
    this.expected = expected;
    if (actual.rows().size() != expected.rows().size() || actual.rows().isEmpty()) {
      throw new AssertionError(
          name
              + " has "
              + actual.rows().size()
              + " rows and the reference "
              + expected.rows().size());
    }
  }

  /** Compares the files of one name in two folders. */
  public static TableComparison of(String file, Path actualFolder, Path expectedFolder) {
    return new TableComparison(
        file, Tsv.read(actualFolder.resolve(file)), Tsv.read(expectedFolder.resolve(file)));
  }

  /** Checks that these columns hold the same text, or the same number in another spelling. */
  public TableComparison same(String... columns) {
    for (String column : columns) {
      List<String> ours = actual.texts(column);
      List<String> theirs = expected.texts(column);
      for (int row = 0; row < ours.size(); row++) {
        if (!ours.get(row).equals(theirs.get(row))
            && !(ours.get(row) + ".0").equals(theirs.get(row))) {
          throw mismatch(column, row);
        }
      }
    }
    return this;
  }

  /** Checks that these columns differ by no more than a tolerance, and miss the same cells. */
  public TableComparison within(double tolerance, String... columns) {
    return check(tolerance, false, columns);
  }

  /** As {@link #within}, with the tolerance a fraction of each reference value. */
  public TableComparison withinRelative(double tolerance, String... columns) {
    return check(tolerance, true, columns);
  }

  /** The largest absolute difference in a column, over cells that both have. */
  public double largestDifference(String column) {
    double[] ours = actual.numbers(column);
    double[] theirs = expected.numbers(column);
    double largest = 0;
    for (int row = 0; row < ours.length; row++) {
      double difference = Math.abs(ours[row] - theirs[row]);
      largest = difference > largest ? difference : largest;
    }
    return largest;
  }

  private TableComparison check(double tolerance, boolean relative, String... columns) {
    for (String column : columns) {
      double[] ours = actual.numbers(column);
      double[] theirs = expected.numbers(column);
      for (int row = 0; row < ours.length; row++) {
        double allowed = relative ? tolerance * Math.abs(theirs[row]) : tolerance;
        if (Double.compare(ours[row], theirs[row]) != 0
            && !(Math.abs(ours[row] - theirs[row]) <= allowed)) {
          throw mismatch(column, row);
        }
      }
    }
    return this;
  }

  private AssertionError mismatch(String column, int row) {
    return new AssertionError(
        name
            + ", line "
            + (row + 2)
            + ", "
            + column
            + ": "
            + actual.texts(column).get(row)
            + ", but the reference has "
            + expected.texts(column).get(row));
  }
}
