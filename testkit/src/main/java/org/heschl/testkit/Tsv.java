package org.heschl.testkit;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** A plain TSV file, split at tabs and line ends with no help from Heschl's own reader. */
public record Tsv(List<String> columns, List<List<String>> rows) {
  /** Reads one. */
  public static Tsv read(Path file) {
    try {
      List<List<String>> lines =
          Files.readAllLines(file).stream().map(line -> List.of(line.split("\t", -1))).toList();
      return new Tsv(lines.get(0), lines.subList(1, lines.size()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A column as text. */
  public List<String> texts(String column) {
    int index = indexOf(column);
    return rows.stream().map(row -> row.get(index)).toList();
  }

  /** A column as numbers, NaN for "n/a". */
  public double[] numbers(String column) {
    return texts(column).stream().mapToDouble(Tsv::parse).toArray();
  }

  /** The rows whose cell in a column reads as given. */
  public Tsv where(String column, String text) {
    int index = indexOf(column);
    return new Tsv(columns, rows.stream().filter(row -> row.get(index).equals(text)).toList());
  }

  /** The cell of the only row. */
  public String text(String column) {
    if (rows.size() != 1) {
      throw new AssertionError("expected one row, found " + rows.size());
    }
    return texts(column).get(0);
  }

  /** The cell of the only row, as a number. */
  public double number(String column) {
    return parse(text(column));
  }

  static double parse(String text) {
    return text.equals("n/a") ? Double.NaN : Double.parseDouble(text.replace("inf", "Infinity"));
  }

  private int indexOf(String column) {
    if (!columns.contains(column)) {
      throw new AssertionError("no column " + column + " among " + columns);
    }
    return columns.indexOf(column);
  }
}
