package org.heschl.signal.strf;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.heschl.stats.permutation.Shifts;

/**
 * The runs of one listener, which have the same sites. They lie on one clock, so far apart that no
 * lag reaches from one into the next: their sums add, and each keeps its own silences.
 */
public record Hearing(List<Timeline> runs) {
  /** The tones that enter a receptive field. */
  public Tones usableTones() {
    DoubleStream.Builder onsetsS = DoubleStream.builder();
    DoubleStream.Builder frequenciesHz = DoubleStream.builder();
    for (int r = 0; r < runs.size(); r++) {
      double startS = startS(r);
      Arrays.stream(runs.get(r).usableTones().onsetsS()).forEach(s -> onsetsS.add(startS + s));
      Arrays.stream(runs.get(r).usableTones().frequenciesHz()).forEach(frequenciesHz);
    }
    return new Tones(onsetsS.build().toArray(), frequenciesHz.build().toArray());
  }

  /** How many tones were played, usable or not. */
  public int toneCount() {
    return runs.stream().mapToInt(Timeline::toneCount).sum();
  }

  /** The time outside the runs' own breaks. */
  public double cleanSeconds() {
    return runs.stream()
        .map(Timeline::signals)
        .mapToDouble(s -> s.shared().cleanSamples() / s.rateHz())
        .sum();
  }

  public boolean hasSilence() {
    return runs.stream().anyMatch(run -> run.silenceCount() > 0);
  }

  /**
   * Whether even the smallest shift takes the tones of every run out of reach of their responses.
   */
  public boolean hasRoomFor(Shifts shifts) {
    return runs.stream().allMatch(run -> run.circleS() * shifts.fraction(0) >= Timeline.HISTORY_S);
  }

  public int siteCount() {
    return runs.get(0).signals().breaks().size();
  }

  /** Where a run starts; for the one after the last, where all end. */
  double startS(int run) {
    return runs.stream()
        .limit(run)
        .map(Timeline::signals)
        .mapToDouble(s -> s.sampleCount() / s.rateHz() + 2 * Timeline.HISTORY_S)
        .sum();
  }

  /** Writes the usable tones' onsets as a draw moves them, each round the circle of its own run. */
  void shift(Shifts shifts, int draw, double[] onsetsS) {
    for (int r = 0, k = 0; r < runs.size(); r++) {
      Timeline run = runs.get(r);
      double startS = startS(r);
      for (double movedS :
          shifts.moved(draw, run.usableTones().onsetsS(), run.firstOnsetS(), run.circleS())) {
        onsetsS[k++] = startS + movedS;
      }
    }
  }
}
