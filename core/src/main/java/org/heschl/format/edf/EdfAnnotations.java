package org.heschl.format.edf;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.heschl.format.BinaryFile;
import org.heschl.format.ChannelMarks;
import org.heschl.format.Limits;
import org.heschl.format.StampedClock;
import org.heschl.format.Text;
import org.heschl.format.Warnings;
import org.heschl.recording.Event;
import org.heschl.recording.InputException;
import org.heschl.recording.Numbers;
import org.heschl.recording.Words;

/**
 * The annotations of an EDF+ file, and where its records lie in time.
 *
 * <p>An annotation signal holds lists of the form {@code +onset [21 duration] 20 text 20 ... 0},
 * where the numbers are bytes. The first list of a record has an empty text, and gives the time at
 * which the record starts. Times here count from the start of the first record.
 */
final class EdfAnnotations {
  private static final byte TEXT_END = 20;
  private static final char DURATION_START = 21;

  /** Records under this size are read many at a time, which is faster than a call for each. */
  private static final int SMALL_RECORD_BYTES = 4096;

  /** Time stamps are often rounded to a millisecond. */
  private static final double STAMP_ROUNDING_S = 1.001e-3;

  private static final Pattern RUN_ON_STAMP = Pattern.compile("[+-]\\d++\\.\\d++(\\x15[\\d.]++)?");

  /** Records that follow each other without a pause. */
  record Stretch(long firstRecord, double onsetS) {}

  private final BinaryFile file;
  private final EdfHeader header;
  private final double toleranceS;
  private final List<Event> events = new ArrayList<>();
  private final List<Stretch> stretches = new ArrayList<>(List.of(new Stretch(0, 0)));

  /** Counts records as its samples. */
  private final StampedClock clock;

  private double firstStampS;
  private double nextStampS;
  private long firstDisorder = -1;
  private long malformed;

  private EdfAnnotations(BinaryFile file, EdfHeader header, double rateHz) {
    this.file = file;
    this.header = header;
    this.toleranceS = Math.max(0.5 / rateHz, STAMP_ROUNDING_S);
    this.clock = new StampedClock(1 / header.recordS());
  }

  /** Scans the annotation signals of every record, holding one block at a time. */
  static EdfAnnotations scan(BinaryFile file, EdfHeader header, double rateHz, Warnings warnings) {
    EdfAnnotations found = new EdfAnnotations(file, header, rateHz);
    if (!header.annotations().isEmpty()) {
      found.scanRecords();
    } else if (header.isDiscontinuous()) {
      found.firstDisorder = 0;
    }
    found.settle(warnings);
    return found;
  }

  List<Event> events() {
    return events;
  }

  /** Where data were cut or joined before BrainVision Analyzer or EEGLAB exported them. */
  List<Double> joinsS() {
    return events.stream().filter(Event::marksJoin).map(Event::onsetS).toList();
  }

  List<Stretch> stretches() {
    return stretches;
  }

  private void scanRecords() {
    int recordBytes = header.recordBytes();
    boolean small = recordBytes < SMALL_RECORD_BYTES;
    int perBlock = small ? BinaryFile.BLOCK_BYTES / recordBytes : 1;
    int longest = header.annotations().stream().mapToInt(EdfSignal::samples).max().orElse(0);
    byte[] text = new byte[longest * header.type().bytes()];
    try (BinaryFile.Block block = file.block()) {
      ByteBuffer records = ByteBuffer.allocate(0);
      for (long r = 0; r < header.recordCount(); r++) {
        int within = (int) (r % perBlock);
        if (small && within == 0) {
          records =
              block.read(
                  header.position(r),
                  (int) Math.min(perBlock, header.recordCount() - r) * recordBytes);
        }
        for (int a = 0; a < header.annotations().size(); a++) {
          EdfSignal signal = header.annotations().get(a);
          int length = signal.samples() * header.type().bytes();
          if (small) {
            records.get(within * recordBytes + signal.offset(), text, 0, length);
          } else {
            block.read(header.position(r) + signal.offset(), length).get(text, 0, length);
          }
          double stampS = parse(text, length);
          if (a == 0) {
            place(r, stampS);
          }
        }
      }
    }
  }

  /** Collects the events of one signal in one record; returns its time stamp, or NaN. */
  private double parse(byte[] text, int length) {
    double stampS = Double.NaN;
    for (int from = 0; from < length; from++) {
      if (text[from] != 0) {
        int to = indexOf(text, (byte) 0, from, length);
        double onsetS = parseList(text, from, to);
        stampS = from == 0 ? onsetS : stampS;
        from = to;
      }
    }
    return stampS;
  }

  /** Returns the list's onset if its first text is empty, else NaN. */
  private double parseList(byte[] text, int from, int to) {
    int end = indexOf(text, TEXT_END, from, to);
    Timing timing = Timing.parse(new String(text, from, end - from, StandardCharsets.ISO_8859_1));
    if (end == to || Double.isNaN(timing.onsetS)) {
      malformed++;
      return Double.NaN;
    }
    double stampS = end + 1 == to || text[end + 1] == TEXT_END ? timing.onsetS : Double.NaN;
    for (int start = end + 1; start < to; start = end + 1) {
      end = indexOf(text, TEXT_END, start, to);
      String label = end > start ? Text.decode(text, start, end).strip() : "";
      if (label.isEmpty()) {
        continue;
      }
      if (from == 0 && end + 1 < to && RUN_ON_STAMP.matcher(label).matches()) {
        timing = Timing.parse(label); // Nihon Kohden omits the zero byte that ends the first list.
      } else if (Double.isFinite(timing.onsetS)) {
        events.add(new Event(timing.onsetS, timing.durationS, label));
        Limits.require(file.path(), events.size(), Limits.EVENTS, "or more annotations");
      }
    }
    return stampS;
  }

