package org.heschl.analysis.networks;

import java.util.List;
import java.util.Optional;
import org.heschl.analysis.CommonOptions;
import org.heschl.analysis.Option;
import org.heschl.preprocess.Preparation;
import org.heschl.preprocess.Sensors;

/**
 * The options of {@code heschl networks}. Defaults are the published values, where there are any.
 */
public final class NetworkOptions {
  /** The moment of a trial that its windows are timed from. */
  public enum Alignment {
    /** The start of the spoken response. */
    VOICE,
    /** The event's own onset. */
    STIMULUS
  }

  /** What each electrode is measured against. */
  public enum Reference {
    /** The mean of the analysed electrodes. */
    AVERAGE,
    /** Whatever it was recorded against. */
    NONE
  }

  /** Noise in a shared reference would pose as a network, so the common average is the default. */
  static final Preparation PREPARATION =
      Preparation.of(Sensors.ELECTRODES, org.heschl.preprocess.Reference.AVERAGE);

  public static final Option<List<String>> CONTRAST =
      Option.list(
          "contrast",
          "A:B",
          List.of(),
          text -> text,
          "Two sides to tell apart; may be repeated. A side is a trial type, several joined by +,"
              + " or 'all'; B may be 'rest', the time before the stimulus of A's trials. Default:"
              + " all:rest, then every pair of types.");

  public static final Option<Alignment> ALIGN =
      Option.choice("align", Alignment.VOICE, "What the windows are timed from.");

  public static final Option<String> VOICE_COLUMN =
      Option.of(
          "voice-column",
          "NAME",
          "response_time",
          name -> name,
          "The column of the events that gives the seconds from stimulus to voice onset.");

  public static final Option<Optional<String>> MIC =
      Option.optional(
          "mic",
          "CHANNEL",
          name -> name,
          "A microphone channel in which to find the voice onsets, in place of that column.");

  public static final Option<Reference> REFERENCE =
      Option.choice("reference", Reference.AVERAGE, "What each electrode is measured against.")
          .standingFor(PREPARATION.reference());

  public static final Option<Double> FMIN =
      Option.positive("fmin", "HZ", 1, "The lowest frequency.");

  public static final Option<Double> FMAX =
      Option.positive(
          "fmax",
          "HZ",
          338,
          "The highest frequency. Those above a third of the sampling rate are dropped.");

  public static final Option<Integer> N_FREQUENCIES =
      Option.count("n-frequencies", 88, 3, "How many frequencies, evenly spaced in log.")
          .requiring(count -> count <= 2000, "it must be at most 2000");

  public static final Option<Double> CYCLES =
      Option.number("cycles", "CYCLES", 4, "The width of a wavelet at half its height.")
          .requiring(cycles -> cycles >= 1, "it must be at least 1");

  public static final Option<Double> GRID_RATE =
      Option.number(
              "grid-rate",
              "HZ",
              120,
              "About how often a second the amplitude is taken. The sampling rate takes it at every"
                  + " sample, as published.")
          .requiring(rate -> rate >= 10, "it must be at least 10");

  public static final Option<Double> TMIN =
      Option.number("tmin", "S", -1, "The centre of the first window.");

  public static final Option<Double> TMAX =
      Option.number("tmax", "S", 2, "The latest centre of a window.");

  public static final Option<Double> STEP =
      Option.positive("step", "S", 1.0 / 12, "The time from one window to the next.");

  public static final Option<Double> WINDOW =
      Option.positive("window", "S", 1.0 / 6, "The width of a window.");

  public static final Option<Double> REST =
      Option.positive("rest", "S", 0.5, "The length of the rest that ends at the stimulus.");

  public static final Option<Integer> COMPONENTS =
      Option.count(
          "components",
          30,
          1,
          "How many principal components. A contrast uses at most one for every three samples.");

  public static final Option<Integer> PERMUTATIONS =
      Option.count("permutations", 1000, 1, "How many random labellings each test draws.")
          .requiring(count -> count <= 1_000_000, "it must be at most 1000000");

  public static final Option<Double> ALPHA =
      Option.positive("alpha", "P", 0.05, "A p value below this is significant.")
          .requiring(alpha -> alpha < 1, "it must be below 1");

  public static final Option<Integer> FOLDS =
      Option.count("folds", 5, 2, "Into how many parts the trials are split for decoding.");

  static final Option<String> STIMULATION_COLUMN =
      Option.of(
          "stimulation-column",
          "NAME",
          "stimulation",
          name -> name,
          "The column of electrodes.tsv that says what electrical stimulation did: a word such as"
              + " speech or motor, none if nothing, and n/a if it was not tried.");

  /** All of them, the common ones first. */
  public static final List<Option<?>> ALL =
      PREPARATION.optionsWith(
          CommonOptions.EVENTS,
          CommonOptions.CONDITIONS,
          CONTRAST,
          ALIGN,
          VOICE_COLUMN,
          MIC,
          FMIN,
          FMAX,
          N_FREQUENCIES,
          CYCLES,
          GRID_RATE,
          TMIN,
          TMAX,
          STEP,
          WINDOW,
          REST,
          COMPONENTS,
          PERMUTATIONS,
          ALPHA,
          FOLDS,
          STIMULATION_COLUMN);

  private NetworkOptions() {}
}
