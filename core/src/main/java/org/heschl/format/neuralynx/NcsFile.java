package org.heschl.format.neuralynx;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.heschl.format.BinaryFile;
import org.heschl.format.Limits;
import org.heschl.format.SampleType;
import org.heschl.format.Scale;
import org.heschl.format.Siblings;
import org.heschl.format.StampedClock;
import org.heschl.format.Warnings;
import org.heschl.recording.InputException;
import org.heschl.recording.Numbers;

/**
 * One channel's file. Each record has the time of its first sample in microseconds, a channel
 * number, a rate, how many of its samples are valid, and room for 512 of them in 16 bits.
 */
final class NcsFile {
  static final int RECORD_SAMPLES = 512;

  /** How far a stamp may lie from its place on an even clock. */
  static final double JITTER_SAMPLES = 1.5;

  private static final int SAMPLES_AT = 20;
  private static final int RECORD_BYTES = SAMPLES_AT + 2 * RECORD_SAMPLES;
  private static final int BLOCK_RECORDS = BinaryFile.BLOCK_BYTES / RECORD_BYTES;
  private static final int ROUGH_RECORDS = 1000;
  private static final int FEWEST_ROUGH_RECORDS = 16;
  private static final int FEWEST_ALIKE_RECORDS = 4;

  /** Receives the records that have samples, in order. */
  @FunctionalInterface
  interface Visitor {
    void visit(long record, long timeUs, int samples);
  }

  private final BinaryFile file;
  private final Header header;
  private final long recordCount;
  private final double nominalRateHz;
  private long firstTimeUs = -1;

  NcsFile(BinaryFile file, Warnings warnings) {
    this.file = file;
    header = Header.read(file, RECORD_BYTES);
    recordCount = (file.size() - Header.BYTES) / RECORD_BYTES;
    if ((file.size() - Header.BYTES) % RECORD_BYTES != 0) {
      warnings.add(file.path(), "ends within a record, which was left out");
    }
    for (long from = 0; from < recordCount && firstTimeUs < 0; from = 2 * from + 1) {
      scan(
          from,
          Math.min(recordCount, 2 * from + 1),
          (record, timeUs, samples) -> firstTimeUs = firstTimeUs < 0 ? timeUs : firstTimeUs);
    }
    nominalRateHz = isEmpty() ? Double.NaN : statedRateHz(warnings);
  }

  BinaryFile file() {
    return file;
  }

  String channelName() {
    String name = header.text("AcqEntName");
    return name.isEmpty() ? Siblings.stem(file.path()) : name;
  }

  boolean isEmpty() {
    return firstTimeUs < 0;
  }

  long firstTimeUs() {
    return firstTimeUs;
  }

  /**
   * Volts per count, negative where the amplifier inverted its input; NaN if the header lacks it.
   */
  double gain() {
    double volts = header.number("ADBitVolts");
    if (header.text("ADBitVolts").isEmpty()) {
      volts = 1e-6 * header.number("InputRange") / header.number("ADMaxValue");
    }
    boolean inverted = header.isOn("InputInverted", false);
    return volts != 0 && Double.isFinite(volts) ? inverted ? -volts : volts : Double.NaN;
  }

  /** By how long the filters delay the signal, unless the system corrected its stamps for that. */
  double uncorrectedDelayUs() {
    return header.isOn("DspDelayCompensation", true) ? 0 : header.filterDelayUs();
  }

  double nominalRateHz() {
    return nominalRateHz;
  }

  /**
   * The header gives a rate, and each record a whole number. Where a channel kept only every nth
   * sample, the header may give the converter's; the stamps then side with the record.
   */
  private double statedRateHz(Warnings warnings) {
    double ofHeader = header.number("SamplingFrequency");
    double ofRecord = file.read(Header.BYTES + 12L, 4).getInt();
    if (Double.isNaN(ofHeader)) {
      return Limits.requireRate(file.path(), ofRecord);
    }
    if (recordCount > 1 && !areNear(ofHeader, ofRecord)) {
      long stepUs = file.read(position(1), 8).getLong() - file.read(position(0), 8).getLong();
      if (areNear(RECORD_SAMPLES * 1e6 / stepUs, ofRecord)) {
        warnings.add(
            file.path(),
            "gives a rate of "
                + Numbers.brief(ofHeader)
                + " Hz in its header; the "
                + Numbers.brief(ofRecord)
                + " Hz of its records fit their time stamps, and were used");
        return Limits.requireRate(file.path(), ofRecord);
      }
    }
    return Limits.requireRate(file.path(), ofHeader);
  }

