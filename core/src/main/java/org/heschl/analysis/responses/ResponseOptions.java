package org.heschl.analysis.responses;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.heschl.analysis.CommonOptions;
import org.heschl.analysis.Option;
import org.heschl.analysis.Settings;
import org.heschl.preprocess.Preparation;
import org.heschl.preprocess.Reference;
import org.heschl.preprocess.Sensors;
import org.heschl.recording.InputException;
import org.heschl.response.Signal;
import org.heschl.response.Window;

/** The options of the analysis of responses. */
public final class ResponseOptions {
  public static final Option<List<String>> SIGNAL =
      Option.list(
          "signal",
          "NAME,LO-HI",
          List.of(),
          text -> Signal.parse(text).name(),
          "What to follow: evoked, high_gamma, the amplitude of a band, or stored for data that already are an envelope. Default: evoked, and high_gamma at intracranial sites.");

  public static final Option<String> WINDOW =
      Option.of(
          "window",
          "FROM-TO",
          Window.USUAL.toString(),
          text -> Window.parse(text).toString(),
          "The seconds after the event in which responses and differences are looked for.");

  public static final Option<List<String>> CONTRAST =
      Option.list(
          "contrast",
          "A:B",
          List.of(),
          text -> text,
          "Conditions to compare. A side is a condition, several joined by +, or all. Default: the two conditions, if there are just two.");

  public static final Option<Double> REJECT =
      Option.nonNegative(
          "reject",
          "SD",
          6,
          "Leave a trial out of a site's evoked mean and contrasts if its range is this many robust SDs above the median; 0 keeps all.");

  public static final Option<Optional<String>> MIC =
      Option.optional(
          "mic",
          "CHANNEL",
          name -> name,
          "A channel that recorded the sound, to check that it did not leak into the others. Default: one of type AUDIO.");

  /** Depth contacts are paired. No notch is needed, since the signals' filters avoid the mains. */
  static final Preparation PREPARATION = Preparation.of(Sensors.BRAIN, Reference.AUTO);

  /** Every option that the analysis takes. */
  public static final List<Option<?>> ALL =
      PREPARATION.optionsWith(
          CommonOptions.EVENTS, CommonOptions.CONDITIONS, SIGNAL, WINDOW, CONTRAST, REJECT, MIC);

  static List<Signal> signals(Settings settings) {
    return settings.get(SIGNAL).stream().map(text -> read(SIGNAL, text, Signal::parse)).toList();
  }

  static Window window(Settings settings) {
    return read(WINDOW, settings.get(WINDOW), Window::parse);
  }

  /** A program may set any text, which no parser has seen. */
  private static <T> T read(Option<?> option, String text, Function<String, T> parser) {
    try {
      return parser.apply(text);
    } catch (IllegalArgumentException e) {
      throw new InputException(
              option.flag(),
              "'" + text + "' cannot be used: " + e.getMessage(),
              "Give another value.")
          .causedBy(e);
    }
  }

  private ResponseOptions() {}
}
