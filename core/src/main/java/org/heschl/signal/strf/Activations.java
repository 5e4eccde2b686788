package org.heschl.signal.strf;

import java.util.Arrays;

/** The activations of a batch of sites, in the order they were found. One thread reuses it. */
final class Activations {
  /** The most sites in a batch. Their sums for one shift of the tones stay in the cache. */
  static final int BATCH = 32;

  private static final int FIRST_CAPACITY = 1 << 14;

  /** Times in lag bins from the first sample. */
  double[] times = new double[FIRST_CAPACITY];

  float[] scores = new float[FIRST_CAPACITY];
  byte[] sites = new byte[FIRST_CAPACITY];
  int size;

  private final int[] countOfSite = new int[BATCH];

  void add(int site, double atS, double z) {
    if (size == times.length) {
      reserve(size + size / 2);
    }
    times[size] = atS * Lags.BINS_PER_S;
    scores[size] = (float) z;
    sites[size++] = (byte) site;
    countOfSite[site]++;
  }

  /** Makes room for so many in all. */
  void reserve(int capacity) {
    if (capacity > times.length) {
      times = Arrays.copyOf(times, capacity);
      scores = Arrays.copyOf(scores, capacity);
      sites = Arrays.copyOf(sites, capacity);
    }
  }

  int count(int site) {
    return countOfSite[site];
  }

  void clear() {
    size = 0;
    Arrays.fill(countOfSite, 0);
  }
}
