package org.heschl.signal.strf;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.heschl.recording.Span;
import org.heschl.signal.Breaks;

/**
 * What the tones and the breaks make of a filtered signal's samples: which are silence, which may
 * hold an activation, and which tones count. Sites with the same breaks share one.
 */
public final class Timeline {
  /** The longest lag. Earlier activations lack a whole history of tones. */
  static final double HISTORY_S = 0.5;

  private static final double SLACK_S = 1e-9;

  /**
   * Samples that are all treated alike.
   *
   * @param silent whether they lie in a silence
   * @param endsSilence whether that silence ends with them, and is in force from then on
   * @param searched whether they, and their neighbours, are clean
   */
  record Piece(int from, int to, boolean silent, boolean endsSilence, boolean searched) {}

  private final Tones heard;
  private final Tones usable;
  private final SiteSignals signals;
  private final Silence silence;
  private final Breaks breaks;
  private final List<Span> silences = new ArrayList<>();

  /**
   * A silence starts {@code afterS} from a tone's onset, and lasts until the next, at least {@code
   * leastS}.
   */
  public record Silence(double afterS, double leastS) {}

  /** Lays some tones, at least one, over a run's signals. */
  public Timeline(SiteSignals signals, Tones heard, Silence silence) {
    this(signals, heard, silence, signals.shared());
  }

  private Timeline(SiteSignals signals, Tones heard, Silence silence, Breaks breaks) {
    this.signals = signals;
    this.heard = heard;
    this.silence = silence;
    this.breaks = breaks;
    this.usable = heard.where(k -> counts(heard.onsetsS()[k]));
    double[] onsets = heard.onsetsS();
    for (int k = 0; k < onsets.length; k++) {
      double beginS = k == 0 ? 0 : onsets[k - 1] + silence.afterS;
      int from = sampleAt(beginS);
      int to = sampleAt(onsets[k]);
      if (onsets[k] - beginS >= silence.leastS - SLACK_S
          && to - from >= 2
          && breaks.isClean(from, to)) {
        silences.add(new Span(from, to));
      }
    }
  }

  /** This timeline with a site's own breaks. */
  Timeline of(int site) {
    return new Timeline(signals, heard, silence, signals.breaks().get(site));
  }

  SiteSignals signals() {
    return signals;
  }

  /** A tone counts unless its onset is bad, or a cut follows, across which lags mean nothing. */
  private boolean counts(double onsetS) {
    int onset = sampleAt(onsetS);
    int end = Math.min(signals.sampleCount(), sampleAt(onsetS + HISTORY_S));
    if (breaks.isClean(onset, Math.max(end, onset + 1))) {
      return true;
    }
    return breaks.isClean(onset, onset + 1)
        && breaks.spans().stream()
            .noneMatch(span -> span.length() == 0 && span.start() > onset && span.start() < end);
  }

  /** The first sample at or after a time. */
  int sampleAt(double timeS) {
    return (int) Breaks.firstSampleFrom(timeS, signals.rateHz());
  }

  /** The tones that enter a receptive field. */
  Tones usableTones() {
    return usable;
  }

  int toneCount() {
    return heard.count();
  }

  int silenceCount() {
    return silences.size();
  }

  double firstOnsetS() {
    return heard.onsetsS()[0];
  }

  /** The circle round which the tones are shifted. */
  double circleS() {
    return heard.onsetsS()[heard.count() - 1] - firstOnsetS() + HISTORY_S;
  }

  /** Cuts all samples into pieces, and groups those by blocks of so many samples. */
  List<List<Piece>> pieces(int blockSamples) {
    BitSet silent = new BitSet();
    BitSet silenceEnds = new BitSet();
    BitSet searched = new BitSet();
    BitSet cuts = new BitSet();
    for (Span silence : silences) {
      mark(silent, cuts, silence.start(), silence.end());
      silenceEnds.set((int) silence.end());
    }
    for (Span stretch : breaks.cleanStretches()) {
      mark(searched, cuts, stretch.start() + 1, stretch.end() - 1);
    }
    List<List<Piece>> blocks = new ArrayList<>();
    for (int start = 0; start < signals.sampleCount(); start += blockSamples) {
      int end = Math.min(signals.sampleCount(), start + blockSamples);
      cuts.set(end);
      List<Piece> block = new ArrayList<>();
      for (int from = start; from < end; from = cuts.nextSetBit(from + 1)) {
        int to = cuts.nextSetBit(from + 1);
        block.add(new Piece(from, to, silent.get(from), silenceEnds.get(to), searched.get(from)));
      }
      blocks.add(block);
    }
    return blocks;
  }

  private static void mark(BitSet samples, BitSet cuts, long from, long to) {
    if (from < to) {
      samples.set((int) from, (int) to);
      cuts.set((int) from);
      cuts.set((int) to);
    }
  }
}