  private record Timing(double onsetS, double durationS) {
    /** Over 30,000 years, and far from any overflow. */
    private static final double LONGEST_S = 1e12;

    static Timing parse(String text) {
      int split = text.indexOf(DURATION_START);
      double onsetS = Text.number(split < 0 ? text : text.substring(0, split));
      double durationS = split < 0 ? 0 : Text.number(text.substring(split + 1));
      return new Timing(
          Math.abs(onsetS) < LONGEST_S ? onsetS : Double.NaN, durationS > 0 ? durationS : 0);
    }
  }

  private static int indexOf(byte[] text, byte wanted, int from, int to) {
    int at = from;
    while (at < to && text[at] != wanted) {
      at++;
    }
    return at;
  }

  /**
   * Compares with the last record only, so that a rounded record duration never adds up to a gap.
   */
  private void place(long record, double stampS) {
    boolean stamped = !Double.isNaN(stampS);
    clock.add(stampS, 1, toleranceS / header.recordS());
    if (record == 0 && stamped) {
      firstStampS = stampS;
      nextStampS = stampS;
    }
    boolean disordered = stamped ? stampS < nextStampS - toleranceS : header.isDiscontinuous();
    if (disordered && firstDisorder < 0) {
      firstDisorder = record;
    }
    if (stampS > nextStampS + toleranceS && firstDisorder < 0) {
      stretches.add(new Stretch(record, stampS - firstStampS));
      Limits.require(file.path(), stretches.size(), Limits.EVENTS, "or more gaps");
    }
    nextStampS = (stamped ? stampS : nextStampS) + header.recordS();
  }

  private void settle(Warnings warnings) {
    events.replaceAll(e -> new Event(e.onsetS() - firstStampS, e.durationS(), e.label()));
    if (firstDisorder < 0) {
      followDrift(warnings);
    }
    readChannelSuffixes();
    if (malformed > 0) {
      warnings.add(
          file.path(),
          "has " + Words.count(malformed, "annotation") + " without a readable time, now skipped");
    }
    if (firstDisorder >= 0 && header.isDiscontinuous()) {
      throw new InputException(
          file.path(),
          "it is discontinuous, and record "
              + (firstDisorder + 1)
              + " has no time stamp or starts before the one before it ends",
          "Export the recording again, as continuous files if the program allows it.");
    }
    if (firstDisorder >= 0) {
      stretches.subList(1, stretches.size()).clear();
      warnings.add(
          file.path(),
          "has time stamps that run backward from record "
              + (firstDisorder + 1)
              + "; it is marked continuous, and was read so");
    } else if (stretches.size() > 1) {
      warnings.add(
          file.path(),
          (header.isDiscontinuous() ? "has " : "is marked continuous, but its time stamps show ")
              + Words.count(stretches.size() - 1, "gap")
              + ", the first ending at "
              + Numbers.brief(stretches.get(1).onsetS)
              + " s; the samples in a gap are NaN");
    }
  }

  /**
   * EDFbrowser and MNE-Python write an annotation of some channels once for each, as text@@label.
   */
  private void readChannelSuffixes() {
    ChannelMarks marks =
        new ChannelMarks(header.signals().stream().map(EdfSignal::channel).toList());
    for (Event event : events) {
      int mark = event.label().lastIndexOf("@@");
      List<Integer> channels =
          mark > 0 ? marks.named(event.label().substring(mark + 2)) : List.of();
      marks.add(
          channels.isEmpty()
              ? event
              : new Event(event.onsetS(), event.durationS(), event.label().substring(0, mark)),
          channels);
    }
    events.clear();
    events.addAll(marks.events());
  }

  /**
   * Annotations are timed on the clock of the stamps. Where the header's record duration is rounded
   * or nominal, that runs ahead of the samples' clock or behind it, and each event must stay with
   * its sample.
   */
  private void followDrift(Warnings warnings) {
    double nominalHz = 1 / header.recordS();
    double factor = clock.rateHz(nominalHz, stretches.size() * toleranceS * nominalHz) / nominalHz;
    if (factor == 1 || events.isEmpty()) {
      return;
    }
    NavigableSet<Double> startsS = new TreeSet<>(stretches.stream().map(Stretch::onsetS).toList());
    events.replaceAll(
        e -> {
          double startS = Objects.requireNonNullElse(startsS.floor(e.onsetS()), 0.0);
          return new Event(startS + (e.onsetS() - startS) * factor, e.durationS(), e.label());
        });
    warnings.add(
        file.path(),
        "has records of "
            + Numbers.format(header.recordS())
            + " s by its header, and of "
            + Numbers.format(header.recordS() / factor, 9)
            + " s by their time stamps; the header's rate holds, and each annotation was kept at its sample");
  }
}
