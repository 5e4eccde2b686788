package org.heschl.signal.spectrum;

import static org.heschl.signal.spectrum.SegmentSpectra.SLICE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.heschl.recording.Span;
import org.heschl.signal.spectrum.SegmentScan.Piece;
import org.heschl.signal.spectrum.SegmentScan.Segment;

/**
 * Finds, in one segment, each run of samples on one side of a channel's mean that passes its limit.
 * The limits are known only after the {@link SegmentScan}, so the slices whose extremes pass them
 * are read again.
 *
 * @param length of the segment, in samples
 * @param pieces by channel, like {@code means} and {@code limits}
 */
public record ExcursionSearch(
    Segment segment, int length, Piece[] pieces, double[] means, double[] limits) {
  /** A run, counted from the start of the segment. One that spans slices is found in each. */
  public record Excursion(int channel, Span samples) {}

  /** Searches some of the channels. */
  public List<Excursion> find(int[] channels) {
    List<Excursion> found = new ArrayList<>();
    for (int start = 0; start < length; start += SLICE) {
      int slice = start / SLICE;
      int[] passing = Arrays.stream(channels).filter(c -> passesLimit(c, slice)).toArray();
      if (passing.length > 0) {
        float[][] rows = read(passing, start);
        for (int i = 0; i < passing.length; i++) {
          addRuns(passing[i], rows[i], start, found);
        }
      }
    }
    return found;
  }

  private double deviation(int c, float stored) {
    return stored * segment.run().gains()[c] + segment.run().offsets()[c] - means[c];
  }

  private boolean passesLimit(int c, int slice) {
    float[] extremes = pieces[c].extremes();
    return Math.abs(deviation(c, extremes[2 * slice])) > limits[c]
        || Math.abs(deviation(c, extremes[2 * slice + 1])) > limits[c];
  }

  /** One slice, with NaN in its holes. */
  private float[][] read(int[] channels, int start) {
    int count = Math.min(SLICE, length - start);
    float[][] rows = segment.run().samples().read(channels, segment.start() + start, count);
    for (int i = 0; i < channels.length; i++) {
      for (Span hole : segment.holes().get(channels[i]).spans()) {
        int from = (int) Math.max(0, hole.start() - start);
        int to = (int) Math.min(count, hole.end() - start);
        if (from < to) {
          Arrays.fill(rows[i], from, to, Float.NaN);
        }
      }
    }
    return rows;
  }

  private void addRuns(int c, float[] row, int start, List<Excursion> found) {
    for (int i = 0; i < row.length; i++) {
      double value = deviation(c, row[i]);
      if (Math.abs(value) > limits[c]) {
        int first = lastOnSide(c, value > 0, row, start, i, -1);
        int last = lastOnSide(c, value > 0, row, start, i, 1);
        found.add(new Excursion(c, new Span(first, last + 1)));
        i = last - start;
      }
    }
  }

  /** Walks from sample i of a slice, into further slices if need be, until the run ends. */
  private int lastOnSide(int c, boolean above, float[] slice, int start, int i, int step) {
    float[] row = slice;
    int rowStart = start;
    int at = start + i + step;
    for (; at >= 0 && at < length; at += step) {
      if (at < rowStart || at >= rowStart + SLICE) {
        rowStart += step * SLICE;
        row = read(new int[] {c}, rowStart)[0];
      }
      double value = deviation(c, row[at - rowStart]);
      if (!(above ? value > 0 : value <= 0)) {
        break;
      }
    }
    return at - step;
  }
}
