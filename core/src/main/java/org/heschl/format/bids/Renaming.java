package org.heschl.format.bids;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.heschl.format.Warnings;
import org.heschl.format.table.TableReader;
import org.heschl.recording.Channel;
import org.heschl.recording.Event;
import org.heschl.recording.InputException;
import org.heschl.recording.MegSensors;
import org.heschl.recording.Projector;
import org.heschl.recording.Projectors;
import org.heschl.recording.Recording;
import org.heschl.recording.Relabelled;
import org.heschl.recording.Table;
import org.heschl.recording.Words;

/**
 * New names for channels, wherever a recording mentions them.
 *
 * @param names the new by the old
 */
public record Renaming(Map<String, String> names) {
  private static final List<String> OLD_COLUMNS =
      List.of("old_name", "old", "from", "name", "channel");
  private static final List<String> NEW_COLUMNS = List.of("new_name", "new", "to", "name");
  private static final Pattern LISTED_NAME = Pattern.compile("[^,;\\s]([^,;]*[^,;\\s])?");

  /** The names that {@code --rename} gives; else those of a {@code .loc} for numbered channels. */
  static Renaming of(
      List<String> stored, Overrides overrides, Warnings warnings, Consumer<String> notes) {
    if (overrides.rename().isPresent()) {
      return read(overrides.rename().get(), stored, warnings);
    }
    Map<String, String> numbered =
        overrides.electrodes().map(file -> CapFile.namesByNumber(file, warnings)).orElse(Map.of());
    if (numbered.isEmpty() || !stored.containsAll(numbered.keySet())) {
      return new Renaming(Map.of());
    }
    Path file = overrides.electrodes().orElseThrow();
    notes.accept("The numbered channels took their names from " + file.getFileName() + ".");
    return new Renaming(numbered).distinct(file, stored);
  }

  private static Renaming read(Path file, List<String> stored, Warnings warnings) {
    Table table = TableReader.read(file, warnings);
    if (table.columns().size() == 2 && stored.contains(table.columns().get(0))) {
      Table.Builder headed = Table.builder("name", "new_name").source(table.source());
      headed.rowAtLine(1, table.columns());
      for (int row = 0; row < table.rowCount(); row++) {
        headed.rowAtLine(row + 2, List.of(table.text(row, 0), table.text(row, 1)));
      }
      table = headed.build();
    }
    Optional<String> from = OLD_COLUMNS.stream().filter(table::has).findFirst();
    Optional<String> to = NEW_COLUMNS.stream().filter(table::has).findFirst();
    if (from.isEmpty() || to.isEmpty() || from.equals(to)) {
      throw new InputException(
          file,
          "it does not say which names are old and which new; its columns are "
              + Words.list(table.columns()),
          "Head one column 'name', for the names in the recording, and another 'new_name'.");
    }
    int[] rows = NameJoin.rows(stored, table, from.get(), warnings);
    Map<String, String> names = new HashMap<>();
    for (int c = 0; c < rows.length; c++) {
      if (rows[c] != NameJoin.NO_ROW && !table.isMissing(rows[c], to.get())) {
        names.put(stored.get(c), table.text(rows[c], to.get()));
      }
    }
    if (names.isEmpty()) {
      warnings.add(
          file, "renames none of the recording's channels, which are " + Words.list(stored));
    }
    return new Renaming(names).distinct(file, stored);
  }

  private Renaming distinct(Path file, List<String> stored) {
    Map<String, String> owners = new HashMap<>();
    for (String name : stored) {
      String other = owners.put(nameOf(name), name);
      if (other != null) {
        throw new InputException(
            file,
            "it leaves the channels %s and %s with one name, %s"
                .formatted(other, name, nameOf(name)),
            "Give each a name of its own.");
      }
    }
    return this;
  }

  private String nameOf(String old) {
    return names.getOrDefault(old, old);
  }

  private List<String> namesOf(List<String> old) {
    return old.stream().map(this::nameOf).toList();
  }

  /** The channels under their new names. */
  public List<Channel> applyTo(List<Channel> channels) {
    return channels.stream().map(channel -> channel.withName(nameOf(channel.name()))).toList();
  }

  /** A recording under the new names; it closes that recording. */
  public Recording applyTo(Recording recording) {
    return applyToDetails(
        new Relabelled(
            recording,
            applyTo(recording.channels()),
            () -> recording.events().stream().map(this::applyTo).toList(),
            recording.files(),
            recording.warnings()));
  }

  /** The event, with the new names in its column {@code channel}. */
  public Event applyTo(Event event) {
    String named = event.columns().get("channel");
    if (named == null || names.isEmpty()) {
      return event;
    }
    Map<String, String> columns = new HashMap<>(event.columns());
    columns.put(
        "channel",
        names.getOrDefault(
            named,
            LISTED_NAME
                .matcher(named)
                .replaceAll(old -> Matcher.quoteReplacement(nameOf(old.group())))));
    return new Event(event.onsetS(), event.durationS(), event.label(), columns);
  }

  /** The recording, with the new names in its sensors and projectors. */
  Recording applyToDetails(Recording recording) {
    if (names.isEmpty()) {
      return recording;
    }
    Recording withSensors =
        recording
            .detail(MegSensors.class)
            .<Recording>map(old -> new Detailed(recording, renamed(old)))
            .orElse(recording);
    return recording
        .detail(Projectors.class)
        .<Recording>map(old -> new Detailed(withSensors, new Projectors(renamed(old.all()))))
        .orElse(withSensors);
  }

  private List<Projector> renamed(List<Projector> old) {
    return old.stream()
        .map(p -> new Projector(p.description(), p.applied(), namesOf(p.channels()), p.vectors()))
        .toList();
  }

  private MegSensors renamed(MegSensors old) {
    Map<String, MegSensors.Sensor> sensors = new LinkedHashMap<>();
    old.sensors().forEach((name, sensor) -> sensors.put(nameOf(name), sensor));
    return new MegSensors(
        sensors,
        old.deviceToHead(),
        renamed(old.projectors()),
        old.grade(),
        old.compensations().stream()
            .map(
                c ->
                    new MegSensors.Compensation(
                        c.grade(), namesOf(c.rows()), namesOf(c.columns()), c.coefficients()))
            .toList());
  }
}
