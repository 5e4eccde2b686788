package org.heschl.preprocess;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.heschl.recording.InputException;

/**
 * Pairs the adjoining contacts of depth electrodes. A name is a shaft and trailing digits, which
 * clinical systems follow with "-Ref".
 */
public final class Bipolar {
  private static final Pattern CONTACT =
      Pattern.compile("(.*?)(\\d{1,9})(?:-ref)?", Pattern.DOTALL | Pattern.CASE_INSENSITIVE);

  /** Readers tell channels of one name apart by adding -0, -1 and so on. */
  private static final Pattern NAMESAKE = Pattern.compile("(.*)-\\d+", Pattern.DOTALL);

  private record Contact(String shaft, int number) {}

  private Bipolar() {}

  /**
   * Maps contact n of each shaft to contact n + 1, in the order given. Neither two shafts nor a
   * missing contact is bridged, and a contact that the file names twice is not used.
   *
   * @param source the recording's name, for a message
   */
  public static Map<String, String> nextContacts(List<String> names, String source) {
    Map<Contact, String> nameOf = new HashMap<>();
    Map<String, Contact> contacts = new LinkedHashMap<>();
    Set<String> shafts =
        names.stream().flatMap(name -> shaft(name).stream()).collect(Collectors.toSet());
    for (String name : names) {
      Matcher parts = CONTACT.matcher(name);
      if (parts.matches() && !isNamesake(name, names, shafts)) {
        Contact contact = new Contact(parts.group(1), Integer.parseInt(parts.group(2)));
        String twin = nameOf.put(contact, name);
        if (twin != null) {
          throw new InputException(
              source,
              "channels " + twin + " and " + name + " are the same contact of one shaft",
              "Mark one of them bad in channels.tsv, leave it out of --channels, or give --montage none.");
        }
        contacts.put(name, contact);
      }
    }
    Map<String, String> next = new LinkedHashMap<>();
    contacts.forEach(
        (name, contact) -> {
          String neighbour = nameOf.get(new Contact(contact.shaft, contact.number + 1));
          if (neighbour != null) {
            next.put(name, neighbour);
          }
        });
    return next;
  }

  private static Optional<String> shaft(String name) {
    Matcher parts = CONTACT.matcher(name);
    return parts.matches() ? Optional.of(parts.group(1)) : Optional.empty();
  }

  /** A1-0 and A1-1 are two A1 where there is a shaft A, and otherwise contacts of a shaft A1-. */
  private static boolean isNamesake(String name, List<String> names, Set<String> shafts) {
    Matcher parts = NAMESAKE.matcher(name);
    return parts.matches()
        && names.contains(parts.group(1) + "-0")
        && shaft(parts.group(1)).filter(shafts::contains).isPresent();
  }
}
