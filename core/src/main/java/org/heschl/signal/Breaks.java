package org.heschl.signal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.heschl.recording.Event;
import org.heschl.recording.Recording;
import org.heschl.recording.Span;

/**
 * The places in a signal that no filter, epoch or segment may use or reach across: gaps, spans
 * marked bad, and stretches of NaN. Every analysis takes their meaning from here.
 */
public final class Breaks {
  /** Keeps a time that lies on a sample from being rounded up to the next. */
  private static final double SLACK_SAMPLES = 1e-6;

  /** The column in which an event names the channels that it concerns, joined by commas. */
  public static final String CHANNEL = "channel";

  private final long sampleCount;
  private final List<Span> spans;

  /** Takes spans in any order; they may overlap, and reach outside the signal. */
  public Breaks(long sampleCount, List<Span> unusable) {
    this.sampleCount = sampleCount;
    List<Span> merged = new ArrayList<>();
    for (Span span : unusable.stream().sorted(Comparator.comparingLong(Span::start)).toList()) {
      if (span.end() <= 0 || span.start() >= sampleCount) {
        continue;
      }
      long start = Math.max(0, span.start());
      long end = Math.min(sampleCount, span.end());
      int last = merged.size() - 1;
      if (last >= 0 && start <= merged.get(last).end()) {
        merged.set(last, new Span(merged.get(last).start(), Math.max(end, merged.get(last).end())));
      } else {
        merged.add(new Span(start, end));
      }
    }
    this.spans = List.copyOf(merged);
  }

  /**
   * The breaks that all channels share: the gaps, and the samples in {@code [onset, onset +
   * duration)} of each bad event that names no channel. A bad event without a duration is a cut
   * between two samples.
   */
  public static Breaks of(Recording recording) {
    List<Span> spans = new ArrayList<>(recording.gaps());
    for (Event event : recording.events()) {
      if (event.marksBadTime() && event.column(CHANNEL).isEmpty()) {
        spans.add(span(event, recording.samplingRateHz()));
      }
    }
    return new Breaks(recording.sampleCount(), spans);
  }

  /** The samples that an event covers. */
  public static Span span(Event event, double rateHz) {
    double endS = event.onsetS() + (event.durationS() > 0 ? event.durationS() : 0);
    return new Span(firstSampleFrom(event.onsetS(), rateHz), firstSampleFrom(endS, rateHz));
  }

  /** The first sample at or after a time. */
  public static long firstSampleFrom(double timeS, double rateHz) {
    return (long) Math.ceil(timeS * rateHz - SLACK_SAMPLES);
  }

  /** Finds the stretches of NaN or infinity in samples that begin at sample {@code start}. */
  public static List<Span> nonFinite(float[] samples, int count, long start) {
    List<Span> found = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      if (!Float.isFinite(samples[i])) {
        int from = i;
        while (i < count && !Float.isFinite(samples[i])) {
          i++;
        }
        found.add(new Span(start + from, start + i));
      }
    }
    return found;
  }

  /** These breaks and some more. */
  public Breaks plus(List<Span> more) {
    List<Span> all = new ArrayList<>(spans);
    all.addAll(more);
    return new Breaks(sampleCount, all);
  }

  /** The breaks in order, merged where they touch. */
  public List<Span> spans() {
    return spans;
  }

  /** How many samples lie in breaks. */
  public long lostSamples() {
    return spans.stream().mapToLong(Span::length).sum();
  }

  /** How many do not. */
  public long cleanSamples() {
    return sampleCount - lostSamples();
  }

  /** The samples of the longest unbroken stretch; 0 if there is none. */
  public long longestStretch() {
    return cleanStretches().stream().mapToLong(Span::length).max().orElse(0);
  }

  /** Whether samples {@code start} to {@code end - 1} all exist, and no break lies among them. */
  public boolean isClean(long start, long end) {
    int low = 0;
    int high = spans.size();
    while (low < high) { // Finds the first break that ends after the start.
      int middle = (low + high) >>> 1;
      if (spans.get(middle).end() <= start) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return start >= 0
        && end <= sampleCount
        && (low == spans.size() || spans.get(low).start() >= end);
  }

  /** The unbroken stretches between the breaks, in order; none is empty. */
  public List<Span> cleanStretches() {
    List<Span> stretches = new ArrayList<>();
    long from = 0;
    for (Span span : spans) {
      if (span.start() > from) {
        stretches.add(new Span(from, span.start()));
      }
      from = span.end();
    }
    if (from < sampleCount) {
      stretches.add(new Span(from, sampleCount));
    }
    return stretches;
  }

  /** The unbroken stretches, cut into pieces of at most so many samples. */
  public List<Span> cleanPieces(long longest) {
    List<Span> pieces = new ArrayList<>();
    for (Span stretch : cleanStretches()) {
      for (long start = stretch.start(); start < stretch.end(); start += longest) {
        pieces.add(new Span(start, Math.min(stretch.end(), start + longest)));
      }
    }
    return pieces;
  }

  /** The breaks within a part of the signal, counted from its start. */
  public Breaks within(Span part) {
    return new Breaks(
        part.length(),
        spans.stream()
            .map(s -> new Span(s.start() - part.start(), s.end() - part.start()))
            .toList());
  }

  /** The breaks within some parts that are laid end to end, with a cut at each join. */
  public Breaks within(List<Span> parts) {
    List<Span> joined = new ArrayList<>();
    long before = 0;
    for (Span part : parts) {
      joined.add(new Span(before, before));
      for (Span span : within(part).spans) {
        joined.add(new Span(before + span.start(), before + span.end()));
      }
      before += part.length();
    }
    return new Breaks(before, joined);
  }

  /** Breaks wherever these leave signal, and nowhere else. */
  public Breaks inverse() {
    return new Breaks(sampleCount, cleanStretches());
  }
}
