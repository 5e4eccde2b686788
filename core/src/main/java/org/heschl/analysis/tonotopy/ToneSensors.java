package org.heschl.analysis.tonotopy;

import java.util.List;
import org.heschl.analysis.Context;
import org.heschl.analysis.Settings;
import org.heschl.analysis.tonotopy.ToneRuns.Head;
import org.heschl.preprocess.Extent;
import org.heschl.preprocess.Prepared;
import org.heschl.preprocess.PreparedRun;
import org.heschl.recording.Numbers;
import org.heschl.recording.Recording;
import org.heschl.recording.Words;
import org.heschl.source.Artefact;
import org.heschl.source.Muscle;
import org.heschl.source.Projection;
import org.heschl.source.ReferenceMix;
import org.heschl.source.SensorTypes;
import org.jspecify.annotations.Nullable;

/**
 * A participant's runs with tones, after the shared preparation.
 *
 * @param artefacts those to be projected out
 * @param model null if the sites are the channels
 */
record ToneSensors(
    Prepared prepared,
    Extent extent,
    Filtering filtering,
    List<Artefact> artefacts,
    @Nullable SourceModel model) {
  private static final double MUSCLE_RATE_HZ = 250;

  static ToneSensors prepare(
      ToneRuns all, Filtering filtering, Settings settings, Context context) {
    ToneRuns heard = ToneEvents.withTones(all, filtering, context);
    Extent extent = ToneEvents.extent(heard.runs(), filtering);
    boolean meg = ToneRuns.analysesMeg(heard.runs().get(0), settings);
    List<Artefact> artefacts =
        meg && !settings.get(TonotopyOptions.NO_SSP) ? List.of(Artefact.values()) : List.of();
    List<Recording> runs = FilteredRun.keepingLeads(heard.runs(), artefacts, extent);
    Prepared channels =
        (meg ? TonotopyOptions.OF_MEG : TonotopyOptions.PREPARATION)
            .prepare(runs, extent, settings, context);
    channels = meg ? FilteredRun.withoutPatchy(channels, "", context) : channels;
    Head head = heard.head();
    SourceModel model =
        head == null ? null : new SourceModel(head, channels, filtering, settings, context);
    channels = model == null ? channels : model.sensors();
    if (head == null || head.anatomy().forward() != null) {
      SourceModel.warnOfMovement(channels, context);
    }
    return new ToneSensors(channels, extent, filtering, artefacts, model);
  }

  /** Reads and filters a run; MEG is brought to the order of compensation that all runs share. */
  FilteredRun filtered(int index, Context context) {
    return filtered(index, filtering, context);
  }

  private FilteredRun filtered(int index, Filtering by, Context context) {
    int grade =
        model != null
            ? model.grade()
            : FilteredRun.helmet(prepared.runs().get(0))
                .map(ReferenceMix::preferredGrade)
                .orElse(0);
    PreparedRun run = prepared.runs().get(index);
    return new FilteredRun(run, extent.of(index, run.signal()), grade, by, context);
  }

  /**
   * Extends a run's projection by the patterns of its bursts of muscle, which takes a further read.
   */
  Projection withoutMuscle(int index, Projection before, Context context) {
    if (!prepared.channels().get(0).type().isMeg()) {
      context.warn("Muscle is projected only out of MEG, so --muscle did nothing.");
      return before;
    }
    if (prepared.rateHz() < MUSCLE_RATE_HZ) {
      context.warn("Muscle shows only at 250 samples a second or more, so --muscle did nothing.");
      return before;
    }
    Muscle muscle =
        new Muscle(filtered(index, new Filtering(Muscle.BAND, MUSCLE_RATE_HZ), context).together());
    Projection after =
        muscle.remove(before, new SensorTypes(prepared.channels()), context.workers());
    context.note(
        "Found %s s of muscle activity, and projected out %s."
            .formatted(
                Numbers.brief(muscle.seconds()),
                Words.count(after.patternCount() - before.patternCount(), "pattern")));
    return after;
  }
}
