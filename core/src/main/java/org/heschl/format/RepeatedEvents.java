package org.heschl.format;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.heschl.recording.Channel;
import org.heschl.recording.ChannelType;
import org.heschl.recording.Epoched;
import org.heschl.recording.Event;
import org.heschl.recording.Recording;
import org.heschl.recording.Span;

/**
 * Keeps one copy of each event in a file of epochs. Epochs that overlap each hold the events that
 * they share, and an epoch may be stored twice. Counted as trials, such copies make noise look like
 * a response.
 *
 * <p>Two events of one label are copies if they share EEGLAB's {@code urevent}, or if the signal
 * round them is the same but for each epoch's baseline and trend.
 */
public final class RepeatedEvents {
  /** How BrainVision and EEGLAB mark time zero, most often beside the event that defined it. */
  private static final Set<String> ZERO_MARKS = Set.of("Time 0/", "TLE");

  private static final int PROBED_CHANNELS = 8;
  private static final int GLIMPSE_SAMPLES = 16;
  private static final int LONGEST_COMPARISON = 1024;

  /**
   * Events are sorted by a glimpse of their signal, and each is compared with this many after it.
   */
  private static final int NEIGHBOURS = 32;

  /** Squared distances between shapes of length 1. Copies differ by rounding alone. */
  private static final double ALIKE = 1e-3;

  private static final double SAME = 1e-6;

  /** An event, by its index, and the sample of its epoch at which its signal is compared. */
  private record Place(int index, long epoch, long within) {}

  private record Glimpse(Place place, Shape shape) {}

  private final Recording recording;
  private final long length;
  private final long zero;
  private final int[] probes;

  private RepeatedEvents(Recording recording, long length, long zero) {
    this.recording = recording;
    this.length = length;
    this.zero = zero;
    int[] signals =
        IntStream.range(0, recording.channels().size())
            .filter(c -> isProbe(recording.channels().get(c)))
            .toArray();
    int count = Math.min(PROBED_CHANNELS, signals.length);
    probes = IntStream.range(0, count).map(k -> signals[k * signals.length / count]).toArray();
  }

  /**
   * The events without their copies. A recording counts as epochs if it says so, or if its breaks
   * cut it evenly.
   */
  public static List<Event> once(Recording recording, List<Event> events, Warnings warnings) {
    Optional<RepeatedEvents> finder = of(recording);
    if (finder.isEmpty()) {
      return events;
    }
    List<Event> distinct = finder.get().withoutZeroMarks(events);
    List<Event> kept = finder.get().withoutCopies(distinct);
    if (kept.size() < distinct.size()) {
      warnings.add(
          recording.files().get(0),
          "repeats events in epochs that overlap or are stored twice; each counts once, which leaves "
              + kept.size()
              + " of "
              + distinct.size());
    }
    return kept;
  }

  private static Optional<RepeatedEvents> of(Recording recording) {
    List<Span> gaps = recording.gaps();
    if (gaps.isEmpty()) {
      return Optional.empty();
    }
    Optional<Epoched> epoched = recording.detail(Epoched.class);
    double rateHz = recording.samplingRateHz();
    if (epoched.isPresent()) {
      long zero = -Math.round(epoched.get().firstS() * rateHz);
      return Optional.of(
          new RepeatedEvents(
              recording, Math.max(1, zero + Math.round(epoched.get().lastS() * rateHz) + 1), zero));
    }
    return Timeline.epochLength(gaps, recording.sampleCount())
        .map(length -> new RepeatedEvents(recording, length, length / 2));
  }

  private static boolean isProbe(Channel channel) {
    return !channel.bad()
        && !Set.of(ChannelType.TRIG, ChannelType.AUDIO, ChannelType.MISC).contains(channel.type());
  }

  private List<Event> withoutZeroMarks(List<Event> events) {
    Set<Long> taken =
        events.stream()
            .filter(event -> event.isStimulus() && !ZERO_MARKS.contains(event.label()))
            .map(this::sample)
            .collect(Collectors.toSet());
    return events.stream()
        .filter(event -> !(ZERO_MARKS.contains(event.label()) && taken.contains(sample(event))))
        .toList();
  }

  private long sample(Event event) {
    return Math.round(event.onsetS() * recording.samplingRateHz());
  }

