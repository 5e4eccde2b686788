package org.heschl.format.table;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.heschl.format.Limits;
import org.heschl.format.Text;
import org.heschl.recording.InputException;
import org.heschl.recording.Table;
import org.heschl.recording.Words;

/** The names of an atlas's numbers: FreeSurfer's colour table, or a table of number and name. */
public final class LabelNames {
  private static final int LARGEST = 1 << 24;
  private static final Pattern COLOURED =
      Pattern.compile("\\s*(\\d{1,7})\\s+(\\S+)(\\s+\\d{1,3}){4}\\s*(#.*)?");

  private LabelNames() {}

  /** Reads them. A table has the columns index and name, as in BIDS, or starts with those two. */
  public static Map<Integer, String> read(Path file, Consumer<String> warnings) {
    Map<Integer, String> names = new HashMap<>();
    String text = Text.read(file, Limits.HEADER_BYTES, warnings);
    text.lines()
        .map(COLOURED::matcher)
        .filter(Matcher::matches)
        .forEach(line -> names.put(Integer.valueOf(line.group(1)), line.group(2)));
    if (!names.isEmpty()) {
      return names;
    }
    boolean hasHeader = !text.strip().matches("(?s)\"?\\d.*");
    Table table =
        hasHeader
            ? TableReader.read(file, warnings, "index", "name")
            : TableReader.readHeaderless(file, warnings);
    if (table.columns().size() < 2 || table.rowCount() == 0) {
      throw new InputException(
          file, "it names no labels", "Give a row for each label, with its index and its name.");
    }
    String index = hasHeader ? "index" : table.columns().get(0);
    String name = hasHeader ? "name" : table.columns().get(1);
    for (int row = 0; row < table.rowCount(); row++) {
      double number = table.number(row, index);
      if (!(number >= 0 && number < LARGEST && number == Math.rint(number))) {
        throw table.fault(
            row, index, "is no label's number", "Write the whole number that the atlas has.");
      }
      if (names.put((int) number, table.text(row, name)) != null) {
        throw table.fault(row, index, "comes twice", "Keep one row for each number.");
      }
    }
    List<String> all = table.texts(name);
    List<String> twice =
        all.stream().filter(each -> all.indexOf(each) != all.lastIndexOf(each)).distinct().toList();
    if (!twice.isEmpty()) {
      warnings.accept(
          file.getFileName()
              + " gives several numbers the same name, so they count as one label: "
              + Words.list(twice)
              + ".");
    }
    return names;
  }
}
