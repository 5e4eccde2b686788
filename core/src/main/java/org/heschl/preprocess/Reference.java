package org.heschl.preprocess;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.heschl.recording.Words;

/**
 * What is subtracted from each electrode: the value of {@code --reference}.
 *
 * @param channels those whose mean is subtracted, if it is {@link Kind#NAMED}
 */
public record Reference(Kind kind, List<String> channels) {
  /** The ways to make one. Scalp and intracranial electrodes never share an average or a median. */
  public enum Kind {
    NONE(""),
    AVERAGE("The electrodes were referenced to their common average."),
    MEDIAN("The electrodes were referenced to their common median."),
    BIPOLAR("Adjoining contacts of each shaft or strip were subtracted (bipolar reference)."),
    LAPLACIAN("Each contact of a shaft or strip was referenced to the mean of its neighbours."),
    SHAFT("Each contact was referenced to the mean of its shaft or strip."),
    AUTO("Adjoining contacts of each depth electrode were subtracted (bipolar reference)."),
    NAMED("The electrodes were referenced to the mean of %s.");

    private final String sentence;

    Kind(String sentence) {
      this.sentence = sentence;
    }
  }

  public static final Reference NONE = parse("none");
  public static final Reference AVERAGE = parse("average");

  /** Bipolar for depth electrodes; any other channel stays as it is. */
  public static final Reference AUTO = parse("auto");

  /** Reads the word of a kind, or names joined by commas. */
  public static Reference parse(String text) {
    for (Kind kind : Kind.values()) {
      if (kind != Kind.NAMED && kind.name().equalsIgnoreCase(text)) {
        return new Reference(kind, List.of());
      }
    }
    List<String> names =
        Stream.of(text.split(","))
            .map(String::strip)
            .filter(name -> !name.isEmpty())
            .distinct()
            .toList();
    if (names.isEmpty()) {
      throw new IllegalArgumentException("it must be a kind of reference, or name channels");
    }
    return new Reference(Kind.NAMED, names);
  }

  /** The words of the kinds. */
  static List<String> words() {
    return Stream.of(Kind.values())
        .filter(kind -> kind != Kind.NAMED)
        .map(kind -> kind.name().toLowerCase(Locale.ROOT))
        .toList();
  }

  /** A sentence for the methods. */
  String sentence() {
    return kind.sentence.replace("%s", Words.list(channels));
  }

  @Override
  public String toString() {
    return kind == Kind.NAMED ? String.join(",", channels) : kind.name().toLowerCase(Locale.ROOT);
  }
}
