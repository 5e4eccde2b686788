package org.heschl.format.ctf;

import java.nio.ByteOrder;
import java.nio.IntBuffer;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.heschl.format.BinaryFile;
import org.heschl.format.Limits;
import org.heschl.format.OpenFiles;
import org.heschl.format.SampleReader;
import org.heschl.format.SampleType;
import org.heschl.format.Scale;
import org.heschl.format.Timeline;
import org.heschl.format.Warnings;
import org.heschl.recording.InputException;
import org.heschl.recording.Words;

/**
 * The samples of a data set. After its signature each file holds whole trials, and a trial holds
 * channel after channel of 32-bit counts.
 */
final class Trials {
  private static final int SIGNATURE_BYTES = 8;

  private final NavigableMap<Long, BinaryFile> byFirstTrial = new TreeMap<>();
  private final int length;
  private final long trialBytes;
  private long count;

  Trials(Res4 header, List<Path> paths, OpenFiles files, Warnings warnings) {
    length = header.samplesPerTrial();
    trialBytes = 4L * length * header.channels().size();
    Path last = paths.get(paths.size() - 1);
    long spareBytes = 0;
    for (Path path : paths) {
      BinaryFile file = files.open(path, ByteOrder.BIG_ENDIAN);
      if (!Res4.text(file.read(0, SIGNATURE_BYTES), 0, SIGNATURE_BYTES).matches("MEG4.CP")) {
        throw Res4.damaged(path, "it does not open with MEG41CP");
      }
      byFirstTrial.put(count, file);
      count += (file.size() - SIGNATURE_BYTES) / trialBytes;
      spareBytes = (file.size() - SIGNATURE_BYTES) % trialBytes;
      if (count == 0 || (spareBytes > 0 && !path.equals(last))) {
        throw Res4.damaged(path, "it is cut short within a trial");
      }
    }
    Limits.require(last, count, Limits.EVENTS, "trials");
    compareWithHeader(header, paths, spareBytes > 0, warnings);
  }

  private void compareWithHeader(Res4 header, List<Path> paths, boolean ragged, Warnings warnings) {
    Path last = paths.get(paths.size() - 1);
    String held =
        Words.count(count, "whole trial") + ", and the header gives " + header.trialCount();
    if (count < header.trialCount() && !ragged) {
      // A full part is as near as whole trials come to 2 GiB; less can be an aborted acquisition.
      long lastBytes = (count - byFirstTrial.lastKey()) * trialBytes;
      boolean full =
          paths.size() > 1
              ? lastBytes == byFirstTrial.higherKey(0L) * trialBytes
              : lastBytes + trialBytes > Integer.MAX_VALUE;
      if (full) {
        throw new InputException(
            last,
            "the data set has " + held + ": its ." + paths.size() + "_meg4 file is missing",
            "Copy the whole .ds folder again.");
      }
    }
    if (count != header.trialCount() || ragged) {
      warnings.add(last, "ends the data after " + held + "; those present were read");
    }
  }

  long count() {
    return count;
  }

  /** Unscaled samples of one channel within one trial. */
  IntBuffer counts(int channel, long trial, int from, int samples) {
    Map.Entry<Long, BinaryFile> part = byFirstTrial.floorEntry(trial);
    long position = position(trial - part.getKey(), channel, from);
    return part.getValue().read(position, 4 * samples).asIntBuffer();
  }

  /** Reads the trials with these scales, one for each channel. */
  Timeline.Decoder decoder(List<Scale> scales) {
    NavigableMap<Long, SampleReader> readers = new TreeMap<>();
    byFirstTrial.forEach(
        (first, file) -> readers.put(first, new SampleReader(file, SampleType.INT32, scales)));
    return (channels, stored, wanted, into, offset) ->
        read(readers, channels, stored, wanted, into, offset);
  }

  private void read(
      NavigableMap<Long, SampleReader> readers,
      int[] channels,
      long stored,
      int wanted,
      float[][] into,
      int offset) {
    for (int done = 0; done < wanted; ) {
      long trial = (stored + done) / length;
      int from = (int) ((stored + done) % length);
      int samples = Math.min(wanted - done, length - from);
      Map.Entry<Long, SampleReader> part = readers.floorEntry(trial);
      for (int c = 0; c < channels.length; c++) {
        long position = position(trial - part.getKey(), channels[c], from);
        part.getValue().readRun(position, channels[c], samples, into[c], offset + done);
      }
      done += samples;
    }
  }

  private long position(long trialInFile, int channel, int sample) {
    return SIGNATURE_BYTES + trialInFile * trialBytes + 4 * ((long) channel * length + sample);
  }
}
