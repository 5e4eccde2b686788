package org.heschl.preprocess;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.heschl.analysis.Context;
import org.heschl.analysis.Progress;
import org.heschl.analysis.Settings;
import org.heschl.recording.AbsentChannels;
import org.heschl.recording.Channel;
import org.heschl.recording.InputException;
import org.heschl.recording.Recording;
import org.heschl.recording.Table;
import org.heschl.recording.Words;

/**
 * Steps 4 to 6: what is wrong with a participant's runs. This is the only part of the preparation
 * that must read the signal before an analysis does.
 *
 * @param all every channel that was inspected, bad ones too, with its losses blanked out
 * @param badChannels why each bad channel is so, by name and in their order
 * @param losses those of each run
 */
public record Inspection(Prepared all, Map<String, String> badChannels, List<List<Loss>> losses) {
  /**
   * Inspects the channels of some names, which every run has. Only good channels that record from
   * the brain are judged for noise and artefacts.
   */
  public static Inspection of(
      List<Recording> runs, List<String> names, Extent extent, Settings settings, Context context) {
    List<Recording> views = ChannelChoice.views(runs, names);
    List<Channel> channels = views.get(0).channels();
    IntPredicate judged = c -> Sensors.BRAIN.include(channels.get(c)) && !channels.get(c).bad();
    Map<Integer, String> bad = new TreeMap<>();
    List<LostSignal> lost = new ArrayList<>();
    try (Progress.Stage stage = context.stage("reading", runs.size())) {
      for (int r = 0; r < runs.size(); r++) {
        LostSignal run =
            new LostSignal(views.get(r), extent.of(r, views.get(r)), context.workers());
        IntPredicate varies = judged.and(c -> !run.isFlat(c));
        if (settings.get(PreparationOptions.BAD_CHANNELS) == PreparationOptions.Judging.AUTO) {
          BadChannels.of(run.run(r + 1, runs.get(r)).signal(), varies, context.workers())
              .forEach(bad::putIfAbsent);
        }
        if (settings.get(PreparationOptions.ARTEFACTS) == PreparationOptions.Search.AUTO) {
          run.add(
              Artefacts.of(
                  run.run(r + 1, runs.get(r)),
                  varies.and(c -> !bad.containsKey(c)),
                  context.workers()));
        }
        lost.add(run);
        stage.advance(1);
      }
    }
    IntStream.range(0, names.size())
        .filter(c -> lost.stream().allMatch(run -> run.isFlat(c)))
        .forEach(c -> bad.put(c, BadChannels.FLAT));
    Map<String, String> reasons = new LinkedHashMap<>();
    bad.forEach((c, reason) -> reasons.put(names.get(c), reason));
    return new Inspection(
        new Prepared(
            IntStream.range(0, runs.size())
                .mapToObj(r -> lost.get(r).run(r + 1, runs.get(r)))
                .toList()),
        reasons,
        lost.stream().map(LostSignal::losses).toList());
  }

  /** The good channels. The others, and the time that the good ones lost, go on record. */
  Prepared good(Context context) {
    List<String> names = all.names();
    if (badChannels.size() == names.size()) {
      throw new InputException(
          all.name(),
          "every chosen channel is constant, never finite, or wholly within time marked bad",
          "Look at the recording with 'heschl qc', and at its events for labels that start with 'bad'.");
    }
    for (String reason : new LinkedHashSet<>(badChannels.values())) {
      context.leaveOutChannels(
          names.stream().filter(name -> reason.equals(badChannels.get(name))).toList(), reason);
    }
    recordLosses(context);
    return all.where(c -> !badChannels.containsKey(names.get(c)));
  }

  /** A contact that was not implanted during a run has lost nothing. */
  private static boolean wasAbsent(Loss loss, PreparedRun run) {
    return run.stored()
        .detail(AbsentChannels.class)
        .filter(absent -> absent.names().contains(loss.channel()))
        .isPresent();
  }

  private void recordLosses(Context context) {
    Map<Loss.Kind, Map<String, Long>> samples = new EnumMap<>(Loss.Kind.class);
    all.runs().stream()
        .flatMap(run -> losses.get(run.number() - 1).stream().filter(loss -> !wasAbsent(loss, run)))
        .filter(loss -> !badChannels.containsKey(loss.channel()))
        .forEach(
            loss ->
                samples
                    .computeIfAbsent(loss.kind(), kind -> new LinkedHashMap<>())
                    .merge(loss.channel(), loss.span().length(), Long::sum));
    samples.forEach(
        (kind, byChannel) -> {
          byChannel.forEach(
              (channel, count) -> context.leaveOutTime(channel, count / all.rateHz(), kind.reason));
          if (!byChannel.containsKey(Table.MISSING)) {
            context.warn(
                "Left out stretches of "
                    + Words.list(byChannel.keySet())
                    + " ("
                    + kind.reason
                    + "); exclusions.tsv has their lengths.");
          }
          switch (kind) {
            case GAP, MARKED, MISSING ->
                context.prepared("Gaps, missing values and spans marked bad were left out.");
            case PADDING, DEAD, CLIPPED ->
                context.prepared(
                    "Stretches of one value that lasted 0.1 s or more (padding, a dead amplifier or clipping) were left out.");
            case SPIKE, JUMP ->
                context.prepared(
                    "Spikes and jumps were found automatically, and left out of the channel that had them.");
          }
        });
  }
}
