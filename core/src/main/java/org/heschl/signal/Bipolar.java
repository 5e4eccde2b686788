package org.heschl.signal;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.heschl.recording.InputException;

/** Pairs the adjoining contacts of depth electrodes. A name is a shaft and trailing digits. */
public final class Bipolar {
  private static final Pattern CONTACT = Pattern.compile("(.*?)(\\d{1,9})", Pattern.DOTALL);

  private record Contact(String shaft, int number) {}

  private Bipolar() {}

  /**
   * Maps contact n of each shaft to contact n + 1, in the order given. Neither two shafts nor a
   * missing contact is bridged.
   *
   * @param source the recording's name, for a message
   */
  public static Map<String, String> nextContacts(List<String> names, String source) {
    Map<Contact, String> nameOf = new HashMap<>();
    Map<String, Contact> contacts = new LinkedHashMap<>();
    for (String name : names) {
      Matcher parts = CONTACT.matcher(name);
      if (parts.matches()) {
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
}
