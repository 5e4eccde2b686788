package org.heschl.analysis.timescales;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.heschl.analysis.Context;
import org.heschl.recording.Table;

/** The key that starts the rows of most tables. The hemisphere is "L", "R" or "n/a". */
record Site(String participant, String hemisphere, String roi, String channel) {
  static final String LEFT = "L";
  static final String RIGHT = "R";

  /** Starts a table of the key and further columns. */
  static Table.Builder table(String... more) {
    return Table.builder(
        Stream.concat(Stream.of("participant", "hemisphere", "roi", "channel"), Stream.of(more))
            .toList());
  }

  /** Reads a hemisphere as people write it. It is never guessed. */
  static String hemisphere(String text, Context context) {
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "l", "lh", "left" -> LEFT;
      case "r", "rh", "right" -> RIGHT;
      case Table.MISSING -> Table.MISSING;
      default -> {
        context.warn(
            "The hemisphere '"
                + text
                + "' is neither L nor R, so its channels enter no comparison of hemispheres.");
        yield Table.MISSING;
      }
    };
  }

  List<String> cells() {
    return List.of(participant, hemisphere, roi, channel);
  }

  /** What one best channel is chosen within. */
  List<String> region() {
    return List.of(participant, hemisphere, roi);
  }

  String name() {
    return participant.equals(Table.MISSING) ? channel : participant + " " + channel;
  }
}
