package org.heschl.signal.filter;

import java.util.Arrays;
import org.heschl.recording.Recording;
import org.heschl.recording.Span;
import org.heschl.signal.Breaks;

/**
 * The times at which an envelope is wanted.
 *
 * @param rateHz about how many there are in a second; the envelope is low-passed at half of it
 * @param samples those of the recording at which they lie, never falling
 * @param settling so many samples on each side of a break yield none, since the filters ring there
 */
public record Sampling(double rateHz, int[] samples, long settling) {
  private static final double SETTLING_S = 1;

  /**
   * Time k at {@code trimS + k / rateHz}. The filters settle for 1 s, or the trim if that is less.
   */
  public static Sampling regular(Recording signal, double rateHz, double trimS) {
    double sourceHz = signal.samplingRateHz();
    long length = signal.sampleCount();
    int[] samples =
        new int[(int) Math.max(0, Math.floor((length / sourceHz - 2 * trimS) * rateHz + 1e-6))];
    Arrays.setAll(samples, k -> (int) Math.min(length - 1, round((trimS + k / rateHz) * sourceHz)));
    return new Sampling(rateHz, samples, round(Math.min(trimS, SETTLING_S) * sourceHz));
  }

  /**
   * Rounds half up, also where a product falls a rounding error short of the half. Absurd times
   * stop short of where their sums would overflow.
   */
  public static long round(double value) {
    return (long) Math.floor(Math.max(-1e17, Math.min(1e17, value)) + 0.5 + 1e-6);
  }

  /**
   * Which of the times an unbroken stretch yields. One shorter than the filters' padding is all
   * edge.
   */
  Span within(Span stretch, double sourceHz) {
    int from = firstFrom(stretch.start() + settling);
    return new Span(
        from,
        stretch.length() > sourceHz ? Math.max(from, firstFrom(stretch.end() - settling)) : from);
  }

  /** How long an envelope is that a signal with these breaks yields. */
  public double seconds(Breaks breaks, double sourceHz) {
    return breaks.cleanStretches().stream()
            .mapToLong(stretch -> within(stretch, sourceHz).length())
            .sum()
        / rateHz;
  }

  /** How much of it is lost beside the breaks. */
  public double unsettledSeconds(Breaks breaks, double sourceHz) {
    return breaks.cleanStretches().stream()
            .mapToLong(
                s -> firstFrom(s.end()) - firstFrom(s.start()) - within(s, sourceHz).length())
            .sum()
        / rateHz;
  }

  private int firstFrom(long sample) {
    int at = Arrays.binarySearch(samples, (int) Math.min(sample, Integer.MAX_VALUE));
    while (at > 0 && samples[at - 1] == sample) {
      at--;
    }
    return at < 0 ? -at - 1 : at;
  }
}
