package org.heschl.analysis.timescales;

import java.util.List;
import java.util.stream.IntStream;
import org.heschl.parallel.Workers;
import org.heschl.recording.Recording;
import org.heschl.recording.Span;
import org.heschl.signal.Breaks;
import org.heschl.signal.Screening;

/** One recording, cut down to the contacts that are read, with what a first pass found in it. */
final class Run {
  private final Recording recording;
  private final int[] all;
  private final Breaks breaks;
  private final List<Screening> screenings;
  private final List<Breaks> holes;

  Run(Recording recording, Workers workers) {
    this.recording = recording;
    this.all = IntStream.range(0, recording.channels().size()).toArray();
    this.breaks = Breaks.of(recording);
    this.screenings = Screening.of(recording, all, workers);
    this.holes =
        screenings.stream()
            .map(found -> new Breaks(recording.sampleCount(), found.nonFinite()))
            .toList();
  }

  Recording recording() {
    return recording;
  }

  /** The gaps and bad spans that all contacts share. */
  Breaks breaks() {
    return breaks;
  }

  Screening screening(int contact) {
    return screenings.get(contact);
  }

  /** The stretches of NaN in one contact. */
  Breaks holes(int contact) {
    return holes.get(contact);
  }

  boolean isFinite(Lead lead, Span span) {
    return holes(lead.plus()).isClean(span.start(), span.end())
        && (lead.minus() < 0 || holes(lead.minus()).isClean(span.start(), span.end()));
  }

  /** A lead's mean over the run. */
  float mean(Lead lead) {
    return (float)
        (screening(lead.plus()).mean() - (lead.minus() < 0 ? 0 : screening(lead.minus()).mean()));
  }

  /**
   * Room for a span of every contact, and a last row of zeros to subtract where there is no pair.
   */
  float[][] newBuffer(int samples) {
    return new float[all.length + 1][samples];
  }

  void read(long start, int count, float[][] buffer) {
    recording.read(all, start, count, buffer, 0);
  }

  /** The row of a buffer to subtract from the lead's first contact. */
  static float[] reference(Lead lead, float[][] buffer) {
    return buffer[lead.minus() < 0 ? buffer.length - 1 : lead.minus()];
  }
}
