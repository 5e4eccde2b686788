package org.heschl.testkit;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;

/** Writes EDF and BDF files for tests, with any of the oddities that real ones have. */
public final class EdfWriter {
  private static final int ANNOTATION_BYTES = 120;

  /** Digital and physical ranges that make one stored step a tenth of the unit. */
  private static final List<String> TENTHS = List.of("-3276.8", "3276.7", "-32768", "32767");

  private record Signal(
      String label, String unit, int perRecord, List<String> range, IntFunction<Integer> stored) {}

  private final List<Signal> signals = new ArrayList<>();
  private final Map<Integer, String> annotations = new HashMap<>();
  private final int records;
  private final String recordDuration;
  private int sampleBytes = 2;
  private String reserved = "";
  private String statedRecords;
  private Charset charset = StandardCharsets.UTF_8;
  private IntFunction<String> stamps;

  /** Starts a plain EDF file of some records, each of a duration spelt as in the header. */
  public EdfWriter(int records, String recordDuration) {
    this.records = records;
    this.recordDuration = recordDuration;
    this.statedRecords = Integer.toString(records);
    this.stamps =
        r -> "+" + new BigDecimal(recordDuration).multiply(BigDecimal.valueOf(r)).toPlainString();
  }

  /** Makes it BDF. */
  public EdfWriter bdf() {
    sampleBytes = 3;
    return this;
  }

  /** Gives it an annotation signal, and marks it 'C' or 'D'. */
  public EdfWriter plus(char kind) {
    reserved = "DF+" + kind;
    return this;
  }

  /** Sets the time at which each record starts. */
  public EdfWriter stamps(double... startsS) {
    stamps = r -> "+" + BigDecimal.valueOf(startsS[r]).toPlainString();
    return this;
  }

  /** Writes something other than the true number of records in the header. */
  public EdfWriter statedRecords(String text) {
    statedRecords = text;
    return this;
  }

  /** Sets the encoding of all text. */
  public EdfWriter charset(Charset encoding) {
    charset = encoding;
    return this;
  }

  /**
   * Adds a signal whose stored step is a tenth of its unit; its samples fill the records evenly.
   */
  public EdfWriter signal(String label, String unit, int[] stored) {
    return signal(label, unit, stored, TENTHS);
  }

  /** Adds a signal with its physical minimum and maximum, then its digital ones. */
  public EdfWriter signal(String label, String unit, int[] stored, List<String> range) {
    signals.add(new Signal(label, unit, stored.length / records, range, i -> stored[i]));
    return this;
  }

  /** Adds an annotation to a record; {@code onset} is spelt as in the file, such as "+1.5". */
  public EdfWriter annotation(int record, String onset, String duration, String text) {
    return annotationBytes(
        record, onset + (duration.isEmpty() ? "" : "\25" + duration) + "\24" + text + "\24\0");
  }

  /** Adds any text after a record's time stamp. */
  public EdfWriter annotationBytes(int record, String text) {
    annotations.merge(record, text, String::concat);
    return this;
  }

  /** Writes the file, and returns its path. */
  public Path write(Path file) throws IOException {
    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file))) {
      writeHeader(out);
      for (int r = 0; r < records; r++) {
        for (Signal signal : signals) {
          for (int i = r * signal.perRecord; i < (r + 1) * signal.perRecord; i++) {
            int value = signal.stored.apply(i);
            for (int b = 0; b < sampleBytes; b++) {
              out.write(value >> (8 * b));
            }
          }
        }
        if (!reserved.isEmpty()) {
          String text = stamps.apply(r) + "\24\24\0" + annotations.getOrDefault(r, "");
          out.write(Arrays.copyOf(text.getBytes(charset), ANNOTATION_BYTES));
        }
      }
    }
    return file;
  }

  private void writeHeader(OutputStream out) throws IOException {
    String letter = sampleBytes == 3 ? "B" : "E";
    List<Signal> all = new ArrayList<>(signals);
    if (!reserved.isEmpty()) {
      all.add(
          new Signal(
              letter + "DF Annotations", "", ANNOTATION_BYTES / sampleBytes, TENTHS, i -> 0));
    }
    out.write(sampleBytes == 3 ? 0xFF : '0');
    field(out, sampleBytes == 3 ? "BIOSEMI" : "", 7);
    field(out, "X X X X", 80);
    field(out, "Startdate X X X X", 80);
    field(out, "01.01.0000.00.00", 16);
    field(out, Integer.toString(256 * (all.size() + 1)), 8);
    field(out, reserved.isEmpty() ? "" : letter + reserved, 44);
    field(out, statedRecords, 8);
    field(out, recordDuration, 8);
    field(out, Integer.toString(all.size()), 4);
    fields(out, all, Signal::label, 16);
    fields(out, all, signal -> "", 80);
    fields(out, all, Signal::unit, 8);
    for (int bound : new int[] {0, 1, 2, 3}) {
      fields(out, all, signal -> signal.range.get(bound), 8);
    }
    fields(out, all, signal -> "", 80);
    fields(out, all, signal -> Integer.toString(signal.perRecord), 8);
    fields(out, all, signal -> "", 32);
  }

  private void fields(OutputStream out, List<Signal> all, Function<Signal, String> text, int width)
      throws IOException {
    for (Signal signal : all) {
      field(out, text.apply(signal), width);
    }
  }

  private void field(OutputStream out, String text, int width) throws IOException {
    out.write((text + " ".repeat(width)).getBytes(charset), 0, width);
  }
}
