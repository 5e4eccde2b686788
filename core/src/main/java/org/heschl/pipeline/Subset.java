package org.heschl.pipeline;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.heschl.analysis.Option;
import org.heschl.analysis.Settings;
import org.heschl.recording.InputException;
import org.heschl.recording.Table;
import org.heschl.recording.Words;

/** {@code --participants-with}: the participants who have some values in a column of a table. */
public final class Subset {
  public static final Option<List<String>> OPTION =
      Option.list(
              "participants-with",
              "COLUMN=VALUE",
              List.<String>of(),
              Subset::checked,
              "Only the participants with this value in participants.tsv, such as language=left. Several values of one column are alternatives; several columns must all hold.")
          .forGroupStep();

  private Subset() {}

  private static String checked(String text) {
    if (text.indexOf('=') < 1 || text.endsWith("=")) {
      throw new IllegalArgumentException("it must be a column and its value, as in language=left");
    }
    return text;
  }

  /** Whether a participant of a data set is in the subset. */
  public static Predicate<String> of(Input input, Settings settings, Consumer<String> warnings) {
    if (settings.get(OPTION).isEmpty()) {
      return label -> true;
    }
    Table people =
        input
            .participantsTable(warnings)
            .orElseThrow(
                () ->
                    new InputException(
                        input.path(),
                        "it has no participants.tsv, from which --participants-with chooses",
                        "Give a BIDS root that has one, or name people with --participant-label."));
    Set<String> chosen =
        rows(people.require("participant_id"), settings).texts("participant_id").stream()
            .map(Subset::bare)
            .collect(Collectors.toSet());
    return label -> chosen.contains(bare(label));
  }

  /** The rows of a table that are in the subset. Letter case does not count. */
  public static Table rows(Table table, Settings settings) {
    Table rows = table;
    Map<String, List<String>> byColumn =
        settings.get(OPTION).stream()
            .map(text -> checked(text).split("=", 2))
            .collect(
                Collectors.groupingBy(
                    parts -> parts[0].strip(),
                    TreeMap::new,
                    Collectors.mapping(parts -> parts[1].strip(), Collectors.toList())));
    for (Map.Entry<String, List<String>> wanted : byColumn.entrySet()) {
      requireAmong(table, "column", wanted.getKey(), table.columns(), String::equals);
      List<String> known = table.texts(wanted.getKey()).stream().distinct().toList();
      for (String value : wanted.getValue()) {
        requireAmong(table, wanted.getKey(), value, known, String::equalsIgnoreCase);
      }
      List<String> cells = rows.texts(wanted.getKey());
      rows =
          rows.where(row -> wanted.getValue().stream().anyMatch(cells.get(row)::equalsIgnoreCase));
    }
    return rows;
  }

  private static void requireAmong(
      Table table,
      String noun,
      String typed,
      List<String> known,
      BiPredicate<String, String> same) {
    if (known.stream().noneMatch(each -> same.test(each, typed))) {
      throw new InputException(
          table.source(),
          "it has no " + noun + " '" + typed + "'; it has " + Words.list(known),
          Words.suggestion(typed, known) + "Correct --participants-with.");
    }
  }

  private static String bare(String label) {
    return label.replaceFirst("^sub-", "");
  }
}
