package org.heschl.format.table;

import java.util.ArrayList;
import java.util.List;

/**
 * One line of a table while it is being read.
 *
 * @param line where it starts in the file, from 1
 * @param cells modifiable
 * @param separator the one that the file uses
 */
record Row(int line, List<String> cells, char separator) {
  /** How many cells it has, less the empty ones at its end. */
  int filledWidth() {
    int width = cells.size();
    while (width > 0 && cells.get(width - 1).isEmpty()) {
      width--;
    }
    return width;
  }

  Row shiftedRight() {
    List<String> shifted = new ArrayList<>(cells);
    shifted.add(0, "");
    return new Row(line, shifted, separator);
  }
}
