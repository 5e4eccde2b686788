package org.heschl.analysis.qc;

import java.util.List;
import java.util.stream.Stream;
import org.heschl.pipeline.Column;
import org.heschl.pipeline.CommonTables;
import org.heschl.pipeline.TableType;
import org.heschl.preprocess.Loss;

/**
 * Internal. The tables of {@code heschl qc}. All but {@link #RECORDINGS} are written for each
 * recording.
 */
public final class QcTables {
  public record RecordingRow(
      @Column("Its file's name, without the extension.") String recording,
      @Column(CommonTables.PARTICIPANT) String participant,
      @Column("The folder that holds its tables; a full stop for this one.") String folder,
      @Column("The trigger line that is drawn, if any.") String triggerChannel,
      @Column("Why it could not be read, if so.") String fault) {

    /** The name of one of its outputs. */
    public String output(String name) {
      return folder.equals(".") ? name : folder + "/" + name;
    }

    /** One of its tables. */
    public <R extends Record> TableType<R> table(TableType<R> type) {
      return type.renamed(output(type.name()));
    }
  }

  public enum Status {
    GOOD,
    BAD
  }

  public record ChannelRow(
      @Column("The channel, as the file names it.") String name,
      @Column("What it measures, as given or as guessed from its name.") String type,
      @Column("The unit of its samples.") String units,
      @Column("good or bad. Only channels that record from the brain are judged.") Status status,
      @Column("Why it is bad.") String statusDescription) {}

  public record EventRow(
      @Column(value = "When it starts, from the first sample.", unit = "s") double onset,
      @Column(value = "How long it lasts.", unit = "s") double duration,
      @Column("Its label.") String trialType) {}

  public record ArtefactRow(
      @Column("The channel that has lost the stretch; n/a for all.") String channel,
      @Column(value = "When it starts, from the first sample.", unit = "s") double onset,
      @Column(value = "How long it lasts; 0 for a cut.", unit = "s") double duration,
      @Column(
              "gap (also a span marked bad for all channels), padding, marked, missing, dead, clipped, spike or jump.")
          Loss.Kind kind) {}

  public record SummaryRow(
      @Column("What was measured, with its unit.") String measure,
      @Column("Its value.") double value) {}

  /** What a panel of traces is there to show. */
  public enum Subject {
    BAD_CHANNEL,
    MARK,
    EVENT,
    TRIGGER
  }

  public record TraceRow(
      @Column("bad_channel, mark, event or trigger.") Subject subject,
      @Column("The title that the traces of one panel share.") String panel,
      @Column("The channel drawn.") String channel,
      @Column("The unit of its values in traces.npy.") String unit,
      @Column("The time of its first value.") double startS,
      @Column("The time between two values.") double stepS,
      @Column("When the mark or event starts.") double markS,
      @Column("When it ends.") double markEndS) {}

  public static final TableType<RecordingRow> RECORDINGS =
      TableType.of("recordings", RecordingRow.class, "One row for each recording.");
  public static final TableType<ChannelRow> CHANNELS =
      TableType.of(
              "channels",
              ChannelRow.class,
              "A draft of the recording's channels.tsv, with any further columns that it had.")
          .asDraft();
  public static final TableType<EventRow> EVENTS =
      TableType.of(
              "events",
              EventRow.class,
              "A draft of the recording's events.tsv, with any further columns that it had.")
          .asDraft();
  public static final TableType<ArtefactRow> ARTEFACTS =
      TableType.of("artefacts", ArtefactRow.class, "One row for each stretch that cannot be used.");
  public static final TableType<SummaryRow> SUMMARY =
      TableType.of("summary", SummaryRow.class, "The recording in numbers.");
  public static final TableType<TraceRow> TRACES =
      TableType.of("traces", TraceRow.class, "One row for each row of traces.npy.");

  /** With several recordings, each table lies in its recording's folder. */
  static final List<TableType<?>> ALL =
      Stream.concat(
              Stream.of(RECORDINGS),
              Stream.of(CHANNELS, EVENTS, ARTEFACTS, SUMMARY, TRACES)
                  .flatMap(type -> Stream.of(type, type.renamed("*/" + type.name()))))
          .<TableType<?>>map(type -> type)
          .toList();

  private QcTables() {}
}
