package org.heschl.analysis.qc;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.heschl.analysis.CommonOptions;
import org.heschl.analysis.Context;
import org.heschl.analysis.Settings;
import org.heschl.analysis.qc.QcTables.ArtefactRow;
import org.heschl.analysis.qc.QcTables.ChannelRow;
import org.heschl.analysis.qc.QcTables.Status;
import org.heschl.analysis.qc.input.ListedChannels;
import org.heschl.analysis.qc.input.TriggerLine;
import org.heschl.preprocess.ChannelChoice;
import org.heschl.preprocess.Extent;
import org.heschl.preprocess.Inspection;
import org.heschl.preprocess.Preparation;
import org.heschl.preprocess.PreparationOptions;
import org.heschl.preprocess.PreparedRun;
import org.heschl.preprocess.Sensors;
import org.heschl.preprocess.Stimuli;
import org.heschl.recording.Channel;
import org.heschl.recording.Event;
import org.heschl.recording.InputException;
import org.heschl.recording.Recording;
import org.heschl.recording.Table;
import org.heschl.recording.Words;
import org.jspecify.annotations.Nullable;

/**
 * The check of one recording, step by step. What is bad or lost is decided as in every analysis.
 */
final class QcMethod {
  private static final String MARKED = "marked bad";

  private final Recording recording;
  private final Settings settings;
  private final Context context;

  QcMethod(Recording recording, Settings settings, Context context) {
    this.recording = recording;
    this.settings = settings;
    this.context = context;
  }

  /** Checks it; {@code name} is what findings and warnings call it. */
  Checked.Contents check(String name) {
    // 1. Lost signal, bad channels and artefacts, in the signal as it is stored.
    List<String> inspected = inspected();
    Inspection found =
        Inspection.of(
            List.of(recording),
            inspected,
            Extent.WHOLE,
            settings.with(PreparationOptions.ARTEFACTS, settings.get(QcOptions.ARTEFACTS)),
            context);
    PreparedRun run = found.all().runs().get(0);
    Map<String, String> bad = new HashMap<>(found.badChannels());
    recording.channels().stream()
        .filter(Channel::bad)
        .forEach(channel -> bad.put(channel.name(), MARKED));
    settings
        .get(PreparationOptions.EXCLUDE)
        .forEach(channel -> bad.putIfAbsent(channel, "named in --exclude"));
    double rateHz = run.signal().samplingRateHz();
    List<ArtefactRow> artefacts =
        found.losses().get(0).stream()
            .map(
                loss ->
                    new ArtefactRow(
                        loss.channel(),
                        loss.span().start() / rateHz,
                        loss.span().length() / rateHz,
                        loss.kind()))
            .sorted(Comparator.comparingDouble(ArtefactRow::onset))
            .toList();
    List<ArtefactRow> ofGoodChannels =
        artefacts.stream().filter(row -> !bad.containsKey(row.channel())).toList();

    // 2. The events, and the line that holds them or should.
    Preparation.tellOfEvents(settings, context);
    List<Event> stimuli = recording.events().stream().filter(Event::isStimulus).toList();
    Optional<TriggerLine> line =
        TriggerLine.of(recording, settings.get(PreparationOptions.TRIGGER), context.workers());
    String trigger =
        line.map(own -> recording.channels().get(own.channel()).name()).orElse(Table.MISSING);

    // 3. Pictures, of the signal after any notch and reference.
    Recording shown =
        QcOptions.PREPARATION.asStored(
            recording, settings.with(CommonOptions.CHANNELS, inspected), context);
    Traces traces = new Traces(shown, run.breaks(), bad.keySet());
    traces.addBadChannels();
    traces.addMarks(ofGoodChannels);
    traces.addEvents(stimuli.stream().filter(event -> Stimuli.isChosen(event, settings)).toList());
    line.ifPresent(
        own ->
            traces.addTrigger(
                recording.select(new int[] {own.channel()}),
                own.unused().isEmpty() ? stimuli : own.unused()));
    Overview overview =
        Overview.of(shown, run.breaks(), artefacts, bad.keySet(), context.workers());

    // 4. What follows from it all.
    Assessment assessment = new Assessment(name, run, context);
    assessment.channels(bad.keySet(), settings.get(PreparationOptions.BAD_CHANNELS));
    assessment.losses(ofGoodChannels, bad.keySet(), settings.get(QcOptions.ARTEFACTS));
    assessment.scale(overview.levels());
    assessment.mains(overview.showsMains());
    assessment.events(stimuli.size(), trigger, line.map(own -> own.unused().size()).orElse(0));
    assessment.conclude();
    tell(name, bad.keySet(), ofGoodChannels);
    return new Checked.Contents(
        recording.channels().stream()
            .map(channel -> draft(channel, bad.get(channel.name())))
            .toList(),
        recording.events(),
        artefacts,
        assessment.summary(),
        assessment.findings(),
        trigger,
        overview,
        traces.all(),
        traces.onsetsS());
  }

  /** Says in a line what was found, if anything. */
  private void tell(String name, Set<String> bad, List<ArtefactRow> marks) {
    List<String> parts = new ArrayList<>();
    if (!bad.isEmpty()) {
      parts.add(
          Words.count(bad.size(), "bad channel") + " (" + Words.list(new TreeSet<>(bad)) + ")");
    }
    List<ArtefactRow> lasting = marks.stream().filter(mark -> mark.duration() > 0).toList();
    if (!lasting.isEmpty()) {
      List<String> kinds =
          lasting.stream()
              .map(mark -> mark.kind().name().toLowerCase(Locale.ROOT))
              .distinct()
              .toList();
      parts.add(Words.count(lasting.size(), "marked span") + " (" + Words.list(kinds) + ")");
    }
    if (!parts.isEmpty()) {
      context.note(name + " has " + String.join(" and ", parts) + ".");
    }
  }

  /** The chosen channels that record from the brain; without any, all that are chosen. */
  private List<String> inspected() {
    List<Channel> chosen =
        recording.channels().stream()
            .filter(channel -> ChannelChoice.isChosen(channel, settings))
            .toList();
    if (chosen.isEmpty() || recording.sampleCount() == 0) {
      throw new InputException(
          recording.name(),
          "it has no signal in any chosen channel",
          "Name a recording that holds signals, or correct --channels or --exclude.");
    }
    List<Channel> brain = chosen.stream().filter(Sensors.BRAIN::include).toList();
    return ChannelChoice.names(brain.isEmpty() ? chosen : brain);
  }

  private Checked.DraftChannel draft(Channel channel, @Nullable String fault) {
    Map<String, String> cells = ListedChannels.cells(recording, channel);
    String own = cells.getOrDefault("status_description", fault == null ? Table.MISSING : fault);
    return new Checked.DraftChannel(
        new ChannelRow(
            cells.getOrDefault("name", channel.name()),
            channel.type().name(),
            cells.getOrDefault("units", channel.unit()),
            fault == null ? Status.GOOD : Status.BAD,
            fault == null || fault.equals(MARKED) ? own : fault),
        cells);
  }
}
