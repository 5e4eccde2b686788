package org.heschl.analysis.timescales;

import java.util.List;
import java.util.function.DoublePredicate;
import java.util.stream.DoubleStream;
import org.heschl.analysis.Settings;
import org.heschl.preprocess.Epochs;
import org.heschl.preprocess.Prepared;
import org.heschl.preprocess.PreparedRun;
import org.heschl.recording.Epoched;
import org.heschl.recording.InputException;
import org.heschl.recording.Numbers;
import org.heschl.recording.Span;
import org.heschl.recording.Words;
import org.heschl.signal.Breaks;

/**
 * Step 3: the signal that a trial needs round its event.
 *
 * @param evoked the lags at which trials are scored and averaged
 * @param lowest the index of the lowest frequency that is analysed
 * @param whole those lags and the ones that the longest wavelet reads
 * @param held the lags that belong to a trial at all: any, but for stored epochs
 */
record TrialWindow(Span evoked, int lowest, Span whole, Span held) {
  static final int FIRST_MS = -200;
  static final int LAST_MS = 635;

  /** All that the settings ask for; or, in a file of epochs, as much of it as they hold. */
  static TrialWindow of(Prepared prepared, Frequencies frequencies, Wavelets wavelets) {
    Span evoked = new Span(wavelets.sampleAt(FIRST_MS), wavelets.sampleAt(LAST_MS) + 1);
    long first = Integer.MIN_VALUE;
    long end = Integer.MAX_VALUE;
    for (Epoched stored :
        prepared.runs().stream()
            .flatMap(run -> run.stored().detail(Epoched.class).stream())
            .toList()) {
      first = Math.max(first, wavelets.sampleAt(1000 * stored.firstS()));
      end = Math.min(end, wavelets.sampleAt(1000 * stored.lastS()) + 1L);
    }
    for (int f = 0; f < frequencies.count() - 1; f++) {
      Span reach = wavelets.reach(frequencies.at(f));
      if (first <= reach.start() && reach.end() <= end) {
        Span scored = new Span(Math.max(first, evoked.start()), Math.min(end, evoked.end()));
        return new TrialWindow(scored, f, scored.hull(reach), new Span(first, end));
      }
    }
    throw new InputException(
        prepared.name(),
        "its epochs, from "
            + Numbers.brief(first / prepared.rateHz())
            + " to "
            + Numbers.brief((end - 1) / prepared.rateHz())
            + " s, are too short for the wavelets up to "
            + Numbers.brief(frequencies.at(frequencies.count() - 1))
            + " Hz",
        (first < 0 ? "Lower --cycles, cut" : "A wavelet needs signal before the event. Cut")
            + " epochs that reach further on both sides of the event, or give the continuous recording.");
  }

  /** Drops the trials that lack this window, and refuses to go on with too few. */
  void require(Epochs epochs, Wavelets wavelets, Settings settings) {
    List<Epochs.Trial> events = epochs.used();
    int fitting = epochs.requiring(whole).used().size();
    int needed = settings.get(TimescaleOptions.MIN_TRIALS);
    if (fitting >= needed) {
      return;
    }
    String cause =
        fitting
            + " of "
            + Words.count(events.size(), "event")
            + " can be used, and "
            + needed
            + " are needed";
    if (fitting == events.size()) {
      throw new InputException(
          epochs.prepared().name(),
          cause + "; these are too few trials",
          "Give more runs or conditions, or lower --min-trials.");
    }
    List<Breaks> breaks = epochs.prepared().runs().stream().map(PreparedRun::breaks).toList();
    long longest =
        breaks.stream()
            .flatMap(run -> run.cleanStretches().stream())
            .mapToLong(Span::length)
            .max()
            .orElse(0);
    DoublePredicate fits =
        hz -> {
          Span lags = evoked.hull(wavelets.reach(hz));
          return events.stream()
                  .filter(
                      t ->
                          breaks
                              .get(t.run().number() - 1)
                              .isClean(t.at(lags).start(), t.at(lags).end()))
                  .count()
              >= needed;
        };
    throw new InputException(
        epochs.prepared().name(),
        "%s. At %s Hz each needs %s s before it and %s s after; the longest unbroken stretch lasts %s s"
            .formatted(
                cause,
                Numbers.brief(settings.get(TimescaleOptions.FMIN)),
                Numbers.brief(-whole.start() / wavelets.rateHz()),
                Numbers.brief(whole.end() / wavelets.rateHz()),
                Numbers.brief(longest / wavelets.rateHz())),
        DoubleStream.iterate(
                settings.get(TimescaleOptions.FMIN),
                hz -> hz < settings.get(TimescaleOptions.FMAX),
                hz -> hz * 1.005)
            .map(hz -> Math.ceil(10 * hz) / 10)
            .filter(fits)
            .mapToObj(
                hz ->
                    "Raise --fmin to "
                        + Numbers.brief(hz)
                        + ", the lowest frequency whose wavelet fits, or lower --min-trials.")
            .findFirst()
            .orElse(
                "Lower --min-trials, and if need be raise --fmin, which shortens the wavelet."));
  }
}
