package org.heschl.stats.permutation;

/**
 * Draws that move a series round a circle, so that it keeps its rhythm and loses its tie to another
 * series. With the data's own position, the {@code count} draws divide the circle evenly.
 */
public record Shifts(int count) {
  /** How far round the circle a draw moves, between 0 and 1. Draws count from 0. */
  public double fraction(int draw) {
    return (draw + 1.0) / (count + 1);
  }

  /** Times from {@code start} to {@code start + length} as a draw moves them, in the same order. */
  public double[] moved(int draw, double[] times, double start, double length) {
    double by = length * fraction(draw);
    double[] moved = new double[times.length];
    for (int i = 0; i < times.length; i++) {
      double along = times[i] - start + by;
      moved[i] = start + (along < length ? along : along - length);
    }
    return moved;
  }
}
