package org.heschl.format.bids;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.heschl.format.RepeatedEvents;
import org.heschl.format.Warnings;
import org.heschl.format.table.TableReader;
import org.heschl.recording.Channel;
import org.heschl.recording.Event;
import org.heschl.recording.Recording;
import org.heschl.recording.Relabelled;
import org.heschl.recording.Table;

/** What is known of a recording's channels, as each source adds to it. Names are changed first. */
final class Description {
  /** These say what each channel is. In others, a voltage is EEG for want of a better word. */
  private static final String FORMATS_WITH_TYPES = "(FIF|CTF|KIT|NWB).*";

  final Warnings warnings = new Warnings();
  final List<Path> files;

  private final Overrides overrides;
  private final Recording stored;
  private final Renaming renaming;
  private final List<String> notes = new ArrayList<>();
  private final Set<String> typed = new HashSet<>();
  private final Map<String, Map<String, String>> rowsByName = new HashMap<>();
  private Recording samples;
  private List<Channel> channels;
  private Map<String, String> references = Map.of();

  Description(Recording stored, Overrides overrides) {
    this.stored = stored;
    this.overrides = overrides;
    samples = stored;
    files = new ArrayList<>(stored.files());
    notes.addAll(Notes.of(stored));
    stored.warnings().forEach(warnings);
    overrides.rename().ifPresent(files::add);
    renaming = Renaming.of(names(stored.channels()), overrides, warnings, notes::add);
    channels = renaming.applyTo(stored.channels());
    for (int c = 0; c < channels.size(); c++) {
      rowsByName.put(
          channels.get(c).name(), Map.of(NameJoin.COLUMN, stored.channels().get(c).name()));
    }
  }

  /** Applies a {@code channels.tsv}. It describes the file, so the stored names come first. */
  void describe(Path file) {
    Table table = TableReader.read(file, warnings, NameJoin.COLUMN);
    int[] rows =
        NameJoin.rows(
            NameJoin.better(names(stored.channels()), names(channels), table), table, warnings);
    ChannelsTable described =
        new ChannelsTable(table, rows, channels, stored.format(), overrides, warnings);
    channels = described.channels();
    for (int c = 0; c < rows.length; c++) {
      if (rows[c] != NameJoin.NO_ROW) {
        Map<String, String> cells = new HashMap<>(table.cells(rows[c]));
        cells.put(NameJoin.COLUMN, stored.channels().get(c).name());
        rowsByName.put(channels.get(c).name(), cells);
      }
    }
    samples = Rescaled.of(stored, described.factors());
    typed.addAll(described.typed());
    references = described.references();
    files.add(file);
  }

  /** Tells by their names the types that neither the file nor a table has given. */
  void guessTypes() {
    if (!stored.format().matches(FORMATS_WITH_TYPES)) {
      channels = TypeGuess.apply(channels, typed, notes::add);
    }
  }

  /**
   * Gives positions and labels, and marks the signals that are stored bipolar. Electrodes describe
   * the contacts, so the new names come first.
   *
   * @param scheme what a JSON sidecar says of the reference
   */
  void locate(Optional<Electrodes> electrodes, String scheme) {
    StoredPairs pairs = new StoredPairs(channels, references, scheme);
    if (electrodes.isPresent()) {
      List<String> names =
          NameJoin.better(names(channels), names(stored.channels()), electrodes.get().table());
      channels = electrodes.get().locate(channels, names, pairs, warnings);
      files.addAll(electrodes.get().files());
    }
    channels = pairs.mark(channels);
  }

  private static List<String> names(List<Channel> channels) {
    return channels.stream().map(Channel::name).toList();
  }

  /**
   * Events with their labels as they are typed, and the channels that they name as they are now.
   */
  List<Event> respell(List<Event> events) {
    return events.stream()
        .map(renaming::applyTo)
        .map(event -> EventLabels.settle(event, overrides.stimuli()))
        .toList();
  }

  /** Reads a table of events, and describes them likewise. */
  List<Event> events(Path file) {
    files.add(file);
    double rateHz = stored.samplingRateHz();
    List<Event> rows = EventsTable.read(file, stored.sampleCount() / rateHz, rateHz, warnings);
    List<Event> listed = respell(RepeatedEvents.once(stored, rows, warnings));
    EventLabels.doubt(file, listed, warnings);
    return EventLabels.withKnownChannels(file, listed, names(channels), warnings);
  }

  /** The samples under this description; it closes the stored recording. */
  Recording recording(Supplier<List<Event>> events) {
    Recording described =
        new Detailed(
            renaming.applyToDetails(
                new Relabelled(samples, channels, events, files, warnings.list())),
            new ChannelRows(Map.copyOf(rowsByName)));
    return notes.isEmpty() ? described : new Detailed(described, new Notes(List.copyOf(notes)));
  }
}
