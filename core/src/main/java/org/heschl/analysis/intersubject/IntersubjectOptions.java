package org.heschl.analysis.intersubject;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.heschl.analysis.CommonOptions;
import org.heschl.analysis.Option;
import org.heschl.analysis.Settings;
import org.heschl.preprocess.Preparation;
import org.heschl.preprocess.Sensors;
import org.heschl.recording.InputException;
import org.heschl.recording.Words;
import org.heschl.signal.Band;
import org.heschl.signal.filter.Sampling;

/**
 * The parameters of {@code heschl intersubject}. Defaults follow Schalk (2012) where it gives one.
 */
public final class IntersubjectOptions {
  /** A question that the analysis asks. */
  public enum Part {
    /** Which links within one brain differ between task and rest? */
    WITHIN,
    /** Where do different brains rise and fall together? */
    ISC,
    /** Where does one brain predict another? */
    FLOW;

    private static Part parse(String word) {
      return Arrays.stream(values())
          .filter(part -> part.name().equalsIgnoreCase(word))
          .findFirst()
          .orElseThrow(() -> new IllegalArgumentException("each part must be within, isc or flow"));
    }
  }

  /** What is subtracted from each channel. */
  public enum Reference {
    /** The mean of the analysed channels. */
    AVERAGE,
    /** Nothing. */
    NONE
  }

  /** How electrodes of different participants are paired for correlation. */
  public enum Match {
    /** By distance, or by name if nobody has positions. */
    AUTO,
    /** Those that lie within the radius. */
    DISTANCE,
    /** Those of one name, in any letter case, unless they are intracranial. */
    NAME
  }

  /** A band and what the tables call it, spelt {@code NAME=LO-HI}. */
  public record NamedBand(String name, double lowHz, double highHz) {
    public NamedBand {
      if (!name.matches("\\p{L}[\\p{L}\\d_-]*") || name.equals(IntersubjectTables.SOUND)) {
        throw new IllegalArgumentException(
            "a band's name must be one word that starts with a letter, other than 'sound'");
      }
      var unused = new Band(lowHz, highHz); // It checks the edges.
    }

    private static NamedBand parse(String text) {
      String[] parts = text.split("=", 2);
      if (parts.length < 2) {
        throw new IllegalArgumentException("each band is spelt NAME=LO-HI in Hz, as in alpha=8-12");
      }
      Band band = Band.parse(parts[1]);
      return new NamedBand(parts[0].strip(), band.lowHz(), band.highHz());
    }

    Band band() {
      return new Band(lowHz, highHz);
    }

    @Override
    public String toString() {
      return name + "=" + band();
    }
  }

  static final Preparation PREPARATION =
      Preparation.of(Sensors.ELECTRODES, org.heschl.preprocess.Reference.AVERAGE);

  private static final int HIGHEST_ORDER = 100;

  private static final double ENVELOPE_HZ = 10;

  /** A waveform is sampled so many times in a cycle of its highest frequency. */
  private static final int SAMPLES_PER_CYCLE = 4;

  public static final Option<String> REST_TASK =
      Option.of(
          "rest-task",
          "NAME",
          "rest",
          name -> name.replaceFirst("^task-", ""),
          "The BIDS task, or the event, that serves as the control.");

  public static final Option<List<Part>> PARTS =
      Option.list(
              "parts",
              "within,isc,flow",
              List.of(Part.values()),
              Part::parse,
              "The parts to run: links within each brain, correlation between brains, flow between brains.")
          .requiring(parts -> !parts.isEmpty(), "it must name a part");

  public static final Option<List<NamedBand>> BANDS =
      Option.list(
              "bands",
              "NAME=LO-HI,...",
              List.of(new NamedBand("gamma", 70, 170), new NamedBand("alpha", 8, 12)),
              NamedBand::parse,
              "The bands whose envelopes are analysed, in Hz.")
          .requiring(
              bands ->
                  !bands.isEmpty()
                      && bands.stream().map(NamedBand::name).distinct().count() == bands.size(),
              "it must name one band or more, each once");

  /** Spelt {@code LO-HI}; the band is named {@code waveform}. */
  public static final Option<Optional<String>> SIGNAL =
      Option.optional(
          "signal",
          "LO-HI",
          text -> Band.parse(text).toString(),
          "Compare the waveform in this band, in Hz, in place of the envelopes of --bands, as scalp EEG needs: 1-8 suits speech. Only the part isc runs.");

  public static final Option<Optional<String>> FLOW_BAND =
      Option.optional(
          "flow-band",
          "NAME",
          name -> name,
          "The band of the parts within and flow, and of the checks. Default: gamma, else the first.");

  public static final Option<Optional<Path>> STIMULUS =
      Option.path(
          "stimulus",
          "WAV",
          "The sound, starting where each run of the task starts; with --time-series also a table of one column on the same clock. Default: the task event's stim_file.");

  /** Two of the values of {@code --reference}, which takes more. */
  public static final Option<Reference> REFERENCE =
      Option.choice("reference", Reference.AVERAGE, "Whether the mean over channels is subtracted.")
          .standingFor(PREPARATION.reference());

  public static final Option<Match> MATCH =
      Option.choice(
              "match",
              Match.AUTO,
              "How electrodes of different participants are paired; auto takes names only if nobody has positions. Intracranial contacts never pair by name.")
          .forGroupStep();

