package org.heschl.format.table;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.regex.Pattern;
import org.heschl.recording.Table;

/**
 * Writes tables as UTF-8 TSV. No text can shift a column or become a formula, and {@link
 * TableReader} reads it back as it was.
 */
public final class TableWriter {
  private static final int BLOCK_CHARS = 1 << 16;

  /** Among labels, 1,2 is read back as it is, and needs no quotes. */
  private static final Pattern DIGITS_AND_COMMAS = Pattern.compile("[\\d,]++");

  private TableWriter() {}

  /** Writes the header and every row. */
  public static void write(Table table, OutputStream out) throws IOException {
    int width = table.columns().size();
    boolean[] ofLabels = new boolean[width];
    StringBuilder block = new StringBuilder();
    for (int column = 0; column < width; column++) {
      ofLabels[column] = Labels.isColumnOf(table.columns().get(column));
      block
          .append(Escapes.escape(table.columns().get(column), width == 1))
          .append(column + 1 < width ? '\t' : '\n');
    }
    for (int row = 0; row < table.rowCount(); row++) {
      for (int column = 0; column < width; column++) {
        String text = table.text(row, column);
        boolean isSafe =
            table.holdsNumber(row, column)
                || (width > 1 && ofLabels[column] && DIGITS_AND_COMMAS.matcher(text).matches());
        block
            .append(isSafe ? text : Escapes.escape(text, width == 1))
            .append(column + 1 < width ? '\t' : '\n');
      }
      if (block.length() >= BLOCK_CHARS) {
        out.write(block.toString().getBytes(StandardCharsets.UTF_8));
        block.setLength(0);
      }
    }
    out.write(block.toString().getBytes(StandardCharsets.UTF_8));
  }
}
