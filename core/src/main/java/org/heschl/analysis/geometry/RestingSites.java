package org.heschl.analysis.geometry;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.heschl.analysis.Context;
import org.heschl.analysis.Settings;
import org.heschl.analysis.geometry.GeometryTables.SiteRow;
import org.heschl.analysis.geometry.GeometryTables.Status;
import org.heschl.preprocess.ChannelChoice;
import org.heschl.preprocess.Extent;
import org.heschl.preprocess.Preparation;
import org.heschl.preprocess.Prepared;
import org.heschl.preprocess.Sensors;
import org.heschl.recording.Channel;
import org.heschl.recording.InputException;
import org.heschl.recording.Recording;
import org.heschl.recording.Table;

/**
 * The sites of a participant.
 *
 * @param signals of those that the preparation kept
 * @param rows theirs, and those of the channels that it found flat or noisy, in the file's order
 * @param unprepared the names of all channels that it left out
 */
record RestingSites(Prepared signals, List<SiteRow> rows, Set<String> unprepared) {
  /** Prepares the runs. If any site has a region, those without one are left out. */
  static RestingSites prepare(List<Recording> runs, Settings settings, Context context) {
    String column = settings.get(GeometryOptions.ROI_COLUMN);
    Prepared all = inRegions(runs, column, settings, context);
    Map<String, String> reasons = new HashMap<>();
    context.journal().exclusions().stream()
        .filter(out -> out.kind().equals("channel"))
        .forEach(out -> reasons.put(out.channel(), out.reason()));
    Function<String, Status> status = name -> statusFor(reasons.getOrDefault(name, ""));
    List<Channel> stored = runs.get(0).channels();
    List<Channel> channels = new ArrayList<>(all.channels());
    stored.stream()
        .filter(channel -> status.apply(channel.name()) != Status.KEPT)
        .forEach(channels::add);
    List<String> regions = regions(channels, column, context);
    boolean anyRegion = regions.stream().anyMatch(region -> !region.equals(Table.MISSING));
    IntPredicate outside = c -> anyRegion && regions.get(c).equals(Table.MISSING);
    Prepared signals = all.without(outside, "its " + column + " is n/a", context);
    requireEnough(all.name(), signals.names().size(), "can be analysed");

    List<SiteRow> rows = new ArrayList<>();
    for (int c : IntStream.range(0, channels.size()).filter(outside.negate()).toArray()) {
      String name = channels.get(c).name();
      rows.add(new SiteRow(context.participant(), name, regions.get(c), status.apply(name)));
    }
    List<String> order = ChannelChoice.names(stored);
    if (order.containsAll(signals.names())) {
      rows.sort(Comparator.comparingInt(row -> order.indexOf(row.channel())));
    }
    return new RestingSites(signals, rows, reasons.keySet());
  }

  /** Keeps the contacts without a region, such as seizure foci, out of any unnamed reference. */
  private static Prepared inRegions(
      List<Recording> runs, String column, Settings settings, Context context) {
    Preparation chain = GeometryOptions.PREPARATION;
    List<String> named = settings.get(chain.reference()).channels();
    UnaryOperator<Prepared> choice =
        contacts -> {
          List<Channel> all = contacts.channels();
          boolean any =
              !context.participant().equals(Table.MISSING)
                  && all.stream().anyMatch(c -> c.label(column).isPresent());
          return contacts.without(
              c -> any && all.get(c).label(column).isEmpty() && !named.contains(all.get(c).name()),
              "its " + column + " is n/a",
              context);
        };
    return chain.prepare(
        runs, Extent.WHOLE, choice, GeometryOptions.forPreparation(settings), context);
  }

  /** The status for a reason that the preparation gave; only flat and noisy channels have one. */
  private static Status statusFor(String reason) {
    return reason.startsWith("noisy")
        ? Status.NOISY
        : reason.startsWith("constant") ? Status.FLAT : Status.KEPT;
  }

  /** Records the status that cleaning gave each signal, and returns the rows with it. */
  List<SiteRow> conclude(List<Status> statuses, Context context) {
    List<String> names = signals.names();
    BiConsumer<Status, String> leaveOut =
        (status, why) -> signals.without(c -> statuses.get(c) == status, why, context);
    leaveOut.accept(Status.FLAT, "flat in a segment");
    leaveOut.accept(Status.NOISY, "noisy");
    leaveOut.accept(Status.ARTIFACTS, "its artefacts or missing values cost too much time");
    requireEnough(
        signals.name(), Collections.frequency(statuses, Status.KEPT), "are left after cleaning");
    signals.where(c -> statuses.get(c) == Status.KEPT).locate(context);
    return rows.stream()
        .map(
            row ->
                row.status() != Status.KEPT
                    ? row
                    : new SiteRow(
                        row.participant(),
                        row.channel(),
                        row.roi(),
                        statuses.get(names.indexOf(row.channel()))))
        .toList();
  }

  /** Refuses too few channels; {@code which} goes on from their number. */
  private static void requireEnough(String subject, int count, String which) {
    if (count < Connectivity.LEAST_NODES) {
      throw new InputException(
          subject,
          "an embedding needs at least 4 nodes, and only " + count + " of its channels " + which,
          "Name more in --channels, correct their type, status or region in the sidecars, or keep"
              + " noisy ones with --no-clean.");
    }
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
      if (channels.stream().noneMatch(Sensors::isIntracranial)) {
        context.note("No regions are given, so each scalp channel is a region of its own name.");
        return ChannelChoice.names(channels);
      }
      context.warn(
          "electrodes.tsv gives no site a region in a column 'roi', so these sites cannot enter"
              + " the group. Add that column, or name another in --roi-column.");
    }
    return channels.stream().map(c -> c.label(column).orElse(Table.MISSING)).toList();
  }
}