  public static final Option<Double> RADIUS =
      Option.positive("radius", "MM", 10, "Electrodes less far apart than this are paired.")
          .forGroupStep();

  public static final Option<String> AREA_COLUMN =
      Option.of(
          "area-column",
          "NAME",
          "function",
          name -> name,
          "The column of electrodes.tsv that names functional areas, as from stimulation. The maps shade them.");

  public static final Option<Double> TRIM =
      Option.nonNegative(
          "trim", "SECONDS", 5, "Dropped from each end of an envelope, with the filters' edges.");

  public static final Option<Double> ALPHA =
      Option.positive(
              "alpha",
              "P",
              0.001,
              "The level of each family of tests, before division by its pairs.")
          .requiring(alpha -> alpha < 1, "it must be below 1")
          .forGroupStep();

  public static final Option<Integer> ORDER =
      order("order", 10, "Lags in the Granger models between brains and between bands.")
          .forGroupStep();

  public static final Option<Double> WINDOW =
      Option.positive("window", "SECONDS", 1, "The length of the windows of the part within.");

  public static final Option<Double> WINDOW_RATE =
      Option.positive("window-rate", "HZ", 50, "The rate of the envelopes in those windows.");

  public static final Option<Integer> WINDOW_ORDER =
      order("window-order", 5, "Lags in the Granger model of one window.");

  public static final Option<Boolean> TIME_SERIES =
      Option.flag(
          "time-series",
          "INPUT is a folder of sub-*.tsv tables, samples by regions: fMRI, or ready envelopes.");

  public static final Option<Optional<Double>> INTERVAL =
      Option.optional(
              "interval",
              "SECONDS",
              Double::valueOf,
              "The time from one row of those tables to the next.")
          .requiring(
              given -> given.filter(seconds -> !(seconds > 0 && seconds <= 3600)).isEmpty(),
              "it must be above 0 and at most 3600");

  /** All of them, the common ones first. */
  public static final List<Option<?>> ALL =
      PREPARATION.optionsWith(
          CommonOptions.EVENTS,
          REST_TASK,
          PARTS,
          BANDS,
          SIGNAL,
          FLOW_BAND,
          STIMULUS,
          MATCH,
          RADIUS,
          AREA_COLUMN,
          TRIM,
          ALPHA,
          ORDER,
          WINDOW,
          WINDOW_RATE,
          WINDOW_ORDER,
          TIME_SERIES,
          INTERVAL);

  private IntersubjectOptions() {}

  private static Option<Integer> order(String name, int usual, String help) {
    return Option.count(name, usual, 1, help)
        .requiring(order -> order <= HIGHEST_ORDER, "it must be at most " + HIGHEST_ORDER);
  }

  /** Refuses options that contradict {@code --signal}. */
  static void checkSignal(Settings settings) {
    if (settings.get(SIGNAL).isPresent()
        && (settings.get(TIME_SERIES)
            || !settings.get(BANDS).equals(BANDS.defaultValue())
            || !settings.get(PARTS).contains(Part.ISC))) {
      throw new InputException(
          SIGNAL.flag(),
          "it takes the place of --bands, in the part isc of recordings",
          "Leave out --bands, --time-series and --parts, or else --signal.");
    }
  }

  /** The bands of the envelopes, or the one of the waveform. */
  static List<NamedBand> bands(Settings settings) {
    return settings
        .get(SIGNAL)
        .map(band -> List.of(NamedBand.parse("waveform=" + band)))
        .orElse(settings.get(BANDS));
  }

  /** The rate of the series that are compared between participants. */
  static double rateHz(Settings settings) {
    return settings
        .get(SIGNAL)
        .map(band -> SAMPLES_PER_CYCLE * Band.parse(band).highHz())
        .orElse(ENVELOPE_HZ);
  }

  /** A band-passed waveform predicts itself almost perfectly, so it gets no Granger test. */
  static boolean runs(Part part, Settings settings) {
    return settings.get(PARTS).contains(part)
        && (part == Part.ISC || settings.get(SIGNAL).isEmpty());
  }

  static List<String> bandNames(Settings settings) {
    return bands(settings).stream().map(NamedBand::name).toList();
  }

  /** The index of the flow band among the bands. */
  static int flowBand(Settings settings) {
    List<String> names = bandNames(settings);
    Optional<String> chosen = settings.get(FLOW_BAND);
    if (chosen.isPresent() && !names.contains(chosen.get())) {
      throw new InputException(
          FLOW_BAND.flag(),
          "'" + chosen.get() + "' is not among the bands, which are " + Words.list(names),
          "Name one of them, or add it to --bands.");
    }
    return Math.max(0, names.indexOf(chosen.orElse("gamma")));
  }

  /** Samples in one window of the part within. */
  static int windowSamples(Settings settings) {
    long samples = Sampling.round(settings.get(WINDOW) * settings.get(WINDOW_RATE));
    int least = 3 * settings.get(WINDOW_ORDER) + 2;
    if (samples < least) {
      throw new InputException(
          WINDOW.flag(),
          "a window holds "
              + Words.count(samples, "sample")
              + ", and a model of order "
              + settings.get(WINDOW_ORDER)
              + " needs "
              + least,
          "Raise --window or --window-rate, or lower --window-order.");
    }
    return (int) Math.min(samples, Integer.MAX_VALUE);
  }
}
