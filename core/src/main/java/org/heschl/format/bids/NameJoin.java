package org.heschl.format.bids;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.ToLongFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.heschl.format.Warnings;
import org.heschl.recording.Table;
import org.heschl.recording.Words;

/** Joins the rows of a table to the channels of a recording, by name and never by order. */
final class NameJoin {
  static final String COLUMN = "name";
  static final int NO_ROW = -1;

  /**
   * Most names hold nothing that {@link #loose} drops, and each of its rules costs a compilation.
   */
  private static final Pattern PLAIN = Pattern.compile("[A-Z']*+([1-9]\\d*+)?");

  private NameJoin() {}

  /** Of two lists of names, the one of which the table has more; the first if they are level. */
  static List<String> better(List<String> first, List<String> second, Table table) {
    if (first.equals(second)) {
      return first;
    }
    Set<String> listed =
        table.texts(COLUMN).stream().map(NameJoin::loose).collect(Collectors.toSet());
    ToLongFunction<List<String>> found =
        names -> names.stream().map(NameJoin::loose).filter(listed::contains).count();
    return found.applyAsLong(second) > found.applyAsLong(first) ? second : first;
  }

  /** Gives each channel's row: by its exact name, else by a looser spelling if that is unique. */
  static int[] rows(List<String> channels, Table table, Warnings warnings) {
    return rows(channels, table, COLUMN, warnings);
  }

  /** Like {@link #rows(List, Table, Warnings)}, where another column holds the names. */
  static int[] rows(List<String> channels, Table table, String column, Warnings warnings) {
    Map<String, Integer> left = rowsByName(channels, table, column);
    int[] rows = new int[channels.size()];
    Arrays.fill(rows, NO_ROW);
    Map<String, List<Integer>> unmatched = new LinkedHashMap<>();
    for (int c = 0; c < rows.length; c++) {
      Integer row = left.remove(channels.get(c));
      if (row != null) {
        rows[c] = row;
      } else {
        unmatched.computeIfAbsent(loose(channels.get(c)), key -> new ArrayList<>()).add(c);
      }
    }
    Map<String, List<String>> leftByLoose = new HashMap<>();
    left.keySet()
        .forEach(
            name -> leftByLoose.computeIfAbsent(loose(name), key -> new ArrayList<>()).add(name));
    List<String> respelt = new ArrayList<>();
    unmatched.forEach(
        (key, candidates) -> {
          List<String> names = leftByLoose.getOrDefault(key, List.of());
          if (candidates.size() == 1 && names.size() == 1) {
            rows[candidates.get(0)] = left.getOrDefault(names.get(0), NO_ROW);
            left.remove(names.get(0));
            String own = channels.get(candidates.get(0));
            if (!own.replaceFirst("\\.++$", "").equals(names.get(0))) { // Dots only pad a name.
              respelt.add(names.get(0) + " for " + own);
            }
          }
        });
    Path file = Path.of(table.source());
    if (!respelt.isEmpty()) {
      warnings.add(
          file,
          "spells some names otherwise than the recording, and was matched so: "
              + Words.list(respelt));
    }
    if (!left.isEmpty()) {
      warnings.add(
          file, "has rows for names that the recording lacks: " + Words.list(left.keySet()));
    }
    return rows;
  }

  /** A repeated name goes in order to the channels that were told apart as and so on. */
  private static Map<String, Integer> rowsByName(
      List<String> channels, Table table, String column) {
    Map<String, List<Integer>> all = new LinkedHashMap<>();
    for (int row = 0; row < table.rowCount(); row++) {
      all.computeIfAbsent(table.text(row, column), name -> new ArrayList<>()).add(row);
    }
    Set<String> recorded = Set.copyOf(channels);
    Map<String, Integer> byName = new LinkedHashMap<>();
    all.forEach(
        (name, rows) -> {
          String last = name + "-" + (rows.size() - 1);
          if (rows.size() > 1 && recorded.contains(last)) {
            IntStream.range(0, rows.size()).forEach(i -> byName.put(name + "-" + i, rows.get(i)));
          } else if (!name.equals(Table.MISSING)) {
            rows.forEach(row -> requireSame(table, column, rows.get(0), row));
            byName.put(name, rows.get(0));
          }
        });
    return byName;
  }

  private static void requireSame(Table table, String column, int first, int row) {
    for (int c = 0; row != first && c < table.columns().size(); c++) {
      if (!table.text(first, c).equals(table.text(row, c))) {
        throw table.fault(
            row, column, "has an earlier row that says otherwise", "Keep one row for each name.");
      }
    }
  }

  /**
   * Drops what does not identify a contact: letter case, spaces, leading zeros, and the "EEG " and
   * "-Ref" of clinical exports, and the number of a CTF site. A prime is part of the shaft's name,
   * however it is typed.
   */
  static String loose(String name) {
    String upper = name.toUpperCase(Locale.ROOT);
    if (PLAIN.matcher(upper).matches()) {
      return upper;
    }
    return upper
        .replaceAll("\\h", " ")
        .replaceAll("^(EEG|POL|SEEG|ECOG) |-REF$|\\.++$", "")
        .replaceFirst("^([A-Z]++\\d++)-\\d{3,4}$", "$1")
        .replaceAll("[’′´`]", "'")
        .replaceAll("(?<!\\d)[ _-]++|[ _-](?!\\d)", "")
        .replaceAll("(?<!\\d)0+(?=\\d)", "");
  }
}
