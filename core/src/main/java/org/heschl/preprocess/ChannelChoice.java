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
import org.heschl.recording.ForwardingRecording;
import org.heschl.recording.InputException;
import org.heschl.recording.Numbers;
import org.heschl.recording.Recording;
import org.heschl.recording.Words;

/** Steps 1 and 2: pools runs by channel name, and chooses channels by type, status and flags. */
public final class ChannelChoice {
  private ChannelChoice() {}

  /** Whether {@code --channels} and {@code --exclude} let a channel in. */
  public static boolean isChosen(Channel channel, Settings settings) {
    List<String> named = settings.get(CommonOptions.CHANNELS);
    return (named.isEmpty() || named.contains(channel.name()))
        && !settings.get(PreparationOptions.EXCLUDE).contains(channel.name());
  }

  /** The names of some channels. */
  public static List<String> names(List<Channel> channels) {
    return channels.stream().map(Channel::name).toList();
  }

  /** The channels that suit, are chosen, are in every run and are bad in none. */
  static List<String> good(
      List<Recording> runs, Sensors sensors, Settings settings, Context context) {
    List<String> named = settings.get(CommonOptions.CHANNELS);
    List<Channel> all = runs.stream().flatMap(run -> run.channels().stream()).toList();
    List<Channel> wanted =
        all.stream().filter(channel -> named.isEmpty() || named.contains(channel.name())).toList();
    Set<String> names =
        new LinkedHashSet<>(names(wanted.stream().filter(sensors::include).toList()));
    context.leaveOutChannels(
        named.stream().filter(name -> !names.contains(name)).toList(),
        "absent, or not " + sensors.words());
    leaveOut(
        names, settings.get(PreparationOptions.EXCLUDE)::contains, "named in --exclude", context);
    leaveOut(
        names,
        names(wanted.stream().filter(Channel::bad).toList())::contains,
        "marked bad",
        context);
    leaveOut(names, Predicate.not(usable(runs, settings)::contains), "absent from a run", context);
    if (names.isEmpty()) {
      throw new InputException(
          runs.get(0).name(),
          "it has no good "
              + sensors.words()
              + " channel"
              + (named.isEmpty() ? "" : " among --channels")
              + "; its types are "
              + Words.list(all.stream().map(Channel::type).distinct().toList()),
          "Give the channels' type and status in a channels.tsv beside it, or choose others.");
    }
    return List.copyOf(names);
  }

  /** The channels of any type that are good in every run, and not excluded. */
  static List<String> usable(List<Recording> runs, Settings settings) {
    Set<String> names = new LinkedHashSet<>(names(runs.get(0).channels()));
    runs.forEach(
        run ->
            names.retainAll(
                Set.copyOf(names(run.channels().stream().filter(c -> !c.bad()).toList()))));
    settings.get(PreparationOptions.EXCLUDE).forEach(names::remove);
    return List.copyOf(names);
  }

  /** The chosen channels of one run, whatever their type and status. */
  static List<String> named(Recording run, Settings settings) {
    List<String> names =
        names(run.channels().stream().filter(channel -> isChosen(channel, settings)).toList());
    if (names.isEmpty()) {
      throw new InputException(
          run.name(), "none of its channels is chosen", "Correct --channels or --exclude.");
    }
    return names;
  }

  /** Views of the runs that hold these channels, in this order and at one rate. */
  static List<Recording> views(List<Recording> runs, List<String> names) {
    List<Recording> views = new ArrayList<>();
    for (Recording run : runs) {
      List<String> own = names(run.channels());
      views.add(
          own.equals(names) ? run : run.select(names.stream().mapToInt(own::indexOf).toArray()));
    }
    sharedRateHz(views);
    return views;
  }

  /** A view in which the channels of some names are bad. */
  static Recording markingBad(Recording run, List<String> bad) {
    List<Channel> channels = new ArrayList<>();
    for (Channel c : run.channels()) {
      channels.add(
          new Channel(
              c.name(),
              c.type(),
              c.unit(),
              c.bad() || bad.contains(c.name()),
              c.position(),
              c.labels()));
    }
    return new ForwardingRecording(run) {
      @Override
      public List<Channel> channels() {
        return channels;
      }
    };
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
}
