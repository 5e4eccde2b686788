package org.heschl.pipeline;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.heschl.Run;
import org.heschl.analysis.CommonOptions;
import org.heschl.analysis.Settings;
import org.heschl.format.Formats;
import org.heschl.recording.Table;

/** An input that is no data set: one person's runs or, if there are none, something else. */
record LoneInput(Path path, List<Run> runs, Settings settings) implements Input {
  @Override
  public Kind kind() {
    return runs.isEmpty() ? Kind.OTHER : Kind.RECORDING;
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
    return List.of(new Participant(Table.MISSING, implantations().largest()));
  }

  @Override
  public List<Participant> participantsWithEverySite(String task) {
    return List.of(new Participant(Table.MISSING, implantations().withEverySite()));
  }

  @Override
  public List<Participant> recordings(String task) {
    return List.of(new Participant(Table.MISSING, known()));
  }

  private Implantations implantations() {
    return new Implantations(known());
  }

  private List<Run> known() {
    if (runs.isEmpty()) {
      throw Formats.unknown(path);
    }
    return runs;
  }

  @Override
  public List<Run> runs(String participant, String task) {
    return participant.equals(Table.MISSING) ? new Implantations(runs).largest() : List.of();
  }

  @Override
  public List<Run> runsBeside(Participant participant, String task) {
    return participant.runs();
  }

  @Override
  public Optional<Table> participantsTable(Consumer<String> warnings) {
    return Optional.empty();
  }
}
