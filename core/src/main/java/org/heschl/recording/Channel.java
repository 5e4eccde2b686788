package org.heschl.recording;

import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One signal of a recording.
 *
 * @param name distinct within its recording
 * @param unit of the samples as they are read: "V", "T" or "T/m" after scaling to SI; otherwise the
 *     file's own word, or "n/a", and then the samples are not scaled
 * @param bad whether the file or its {@code channels.tsv} marks it bad
 * @param labels its row of {@code electrodes.tsv} by lower-case column name, less the missing cells
 */
public record Channel(
    String name,
    ChannelType type,
    String unit,
    boolean bad,
    @Nullable Position position,
    Map<String, String> labels) {

  public Channel {
    labels = Map.copyOf(labels);
  }

  /** A good channel without position or labels. */
  public Channel(String name, ChannelType type, String unit) {
    this(name, type, unit, false, null, Map.of());
  }

  /** This channel under another name. */
  public Channel withName(String newName) {
    return new Channel(newName, type, unit, bad, position, labels);
  }

  /** Its cell in a column of {@code electrodes.tsv}, such as "roi"; empty if that is missing. */
  public Optional<String> label(String column) {
    return Optional.ofNullable(labels.get(Table.key(column)));
  }
}