  private List<Event> withoutCopies(List<Event> events) {
    Map<String, List<Place>> byLabel = new HashMap<>();
    for (int index = 0; index < events.size(); index++) {
      long sample = sample(events.get(index));
      if (Math.floorMod(sample - zero, length) == 0) { // Time zero may lie outside its epoch.
        sample += Math.max(0, Math.min(length - 1, zero)) - zero;
      }
      if (events.get(index).isStimulus() && sample >= 0 && sample < recording.sampleCount()) {
        byLabel
            .computeIfAbsent(events.get(index).label(), label -> new ArrayList<>())
            .add(new Place(index, sample / length, sample % length));
      }
    }
    Set<Integer> copies = new HashSet<>();
    byLabel.values().forEach(places -> copies.addAll(copies(places, events)));
    return IntStream.range(0, events.size())
        .filter(index -> !copies.contains(index))
        .mapToObj(events::get)
        .toList();
  }

  /** Of each set of copies, all but the one that lies nearest its epoch's time zero. */
  private List<Integer> copies(List<Place> places, List<Event> events) {
    Sets sets = new Sets();
    linkByOrigin(places, events, sets);
    boolean linked = sets.count(places) < places.size();
    if (places.size() > 1 && probes.length > 0) {
      linkBySignal(places, 0, sets);
      linkBySignal(places, 1 - GLIMPSE_SAMPLES, sets);
    }
    // Where three or more trials are all the same, the signal was simulated without noise.
    boolean noiseless =
        !linked
            && places.size() > 2
            && sets.count(places) == 1
            && places.stream().map(Place::within).distinct().count() == 1;
    return noiseless
        ? List.of()
        : places.stream()
            .filter(place -> !sets.first(place).equals(place))
            .map(Place::index)
            .toList();
  }

  private static void linkByOrigin(List<Place> places, List<Event> events, Sets sets) {
    Map<Double, Place> byOrigin = new HashMap<>();
    for (Place place : places) {
      double origin = Text.number(events.get(place.index).column("urevent").orElse(""));
      Place earlier = origin >= 1 ? byOrigin.put(origin, place) : null;
      if (earlier != null && earlier.epoch != place.epoch) {
        sets.link(earlier, place);
      }
    }
  }

  /**
   * An event at the edge of its epoch has signal on one side only, so this is done for each side.
   */
  private void linkBySignal(List<Place> places, int from, Sets sets) {
    List<Glimpse> glimpses =
        places.stream()
            .filter(
                place ->
                    place.within + from >= 0 && place.within + from + GLIMPSE_SAMPLES <= length)
            .map(place -> new Glimpse(place, shape(place, from, GLIMPSE_SAMPLES)))
            .sorted(Comparator.comparingDouble(glimpse -> glimpse.shape.key()))
            .toList();
    for (int i = 0; i < glimpses.size(); i++) {
      Glimpse one = glimpses.get(i);
      for (Glimpse other : glimpses.subList(i + 1, Math.min(glimpses.size(), i + 1 + NEIGHBOURS))) {
        if (one.place.epoch != other.place.epoch
            && one.shape.isWithin(ALIKE, other.shape)
            && !sets.first(one.place).equals(sets.first(other.place))
            && shareTheirSignal(one.place, other.place)) {
          sets.link(one.place, other.place);
        }
      }
    }
  }

  private boolean shareTheirSignal(Place a, Place b) {
    int before = (int) Math.min(LONGEST_COMPARISON, Math.min(a.within, b.within));
    int after = (int) Math.min(LONGEST_COMPARISON, length - Math.max(a.within, b.within));
    return shape(a, -before, before + after).isWithin(SAME, shape(b, -before, before + after));
  }

  private Shape shape(Place place, int from, int count) {
    return new Shape(recording.read(probes, place.epoch * length + place.within + from, count));
  }

  /** Sets of copies, each led by the one to keep. */
  private final class Sets {
    private final Map<Place, Place> leaders = new HashMap<>();

    Place first(Place place) {
      Place first = place;
      for (Place next = leaders.get(first); next != null; next = leaders.get(first)) {
        first = next;
      }
      if (!first.equals(place)) {
        leaders.put(place, first);
      }
      return first;
    }

    void link(Place a, Place b) {
      List<Place> both =
          Stream.of(first(a), first(b))
              .distinct()
              .sorted(
                  Comparator.comparingLong((Place place) -> Math.abs(place.within - zero))
                      .thenComparingInt(Place::index))
              .toList();
      if (both.size() == 2) {
        leaders.put(both.get(1), both.get(0));
      }
    }

    long count(List<Place> places) {
      return places.stream().filter(place -> !leaders.containsKey(place)).count();
    }
  }
}
