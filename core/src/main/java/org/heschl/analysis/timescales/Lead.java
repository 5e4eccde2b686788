package org.heschl.analysis.timescales;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.heschl.analysis.Context;
import org.heschl.analysis.timescales.TimescaleOptions.Montage;
import org.heschl.preprocess.Bipolar;
import org.heschl.recording.Channel;
import org.heschl.recording.ChannelType;
import org.heschl.recording.Position;
import org.heschl.recording.Table;
import org.jspecify.annotations.Nullable;

/**
 * A channel as it is analysed: one contact, or a contact less its neighbour.
 *
 * @param plus the index of the first contact among those that are read
 * @param minus that of the second, or -1
 */
record Lead(List<Channel> contacts, int plus, int minus) {
  /**
   * The leads that a montage makes, in the order of their first contacts.
   *
   * @param usable the names among {@code channels} that may enter
   */
  static List<Lead> of(
      List<Channel> channels,
      List<String> usable,
      Montage montage,
      String source,
      Context context) {
    List<String> names = channels.stream().map(Channel::name).toList();
    List<String> paired =
        usable.stream()
            .filter(
                name ->
                    montage == Montage.BIPOLAR
                        || (montage == Montage.AUTO
                            && channels.get(names.indexOf(name)).type() == ChannelType.SEEG))
            .toList();
    Map<String, String> next = Bipolar.nextContacts(paired, source);
    context.leaveOutChannels(
        paired.stream()
            .filter(name -> !next.containsKey(name) && !next.containsValue(name))
            .toList(),
        "no neighbour for a bipolar pair");
    List<Lead> leads = new ArrayList<>();
    for (String name : usable) {
      int plus = names.indexOf(name);
      if (next.containsKey(name)) {
        int minus = names.indexOf(next.get(name));
        leads.add(new Lead(List.of(channels.get(plus), channels.get(minus)), plus, minus));
      } else if (!paired.contains(name)) {
        leads.add(new Lead(List.of(channels.get(plus)), plus, -1));
      }
    }
    return leads;
  }

  String name() {
    return contacts.stream().map(Channel::name).collect(Collectors.joining("-"));
  }

  /**
   * A column of {@code electrodes.tsv}: the first contact's, or the second's where that has none.
   */
  String label(String column) {
    return contacts.stream()
        .map(contact -> contact.label(column))
        .flatMap(Optional::stream)
        .findFirst()
        .orElse(Table.MISSING);
  }

  boolean isInVolts() {
    return contacts.stream()
        .allMatch(contact -> contact.unit().equals("V") && !contact.type().isMeg());
  }

  /** Whether its amplitude, and not only its latency, says if it responds. */
  boolean isLocal() {
    ChannelType type = contacts.get(0).type();
    return isInVolts() && (minus >= 0 || type == ChannelType.SEEG || type == ChannelType.ECOG);
  }

  /** The midpoint of its contacts, or the one place that is known. */
  @Nullable Position position() {
    Position a = contacts.get(0).position();
    Position b = contacts.get(contacts.size() - 1).position();
    if (a == null || b == null) {
      return a == null ? b : a;
    }
    return new Position(
        (a.x() + b.x()) / 2, (a.y() + b.y()) / 2, (a.z() + b.z()) / 2, a.space(), a.inPixels());
  }
}
