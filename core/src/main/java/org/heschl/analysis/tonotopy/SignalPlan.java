package org.heschl.analysis.tonotopy;

import static org.heschl.analysis.tonotopy.TonotopyOptions.EVOKED;
import static org.heschl.analysis.tonotopy.TonotopyOptions.HIGH_GAMMA;

import java.util.List;
import java.util.Optional;
import org.heschl.analysis.Context;
import org.heschl.analysis.Settings;
import org.heschl.preprocess.ChannelChoice;
import org.heschl.recording.InputException;
import org.heschl.recording.Numbers;
import org.heschl.recording.Recording;
import org.heschl.signal.Band;
import org.heschl.signal.filter.GammaFilter;
import org.heschl.signal.strf.Lags;

/**
 * What is followed at one participant's sites, and at which lags. MEG and scalp EEG get the paper's
 * choices, and so does whoever names a band. Contacts in the brain answer sooner, more briefly, and
 * often in high gamma alone.
 *
 * @param band that of the potential
 * @param signals {@code evoked}, {@code high_gamma}, or both in that order
 */
record SignalPlan(Band band, List<String> signals, Lags window) {
  /** Wide enough that a brief deflection does not ring, and clear of the mains. */
  private static final Band INTRACRANIAL_BAND = new Band(2, 40);

  private static final Lags INTRACRANIAL_WINDOW = Lags.between(10, 200);

  /** The samples a second that a band needs for each hertz of its upper edge, and a little more. */
  private static final double SAMPLES_PER_CYCLE = 2.4;

  /** Plans for some runs; {@code named} is what {@code --band} asks for, if anything. */
  static SignalPlan of(
      List<Recording> runs, Optional<Band> named, Settings settings, Context context) {
    Recording slowest =
        runs.stream()
            .reduce((a, b) -> b.samplingRateHz() < a.samplingRateHz() ? b : a)
            .orElseThrow();
    boolean meg = ToneRuns.analysesMeg(runs.get(0), settings);
    boolean fitted = named.isEmpty() && !meg && isIntracranial(runs.get(0), settings);
    boolean holdsGamma = GammaFilter.at(slowest.samplingRateHz()).isPresent();
    List<String> signals =
        settings.get(TonotopyOptions.SIGNAL).stream().distinct().sorted().toList();
    if (signals.isEmpty()) {
      signals = fitted && holdsGamma ? List.of(EVOKED, HIGH_GAMMA) : List.of(EVOKED);
      if (fitted && !holdsGamma) {
        context.note(
            "The sampling rate is too low for high gamma, so only the potential is mapped.");
      }
    } else if (signals.contains(HIGH_GAMMA) && (meg || !holdsGamma)) {
      throw new InputException(
          slowest.name(),
          meg
              ? "it is MEG, and high gamma is mapped only at electrodes"
              : "high gamma needs 250 samples a second, and it has "
                  + Numbers.brief(slowest.samplingRateHz()),
          "Leave high_gamma out of --signal.");
    }
    return new SignalPlan(
        named.orElseGet(() -> fitted ? widest(slowest, settings) : TonotopyOptions.PUBLISHED_BAND),
        signals,
        settings
            .get(TonotopyOptions.LATENCY)
            .map(TonotopyOptions::window)
            .orElse(fitted ? INTRACRANIAL_WINDOW : Lags.M100));
  }

  /** The potential alone, in one band. */
  static SignalPlan published(Band band) {
    return new SignalPlan(band, List.of(EVOKED), Lags.M100);
  }

  private static boolean isIntracranial(Recording run, Settings settings) {
    return run.channels().stream()
        .anyMatch(
            c -> c.type().isIntracranial() && !c.bad() && ChannelChoice.isChosen(c, settings));
  }

  /** As much of the intracranial band as the kept samples carry, but no less than the paper's. */
  private static Band widest(Recording run, Settings settings) {
    double keptHz = run.samplingRateHz() / Filtering.of(INTRACRANIAL_BAND, settings).step(run);
    double highHz = Math.min(INTRACRANIAL_BAND.highHz(), Math.floor(keptHz / SAMPLES_PER_CYCLE));
    return new Band(
        INTRACRANIAL_BAND.lowHz(), Math.max(TonotopyOptions.PUBLISHED_BAND.highHz(), highHz));
  }

  /** The signal of a trace. A site's traces follow one another. */
  String signalOf(int trace) {
    return signals.get(trace % signals.size());
  }
}
