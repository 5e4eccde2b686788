package org.heschl.format.edf;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import org.heschl.format.BinaryFile;
import org.heschl.format.CodePage;
import org.heschl.format.Limits;
import org.heschl.format.SampleType;
import org.heschl.format.Scale;
import org.heschl.format.Text;
import org.heschl.format.Unit;
import org.heschl.format.Warnings;
import org.heschl.recording.Channel;
import org.heschl.recording.ChannelType;
import org.heschl.recording.InputException;
import org.heschl.recording.Table;
import org.heschl.recording.Words;

/**
 * The header of an EDF or BDF file: 256 bytes of text, then 256 for each signal, stored field by
 * field. The patient, the date and the filters are not needed, so no fault in them matters.
 *
 * @param format "EDF", "EDF+C", "EDF+D", or the same with BDF
 * @param recordCount the whole records that the file holds, whatever the header says
 * @param signals those that hold samples
 * @param annotations those that hold text
 */
record EdfHeader(
    String format,
    SampleType type,
    int headerBytes,
    int recordBytes,
    long recordCount,
    double recordS,
    List<EdfSignal> signals,
    List<EdfSignal> annotations) {

  private static final int PART_BYTES = 256;
  private static final String EXPORT_AGAIN = "Correct the header, or export the recording again.";

  /** A field that each signal has: the bytes of all earlier fields of one signal, and its own. */
  private enum Field {
    LABEL(0, 16, "label"),
    UNIT(96, 8, "unit"),
    PHYSICAL_MINIMUM(104, 8, "physical minimum"),
    PHYSICAL_MAXIMUM(112, 8, "physical maximum"),
    DIGITAL_MINIMUM(120, 8, "digital minimum"),
    DIGITAL_MAXIMUM(128, 8, "digital maximum"),
    SAMPLES(216, 8, "number of samples in a record");

    final int before;
    final int width;
    final String words;

    Field(int before, int width, String words) {
      this.before = before;
      this.width = width;
      this.words = words;
    }
  }

  static EdfHeader read(BinaryFile file, Warnings warnings) {
    return new Parser(file, warnings).header();
  }

  private EdfHeader withSignals(List<EdfSignal> others) {
    return new EdfHeader(
        format, type, headerBytes, recordBytes, recordCount, recordS, others, annotations);
  }

  boolean isDiscontinuous() {
    return format.endsWith("+D");
  }

  /** The position of a record in the file. */
  long position(long record) {
    return headerBytes + record * recordBytes;
  }

  private static final class Parser {
    private final BinaryFile file;
    private final Path path;
    private final Warnings warnings;
    private final List<String> uncalibrated = new ArrayList<>();
    private final List<String> tooWide = new ArrayList<>();

    /**
     * The offsets of the triggers whose range, such as 0 to 255, does not lie round 0 as a gain's
     * does.
     */
    private final Set<Integer> ownRanges = new HashSet<>();

    private byte[] bytes = {};
    private SampleType type = SampleType.INT16;
    private CodePage page = CodePage.LATIN_1;
    private int signalCount;

    Parser(BinaryFile file, Warnings warnings) {
      this.file = file;
      this.path = file.path();
      this.warnings = warnings;
    }

    EdfHeader header() {
      type = sampleType();
      bytes = file.read(0, PART_BYTES).array();
      signalCount = whole(text(252, 4), "the number of signals");
      int headerBytes = PART_BYTES * (signalCount + 1);
      bytes = file.read(0, headerBytes).array();
      page = CodePage.of(bytes, PART_BYTES, PART_BYTES + Field.LABEL.width * signalCount);
      if (type == SampleType.INT16 && holdsBdfSamples(headerBytes)) {
        warnings.add(
            path,
            "starts as an EDF file does, but its size and name are those of BDF; it was read so");
        type = SampleType.INT24;
      }
      List<EdfSignal> signals = new ArrayList<>();
      List<EdfSignal> annotations = new ArrayList<>();
      long recordBytes = 0;
      for (int s = 0; s < signalCount; s++) {
        String label = text(Field.LABEL, s);
        int samples = whole(text(Field.SAMPLES, s), describe(Field.SAMPLES, s));
        if (EdfSignal.namesAnnotations(label)) {
          Limits.require(path, samples, Limits.HEADER_BYTES / 4, "annotation samples in a record");
          Channel channel = new Channel(label, ChannelType.MISC, Table.MISSING);
          annotations.add(new EdfSignal(channel, Scale.NONE, samples, (int) recordBytes));
        } else if (samples > 0) {
          signals.add(signal(s, samples, (int) recordBytes));
        } else {
          warnings.add(
              path, "has no samples of signal " + Text.quoted(label) + ", which was left out");
        }
        recordBytes += (long) samples * type.bytes();
        Limits.require(path, recordBytes, Integer.MAX_VALUE, "bytes in a record");
      }
      requireSignals(signals, annotations);
      int dataStart = dataStart(headerBytes, recordBytes);
      long records = recordCount(file.size() - dataStart, recordBytes);
      double recordS = number(text(244, 8), "the duration of a record");
      return withTriggersJudged(
          new EdfHeader(
              format(),
              type,
              dataStart,
              (int) recordBytes,
              records,
              recordS,
              signals,
              annotations));
    }

    private EdfHeader withTriggersJudged(EdfHeader stated) {
      return stated.withSignals(
          stated.signals.stream()
              .map(
                  s ->
                      s.isTrigger()
                          ? s.withScale(
                              TriggerScale.of(
                                  file, stated, s, ownRanges.contains(s.offset()), warnings))
                          : s)
              .toList());
    }

    private SampleType sampleType() {
      bytes = file.read(0, (int) Math.max(1, Math.min(8, file.size()))).array();
      if (bytes[0] == (byte) 0xFF && text(1, bytes.length - 1).equals("BIOSEMI")) {
        return SampleType.INT24;
      }
      if (text(0, bytes.length).equals("0")) {
        return SampleType.INT16;
      }
      throw new InputException(
          path,
          "it does not start as an EDF or BDF file does",
          "Check that the extension is that of its format, or export the recording again.");
    }

    /** Some programs write BDF under the first field of EDF. */
    private boolean holdsBdfSamples(int headerBytes) {
      double samples =
          IntStream.range(0, signalCount)
              .mapToDouble(s -> Text.number(text(Field.SAMPLES, s)))
              .sum();
      boolean named =
          path.toString().toLowerCase(Locale.ROOT).endsWith(".bdf")
              || text(192, 44).matches("(?s)(24BIT|BDF).*");
      return named && headerBytes + 3 * samples * Text.number(text(236, 8)) == (double) file.size();
    }

    private String format() {
      String reserved = text(192, 44);
      return (type == SampleType.INT24 ? "BDF" : "EDF")
          + (reserved.startsWith("DF+C", 1) ? "+C" : reserved.startsWith("DF+D", 1) ? "+D" : "");
    }

    private void requireSignals(List<EdfSignal> signals, List<EdfSignal> annotations) {
      if (signals.isEmpty()) {
        throw new InputException(
            path,
            annotations.isEmpty() ? "it holds no signals" : "it holds no signals, only annotations",
            "Name the file that holds the recording itself.");
      }
      if (!uncalibrated.isEmpty()) {
        warnings.add(
            path,
            "gives no usable physical or digital range for "
                + Words.list(uncalibrated)
                + ", whose values are left as stored");
      }
      if (!tooWide.isEmpty()) {
        warnings.add(
            path,
            "gives a digital range beyond 16 signed bits for "
                + Words.list(tooWide)
                + ". The samples were read as signed, as EDF demands; look for jumps in them");
      }
    }

    /** Of two lengths of the header, one holds only if it accounts for every byte of the file. */
    private int dataStart(int headerBytes, long recordBytes) {
      double stated = Text.number(text(184, 8));
      if (stated == headerBytes) {
        return headerBytes;
      }
      String clause =
          "gives its header's length as "
              + Text.quoted(text(184, 8))
              + " bytes, where its signals need "
              + headerBytes;
      double fitting = (double) file.size() - Text.number(text(236, 8)) * recordBytes;
      boolean padded = fitting == stated && stated > headerBytes && stated <= Limits.HEADER_BYTES;
      if (fitting != headerBytes && !padded) {
        throw new InputException(path, "it " + clause, EXPORT_AGAIN);
      }
      warnings.add(path, clause + "; " + (int) fitting + " fits its size, and was used");
      return (int) fitting;
    }

    private long recordCount(long dataBytes, long recordBytes) {
      long held = dataBytes / recordBytes;
      if (held == 0) {
        throw new InputException(
            path,
            "it is cut short: a record takes "
                + recordBytes
                + " bytes, and "
                + dataBytes
                + " follow the header",
            "Copy or export the file again.");
      }
      if (Text.number(text(236, 8)) != held || dataBytes % recordBytes != 0) {
        warnings.add(
            path,
            "gives its record count as "
                + Text.quoted(text(236, 8))
                + " and holds "
                + Words.count(held, "whole record")
                + ", which were read"
                + (dataBytes % recordBytes != 0
                    ? "; the cut-short record at its end was dropped"
                    : ""));
      }
      return held;
    }

    private EdfSignal signal(int s, int samples, int offset) {
      String label = text(Field.LABEL, s);
      if (EdfSignal.namesTrigger(label)) {
        return new EdfSignal(
            new Channel(label, ChannelType.TRIG, Table.MISSING),
            codeScale(s, offset),
            samples,
            offset);
      }
      double physicalLow = number(Field.PHYSICAL_MINIMUM, s);
      double digitalLow = number(Field.DIGITAL_MINIMUM, s);
      double gain =
          (number(Field.PHYSICAL_MAXIMUM, s) - physicalLow)
              / (number(Field.DIGITAL_MAXIMUM, s) - digitalLow);
      Unit unit = Unit.parse(text(Field.UNIT, s));
      Scale scale = new Scale(gain, physicalLow - gain * digitalLow).times(unit.factor());
      if (type == SampleType.INT16
          && Math.max(digitalLow, number(Field.DIGITAL_MAXIMUM, s)) > 1 << 15) {
        tooWide.add(label);
      }
      // A physical range of zero is how a flat channel is often written, and it decodes as flat.
      if (!Double.isFinite(scale.gain() + scale.offset())) {
        uncalibrated.add(label);
        unit = Unit.COUNTS;
        scale = Scale.NONE;
      }
      return new EdfSignal(
          new Channel(label, EdfSignal.type(label, unit), unit.symbol()), scale, samples, offset);
    }

    /** What the header states for a trigger. {@link TriggerScale} judges whether it is meant. */
    private Scale codeScale(int s, int offset) {
      double low = Text.number(text(Field.PHYSICAL_MINIMUM, s));
      double high = Text.number(text(Field.PHYSICAL_MAXIMUM, s));
      double digitalLow = Text.number(text(Field.DIGITAL_MINIMUM, s));
      double gain = (high - low) / (Text.number(text(Field.DIGITAL_MAXIMUM, s)) - digitalLow);
      if (Math.abs(low + high) > Math.abs(high - low) / 2) {
        ownRanges.add(offset);
      }
      return Double.isFinite(gain) && gain != 0
          ? new Scale(gain, low - gain * digitalLow)
          : Scale.NONE;
    }

    private String describe(Field field, int signal) {
      return "the "
          + field.words
          + " of signal "
          + (signal + 1)
          + " ("
          + text(Field.LABEL, signal)
          + ")";
    }

    private double number(Field field, int signal) {
      return number(text(field, signal), describe(field, signal));
    }

    private double number(String text, String what) {
      double value = Text.number(text);
      if (Double.isNaN(value)) {
        throw new InputException(
            path,
            "in its header, " + what + " is " + Text.quoted(text) + ", which is not a number",
            EXPORT_AGAIN);
      }
      return value;
    }

    private int whole(String text, String what) {
      double value = number(text, what);
      if (value < 0 || value != Math.rint(value) || value >= Math.pow(10, text.length())) {
        throw new InputException(
            path,
            "in its header, " + what + " is " + Text.quoted(text) + ", which is not a count",
            EXPORT_AGAIN);
      }
      return (int) value;
    }

    private String text(Field field, int signal) {
      return text(PART_BYTES + field.before * signalCount + field.width * signal, field.width);
    }

    /** Some writers end a field with a zero byte, and leave anything after it. */
    private String text(int from, int width) {
      int to = from;
      while (to < from + width && bytes[to] != 0) {
        to++;
      }
      return Text.decode(bytes, from, to, () -> page).strip();
    }
  }
}
