package org.heschl.format.table;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.heschl.recording.Table;
import org.heschl.recording.Words;

/** The words of a table that name things, and so must be spelt one way. */
public final class Labels {
  private static final Set<String> OF_EVENTS = Set.of("trial_type", "label");
  private static final Set<String> OTHERS = Set.of("value", "name", "new_name", "channel", "roi");
  private static final String NAN = "nan";

  private Labels() {}

  /** Whether a column holds labels, which may look like numbers and be none. */
  static boolean isColumnOf(String column) {
    return OF_EVENTS.contains(Table.key(column)) || OTHERS.contains(Table.key(column));
  }

  /** A word less what a slip of typing changes: letter case, width, and a final full stop. */
  public static String key(String word) {
    // Loading Unicode's tables takes longer than reading most tables.
    boolean isAscii = word.getBytes(StandardCharsets.UTF_8).length == word.length();
    String key =
        (isAscii ? word : Normalizer.normalize(word, Normalizer.Form.NFKC))
            .toLowerCase(Locale.ROOT);
    return key.endsWith(".") ? key.substring(0, key.length() - 1) : key;
  }

  /** Maps each word to the commonest of those with its {@link #key}, or the first among equals. */
  public static Map<String, String> usualSpellings(List<String> words) {
    Map<String, Integer> counts = new LinkedHashMap<>();
    words.forEach(word -> counts.merge(word, 1, Integer::sum));
    Map<String, String> byKey = new HashMap<>();
    counts.forEach(
        (word, count) ->
            byKey.merge(
                key(word), word, (held, own) -> count > counts.getOrDefault(held, 0) ? own : held));
    Map<String, String> usual = new HashMap<>();
    counts.keySet().forEach(word -> usual.put(word, byKey.getOrDefault(key(word), word)));
    return usual;
  }

  /** Makes no-break spaces plain, and gives each region one spelling. */
  static void tidy(Path file, List<String> columns, List<Row> rows, Consumer<String> warnings) {
    Set<String> respaced = new TreeSet<>();
    for (Row row : rows) {
      row.cells()
          .replaceAll(
              cell -> {
                String plain = Words.withPlainSpaces(cell);
                if (!plain.equals(cell)) {
                  respaced.add(plain);
                }
                return plain;
              });
    }
    if (!respaced.isEmpty()) {
      warnings.accept(
          file.getFileName()
              + " has no-break spaces, which were read as plain ones, in "
              + Words.list(respaced)
              + ".");
    }
    int roi = columns.stream().map(Table::key).toList().indexOf("roi");
    if (roi >= 0) {
      unify(file, roi, rows, warnings);
    }
  }

  private static void unify(Path file, int column, List<Row> rows, Consumer<String> warnings) {
    Map<String, String> usual =
        usualSpellings(rows.stream().map(row -> row.cells().get(column)).toList());
    Set<String> changes = new TreeSet<>();
    for (Row row : rows) {
      String own = row.cells().get(column);
      String region = usual.getOrDefault(own, own);
      if (!region.equals(own)) {
        row.cells().set(column, region);
        changes.add(own + " as " + region);
      }
    }
    if (!changes.isEmpty()) {
      warnings.accept(
          file.getFileName()
              + " spells a region in several ways, and was read with "
              + Words.list(changes)
              + ".");
    }
  }

  /**
   * Whether "nan" is among the labels of events, and is not the table's word for a missing value.
   */
  static boolean isNanAWord(List<String> columns, List<Row> rows) {
    List<Boolean> inLabels =
        IntStream.range(0, columns.size())
            .filter(c -> rows.stream().anyMatch(row -> row.cells().get(c).equals(NAN)))
            .mapToObj(c -> OF_EVENTS.contains(Table.key(columns.get(c))))
            .toList();
    return inLabels.contains(true) && !inLabels.contains(false);
  }

  /** The cells, of which a table will not take "nan" for missing. */
  static List<Object> keepingNan(List<String> cells) {
    return cells.stream()
        .<Object>map(cell -> cell.equals(NAN) ? new Table.Word(cell) : cell)
        .toList();
  }
}
