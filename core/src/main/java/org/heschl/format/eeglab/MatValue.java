package org.heschl.format.eeglab;

import java.util.List;
import java.util.Optional;
import org.heschl.format.Scale;
import org.heschl.format.Timeline;
import org.heschl.recording.Numbers;

/** A MATLAB value from either kind of MAT file. What it is not, it answers with nothing. */
interface MatValue {
  /** Stands for a field that is absent, or of a class that is not read. */
  MatValue NOTHING = new MatValue() {};

  /** A numeric array whose first index is the channel, and whose others run through time. */
  interface Samples {
    long channelCount();

    long sampleCount();

    Timeline.Decoder decoder(List<Scale> scales);
  }

  /** The names of a struct's fields. */
  default List<String> fieldNames() {
    return List.of();
  }

  /** A field of each element of a struct array. */
  default List<MatValue> column(String name) {
    return List.of();
  }

  /** The text of a character array. */
  default Optional<String> string() {
    return Optional.empty();
  }

  /** The value of a numeric array that has just one; else NaN. */
  default double number() {
    return Double.NaN;
  }

  /** The values of a numeric or logical array, in MATLAB's order. */
  default double[] numbers() {
    return new double[0];
  }

  /** A numeric array as a signal. */
  default Optional<Samples> samples() {
    return Optional.empty();
  }

  /** A field of a single struct. */
  default MatValue field(String name) {
    List<MatValue> column = column(name);
    return column.isEmpty() ? NOTHING : column.get(0);
  }

  /** Its text or its number, spelt out; empty text if it has neither. */
  default String text() {
    return string()
        .map(String::strip)
        .orElseGet(() -> Double.isNaN(number()) ? "" : Numbers.format(number()));
  }
}
