package org.heschl.format;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.heschl.recording.Span;

/**
 * Places the samples that a file stores end to end on the recording's clock. What lies between two
 * stretches is a gap, which reads as NaN; two that touch have a break between them.
 */
public final class Timeline {
  /** Reads stored samples, counted without the gaps. No call reaches across two stretches. */
  @FunctionalInterface
  public interface Decoder {
    /** As {@link org.heschl.recording.Recording#read(int[], long, int, float[][], int)}. */
    void read(int[] channels, long stored, int count, float[][] into, int offset);
  }

  private final List<Span> stretches;
  private final long[] clockStarts;
  private final long[] storedStarts;
  private final List<Span> gaps;

  /** Takes the unbroken stretches on the clock, in order: at least one, and none empty. */
  public Timeline(List<Span> stretches) {
    this.stretches = List.copyOf(stretches);
    this.clockStarts = new long[stretches.size()];
    this.storedStarts = new long[stretches.size()];
    List<Span> between = new ArrayList<>();
    long stored = 0;
    long gapStart = 0;
    for (int s = 0; s < stretches.size(); s++) {
      Span stretch = stretches.get(s);
      if (s > 0 || stretch.start() > 0) {
        between.add(new Span(gapStart, stretch.start()));
      }
      clockStarts[s] = stretch.start();
      storedStarts[s] = stored;
      stored += stretch.length();
      gapStart = stretch.end();
    }
    this.gaps = List.copyOf(between);
  }

  /** A clock without gaps that has a break before each of some samples. */
  public static Timeline withBreaks(long sampleCount, Collection<Long> breaks) {
    return new Timeline(List.of(new Span(0, sampleCount))).brokenAt(breaks);
  }

  /** The clock of some epochs of one length, end to end. */
  public static Timeline ofEpochs(long count, long length) {
    return new Timeline(
        LongStream.range(0, count).mapToObj(k -> new Span(k * length, (k + 1) * length)).toList());
  }

  /** The length of the pieces, if there are breaks and they cut a clock evenly. */
  public static Optional<Long> epochLength(List<Span> gaps, long sampleCount) {
    long length = sampleCount / (gaps.size() + 1);
    boolean even =
        !gaps.isEmpty()
            && sampleCount % (gaps.size() + 1) == 0
            && IntStream.range(0, gaps.size())
                .allMatch(k -> gaps.get(k).equals(new Span((k + 1) * length, (k + 1) * length)));
    return even ? Optional.of(length) : Optional.empty();
  }

  /** This clock with a break before each of some samples; any outside a stretch are ignored. */
  public Timeline brokenAt(Collection<Long> breaks) {
    TreeSet<Long> cuts = new TreeSet<>(breaks);
    List<Span> pieces = new ArrayList<>();
    for (Span stretch : stretches) {
      long start = stretch.start();
      for (long cut : cuts.subSet(start, false, stretch.end(), false)) {
        pieces.add(new Span(start, cut));
        start = cut;
      }
      pieces.add(new Span(start, stretch.end()));
    }
    return new Timeline(pieces);
  }

  /** The length of the clock, gaps included. */
  public long sampleCount() {
    return stretches.get(stretches.size() - 1).end();
  }

  /** The gaps and breaks, in order. */
  public List<Span> gaps() {
    return gaps;
  }

  /** The stored samples of the stretch that holds a stored sample. */
  public Span storedStretch(long stored) {
    int s = lastNotAbove(storedStarts, stored);
    return new Span(storedStarts[s], storedStarts[s] + stretches.get(s).length());
  }

  /** Reads a span of the clock. */
  public void read(
      Decoder decoder, int[] channels, long start, int count, float[][] into, int offset) {
    Objects.checkFromIndexSize(start, count, sampleCount());
    long end = start + count;
    long at = start;
    for (int s = lastNotAbove(clockStarts, start); at < end; s++) {
      long from = Math.min(end, Math.max(at, clockStarts[s]));
      for (int c = 0; from > at && c < channels.length; c++) {
        Arrays.fill(into[c], offset + (int) (at - start), offset + (int) (from - start), Float.NaN);
      }
      at = Math.max(from, Math.min(end, stretches.get(s).end()));
      if (at > from) {
        long stored = storedStarts[s] + from - clockStarts[s];
        decoder.read(channels, stored, (int) (at - from), into, offset + (int) (from - start));
      }
    }
  }

  private static int lastNotAbove(long[] sorted, long value) {
    int found = Arrays.binarySearch(sorted, value);
    return found >= 0 ? found : Math.max(0, -found - 2);
  }
}
