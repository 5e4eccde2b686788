package org.heschl.preprocess;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.heschl.analysis.Context;
import org.heschl.recording.Channel;
import org.heschl.recording.ChannelType;
import org.heschl.recording.InputException;
import org.heschl.recording.Words;

/** Step 8: which channels a reference makes, and what is subtracted from each. */
final class Montage {
  /**
   * One channel after referencing: a contact less the mean of some contacts, which may be none.
   *
   * @param contact an index among the channels before referencing, like each of {@code minus}
   */
  record Lead(Channel channel, int contact, List<Integer> minus) {}

  private final Prepared contacts;
  private final List<Channel> channels;
  private final Reference reference;
  private final Context context;

  /** The chosen channels; the others are read only because the reference names them. */
  private final List<Integer> chosen;

  private Montage(Prepared contacts, List<String> names, Reference reference, Context context) {
    this.contacts = contacts;
    this.channels = contacts.channels();
    this.reference = reference;
    this.context = context;
    this.chosen =
        IntStream.range(0, channels.size())
            .filter(c -> names.contains(channels.get(c).name()))
            .boxed()
            .toList();
  }

  /**
   * References the channels of these names. One that is bad, or no electrode, stays as it is.
   *
   * @param keepsZeros whether a channel that is the sole reference stays, as zeros
   */
  static Prepared apply(
      Prepared contacts,
      List<String> names,
      Reference reference,
      boolean keepsZeros,
      Context context) {
    Montage montage = new Montage(contacts, names, reference, context);
    List<Lead> leads = montage.leads(keepsZeros);
    if (leads.stream().allMatch(lead -> lead.minus.isEmpty())) {
      return contacts.where(c -> leads.stream().anyMatch(lead -> lead.contact == c));
    }
    context.prepared(reference.sentence());
    return contacts.map(run -> Referenced.of(run, leads, reference.kind()));
  }

  private List<Lead> leads(boolean keepsZeros) {
    List<Integer> electrodes =
        chosen.stream()
            .filter(c -> Sensors.ELECTRODES.include(channels.get(c)) && !channels.get(c).bad())
            .toList();
    if (electrodes.isEmpty()
        && reference.kind() != Reference.Kind.NONE
        && reference.kind() != Reference.Kind.AUTO) {
      throw new InputException(
          contacts.name(),
          "the reference '" + reference + "' is for electrodes, and none is chosen",
          "Give --reference none.");
    }
    Map<Integer, List<Integer>> minus =
        switch (reference.kind()) {
          case NONE -> Map.of();
          case AVERAGE, MEDIAN -> common(electrodes);
          case NAMED -> named(electrodes, keepsZeros);
          case AUTO ->
              alongShafts(
                  electrodes.stream()
                      .filter(c -> channels.get(c).type() == ChannelType.SEEG)
                      .toList());
          case BIPOLAR, LAPLACIAN, SHAFT -> alongShafts(electrodes);
        };
    boolean pairs =
        reference.kind() == Reference.Kind.AUTO || reference.kind() == Reference.Kind.BIPOLAR;
    List<Lead> leads = new ArrayList<>();
    for (int c : chosen) {
      List<Integer> others = minus.get(c);
      if (others == null) {
        leads.add(new Lead(channels.get(c), c, List.of()));
      } else if (!others.isEmpty()) {
        leads.add(
            new Lead(
                pairs ? channels.get(c).less(channels.get(others.get(0))) : channels.get(c),
                c,
                others));
      }
    }
    return leads;
  }

  // Each of these maps a contact to what is subtracted from it. One that is absent stays as it
  // is, and one that maps to nothing gives no channel.

  private Map<Integer, List<Integer>> common(List<Integer> electrodes) {
    Map<Integer, List<Integer>> minus = new HashMap<>();
    for (List<Integer> family :
        electrodes.stream()
            .collect(Collectors.partitioningBy(c -> Sensors.isIntracranial(channels.get(c))))
            .values()) {
      List<String> units = family.stream().map(c -> channels.get(c).unit()).distinct().toList();
      if (units.size() > 1) {
        context.warn(
            "The "
                + reference
                + " reference mixes channels in different units: "
                + Words.list(units)
                + ".");
      }
      family.forEach(c -> minus.put(c, family.size() > 1 ? family : List.of()));
      if (family.size() == 1 && electrodes.size() == 1) {
        throw new InputException(
            contacts.name(),
            "it has one good electrode, "
                + names(family).get(0)
                + ", of which the "
                + reference
                + " reference leaves nothing",
            "Give --reference none, or choose more with --channels.");
      } else if (family.size() == 1) {
        context.leaveOutChannels(
            names(family), "the only one of its kind, so that it would be its own reference");
      }
    }
    return minus;
  }

  private Map<Integer, List<Integer>> named(List<Integer> electrodes, boolean keepsZeros) {
    List<Integer> members = reference.channels().stream().map(contacts.names()::indexOf).toList();
    if (members.contains(-1)) {
      throw new InputException(
          contacts.name(),
          "the reference channel "
              + reference.channels().get(members.indexOf(-1))
              + " is flat or noisy",
          "Name another in --reference.");
    }
    Map<Integer, List<Integer>> minus = new HashMap<>();
    electrodes.forEach(c -> minus.put(c, members));
    if (!keepsZeros && members.size() == 1 && electrodes.containsAll(members)) {
      minus.put(members.get(0), List.of());
      context.leaveOutChannels(names(members), "it is the reference");
    }
    return minus;
  }

  private Map<Integer, List<Integer>> alongShafts(List<Integer> electrodes) {
    List<Integer> single =
        electrodes.stream().filter(c -> !Shafts.isBipolar(channels.get(c))).toList();
    if (single.size() < electrodes.size()) {
      context.note(
          Words.count(electrodes.size() - single.size(), "channel")
              + " were stored bipolar, and stay as they are.");
    }
    Shafts shafts = new Shafts(channels, single, contacts.name(), context);
    Map<Integer, List<Integer>> minus = new HashMap<>();
    for (int c : single) {
      minus.put(
          c,
          switch (reference.kind()) {
            case SHAFT -> shafts.sharedBy(c).size() > 1 ? shafts.sharedBy(c) : List.of();
            case LAPLACIAN -> shafts.neighbours(c);
            default ->
                shafts.neighbours(c).stream().filter(other -> shafts.follows(other, c)).toList();
          });
    }
    List<Integer> alone =
        single.stream()
            .filter(
                c -> minus.getOrDefault(c, List.of()).isEmpty() && shafts.neighbours(c).isEmpty())
            .toList();
    if (alone.size() == chosen.size()
        || (reference.kind() != Reference.Kind.AUTO && alone.size() == electrodes.size())) {
      throw new InputException(
          contacts.name(),
          "no two of its channels are adjoining contacts of a shaft, as A1 and A2 are: "
              + Words.list(names(alone)),
          "Give --reference none to analyse them as they are.");
    }
    context.leaveOutChannels(
        names(alone),
        reference.kind() == Reference.Kind.SHAFT
            ? "alone on its shaft"
            : "no neighbour for a bipolar pair");
    return minus;
  }

  private List<String> names(List<Integer> some) {
    return some.stream().map(c -> channels.get(c).name()).toList();
  }
}
