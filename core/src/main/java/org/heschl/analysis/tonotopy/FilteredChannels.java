package org.heschl.analysis.tonotopy;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.heschl.analysis.Context;
import org.heschl.analysis.Progress.Stage;
import org.heschl.recording.Channel;
import org.heschl.recording.InputException;
import org.heschl.recording.MegSensors;
import org.heschl.recording.Recording;
import org.heschl.recording.Span;
import org.heschl.signal.Breaks;
import org.heschl.signal.filter.Decimator;
import org.heschl.signal.filter.Decimator.Filtered;
import org.heschl.source.ReferenceMix;
import org.heschl.source.SensorSignals;

/**
 * The channels of one recording that can be used, filtered and gradient-compensated.
 *
 * @param samples shaped [channel][sample]
 * @param holes each channel's stretches of NaN, with those of the reference sensors mixed into it
 */
record FilteredChannels(
    List<Channel> channels, float[][] samples, List<List<Span>> holes, Decimator decimator) {

  /**
   * Where sensors are mixed, one's holes are everybody's: past this share it is dropped instead.
   */
  private static final double MOST_MISSING = 0.1;

  /**
   * Reads and filters channels, and leaves out those that are flat.
   *
   * @param grade the order of compensation to bring MEG to
   * @param where says which recording this is in a reason, as in " in the noise recording"
   */
  static FilteredChannels read(
      Recording recording,
      List<Channel> wanted,
      int grade,
      Filtering filtering,
      String where,
      Context context) {
    List<String> names = Picks.names(wanted);
    boolean meg = wanted.get(0).type().isMeg();
    ReferenceMix mix =
        recording
            .detail(MegSensors.class)
            .filter(sensors -> meg)
            .map(
                sensors ->
                    ReferenceMix.between(sensors, names, sensors.grade(), grade, recording.name()))
            .orElse(ReferenceMix.none(names.size()));
    int[] indices =
        Stream.concat(names.stream(), mix.references().stream())
            .mapToInt(Picks.names(recording.channels())::indexOf)
            .toArray();
    Decimator decimator = filtering.plan(recording);
    List<Filtered> all;
    try (Stage stage = context.stage("filtering" + where, decimator.sampleCount())) {
      all = decimator.filter(indices, context.workers(), stage::advance);
    }
    List<Filtered> own = all.subList(0, names.size());
    List<Filtered> references = all.subList(names.size(), all.size());
    mix.apply(samples(own), samples(references));
    List<Span> referenceHoles = references.stream().flatMap(r -> r.holes().stream()).toList();
    List<List<Span>> holes =
        own.stream()
            .map(c -> Stream.concat(c.holes().stream(), referenceHoles.stream()).toList())
            .toList();

    IntPredicate flat = c -> own.get(c).flat();
    IntPredicate patchy =
        c -> meg && !flat.test(c) && missing(own.get(c)) > MOST_MISSING * recording.sampleCount();
    FilteredChannels read = new FilteredChannels(wanted, samples(own), holes, decimator);
    context.leaveOutChannels(
        Picks.names(read.where(flat).channels), "flat or without data" + where);
    context.leaveOutChannels(
        Picks.names(read.where(patchy).channels), "over a tenth is NaN" + where);
    FilteredChannels kept = read.where(flat.or(patchy).negate());
    if (kept.channels.isEmpty()) {
      throw new InputException(
          recording.name(),
          "every channel to be analysed is flat, missing, or wholly within time marked bad",
          "Check the recording with 'heschl info', and its events for labels that start with 'bad'.");
    }
    return kept;
  }

  private static long missing(Filtered channel) {
    return channel.holes().stream().mapToLong(Span::length).sum();
  }

  private static float[][] samples(List<Filtered> channels) {
    return channels.stream().map(Filtered::samples).toArray(float[][]::new);
  }

  private FilteredChannels where(IntPredicate test) {
    List<Integer> kept = IntStream.range(0, channels.size()).filter(test).boxed().toList();
    return new FilteredChannels(
        kept.stream().map(channels::get).toList(),
        kept.stream().map(c -> samples[c]).toArray(float[][]::new),
        kept.stream().map(holes::get).toList(),
        decimator);
  }

  /** The breaks of the recording itself. */
  Breaks sharedBreaks() {
    return decimator.breaks(List.of());
  }

  /** The channels as one array of sensors, which is unusable wherever any of them is. */
  SensorSignals together() {
    List<Span> all = new ArrayList<>();
    holes.forEach(all::addAll);
    return new SensorSignals(samples, decimator.rateHz(), decimator.breaks(all));
  }
}
