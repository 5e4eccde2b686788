package org.heschl.format.bids;

import java.util.List;
import java.util.stream.Stream;
import org.heschl.recording.Recording;

/** What was guessed or chosen when a recording was opened; it is one of its details. */
public record Notes(List<String> sentences) {
  /** The notes of a recording, if it has any. */
  public static List<String> of(Recording recording) {
    return recording.detail(Notes.class).map(Notes::sentences).orElse(List.of());
  }

  /** A recording with one more note; it closes that recording. */
  public static Recording added(Recording recording, String sentence) {
    return new Detailed(
        recording, new Notes(Stream.concat(of(recording).stream(), Stream.of(sentence)).toList()));
  }
}
