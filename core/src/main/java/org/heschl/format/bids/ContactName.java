package org.heschl.format.bids;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A name that is letters and then a number, as those of contacts are.
 *
 * @param stem in upper case, with its prime
 */
record ContactName(String stem, int number) {
  private static final Pattern FORM = Pattern.compile("(\\p{L}++'?\\p{L}*+)(\\d{1,4})");

  /** Reads a name in any spelling that {@link NameJoin} takes for the same. */
  static Optional<ContactName> of(String name) {
    Matcher parts = FORM.matcher(NameJoin.loose(name));
    return parts.matches()
        ? Optional.of(new ContactName(parts.group(1), Integer.parseInt(parts.group(2))))
        : Optional.empty();
  }
}
