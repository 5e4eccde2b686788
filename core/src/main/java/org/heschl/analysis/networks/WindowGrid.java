package org.heschl.analysis.networks;

import static org.heschl.analysis.networks.NetworkOptions.CYCLES;
import static org.heschl.analysis.networks.NetworkOptions.FMAX;
import static org.heschl.analysis.networks.NetworkOptions.FMIN;
import static org.heschl.analysis.networks.NetworkOptions.GRID_RATE;
import static org.heschl.analysis.networks.NetworkOptions.N_FREQUENCIES;
import static org.heschl.analysis.networks.NetworkOptions.REST;
import static org.heschl.analysis.networks.NetworkOptions.STEP;
import static org.heschl.analysis.networks.NetworkOptions.TMAX;
import static org.heschl.analysis.networks.NetworkOptions.TMIN;
import static org.heschl.analysis.networks.NetworkOptions.WINDOW;
import static org.heschl.signal.filter.Sampling.round;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.heschl.analysis.Settings;
import org.heschl.recording.InputException;
import org.heschl.recording.Numbers;
import org.heschl.recording.Span;
import org.heschl.signal.spectrum.GaborBank;

/**
 * Where the windows of a trial lie, and at which frequencies they are measured, at one rate. Times
 * are the windows' centres, from the voice onset or the stimulus.
 */
@SuppressWarnings("ArrayRecordComponent")
record WindowGrid(Settings settings, double rateHz, double[] timesS, double[] frequenciesHz) {
  /** Keeps a value that is whole on paper from falling short of that in binary. */
  private static final double SLACK = 1e-6;

  /** A wavelet with its tails is so many times as long as it is wide at half its height. */
  private static final double WAVELET_WIDTHS = 3;

  private static final int MOST_WINDOWS = 10_000;
  static final int FEWEST_FREQUENCIES = 3;
  private static final String RISE = "Give a range that rises.";

  WindowGrid(Settings settings, double rateHz) {
    this(settings, rateHz, windowCentres(settings), frequencies(settings, rateHz));
  }

  /** Refuses options that contradict each other at any rate. */
  static void check(Settings settings) {
    windowCentres(settings);
    if (settings.get(FMIN) >= settings.get(FMAX)) {
      throw new InputException(
          FMIN.flag(), Numbers.brief(settings.get(FMIN)) + " Hz is not below --fmax", RISE);
    }
  }

  /** How far the windows, the rest and their wavelets reach from a stimulus or a voice onset. */
  static double reachS(Settings settings) {
    double centreS = Math.max(-settings.get(TMIN), settings.get(TMAX));
    return Math.max(settings.get(REST), centreS + settings.get(WINDOW))
        + WAVELET_WIDTHS * settings.get(CYCLES) / settings.get(FMIN);
  }

  static double[] windowCentres(Settings settings) {
    double first = settings.get(TMIN);
    double step = settings.get(STEP);
    double steps = Math.floor((settings.get(TMAX) - first) / step + SLACK);
    if (steps < 0) {
      throw new InputException(TMIN.flag(), Numbers.brief(first) + " s is later than --tmax", RISE);
    }
    if (steps >= MOST_WINDOWS) {
      throw new InputException(
          STEP.flag(),
          "it makes " + Numbers.brief(steps + 1) + " windows, and the limit is " + MOST_WINDOWS,
          "Give --tmin, --tmax and --step in seconds.");
    }
    return IntStream.rangeClosed(0, (int) steps).mapToDouble(w -> first + w * step).toArray();
  }

  private static double[] frequencies(Settings settings, double rateHz) {
    double lowest = settings.get(FMIN);
    double ratio = settings.get(FMAX) / lowest;
    int count = settings.get(N_FREQUENCIES);
    double[] kept =
        IntStream.range(0, count)
            .mapToDouble(k -> lowest * StrictMath.pow(ratio, k / (count - 1.0)))
            .filter(frequency -> frequency <= rateHz / 3 * (1 + 1e-12))
            .toArray();
    if (kept.length < FEWEST_FREQUENCIES) {
      throw new InputException(
          FMIN.flag(),
          "fewer than %s frequencies lie below a third of the sampling rate of %s Hz"
              .formatted(FEWEST_FREQUENCIES, Numbers.brief(rateHz)),
          "Lower --fmin, or raise --n-frequencies.");
    }
    return kept;
  }

  private int gridStep() {
    return Math.max(1, (int) (rateHz / settings.get(GRID_RATE) + SLACK));
  }

  GaborBank wavelets() {
    return new GaborBank(rateHz, frequenciesHz, settings.get(CYCLES), gridStep());
  }

  /** The samples of a trial's windows, then of its rest. */
  List<Span> spans(double stimulusS, double voiceS) {
    List<Span> spans = new ArrayList<>();
    double widthS = settings.get(WINDOW);
    for (double centreS : timesS) {
      long start = round(voiceS * rateHz) + round((centreS - widthS / 2) * rateHz);
      spans.add(new Span(start, start + round(widthS * rateHz)));
    }
    long stimulus = round(stimulusS * rateHz);
    spans.add(new Span(stimulus - round(settings.get(REST) * rateHz), stimulus));
    return spans;
  }

  /**
   * A stretch round one of a trial's {@link #spans} that holds a few cycles of a frequency. It is
   * as long for the rest as for a window, and stays within what the trial is known to have.
   */
  Span clip(List<Span> spans, int window, double hz) {
    Span rest = spans.get(timesS.length);
    Span all = spans.get(0).hull(spans.get(timesS.length - 1));
    long wanted = Math.max(spans.get(0).length(), round(settings.get(CYCLES) * rateHz / hz));
    long length = Math.min(wanted, Math.min(rest.length(), all.length()));
    Span room = window < timesS.length ? all : rest;
    long centred = spans.get(window).start() + (spans.get(window).length() - length) / 2;
    long start = Math.max(room.start(), Math.min(room.end() - length, centred));
    return new Span(start, start + length);
  }

  /** The same spans as points of the grid on which amplitudes are taken. */
  List<GaborBank.Window> windows(double stimulusS, double voiceS) {
    List<GaborBank.Window> windows = new ArrayList<>();
    for (Span span : spans(stimulusS, voiceS)) {
      double widthS = settings.get(windows.size() < timesS.length ? WINDOW : REST);
      int points = Math.toIntExact(Math.max(1, round(widthS * rateHz / gridStep())));
      windows.add(new GaborBank.Window(span.start(), points));
    }
    return windows;
  }

  /** How long the wavelet of a frequency lasts, with its tails. */
  double waveletS(double hz) {
    return WAVELET_WIDTHS * settings.get(CYCLES) / hz;
  }

  /** Refuses a lowest wavelet that, with its tails, is longer than any unbroken signal. */
  void requireRoom(long longestSamples, String subject) {
    double cycles = WAVELET_WIDTHS * settings.get(CYCLES);
    double longestS = longestSamples / rateHz;
    double lowestHz = frequenciesHz[0];
    if (cycles / lowestHz > longestS) {
      throw new InputException(
          subject,
          "the wavelet at %s Hz lasts %s s with its tails, but the longest unbroken signal lasts %s s"
              .formatted(
                  Numbers.brief(lowestHz),
                  Numbers.brief(cycles / lowestHz),
                  Numbers.brief(longestS)),
          "Raise --fmin to %s or more, or give continuous data."
              .formatted(Numbers.brief(Math.ceil(100 * cycles / longestS) / 100)));
    }
  }
}
