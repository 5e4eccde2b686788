package org.heschl.study.cache;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.heschl.analysis.Provenance.InputFile;

/**
 * Everything that a participant's result depends on.
 *
 * @param code the {@linkplain CodeVersion#ofLibrary build} that computes it
 * @param options those that the participant step may read, as words
 * @param files what the step reads, with paths from the data set's root, so that it may be moved
 * @param shared what the plan drew from other participants
 */
public record Recipe(
    String analysis,
    String participant,
    String code,
    Map<String, List<String>> options,
    List<InputFile> files,
    String shared) {

  /** The name that the result is stored under. */
  public String key() {
    return Digest.of(this);
  }

  /** What differs from an earlier recipe, each item a name for a message. */
  List<String> changesSince(Recipe earlier) {
    List<String> changes = new ArrayList<>();
    if (!code.equals(earlier.code)) {
      changes.add("the build of Heschl");
    }
    options.keySet().stream()
        .filter(name -> !Objects.equals(options.get(name), earlier.options.get(name)))
        .forEach(changes::add);
    Set<String> paths = new LinkedHashSet<>();
    Stream.concat(files.stream(), earlier.files.stream())
        .filter(file -> !files.contains(file) || !earlier.files.contains(file))
        .forEach(file -> paths.add(file.path()));
    changes.addAll(paths);
    if (!shared.equals(earlier.shared)) {
      changes.add("what is drawn from the other participants");
    }
    return changes;
  }
}
