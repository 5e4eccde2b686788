package org.heschl.format.brainvision;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.heschl.format.ChannelMarks;
import org.heschl.format.Limits;
import org.heschl.format.Text;
import org.heschl.format.Warnings;
import org.heschl.format.brainvision.Ini.Entry;
import org.heschl.recording.Event;
import org.heschl.recording.InputException;
import org.heschl.recording.Words;

/**
 * The content of a {@code .vmrk} file.
 *
 * @param events labelled "Type/Description", as MNE-Python does
 * @param segmentStarts the samples at which acquisition began anew
 */
record Markers(List<Event> events, List<Long> segmentStarts) {
  static final Markers NONE = new Markers(List.of(), List.of());

  private static final String SECTION = "Marker Infos";
  private static final Pattern PYBV_COMMENT = Pattern.compile("Comment,(.*)((?:,\\d++){3})");

  static Markers read(Path path, BrainVisionHeader header, long sampleCount, Warnings warnings) {
    Ini ini = new Ini(path, Limits.TABLE_BYTES);
    if (!ini.has(SECTION) && !ini.has(BrainVisionHeader.COMMON)) {
      throw new InputException(
          path,
          "it is not a BrainVision marker file: it has no [Marker Infos] section",
          "Copy the file again, or remove it to go on without its markers.");
    }
    double rateHz = header.rateHz;
    ChannelMarks marks = new ChannelMarks(header.channels);
    List<Long> segmentStarts = new ArrayList<>();
    List<Integer> unreadable = new ArrayList<>();

    for (Entry written : ini.entries(SECTION)) {
      Entry entry = ini.isWrittenBy("pybv") ? withCommasEscaped(written) : written;
      // Type, description, position from 1, size in samples, channel, date.
      double sample = Text.number(entry.field(2)) - 1;
      if (!(Math.abs(sample) < Limits.SAMPLES)) {
        unreadable.add(entry.line());
        continue;
      }
      double size = size(entry);
      if (!(size < Limits.SAMPLES)) {
        throw ini.fault(
            entry,
            "has a size that is not a count",
            "Correct that line; write a comma in a description as \\1.");
      }
      if (entry.field(5).matches("\\d{1,5}") && size > 1 && Text.number(entry.field(4)) > 0) {
        throw ini.fault(
            entry,
            "has a field too many, so its position is in doubt",
            "Write a comma in a description as \\1.");
      }
      Event event = new Event(sample / rateHz, Math.max(0, size) / rateHz, label(entry));
      marks.add(event, marks.numbered(Text.number(entry.field(4))));
      if (entry.field(0).equalsIgnoreCase("New Segment")) {
        segmentStarts.add(Math.round(sample));
      }
    }
    if (!unreadable.isEmpty()) {
      warnings.add(
          path,
          "has markers without a readable position, now skipped: line " + Words.list(unreadable));
    }
    return new Markers(
        warnings.dropOutside(path, marks.events(), sampleCount / rateHz), segmentStarts);
  }

  /** In samples; NaN if it is unreadable. EEGLAB writes "NaN" where an event has no duration. */
  private static double size(Entry entry) {
    String text = entry.field(3);
    return text.isEmpty() || text.equalsIgnoreCase("NaN") ? 0 : Text.number(text);
  }

  /**
   * Pybv leaves the commas of a comment bare, and always ends it in position, size and channel.
   * Other writers may add a date of 0, so their fields cannot be counted from the end.
   */
  private static Entry withCommasEscaped(Entry entry) {
    Matcher parts = PYBV_COMMENT.matcher(entry.value());
    return parts.matches()
        ? new Entry(
            entry.line(),
            entry.key(),
            "Comment," + parts.group(1).replace(",", "\\1") + parts.group(2))
        : entry;
  }

  /**
   * MNE-Python exports a bad span as a comment, and EEGLAB a join as any type; each keeps its
   * meaning.
   */
  private static String label(Entry entry) {
    String type = entry.field(0);
    Event bare = new Event(0, 0, entry.field(1));
    boolean special =
        (type.equalsIgnoreCase("Comment") && bare.marksBadTime())
            || (bare.marksJoin() && !type.equalsIgnoreCase("New Segment"));
    return special ? bare.label() : type + "/" + bare.label();
  }
}
