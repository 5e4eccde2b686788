package org.heschl.analysis.locate;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.heschl.analysis.locate.LocateTables.ContactRow;
import org.heschl.analysis.locate.LocateTables.Found;
import org.heschl.pipeline.Outputs;
import org.heschl.recording.Table;

/**
 * Internal. The result of one participant's step.
 *
 * @param columns those of the input's table, whose cells are {@code rows}
 * @param contacts those of its rows that have a position
 */
public record Implant(
    String participant,
    List<String> columns,
    List<List<String>> rows,
    List<ContactRow> contacts,
    Slab slab) {

  /** The tables of all participants, and their volumes. */
  static Outputs gather(List<Implant> implants) {
    Outputs outputs =
        new Outputs()
            .table(LocateTables.ELECTRODES, electrodes(implants))
            .table(
                LocateTables.CONTACTS,
                implants.stream().flatMap(each -> each.contacts.stream()).toList());
    // An atlas is the same for everybody, and is kept once.
    boolean isShared =
        implants.stream()
            .allMatch(
                each ->
                    Arrays.equals(each.slab.values(), implants.get(0).slab.values())
                        && Arrays.equals(each.slab.cornerMm(), implants.get(0).slab.cornerMm()));
    for (Implant implant : isShared ? implants.subList(0, 1) : implants) {
      outputs.array(
          (isShared ? "" : implant.participant + "_") + "mri",
          implant.slab.array(isShared ? 1 : implants.size()));
    }
    return outputs;
  }

  /** The input's columns, then ours. A column of ours that the input has is filled in its place. */
  private static Table electrodes(List<Implant> implants) {
    Set<String> columns = new LinkedHashSet<>();
    if (!implants.get(0).participant.equals(Table.MISSING)) {
      columns.add("participant");
    }
    implants.forEach(implant -> columns.addAll(implant.columns));
    columns.addAll(LocateTables.ELECTRODES.of(List.of()).columns());
    Table.Builder table = Table.builder(List.copyOf(columns));
    for (Implant implant : implants) {
      List<Found> found = implant.contacts.stream().map(ContactRow::found).toList();
      List<String> names = implant.contacts.stream().map(ContactRow::name).toList();
      Table ours = LocateTables.ELECTRODES.of(found);
      for (List<String> row : implant.rows) {
        Map<String, String> cells = new HashMap<>(Map.of("participant", implant.participant));
        IntStream.range(0, row.size()).forEach(c -> cells.put(implant.columns.get(c), row.get(c)));
        int at = names.indexOf(cells.get("name"));
        for (String column : at < 0 ? List.<String>of() : ours.columns()) {
          cells.put(column, ours.text(at, column));
        }
        table.row(
            columns.stream().map(column -> cells.getOrDefault(column, Table.MISSING)).toList());
      }
    }
    return table.build();
  }
}
