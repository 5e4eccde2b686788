package org.heschl.format.ctf;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.heschl.format.Siblings;
import org.heschl.recording.InputException;
import org.heschl.recording.Words;

/** Finds the files of a data set by extension, since a folder is often renamed without them. */
final class Members {
  private static final Pattern PART = Pattern.compile("(?i)\\.(?:(\\d{1,6})_)?meg4$");
  private static final String MEND = "Copy the whole .ds folder again.";

  private final Path folder;
  private final List<Path> all;
  private final Set<Path> used = new LinkedHashSet<>();

  /** Takes the folder, or one of its files. */
  Members(Path path) {
    boolean member = !Files.isDirectory(path) && !name(path).endsWith(".ds");
    folder = member ? path.toAbsolutePath().resolveSibling("") : path;
    if (!Files.isDirectory(folder)) {
      throw new InputException(path, "it is not a folder, as a CTF data set is", MEND);
    }
    all = Siblings.list(folder);
    used.add(path);
  }

  Path folder() {
    return folder;
  }

  /** The path that was named, then each file that has been asked for. */
  List<Path> used() {
    return List.copyOf(used);
  }

  Path header() {
    return withExtension(".res4")
        .orElseThrow(() -> new InputException(folder, "it has no header, a .res4 file", MEND));
  }

  /** The {@code .meg4} file, then {@code .1_meg4} and so on by number. */
  List<Path> samples() {
    SortedMap<Integer, List<Path>> byNumber = new TreeMap<>();
    for (Path file : all) {
      Matcher part = PART.matcher(name(file));
      if (part.find()) {
        int number = part.group(1) == null ? 0 : Integer.parseInt(part.group(1));
        byNumber.computeIfAbsent(number, unused -> new ArrayList<>()).add(file);
      }
    }
    List<Path> parts = new ArrayList<>();
    for (int number = 0; number < Math.max(1, byNumber.size()); number++) {
      String extension = number == 0 ? ".meg4" : "." + number + "_meg4";
      parts.add(
          choose(byNumber.getOrDefault(number, List.of()))
              .orElseThrow(
                  () -> new InputException(folder, "its " + extension + " file is missing", MEND)));
    }
    return parts;
  }

  Optional<Path> withExtension(String extension) {
    return choose(all.stream().filter(file -> name(file).endsWith(extension)).toList());
  }

  Optional<Path> named(String name) {
    return choose(all.stream().filter(file -> name(file).equalsIgnoreCase(name)).toList());
  }

  /** Of several, only one that bears the folder's name can be the right one. */
  private Optional<Path> choose(List<Path> candidates) {
    String stem = Siblings.stem(folder);
    List<Path> chosen =
        candidates.size() < 2
            ? candidates
            : candidates.stream().filter(file -> Siblings.stem(file).equals(stem)).toList();
    if (chosen.size() != Math.min(1, candidates.size())) {
      throw new InputException(
          folder,
          "it has several files for one purpose: "
              + Words.list(candidates.stream().map(Path::getFileName).toList()),
          "Move out those that belong to another data set.");
    }
    used.addAll(chosen);
    return chosen.stream().findFirst();
  }

  private static String name(Path file) {
    return String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
  }
}
