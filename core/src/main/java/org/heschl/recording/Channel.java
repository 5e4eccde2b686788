package org.heschl.recording;

import java.util.HashMap;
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

  /**
   * Internal. The bipolar channel of this contact less another. It lies between the two, and takes
   * from the other the labels and position that this one lacks.
   */
  public Channel less(Channel other) {
    Map<String, String> both = new HashMap<>(other.labels);
    both.putAll(labels);
    both.put("reference", "bipolar");
    both.putAll(TemplatePlace.between(this, other));
    Position a = position;
    Position b = other.position;
    Position middle =
        a == null || b == null
            ? (a == null ? b : a)
            : new Position(
                (a.x() + b.x()) / 2,
                (a.y() + b.y()) / 2,
                (a.z() + b.z()) / 2,
                a.space(),
                a.inPixels());
    return new Channel(name + "-" + other.name, type, unit, bad || other.bad, middle, both);
  }

  /** Internal. This channel as another type. */
  public Channel withType(ChannelType newType) {
    return new Channel(name, newType, unit, bad, position, labels);
  }

  /** Internal. This channel with one label added or replaced. */
  public Channel withLabel(String column, String text) {
    Map<String, String> changed = new HashMap<>(labels);
    changed.put(column, text);
    return new Channel(name, type, unit, bad, position, changed);
  }

  /** Its cell in a column of {@code electrodes.tsv}, such as "roi"; empty if that is missing. */
  public Optional<String> label(String column) {
    return Optional.ofNullable(labels.get(Table.key(column)));
  }
}
