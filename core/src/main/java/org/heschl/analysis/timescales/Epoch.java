package org.heschl.analysis.timescales;

/** The samples round an event on which trials are scored and averaged: -200 to 635 ms. */
record Epoch(double rateHz) {
  static final int FIRST_MS = -200;
  static final int LAST_MS = 635;

  /** Its first sample, counted from the event. */
  int firstLag() {
    return (int) Math.floor(FIRST_MS / 1000.0 * rateHz + 0.5);
  }

  int length() {
    return (int) Math.floor(LAST_MS / 1000.0 * rateHz + 0.5) - firstLag() + 1;
  }

  double timeMs(int index) {
    return (firstLag() + index) * 1000.0 / rateHz;
  }

  /** How many of its samples lie before a time. */
  int countBefore(double ms) {
    int count = 0;
    while (count < length() && timeMs(count) < ms) {
      count++;
    }
    return count;
  }

  /** Its samples interpolated linearly to every whole millisecond. */
  double[] atMilliseconds(double[] samples) {
    double[] values = new double[LAST_MS - FIRST_MS + 1];
    for (int i = 0; i < values.length; i++) {
      double index =
          Math.max(0, Math.min(samples.length - 1, (FIRST_MS + i) * rateHz / 1000 - firstLag()));
      int before = (int) index;
      values[i] =
          samples[before]
              + (index - before)
                  * (samples[Math.min(before + 1, samples.length - 1)] - samples[before]);
    }
    return values;
  }
}
