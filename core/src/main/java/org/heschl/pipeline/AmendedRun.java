package org.heschl.pipeline;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.heschl.format.bids.Electrodes;
import org.heschl.recording.Recording;
import org.heschl.recording.Relabelled;

/**
 * A run whose recording is changed as it is opened.
 *
 * @param change gives a view that closes the recording which it was given
 */
record AmendedRun(Input.Run run, UnaryOperator<Recording> change) implements Input.Run {
  /** A recording with one more warning; it closes that recording. */
  static Recording warned(Recording recording, String warning) {
    List<String> warnings =
        Stream.concat(recording.warnings().stream(), Stream.of(warning)).toList();
    return new Relabelled(
        recording, recording.channels(), recording::events, recording.files(), warnings);
  }

  @Override
  public Path path() {
    return run.path();
  }

  @Override
  public Recording open() {
    Recording recording = run.open();
    try {
      return change.apply(recording);
    } catch (RuntimeException e) {
      recording.close();
      throw e;
    }
  }

  @Override
  public Map<String, String> metadata() {
    return run.metadata();
  }

  @Override
  public Optional<Electrodes> electrodes(Consumer<String> warnings) {
    return run.electrodes(warnings);
  }
}
