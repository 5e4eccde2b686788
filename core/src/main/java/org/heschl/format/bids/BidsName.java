package org.heschl.format.bids;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.heschl.format.Siblings;

/**
 * A file name of the form {@code key-value_key-value_suffix.extension}.
 *
 * @param stem the name without its extension
 * @param prefix the stem without its last part
 * @param suffix its last part, in lower case
 * @param isBids whether every part of the prefix is an entity
 */
public record BidsName(
    String stem, String prefix, String suffix, Map<String, String> entities, boolean isBids) {
  /** Takes a name apart. */
  public static BidsName of(Path path) {
    Path whole = path.toAbsolutePath().normalize();
    String stem = Siblings.stem(whole);
    if (String.valueOf(whole.getFileName()).toLowerCase(Locale.ROOT).endsWith(".fif.gz")) {
      stem = stem.substring(0, stem.length() - ".fif".length());
    }
    String[] parts = stem.split("_", -1);
    Map<String, String> entities = new HashMap<>();
    for (String part : parts) {
      int dash = part.indexOf('-');
      if (dash > 0) {
        String key = part.substring(0, dash);
        String value = part.substring(dash + 1);
        entities.put(key, key.equals("run") || key.equals("split") ? index(value) : value);
      }
    }
    String last = parts[parts.length - 1];
    return new BidsName(
        stem,
        stem.substring(0, Math.max(0, stem.lastIndexOf('_'))),
        last.toLowerCase(Locale.ROOT),
        entities,
        entities.size() >= parts.length - (last.indexOf('-') > 0 ? 0 : 1));
  }

  /** An index without its leading zeros: run 01 is run 1. */
  public static String index(String digits) {
    return digits.replaceFirst("^0+(?=\\d)", "");
  }

  /** The stem without the entities whose keys match a pattern. */
  public String stemWithout(String keys) {
    return stem.replaceAll("_(" + keys + ")-[^_]*", "");
  }

  /** An entity's value, or "". */
  public String entity(String key) {
    return entities.getOrDefault(key, "");
  }

  /** The inheritance principle: it has no entity, the space aside, that the other lacks. */
  boolean generalises(BidsName other) {
    return isBids
        && entities.entrySet().stream()
            .allMatch(
                e -> e.getKey().equals("space") || e.getValue().equals(other.entity(e.getKey())));
  }
}
