package org.heschl.analysis.responses;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.heschl.analysis.responses.ParticipantResponses.Course;
import org.heschl.recording.NumericArray;
import org.heschl.response.Timing;
import org.heschl.response.Window;

/** The times at which every participant's courses are stored, whatever their rates. */
record TimeAxis(double[] ms) {
  private static final double STEP_MS = 5;

  /** A longer window has steps of a multiple. */
  private static final double MOST_STEPS = 300;

  static TimeAxis of(Window window) {
    double step = STEP_MS * Math.ceil(1000 * window.toS() / STEP_MS / MOST_STEPS);
    return new TimeAxis(
        IntStream.rangeClosed(
                (int) -(1000 * Window.BASELINE_S / step), (int) (1000 * window.toS() / step + 1e-6))
            .mapToDouble(i -> i * step)
            .toArray());
  }

  /** A course over a trial's epoch at these times; NaN further than a sample from it. */
  float[] resample(double[] course, Timing timing) {
    float[] values = new float[ms.length];
    int last = course.length - 1;
    for (int i = 0; i < ms.length; i++) {
      double at =
          (ms[i] / 1000 - timing.seconds((double) timing.epoch().start())) * timing.rateHz();
      double within = Math.max(0, Math.min(last, at));
      int before = Math.min(last - 1, (int) within);
      double value = course[before] + (within - before) * (course[before + 1] - course[before]);
      values[i] = Math.abs(at - within) < 1 ? (float) value : Float.NaN;
    }
    return values;
  }

  /** Courses as an array shaped [row of a table][mean, standard error][time]. */
  NumericArray courses(List<Course> courses, String table) {
    return stack(courses.stream().map(c -> new float[][] {c.mean(), c.error()}).toList(), 2)
        .withAxes("row of " + table + ".tsv", "mean and standard error", "time_ms");
  }

  /** Blocks of at most so many rows as one array, with NaN for the rows that a block lacks. */
  NumericArray stack(List<float[][]> blocks, int rows) {
    float[] values = new float[blocks.size() * rows * ms.length];
    Arrays.fill(values, Float.NaN);
    for (int b = 0; b < blocks.size(); b++) {
      for (int r = 0; r < blocks.get(b).length; r++) {
        System.arraycopy(blocks.get(b)[r], 0, values, (b * rows + r) * ms.length, ms.length);
      }
    }
    return NumericArray.of(values, blocks.size(), rows, ms.length).with("time_ms", ms);
  }
}
