package org.heschl.format.fif;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.heschl.format.ChannelMarks;
import org.heschl.format.Joins;
import org.heschl.format.Warnings;
import org.heschl.format.fif.Fiff.Blocks;
import org.heschl.format.fif.Fiff.Kind;
import org.heschl.format.json.Json;
import org.heschl.recording.Event;
import org.heschl.recording.Table;

/** The annotations that MNE saves with a recording, timed from its first stored sample. */
final class Annotations {
  /** MNE marks with this where it joined two recordings. */
  private static final String JOIN = "EDGE boundary";

  private final ChannelMarks marks;
  private final List<Long> joins = new ArrayList<>();
  private final double rateHz;

  Annotations(Info info, long firstSample) {
    rateHz = info.samplingRateHz();
    marks = new ChannelMarks(info.channels());
    Optional<Block> block = info.block().file().root().first(Blocks.ANNOTATIONS);
    if (block.isPresent() && block.get().has(Kind.ANNOTATION_STARTS)) {
      read(block.get(), firstSampleTimeS(block.get(), info.block(), firstSample / rateHz));
    }
  }

  /** Those that mark bad time, wherever they lie. */
  List<Event> badTime() {
    return marks.events().stream().filter(Event::marksBadTime).toList();
  }

  /**
   * The events within a length of signal. A file that was saved in part keeps those of the whole.
   * Bad time is cut to fit, as MNE does; a stimulus keeps its true onset.
   */
  List<Event> events(Path path, double lengthS, Warnings warnings) {
    return warnings.dropOutside(path, marks.events(), lengthS).stream()
        .map(event -> event.marksBadTime() ? cutToFit(event, lengthS) : event)
        .toList();
  }

  /** The part of an event that lies between 0 and a length. */
  static Event cutToFit(Event event, double lengthS) {
    double earlyS = Math.max(0, -event.onsetS());
    double onsetS = event.onsetS() + earlyS;
    return new Event(
        onsetS,
        Math.min(event.durationS() - earlyS, lengthS - onsetS),
        event.label(),
        event.columns());
  }

  /** The samples before which two recordings were joined. */
  List<Long> joins() {
    return joins;
  }

  private void read(Block block, double originS) {
    double[] starts = block.get(Kind.ANNOTATION_STARTS).numbers();
    double[] ends = block.get(Kind.ANNOTATION_ENDS).numbers();
    List<String> labels = block.find(Kind.COMMENT).map(Tag::names).orElse(List.of());
    if (ends.length != starts.length || Math.max(1, labels.size()) != Math.max(1, starts.length)) {
      throw block.file().damaged("its annotations do not each have a start, an end and a label");
    }
    List<Json> channels =
        block.find(Kind.ANNOTATION_CHANNELS).map(Tag::json).map(Json::items).orElse(List.of());
    for (int k = 0; k < starts.length; k++) {
      double onsetS = fromFirstSample(starts[k], originS);
      double durationS = fromFirstSample(ends[k], originS) - onsetS;
      String label = labels.isEmpty() || labels.get(k).isBlank() ? Table.MISSING : labels.get(k);
      if (!Double.isFinite(onsetS)) {
        throw block.file().damaged("the start of an annotation is not a number");
      } else if (label.equals(JOIN)) {
        joins.add(Joins.sample(onsetS, rateHz));
      } else {
        List<String> names = channels.size() == starts.length ? channels.get(k).texts() : List.of();
        marks.add(
            new Event(onsetS, durationS > 0 && Double.isFinite(durationS) ? durationS : 0, label),
            names.stream().flatMap(name -> marks.named(name).stream()).toList());
      }
    }
  }

  /**
   * Times are stored in single precision, which after an hour is good to a quarter of a
   * millisecond. A time that is a sample's within that rounding is given back as the sample's.
   */
  private double fromFirstSample(double storedS, double originS) {
    double timeS = storedS - originS;
    double sampleS = Math.rint(timeS * rateHz) / rateHz;
    return Math.abs(sampleS - timeS) <= Math.ulp((float) storedS) ? sampleS : timeS;
  }

  /**
   * When the first sample was taken, on the annotations' clock. That starts at their own date if
   * they have one. If not, it starts with the acquisition, except in the older files that date the
   * measurement and not the annotations: there it starts at the first sample.
   */
  private static double firstSampleTimeS(Block annotations, Block info, double sinceStartS) {
    Optional<Double> measured = date(info);
    Optional<Double> annotated = date(annotations);
    if (measured.isEmpty()) {
      return sinceStartS;
    }
    return annotated.map(origin -> sinceStartS + (measured.get() - origin)).orElse(0.0);
  }

  /** Seconds and microseconds, of which the pair (0, 2^31 - 1) means no date. */
  private static Optional<Double> date(Block block) {
    return block
        .find(Kind.DATE)
        .map(Tag::numbers)
        .filter(parts -> parts.length == 1 || (parts.length == 2 && parts[1] != Integer.MAX_VALUE))
        .map(parts -> parts[0] + (parts.length == 2 ? parts[1] / 1e6 : 0));
  }
}
