package org.heschl.preprocess;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.heschl.parallel.Workers;
import org.heschl.preprocess.Loss.Kind;
import org.heschl.recording.Event;
import org.heschl.recording.Recording;
import org.heschl.recording.Span;
import org.heschl.recording.Table;
import org.heschl.signal.Breaks;
import org.heschl.signal.Screening;
import org.heschl.signal.Screening.Plateau;

/**
 * Step 4: finds the time that a run, or one of its channels, has lost. Beside gaps, bad spans and
 * NaN these are the stretches of one value: padding, a dead amplifier, or clipping.
 */
final class LostSignal {
  /** A channel that repeats more of its samples may hold a value for long, and be sound. */
  private static final double MOST_REPEATS = 0.3;

  /** A plateau counts if chance would make one in fewer than this share of the samples. */
  private static final double CHANCE = 1e-10;

  /** So many coarse channels do not all stand still at once, unless the signal does. */
  private static final int MANY_CHANNELS = 4;

  private static final int MANY_RESTS = 10;

  private final Recording signal;
  private final Breaks unread;
  private final List<Screening> screenings;
  private final List<Loss> losses = new ArrayList<>();

  /** Looks at some spans of every channel of a recording. */
  LostSignal(Recording signal, List<Span> extent, Workers workers) {
    this.signal = signal;
    this.unread = new Breaks(signal.sampleCount(), extent).inverse();
    int[] all = IntStream.range(0, signal.channels().size()).toArray();
    Breaks gaps = Breaks.of(signal);
    List<Breaks> none = Collections.nCopies(all.length, breaks(List.of()));
    screenings = Screening.of(new Blanked(signal, gaps.plus(unread.spans()), none), all, workers);
    add(Table.MISSING, gaps.spans(), Kind.GAP, unread);
    add(Table.MISSING, padding(), Kind.PADDING, unread);
    Breaks shared = shared();
    for (int c : all) {
      findOwn(c, shared);
    }
  }

  /** What was lost, for all channels and then for each. */
  List<Loss> losses() {
    return losses;
  }

  /** Counts further stretches of single channels as lost. */
  void add(List<Loss> more) {
    losses.addAll(more);
  }

  /** Whether a channel has no two different finite values. */
  boolean isFlat(int channel) {
    return screenings.get(channel).isFlat();
  }

  /** The run with its losses blanked out. */
  PreparedRun run(int number, Recording stored) {
    Map<String, List<Span>> spans =
        losses.stream()
            .collect(
                Collectors.groupingBy(
                    Loss::channel, Collectors.mapping(Loss::span, Collectors.toList())));
    List<Breaks> holes =
        signal.channels().stream()
            .map(c -> breaks(spans.getOrDefault(c.name(), List.of())))
            .toList();
    double[] means =
        screenings.stream()
            .mapToDouble(found -> Double.isNaN(found.mean()) ? 0 : found.mean())
            .toArray();
    return new PreparedRun(number, stored, new Blanked(signal, shared(), holes), holes, means);
  }

  private Breaks shared() {
    return Breaks.of(signal)
        .plus(unread.spans())
        .plus(losses.stream().filter(loss -> loss.kind() == Kind.PADDING).map(Loss::span).toList());
  }

  /** The time in which every channel that ever varies holds one value. */
  private List<Span> padding() {
    List<Screening> varying = screenings.stream().filter(found -> !found.isFlat()).toList();
    if (varying.size() < 2
        || (varying.size() < MANY_CHANNELS && varying.stream().noneMatch(this::isLively))) {
      return List.of();
    }
    Breaks moving = breaks(List.of());
    for (Screening found : varying) {
      moving =
          moving.plus(
              breaks(found.plateaus().stream().map(Plateau::span).toList()).cleanStretches());
    }
    List<Screening> lively = varying.stream().filter(this::isLively).toList();
    return moving.cleanStretches().stream()
        .filter(
            still ->
                !lively.isEmpty()
                    ? lively.stream().anyMatch(found -> isBeyondChance(still, found))
                    : still.length() >= signal.samplingRateHz() && startTogether(still, varying))
        .toList();
  }

  /** Coarse channels that rest by themselves come to rest, and leave it, each at its own time. */
  private static boolean startTogether(Span still, List<Screening> channels) {
    return 2
            * channels.stream()
                .filter(found -> found.plateaus().stream().anyMatch(p -> p.span().equals(still)))
                .count()
        > channels.size();
  }

  /** Whether a channel is one in which a long stretch of one value is out of character. */
  private boolean isLively(Screening channel) {
    long still = channel.plateaus().stream().mapToLong(plateau -> plateau.span().length()).sum();
    // A simulation without noise rests between all its responses.
    boolean mostlyRests =
        channel.plateaus().size() >= MANY_RESTS
            && 2 * still > signal.sampleCount() - unread.lostSamples();
    return channel.repeats() <= MOST_REPEATS && !mostlyRests;
  }

  private static boolean isBeyondChance(Span plateau, Screening channel) {
    return Math.pow(channel.repeats(), plateau.length() - 1.0) < CHANCE;
  }

  private void findOwn(int channel, Breaks shared) {
    String name = signal.channels().get(channel).name();
    Screening found = screenings.get(channel);
    add(name, found.nonFinite(), Kind.MISSING, shared);
    if (found.isFlat()) {
      add(name, breaks(found.nonFinite()).cleanStretches(), Kind.DEAD, shared);
      return;
    }
    for (Plateau plateau : isLively(found) ? found.plateaus() : List.<Plateau>of()) {
      if (isBeyondChance(plateau.span(), found)) {
        add(
            name,
            List.of(plateau.span()),
            plateau.isExtreme() && plateau.value() != 0 ? Kind.CLIPPED : Kind.DEAD,
            shared);
      }
    }
    for (Event event : signal.events()) {
      if (event.marksBadTime() && channelsOf(event).contains(name)) {
        Span span = Breaks.span(event, signal.samplingRateHz());
        // A cut cannot be read as NaN, so it costs a sample.
        add(
            name,
            List.of(span.length() > 0 ? span : new Span(span.start(), span.start() + 1)),
            Kind.MARKED,
            shared);
      }
    }
  }

  /** The channels that an event names; a name may itself hold a comma. */
  static List<String> channelsOf(Event event) {
    return event.column(Breaks.CHANNEL).stream()
        .flatMap(cell -> Stream.concat(Stream.of(cell), Stream.of(cell.split(","))))
        .map(String::strip)
        .toList();
  }

  /** Adds the parts of some spans that are not lost already. */
  private void add(String channel, List<Span> spans, Kind kind, Breaks lost) {
    for (Span span : breaks(spans).spans()) {
      for (Span part : lost.within(span).cleanStretches()) {
        losses.add(
            new Loss(
                channel, new Span(span.start() + part.start(), span.start() + part.end()), kind));
      }
    }
  }

  private Breaks breaks(List<Span> spans) {
    return new Breaks(signal.sampleCount(), spans);
  }
}
