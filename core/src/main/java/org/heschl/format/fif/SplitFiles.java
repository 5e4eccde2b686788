package org.heschl.format.fif;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.heschl.format.OpenFiles;
import org.heschl.format.Siblings;
import org.heschl.format.Text;
import org.heschl.format.Warnings;
import org.heschl.format.fif.Fiff.Blocks;
import org.heschl.format.fif.Fiff.Kind;
import org.heschl.recording.InputException;

/** Follows a recording from file to file. Each part names the next, which lies beside it. */
final class SplitFiles {
  private static final Pattern BIDS_PART = Pattern.compile("(.*_split-)(\\d{1,6})(_.*)");
  private static final Pattern EXTENSION = Pattern.compile("(?i)(\\.fif(\\.gz)?)?$");

  private SplitFiles() {}

  /** Opens the parts after the first, in order. */
  static List<FifFile> following(FifFile first, OpenFiles files, Warnings warnings) {
    if (reference(first, Fiff.ROLE_PREVIOUS_FILE).isPresent()) {
      warnings.add(
          first.path(),
          "is a later part of a split recording; times count from its own first sample");
    }
    List<FifFile> parts = new ArrayList<>();
    Set<Path> seen = new HashSet<>(Set.of(first.path()));
    FifFile part = first;
    Optional<Block> next = reference(first, Fiff.ROLE_NEXT_FILE);
    while (next.isPresent()) {
      Path path = locate(next.get(), usualName(first.path(), parts.size() + 1), warnings);
      if (!seen.add(path)) {
        throw part.damaged("it names an earlier part as the next");
      }
      part = FifFile.open(path);
      files.keep(part.bytes());
      parts.add(part);
      next = reference(part, Fiff.ROLE_NEXT_FILE);
    }
    return parts;
  }

  static void requireSameChannels(Info first, Info later) {
    if (first.samplingRateHz() != later.samplingRateHz()
        || !names(first).equals(names(later))
        || !first.scales().equals(later.scales())) {
      throw new InputException(
          later.block().file().path(),
          "its channels, their calibrations or its rate are not those of the first part, "
              + first.block().file().path().getFileName(),
          "Put the right part in its place.");
    }
  }

  private static List<String> names(Info info) {
    return info.stored().stream().map(FifChannel::name).toList();
  }

  private static Optional<Block> reference(FifFile file, int role) {
    return file.root().descendants(Blocks.REFERENCE).stream()
        .filter(each -> each.integer(Kind.REFERENCE_ROLE, 0) == role)
        .findFirst();
  }

  /**
   * Where all parts were renamed, the stored name is stale, and may even belong to another
   * recording by now. So the name that follows from the first part's comes first.
   */
  private static Path locate(Block reference, String usual, Warnings warnings) {
    Path part = reference.file().path();
    String named =
        reference
            .find(Kind.REFERENCE_NAME)
            .map(tag -> tag.text().replaceFirst("(?s)^.*[/\\\\]", ""))
            .orElse(usual);
    Optional<Path> found = Siblings.named(part, usual).filter(SplitFiles::isLaterPart);
    if (found.isPresent() && !usual.equals(named)) {
      warnings.add(
          part, "names " + Text.quoted(named) + " as its next part; " + usual + " was read");
    }
    return found
        .or(() -> Siblings.named(part, named))
        .orElseThrow(
            () ->
                new InputException(
                    part,
                    "the recording continues in "
                        + named.replaceAll("\\p{Cc}", "?")
                        + ", which is missing",
                    "Put that part beside this one, under that name."));
  }

  private static boolean isLaterPart(Path path) {
    try (FifFile file = FifFile.open(path)) {
      // A part of a file of epochs does not name the one before it.
      return reference(file, Fiff.ROLE_PREVIOUS_FILE).isPresent()
          || file.root().first(Blocks.EPOCHS).isPresent();
    }
  }

  /** BIDS counts "_split-01_" upward; elsewhere "a.fif" goes on in "a-1.fif". */
  private static String usualName(Path first, int partsOn) {
    String name = String.valueOf(first.getFileName());
    Matcher bids = BIDS_PART.matcher(name);
    if (!bids.matches()) {
      return EXTENSION.matcher(name).replaceFirst("-" + partsOn + "$0");
    }
    String number = Integer.toString(Integer.parseInt(bids.group(2)) + partsOn);
    String zeros = "0".repeat(Math.max(0, bids.group(2).length() - number.length()));
    return bids.group(1) + zeros + number + bids.group(3);
  }
}
