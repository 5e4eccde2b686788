package org.heschl.analysis.qc;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.heschl.analysis.CommonOptions;
import org.heschl.analysis.Context;
import org.heschl.analysis.Option;
import org.heschl.analysis.Settings;
import org.heschl.analysis.qc.QcTables.RecordingRow;
import org.heschl.analysis.qc.simulation.SimulatedFaults;
import org.heschl.format.bids.BidsName;
import org.heschl.pipeline.Finding;
import org.heschl.pipeline.Input;
import org.heschl.pipeline.NameCheck;
import org.heschl.pipeline.Outputs;
import org.heschl.pipeline.Pipeline;
import org.heschl.pipeline.Plan;
import org.heschl.pipeline.TableType;
import org.heschl.recording.InputException;
import org.heschl.recording.Recording;
import org.heschl.recording.Table;
import org.heschl.signal.WarmUp;

/** {@code heschl qc}. */
public final class QcPipeline extends Pipeline<Checked> {
  /** Each thread holds some seconds of all channels. */
  private static final long MOST_BYTES = 256L << 20;

  public QcPipeline() {
    super(
        "qc",
        Input.EVERY_TASK,
        Checked.class,
        "Check recordings: bad channels, lost signal, artefacts, mains and triggers.",
        "A recording, or a BIDS root: all of its tasks, unless --task names one.");
  }

  @Override
  public List<Option<?>> options() {
    return QcOptions.ALL;
  }

  @Override
  protected boolean seedsParticipants() {
    return false;
  }

  @Override
  public List<WarmUp> firstKernels() {
    return List.of();
  }

  @Override
  public Plan<Checked> plan(Input input, Settings settings) {
    List<Input.Participant> participants =
        input.recordings(settings.get(CommonOptions.TASK).orElse(defaultTask()));
    NameCheck.require(input, participants, settings);
    boolean isAlone = participants.size() == 1 && participants.get(0).runs().size() == 1;
    return new Plan<>(
        participants.stream()
            .map(
                participant ->
                    new Plan.Job<>(
                        participant.label(),
                        () ->
                            participant.runs().stream()
                                .flatMap(QcPipeline::files)
                                .distinct()
                                .toList(),
                        isAlone ? "alone" : "",
                        () -> MOST_BYTES,
                        context -> check(participant.runs(), isAlone, settings, context)))
            .toList(),
        (results, context) -> gather(input, results));
  }

  /** A recording that cannot be opened is known by its own file, so that mending it is noticed. */
  private static Stream<Path> files(Input.Run run) {
    try {
      return run.files().stream();
    } catch (InputException unreadable) {
      return Stream.of(run.path()).filter(Files::isRegularFile).filter(Files::isReadable);
    }
  }

  /** Among several, a recording that cannot be read is a finding, and no reason to stop. */
  private static Checked check(
      List<Input.Run> runs, boolean isAlone, Settings settings, Context context) {
    List<Checked.Entry> entries = new ArrayList<>();
    Set<String> taken = new HashSet<>();
    for (Input.Run run : runs) {
      String stem = BidsName.of(run.path()).stem();
      String name = stem;
      for (int copy = 2; !taken.add(name.toLowerCase(Locale.ROOT)); copy++) {
        name = stem + "-" + copy;
      }
      try (Recording recording = run.open(context)) {
        entries.add(
            new Checked.Entry(
                name,
                context.participant(),
                Table.MISSING,
                new QcMethod(recording, settings, context).check(name)));
      } catch (InputException fault) {
        if (isAlone) {
          throw fault;
        }
        context.warn(fault.inOneLine());
        entries.add(new Checked.Entry(name, context.participant(), fault.inOneLine(), null));
      }
    }
    return new Checked(entries);
  }

  private static Outputs gather(Input input, List<Checked> results) {
    List<Checked.Entry> entries =
        results.stream().flatMap(result -> result.entries().stream()).toList();
    if (entries.stream().allMatch(entry -> entry.contents() == null)) {
      throw new InputException(
          input.path(),
          "none of the " + entries.size() + " recordings can be read",
          "Start with the first: " + entries.get(0).fault());
    }
    Outputs outputs = new Outputs();
    List<RecordingRow> recordings = new ArrayList<>();
    List<Finding> findings = new ArrayList<>();
    Set<String> folders = new HashSet<>();
    for (Checked.Entry entry : entries) {
      Checked.Contents contents = entry.contents();
      if (contents == null) {
        recordings.add(
            new RecordingRow(
                entry.name(), entry.participant(), Table.MISSING, Table.MISSING, entry.fault()));
        findings.add(
            Finding.of(Assessment.UNREADABLE, entry.participant(), entry.name()).foundIf(true));
        continue;
      }
      // Recordings in memory, or misfiled ones, may have one name in two participants.
      String folder =
          folders.add(entry.name()) ? entry.name() : entry.participant() + "_" + entry.name();
      RecordingRow recording =
          new RecordingRow(
              entry.name(),
              entry.participant(),
              entries.size() == 1 ? "." : folder,
              contents.triggerChannel(),
              Table.MISSING);
      recordings.add(recording);
      findings.addAll(contents.findings());
      add(contents, recording, outputs);
    }
    return outputs.table(QcTables.RECORDINGS, recordings).table(Finding.TABLE, findings);
  }

  private static void add(Checked.Contents contents, RecordingRow recording, Outputs outputs) {
    outputs.table(recording.table(QcTables.CHANNELS), Drafts.channels(contents.channels()));
    outputs.table(recording.table(QcTables.EVENTS), Drafts.events(contents.events()));
    outputs.table(recording.table(QcTables.ARTEFACTS), contents.artefacts());
    outputs.table(recording.table(QcTables.SUMMARY), contents.summary());
    contents.overview().addTo(outputs, recording);
    Traces.addTo(outputs, recording, contents.traces(), contents.onsetsS());
  }

  @Override
  public List<TableType<?>> tables() {
    return QcTables.ALL;
  }

  @Override
  public void simulate(Path folder, Settings settings, Context context) {
    SimulatedFaults.write(folder, settings, context);
  }
}
