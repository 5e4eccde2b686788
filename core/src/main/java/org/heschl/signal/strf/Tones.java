package org.heschl.signal.strf;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Tones, in order of onset. */
public record Tones(double[] onsetsS, double[] frequenciesHz) {
  /** A frequency as log2 Hz. */
  public static double octave(double frequencyHz) {
    return StrictMath.log(frequencyHz) / StrictMath.log(2);
  }

  public int count() {
    return onsetsS.length;
  }

  /** The distinct frequencies, rising. */
  public double[] axisHz() {
    return Arrays.stream(frequenciesHz).distinct().sorted().toArray();
  }

  /** The tones whose index passes a test. */
  public Tones where(IntPredicate test) {
    int[] kept = IntStream.range(0, count()).filter(test).toArray();
    return new Tones(
        Arrays.stream(kept).mapToDouble(k -> onsetsS[k]).toArray(),
        Arrays.stream(kept).mapToDouble(k -> frequenciesHz[k]).toArray());
  }
}
