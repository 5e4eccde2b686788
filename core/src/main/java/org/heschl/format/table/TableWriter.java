package org.heschl.format.table;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import org.heschl.recording.Table;

/** Writes tables as UTF-8 TSV. A cell with a tab, a line end or a quote is put in quotes. */
public final class TableWriter {
  private static final int BLOCK_CHARS = 1 << 16;

  private TableWriter() {}

  /** Writes the header and every row. */
  public static void write(Table table, OutputStream out) throws IOException {
    int width = table.columns().size();
    StringBuilder block = new StringBuilder();
    for (int column = 0; column < width; column++) {
      block.append(escaped(table.columns().get(column))).append(column + 1 < width ? '\t' : '\n');
    }
    for (int row = 0; row < table.rowCount(); row++) {
      for (int column = 0; column < width; column++) {
        String text = table.text(row, column);
        block
            .append(table.holdsNumber(row, column) ? text : escaped(text))
            .append(column + 1 < width ? '\t' : '\n');
      }
      if (block.length() >= BLOCK_CHARS) {
        out.write(block.toString().getBytes(StandardCharsets.UTF_8));
        block.setLength(0);
      }
    }
    out.write(block.toString().getBytes(StandardCharsets.UTF_8));
  }

  private static String escaped(String text) {
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '\t' || c == '\n' || c == '\r' || c == '"') {
        return '"' + text.replace("\"", "\"\"") + '"';
      }
    }
    return text;
  }
}
