package org.heschl.response;

import java.util.List;
import org.heschl.preprocess.Prepared;
import org.heschl.preprocess.PreparedRun;
import org.heschl.recording.Epoched;
import org.heschl.recording.InputException;
import org.heschl.recording.Span;
import org.heschl.signal.spectrum.SegmentFilter;

/**
 * The times at which a trial's trace is kept: every {@code step}th sample, with one at the event.
 * Spans count these kept samples from the start of the trace.
 *
 * @param zero where the event lies; a trace goes on as long after the window
 * @param edge so much beside a break is spoilt by the filters
 * @param baseline in a file of epochs that has no time before the event, the window itself
 */
public record Timing(double rateHz, int step, int zero, int edge, Span baseline, Span window) {
  /** Four samples to a cycle of the fastest that a signal holds. */
  private static final double LEAST_RATE_HZ = 160;

  /** All that is asked for; or, in a file of epochs, as much of it as they hold. */
  static Timing of(Prepared prepared, Window asked, List<Signal> signals) {
    int step = SegmentFilter.step(prepared.rateHz(), LEAST_RATE_HZ);
    double rateHz = prepared.rateHz() / step;
    int zero = (int) Math.ceil(asked.neighbourhoodS() * rateHz);
    int edge =
        (int) Math.ceil(signals.stream().mapToDouble(Signal::smearS).max().orElse(0) * rateHz);
    long first = zero - Math.max(1, Math.round(Window.BASELINE_S * rateHz));
    long end = zero + (long) Math.floor(asked.toS() * rateHz + 1e-6) + 1;
    for (PreparedRun run : prepared.runs()) {
      for (Epoched held : run.stored().detail(Epoched.class).stream().toList()) {
        first =
            Math.max(
                first,
                zero + edge - Math.floorDiv(Math.round(-held.firstS() * prepared.rateHz()), step));
        end =
            Math.min(
                end,
                zero
                    - edge
                    + 1
                    + Math.floorDiv(Math.round(held.lastS() * prepared.rateHz()), step));
      }
    }
    long from = Math.max(first, zero + (long) Math.ceil(asked.fromS() * rateHz - 1e-6));
    if (end - from < 2) {
      throw new InputException(
          prepared.name(),
          "its trials have fewer than two usable samples from %s s after the event"
              .formatted(asked),
          "Give a longer --window, and one that lies within any stored epochs.");
    }
    Span window = new Span(from, end);
    return new Timing(
        rateHz, step, zero, edge, first < zero ? new Span(first, zero) : window, window);
  }

  /** How many samples a trace has. */
  public int length() {
    return (int) window.end() + zero;
  }

  /** From the start of the baseline to the end of the window: what every trial has. */
  public Span epoch() {
    return baseline.hull(window);
  }

  /** The time of a place in a trace. */
  public double seconds(double index) {
    return (index - zero) / rateHz;
  }

  /** The samples of the recording, counted from the event, that a trial needs unbroken. */
  Span needed() {
    return new Span(
        (epoch().start() - edge - zero) * step, (epoch().end() - 1 + edge - zero) * step + 1);
  }
}
