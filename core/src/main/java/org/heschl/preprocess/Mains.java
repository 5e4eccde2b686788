package org.heschl.preprocess;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.heschl.analysis.Context;
import org.heschl.parallel.Workers;
import org.heschl.recording.MainsFrequency;
import org.heschl.recording.Numbers;
import org.heschl.recording.Recording;
import org.heschl.recording.Words;
import org.heschl.signal.Band;
import org.heschl.signal.spectrum.TypicalSpectra;
import org.heschl.stats.Ranks;

/** Step 7: the frequency of the mains, and its removal. */
public final class Mains {
  /** The value of {@code --notch}. */
  public enum Notch {
    AUTO("auto", Double.NaN),
    FIFTY("50", 50),
    SIXTY("60", 60),
    NONE("none", Double.NaN);

    private final String word;
    private final double hz;

    Notch(String word, double hz) {
      this.word = word;
      this.hz = hz;
    }

    static Notch parse(String text) {
      return Stream.of(values())
          .filter(each -> each.word.equalsIgnoreCase(text))
          .findFirst()
          .orElseThrow(
              () ->
                  new IllegalArgumentException(
                      "it must be one of " + Words.list(List.of(values()))));
    }

    @Override
    public String toString() {
      return word;
    }
  }

  private static final double WINDOW_S = 2;
  private static final int WINDOWS = 41;

  /** A line counts if it stands so far above its surroundings, in a quarter of the channels. */
  private static final double LINE_DB = 5;

  /** A few seconds of signal allow only short windows, whose spectra scatter more. */
  private static final double SHORT_WINDOW_S = 0.5;

  private static final double SHORT_LINE_DB = 12;
  private static final int HARMONICS_SEARCHED = 3;

  private Mains() {}

  /** The frequency that a file or its sidecar states, else the one that {@link #find} finds. */
  public static OptionalDouble of(PreparedRun run, Workers workers) {
    return run.stored()
        .detail(MainsFrequency.class)
        .map(stated -> OptionalDouble.of(stated.hz()))
        .orElseGet(() -> find(run.signal(), workers));
  }

  /**
   * 50 or 60 Hz, whichever has the clearer line at itself or a low harmonic; empty if neither has
   * one.
   */
  public static OptionalDouble find(Recording signal, Workers workers) {
    Optional<TypicalSpectra> fine = TypicalSpectra.of(signal, WINDOW_S, WINDOWS, workers);
    double leastDb = fine.isPresent() ? LINE_DB : SHORT_LINE_DB;
    return fine.or(() -> TypicalSpectra.of(signal, SHORT_WINDOW_S, WINDOWS, workers)).stream()
        .flatMap(spectra -> Stream.of(50.0, 60.0).map(hz -> Map.entry(hz, heightDb(spectra, hz))))
        .filter(line -> line.getValue() > leastDb)
        .sorted(Map.Entry.<Double, Double>comparingByValue().reversed())
        .mapToDouble(Map.Entry::getKey)
        .findFirst();
  }

  private static double heightDb(TypicalSpectra spectra, double mainsHz) {
    double highest = 0;
    for (int harmonic = 1;
        harmonic <= HARMONICS_SEARCHED
            && harmonic * mainsHz + 4 * clearHz(spectra) < spectra.highestHz();
        harmonic++) {
      double hz = harmonic * mainsHz;
      double[] heights =
          Stream.of(spectra.power())
              .mapToDouble(power -> height(spectra, power, hz))
              .filter(Double::isFinite)
              .sorted()
              .toArray();
      highest =
          heights.length == 0
              ? highest
              : Math.max(highest, 10 * Math.log10(heights[3 * heights.length / 4]));
    }
    return highest;
  }

  /** How far from a line its surroundings start: a Hann window spreads it over two bins. */
  private static double clearHz(TypicalSpectra spectra) {
    return Math.max(1, 2 * spectra.binHz());
  }

  /** Against the higher side, so that the slope of a filter is no line. */
  private static double height(TypicalSpectra spectra, double[] power, double hz) {
    double clear = clearHz(spectra);
    double below =
        Ranks.median(
            Arrays.copyOfRange(power, spectra.bin(hz - 4 * clear), spectra.bin(hz - clear)));
    double above =
        Ranks.median(
            Arrays.copyOfRange(power, spectra.bin(hz + clear), spectra.bin(hz + 4 * clear)));
    return power[spectra.bin(hz)] / Math.max(below, above);
  }

  /** The runs less the mains and its harmonics, as far as {@code --notch} asks. */
  static Prepared remove(Prepared prepared, Notch notch, Context context) {
    if (notch == Notch.NONE) {
      return prepared;
    }
    double hz =
        notch != Notch.AUTO
            ? notch.hz
            : prepared.runs().stream()
                .map(run -> of(run, context.workers()))
                .filter(OptionalDouble::isPresent)
                .mapToDouble(OptionalDouble::getAsDouble)
                .findFirst()
                .orElse(Double.NaN);
    List<Band> bands = Notched.bands(hz, prepared.rateHz());
    if (bands.isEmpty()) {
      context.note(
          "Nothing was notched: "
              + (Double.isNaN(hz)
                  ? "no mains was found."
                  : "the mains lies above half the sampling rate."));
      return prepared;
    }
    context.prepared(
        "Mains at "
            + Numbers.brief(hz)
            + " Hz and its harmonics were removed by Butterworth band-stop filters (order 2, 2 Hz wide, forward and backward).");
    return prepared.map(run -> run.through(new Notched(run, bands), run.means()));
  }
}
