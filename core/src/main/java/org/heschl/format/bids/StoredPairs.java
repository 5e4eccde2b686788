package org.heschl.format.bids;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.heschl.recording.Channel;

/**
 * The signals that a file stores as the difference of two contacts. A name such as A1-A2 shows it,
 * or the column {@code reference} of {@code channels.tsv}, or {@code iEEGReference}.
 */
final class StoredPairs {
  private static final String BIPOLAR = "bipolar";
  private static final Pattern TWO_NAMES = Pattern.compile("(.*\\d) ?- ?([^-]*\\d)");
  private static final Pattern SAYS_BIPOLAR =
      Pattern.compile("(?is)\\W*((?!no[nt]?\\b)\\w+\\W+)?bi-?polar.*");

  /** In a grid a contact may be subtracted from two neighbours; from more, it is a reference. */
  private static final int MOST_USES = 2;

  /** The contacts of each pair, by its channel; none where they are not named. */
  private final Map<String, List<String>> contacts = new HashMap<>();

  /**
   * Finds the pairs.
   *
   * @param references the column "reference" of channels.tsv, by channel
   * @param scheme {@code iEEGReference}, which holds for the channels without a cell in that column
   */
  StoredPairs(List<Channel> channels, Map<String, String> references, String scheme) {
    Set<String> names = new HashSet<>();
    channels.forEach(channel -> names.add(channel.name()));
    List<Channel> implanted = channels.stream().filter(c -> c.type().isIntracranial()).toList();
    for (Channel channel : implanted) {
      String name = channel.name();
      String reference = references.getOrDefault(name, "");
      inName(name, names)
          .or(() -> reference.isEmpty() ? Optional.empty() : pair(name, reference))
          .ifPresent(pair -> contacts.put(name, pair));
    }
    Map<String, Long> uses =
        contacts.values().stream()
            .collect(Collectors.groupingBy(pair -> pair.get(1), Collectors.counting()));
    contacts.values().removeIf(pair -> uses.getOrDefault(pair.get(1), 0L) > MOST_USES);
    for (Channel channel : implanted) {
      if (SAYS_BIPOLAR.matcher(references.getOrDefault(channel.name(), scheme)).matches()) {
        contacts.putIfAbsent(channel.name(), List.of());
      }
    }
  }

  /**
   * The two contacts of A1-A2, or of A1-2.
   *
   * @param all the recording's names, since A1-0 and A1-1 are two channels of one name
   */
  static Optional<List<String>> inName(String name, Set<String> all) {
    Matcher parts = TWO_NAMES.matcher(name);
    if (!parts.matches() || all.contains(parts.group(1) + "-0")) {
      return Optional.empty();
    }
    String first = parts.group(1);
    String second = parts.group(2);
    if (!second.matches("\\d{1,4}")) {
      return pair(first, second);
    }
    // Only the next number makes a pair: E1-1, E1-2 and E1-3 are the contacts of a shaft E1.
    return ContactName.of(first)
        .filter(contact -> contact.number() + 1 == Integer.parseInt(second))
        .filter(contact -> !all.contains(first + "-" + contact.number()))
        .flatMap(contact -> pair(first, first.replaceFirst("\\d+$", second)));
  }

  private static Optional<List<String>> pair(String first, String second) {
    Optional<ContactName> plus = ContactName.of(first);
    Optional<ContactName> minus = ContactName.of(second);
    return plus.isPresent() && minus.isPresent() && !plus.equals(minus)
        ? Optional.of(List.of(first, second))
        : Optional.empty();
  }

  /** The two contacts of a channel; none if it is no pair, or they are not named. */
  List<String> contacts(Channel channel) {
    return contacts.getOrDefault(channel.name(), List.of());
  }

  /** Gives each pair the label {@code reference}, so that it is not paired again. */
  List<Channel> mark(List<Channel> channels) {

    return channels.stream()
        .map(own -> contacts.containsKey(own.name()) ? own.withLabel("reference", BIPOLAR) : own)
        .toList();
  }
}
