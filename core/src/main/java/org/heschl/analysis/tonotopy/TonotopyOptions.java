package org.heschl.analysis.tonotopy;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.heschl.analysis.CommonOptions;
import org.heschl.analysis.Option;
import org.heschl.analysis.Settings;
import org.heschl.preprocess.Preparation;
import org.heschl.preprocess.Reference;
import org.heschl.preprocess.Sensors;
import org.heschl.signal.Band;
import org.heschl.signal.strf.Lags;

/** The options of the tonotopy analysis. */
public final class TonotopyOptions {
  /** What gets a receptive field. */
  public enum Sites {
    /** Cortical sources if the recording is MEG and its anatomy is found, else channels. */
    AUTO,
    /** The channels, even if there is anatomy. */
    CHANNELS
  }

  /** Electrodes are analysed as they are referenced in the file. */
  static final Preparation PREPARATION =
      Preparation.of(new Sensors(Sensors.BRAIN.words(), Sensors.ELECTRODES.suit()), Reference.NONE);

  /** The file's projectors must reach the gain too, so the method applies them itself. */
  static final Preparation OF_MEG = PREPARATION.choosing(Sensors.MEG).withoutProjectors();

  /** The fewest shifts with which a p value can reach 0.05. */
  static final int FEWEST_USEFUL_SHIFTS = 19;

  /** The band of the paper, which is also used where the search finds none. */
  static final Band PUBLISHED_BAND = new Band(3, 13);

  /** The value of {@link #BAND} that has the band chosen from the data. */
  public static final String AUTO_BAND = "auto";

  /** The value of {@link #BAND} that leaves the band to the kind of sensor. */
  private static final String USUAL_BAND = "usual";

  private static final Pattern WINDOW = Pattern.compile("(\\d{1,4})-(\\d{1,4})");

  static final String EVOKED = "evoked";
  static final String HIGH_GAMMA = "high_gamma";

  public static final Option<Sites> SITES =
      Option.choice(
          "sites", Sites.AUTO, "Cortical sources wherever MEG has anatomy, or always channels.");

  public static final Option<Optional<Path>> FREESURFER = CommonOptions.FREESURFER;

  public static final Option<String> SURFACE =
      Option.of("surface", "NAME", "pial", name -> name, "The surface that carries the sources.");

  public static final Option<Optional<Path>> TRANS =
      Option.path(
          "trans", "FIF", "The head-to-MRI transform. Default: the subject's bem/*-trans.fif.");

  public static final Option<Optional<Path>> NOISE =
      Option.path(
          "noise",
          "FILE",
          "An empty-room recording or a *cov.fif. Default: the sidecar's AssociatedEmptyRoom.");

  public static final Option<Optional<Path>> FORWARD =
      Option.path("forward", "FIF", "An MNE forward solution, in place of overlapping spheres.");

  public static final Option<List<Path>> LABELS =
      Option.many(
              "labels",
              "LABEL",
              Path::of,
              "Two FreeSurfer labels, left then right, that hold the sites. Default: Heschl's"
                  + " gyrus and the superior temporal gyrus behind it.")
          .requiring(
              labels -> labels.isEmpty() || labels.size() == 2,
              "it takes two files, the left label and then the right");

  public static final Option<Boolean> NO_SSP =
      Option.flag("no-ssp", "Do not project heartbeats and blinks out of MEG.");

  public static final Option<Boolean> MUSCLE =
      Option.flag(
          "muscle", "Also project bursts of muscle activity out of MEG, as the paper does.");

  public static final Option<Boolean> TIME_FREQUENCY =
      Option.flag(
          "time-frequency",
          "Map the power that the tones evoke, as --band auto does, without choosing the band by it.");

  public static final Option<String> BAND =
      Option.of(
          "band",
          "LO-HI|auto",
          USUAL_BAND,
          TonotopyOptions::spellBand,
          "The pass band in Hz: usually the paper's 3-13, and 2-40 for intracranial channels; 'auto' takes the band where the tones evoke power. Giving one also brings the paper's --signal and --latency.");

  public static final Option<List<String>> SIGNAL =
      Option.list(
          "signal",
          "NAME",
          List.of(),
          TonotopyOptions::spellSignal,
          "What to map: evoked, high_gamma, or both. Default: evoked, and both for intracranial channels.");

  public static final Option<Optional<String>> LATENCY =
      Option.optional(
          "latency",
          "LO-HI",
          TonotopyOptions::spellWindow,
          "Where a field's peak is sought, in ms. Default: the paper's 76-140, and 10-200 for intracranial channels.");

  public static final Option<Double> RATE =
      Option.positive("rate", "HZ", 250, "The lowest sampling rate to keep after filtering.");

  public static final Option<Double> SILENCE_AFTER =
      Option.nonNegative(
          "silence-after", "S", 0.35, "How long after a tone's onset a silence begins.");

  public static final Option<Double> SILENCE_MIN =
      Option.positive("silence-min", "S", 0.1, "The shortest silence that serves as a baseline.");

  public static final Option<Double> THRESHOLD =
      Option.number("threshold", "Z", 1, "The z-score that makes a peak an activation.");

  public static final Option<Double> MIN_Z =
      Option.number("min-z", "Z", 3.5, "The z-score that a responsive site's M100 must pass.")
          .forGroupStep();

  public static final Option<Integer> SHIFTS =
      Option.count(
              "shifts",
              99,
              0,
              "Circular shifts of the tones that test each site, and as many shuffles of their frequencies; 0 skips the tests.")
          .requiring(shifts -> shifts < 1_000_000, "it must be under a million");

  /** All of them, after those that every analysis takes. */
  public static final List<Option<?>> ALL =
      PREPARATION.optionsWith(
          CommonOptions.EVENTS,
          CommonOptions.CONDITIONS,
          SITES,
          SURFACE,
          TRANS,
          NOISE,
          FORWARD,
          LABELS,
          NO_SSP,
          MUSCLE,
          BAND,
          TIME_FREQUENCY,
          SIGNAL,
          LATENCY,
          RATE,
          SILENCE_AFTER,
          SILENCE_MIN,
          THRESHOLD,
          MIN_Z,
          SHIFTS);

  private TonotopyOptions() {}

  private static String spellBand(String text) {
    return Stream.of(AUTO_BAND, USUAL_BAND)
        .filter(text::equalsIgnoreCase)
        .findFirst()
        .orElseGet(() -> Band.parse(text).toString());
  }

  /** The band that {@link #BAND} gives in numbers, if it does. */
  static Optional<Band> namedBand(Settings settings) {
    return Optional.of(spellBand(settings.get(BAND)))
        .filter(text -> !text.equals(AUTO_BAND) && !text.equals(USUAL_BAND))
        .map(Band::parse);
  }

  private static String spellSignal(String text) {
    return Stream.of(EVOKED, HIGH_GAMMA)
        .filter(text.strip().replace('-', '_')::equalsIgnoreCase)
        .findFirst()
        .orElseThrow(() -> new IllegalArgumentException("it must be evoked or high_gamma"));
  }

  private static String spellWindow(String text) {
    window(text);
    return text.strip();
  }

  /** Reads a value of {@link #LATENCY}. */
  static Lags window(String text) {
    Matcher ends = WINDOW.matcher(text.strip());
    if (!ends.matches()) {
      throw new IllegalArgumentException("it is spelt LO-HI in whole ms, as in 10-200");
    }
    return Lags.between(Integer.parseInt(ends.group(1)), Integer.parseInt(ends.group(2)));
  }
}
