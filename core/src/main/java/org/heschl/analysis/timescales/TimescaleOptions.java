package org.heschl.analysis.timescales;

import java.util.List;
import org.heschl.analysis.CommonOptions;
import org.heschl.analysis.Option;
import org.heschl.analysis.Settings;
import org.heschl.pipeline.States;
import org.heschl.pipeline.Subset;
import org.heschl.preprocess.Preparation;
import org.heschl.preprocess.Reference;
import org.heschl.preprocess.Sensors;
import org.heschl.recording.InputException;

/**
 * The options of the timescale analysis. The defaults are the values behind the published figures.
 *
 * @see <a href="https://doi.org/10.1371/journal.pbio.3000207">Giroud et al. (2020), PLoS Biology
 *     18(3)</a>
 */
public final class TimescaleOptions {
  /** Which channels become differences of adjoining contacts. */
  public enum Montage {
    /** Those of type SEEG. */
    AUTO,
    /** Those of every shaft and strip. */
    BIPOLAR,
    /** None. */
    NONE
  }

  /** The lags over which coherence is averaged. */
  public enum Window {
    /** The outline in the paper's figure 2A: 534 ms at 2 Hz, shrinking to 24 ms at 250 Hz. */
    FIGURE,
    /** One cycle, as the paper's text has it. */
    CYCLE
  }

  /** How {@code itpc_norm} is made from {@code itpc}. */
  public enum Scaling {
    /** Over the channel's largest coherence inside any window. */
    MAX,
    /** Standardised across frequencies. */
    ZSCORE,
    /** A copy. */
    NONE
  }

  /** What decides whether a channel is responsive. */
  public enum Rule {
    /** The calibrated test that {@code heschl responses} makes. */
    TEST,
    /** The paper's amplitude, which noise can reach. */
    PUBLISHED
  }

  public static final Option<Rule> RESPONSIVE =
      Option.choice(
          "responsive",
          Rule.TEST,
          "What makes a channel responsive: the calibrated test, or the paper's amplitude.");

  public static final Option<Montage> MONTAGE =
      Option.choice("montage", Montage.AUTO, "Another name for three values of --reference.");

  public static final Option<Double> FMIN =
      Option.positive(
          "fmin",
          "HZ",
          2,
          "The lowest frequency. A higher one needs less signal around each event.");

  public static final Option<Double> FMAX =
      Option.positive(
          "fmax",
          "HZ",
          250,
          "The highest frequency. Those above 0.4 times the sampling rate are dropped.");

  public static final Option<Integer> N_FREQUENCIES =
      Option.count("n-frequencies", 200, 2, "How many frequencies, evenly spaced in log.")
          .requiring(count -> count <= 10_000, "it must be at most 10000");

  public static final Option<Double> CYCLES =
      Option.number("cycles", "C", 7, "Cycles of the Morlet wavelet.")
          .requiring(cycles -> cycles >= 1, "it must be at least 1");

  public static final Option<Window> WINDOW =
      Option.choice(
          "window",
          Window.FIGURE,
          "The time after onset over which coherence is averaged: as outlined in the paper's figure 2A, or one cycle.");

  public static final Option<Double> REJECT =
      Option.nonNegative(
          "reject",
          "SD",
          6,
          "Drop a trial whose range or largest step is this many robust SDs above the median; 0 keeps all.");

  public static final Option<Integer> MIN_TRIALS =
      Option.count("min-trials", 10, 2, "Drop a channel that is left with fewer trials.");

  public static final Option<List<String>> CONTRAST =
      Option.list(
          "contrast",
          "A:B",
          List.of(),
          text -> text,
          "Two conditions whose coherence is compared, with matched numbers of trials; may be repeated. A side is a label, or several joined by +.");

  public static final Option<Integer> PERMUTATIONS =
      Option.count(
          "permutations",
          4999,
          19,
          "How often a contrast's labels are shuffled, at least; many channels get more.");

  public static final Option<Scaling> NORMALIZE =
      Option.choice("normalize", Scaling.MAX, "How each spectrum is scaled for the later steps.")
          .forGroupStep();

  public static final Option<Double> MIN_AMPLITUDE =
      Option.nonNegative(
              "min-amplitude",
              "UV",
              40,
              "The evoked amplitude, in microvolts, from which the paper calls an intracranial or bipolar channel responsive.")
          .forGroupStep();

  public static final Option<Integer> PEAK_DISTANCE =
      Option.count(
              "peak-distance",
              22,
              1,
              "The least distance between peaks, in points of the published 200-point grid.")
          .forGroupStep();

  public static final Option<Double> PEAK_PROMINENCE =
      Option.nonNegative("peak-prominence", "P", 0.01, "The least prominence of a peak.")
          .forGroupStep();

  public static final Option<String> ROI =
      Option.<String>of(
              "roi",
              "NAME",
              "AAC",
              name -> name,
              "The region whose spectra are compared between hemispheres and factorised.")
          .forGroupStep();

  public static final Option<Integer> COMPONENTS =
      Option.count("components", 4, 1, "How many non-negative components.").forGroupStep();

  public static final Option<Double> NMF_PENALTY =
      Option.nonNegative("nmf-penalty", "A", 0.2, "The L2 penalty of the factorisation.")
          .forGroupStep();

  /** As published: depth contacts are paired, and nothing is filtered. */
  static final Preparation PREPARATION = Preparation.of(Sensors.BRAIN, Reference.AUTO);

  /** Every option that the analysis takes. */
  public static final List<Option<?>> ALL =
      PREPARATION.optionsWith(
          CommonOptions.EVENTS,
          CommonOptions.CONDITIONS,
          MONTAGE,
          FMIN,
          FMAX,
          N_FREQUENCIES,
          CYCLES,
          WINDOW,
          REJECT,
          MIN_TRIALS,
          CONTRAST,
          PERMUTATIONS,
          States.PAIRED,
          Subset.OPTION,
          NORMALIZE,
          RESPONSIVE,
          MIN_AMPLITUDE,
          PEAK_DISTANCE,
          PEAK_PROMINENCE,
          ROI,
          COMPONENTS,
          NMF_PENALTY);

  /** These settings with the reference that {@link #MONTAGE} asks for, if it asks. */
  static Settings withMontage(Settings settings) {
    if (settings.get(MONTAGE) == Montage.AUTO) {
      return settings;
    }
    Reference asked = Reference.parse(settings.get(MONTAGE).name());
    Reference other = settings.get(PREPARATION.reference());
    if (!other.equals(Reference.AUTO) && !other.equals(asked)) {
      throw new InputException(
          MONTAGE.flag(),
          "'" + asked + "' contradicts --reference " + other,
          "Give only --reference.");
    }
    return settings.with(PREPARATION.reference(), asked);
  }

  private TimescaleOptions() {}
}