  private static boolean areNear(double rateHz, double nominalHz) {
    return Math.abs(rateHz - nominalHz) < nominalHz / 10;
  }

  /**
   * How far the next record may start from where one ends, and still follow on. Samples go missing
   * singly only where a record is short; after a full one a small step is the clock's jitter.
   */
  static double toleranceSamples(int samples) {
    return samples == RECORD_SAMPLES ? JITTER_SAMPLES : 0.5;
  }

  /** The nominal rate, unless the time stamps drift from it, as those of older systems do. */
  double rateHz() {
    StampedClock clock = new StampedClock(roughRateHz(nominalRateHz));
    // Two stamps may each be off, and opposite ways.
    scan(
        (record, timeUs, samples) ->
            clock.add((timeUs - firstTimeUs) / 1e6, samples, 2 * toleranceSamples(samples)));
    return clock.rateHz(nominalRateHz, JITTER_SAMPLES);
  }

  /** The median rate of the first records, of those within a tenth of the nominal one. */
  private double roughRateHz(double nominalHz) {
    long[] timesUs = new long[ROUGH_RECORDS];
    scan(
        0,
        Math.min(recordCount, ROUGH_RECORDS),
        (record, timeUs, samples) -> timesUs[(int) record] = timeUs);
    double[] rates =
        IntStream.range(1, ROUGH_RECORDS)
            .mapToDouble(i -> RECORD_SAMPLES * 1e6 / (timesUs[i] - timesUs[i - 1]))
            .filter(rateHz -> areNear(rateHz, nominalHz))
            .toArray();
    Arrays.sort(rates);
    // A few steps may each hold a gap, unless all are alike.
    boolean trusted =
        rates.length >= FEWEST_ROUGH_RECORDS
            || (rates.length >= FEWEST_ALIKE_RECORDS
                && RECORD_SAMPLES * (rates[rates.length - 1] / rates[0] - 1) <= JITTER_SAMPLES);
    return trusted ? rates[rates.length / 2] : nominalHz;
  }

  void scan(Visitor visitor) {
    scan(0, recordCount, visitor);
  }

  private void scan(long from, long to, Visitor visitor) {
    try (BinaryFile.Block block = file.block()) {
      for (long first = from; first < to; first += BLOCK_RECORDS) {
        int records = (int) Math.min(BLOCK_RECORDS, to - first);
        ByteBuffer bytes = block.read(position(first), records * RECORD_BYTES);
        for (int r = 0; r < records; r++) {
          long timeUs = bytes.getLong(r * RECORD_BYTES);
          int samples = bytes.getInt(r * RECORD_BYTES + 16);
          if (samples < 0 || samples > RECORD_SAMPLES || (samples > 0 && timeUs < 0)) {
            throw damaged(first + r, "has an impossible time or number of samples");
          }
          if (samples > 0) {
            visitor.visit(first + r, timeUs, samples);
          }
        }
      }
    }
  }

  InputException damaged(long record, String why) {
    return new InputException(
        file.path(),
        "its record " + (record + 1) + " " + why,
        "Copy the file again, or cut it there with Neuralynx's tools.");
  }

  /** Reads from a sample on, counted as if every record were full. */
  void read(long slot, int count, Scale scale, float[] into, int offset) {
    try (BinaryFile.Block block = file.block()) {
      for (int done = 0; done < count; ) {
        long first = (slot + done) / RECORD_SAMPLES;
        int records =
            (int) Math.min(BLOCK_RECORDS, (slot + count - 1) / RECORD_SAMPLES - first + 1);
        ByteBuffer bytes = block.read(position(first), records * RECORD_BYTES);
        for (int r = 0; r < records; r++) {
          int within = (int) ((slot + done) % RECORD_SAMPLES);
          int samples = Math.min(count - done, RECORD_SAMPLES - within);
          int at = r * RECORD_BYTES + SAMPLES_AT + 2 * within;
          SampleType.INT16.decode(
              bytes, at, 2, scale, into, offset + done, offset + done + samples);
          done += samples;
        }
      }
    }
  }

  private static long position(long record) {
    return Header.BYTES + record * RECORD_BYTES;
  }
}
