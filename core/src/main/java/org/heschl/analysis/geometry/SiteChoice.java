package org.heschl.analysis.geometry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.heschl.analysis.Context;
import org.heschl.analysis.Settings;
import org.heschl.preprocess.ChannelChoice;
import org.heschl.recording.Channel;
import org.heschl.recording.ChannelType;
import org.heschl.recording.InputException;
import org.heschl.recording.Recording;
import org.heschl.recording.Table;

/**
 * The channels of a participant that enter the analysis, in the order of the first run.
 *
 * @param regions one for each channel; all are "n/a", or none is
 * @param runs views that have these channels alone, at one rate
 */
record SiteChoice(List<Channel> channels, List<String> regions, List<Recording> runs) {
  private static final Set<ChannelType> TYPES =
      EnumSet.of(ChannelType.EEG, ChannelType.ECOG, ChannelType.SEEG, ChannelType.DBS);

  static SiteChoice of(List<Recording> all, Settings settings, Context context) {
    List<Recording> good =
        ChannelChoice.shared(
            all, c -> TYPES.contains(c.type()), "EEG, ECoG, sEEG or DBS", settings, context);
    List<Channel> channels = good.get(0).channels();
    String column = settings.get(GeometryOptions.ROI_COLUMN);
    List<String> regions = regions(channels, column, context);
    boolean anyRegion = regions.stream().anyMatch(region -> !region.equals(Table.MISSING));
    int[] chosen =
        IntStream.range(0, channels.size())
            .filter(c -> !anyRegion || !regions.get(c).equals(Table.MISSING))
            .toArray();
    List<Recording> runs =
        good.stream()
            .map(run -> chosen.length < channels.size() ? run.select(chosen) : run)
            .toList();
    List<String> without = new ArrayList<>(names(channels));
    without.removeAll(names(runs.get(0).channels()));
    context.leaveOutChannels(without, "its " + column + " is n/a");
    requireEnough(all.get(0).name(), chosen.length, "can be analysed");
    ChannelChoice.sharedRateHz(runs);
    return new SiteChoice(
        runs.get(0).channels(), Arrays.stream(chosen).mapToObj(regions::get).toList(), runs);
  }

  /** Refuses too few channels; {@code which} goes on from their number. */
  static void requireEnough(String subject, int count, String which) {
    if (count < Connectivity.LEAST_NODES) {
      throw new InputException(
          subject,
          "an embedding needs at least 4 nodes, and only " + count + " of its channels " + which,
          "Name more in --channels, correct their type, status or region in the sidecars, or keep"
              + " noisy ones with --no-clean.");
    }
  }

  static List<String> names(List<Channel> channels) {
    return channels.stream().map(Channel::name).toList();
  }

  /** Each channel's region, or "n/a". A lone recording joins no group, and needs none. */
  private static List<String> regions(List<Channel> channels, String column, Context context) {
    if (context.participant().equals(Table.MISSING)) {
      return Collections.nCopies(channels.size(), Table.MISSING);
    }
    if (channels.stream().noneMatch(c -> c.label(column).isPresent())) {
      if (!column.equals(GeometryOptions.ROI_COLUMN.defaultValue())) {
        throw new InputException(
            context.participant(),
            "electrodes.tsv gives no site a region in a column '" + column + "'",
            "Name the column of regions in --roi-column.");
      }
      if (channels.stream().allMatch(c -> c.type() == ChannelType.EEG)) {
        context.note("No regions are given, so each scalp channel is a region of its own name.");
        return names(channels);
      }
      context.warn(
          "electrodes.tsv gives no site a region in a column 'roi', so these sites cannot enter"
              + " the group. Add that column, or name another in --roi-column.");
    }
    return channels.stream().map(c -> c.label(column).orElse(Table.MISSING)).toList();
  }
}
