package org.heschl.format.eeglab;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.heschl.format.Warnings;
import org.heschl.recording.Event;
import org.heschl.recording.Words;

/**
 * The {@code reject} field: a flag for each epoch, from each way of marking epochs for rejection.
 */
final class Rejections {
  private static final List<String> METHODS =
      List.of("manual", "thresh", "const", "jp", "kurt", "freq", "global");

  private Rejections() {}

  /**
   * An event of bad time for each epoch that is marked, named after the first field that marks it.
   */
  static List<Event> events(
      Path path, MatValue reject, long epochs, double epochS, Warnings warnings) {
    Map<Integer, Event> byEpoch = new TreeMap<>();
    for (String field :
        METHODS.stream().flatMap(method -> Stream.of("rej" + method, "icarej" + method)).toList()) {
      double[] flags = reject.field(field).numbers();
      for (int epoch = 0; epoch < flags.length; epoch++) {
        if (flags[epoch] > 0 && flags.length == epochs) {
          byEpoch.putIfAbsent(epoch, new Event(epoch * epochS, epochS, "bad_" + field));
        } else if (flags[epoch] > 0) {
          warnings.add(
              path,
              "has "
                  + Words.count(flags.length, "mark")
                  + " in reject."
                  + field
                  + " for its "
                  + epochs
                  + " epochs; they were not used");
        }
      }
    }
    if (!byEpoch.isEmpty()) {
      warnings.add(
          path, "marks " + Words.count(byEpoch.size(), "epoch") + " for rejection, now bad time");
    }
    return List.copyOf(byEpoch.values());
  }
}
