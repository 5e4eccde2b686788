package org.heschl.preprocess;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.heschl.analysis.Context;
import org.heschl.anatomy.TenTwenty;
import org.heschl.recording.Channel;
import org.heschl.recording.ChannelType;
import org.heschl.recording.InputException;
import org.heschl.recording.Position;
import org.heschl.stats.Ranks;

/**
 * Finds the contacts that lie along one depth electrode or strip. A name is a shaft and trailing
 * digits, which clinical systems follow with "-Ref". Neither two shafts nor a missing contact is
 * bridged, and a contact that the file names twice is not used.
 */
public final class Shafts {
  private static final Pattern CONTACT =
      Pattern.compile("(.*?)(\\d{1,9})(?:-ref)?", Pattern.DOTALL | Pattern.CASE_INSENSITIVE);

  /** Readers tell channels of one name apart by adding -0, -1 and so on. */
  private static final Pattern NAMESAKE = Pattern.compile("(.*)-\\d+", Pattern.DOTALL);

  /** "A1-A2": the shaft, or its end after a prefix such as "SEEG ", comes again. */
  private static final Pattern PAIR =
      Pattern.compile("(?:.* )?(.*\\D) ?\\d+ ?- ?\\1 ?\\d+", Pattern.DOTALL);

  /** On a grid, the step from the end of one row to the next is at least 2.2 times the usual. */
  private static final double LONGEST_STEP = 1.8;

  private static final int LONGEST_STRIP = 12;

  private record Contact(String shaft, int number) {}

  private final List<Channel> channels;
  private final Map<Integer, Contact> contactOf = new LinkedHashMap<>();
  private final Map<String, List<Integer>> membersOf = new LinkedHashMap<>();
  private final Map<Contact, Integer> channelOf = new HashMap<>();
  private final Map<Integer, Integer> next = new HashMap<>();

  /**
   * Arranges some channels, given by index.
   *
   * @param source the recording's name, for a message
   */
  Shafts(List<Channel> channels, List<Integer> candidates, String source, Context context) {
    this.channels = channels;
    List<String> names = candidates.stream().map(c -> channels.get(c).name()).toList();
    Set<String> shafts =
        names.stream()
            .flatMap(name -> contact(name).stream())
            .map(Contact::shaft)
            .collect(Collectors.toSet());
    for (int c : candidates) {
      String name = channels.get(c).name();
      contact(name)
          .filter(contact -> !isNamesake(name, names, shafts))
          .ifPresent(contact -> contactOf.put(c, contact));
    }
    contactOf.forEach(
        (c, contact) ->
            membersOf.computeIfAbsent(contact.shaft, shaft -> new ArrayList<>()).add(c));
    membersOf.values().removeIf(shaft -> shaft.stream().allMatch(this::isOnScalp));
    contactOf.values().removeIf(contact -> !membersOf.containsKey(contact.shaft));
    contactOf.forEach(
        (c, contact) -> {
          Integer twin = channelOf.put(contact, c);
          if (twin != null) {
            throw new InputException(
                source,
                "channels "
                    + channels.get(twin).name()
                    + " and "
                    + channels.get(c).name()
                    + " are the same contact of one shaft",
                "Leave one of them out with --exclude, or give --reference none.");
          }
        });
    membersOf.values().forEach(shaft -> link(shaft, context));
  }

  /** Whether a channel is a difference of two contacts already, by its label or its name. */
  public static boolean isBipolar(Channel channel) {
    return channel.label("reference").filter("bipolar"::equalsIgnoreCase).isPresent()
        || PAIR.matcher(channel.name()).matches();
  }

  /** The contacts of a channel's shaft, itself too; none if it is on no shaft. */
  List<Integer> sharedBy(int channel) {
    Contact own = contactOf.get(channel);
    return own == null ? List.of() : membersOf.getOrDefault(own.shaft, List.of());
  }

  /** The contacts that adjoin one: at most two. */
  List<Integer> neighbours(int channel) {
    return sharedBy(channel).stream()
        .filter(other -> follows(other, channel) || follows(channel, other))
        .toList();
  }

  /** Whether a contact is the next after another. */
  boolean follows(int later, int earlier) {
    return next.getOrDefault(earlier, -1) == later;
  }

  /** Joins contact n to n + 1, but not from the end of a grid's row to the start of the next. */
  private void link(List<Integer> shaft, Context context) {
    Map<Integer, Double> stepMm = new HashMap<>();
    for (int c : shaft) {
      Contact contact = Objects.requireNonNull(contactOf.get(c));
      Integer after = channelOf.get(new Contact(contact.shaft, contact.number + 1));
      if (after != null) {
        next.put(c, after);
        Position from = channels.get(c).position();
        Position to = channels.get(after).position();
        if (channels.get(c).type() == ChannelType.ECOG && from != null && to != null) {
          stepMm.put(c, from.distanceTo(to));
        }
      }
    }
    if (!stepMm.isEmpty()) {
      double usual = Ranks.median(stepMm.values().stream().mapToDouble(mm -> mm).toArray());
      stepMm.entrySet().stream()
          .filter(step -> step.getValue() > LONGEST_STEP * usual)
          .forEach(step -> next.remove(step.getKey()));
    } else if (shaft.size() > LONGEST_STRIP
        && channels.get(shaft.get(0)).type() == ChannelType.ECOG) {
      context.warn(
          channels.get(shaft.get(0)).name()
              + " may lie on a grid, whose rows cannot be told apart without positions: the end of each is taken to adjoin the start of the next. Give positions with --electrodes.");
    }
  }

  private boolean isOnScalp(int channel) {
    return channels.get(channel).type() == ChannelType.EEG
        && TenTwenty.has(channels.get(channel).name());
  }

  private static Optional<Contact> contact(String name) {
    Matcher parts = CONTACT.matcher(name);
    return parts.matches()
        ? Optional.of(new Contact(parts.group(1), Integer.parseInt(parts.group(2))))
        : Optional.empty();
  }

  /** A1-0 and A1-1 are two A1 where there is a shaft A, and otherwise contacts of a shaft A1-. */
  private static boolean isNamesake(String name, List<String> names, Set<String> shafts) {
    Matcher parts = NAMESAKE.matcher(name);
    return parts.matches()
        && names.contains(parts.group(1) + "-0")
        && contact(parts.group(1)).filter(contact -> shafts.contains(contact.shaft)).isPresent();
  }
}
