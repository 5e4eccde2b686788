package org.heschl.preprocess;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.heschl.analysis.CommonOptions;
import org.heschl.analysis.Context;
import org.heschl.analysis.Settings;
import org.heschl.recording.Channel;
import org.heschl.recording.InputException;
import org.heschl.recording.Numbers;
import org.heschl.recording.Recording;
import org.heschl.recording.Words;

/**
 * Internal. Chooses the channels of a participant's runs by type, status and {@code --channels}.
 */
public final class ChannelChoice {
  private ChannelChoice() {}

  /**
   * Views of the runs that hold the same channels in the same order: those that suit the analysis,
   * are chosen, are in every run and are bad in none. The others are recorded as left out.
   *
   * @param kinds what suits, for a message: "SEEG, ECoG or EEG"
   */
  public static List<Recording> shared(
      List<Recording> runs,
      Predicate<Channel> suits,
      String kinds,
      Settings settings,
      Context context) {
    List<String> chosen = settings.get(CommonOptions.CHANNELS);
    List<Channel> all = runs.stream().flatMap(run -> run.channels().stream()).toList();
    List<Channel> wanted =
        all.stream()
            .filter(channel -> chosen.isEmpty() || chosen.contains(channel.name()))
            .toList();
    Set<String> names = new LinkedHashSet<>(names(wanted.stream().filter(suits).toList()));
    if (!chosen.isEmpty()) {
      context.leaveOutChannels(
          chosen.stream().filter(name -> !names.contains(name)).toList(),
          "absent, or not " + kinds);
    }
    List<String> bad = names(wanted.stream().filter(Channel::bad).toList());
    leaveOut(names, bad::contains, "marked bad", context);
    List<List<String>> namesByRun = runs.stream().map(run -> names(run.channels())).toList();
    leaveOut(
        names,
        name -> !namesByRun.stream().allMatch(run -> run.contains(name)),
        "absent from a run",
        context);
    if (names.isEmpty()) {
      throw new InputException(
          runs.get(0).name(),
          "it has no good "
              + kinds
              + " channel"
              + (chosen.isEmpty() ? "" : " among --channels")
              + "; its types are "
              + Words.list(all.stream().map(Channel::type).distinct().toList()),
          "Give the channels' type and status in a channels.tsv beside it, or choose others.");
    }
    List<Recording> views = new ArrayList<>();
    for (int r = 0; r < runs.size(); r++) {
      views.add(runs.get(r).select(names.stream().mapToInt(namesByRun.get(r)::indexOf).toArray()));
    }
    return views;
  }

  /** The one rate of runs that are pooled. Choose their channels first, since those set it. */
  public static double sharedRateHz(List<Recording> runs) {
    Recording first = runs.get(0);
    for (Recording other : runs) {
      if (Math.abs(other.samplingRateHz() / first.samplingRateHz() - 1) > 1e-9) {
        throw new InputException(
            other.name(),
            "its rate of "
                + Numbers.format(other.samplingRateHz())
                + " Hz is not the "
                + Numbers.format(first.samplingRateHz())
                + " Hz of "
                + first.name(),
            "Resample the runs to one rate, or analyse each as a recording of its own.");
      }
    }
    return first.samplingRateHz();
  }

  private static void leaveOut(
      Set<String> names, Predicate<String> test, String reason, Context context) {
    context.leaveOutChannels(names.stream().filter(test).toList(), reason);
    names.removeIf(test);
  }

  private static List<String> names(List<Channel> channels) {
    return channels.stream().map(Channel::name).toList();
  }
}
