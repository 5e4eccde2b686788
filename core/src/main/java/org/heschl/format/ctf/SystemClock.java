package org.heschl.format.ctf;

import java.nio.IntBuffer;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.heschl.format.Timeline;
import org.heschl.format.Warnings;
import org.heschl.recording.Words;

/**
 * Reads from the clock channel what the header does not say: where the acquisition was stopped
 * within a trial, whose rest is then zeros, and which trials follow each other without a pause.
 */
final class SystemClock {
  private static final int BLOCK_SAMPLES = 4096;

  private final Res4 header;
  private final Trials trials;
  private final int length;
  private final int channel;

  SystemClock(Res4 header, Trials trials) {
    this.header = header;
    this.trials = trials;
    length = header.samplesPerTrial();
    channel =
        IntStream.range(0, header.channels().size())
            .filter(c -> header.channels().get(c).isClock())
            .findFirst()
            .orElse(-1);
  }

  Timeline timeline(Path folder, Warnings warnings) {
    long stored = trials.count() * length;
    boolean running = channel >= 0 && length > 1 && tick(0, 0) > 0;
    long valid = running ? samplesBeforeZeros() : stored;
    if (valid < stored) {
      warnings.add(
          folder,
          "was stopped within a trial; the "
              + Words.count(stored - valid, "sample")
              + " of zeros after that were left out");
    }
    // Without a clock, only trials that were cut round a trigger are known not to be adjacent.
    List<Long> breaks =
        LongStream.range(1, trials.count())
            .filter(trial -> trial * length < valid)
            .filter(trial -> running ? pausesBefore(trial) : header.samplesBeforeTrigger() != 0)
            .mapToObj(trial -> trial * length)
            .toList();
    if (!breaks.isEmpty()) {
      warnings.add(
          folder,
          "has trials that are not adjacent in time; they were joined end to end with "
              + Words.count(breaks.size(), "break"));
    }
    return Timeline.withBreaks(valid, breaks);
  }

  /** The counts from a sample to the next. The counter wraps round, as an int does. */
  private int tick(long trial, int sample) {
    IntBuffer two = trials.counts(channel, trial, sample, 2);
    return two.get(1) - two.get(0);
  }

  private boolean pausesBefore(long trial) {
    IntBuffer before = trials.counts(channel, trial - 1, length - 2, 2);
    int usual = before.get(1) - before.get(0);
    int across = trials.counts(channel, trial, 0, 1).get(0) - before.get(1);
    return Math.abs((long) across - usual) > Math.max(1, usual / 2);
  }

  private long samplesBeforeZeros() {
    for (long trial = trials.count() - 1; trial >= 0; trial--) {
      for (int end = length; end > 0; end -= BLOCK_SAMPLES) {
        int from = Math.max(0, end - BLOCK_SAMPLES);
        IntBuffer counts = trials.counts(channel, trial, from, end - from);
        for (int i = end - from - 1; i >= 0; i--) {
          if (counts.get(i) != 0) {
            return trial * length + from + i + 1;
          }
        }
      }
    }
    return 0;
  }
}
