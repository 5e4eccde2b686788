package org.heschl.pipeline;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.heschl.analysis.CommonOptions;
import org.heschl.analysis.Settings;
import org.heschl.format.Formats;
import org.heschl.recording.Table;

/** An input that is no data set: one recording or, if {@code run} is empty, something else. */
record LoneInput(Path path, Optional<Run> run, Settings settings) implements Input {
  @Override
  public Kind kind() {
    return run.isPresent() ? Kind.RECORDING : Kind.OTHER;
  }

  @Override
  public List<String> tasks() {
    return List.of();
  }

  @Override
  public String task(String usual) {
    return settings.get(CommonOptions.TASK).orElse(usual);
  }

  @Override
  public List<Participant> participants(String task) {
    return List.of(
        new Participant(Table.MISSING, List.of(run.orElseThrow(() -> Formats.unknown(path)))));
  }

  @Override
  public List<Run> runs(String participant, String task) {
    return participant.equals(Table.MISSING) ? run.stream().toList() : List.of();
  }

  @Override
  public Optional<Table> participantsTable(Consumer<String> warnings) {
    return Optional.empty();
  }
}
