package org.heschl.analysis.timescales;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.heschl.analysis.Context;
import org.heschl.analysis.Progress;
import org.heschl.analysis.Settings;
import org.heschl.preprocess.ChannelChoice;
import org.heschl.recording.Channel;
import org.heschl.recording.ChannelType;
import org.heschl.recording.InputException;
import org.heschl.recording.Recording;
import org.heschl.recording.Table;
import org.heschl.recording.Words;

/** Internal. Steps 1 to 5, 7 and 8: from one participant's recordings to coherence spectra. */
public final class ParticipantStep {
  /** The most heap that the step holds, for any length of recording. */
  public static final long MEMORY_BYTES = Coherence.MOST_BYTES;

  private ParticipantStep() {}

  /** Pools the runs, which must share one rate. */
  public static ParticipantSpectra run(
      List<Recording> recordings, Settings settings, Context context) {
    List<Recording> chosen =
        ChannelChoice.shared(
            recordings, ParticipantStep::suits, "SEEG, ECoG, EEG or MEG", settings, context);
    String source = recordings.get(0).name();
    double rateHz = ChannelChoice.sharedRateHz(chosen);
    Frequencies frequencies = Frequencies.upTo(rateHz, settings, source);
    List<Run> runs = screen(chosen, context);
    Trials trials = Trials.select(runs, settings, context);
    List<Lead> leads = leads(runs, settings, context);
    List<Rejection> judged =
        Rejection.of(
            leads,
            trials,
            new Epoch(rateHz),
            settings.get(TimescaleOptions.REJECT),
            context.workers());
    List<Rejection> kept =
        withEnoughTrials(judged, settings.get(TimescaleOptions.MIN_TRIALS), source, context);
    kept.forEach(each -> context.locate(each.lead().name(), each.lead().position()));
    Coherence coherence = new Coherence(trials, frequencies, rateHz, settings, context.workers());
    return new ParticipantSpectra(context.participant(), rateHz, coherence.measure(kept, context));
  }

  private static boolean suits(Channel channel) {
    return channel.type().isMeg()
        || List.of(ChannelType.SEEG, ChannelType.ECOG, ChannelType.EEG).contains(channel.type());
  }

  private static List<Run> screen(List<Recording> recordings, Context context) {
    List<Run> runs = new ArrayList<>();
    try (Progress.Stage stage = context.stage("reading", recordings.size())) {
      for (Recording recording : recordings) {
        runs.add(new Run(recording, context.workers()));
        stage.advance(1);
      }
    }
    long lost = runs.stream().mapToLong(run -> run.breaks().lostSamples()).sum();
    context.leaveOutTime(
        Table.MISSING, lost / recordings.get(0).samplingRateHz(), "gaps and bad spans");
    return runs;
  }

  private static List<Lead> leads(List<Run> runs, Settings settings, Context context) {
    Recording first = runs.get(0).recording();
    List<Channel> contacts = first.channels();
    List<String> usable = new ArrayList<>();
    List<String> flat = new ArrayList<>();
    List<String> holed = new ArrayList<>();
    IntStream.range(0, contacts.size())
        .forEach(
            c -> {
              String name = contacts.get(c).name();
              long missing = runs.stream().mapToLong(run -> run.holes(c).lostSamples()).sum();
              if (runs.stream().allMatch(run -> run.screening(c).isFlat())) {
                flat.add(name);
                return;
              }
              usable.add(name);
              if (missing > 0) {
                holed.add(name);
                context.leaveOutTime(name, missing / first.samplingRateHz(), "not finite");
              }
            });
    context.leaveOutChannels(flat, "constant, or never finite");
    if (!holed.isEmpty()) {
      context.warn(
          "Stretches of NaN cost these channels the trials near them: " + Words.list(holed) + ".");
    }
    if (usable.isEmpty()) {
      throw new InputException(
          first.name(),
          "every chosen channel is constant or never finite",
          "Check the recording with 'heschl export'.");
    }
    List<Lead> leads =
        Lead.of(contacts, usable, settings.get(TimescaleOptions.MONTAGE), first.name(), context);
    if (leads.isEmpty()) {
      throw new InputException(
          first.name(),
          "no two of its channels are adjoining contacts of a shaft, as A1 and A2 are: "
              + Words.list(usable),
          "Give --montage none to analyse them as they are.");
    }
    return leads;
  }

  private static List<Rejection> withEnoughTrials(
      List<Rejection> judged, int needed, String source, Context context) {
    for (Rejection each : judged) {
      context.leaveOutTrials(each.lead().name(), each.incomplete(), "not finite");
      context.leaveOutTrials(
          each.lead().name(), each.rejected(), "flat, or an outlier in range or step");
    }
    List<Rejection> kept = judged.stream().filter(each -> each.keptCount() >= needed).toList();
    if (kept.isEmpty()) {
      int most = judged.stream().mapToInt(Rejection::keptCount).max().orElse(0);
      throw new InputException(
          source,
          "no channel keeps "
              + needed
              + " trials; the most is "
              + most
              + " of "
              + judged.get(0).kept().length,
          "Lower --min-trials, raise --reject, or raise --fmin, which shortens the wavelet.");
    }
    context.leaveOutChannels(
        judged.stream()
            .filter(each -> each.keptCount() < needed)
            .map(each -> each.lead().name())
            .toList(),
        "fewer than " + needed + " trials");
    return kept;
  }
}
